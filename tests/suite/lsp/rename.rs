//! Rename, and each reason to refuse it.

use serde_json::json;

use super::editor::range;
use super::{edited, editor, text};

#[test]
fn the_marked_names_are_renamed_and_no_others() {
    let mut editor = editor();
    let programs = [
        "program P; var «x»: integer; procedure q(x: integer); begin x := 1 end; begin {😀 x}\r\n«|X» := «x» end.",
        "program P; type A = record «f»: integer end; B = record f: A end; var b1: B; begin b1.f.«f|» := 1 end.",
        "program P; type A = record «|f»: integer end; var b: record (A) g: A end; begin with b do «f» := b.«f» end.",
        "program P; type A = record f: integer end; «|B» = A; var x: «B»; y: A; begin end.",
        "program P; type «|A» = record f: integer end; B = «A»; var x: B; y: «A»; begin end.",
        "program «|P»; var p: integer; begin p := 1 end.",
        "program P; var «|read»: integer; begin «read» := 1 end.",
        "program P; var «|NEW»: integer; begin «New» := 1 end.",
        // Hiding a name does no harm where it is not used.
        "program P; var new: integer; procedure q(«|x»: integer); begin «x» := 1 end; begin new := 1 end.",
        "program P; type R = record new: integer end; var «|x»: R; begin «x».new := 1 end.",
        "program P; var «|with»: record f: integer end; begin with «with» do f := 1 end.",
        // These have errors, and the first three are repaired.
        "program P; var x: integer; «|x»: Boolean; begin x := 1 end.",
        "program P; type A = record «|f»: integer end; B = record f: A end; var c: record (A, B) g: A end; begin c.f := c.g end.",
        "program P; type A = integer; B = A; «|B» = A; begin end.",
        "program P; procedure «q»; forward; procedure «|q»; begin end; begin «q» end.",
        "program P; procedure q(«|x»: integer); begin «x» := 1 write(«x») end; begin x := 1 end.",
    ];
    for expected in programs {
        let program = expected.replace(['«', '»'], "");
        let edit = editor.ask_with("rename", &program, json!({ "newName": "new" })).expect(expected);
        let pieces = expected.split(['«', '»']).enumerate();
        let renamed: String = pieces.map(|(index, piece)| if index % 2 == 1 { "new" } else { piece }).collect();
        assert_eq!(edited(&program, &edit), renamed);
    }
}

#[test]
fn a_refusal_gives_its_reason() {
    let mut editor = editor();
    let simple = "program P; var |x: integer; begin end.";
    let cases = [
        (simple, "While", "`While` is a keyword"),
        (simple, "boolean", "`boolean` is a standard name"),
        (simple, "", "is no name"),
        (simple, "2x", "is no name"),
        (simple, "a_b", "is no name"),
        (simple, "a, b", "is no name"),
        ("program P; var x: |integer; begin end.", "y", "`integer` is a standard name"),
        ("program P; |begin end.", "y", "`begin` is a keyword"),
        ("program P; begin { |x } end.", "y", "there is no name here"),
        ("program P; begin |x := 1 end.", "y", "`x` has no known definition"),
        ("program P; var |x: integer;\ny: integer; begin end.", "Y", "`Y` would clash with the definition on line 2"),
        ("program P; var y: integer;\n|x: integer; begin end.", "y", "`y` would clash with the definition on line 1"),
        (
            "program P; type R = record |x,\ny: integer end; begin end.",
            "y",
            "would clash with the definition on line 2",
        ),
        ("program P; type A = integer;\n|B = A; begin end.", "A", "would clash with the definition on line 1"),
        (
            "program P; var |x: integer;\nprocedure q(y: integer);\nbegin x := 1 end; begin end.",
            "y",
            "on line 3, `y` would be captured by the definition on line 2",
        ),
        (
            "program P; var y: integer;\nprocedure q(|x: integer);\nbegin y := 1 end; begin end.",
            "y",
            "`y` would capture the `y` on line 3",
        ),
        ("program P; var |x: integer; begin y := 1 end.", "y", "would capture"),
        ("program P; var y: integer; r: record |x: integer end; begin with r do y := 1 end.", "y", "would capture"),
        ("program P; var |x: integer; r: record y: integer end; begin with r do x := 1 end.", "y", "would be captured"),
        (
            "program P; type A = record y: integer end; var r: record (A) |x: integer end; begin r.y := 1 end.",
            "y",
            "would capture",
        ),
        (
            "program P; type A = record |x: integer end; B = record y: A end; var r: record (A, B) z: A end; begin r.x := 1 end.",
            "y",
            "`y` would be ambiguous on line 1",
        ),
        ("program P; procedure |q; begin end; begin repeat q until true end.", "until", "would be read differently"),
        ("program P; const |n = 1;\ntype T = 1..n; begin end.", "y", "`n` also stands on line 2, where an error hides"),
        ("program P; var |x: integer; begin with what do\nx := 1; what.x := 2 end.", "y", "`x` also stands on line 2"),
    ];
    for (program, new, reason) in cases {
        let error = editor.ask_with("rename", program, json!({ "newName": new })).expect_err(program);
        assert!(error["code"] == -32803 && text(&error["message"]).contains(reason), "{program}\n{error}");
    }
}

#[test]
fn preparing_gives_the_name_or_the_refusal() {
    let mut editor = editor();
    let prepared = editor.ask("prepareRename", "program P; var to|tal: integer; begin end.");
    assert_eq!(prepared, json!({ "range": range((0, 15), (0, 20)), "placeholder": "total" }));
    let error = editor.ask_with("prepareRename", "program P; begin wr|ite(1) end.", json!({})).unwrap_err();
    assert_eq!(error["message"], "`write` is a standard name");
}
