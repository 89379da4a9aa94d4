//! Keeps the generated files under `docs/` in step with the code that they come from.

use std::path::Path;
use std::{env, fs};

/// Asserts that the file at `path` holds `content`. With `UPDATE_DOCS` set, it writes the file first.
pub(crate) fn assert_current(path: &str, content: &str) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&file, content).unwrap();
    }
    let found = fs::read_to_string(&file).unwrap_or_default();
    assert!(found.lines().eq(content.lines()), "{path} is out of date: run `UPDATE_DOCS=1 cargo test --lib`");
}
