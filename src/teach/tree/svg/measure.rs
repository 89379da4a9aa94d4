//! How much room text and cells take. No font is at hand, so these are estimates.

use unicode_width::UnicodeWidthChar;

use crate::teach::tree::{Cell, Look};

pub(super) const NAME_SIZE: f64 = 14.0;
pub(super) const VALUE_SIZE: f64 = 16.0;
pub(super) const FACT_HEIGHT: f64 = 17.0;
/// The height of a cell without facts.
pub(super) const CELL_HEIGHT: f64 = 40.0;
/// The width of a character of a monospaced font, as a part of its size.
const MONOSPACE: f64 = 0.61;

const PADDING: f64 = 6.0;

pub(super) fn height(cell: &Cell) -> f64 {
    CELL_HEIGHT + FACT_HEIGHT * cell.facts.len() as f64
}

pub(super) fn width(cell: &Cell) -> f64 {
    const BOLDER: f64 = 1.07;
    let value = match cell.look {
        Look::Phrase | Look::Faulty | Look::Closed => code_width(&cell.value, VALUE_SIZE),
        _ => text_width(&cell.value, VALUE_SIZE) * BOLDER,
    };
    let small = cell.facts.iter().chain([&cell.name]).map(|line| text_width(line, NAME_SIZE));
    small.fold(value, f64::max) + 2.0 * PADDING
}

pub(super) fn code_width(text: &str, size: f64) -> f64 {
    text.chars().map(|letter| letter.width().unwrap_or(1) as f64).sum::<f64>() * size * MONOSPACE
}

/// For Helvetica and the fonts that share its measures.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let part = |letter: char| match letter {
        'i' | 'j' | 'l' | 'f' | 't' | 'I' | ' ' | '.' | ',' | ':' | ';' | '[' | ']' => 0.28,
        'r' | '(' | ')' | '`' | '-' | '"' => 0.35,
        'm' | 'M' | '%' => 0.89,
        'W' | '@' => 1.0,
        'G' | 'O' | 'Q' => 0.78,
        'w' | 'A'..='Z' => 0.72,
        ' '..='~' => 0.56,
        _ => 1.0,
    };
    text.chars().map(part).sum::<f64>() * size
}
