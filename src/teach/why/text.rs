//! A derivation as a tree of text, from the result back to its causes.

use std::collections::{BTreeSet, VecDeque};
use std::io::{self, Write};

use crate::eval::Event;
use crate::table::Value;
use crate::teach::record::{Link, Record, Step, StepId};
use crate::teach::wrap;

/// Deeper causes are drawn as a tree of their own, so that no line runs off the screen.
const DEEPEST: usize = 16;

pub(crate) fn write(out: &mut impl Write, record: &Record, roots: &[StepId]) -> io::Result<()> {
    let mut writer =
        Writer { record, shown: BTreeSet::new(), trees: roots.iter().copied().collect(), trunk: Vec::new() };
    while let Some(root) = writer.trees.pop_front() {
        writer.explain(out, root, None, "")?;
        if !writer.trees.is_empty() {
            writeln!(out)?;
        }
    }
    Ok(())
}

struct Writer<'r> {
    record: &'r Record,
    /// The steps that are explained already, or have been promised a tree of their own.
    shown: BTreeSet<StepId>,
    /// The roots of the trees that are still to be drawn.
    trees: VecDeque<StepId>,
    /// What each level above draws at the start of a line.
    trunk: Vec<&'static str>,
}

impl Writer<'_> {
    /// `link` is how the step above used this one, and `lead` starts its first line.
    fn explain(&mut self, out: &mut impl Write, id: StepId, link: Option<Link>, lead: &str) -> io::Result<()> {
        let step = &self.record.steps[id];
        let (mut causes, is_new) = (self.record.causes(step), self.shown.insert(id) || link.is_none());
        let mut remark = if is_new { "" } else { ", explained elsewhere" };
        if is_new && self.trunk.len() == DEEPEST && !causes.is_empty() {
            self.trees.push_back(id);
            remark = ", continued below";
        }
        if !remark.is_empty() {
            causes.clear();
        }

        let trunk = self.trunk.concat();
        let margin = format!("{trunk}{}", if causes.is_empty() { "  " } else { "│ " });
        let (line, column) = self.record.position(step);
        wrap::write(out, lead, &margin, &format!("{} [{line}:{column}, step {id}{remark}]", self.claim(step, link)))?;
        if remark.is_empty() && !step.computation.doc.is_empty() {
            wrap::write(out, &margin, &margin, &step.narration())?;
        }
        for (index, cause) in causes.iter().enumerate() {
            let (twig, stem) = if index + 1 == causes.len() { ("└ ", "  ") } else { ("├ ", "│ ") };
            self.trunk.push(stem);
            self.explain(out, cause.step, Some(cause.link), &format!("{trunk}{twig}"))?;
            self.trunk.pop();
        }
        Ok(())
    }

    /// What the step established. Of one with several effects, it is the one that was used.
    fn claim(&self, step: &Step, link: Option<Link>) -> String {
        let record = self.record;
        if let Some(diagnostic) = record.diagnostics(step).next().filter(|_| link.is_none()) {
            return format!("{}[{}]: {}", diagnostic.severity, diagnostic.code, diagnostic.message);
        }
        let is_used = |event: &&Event| match (link, event) {
            (Some(Link::Table(wanted)), Event::Set { property, .. }) => wanted == *property,
            (Some(Link::Environment), Event::Bind { .. } | Event::Unbind(_) | Event::Inherit { .. }) => true,
            (None, Event::Set { .. }) => step.value == Value::Void(()),
            _ => false,
        };
        let node = record.node_words(step.node);
        match record.events(step).iter().find(is_used).and_then(|&event| record.event_words(event)) {
            Some(effect) if record.shape.parent(step.node).is_none() => format!("the standard block {effect}"),
            Some(effect) => format!("{node} {effect}"),
            None => format!("{node}: {} = {}", step.attribute().unwrap_or("check"), record.outcome(step)),
        }
    }
}
