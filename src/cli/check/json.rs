//! The JSON format of `check`.

use schemars::JsonSchema;
use serde::Serialize;

use crate::Analysis;
use crate::cli::input::Input;
use crate::cli::outcome::Failure;
use crate::cli::output;
use crate::report::Diagnostic;
use crate::report::json::{self, Stream, Version};

/// The output of `pascalm check --format json`.
#[derive(Serialize, JsonSchema)]
struct Check<'a> {
    version: Version,
    /// Every file, with or without faults.
    files: Stream<'a, File>,
}

/// The result for one file.
#[derive(Serialize, JsonSchema)]
pub(super) struct File {
    /// The path as it was given or found, or `<stdin>`.
    path: String,
    /// Why the file could not be checked. It is left out if the file was checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    /// The errors and warnings, in the order of the text.
    diagnostics: Vec<Diagnostic>,
}

impl File {
    pub(super) fn new(input: &Input, analysis: Result<&Analysis, &Failure>) -> Self {
        Self {
            path: input.name().into_owned(),
            error: analysis.err().map(Failure::to_string),
            diagnostics: analysis.into_iter().flat_map(Analysis::diagnostics).collect(),
        }
    }
}

pub(super) fn print(files: &mut dyn Iterator<Item = File>) -> Result<(), Failure> {
    output::print(|out| json::write(out, &Check { version: Version, files: Stream::new(files) }))
}

#[test]
fn the_schema_is_current() {
    json::assert_schema_is_current::<Check>("check");
}
