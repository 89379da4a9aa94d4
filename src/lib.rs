//! An analyzer for Pascal-, built the way the Eli system builds one.

pub mod env;
mod source;
