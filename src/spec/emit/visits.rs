//! Writes one function for each visit to a symbol, and one for each visit to each of its rules.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::comment;
use super::expression::{Translator, is_simple};
use super::names::{self, ident, snake};
use super::storage::{Storage, at};
use crate::spec::expr::{Expr, VOID};
use crate::spec::grammar::{Grammar, Occurrence, Origin, Rule, RuleId, SymbolId};
use crate::spec::order::{Action, Plan};

pub fn evaluator(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let storage = Storage::new(grammar, plan);
    let (mut functions, mut fields) = (Vec::new(), BTreeMap::new());
    for symbol in 0..grammar.symbols.len() {
        let writers: Vec<Writer> = grammar.rules_of(symbol).map(|(id, _)| Writer::new(grammar, &storage, id)).collect();
        functions.extend((0..plan.visit_counts[symbol]).map(|visit| dispatch(&writers, visit)));
        for writer in &writers {
            functions.push(writer.functions(plan));
            fields.extend(writer.stored.iter().map(|&value| (writer.field(value), writer.ty(value))));
        }
    }
    let (field_names, field_types) = (fields.keys(), fields.values());
    // The root inherits nothing, so it has one visit.
    let root = visit_name(grammar, grammar.root, 0);
    quote! {
        /// Computes every attribute of the tree below `node`, which is its root.
        pub(crate) fn evaluate<O: Observer>(cx: &mut Context<O>, node: NodeId) {
            #root(cx, &mut Store::default(), node);
        }

        /// The values that outlive the visit that made them.
        #[derive(Default)]
        struct Store { #(#field_names: NodeMap<#field_types>),* }

        /// Tells the observer which way a condition went, and so which operands counted.
        fn decide<O: Observer>(condition: bool, cx: &mut Context<O>) -> bool {
            cx.decided(condition);
            condition
        }

        fn is_among<T: PartialEq, const N: usize>(value: T, choices: [T; N]) -> bool {
            choices.contains(&value)
        }

        #(#functions)*
    }
}

pub fn functions_of(grammar: &Grammar, plan: &Plan, rules: &[RuleId]) -> TokenStream {
    let storage = Storage::new(grammar, plan);
    let chosen = (0..grammar.rules.len()).filter(|id| rules.contains(id));
    chosen.map(|id| Writer::new(grammar, &storage, id).functions(plan)).collect()
}

fn visit_name(grammar: &Grammar, symbol: SymbolId, visit: usize) -> Ident {
    snake(&format!("visit {} {}", grammar.symbols[symbol].name, visit + 1))
}

/// The function that picks a rule by the node's production.
fn dispatch(writers: &[Writer], visit: usize) -> TokenStream {
    let first = &writers[0];
    let (name, signature) = (visit_name(first.grammar, first.rule.left(), visit), first.signature(visit));
    let arguments = first.variables(&at(0, first.storage.parameters(first.rule.left(), visit)));
    let arms = writers.iter().map(|writer| {
        let (production, function) = (ident(&writer.rule.name), writer.name(visit));
        quote!(Production::#production => #function(cx, store, node #(, #arguments)*))
    });
    let symbol = &first.grammar.symbols[first.rule.left()].name;
    let (doc, fault) = (format!(" Visit {} to a `{symbol}`.", visit + 1), format!("{{other:?}} is no {symbol}"));
    let otherwise =
        (writers.len() < first.grammar.rules.len()).then(|| quote!(other => unreachable!(#fault),)).into_iter();
    quote! {
        #[doc = #doc]
        fn #name #signature {
            match cx.production(node) { #(#arms,)* #(#otherwise)* }
        }
    }
}

fn tuple(parts: &[impl quote::ToTokens]) -> TokenStream {
    if let [single] = parts { quote!(#single) } else { quote!((#(#parts),*)) }
}

/// Writes the functions of one rule.
struct Writer<'g> {
    grammar: &'g Grammar,
    storage: &'g Storage<'g>,
    id: RuleId,
    rule: &'g Rule,
    stored: BTreeSet<Occurrence>,
}

impl<'g> Writer<'g> {
    fn new(grammar: &'g Grammar, storage: &'g Storage<'g>, id: RuleId) -> Self {
        Self { grammar, storage, id, rule: &grammar.rules[id], stored: storage.stored(id) }
    }

    fn functions(&self, plan: &Plan) -> TokenStream {
        plan.sequences[self.id].iter().enumerate().map(|(visit, actions)| self.function(visit, actions)).collect()
    }

    fn name(&self, visit: usize) -> Ident {
        snake(&format!("rule {} {}", self.rule.name, visit + 1))
    }

    fn node(&self, position: usize) -> Ident {
        names::node(self.grammar, self.rule, position)
    }

    fn variable(&self, value: Occurrence) -> Ident {
        names::variable(self.grammar, self.rule, value)
    }

    fn variables(&self, values: &[Occurrence]) -> Vec<Ident> {
        values.iter().map(|&value| self.variable(value)).collect()
    }

    fn ty(&self, value: Occurrence) -> TokenStream {
        names::ty(self.grammar.type_of(self.rule, value))
    }

    fn field(&self, value: Occurrence) -> Ident {
        snake(&format!("{} in {}", self.variable(value), self.rule.name))
    }

    fn signature(&self, visit: usize) -> TokenStream {
        let parameters = at(0, self.storage.parameters(self.rule.left(), visit));
        let (names, types) = (self.variables(&parameters), parameters.iter().map(|&value| self.ty(value)));
        let results: Vec<_> =
            at(0, self.storage.results(self.rule.left(), visit)).into_iter().map(|value| self.ty(value)).collect();
        let result = (!results.is_empty()).then(|| tuple(&results)).into_iter();
        quote!(<O: Observer>(cx: &mut Context<O>, store: &mut Store, node: NodeId #(, #names: #types)*) #(-> #result)*)
    }

    fn function(&self, visit: usize, actions: &[Action]) -> TokenStream {
        let (name, signature) = (self.name(visit), self.signature(visit));
        let doc = format!(" `{}`, visit {}.", self.rule.production, visit + 1);
        let children: Vec<Ident> = self.rule.children().map(|position| self.node(position)).collect();
        let has_children = !self.rule.is_list && !children.is_empty() && !actions.is_empty();
        let children = has_children.then(|| quote!(let [#(#children),*] = cx.children(node);));
        let loads = self.loads(self.storage.loaded(self.id, visit));
        let body = self.storage.runs(self.id, actions).map(|run| match self.storage.is_loop(self.id, run) {
            true => self.for_each_element(run),
            false => run.iter().map(|&action| self.action(action)).collect(),
        });
        let results = self.variables(&at(0, self.storage.results(self.rule.left(), visit)));
        let result = (!results.is_empty()).then(|| tuple(&results));
        quote! {
            #[doc = #doc]
            fn #name #signature { #children #loads #(#body)* #result }
        }
    }

    fn loads(&self, values: BTreeSet<Occurrence>) -> TokenStream {
        let load = |value: Occurrence| {
            let (variable, field, node) = (self.variable(value), self.field(value), self.node(value.position()));
            quote!(let #variable = store.#field[&#node];)
        };
        values.into_iter().map(load).collect()
    }

    fn action(&self, action: Action) -> TokenStream {
        let outputs = self.storage.outputs(self.id, action);
        let code = match action {
            Action::Compute(index) => self.computation(index),
            Action::Visit { position, visit } => {
                let (call, results) = (self.call(position, visit), tuple(&self.variables(&outputs)));
                if outputs.is_empty() { quote!(#call;) } else { quote!(let #results = #call;) }
            }
        };
        let stores = outputs.into_iter().filter(|value| self.stored.contains(value)).map(|value| {
            let (variable, field, node) = (self.variable(value), self.field(value), self.node(value.position()));
            quote!(store.#field.insert(#node, #variable);)
        });
        quote!(#code #(#stores)*)
    }

    fn call(&self, position: usize, visit: usize) -> TokenStream {
        let symbol = self.rule.symbols[position];
        let (function, node) = (visit_name(self.grammar, symbol, visit), self.node(position));
        let arguments = self.variables(&at(position, self.storage.parameters(symbol, visit)));
        quote!(#function(cx, store, #node #(, #arguments)*))
    }

    /// A computation, and the call that shows it to the observer with the node that it decorates.
    fn computation(&self, index: usize) -> TokenStream {
        let computation = &self.rule.computations[index];
        let target = self.storage.outputs(self.id, Action::Compute(index)).first().map(|&target| self.variable(target));
        // A copy of a value says all that its comment would.
        let comment = (computation.origin != Origin::Copy || target.is_none()).then(|| comment(&computation.text));
        let value = match computation.value {
            Expr::Previous { head, .. } if self.grammar.type_of(self.rule, head) != VOID => {
                let carry = self.carry(head);
                quote!(#carry)
            }
            _ => Translator { grammar: self.grammar, rule: self.rule }.expression(&computation.value),
        };
        let earlier: usize = self.grammar.rules[..self.id].iter().map(|rule| rule.computations.len()).sum();
        let number = Literal::usize_unsuffixed(earlier + index);
        let node = self.node(computation.target.map_or(0, Occurrence::position));
        match target {
            Some(variable) => quote!(#comment let #variable = #value; cx.step(#number, #node, #variable);),
            None if is_simple(&computation.value) => {
                quote!(#comment cx.step(#number, #node, ());)
            }
            None => quote!(#comment #value; cx.step(#number, #node, ());),
        }
    }

    /// The variable that takes a chain from one element to the next.
    fn carry(&self, head: Occurrence) -> Ident {
        snake(&format!("carried {}", self.variable(head)))
    }

    fn for_each_element(&self, body: &[Action]) -> TokenStream {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for action in body {
            if let Action::Compute(index) = action
                && let Expr::Previous { head, exit } = self.rule.computations[*index].value
                && self.grammar.type_of(self.rule, head) != VOID
            {
                let (carry, head, exit) = (self.carry(head), self.variable(head), self.variable(exit));
                before.push(quote!(let mut #carry = #head;));
                after.push(quote!(#carry = #exit;));
            }
        }
        let (element, loads) = (self.node(1), self.loads(self.storage.loaded_in_loop(self.id, body)));
        let actions = body.iter().map(|&action| self.action(action));
        quote! {
            #(#before)*
            for #element in cx.elements(node) { #loads #(#actions)* #(#after)* }
        }
    }
}
