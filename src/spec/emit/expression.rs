//! Translates one expression.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::names::{self, ident, shouty, snake};
use crate::spec::declare::ConstantKind;
use crate::spec::expr::{Expr, VOID};
use crate::spec::grammar::{Grammar, Occurrence, Rule};

pub struct Translator<'g> {
    pub grammar: &'g Grammar,
    pub rule: &'g Rule,
    /// Names the variable that holds a value.
    pub variable: &'g dyn Fn(Occurrence) -> Ident,
}

impl Translator<'_> {
    pub fn expression(&self, expr: &Expr) -> TokenStream {
        match expr {
            Expr::Nothing => quote!(()),
            Expr::Number(number) => {
                let number = Literal::i32_unsuffixed(*number);
                quote!(Int::from(#number))
            }
            Expr::Text(text) => quote!(#text),
            Expr::Constant(name) => self.constant(name),
            Expr::Token(terminal) => {
                let method = snake(terminal);
                quote!(cx.#method(node))
            }
            Expr::Node(position) => {
                let node = names::node(self.grammar, self.rule, *position);
                quote!(#node)
            }
            Expr::Read(occurrence) | Expr::Previous { exit: occurrence, .. } => {
                let variable = (self.variable)(*occurrence);
                if self.grammar.type_of(self.rule, *occurrence) == VOID { quote!(()) } else { quote!(#variable) }
            }
            Expr::Call(name, arguments) => self.call(name, arguments),
            Expr::Report { message, arguments, position } => {
                let (message, node) = (shouty(message), names::node(self.grammar, self.rule, *position));
                let arguments = arguments.iter().map(|argument| self.expression(argument));
                quote!({
                    let arguments = [#(Value::from(#arguments)),*];
                    cx.report(&#message, #node, &arguments)
                })
            }
            Expr::Unary(operator, operand) => {
                let operand = self.operand(operand);
                if operator == "not" { quote!(!#operand) } else { quote!(-#operand) }
            }
            Expr::Binary(left, operator, right) => self.binary(left, operator, right),
            Expr::Among(subject, choices) => {
                let (subject, choices) =
                    (self.expression(subject), choices.iter().map(|choice| self.expression(choice)));
                quote!(is_among(#subject, [#(#choices),*]))
            }
            Expr::If(condition, then, otherwise) => {
                let (condition, then) = (self.expression(condition), self.block(then));
                let otherwise = match **otherwise {
                    Expr::Nothing => quote!(),
                    Expr::If(..) => [quote!(else), self.expression(otherwise)].into_iter().collect(),
                    _ => [quote!(else), self.block(otherwise)].into_iter().collect(),
                };
                quote!(if decide(#condition, cx) #then #otherwise)
            }
            Expr::Block(parts) => {
                let parts = parts.iter().map(|part| self.expression(part));
                quote!({ #(#parts);* })
            }
        }
    }

    fn block(&self, expr: &Expr) -> TokenStream {
        let code = self.expression(expr);
        if matches!(expr, Expr::Block(_) | Expr::Report { .. }) { code } else { quote!({ #code }) }
    }

    fn operand(&self, expr: &Expr) -> TokenStream {
        let code = self.expression(expr);
        // Rust would read an `if` or a block at the start of a statement as the whole of it.
        let is_plain = expr.parts().into_iter().all(is_simple) && matches!(expr, Expr::Call(..));
        if is_plain || expr.parts().is_empty() { code } else { quote!((#code)) }
    }

    fn constant(&self, name: &str) -> TokenStream {
        let constant = &self.grammar.declarations.constants[name];
        match constant.kind {
            ConstantKind::Truth => {
                let truth = name == "true";
                quote!(#truth)
            }
            ConstantKind::Variant => {
                let (ty, variant) = (ident(&constant.ty), ident(name));
                quote!(#ty::#variant)
            }
            ConstantKind::KnownKey(_) => {
                let name = shouty(name);
                quote!(cx.known_key(#name))
            }
            ConstantKind::Primitive => {
                let name = shouty(name);
                quote!(#name)
            }
        }
    }

    fn call(&self, name: &str, arguments: &[Expr]) -> TokenStream {
        let function = &self.grammar.declarations.functions[name];
        let method = match &function.access {
            Some((operation, property)) => {
                let (operation, property) = (ident(operation), ident(property));
                quote!(#operation::<property::#property>)
            }
            None => {
                let name = snake(name);
                quote!(#name)
            }
        };
        // The call borrows `cx`, so an argument that needs `cx` itself is computed first.
        let (mut ahead, mut passed) = (Vec::new(), Vec::new());
        for ((parameter, _), argument) in function.parameters.iter().zip(arguments) {
            let (name, code) = (names::argument(parameter), self.expression(argument));
            if is_simple(argument) {
                passed.push(code);
            } else {
                ahead.push(quote!(let #name = #code;));
                passed.push(quote!(#name));
            }
        }
        let call = quote!(cx.#method(#(#passed),*));
        if ahead.is_empty() { call } else { quote!({ #(#ahead)* #call }) }
    }

    fn binary(&self, left: &Expr, operator: &str, right: &Expr) -> TokenStream {
        let right = self.operand(right);
        match (operator, self.expression(left), self.operand(left)) {
            ("and", left, _) => quote!(decide(#left, cx) && #right),
            ("or", left, _) => quote!(decide(#left, cx) || #right),
            (_, _, left) => {
                let operator: TokenStream = operator.parse().expect("the other operators are Rust's own");
                quote!(#left #operator #right)
            }
        }
    }
}

/// Whether it is a bare value, which takes no work to compute.
pub fn is_simple(expr: &Expr) -> bool {
    expr.parts().is_empty() && !matches!(expr, Expr::Token(_) | Expr::Call(..) | Expr::Report { .. })
}
