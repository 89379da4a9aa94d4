//! The words for each classic slip and habit.

use std::fmt::Write;

use super::{diagnostics, edited};

const VARIABLES: &str = "type Row = array [1..9] of integer; var a: Row; i: integer; b: Boolean;";

/// Puts each slip into a program whose last statement has a type error, and lists what else is reported.
fn messages(slips: &str, surround: impl Fn(&str) -> String) -> String {
    let mut list = String::new();
    for slip in slips.lines() {
        let program = format!("program P;\n{}\n  if 1 then\nend.", surround(&slip.replace("\\n", "\n")));
        let mut found = diagnostics(&program);
        found.retain(|it| !it.message.starts_with("the condition of `if` must be"));
        assert_eq!(found.len() + 1, diagnostics(&program).len(), "the check did not go on after {slip}");

        writeln!(list, "{slip}").unwrap();
        for diagnostic in &found {
            writeln!(list, "    {}: {}", diagnostic.code, diagnostic.message).unwrap();
            diagnostic.help.iter().for_each(|help| writeln!(list, "    help: {help}").unwrap());
            if !diagnostic.edits.is_empty() {
                let repaired = edited(&program, diagnostic);
                assert_eq!(diagnostics(&repaired).len(), found.len(), "the edit does not help:\n{repaired}");
            }
        }
    }
    list
}

#[test]
fn among_statements() {
    let slips = include_str!("../../cases/statement-slips.txt");
    insta::assert_snapshot!(messages(slips, |slip| format!("{VARIABLES}\nbegin\n  {};", slip.replace('\n', "\n  "))));
}

#[test]
fn among_definitions() {
    let slips = include_str!("../../cases/definition-slips.txt");
    insta::assert_snapshot!(messages(slips, |slip| format!("{slip}\nbegin")));
}
