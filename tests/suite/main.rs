//! The integration tests. They are one binary, because linking takes longer than running them.

mod check;
mod common;
mod lessons;
