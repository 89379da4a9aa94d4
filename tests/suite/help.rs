//! What pascalm says about itself: `--help`, `explain` and `completions`.

use crate::common::pascalm;

/// The first word of each indented line under `heading`.
fn listed<'a>(text: &'a str, heading: &str) -> Vec<&'a str> {
    let lines = text.lines().skip_while(|line| *line != heading).skip(1).take_while(|line| !line.is_empty());
    let words: Vec<_> = lines.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(!words.is_empty(), "{text}");
    words
}

#[test]
fn the_help_of_every_command_has_an_example() {
    let overview = pascalm(&["--help"]).stdout;
    for command in listed(&overview, "Commands:").into_iter().filter(|command| *command != "help") {
        let help = pascalm(&[command, "--help"]).stdout;
        let examples = help.split_once("\nExample").map_or("", |(_, examples)| examples);
        assert!(examples.contains(&format!("pascalm {command}")), "{help}");
    }
}

#[test]
fn a_path_in_place_of_a_command_is_pointed_to_check() {
    let run = pascalm(&["sort.pas"]);
    assert!(run.status == 2 && run.stderr.contains("'pascalm check sort.pas'"), "{run:?}");
}

#[test]
fn every_listed_code_is_explained() {
    let list = pascalm(&["explain"]).stdout;
    assert!(listed(&list, "Warnings:").contains(&"unused-name"));
    for code in [listed(&list, "Errors:"), listed(&list, "Warnings:")].concat() {
        let run = pascalm(&["explain", code]);
        assert!(run.status == 0 && run.stdout.starts_with(code) && !run.stdout.contains("```"), "{run:?}");
    }
}

#[test]
fn a_code_may_be_pasted_and_a_misspelt_one_gets_a_guess() {
    assert!(pascalm(&["explain", "error[Type_Mismatch]:"]).stdout.starts_with("type-mismatch: "));
    let run = pascalm(&["explain", "undefind-name"]);
    assert!(run.status == 2 && run.stderr.contains("Did you mean `undefined-name`?"), "{run:?}");
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(pascalm(&["completions", shell]).stdout.contains("deny-warnings"), "{shell}");
    }
}
