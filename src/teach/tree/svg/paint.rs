//! The SVG elements for branches, arrows and cells.
//!
//! Styles are plain attributes, since programs that make slides read those more reliably than CSS.

use std::io::{self, Write};

use super::measure::{CELL_HEIGHT, FACT_HEIGHT, NAME_SIZE, VALUE_SIZE};
use super::scene::{HEAD, Point, Rect, Scene};
use crate::teach::tree::style::{BRANCH, FAINT_INK, FAULT, INK, escaped};
use crate::teach::tree::{Cell, Flow, Look};

pub(super) const SANS: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";
pub(super) const CODE: &str = "Menlo, Consolas, 'DejaVu Sans Mono', monospace";

/// Each kind of flow has a line and a head of its own, so that it can be told without colour.
fn stroke(flow: Flow) -> (&'static str, &'static str) {
    match flow {
        Flow::Inherited => (r#"stroke-width="2" stroke-dasharray="7 4""#, r#"d="M1 -4.5L9 0L1 4.5Z" fill="white""#),
        Flow::Synthesized => (r#"stroke-width="2""#, r#"d="M0 -4L9 0L0 4Z""#),
        Flow::Chain => (r#"stroke-width="4""#, r#"d="M-1 -5L4 0L-1 5M4 -5L9 0L4 5" fill="none""#),
        Flow::Table => {
            (r#"stroke-width="2.2" stroke-dasharray="0.1 4.5" stroke-linecap="round""#, r#"d="M0 -4L9 0L0 4L3 0Z""#)
        }
    }
}

pub(super) fn arrowheads(out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "<defs>")?;
    for flow in Flow::ALL {
        let (name, colour, head) = (flow.name(), flow.colour(), stroke(flow).1);
        let size = format!(r#"viewBox="-3 -7 {0} 14" markerWidth="{0}" markerHeight="14""#, HEAD + 4.0);
        write!(out, r#"<marker id="{name}" {size} markerUnits="userSpaceOnUse" orient="auto">"#)?;
        writeln!(out, r#"<g fill="{colour}" stroke="{colour}" stroke-width="1.5"><path {head}/></g></marker>"#)?;
    }
    writeln!(out, "</defs>")
}

pub(super) fn tree(out: &mut impl Write, scene: &Scene) -> io::Result<()> {
    let picture = &scene.picture;
    writeln!(out, r#"<g fill="none" stroke="{BRANCH}" stroke-width="4" stroke-linejoin="round">"#)?;
    for branch in &scene.branches {
        writeln!(out, r#"<polyline points="{}"/>"#, branch.map(point).join(" "))?;
    }
    writeln!(out, "</g>")?;
    picture.arrows.iter().zip(&scene.arrows).try_for_each(|(it, curve)| arrow(out, it.flow, curve))?;
    picture.cells.iter().zip(&scene.cells).try_for_each(|(it, &rect)| cell(out, it, rect))
}

pub(super) fn arrow(out: &mut impl Write, flow: Flow, curve: &[Point]) -> io::Result<()> {
    let rest: Vec<String> = curve[1..].iter().copied().map(point).collect();
    let path = format!(r#"d="M{}C{}" fill="none""#, point(curve[0]), rest.join(" "));
    writeln!(
        out,
        r#"<path {path} stroke="{}" {} marker-end="url(#{})"/>"#,
        flow.colour(),
        stroke(flow).0,
        flow.name()
    )?;
    if flow == Flow::Chain {
        // A white core makes a double line of it.
        writeln!(out, r#"<path {path} stroke="white" stroke-width="1.4"/>"#)?;
    }
    Ok(())
}

pub(super) fn frame(out: &mut impl Write, look: Look, rect: Rect) -> io::Result<()> {
    let ((fill, border), Rect { left, top, width, height }) = (look.colours(), rect);
    let shape = match look {
        Look::Phrase => r#" rx="10" stroke-width="1.5""#,
        Look::Faulty => r#" rx="10" stroke-width="3""#,
        Look::Closed => r#" rx="10" stroke-dasharray="4 3""#,
        Look::Elsewhere => r#" stroke-dasharray="4 3""#,
        Look::Report => r#" stroke-width="3""#,
        Look::Attribute(_) | Look::Entry => "",
    };
    let place = format!(r#"x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}""#);
    writeln!(out, r#"<rect {place} fill="{fill}" stroke="{border}"{shape}/>"#)
}

fn cell(out: &mut impl Write, cell: &Cell, rect: Rect) -> io::Result<()> {
    let tooltip: Vec<String> = cell.tooltip.lines().map(escaped).collect();
    writeln!(out, r#"<g text-anchor="middle" font-size="{NAME_SIZE}"><title>{}</title>"#, tooltip.join("\n"))?;
    frame(out, cell.look, rect)?;
    let font = match cell.look {
        Look::Phrase | Look::Faulty | Look::Closed => format!(r#" font-family="{CODE}""#),
        _ => String::new(),
    };
    let (faint, ink) = if cell.look == Look::Report { (FAULT, FAULT) } else { (FAINT_INK, INK) };
    let mut line = |down: f64, style: &str, text: &str| {
        let (x, y) = (rect.left + rect.width / 2.0, rect.top + down);
        writeln!(out, r#"<text x="{x:.1}" y="{y:.1}"{style}>{}</text>"#, escaped(text))
    };
    line(16.0, &format!(r#" fill="{faint}""#), &cell.name)?;
    line(33.0, &format!(r#" fill="{ink}" font-size="{VALUE_SIZE}" font-weight="bold"{font}"#), &cell.value)?;
    for (index, fact) in cell.facts.iter().enumerate() {
        line(CELL_HEIGHT + 11.0 + FACT_HEIGHT * index as f64, "", fact)?;
    }
    writeln!(out, "</g>")
}

fn point((x, y): Point) -> String {
    format!("{x:.1},{y:.1}")
}
