//! What the page tells of the specification: rules, computations, operands and properties.

use serde::Serialize;

use crate::spec::grammar::{self, LocalKind, Occurrence, Origin};
use crate::teach::record::{Link, Step};
use crate::teach::specification::{GRAMMAR, PLAN};

/// The symbols at which "next statement" stops.
const STATEMENTS: [&str; 2] = ["Statement", "Definition"];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Rule {
    name: &'static str,
    symbol: &'static str,
    production: &'static str,
    visits: usize,
    is_statement: bool,
    is_list: bool,
}

pub(super) fn rules() -> Vec<Rule> {
    let rules = GRAMMAR.rules.iter().zip(&PLAN.sequences).map(|(rule, visits)| {
        let symbol = GRAMMAR.symbols[rule.left()].name.as_str();
        let is_statement = STATEMENTS.contains(&symbol);
        Rule {
            name: &rule.name,
            symbol,
            production: &rule.production,
            visits: visits.len(),
            is_statement,
            is_list: rule.is_list,
        }
    });
    rules.collect()
}

#[derive(Serialize)]
pub(super) struct Property {
    name: &'static str,
    meaning: String,
}

pub(super) fn properties() -> Vec<Property> {
    let declared = GRAMMAR.declarations.properties.iter().map(|property| &property.declared);
    declared.map(|declared| Property { name: &declared.name.text, meaning: one_line(&declared.doc) }).collect()
}

pub(super) fn property_number(name: &str) -> usize {
    let mut properties = GRAMMAR.declarations.properties.iter();
    properties.position(|property| property.declared.name.text == name).expect("every property is declared")
}

/// The way that a value travels, which decides how its arrow is drawn.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Flow {
    Inherited,
    Synthesized,
    Chain,
    /// Through the definition table or the scopes.
    Table,
    /// Within one rule.
    Local,
}

impl Flow {
    pub(super) fn of(rule: &grammar::Rule, occurrence: Occurrence) -> Self {
        match occurrence {
            Occurrence::Local(local) => match rule.locals[local].kind {
                LocalKind::Let | LocalKind::Contribution => Self::Local,
                LocalKind::Head(_) | LocalKind::Tail(_) => Self::Chain,
            },
            Occurrence::Attribute { attribute, .. } => match GRAMMAR.attributes[attribute].flow {
                grammar::Flow::ChainIn(_) | grammar::Flow::ChainOut(_) => Self::Chain,
                _ if GRAMMAR.is_inherited(attribute) => Self::Inherited,
                _ => Self::Synthesized,
            },
        }
    }

    pub(super) fn of_target(step: &Step) -> Self {
        step.target().map_or(Self::Local, |target| Self::of(step.rule, target))
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Computation {
    attribute: Option<&'static str>,
    /// The doc comment of that attribute.
    meaning: String,
    flow: Flow,
    is_check: bool,
    /// Whether it defines an attribute of a child, and not of the rule's left side.
    is_for_child: bool,
    visit: u32,
    narration: String,
    text: &'static str,
    /// The symbol or role that has it for all its rules, if the rule itself does not.
    symbol: Option<&'static str>,
    place: String,
}

impl Computation {
    pub(super) fn of(step: &Step) -> Self {
        let (written, declarations) = (step.computation, &GRAMMAR.declarations);
        let declared =
            step.attribute().and_then(|name| declarations.attributes.get(name).or(declarations.chains.get(name)));
        Self {
            attribute: step.attribute(),
            meaning: declared.map(|declared| one_line(&declared.doc)).unwrap_or_default(),
            flow: Flow::of_target(step),
            is_check: step.is_check(),
            is_for_child: step.node != step.visit.node,
            visit: step.visit.number + 1,
            narration: if written.doc.is_empty() { one_line(&step.rule.doc) } else { step.narration() },
            text: &written.text,
            symbol: if let Origin::Symbol(name, _) = &written.origin { Some(name) } else { None },
            place: format!("{}:{}", written.place.file, written.place.line),
        }
    }
}

/// How a step used one of its inputs.
#[derive(PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Usage {
    way: &'static str,
    /// The operand as the computation writes it, or the property.
    name: String,
    flow: Flow,
    /// Whether `why` follows it.
    is_cause: bool,
}

impl Usage {
    pub(super) fn of(step: &Step, link: Link, is_cause: bool) -> Self {
        let (way, name, flow) = match link {
            Link::Operand(operand, _) => ("operand", operand_name(step, operand), operand_flow(step, operand)),
            Link::Order(operand) => ("order", operand_name(step, operand), Flow::Chain),
            Link::Table(property) => ("table", property.to_owned(), Flow::Table),
            Link::Environment => ("scopes", String::new(), Flow::Table),
        };
        Self { way, name, flow, is_cause }
    }
}

pub(super) fn is_including(occurrence: Occurrence) -> bool {
    matches!(occurrence, Occurrence::Attribute { attribute, .. } if GRAMMAR.attributes[attribute].flow == grammar::Flow::Including)
}

fn operand_name(step: &Step, operand: Occurrence) -> String {
    let Occurrence::Attribute { position, attribute } = operand else {
        return GRAMMAR.occurrence_name(step.rule, operand);
    };
    let name = &GRAMMAR.attributes[attribute].name;
    match step.computation.origin {
        _ if is_including(operand) => name.clone(),
        Origin::Symbol(_, this) if this == position => format!("THIS.{name}"),
        _ => format!("{}.{name}", GRAMMAR.position_name(step.rule, position)),
    }
}

/// An arrow is of the class of the attribute that it leads to, unless it comes from afar or leads to none.
fn operand_flow(step: &Step, operand: Occurrence) -> Flow {
    match (Flow::of(step.rule, operand), Flow::of_target(step)) {
        (Flow::Chain, _) => Flow::Chain,
        _ if is_including(operand) => Flow::Inherited,
        (_, target @ (Flow::Inherited | Flow::Synthesized)) => target,
        (source, _) => source,
    }
}

fn one_line(doc: &str) -> String {
    doc.split_whitespace().collect::<Vec<_>>().join(" ")
}
