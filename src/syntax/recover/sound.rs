//! Finds the procedures that have no fault. A row of them is one token for the recovery, whose work
//! so depends on the size of the faulty procedures, and hardly on that of the file.

use std::ops::Range;

use pest::Parser;

use crate::source::Span;
use crate::syntax::{Grammar, Rule, offset_of};

/// The sound rows in text order. `known` is one that the parser has read already, or else empty.
///
/// The procedure next to a fault may parse by chance, so a row leaves out the first and the last.
pub(super) fn rows(text: &str, known: Range<usize>) -> Vec<Span> {
    let text = text.to_ascii_lowercase();
    let (mut at, mut rows, mut wasted) = (known.end, vec![known], 0);
    // Each of many nested procedures could be read up to the same fault.
    while wasted <= text.len()
        && let Some(distance) = text[at..].find("procedure")
    {
        at += distance;
        let mut starts = vec![at];
        loop {
            match Grammar::parse(Rule::finished_routine, &text[at..]) {
                Ok(pairs) => at += pairs.as_str().len(),
                Err(error) => break wasted += offset_of(&error) + line_length(&text[at..]),
            }
            starts.push(at);
        }
        match starts[..] {
            [_] => at += "procedure".len(),
            [_, second, .., last, _] => rows.push(second..last),
            _ => {}
        }
    }
    let spans = rows.into_iter().map(|row| Span::new(row.start, row.start + text[row].trim_end().len()));
    // After a row the scanner reads its line anew, which must not be the same long line again and again.
    spans.filter(|row| text[row.range()].contains('\n')).collect()
}

/// pest copies the line of a fault into its error.
fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}
