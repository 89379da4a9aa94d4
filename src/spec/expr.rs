//! Expressions with their names resolved and their types checked.

use super::grammar::Occurrence;

/// The name of a type: one of the five below, or a declared one.
pub type Type = String;

pub const VOID: &str = "VOID";
pub const INT: &str = "Int";
pub const BOOL: &str = "Bool";
pub const TEXT: &str = "Text";
pub const NODE: &str = "Node";

#[derive(Clone)]
pub enum Expr {
    /// The value of a `VOID` attribute that only orders other computations.
    Nothing,
    Number(i32),
    Text(String),
    Constant(String),
    /// The value of the rule's terminal.
    Token(String),
    /// The tree node at a position.
    Node(usize),
    Read(Occurrence),
    /// In a list, what the element before left in a chain, or `head` where there is none.
    Previous {
        head: Occurrence,
        exit: Occurrence,
    },
    Call(String, Vec<Expr>),
    Report {
        message: String,
        arguments: Vec<Expr>,
        position: usize,
    },
    Unary(String, Box<Expr>),
    Binary(Box<Expr>, String, Box<Expr>),
    Among(Box<Expr>, Vec<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Block(Vec<Expr>),
}

impl Expr {
    /// The direct subexpressions, in the order of evaluation.
    pub fn parts(&self) -> Vec<&Expr> {
        match self {
            Self::Call(_, parts) | Self::Block(parts) | Self::Report { arguments: parts, .. } => parts.iter().collect(),
            Self::Unary(_, operand) => vec![operand],
            Self::Binary(left, _, right) => vec![left, right],
            Self::Among(subject, choices) => std::iter::once(&**subject).chain(choices).collect(),
            Self::If(condition, then, otherwise) => vec![condition, then, otherwise],
            _ => Vec::new(),
        }
    }

    /// Whether it, or any expression within it, passes `test`.
    pub fn has(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.has(test))
    }

    /// The occurrences whose values it may need.
    pub fn reads(&self) -> Vec<Occurrence> {
        match self {
            Self::Read(occurrence) | Self::Previous { head: occurrence, .. } => vec![*occurrence],
            _ => self.parts().into_iter().flat_map(Self::reads).collect(),
        }
    }
}
