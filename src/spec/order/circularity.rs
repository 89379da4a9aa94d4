//! Knuth's exact test: is there a tree in which an attribute depends on itself?
//!
//! It runs only when ordering has failed, to tell a circular grammar from a merely unordered one.

use super::fault::{Circularity, Fault};
use super::graph::{Graph, Relation};
use crate::spec::grammar::{Grammar, RuleId};

/// The test takes exponential time at worst, so it gives up after this many graphs.
const MOST_GRAPHS: usize = 20_000;

/// Being circular is the graver fault, and the easier one to understand, so it replaces `not_ordered`.
pub fn diagnose(grammar: &Grammar, mut not_ordered: Box<Fault>) -> Box<Fault> {
    // For each symbol, the dependencies of each kind of subtree that it can have.
    let mut subtrees: Vec<Vec<Relation>> = vec![Vec::new(); grammar.symbols.len()];
    let (mut budget, mut has_grown) = (MOST_GRAPHS, true);
    while std::mem::take(&mut has_grown) {
        for (id, rule) in grammar.rules.iter().enumerate() {
            for graph in graphs(grammar, id, &subtrees) {
                budget -= 1;
                if budget == 0 {
                    return not_ordered;
                }
                if let Some((path, cause)) = graph.cycle() {
                    let mut circular = Fault::new(
                        grammar,
                        id,
                        "the grammar is circular: an attribute depends on itself",
                        path,
                        &cause,
                    );
                    circular.circularity = Circularity::Circular;
                    return circular;
                }
                let relation = graph.project(0).into_iter().map(|pair| (pair, graph.cause(0, pair))).collect();
                has_grown |= keep_if_new(&mut subtrees[rule.left()], relation);
            }
        }
    }
    not_ordered.circularity = Circularity::NotCircular;
    not_ordered
}

/// The rule's graph with each choice of subtrees. A child without any yet adds no dependencies.
fn graphs(grammar: &Grammar, rule: RuleId, subtrees: &[Vec<Relation>]) -> Vec<Graph> {
    let mut graphs = vec![Graph::direct(grammar, rule)];
    for position in grammar.rules[rule].children() {
        let choices = &subtrees[grammar.rules[rule].symbols[position]];
        let with = |graph: &Graph, relation| {
            let mut graph = graph.clone();
            graph.paste(position, relation);
            graph
        };
        if !choices.is_empty() {
            let all = graphs.iter().flat_map(|graph| choices.iter().map(|relation| with(graph, relation)));
            graphs = all.take(MOST_GRAPHS).collect();
        }
    }
    graphs
}

/// A relation inside another one can close no cycle that the larger cannot, so only the largest stay.
fn keep_if_new(known: &mut Vec<Relation>, new: Relation) -> bool {
    let is_inside = |small: &Relation, large: &Relation| small.keys().all(|pair| large.contains_key(pair));
    if known.iter().any(|old| is_inside(&new, old)) {
        return false;
    }
    known.retain(|old| !is_inside(old, &new));
    known.push(new);
    true
}
