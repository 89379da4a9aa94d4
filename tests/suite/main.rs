//! The integration tests. They are one binary, because linking takes longer than running them.

mod check;
mod common;
mod generated;
#[path = "../support/generator/mod.rs"]
mod generator;
mod lessons;
