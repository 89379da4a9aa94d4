//! The dependency graph of a rule. Each arrow remembers the equations that cause it.

use std::collections::BTreeMap;

use petgraph::algo::{astar, tarjan_scc};
use petgraph::graphmap::DiGraphMap;
use petgraph::visit::{Dfs, Walker};

use crate::spec::grammar::{AttributeId, Grammar, Occurrence, RuleId};

/// A path of equations, each as its rule and its index there.
pub type Cause = Vec<(RuleId, usize)>;

/// Dependencies among the attributes of one symbol: the second needs the first.
pub type Relation = BTreeMap<(AttributeId, AttributeId), Cause>;

#[derive(Clone)]
pub struct Graph(DiGraphMap<Occurrence, Cause>);

impl Graph {
    /// The dependencies that the rule's own computations show (Kastens' DP).
    pub fn direct(grammar: &Grammar, rule: RuleId) -> Self {
        let mut graph = DiGraphMap::new();
        for occurrence in grammar.occurrences(&grammar.rules[rule]) {
            graph.add_node(occurrence);
        }
        for (index, computation) in grammar.rules[rule].computations.iter().enumerate() {
            for (input, target) in
                computation.inputs().into_iter().filter_map(|input| Some((input, computation.target?)))
            {
                graph.add_edge(input, target, vec![(rule, index)]);
            }
        }
        Self(graph)
    }

    /// Adds what is known of the symbol at `position`.
    pub fn paste(&mut self, position: usize, relation: &Relation) {
        for (&(from, to), cause) in relation {
            let [from, to] = [from, to].map(|attribute| Occurrence::Attribute { position, attribute });
            if !self.0.contains_edge(from, to) {
                self.0.add_edge(from, to, cause.clone());
            }
        }
    }

    /// The pairs of attributes at `position` that a path joins.
    pub fn project(&self, position: usize) -> Vec<(AttributeId, AttributeId)> {
        let here = |occurrence| match occurrence {
            Occurrence::Attribute { position: at, attribute } if at == position => Some(attribute),
            _ => None,
        };
        let mut pairs = Vec::new();
        for (start, from) in self.0.nodes().filter_map(|node| Some((node, here(node)?))) {
            pairs.extend(Dfs::new(&self.0, start).iter(&self.0).skip(1).filter_map(here).map(|to| (from, to)));
        }
        pairs
    }

    /// The equations behind one pair of [`Self::project`].
    pub fn cause(&self, position: usize, (from, to): (AttributeId, AttributeId)) -> Cause {
        let [from, to] = [from, to].map(|attribute| Occurrence::Attribute { position, attribute });
        self.along(&self.shortest_path(from, to).unwrap_or_default())
    }

    /// A shortest cycle, if there is one: its occurrences, the first again at the end, and its equations.
    pub fn cycle(&self) -> Option<(Vec<Occurrence>, Cause)> {
        let is_cyclic = |nodes: &Vec<Occurrence>| nodes.len() > 1 || self.0.contains_edge(nodes[0], nodes[0]);
        let component = tarjan_scc(&self.0).into_iter().find(is_cyclic)?;
        let arrows = component.iter().flat_map(|&from| self.0.neighbors(from).map(move |to| (from, to)));
        let cycles = arrows.filter_map(|(from, to)| Some([vec![from], self.shortest_path(to, from)?].concat()));
        let path = cycles.min_by_key(|path| (path.len(), path[0]))?;
        let cause = self.along(&path);
        Some((path, cause))
    }

    fn shortest_path(&self, from: Occurrence, to: Occurrence) -> Option<Vec<Occurrence>> {
        astar(&self.0, from, |node| node == to, |_| 1, |_| 0).map(|(_, path)| path)
    }

    fn along(&self, path: &[Occurrence]) -> Cause {
        let equations = path.windows(2).flat_map(|arrow| &self.0[(arrow[0], arrow[1])]).copied();
        equations.collect::<indexmap::IndexSet<_>>().into_iter().collect()
    }
}
