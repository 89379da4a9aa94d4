//! The specification compiler: from `.pdl` and `.lido` files to an attribute evaluator.
//!
//! It knows nothing of Pascal- and uses nothing else in the crate, so `build.rs` includes it.
//! The passes, in order: `parse`, `declare`, `productions`, `expand`, `check`, `order`, `emit`.

pub mod ast;
mod check;
pub mod declare;
pub mod emit;
mod error;
mod expand;
pub mod expr;
pub mod grammar;
pub mod order;
mod parse;
mod productions;

use std::path::{Path, PathBuf};

pub use error::Error;
use grammar::Grammar;

/// One file of a specification.
pub struct File<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

/// Reads a specification into a complete attribute grammar, which may still have no order.
pub fn read(files: &[File]) -> Result<Grammar, Error> {
    let mut specification = ast::Specification::default();
    for file in files {
        parse::parse(file.name, file.text, &mut specification)?;
    }
    let start = error::Place { file: files.first().map_or("", |file| file.name).into(), line: 1, column: 1 };
    let mut grammar = productions::skeleton(&specification, &start)?;
    expand::expand(&specification, &mut grammar)?;
    check::check(&mut grammar)?;
    Ok(grammar)
}

/// The `.pdl` and `.lido` files in `folder` and below it, in sorted order.
pub fn files_in(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "lido" || extension == "pdl") {
            files.push(path);
        }
    }
    Ok(files)
}
