//! The decorated tree, as textbooks draw it: inherited attributes left of a node, synthesized ones right.
//!
//! `extent` chooses the nodes and `select` the steps; `decorate` makes a [`Picture`] of them, which
//! `text`, `dot` and `svg` write down. None of them knows a rule or an attribute by name.

mod attributes;
mod caption;
mod cards;
mod decorate;
pub(crate) mod dot;
mod extent;
mod select;
mod style;
pub(crate) mod svg;
pub(crate) mod text;

pub(crate) use extent::Refusal;

use super::lines::Lines;
use super::record::Record;
use caption::Caption;

/// An index into [`Picture::cells`].
type CellId = usize;

#[derive(Clone)]
pub(crate) struct Picture {
    caption: Caption,
    /// Each node comes before its children, and they in the order of the text.
    nodes: Vec<Node>,
    cells: Vec<Cell>,
    /// The cells that belong to no node: entries of the table, and attributes beyond the picture.
    outside: Vec<CellId>,
    arrows: Vec<Arrow>,
}

#[derive(Clone)]
struct Node {
    cell: CellId,
    /// An index into [`Picture::nodes`]. Several phrases on one line are several trees.
    parent: Option<usize>,
    depth: usize,
    left: Vec<CellId>,
    right: Vec<CellId>,
}

/// A box with text in it.
#[derive(Clone)]
struct Cell {
    look: Look,
    /// A symbol, an attribute, or where an entry was defined.
    name: String,
    /// A phrase, an attribute's value, or a key.
    value: String,
    /// More lines, for a cell outside the tree.
    facts: Vec<String>,
    /// What the text format calls it: the number of a step, or a key.
    tag: String,
    tooltip: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    Phrase,
    /// A phrase that a diagnostic points to, or one that is missing.
    Faulty,
    /// A phrase that starts after the chosen lines, and is not opened.
    Closed,
    Attribute(Flow),
    Report,
    Entry,
    /// An attribute of a node that is not in the picture.
    Elsewhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Flow {
    Inherited,
    Synthesized,
    Chain,
    /// Through the definition table or the environment.
    Table,
}

#[derive(Clone, Copy)]
struct Arrow {
    from: CellId,
    to: CellId,
    flow: Flow,
}

impl Picture {
    /// Shows the attributes in `wanted`. If there are none, a record that has kept its copies is
    /// shown whole, and of any other the steps that say something.
    pub(crate) fn new(record: &Record, path: &str, lines: Lines, wanted: &[&str]) -> Result<Self, Refusal> {
        let extent = extent::Extent::new(record, lines)?;
        let selection = select::Selection::new(record, &extent, wanted);
        Ok(decorate::decorate(record, &extent, &selection, Caption::new(record, path, lines)))
    }

    pub(crate) fn has_attributes(&self) -> bool {
        self.cells.iter().any(|cell| matches!(cell.look, Look::Attribute(_)))
    }
}

impl Node {
    /// Its own cell and its attributes, from left to right.
    fn row(&self) -> impl Iterator<Item = CellId> {
        self.left.iter().chain([&self.cell]).chain(&self.right).copied()
    }
}

impl Cell {
    fn new(look: Look, name: impl Into<String>, value: impl Into<String>) -> Self {
        let (name, value) = (name.into(), value.into());
        Self { look, name, value, facts: Vec::new(), tag: String::new(), tooltip: String::new() }
    }
}
