//! A recorded run as one web page, which needs nothing but itself.
//!
//! This side decides what the steps mean and packs them; `script/` only draws what it is given, so
//! neither knows of any particular rule. `script/data.js` describes the format from the other end.

mod catalog;
mod data;
mod faults;
mod pack;
mod program;
mod quiz;
mod routine;
mod selection;
mod steps;

use selection::{Context, Selection};

use super::lines::Lines;
use super::record::{Record, StepId};

/// The most bytes that a page takes.
const MAX_SIZE: usize = 5_000_000;

#[derive(Debug, thiserror::Error)]
#[error("the page would be larger than {} MB", MAX_SIZE / 1_000_000)]
pub(crate) struct TooLarge;

macro_rules! files {
    ($folder:literal, $extension:literal: $($name:literal)*) => {
        [$(include_str!(concat!($folder, "/", $name, ".", $extension))),*]
    };
}

const STYLES: &[&str] = &files!("style", "css": "theme" "bars" "layout" "source" "tree" "step" "names" "why");

/// Each module comes after those that it imports.
const MODULES: &[&str] = &files!("script", "js":
    "data" "dom" "program" "run" "names" "words" "state" "moves" "address" "rows" "source" "routes" "arrows"
    "tree-cards" "tree-layout" "tree" "intro" "quiz" "step" "scopes" "table" "why" "controls" "keys" "main");

/// The page that walks through `walked`, which are the steps on `lines`.
pub(crate) fn page(record: &Record, title: &str, lines: Lines, walked: &[StepId]) -> Result<String, TooLarge> {
    let frame = include_str!("page.html").replace("/* styles */", &STYLES.concat()).replace("/* script */", &script());
    let (before, after) = frame.split_once("/* data */").expect("the frame has a place for the data");
    let contexts = if lines == Lines::ALL { &[Context::Whole][..] } else { &[Context::Whole, Context::Used] };
    let mut pages = contexts.iter().filter_map(|&context| {
        let selection = Selection::new(record, lines, walked, context);
        // A step takes two bytes or so at the very least, so some pages are not worth building.
        (selection.steps.len() < MAX_SIZE / 2).then(|| [before, &data::json(record, title, &selection), after].concat())
    });
    pages.find(|page| page.len() <= MAX_SIZE).ok_or(TooLarge)
}

/// The modules as one. They share its scope, so their imports fall away.
fn script() -> String {
    let mut is_import = false;
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n')).filter(|line| {
        let is_dropped = is_import || line.starts_with("import ");
        is_import = is_dropped && !line.trim_end().ends_with(';');
        !is_dropped
    });
    lines.map(|line| line.strip_prefix("export ").unwrap_or(line)).collect()
}
