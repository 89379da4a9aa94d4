//! The `pascalm` command.

fn main() -> std::process::ExitCode {
    pascalm::cli::main()
}
