//! `pascalm check`: the diagnostics of any number of programs.

use clap::{Args, ValueEnum};

use super::flags::AnalysisFlags;
use super::input::Input;
use super::outcome::{Outcome, Status};
use super::output;
use crate::diagnostics::short;

/// Find the faults in programs
#[derive(Args)]
pub(super) struct Check {
    /// Files, or `-` for standard input
    #[arg(value_name = "PATH")]
    inputs: Vec<Input>,

    /// How to show the diagnostics
    #[arg(long, default_value = "short")]
    format: Format,

    #[command(flatten)]
    flags: AnalysisFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Short,
}

impl Check {
    pub(super) fn run(self) -> Outcome {
        let mut status = Status::Success;
        for input in &self.inputs {
            let analysis = input.analyze(&self.flags.options())?;
            output::print(|out| short::write(out, &input.name(), &analysis.source, &analysis.diagnostics))?;
            status = status.max(self.flags.status(&analysis));
        }
        Ok(status)
    }
}
