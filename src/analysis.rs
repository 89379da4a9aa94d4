//! The way from a text to all that is known about it.

use crate::diagnostics::Diagnostic;
use crate::options::Options;
use crate::source::{self, Source, Span};

/// The largest program, in bytes.
pub(crate) const MAX_SIZE: usize = 100_000_000;

/// What pascalm has found out about one program.
pub struct Analysis {
    pub(crate) source: Source,
    /// In source order.
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// Analyzes a program. Faults in it are part of the result.
pub fn analyze(text: &str, _options: &Options) -> Analysis {
    Analysis { source: Source::new(text.to_owned()), diagnostics: Vec::new() }
}

/// Analyzes the bytes of a file, in whichever encoding it was saved.
pub fn analyze_bytes(bytes: &[u8], options: &Options) -> Analysis {
    match source::decode(bytes) {
        Ok(text) => analyze(&text, options),
        Err(fault) => {
            let diagnostic = Diagnostic::error("invalid-character", Span::at(0), fault.to_string()).help(fault.help());
            Analysis { source: Source::new(String::new()), diagnostics: vec![diagnostic] }
        }
    }
}
