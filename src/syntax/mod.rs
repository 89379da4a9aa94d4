//! From a text to a tree. `grammar.pest` is the only parser.

mod builder;
mod lower;

use pest::Parser;
use pest::error::InputLocation;

use crate::diagnostics::Diagnostic;
use crate::source::Span;
use crate::tree::Tree;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar.pest"]
struct Grammar;

/// The most levels that a tree may have.
pub(crate) const MAX_DEPTH: u32 = 10_000;

pub(crate) struct Parsed {
    pub tree: Option<Tree>,
    pub diagnostics: Vec<Diagnostic>,
    pub damage: Damage,
}

/// What syntax errors have made unreliable.
#[derive(Default)]
pub(crate) struct Damage {
    /// Whatever the rules report in these places may be an echo of the syntax error.
    pub spans: Vec<Span>,
    /// Skipped names, any of which may have been a definition or a use.
    pub lost_names: Vec<Span>,
}

impl Damage {
    pub(crate) fn touches(&self, span: Span) -> bool {
        self.spans.iter().any(|damaged| damaged.start <= span.end && span.start <= damaged.end)
    }
}

pub(crate) fn parse(text: &str) -> Parsed {
    let failed = |diagnostic| Parsed { tree: None, diagnostics: vec![diagnostic], damage: Damage::default() };
    match Grammar::parse(Rule::program, text).map(|pairs| lower::lower(text, pairs)) {
        Ok(Ok(lowered)) => {
            let habit = |(_, span)| Diagnostic::error("not-pascal-minus", span, "this is not Pascal-");
            let diagnostics = lowered.habits.into_iter().map(habit).collect();
            Parsed { tree: Some(lowered.tree), diagnostics, damage: Damage::default() }
        }
        Ok(Err(builder::TooDeep(span))) => failed(Diagnostic::error(
            "limit-exceeded",
            span,
            format!("this is nested more than {MAX_DEPTH} levels deep"),
        )),
        Err(error) => {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            failed(Diagnostic::error("syntax-error", Span::at(at), "the program cannot go on like this"))
        }
    }
}
