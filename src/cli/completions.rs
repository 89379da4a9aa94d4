//! `pascalm completions`: a script that lets a shell complete commands, flags and codes.

use std::io::Write;

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::outcome::{Outcome, Status};
use super::{Cli, output};

const EXAMPLES: &str = "\
Examples:
  source <(pascalm completions bash)
  pascalm completions fish > ~/.config/fish/completions/pascalm.fish";

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self) -> Outcome {
        // The generator panics if it cannot write, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "pascalm", &mut script);
        output::print(|out| out.write_all(&script))?;
        Ok(Status::Success)
    }
}
