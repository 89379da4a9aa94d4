//! From the text of a specification file to its [`ast`].

mod computation;
mod excerpt;
mod fault;

use std::collections::VecDeque;
use std::sync::Arc;

use pest::Parser as _;

use super::ast::{self, Name, Severity, Specification, Typed};
use super::error::{Place, Result};

#[derive(pest_derive::Parser)]
#[grammar = "src/spec/parse/lido.pest"]
struct Lido;

type Pair<'i> = pest::iterators::Pair<'i, Rule>;

/// Adds the items of one file to `specification`.
pub fn parse(file: &str, text: &str, specification: &mut Specification) -> Result<()> {
    let reader = Reader { file: file.into() };
    let text = &text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    fault::check_characters(&reader.file, text)?;
    let start = if file.ends_with(".pdl") { Rule::pdl_file } else { Rule::lido_file };
    let mut items = Lido::parse(start, text).map_err(|error| fault::explain(&reader.file, text, &error))?;
    items.try_for_each(|item| reader.item(item, specification))
}

/// The parts of a phrase, asked for in text order. Asking passes over the punctuation.
struct Parts<'i>(VecDeque<Pair<'i>>);

impl<'i> Parts<'i> {
    fn of(pair: Pair<'i>) -> Self {
        Self(pair.into_inner().collect())
    }

    fn maybe(&mut self, rule: Rule) -> Option<Pair<'i>> {
        let position = self.0.iter().position(|part| part.as_rule() == rule)?;
        self.0.remove(position)
    }

    fn one(&mut self, rule: Rule) -> Pair<'i> {
        self.maybe(rule).expect("lido.pest requires this part")
    }

    fn all(&mut self, rule: Rule) -> Vec<Pair<'i>> {
        std::iter::from_fn(|| self.maybe(rule)).collect()
    }

    fn doc(&mut self) -> String {
        let lines = self.all(Rule::doc);
        lines.iter().map(|line| line.as_str()["///".len()..].trim()).collect::<Vec<_>>().join(" ")
    }
}

struct Reader {
    file: Arc<str>,
}

impl Reader {
    fn place(&self, pair: &Pair) -> Place {
        let (line, column) = pair.line_col();
        Place { file: self.file.clone(), line, column }
    }

    fn name(&self, pair: Pair) -> Name {
        Name { text: pair.as_str().to_owned(), place: self.place(&pair) }
    }

    /// A string may run over several lines; a line break and its indentation are one blank.
    fn string(&self, pair: Pair) -> Name {
        let lines: Vec<&str> = pair.as_str().lines().map(str::trim).collect();
        Name { text: lines.join(" ").trim_matches('"').to_owned(), place: self.place(&pair) }
    }

    fn names(&self, pair: Pair) -> Vec<Name> {
        Parts::of(pair).all(Rule::name).into_iter().map(|name| self.name(name)).collect()
    }

    fn item(&self, item: Pair, specification: &mut Specification) -> Result<()> {
        let (rule, place) = (item.as_rule(), self.place(&item));
        specification.excerpts.extend(self.excerpt(&item));
        let mut parts = Parts::of(item);
        let doc = parts.doc();
        match rule {
            Rule::attributes => specification.attributes.extend(self.typed(&doc, &mut parts)),
            Rule::chain => specification.chains.extend(self.typed(&doc, &mut parts)),
            Rule::terminal => specification.terminals.extend(self.typed(&doc, &mut parts)),
            Rule::constant => specification.constants.extend(self.typed(&doc, &mut parts)),
            Rule::opaque_type => specification.types.extend(self.names(parts.one(Rule::names))),
            Rule::known_key => specification.known_keys.extend(self.names(parts.one(Rule::names))),
            Rule::property => {
                let is_private = parts.maybe(Rule::private).is_some();
                for declared in self.typed(&doc, &mut parts) {
                    specification.properties.push(ast::Property { declared, is_private });
                }
            }
            Rule::enumeration => specification.enumerations.push(self.enumeration(doc, parts)),
            Rule::function => specification.functions.push(ast::Signature {
                name: self.name(parts.one(Rule::name)),
                parameters: self.parameters(parts.one(Rule::parameters)),
                result: self.name(parts.one(Rule::name)),
            }),
            Rule::message => specification.messages.push(self.message(parts)?),
            Rule::symbol => specification.symbols.push(ast::Symbol {
                is_class: parts.maybe(Rule::class).is_some(),
                name: self.name(parts.one(Rule::name)),
                inherits: parts.maybe(Rule::names).map(|names| self.names(names)).unwrap_or_default(),
                computations: self.computations(parts.one(Rule::computations))?,
            }),
            Rule::rule_item => specification.rules.push(self.rule(doc, &place, parts)?),
            _ => debug_assert_eq!(rule, Rule::EOI),
        }
        Ok(())
    }

    fn typed(&self, doc: &str, parts: &mut Parts) -> Vec<Typed> {
        let ty = self.name(parts.one(Rule::name));
        let names = self.names(parts.one(Rule::names));
        names.into_iter().map(|name| Typed { doc: doc.to_owned(), name, ty: ty.clone() }).collect()
    }

    fn parameters(&self, pair: Pair) -> Vec<Typed> {
        let parameter = |mut parts: Parts| Typed {
            doc: String::new(),
            name: self.name(parts.one(Rule::name)),
            ty: self.name(parts.one(Rule::name)),
        };
        Parts::of(pair).all(Rule::parameter).into_iter().map(Parts::of).map(parameter).collect()
    }

    fn enumeration(&self, doc: String, mut parts: Parts) -> ast::Enumeration {
        let variant = |mut parts: Parts| (self.name(parts.one(Rule::name)), self.string(parts.one(Rule::string)));
        let variants = parts.all(Rule::variant).into_iter().map(Parts::of).map(variant).collect();
        ast::Enumeration { doc, name: self.name(parts.one(Rule::name)), variants }
    }

    fn message(&self, mut parts: Parts) -> Result<ast::Message> {
        let label = |mut parts: Parts| {
            (parts.maybe(Rule::name).map(|name| self.name(name)), self.string(parts.one(Rule::string)))
        };
        let help = parts.maybe(Rule::help).map(|help| self.string(Parts::of(help).one(Rule::string)));
        if let Some(second) = parts.maybe(Rule::help) {
            return Err(self.place(&second).error("a message has one HELP at most"));
        }
        Ok(ast::Message {
            severity: match parts.one(Rule::severity).as_str() {
                "ERROR" => Severity::Error,
                "WARNING" => Severity::Warning,
                _ => Severity::OptionalWarning,
            },
            code: self.string(parts.one(Rule::string)),
            name: self.name(parts.one(Rule::name)),
            parameters: self.parameters(parts.one(Rule::parameters)),
            text: self.string(parts.one(Rule::string)),
            labels: parts.all(Rule::label).into_iter().map(Parts::of).map(label).collect(),
            help,
        })
    }

    fn rule(&self, doc: String, place: &Place, mut parts: Parts) -> Result<ast::Rule> {
        let production = parts.maybe(Rule::production).map(|pair| self.production(pair));
        let name = match (parts.maybe(Rule::name), &production) {
            (Some(name), _) => self.name(name),
            (None, Some(production)) => production.left.clone(),
            (None, None) => return Err(place.error("a RULE needs a name or a production")),
        };
        let computations = self.computations(parts.one(Rule::computations))?;
        Ok(ast::Rule { doc, name, production, computations })
    }

    fn production(&self, pair: Pair) -> ast::Production {
        let words: Vec<_> = pair.clone().into_inner().map(|part| part.as_str()).collect();
        let mut right = self.names(pair);
        let left = right.remove(0);
        ast::Production { is_list: words[1] == "LISTOF", text: words.join(" "), left, right }
    }
}
