//! Why a grammar has no order.

use indexmap::IndexSet;

use super::graph::Cause;
use crate::spec::error::Error;
use crate::spec::grammar::{Grammar, Occurrence, Origin, RuleId};

pub struct Fault {
    pub error: Error,
    pub circularity: Circularity,
    /// The rule in which the cycle closes.
    pub rule: RuleId,
    /// Each is needed by the next, and the last is the first again.
    pub cycle: Vec<Occurrence>,
}

pub type Result<T> = std::result::Result<T, Box<Fault>>;

/// Whether an attribute depends on itself in some tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Circularity {
    Circular,
    NotCircular,
    Unknown,
}

impl Fault {
    /// Words a cycle, and lists the written equations that make it up.
    pub fn new(grammar: &Grammar, rule: RuleId, problem: &str, cycle: Vec<Occurrence>, cause: &Cause) -> Box<Self> {
        let closing = &grammar.rules[rule];
        let names: Vec<String> = cycle.iter().map(|&occurrence| grammar.occurrence_name(closing, occurrence)).collect();
        let equations = cause.iter().map(|&(rule, index)| &grammar.rules[rule].computations[index]);
        let written: Vec<_> = equations.filter(|equation| equation.origin != Origin::Copy).collect();
        let blamed = written.iter().find(|equation| equation.origin == Origin::Rule).or(written.first());

        let error = blamed.map_or(&closing.place, |equation| &equation.place).error(problem);
        let error = error.note(&closing.place, format!("the cycle, in `{}`: {}", closing.name, names.join(" -> ")));
        let notes: IndexSet<_> = written.iter().map(|equation| (&equation.place, equation.headline())).collect();
        let error = notes.into_iter().fold(error, |error, (place, text)| error.note(place, text));
        Box::new(Self { error, circularity: Circularity::Unknown, rule, cycle })
    }
}
