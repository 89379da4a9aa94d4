//! Words a syntax error in a specification.

use std::sync::Arc;

use pest::error::{ErrorVariant, InputLocation};

use super::Rule;
use crate::spec::error::{Error, Place};

pub fn explain(file: &Arc<str>, text: &str, error: &pest::error::Error<Rule>) -> Error {
    let (InputLocation::Pos(mut offset) | InputLocation::Span((mut offset, _))) = error.location;
    let message = match &error.variant {
        ErrorVariant::CustomError { .. } => "this is nested too deeply".to_owned(),
        // A missing `;` belongs after what it ends, which is often on an earlier line.
        ErrorVariant::ParsingError { positives, .. } if positives.contains(&Rule::semicolon) => {
            let found = found(&text[offset..]);
            offset = text[..offset].trim_end().len();
            format!("expected `;` before {found}")
        }
        ErrorVariant::ParsingError { positives, .. } => {
            let mut expected: Vec<String> = positives.iter().map(|&rule| describe(rule)).collect();
            expected.sort();
            expected.dedup();
            if positives.contains(&Rule::expression) || positives.contains(&Rule::negate) {
                expected = vec![describe(Rule::expression)];
            }
            format!("expected {}, found {}", expected.join(" or "), found(&text[offset..]))
        }
    };
    let (line, column) = pest::Position::new(text, offset).map_or((1, 1), |at| at.line_col());
    Place { file: file.clone(), line, column }.error(message)
}

fn found(rest: &str) -> String {
    let word = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    match rest.chars().next() {
        None => "the end of the file".to_owned(),
        Some(first) if word.is_empty() => format!("`{}`", first.escape_debug()),
        Some(_) => format!("`{word}`"),
    }
}

fn describe(rule: Rule) -> String {
    let words = match rule {
        Rule::colon => "`:`",
        Rule::comma => "`,`",
        Rule::dot => "`.`",
        Rule::open | Rule::parameters => "`(`",
        Rule::close => "`)`",
        Rule::close_brace => "`}`",
        Rule::derives => "`::=`",
        Rule::equals | Rule::accumulates => "`=`",
        Rule::listof => "`LISTOF`",
        Rule::THEN => "`then`",
        Rule::ELSE => "`else`",
        Rule::AT => "`at`",
        Rule::name | Rule::names | Rule::parameter | Rule::variant | Rule::production => "a name",
        Rule::attribute | Rule::remote | Rule::remotes | Rule::occurrence => "an attribute",
        Rule::string => "a string",
        Rule::number => "a number",
        Rule::literal => "a quoted token",
        Rule::computation => "a computation",
        Rule::expression | Rule::call => "an expression",
        Rule::or | Rule::and | Rule::relation | Rule::sum | Rule::product | Rule::IN => "an operator",
        Rule::COMPUTE | Rule::END | Rule::INHERITS | Rule::WITH | Rule::DEPENDS_ON => {
            return format!("`{rule:?}`");
        }
        _ => "a declaration",
    };
    words.to_owned()
}
