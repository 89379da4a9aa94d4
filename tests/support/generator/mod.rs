//! Random, valid Pascal- programs of any size, for property tests and benchmarks.
//!
//! The same seed gives the same program. No program draws a default warning, and
//! `fpc -Mobjfpc` accepts them all. Each definition and simple statement has a line of its own.

mod definitions;
mod expressions;
mod scopes;
mod statements;

use fastrand::Rng;

use scopes::Scopes;

/// A program of about `lines` lines, and never fewer than about 15.
pub fn program(seed: u64, lines: usize) -> String {
    let mut generator =
        Generator { rng: Rng::with_seed(seed), scopes: Scopes::standard(), text: String::new(), lines: 0, serial: 0 };
    generator.program(lines);
    generator.text
}

struct Generator {
    rng: Rng,
    scopes: Scopes,
    text: String,
    lines: usize,
    /// Counts up to make names unique.
    serial: usize,
}

impl Generator {
    fn line(&mut self, indent: usize, text: &str) {
        let comment = match self.percent() {
            0..2 => " { note }",
            2 => " { outer { inner } still outer }",
            _ => "",
        };
        self.text.extend([&"  ".repeat(indent), text, comment, "\n"]);
        self.lines += 1;
    }

    /// The word, now and then in other letter case.
    fn spell(&mut self, word: &str) -> String {
        match self.percent() {
            0..3 => word.to_uppercase(),
            3..8 => word[..1].to_uppercase() + &word[1..],
            _ => word.to_owned(),
        }
    }

    fn percent(&mut self) -> u8 {
        self.rng.u8(..100)
    }

    fn chance(&mut self, percent: u8) -> bool {
        self.percent() < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }
}
