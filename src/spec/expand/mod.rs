//! Turns the written computations, with all their shorthands, into plain equations of rules.

mod chains;
mod constituents;
mod including;
mod names;
mod roles;
mod typing;

use indexmap::IndexMap;

use super::ast::{self, Specification, Target};
use super::error::{Place, Result};
use super::expr::{Expr, VOID};
use super::grammar::{Computation, Grammar, Local, LocalKind, Occurrence, Origin, RuleId};
use roles::Roles;

/// Fills the rules of `grammar` with their computations.
pub fn expand(specification: &Specification, grammar: &mut Grammar) -> Result<()> {
    let roles = Roles::collect(specification, grammar)?;
    let mut remotes = Remotes::default();
    for rule in 0..grammar.rules.len() {
        let mut site = Site { grammar, remotes: &mut remotes, rule, origin: Origin::Rule, lets: IndexMap::new() };
        site.add_all(specification, &roles)?;
    }
    remotes.constituents.values().try_for_each(|fold| fold.expand(grammar))?;
    including::expand(grammar, &remotes.including)?;
    (0..grammar.chains.len()).try_for_each(|chain| chains::expand(grammar, chain))?;
    (0..grammar.rules.len()).for_each(|rule| join_contributions(grammar, rule));
    Ok(())
}

/// The remote accesses met so far. They are expanded when all rules have been read.
#[derive(Default)]
struct Remotes {
    including: IndexMap<String, including::Including>,
    constituents: IndexMap<Place, constituents::Fold>,
}

/// The rule into which written computations are being put, and where they come from.
struct Site<'a> {
    grammar: &'a mut Grammar,
    remotes: &'a mut Remotes,
    rule: RuleId,
    origin: Origin,
    /// The `let`s above, in the same `COMPUTE`. None for those that belong to another rule.
    lets: IndexMap<String, Option<Occurrence>>,
}

impl Site<'_> {
    /// The rule's own computations, then those of its symbols that it does not override.
    fn add_all(&mut self, specification: &Specification, roles: &Roles) -> Result<()> {
        let name = self.grammar.rules[self.rule].name.clone();
        for part in specification.rules.iter().filter(|part| part.name.text == name) {
            self.lets.clear();
            part.computations.iter().try_for_each(|written| self.add(written, roles))?;
        }
        for (position, symbol) in self.grammar.rules[self.rule].symbols.clone().into_iter().enumerate() {
            for part in roles.parts_of(&self.grammar.symbols[symbol]) {
                self.origin = Origin::Symbol(part.name.text.clone(), position);
                self.lets.clear();
                for written in &part.computations {
                    if is_upper(written) == (position > 0) {
                        self.add(written, roles)?;
                    } else if let Target::Local(name) = &written.target {
                        self.lets.insert(name.text.clone(), None);
                    }
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, written: &ast::Computation, roles: &Roles) -> Result<()> {
        let (mut target, mut adds_to) = (None, None);
        match &written.target {
            Target::None | Target::Local(_) => {}
            Target::Accumulates(attribute) => adds_to = Some(self.accumulator(attribute)?),
            Target::Defines(attribute) | Target::StartsChain(attribute) => {
                let defined = self.defined(attribute)?;
                if self.is_overridden(defined, &written.place, roles)? {
                    return Ok(());
                }
                if matches!(written.target, Target::StartsChain(_)) {
                    self.start_chain(attribute)?;
                }
                target = Some(defined);
            }
        }
        let (value, ty) = match &written.value {
            Some(value) => self.typed(value)?,
            None => (Expr::Nothing, VOID.into()),
        };
        let mut depends_on = Vec::new();
        for waited in &written.depends_on {
            let Expr::Read(occurrence) = self.typed(waited)?.0 else {
                return Err(waited.place.error("only an attribute can follow DEPENDS_ON"));
            };
            depends_on.push(occurrence);
        }
        let place = written.value.as_ref().map_or(&written.place, |value| &value.place);
        if let Target::Local(name) = &written.target {
            target = Some(self.new_local(name, &ty, LocalKind::Let));
            if self.lets.insert(name.text.clone(), target).is_some() {
                return Err(name.place.error(format!("there is already a `let {name}` in this COMPUTE")));
            }
        } else {
            let rule = &self.grammar.rules[self.rule];
            typing::require(target.map_or(VOID, |target| self.grammar.type_of(rule, target)), &ty, place)?;
        }
        if let Target::Accumulates(attribute) = &written.target {
            target = Some(self.new_local(&format!("{}(+=)", attribute.name), VOID, LocalKind::Contribution));
        }
        let (doc, text, place) = (written.doc.clone(), written.text.clone(), written.place.clone());
        self.push(Computation { target, value, depends_on, adds_to, origin: self.origin.clone(), doc, text, place })
    }

    fn push(&mut self, computation: Computation) -> Result<()> {
        let rule = &mut self.grammar.rules[self.rule];
        let is_for_element = computation.target.is_some_and(|target| target.position() > 0);
        let mut mentioned = computation.inputs().into_iter().chain(computation.adds_to);
        let is_child = |expr: &Expr| matches!(expr, Expr::Node(1..) | Expr::Report { position: 1.., .. });
        let mentions_element = mentioned.any(|at| at.position() > 0) || computation.value.has(&is_child);
        if rule.is_list && !is_for_element && mentions_element {
            let advice = "gather their attributes with CONSTITUENTS, or check each in a SYMBOL computation";
            return Err(computation.place.error(format!("a list has many elements: {advice}")));
        }
        rule.computations.push(computation);
        Ok(())
    }

    fn new_local(&mut self, name: &str, ty: &str, kind: LocalKind) -> Occurrence {
        let locals = &mut self.grammar.rules[self.rule].locals;
        locals.push(Local { name: name.to_owned(), ty: ty.to_owned(), kind });
        Occurrence::Local(locals.len() - 1)
    }

    /// A rule overrides its symbols, and a symbol its roles. Any other second equation is a fault.
    fn is_overridden(&self, target: Occurrence, place: &Place, roles: &Roles) -> Result<bool> {
        let rule = &self.grammar.rules[self.rule];
        let Some(first) = rule.definition_of(target).map(|index| &rule.computations[index]) else {
            return Ok(false);
        };
        match (&first.origin, &self.origin) {
            (Origin::Rule, Origin::Symbol(..)) => Ok(true),
            (Origin::Symbol(heir, _), Origin::Symbol(role, _)) if roles.inherits(heir, role) => Ok(true),
            _ => {
                let name = self.grammar.occurrence_name(rule, target);
                let error = place.error(format!("`{name}` has two equations in the rule `{}`", rule.name));
                Err(error.note(&first.place, "the other one is here"))
            }
        }
    }
}

/// A computation for `INH.a` belongs to the rules above its symbol, any other to those below.
fn is_upper(written: &ast::Computation) -> bool {
    matches!(&written.target, Target::Defines(attribute) | Target::Accumulates(attribute) if attribute.of.symbol.text == "INH")
}

/// Adds `target = value` to a rule, unless the rule already says what `target` is.
fn copy_by_default(grammar: &mut Grammar, rule: RuleId, target: Occurrence, value: Expr) -> usize {
    let written = &grammar.rules[rule];
    written.definition_of(target).unwrap_or_else(|| {
        let written = &grammar.rules[rule];
        let name = |occurrence| grammar.occurrence_name(written, occurrence);
        let text = match value {
            Expr::Read(source) => format!("{} = {};", name(target), name(source)),
            Expr::Previous { head, exit } => {
                format!("{} = the latest of {} and {};", name(target), name(head), name(exit))
            }
            _ => format!("{} is complete;", name(target)),
        };
        let (doc, place, origin) = (String::new(), written.place.clone(), Origin::Copy);
        let copy = Computation {
            target: Some(target),
            value,
            depends_on: Vec::new(),
            adds_to: None,
            origin,
            doc,
            text,
            place,
        };
        grammar.rules[rule].computations.push(copy);
        grammar.rules[rule].computations.len() - 1
    })
}

/// Makes each attribute wait for the `+=`s that add to it.
fn join_contributions(grammar: &mut Grammar, rule: RuleId) {
    let computations = grammar.rules[rule].computations.iter();
    let contributions: Vec<_> = computations.filter_map(|part| part.adds_to.zip(part.target)).collect();
    for (total, contribution) in contributions {
        let definition = copy_by_default(grammar, rule, total, Expr::Nothing);
        grammar.rules[rule].computations[definition].depends_on.push(contribution);
    }
}
