//! `pascalm scopes`, as a user runs it.

use crate::common::{pascalm, pascalm_on};

const MODELS: [&str; 4] = ["contour", "declaration-table", "meaning-chain", "block-list"];
const HIDING: &str = "docs/lessons/programs/hiding.pas";

const RECORDS: &str = "program P;
type A = record
    tag, a: integer
  end;
  B = record tag: Boolean end; C = record (A, B) c: integer end;
var v: C; tag: integer;
begin
  with v do
    begin a := tag;
    end;
  v.a := tag
end.
";

/// The output with single spaces, so that a test does not depend on the widths of columns.
fn scopes(program: &str, flags: &[&str]) -> String {
    let run = pascalm_on(program, &[&["scopes", "-", "--dialect", "extended"], flags].concat());
    assert!(run.status <= 1, "{run:?}");
    run.stdout.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect()
}

#[track_caller]
fn assert_shows(output: &str, parts: &[&str]) {
    for part in parts {
        assert!(output.contains(part), "no {part:?} in\n{output}");
    }
}

#[test]
fn a_local_integer_hides_a_global_boolean_in_the_meaning_chain() {
    let program =
        "program P; var x: Boolean;\nprocedure Q(a: integer; var b: Boolean); var X: integer;\nbegin end;\nbegin end.";
    assert_shows(
        &scopes(program, &["--model", "meaning-chain", "--at", "2"]),
        &[
            "x object(varobj(3, integer), 2, object(varobj(3, Boolean), 1, none))\n",
            "Q object(procobj, 1, none)\n",
            "a object(valueparamobj(-2, integer), 2, none)\n",
            "b object(varparamobj(-1, Boolean), 2, none)\n",
        ],
    );
    let after = scopes(program, &["--model", "meaning-chain", "--at", "3"]);
    assert_shows(&after, &["x object(varobj(3, Boolean), 1, none)\n", "a none\n"]);
}

#[test]
fn the_list_shows_duplicates_undefined_names_and_other_categories() {
    let program = "program P;\nvar x, x: integer;\ny: x;\nbegin z := 1 end.";
    for model in MODELS {
        let list = scopes(program, &["--model", model]);
        assert_shows(&list, &["2 define x already defined: variable at 2:5\n", "4 look up z not found"]);
        assert_eq!(list.contains("3 look up x variable at 2:5, but of another category"), model == "block-list");
        assert_eq!(list.matches(" open ").count(), list.matches(" close ").count());
    }
    let run = pascalm_on(program, &["scopes", "-"]);
    assert_eq!((run.status, run.stderr.as_str()), (1, "note: the program has errors; `pascalm check` shows them\n"));
}

#[test]
fn a_type_is_defined_at_the_end_of_its_definition() {
    let at = |line| scopes(RECORDS, &["--model", "declaration-table", "--at", line]);
    assert!(at("1").contains("── program") && !at("3").contains("type at 2:6") && at("4").contains("type at 2:6"));
}

#[test]
fn with_inherits_in_the_contour_model_and_copies_in_the_others() {
    assert_shows(
        &scopes(RECORDS, &[]),
        &[
            "8 open with statement at line 8 inherits record C",
            "9 look up tag field at 3:5, but ambiguous",
            "11 look up a in record C field at 3:10",
            "11 look up tag variable at 6:11",
        ],
    );
    assert_shows(&scopes(RECORDS, &["--at", "9"]), &["(inherits record A)", "(inherits record C)"]);
    for model in &MODELS[1..] {
        let list = scopes(RECORDS, &["--model", model]);
        assert_shows(&list, &["copies record C", "9 look up a field at 3:10", "no scopes for record fields"]);
        assert!(!list.contains("in record"), "{list}");
    }
    let table = scopes(RECORDS, &["--model", "declaration-table", "--at", "9"]);
    assert_shows(&table, &["14 8 ── with statement at line 8\n15 tag 13 field at 3:5\n16 a 9 field at 3:10\n17 c 11 "]);
}

#[test]
fn the_body_of_a_forward_procedure_may_repeat_its_parameters_or_not() {
    let program = "program P;\nprocedure Q(a, b: integer); forward;\nprocedure Q(a: integer);\nbegin a := b end;\nbegin a := 1 end.";
    for model in MODELS {
        let list = scopes(program, &["--model", model]);
        assert_shows(&list, &["look up a parameter at 3:13", "look up b parameter at 2:16", "5 look up a not found"]);
    }
}

#[test]
fn only_the_block_list_s_lookups_grow_with_depth() {
    let depth = 2000;
    let (headings, bodies) = ("procedure Q;\n".repeat(depth), "begin g := 1 end;\n".repeat(depth));
    let program = format!("program P; var g: integer;\n{headings}{bodies}begin end.");
    // `g` is found after 2, 3, …, 2001 probes, and `integer` after 2.
    assert_shows(
        &scopes(&program, &["--compare"]),
        &[
            "2002 scopes, 2007 definitions, 2001 lookups\n",
            "contour yes 2001 1 2002 4009\n",
            "declaration-table yes 2001 1 2002 4009\n",
            "meaning-chain yes 2001 1 0 2007\n",
            "block-list yes 2003002 2001 2002 0\n",
            "All four models resolve every name as the analyzer did.\n",
        ],
    );
    let drawing = pascalm_on(&program, &["scopes", "-", "--at", "2001"]).stdout;
    let widths: Vec<usize> =
        drawing.lines().take_while(|line| !line.starts_with('A')).map(|line| line.chars().count()).collect();
    assert!(widths.len() > 2 * depth && widths.iter().all(|&width| width == widths[0] && width < 100));
}

#[test]
fn a_drawing_cannot_command_the_terminal() {
    let program = "program P; var a: array {\x1b[2J} [1..2] of integer;\nbegin end.";
    let drawing = scopes(program, &["--model", "meaning-chain", "--at", "1"]);
    assert!(drawing.contains("varobj(3, array {␛[2J}") && !drawing.contains('\x1b'), "{drawing}");
}

#[test]
fn misuse_is_refused_with_its_cause() {
    let refusals: [(&[&str], &str); 6] = [
        (&[HIDING, "--at", "14"], "there is no line 14: docs/lessons/programs/hiding.pas ends at line 13"),
        (&[HIDING, "--at", "0"], "invalid value '0'"),
        (&[HIDING, "--model", "tree"], "contour, declaration-table, meaning-chain, block-list"),
        (&[HIDING, "--compare", "--at", "3"], "cannot be used with"),
        (&["missing.pas"], "cannot read missing.pas"),
        (&["docs"], "cannot read docs"),
    ];
    for (arguments, cause) in refusals {
        let run = pascalm(&[&["scopes"], arguments].concat());
        assert!(run.status == 2 && run.stdout.is_empty() && run.stderr.contains(cause), "{run:?}");
    }
    let run = pascalm_on(b"\x7fELF\x02\x01\x01\0\0\0\0\0", &["scopes", "-", "--compare"]);
    assert!(run.status == 1 && run.stdout.is_empty() && run.stderr.contains("has no scopes to replay"), "{run:?}");
}
