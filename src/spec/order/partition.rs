//! Splits the attributes of each symbol into visits.

use super::graph::Relation;
use crate::spec::grammar::{AttributeId, Grammar, SymbolId};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Timing {
    /// Kastens' own choice: as few visits as possible, and each attribute in the last that can have it.
    Lazy,
    /// The same visits, but each delivers all that it can, so that less is stored between them.
    Eager,
}

/// The number of visits of each symbol, and the visit of each attribute.
pub fn partition(grammar: &Grammar, relations: &[Relation], timing: Timing) -> (Vec<usize>, Vec<usize>) {
    let mut visits = Visits { grammar, of: vec![0; grammar.attributes.len()] };
    let counts = relations.iter().enumerate().map(|(symbol, relation)| visits.split(symbol, relation, timing));
    (counts.collect(), visits.of)
}

struct Visits<'g> {
    grammar: &'g Grammar,
    of: Vec<usize>,
}

impl Visits<'_> {
    fn split(&mut self, symbol: SymbolId, relation: &Relation, timing: Timing) -> usize {
        let attributes = &self.grammar.symbols[symbol].attributes;
        self.push_later(relation);
        let earliest = self.of.clone();
        let last = attributes.iter().map(|&id| earliest[id]).max().unwrap_or(0);
        attributes.iter().for_each(|&id| self.of[id] = last);
        self.pull_earlier(relation);
        if timing == Timing::Eager {
            let chains: Vec<_> =
                (0..self.grammar.chains.len()).filter_map(|chain| self.grammar.chain_ends(symbol, chain)).collect();
            // Where it can, a chain leaves in the visit in which it entered: lists need that.
            while let Some(&(entry, exit)) =
                chains.iter().find(|&&(entry, exit)| self.of[exit] > self.of[entry].max(earliest[exit]))
            {
                self.of[exit] = self.of[entry].max(earliest[exit]);
                self.pull_earlier(relation);
            }
            attributes.iter().filter(|&&id| !self.grammar.is_inherited(id)).for_each(|&id| self.of[id] = 0);
            self.push_later(relation);
        }
        last + 1
    }

    /// What a parent computes from a result can come down only in a later visit.
    fn distance(&self, from: AttributeId, to: AttributeId) -> usize {
        usize::from(!self.grammar.is_inherited(from) && self.grammar.is_inherited(to))
    }

    fn violated(&self, relation: &Relation) -> Option<(AttributeId, AttributeId)> {
        relation.keys().copied().find(|&(from, to)| self.of[from] + self.distance(from, to) > self.of[to])
    }

    fn push_later(&mut self, relation: &Relation) {
        while let Some((from, to)) = self.violated(relation) {
            self.of[to] = self.of[from] + self.distance(from, to);
        }
    }

    fn pull_earlier(&mut self, relation: &Relation) {
        while let Some((from, to)) = self.violated(relation) {
            self.of[from] = self.of[to] - self.distance(from, to);
        }
    }
}
