//! A specification as it is written, before any name is resolved.

use std::fmt;
use std::ops::Deref;

use super::error::Place;

/// A word or a string of the specification, with its place.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The items of all files, sorted by their sort. Their order in the files has no meaning.
#[derive(Default)]
pub struct Specification {
    pub types: Vec<Name>,
    pub enumerations: Vec<Enumeration>,
    pub constants: Vec<Typed>,
    pub known_keys: Vec<Name>,
    pub properties: Vec<Property>,
    pub functions: Vec<Signature>,
    pub messages: Vec<Message>,
    pub attributes: Vec<Typed>,
    pub chains: Vec<Typed>,
    pub terminals: Vec<Typed>,
    pub symbols: Vec<Symbol>,
    pub rules: Vec<Rule>,
    pub excerpts: Vec<Excerpt>,
}

/// The text of one item with its doc comment, kept to be shown.
#[derive(Clone)]
pub struct Excerpt {
    pub sort: Sort,
    /// All that the item declares or adds to.
    pub names: Vec<String>,
    /// Where the text begins.
    pub place: Place,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    /// A `SYMBOL` or a `CLASS SYMBOL`.
    Symbol,
    Rule,
    /// An `ATTR` or a `CHAIN`.
    Attribute,
    Property,
    Message,
    /// A type, constant, function or terminal.
    Primitive,
}

/// `Name: Type`.
#[derive(Clone, Debug)]
pub struct Typed {
    pub doc: String,
    pub name: Name,
    pub ty: Name,
}

#[derive(Clone, Debug)]
pub struct Property {
    pub declared: Typed,
    /// Kept out of the dump.
    pub is_private: bool,
}

#[derive(Clone, Debug)]
pub struct Enumeration {
    pub doc: String,
    pub name: Name,
    /// Each value, and the words for it in a message.
    pub variants: Vec<(Name, Name)>,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub name: Name,
    pub parameters: Vec<Typed>,
    pub result: Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    OptionalWarning,
}

#[derive(Clone, Debug)]
pub struct Message {
    pub severity: Severity,
    pub code: Name,
    pub name: Name,
    pub parameters: Vec<Typed>,
    pub text: Name,
    /// The parameter that says where a label goes (none: the place reported), and its text.
    pub labels: Vec<(Option<Name>, Name)>,
    pub help: Option<Name>,
}

pub struct Symbol {
    pub name: Name,
    pub is_class: bool,
    pub inherits: Vec<Name>,
    pub computations: Vec<Computation>,
}

pub struct Rule {
    pub doc: String,
    pub name: Name,
    /// A rule that only adds computations may leave it out.
    pub production: Option<Production>,
    pub computations: Vec<Computation>,
}

pub struct Production {
    /// With single blanks, so that two spellings compare equal.
    pub text: String,
    pub left: Name,
    /// Without the quoted literals, which have no attributes.
    pub right: Vec<Name>,
    pub is_list: bool,
}

pub struct Computation {
    pub doc: String,
    pub text: String,
    pub place: Place,
    pub target: Target,
    pub value: Option<Expr>,
    pub depends_on: Vec<Expr>,
}

pub enum Target {
    /// A check: nothing is defined.
    None,
    Local(Name),
    Defines(Attribute),
    Accumulates(Attribute),
    StartsChain(Attribute),
}

/// `Expression[2]`, `THIS`, `HEAD` and the like.
pub struct Occurrence {
    pub symbol: Name,
    pub index: Option<usize>,
}

pub struct Attribute {
    pub of: Occurrence,
    pub name: Name,
}

pub struct Expr {
    pub place: Place,
    pub kind: ExprKind,
}

pub enum ExprKind {
    Number(i32),
    Text(String),
    Name(Name),
    Token,
    Attribute(Attribute),
    Including(Vec<(Name, Name)>),
    Constituents(Vec<(Name, Name)>, Option<(Name, Box<Expr>)>),
    Call(Name, Vec<Expr>),
    Report(Name, Vec<Expr>, Option<Occurrence>),
    Unary(String, Box<Expr>),
    Binary(Box<Expr>, String, Box<Expr>),
    Among(Box<Expr>, Vec<Expr>),
    If(Box<Expr>, Box<Expr>, Option<Box<Expr>>),
    Block(Vec<Expr>),
}

impl Expr {
    pub fn depth(&self) -> usize {
        let parts: Vec<&Expr> = match &self.kind {
            ExprKind::Constituents(_, Some((_, part))) | ExprKind::Unary(_, part) => vec![part],
            ExprKind::Call(_, parts) | ExprKind::Report(_, parts, _) | ExprKind::Block(parts) => parts.iter().collect(),
            ExprKind::Binary(left, _, right) => vec![left, right],
            ExprKind::Among(subject, choices) => choices.iter().chain([&**subject]).collect(),
            ExprKind::If(condition, then, otherwise) => {
                [condition, then].into_iter().chain(otherwise).map(Box::as_ref).collect()
            }
            _ => Vec::new(),
        };
        1 + parts.into_iter().map(Self::depth).max().unwrap_or(0)
    }
}
