//! A progress bar that appears only on a terminal, and only once a run has proved to be long.

use std::cell::{Cell, OnceCell};
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(500);

pub(super) struct Progress {
    total: u64,
    done: Cell<u64>,
    /// When the bar is due, if ever.
    due: Option<Instant>,
    bar: OnceCell<ProgressBar>,
}

impl Progress {
    pub(super) fn new(total: usize, is_welcome: bool) -> Self {
        let due = (is_welcome && total > 1 && io::stderr().is_terminal()).then(|| Instant::now() + PATIENCE);
        Self { total: total as u64, done: Cell::new(0), due, bar: OnceCell::new() }
    }

    /// Counts one more file as done.
    pub(super) fn advance(&self) {
        self.done.update(|done| done + 1);
        if self.due.is_some_and(|due| Instant::now() >= due) {
            let style = || ProgressStyle::with_template("checking {wide_bar} {pos}/{len}").expect("a valid template");
            self.bar.get_or_init(|| ProgressBar::new(self.total).with_style(style())).set_position(self.done.get());
        }
    }

    /// Takes the bar off the screen while `write` uses it.
    pub(super) fn suspend<R>(&self, write: impl FnOnce() -> R) -> R {
        match self.bar.get() {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    pub(super) fn clear(&self) {
        if let Some(bar) = self.bar.get() {
            bar.finish_and_clear();
        }
    }
}
