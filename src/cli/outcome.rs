//! How a command ends.

use std::io;
use std::process::ExitCode;

/// A command's verdict on the program, or the reason why it has none.
pub(crate) type Outcome = Result<Status, Failure>;

/// The exit status. Of several, the greatest holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Success = 0,
    /// A program has errors.
    Rejected = 1,
    /// The command was used wrongly, or could not read or write a file.
    Failed = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Why a command could not do its work, in words for the user.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Failure(String);

impl Failure {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }

    /// "cannot `action`: cause", without the system's error number.
    pub(crate) fn cannot(action: impl AsRef<str>, error: &io::Error) -> Self {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "there is no such file or folder".to_owned(),
            io::ErrorKind::IsADirectory => "it is a folder, not a file".to_owned(),
            _ => error.to_string(),
        };
        let cause = cause.split(" (os error").next().unwrap_or_default();
        Self(format!("cannot {}: {}", action.as_ref(), cause.to_lowercase()))
    }
}
