//! An analyzer for Pascal-, built the way the Eli system builds one.

mod analysis;
#[doc(hidden)]
pub mod cli;
mod diagnostics;
mod dump;
pub mod env;
mod eval;
#[cfg(test)]
mod generated_docs;
mod lsp;
mod options;
mod phases;
pub mod report;
mod source;
mod spec;
mod syntax;
mod table;
mod teach;
mod tree;

pub use analysis::{Analysis, analyze, analyze_bytes};
pub use diagnostics::Severity;
pub use options::{Dialect, Options};
#[doc(hidden)]
pub use phases::time_phases;
