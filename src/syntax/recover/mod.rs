//! Turns a text that the grammar refuses into the nearest one that it accepts, with one message for
//! each slip. `docs/recovery.md` describes the method.

mod candidates;
mod characters;
mod comments;
mod explain;
mod layout;
mod outline;
mod parentheses;
mod probe;
mod rebuild;
mod repair;
mod resume;
mod scan;
mod search;
mod token;
mod typing;
mod vocabulary;

use super::{Damage, Parsed, Refusal, habits, pieces, too_deep};
use crate::diagnostics::Diagnostic;
use crate::source::Span;
use outline::{Outlines, Place};
use probe::{GiveUp, Prober};
use rebuild::Repaired;
use repair::{CLASSIC, Repair, Slip};
use search::Choice;
pub(crate) use token::Token;
use token::{NAME, gap_before, kind_at, kind_before, phrase_end, phrase_start};
pub(crate) use typing::{ending, tokens};
use vocabulary::Vocabulary;

/// The most syntax errors that are reported for one file. Habits of full Pascal are not counted.
const MAX_ERRORS: usize = 100;

/// How many tokens are parsed at a time on the way to the next failure.
const STRIDE: usize = 512;

/// A token at which the parser stops, with all that is needed to choose a repair.
#[derive(Clone, Copy)]
struct Failure<'r> {
    at: usize,
    text: &'r str,
    tokens: &'r [Token],
    outlines: &'r Outlines,
    vocabulary: &'r Vocabulary,
    prober: &'r Prober,
}

struct Recovery<'t> {
    scan: scan::Scan<'t>,
    outlines: Outlines,
    vocabulary: Vocabulary,
    prober: Prober,
    damage: Damage,
    /// The text from the latest doubtful repair to the end of its phrase or line.
    doubtful: Option<Span>,
    keywords_as_names: Vec<token::Kind>,
}

pub(super) fn recover(text: &str) -> Parsed {
    let mut recovery = Recovery::new(text);
    if recovery.scan.tokens.len() == 1 {
        return recovery.without_program();
    }
    match recovery.repair_all() {
        Ok(()) => recovery.finish(),
        Err(reason) => recovery.give_up(reason),
    }
}

impl<'t> Recovery<'t> {
    fn new(text: &'t str) -> Self {
        let mut scan = scan::scan(text);
        Self {
            outlines: Outlines::default(),
            vocabulary: Vocabulary::of(text, &scan.tokens),
            prober: Prober::for_tokens(scan.tokens.len()),
            damage: Damage { lost_names: std::mem::take(&mut scan.lost_names), ..Damage::default() },
            doubtful: None,
            keywords_as_names: Vec::new(),
            scan,
        }
    }

    fn repair_all(&mut self) -> Result<(), GiveUp> {
        while let Some(at) = self.next_failure()? {
            let reported_before =
                |fault: &&Diagnostic| counts(fault) && fault.span.start <= self.scan.tokens[at].span.start;
            if self.scan.errors >= MAX_ERRORS
                && self.scan.diagnostics.iter().filter(reported_before).count() >= MAX_ERRORS
            {
                return Err(GiveUp::TooManyErrors);
            }
            let failure = self.failure(at)?;
            let choice = search::choose(&failure)?;
            if !self.is_echo(at, &choice.repair) {
                let diagnostic = explain::explain(&failure, &choice);
                self.scan.error(diagnostic);
            }
            self.apply(choice);
        }
        if self.scan.errors > MAX_ERRORS { Err(GiveUp::TooManyErrors) } else { Ok(()) }
    }

    fn failure(&self, at: usize) -> Result<Failure<'_>, GiveUp> {
        let Self { scan, outlines, vocabulary, prober, .. } = self;
        // Choosing and applying a repair reads and moves tokens, besides parsing them.
        prober.spend(scan.tokens.len() / 16)?;
        Ok(Failure { at, text: scan.text, tokens: &scan.tokens, outlines, vocabulary, prober })
    }

    /// Reads on to the next token that the grammar refuses.
    fn next_failure(&mut self) -> Result<Option<usize>, GiveUp> {
        while self.outlines.len() < self.scan.tokens.len() {
            let start = self.outlines.len();
            let outline = self.outlines.before(start);
            // A long outline is parsed again in each stride, so the strides grow with it.
            let stride = &self.scan.tokens[start..(start + STRIDE + outline.len()).min(self.scan.tokens.len())];
            let accepted = self.prober.accepted(&outline, stride.iter().map(|token| token.kind))?;
            for token in &stride[..accepted] {
                self.outlines.push(token.kind, &self.prober)?;
            }
            if accepted < stride.len() {
                return Ok(Some(start + accepted));
            }
        }
        Ok(None)
    }

    /// Whether the failure at `at` comes from a fault that has been reported.
    fn is_echo(&self, at: usize, repair: &Repair) -> bool {
        let tokens = &self.scan.tokens;
        let is_last = at + 1 == tokens.len();
        let end = if is_last { self.scan.text.len() as u32 } else { tokens[at].span.end };
        let around = Span { start: gap_before(tokens, at).start, end };
        let is_beside = |fault: &Span| fault.start <= around.end && around.start <= fault.end;
        self.scan.unreadable.iter().any(is_beside)
            || self.doubtful.is_some_and(|phrase| phrase.contains(tokens[at].span))
            || repair.slip == Slip::KeywordAsName && self.keywords_as_names.contains(&tokens[repair.old.start].kind)
    }

    fn apply(&mut self, Choice { repair, is_certain }: Choice) {
        let start = repair.old.start;
        let is_harmless = matches!(repair.slip, Slip::LostBegin(_) | Slip::LostEnd(_) | Slip::TextAfterProgram)
            || repair.kinds().eq([";"]) && self.scan.tokens[repair.old.end].starts_line()
            || is_certain
                && repair.cost <= CLASSIC
                && !repair.new.iter().any(|token| token.is_made_up)
                && repair.slip != Slip::ChainedComparisons;
        match repair.slip {
            Slip::KeywordAsName => self.keywords_as_names.push(self.scan.tokens[start].kind),
            Slip::TextAfterProgram => {
                let end = self.scan.tokens[start].span.start;
                self.scan.diagnostics.retain(|diagnostic| diagnostic.span.start <= end);
                self.scan.errors = self.scan.diagnostics.iter().filter(|fault| counts(fault)).count();
            }
            _ => {}
        }
        if !is_harmless {
            self.note_damage(&repair);
        }
        self.scan.tokens.splice(repair.old, repair.new);
        self.outlines.truncate(start);
    }

    /// A repair that is only a guess must cause no message about names or types.
    fn note_damage(&mut self, repair: &Repair) {
        let (tokens, old) = (&mut self.scan.tokens, repair.old.clone());
        let start = phrase_start(tokens, old.start);
        // A phrase that the repair finishes does not run on into the next line.
        let is_finished = repair.new.last().is_some_and(|last| last.parts_phrases()) && tokens[old.end].starts_line();
        let end = if is_finished { old.end } else { phrase_end(tokens, old.end) };
        let phrase = tokens[start].span.to(gap_before(tokens, end.max(start + 1)));
        let phrase = if start == end { gap_before(tokens, start) } else { phrase };
        self.damage.spans.push(phrase);
        let line_end = old.end + tokens[old.end..end].iter().take_while(|token| !token.starts_line()).count();
        let line_end = line_end + usize::from(!tokens[line_end].starts_line());
        self.doubtful = Some(gap_before(tokens, old.start).to(gap_before(tokens, line_end)));

        let place = Place::after(&self.outlines.before(old.start));
        let lost = if place == Place::Statements { old.clone() } else { start..end };
        let is_lost = |token: &&Token| token.is_name() && !token.span.is_empty();
        self.damage.lost_names.extend(tokens[lost].iter().filter(is_lost).map(|token| token.span));
        if place == Place::Statements {
            return;
        }

        // A definition may have lost its name, unless a comment shows that it was taken out on purpose.
        let gap = gap_before(tokens, old.start).to(Span::at(tokens[old.start].span.start as usize));
        let is_commented_out = self.scan.text[gap.range()].trim_end_matches([' ', '\t']).ends_with('}');
        let is_place_of_name = matches!(kind_before(tokens, old.start), "," | "(" | "procedure") || start == old.start;
        let lacks_name = repair.kinds().next() == Some(NAME)
            || matches!(tokens[old.start].kind, "," | ":")
            || kind_at(tokens, old.end) == ":";
        if lacks_name && (is_place_of_name || tokens[old.start].kind == ",") && !is_commented_out {
            self.damage.nameless.push(phrase);
        }
        // With doubtful parameters, the calls of a procedure cannot be checked.
        if place == Place::Parameters
            && let Some(heading) = tokens[..old.start].iter().rposition(|token| token.kind == "procedure")
        {
            self.damage.lost_names.push(tokens[heading + 1].span);
            tokens[heading + 1].is_made_up = true;
        }
    }

    fn finish(self) -> Parsed {
        let repaired = Repaired::new(&self.scan.tokens);
        let lowered = match pieces::parse(&repaired.text) {
            Ok(lowered) => lowered,
            Err(Refusal::TooDeep(span)) => {
                let mut diagnostics = self.scan.diagnostics;
                diagnostics.push(too_deep(repaired.original(span)));
                return Parsed::without_tree(diagnostics);
            }
            Err(Refusal::Syntax) => return self.give_up(GiveUp::TooMuchWork),
        };
        let (mut tree, mut diagnostics) = (lowered.tree, self.scan.diagnostics);
        tree.map_spans(|span| repaired.original_of_node(span));
        for (rule, span) in lowered.habits {
            let span = repaired.original(span);
            // A repair may have made the construct by chance.
            if !span.is_empty() && !self.damage.touches(Span::at(span.start as usize)) {
                diagnostics.push(habits::diagnose(self.scan.text, rule, span));
            }
        }
        Parsed { tree: Some(tree), diagnostics, damage: self.damage }
    }

    fn without_program(self) -> Parsed {
        let (text, mut diagnostics) = (self.scan.text, self.scan.diagnostics);
        diagnostics.retain(counts);
        if diagnostics.is_empty() {
            let message = if text.trim().is_empty() {
                "this file is empty"
            } else {
                "this file holds only comments, and no program"
            };
            let help = "the smallest program is `program Example; begin end.`";
            diagnostics.push(Diagnostic::error("syntax-error", Span::at(0), message).help(help));
        }
        Parsed::without_tree(diagnostics)
    }

    fn give_up(self, reason: GiveUp) -> Parsed {
        let (tokens, mut diagnostics) = (self.scan.tokens, self.scan.diagnostics);
        let mut span = tokens[self.outlines.len().min(tokens.len() - 1)].span;
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        if let Some(excess) = diagnostics.iter().filter(|fault| counts(fault)).nth(MAX_ERRORS) {
            span = excess.span;
        }
        diagnostics.retain(|diagnostic| diagnostic.span.start < span.start);
        let stop = |message: String| {
            Diagnostic::error("limit-exceeded", span, message)
                .label("the check stops here")
                .help("correct the program up to here, and check it again")
        };
        diagnostics.push(match reason {
            GiveUp::TooDeep => too_deep(span),
            GiveUp::TooManyErrors => stop(format!("this file has more than {MAX_ERRORS} syntax errors")),
            GiveUp::TooMuchWork => stop("the syntax here is wrong, and too tangled to find a way past it".to_owned()),
        });
        Parsed::without_tree(diagnostics)
    }
}

/// Whether a diagnostic counts towards [`MAX_ERRORS`].
fn counts(diagnostic: &Diagnostic) -> bool {
    diagnostic.code != "not-pascal-minus"
}
