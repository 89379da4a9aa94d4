//! Repairs that put in whole pairs of parentheses.

use super::Failure;
use super::repair::{Repair, Slip};
use super::token::{NAME, Token, gap_before, phrase_end, phrase_start};
use crate::source::Span;

pub(super) fn candidates(failure: &Failure) -> impl Iterator<Item = Repair> {
    comparisons(failure).into_iter().chain(arguments(failure))
}

/// The parser stops at the second `<` of `a < b and c < d`, and of `a < b < c`.
fn comparisons(&Failure { tokens, at, .. }: &Failure) -> Option<Repair> {
    if !tokens[at].is_relation() {
        return None;
    }
    let before: Vec<usize> = outermost(tokens, (0..at).rev(), [")", "]"]).collect();
    let after: Vec<usize> = outermost(tokens, at..tokens.len(), ["(", "["]).collect();
    let is_connective = |&index: &usize| matches!(tokens[index].kind, "and" | "or");
    let between = before.iter().position(|&index| tokens[index].is_relation())?;
    if !before[..between].iter().any(is_connective) {
        let is_chain = between > 0 && !tokens[at + 1].is_relation();
        return is_chain.then(|| Repair::new(Slip::ChainedComparisons, tokens, at..at + 1, &["and"], 3));
    }

    let outer: Vec<usize> = before.into_iter().rev().chain(after).collect();
    let mut new = Vec::new();
    for operand in outer.split_inclusive(is_connective) {
        let (start, last) = (operand[0], operand[operand.len() - 1]);
        let end = if is_connective(&last) { last } else { last + 1 };
        if operand.iter().any(|&index| tokens[index].is_relation()) {
            new.extend(enclosed(tokens, start, end));
        } else {
            new.extend(&tokens[start..end]);
        }
        new.extend(&tokens[end..last + 1]);
    }
    Some(Repair { slip: Slip::BareComparisons, old: outer[0]..outer[outer.len() - 1] + 1, new, cost: 1 })
}

/// Walks to the edge of an expression, and yields the indices that are not inside its brackets.
/// `entering` are the brackets that lead inwards in the direction of the walk.
fn outermost(tokens: &[Token], walk: impl Iterator<Item = usize>, entering: [&str; 2]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    let outside = walk.map_while(move |index| {
        let token = tokens[index];
        let was_outside = depth == 0;
        match token.kind {
            kind if entering.contains(&kind) => depth += 1,
            "(" | ")" | "[" | "]" => depth = depth.checked_sub(1)?,
            "," if was_outside => return None,
            ":=" | "if" | "while" | "until" => return None,
            _ if token.parts_phrases() => return None,
            _ => {}
        }
        Some((was_outside || depth == 0).then_some(index))
    });
    outside.flatten()
}

/// `write x + 1`
fn arguments(&Failure { text, tokens, vocabulary, at, .. }: &Failure) -> Option<Repair> {
    let name = tokens[phrase_start(tokens, at)];
    let is_call =
        phrase_start(tokens, at) + 1 == at && name.kind == NAME && vocabulary.roles(name.text(text)).is_procedure;
    let length = tokens[at..phrase_end(tokens, at)].iter().take_while(|token| !token.starts_line()).count();
    let new = (is_call && length > 0).then(|| enclosed(tokens, at, at + length).collect())?;
    Some(Repair { slip: Slip::BareArguments, old: at..at + length, new, cost: 2 })
}

fn enclosed(tokens: &[Token], start: usize, end: usize) -> impl Iterator<Item = Token> {
    let open = Token::standing_for("(", Span::at(tokens[start].span.start as usize));
    let close = Token::standing_for(")", gap_before(tokens, end));
    [open].into_iter().chain(tokens[start..end].iter().copied()).chain([close])
}
