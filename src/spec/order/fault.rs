//! Why a grammar has no order.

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
        let equations =
            cause.iter().map(|&(rule, index)| (&grammar.rules[rule], &grammar.rules[rule].computations[index]));
        let written: Vec<_> = equations.filter(|(_, equation)| equation.origin != Origin::Copy).collect();
        // What is particular to the closing rule is the likeliest to be new, and wrong.
        let blamed = written.iter().min_by_key(|(rule, it)| (it.origin != Origin::Rule, rule.name != closing.name));

        let mut error = blamed.map_or(&closing.place, |(_, equation)| &equation.place).error(problem);
        error = error.note(&closing.place, format!("the cycle, in `{}`: {}", closing.name, names.join(" -> ")));
        for (rule, equation) in written {
            error = error.note(&equation.place, format!("in `{}`: {}", rule.name, equation.headline()));
        }
        Box::new(Self { error, circularity: Circularity::Unknown, rule, cycle })
    }
}
