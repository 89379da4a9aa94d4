//! Writes the evaluator as Rust.
//!
//! The generated code takes these from the module that includes it: `Context`, `Observer`, `NodeId`,
//! `NodeMap`, `Int`, `Value`, `Message`, `Level`, `Property`, and each declared `TYPE` and `CONST`.

mod clashes;
mod expression;
mod names;
mod storage;
mod tables;
mod visits;

use proc_macro2::TokenStream;
use quote::quote;

use super::error::Result;
use super::grammar::{Grammar, RuleId};
use super::order::Plan;

/// The generated code, in the parts that different modules include.
pub struct Code {
    /// The `Production` of each tree node.
    pub productions: String,
    /// The enumerations and properties of the definition table.
    pub properties: String,
    /// The messages and the visit functions.
    pub evaluator: String,
}

const HEADER: &str = "// Generated from the specification by pascalm. Edit the rules, not this.\n\n";

impl Code {
    /// All the parts as one file.
    pub fn joined(&self) -> String {
        let parts = [&self.evaluator, &self.productions, &self.properties];
        format!("{HEADER}{}", parts.map(|part| part.trim_start_matches(HEADER)).concat())
    }
}

pub fn emit(grammar: &Grammar, plan: &Plan) -> Result<Code> {
    clashes::check(grammar)?;
    let (messages, visits) = (tables::messages(grammar), visits::evaluator(grammar, plan));
    Ok(Code {
        productions: format(tables::productions(grammar)),
        properties: format(tables::properties(grammar)),
        evaluator: format(quote!(#visits #messages)),
    })
}

/// The part of the evaluator that belongs to these rules.
pub fn functions_of(grammar: &Grammar, plan: &Plan, rules: &[RuleId]) -> Result<String> {
    clashes::check(grammar)?;
    Ok(format(visits::functions_of(grammar, plan, rules)))
}

/// Tokens cannot hold a comment, so one travels as a macro call until the code is text.
fn comment(text: &str) -> TokenStream {
    let lines = text.lines().map(|line| format!(" COMMENT {line}"));
    quote!(#(#[doc = #lines])* COMMENTED!();)
}

fn format(code: TokenStream) -> String {
    let file = syn::parse2(code).expect("the emitter writes valid Rust");
    let text = prettyplease::unparse(&file);
    let mut formatted = HEADER.to_owned();
    for line in text.lines().filter(|line| line.trim() != "COMMENTED!();") {
        formatted += &line.replacen("/// COMMENT", "//", 1);
        formatted += if matches!(line, "}" | "    }" | "};") { "\n\n" } else { "\n" };
    }
    formatted
}
