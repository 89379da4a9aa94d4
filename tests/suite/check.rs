//! `pascalm check`: its inputs, flags and exit status.

use crate::common::pascalm_on;

#[test]
fn a_pdf_is_named_as_such() {
    let run = pascalm_on("%PDF-1.7", &["check", "--format", "short", "-"]);
    assert!(run.stdout.starts_with("<stdin>:1:1: error[invalid-character]: this file is a PDF"));
    assert_eq!(run.status, 1);
}
