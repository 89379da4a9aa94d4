//! Places in a specification, and the errors found at them.

use std::fmt;
use std::sync::Arc;

/// A line and column of a specification file, both from 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Place {
    pub file: Arc<str>,
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error { place: self.clone(), message: message.into(), notes: Vec::new() }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// A fault in a specification.
#[derive(Clone, Debug)]
pub struct Error {
    pub place: Place,
    pub message: String,
    pub notes: Vec<(Place, String)>,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn note(mut self, place: &Place, text: impl Into<String>) -> Self {
        self.notes.push((place.clone(), text.into()));
        self
    }

    /// The message, then each note.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        let notes = self.notes.iter().map(|(place, text)| format!("  {place}: {text}"));
        [format!("{}: error: {}", self.place, self.message)].into_iter().chain(notes)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.lines().collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Error {}

/// The error for a name that is not among `known`.
pub fn unknown<'a>(what: &str, name: &super::ast::Name, known: impl IntoIterator<Item = &'a String>) -> Error {
    name.place.error(format!("unknown {what} `{name}`{}", suggestion(name, known)))
}

/// "; did you mean …?" with the nearest spelling among `known`, or nothing if none is near.
pub fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a String>) -> String {
    let distance = |other: &str| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
    match known.into_iter().map(|other| (distance(other), other)).min() {
        Some((distance, other)) if distance <= (name.len() + 1) / 3 => format!("; did you mean `{other}`?"),
        _ => String::new(),
    }
}
