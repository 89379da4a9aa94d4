//! `CONSTITUENTS X.a WITH (f, first)` becomes a chain that starts at `first` and applies `f` at each `X`.

use super::Site;
use super::names::Remote;
use crate::spec::ast::{self, Name};
use crate::spec::error::{Place, Result};
use crate::spec::expr::{Expr, VOID};
use crate::spec::grammar::{Chain, ChainId, Computation, Flow, Grammar, Occurrence, Origin};

pub struct Fold {
    remote: Remote,
    /// Without one, the chain has no value and only waits for each constituent.
    function: Option<String>,
    chain: ChainId,
}

impl Site<'_> {
    pub(super) fn constituents(
        &mut self,
        sources: &[(Name, Name)],
        with: Option<&(Name, Box<ast::Expr>)>,
        place: &Place,
    ) -> Result<Occurrence> {
        if self.owner() > 0 {
            return Err(place.error("CONSTITUENTS looks below a symbol, so it cannot define `INH`"));
        }
        let remote = self.remote(sources)?;
        let (first, ty) = match with {
            None => (Expr::Nothing, VOID.to_owned()),
            Some((function, first)) => {
                let (parameters, result) = self.signature(function)?;
                if !parameters.iter().map(|(_, ty)| ty).eq([&result, &remote.ty]) {
                    let wanted = format!("({result}, {}): {result}", remote.ty);
                    return Err(function.place.error(format!("to gather these, `{function}` must be {wanted}")));
                }
                (self.of_type(&result, first)?, result)
            }
        };
        let (name, chains) = (format!("CONSTITUENTS {}", remote.text), &mut self.grammar.chains);
        // A SYMBOL computation comes here once for each of its rules, which share the chain.
        let fold = self.remotes.constituents.entry(place.clone()).or_insert_with(|| {
            chains.push(Chain { name: name.clone(), ty, place: place.clone() });
            Fold { remote, function: with.map(|(function, _)| function.text.clone()), chain: chains.len() - 1 }
        });
        let (head, tail) = self.grammar.head_and_tail(self.rule, fold.chain);
        self.grammar.rules[self.rule].starts.push(fold.chain);
        let origin = self.origin.clone();
        self.push(implied(head, first, origin, format!("Start to gather the {name}."), place))?;
        Ok(tail)
    }
}

impl Fold {
    /// Has every rule of every constituent add its attribute to the chain.
    pub fn expand(&self, grammar: &mut Grammar) {
        let Chain { name, place, .. } = &grammar.chains[self.chain];
        let (doc, place) = (format!("Add this node to the {name}."), place.clone());
        for rule in 0..grammar.rules.len() {
            let symbol = grammar.rules[rule].left();
            let Some(offered) = self.remote.offered_by(symbol) else { continue };
            let own = |attribute| Occurrence::Attribute { position: 0, attribute };
            let item = own(grammar.attribute(symbol, offered, &self.remote.ty, Flow::Plain));
            let (entry, exit) = grammar.thread(symbol, self.chain);
            let is_shielded = grammar.rules[rule].starts.contains(&self.chain);
            let so_far = if is_shielded { own(entry) } else { grammar.head_and_tail(rule, self.chain).1 };
            let value = match &self.function {
                Some(function) => Expr::Call(function.clone(), vec![Expr::Read(so_far), Expr::Read(item)]),
                None => Expr::Nothing,
            };
            let origin = Origin::Symbol(grammar.symbols[symbol].name.clone(), 0);
            let mut step = implied(own(exit), value, origin, doc.clone(), &place);
            step.text = format!("{}(those so far, THIS.{offered});", self.function.as_deref().unwrap_or("DEPENDS_ON "));
            step.depends_on = vec![so_far, item];
            grammar.rules[rule].computations.push(step);
        }
    }
}

fn implied(target: Occurrence, value: Expr, origin: Origin, doc: String, place: &Place) -> Computation {
    let (text, place) = ("CONSTITUENTS starts;".to_owned(), place.clone());
    Computation { target: Some(target), value, depends_on: Vec::new(), adds_to: None, origin, doc, text, place }
}
