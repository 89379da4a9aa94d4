//! Kastens' algorithm for ordered attribute grammars: the visits of each symbol, and the visit
//! sequence of each rule.

mod circularity;
mod graph;
mod partition;
mod sequence;

use super::error::Error;
use super::grammar::{AttributeId, Flow, Grammar, Occurrence, Origin, RuleId, SymbolId};
use graph::{Cause, Graph, Relation};
use partition::Timing;

/// The order of evaluation, the same for every tree.
pub struct Plan {
    /// For each symbol, how often its nodes are visited.
    pub visit_counts: Vec<usize>,
    /// For each attribute, the visit (from 0) that receives or delivers it.
    pub visit_of: Vec<usize>,
    /// For each rule and each visit to its left side, what to do.
    pub sequences: Vec<Vec<Vec<Action>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Action {
    Compute(usize),
    /// In a list, to each element in turn.
    Visit {
        position: usize,
        visit: usize,
    },
}

impl Plan {
    /// The attributes that a visit to `symbol` receives (if `inherited`) or delivers.
    pub fn attributes_of(
        &self,
        grammar: &Grammar,
        symbol: SymbolId,
        visit: usize,
        inherited: bool,
    ) -> Vec<AttributeId> {
        let attributes = grammar.symbols[symbol].attributes.iter().copied();
        attributes.filter(|&id| self.visit_of[id] == visit && grammar.is_inherited(id) == inherited).collect()
    }
}

pub fn order(grammar: &Grammar) -> Result<Plan, Error> {
    let plan = |relations: &[Relation], timing| {
        let (visit_counts, visit_of) = partition::partition(grammar, relations, timing);
        let mut plan = Plan { visit_counts, visit_of, sequences: Vec::new() };
        for rule in 0..grammar.rules.len() {
            let sequence = sequence::visit_sequence(grammar, &plan, rule)?;
            plan.sequences.push(sequence);
        }
        Ok(plan)
    };
    let ordered = induced_dependencies(grammar)
        .and_then(|relations| plan(&relations, Timing::Eager).or_else(|_: Error| plan(&relations, Timing::Lazy)));
    // Being circular is the graver fault, and the easier one to understand.
    ordered.map_err(|not_ordered| circularity::find_cycle(grammar).unwrap_or(not_ordered))
}

/// For each symbol, every dependency that any context or any subtree can cause (Kastens' IDS).
fn induced_dependencies(grammar: &Grammar) -> Result<Vec<Relation>, Error> {
    let mut relations = vec![Relation::new(); grammar.symbols.len()];
    // A loop cannot take a chain out of an element before it has put it in.
    for (exit, attribute) in grammar.attributes.iter().enumerate() {
        if let Flow::ChainOut(chain) = attribute.flow
            && grammar.rules.iter().any(|rule| rule.is_list && rule.symbols[1] == attribute.symbol)
            && let Some((entry, _)) = grammar.chain_ends(attribute.symbol, chain)
        {
            relations[attribute.symbol].insert((entry, exit), Cause::new());
        }
    }
    let mut pending: indexmap::IndexSet<RuleId> = (0..grammar.rules.len()).collect();
    while let Some(rule) = pending.pop() {
        let symbols = &grammar.rules[rule].symbols;
        let mut graph = Graph::direct(grammar, rule);
        symbols.iter().enumerate().for_each(|(position, &symbol)| graph.paste(position, &relations[symbol]));
        if let Some((path, cause)) = graph.cycle() {
            let fault = "the grammar is not ordered: no one order of attributes suits every context";
            return Err(cycle_error(grammar, rule, fault, &path, &cause));
        }
        for (position, &symbol) in symbols.iter().enumerate() {
            let known = relations[symbol].len();
            for pair in graph.project(position) {
                relations[symbol].entry(pair).or_insert_with(|| graph.cause(position, pair));
            }
            if relations[symbol].len() > known {
                pending
                    .extend((0..grammar.rules.len()).filter(|&other| grammar.rules[other].symbols.contains(&symbol)));
            }
        }
    }
    Ok(relations)
}

/// Prints a cycle, and the written equations that make it up.
fn cycle_error(grammar: &Grammar, rule: RuleId, fault: &str, path: &[Occurrence], cause: &Cause) -> Error {
    let closing = &grammar.rules[rule];
    let names: Vec<String> = path.iter().map(|&occurrence| grammar.occurrence_name(closing, occurrence)).collect();
    let equations = cause.iter().map(|&(rule, index)| &grammar.rules[rule].computations[index]);
    let written: Vec<_> = equations.filter(|equation| equation.origin != Origin::Copy).collect();
    let place = written.iter().find(|equation| equation.origin == Origin::Rule).or(written.first());
    let message = format!("{fault}; in the rule `{}`: {}", closing.name, names.join(" -> "));
    let error = place.map_or(&closing.place, |equation| &equation.place).error(message);
    written
        .iter()
        .fold(error, |error, equation| error.note(&equation.place, equation.text.lines().next().unwrap_or_default()))
}
