//! Hover on names and on expressions.

use serde_json::{Value, json};

use super::editor::Editor;
use super::{editor, marked, text};

const HEAD: &str = "program P; const n = 3; yes = true;
type Row = array [1..n] of Boolean; Line = Row; R = record a: integer; row: Row end;
var i: integer; r1: R; odd: array [0..1] {`*} of R;
procedure p(var v: Row; k: integer); begin end;
";

fn page(editor: &mut Editor, program: &str) -> String {
    text(&editor.ask("hover", program)["contents"]["value"]).to_owned()
}

#[test]
fn a_name_shows_its_declaration_and_properties() {
    let mut editor = editor();
    let cases = [
        ("n = 3", "const n = 3", "Kind: Constant, Type: `integer`, Value: 3"),
        ("yes", "const yes = true", "Kind: Constant, Type: `Boolean`, Value: 1"),
        ("Line", "type Line = Row", "LowerBound: 1, UpperBound: 3, Size: 3"),
        ("Row =", "type Row = array [1..n] of Boolean", "Kind: Type, IndexType: `integer`, ElementType: `Boolean`"),
        ("row:", "row: Row", "Kind: Field, Type: `Row`, Size: 3, Offset: 1"),
        ("r1", "var r1: R", "Kind: Variable, Type: `R`, Level: 1, Size: 4, Offset: 4"),
        ("odd", "var odd: array [0..1] {`*} of R", "Type: `` array [0..1] {`*} of R ``"),
        ("v: Row", "var v: Row", "Kind: VarParameter, Type: `Row`, Level: 2, Size: 1, Offset: -2"),
        ("p(", "procedure p(var v: Row; k: integer)", "Kind: Procedure, Level: 1"),
        ("read", "procedure read(var integer)", "Kind: Procedure, Level: 0"),
    ];
    for (place, declaration, properties) in cases {
        let page = page(&mut editor, &format!("{HEAD}begin read(i) end.").replacen(place, &format!("|{place}"), 1));
        assert!(page.starts_with(&format!("```pascal\n{declaration}\n```")) && page.contains(properties), "{page}");
    }
}

#[test]
fn an_expression_shows_the_rule_that_set_each_type() {
    let mut editor = editor();
    let cases = [
        ("while i |+ 1 do", "«i + 1»", "`integer`, set by `RULE Binary`", "`Boolean`, set by `RULE While`"),
        ("i := r1.row[1|]", "«r1.row[1]»", "`Boolean`, set by `RULE Index`", "`integer`, set by `RULE Assignment`"),
        ("p(r1.r|ow, 1)", "r1.«row»", "`Row`, set by `RULE Selection`", "`Row`, set by `RULE Argument`"),
        ("write(-|7)", "-«7»", "`integer`, set by `RULE Number`", "`integer`, set by `RULE Unary`"),
        ("i| := 1", "«i» :=", "`integer`, set by `RULE Access`", "`NoKey` (any type), set by `SYMBOL Expression`"),
        ("i := |what", "«what»", "`NoKey` (unknown), set by `RULE Access`", "`integer`, set by `RULE Assignment`"),
    ];
    for (statement, range, yields, expected) in cases {
        let program = format!("{HEAD}begin {statement} end.");
        let hover = editor.ask("hover", &program);
        let page = text(&hover["contents"]["value"]);
        assert!(page.contains(&format!("\nType: {yields}")), "{page}");
        assert!(page.contains(&format!("\nExpectedType: {expected}")), "{page}");
        assert!(marked(&program, std::slice::from_ref(&hover)).contains(range), "{hover}");
    }
}

#[test]
fn a_rule_is_quoted_with_its_place_and_comment() {
    let page = page(&mut editor(), "program P; begin while |1 do end.");
    let rules = include_str!("../../../rules/statements.lido");
    let line = rules.lines().position(|line| line.contains("A loop runs while")).unwrap() + 2;
    let quotation = "A loop runs while its condition is true.\n\n```text\nExpression.ExpectedType = BooleanKey";
    assert!(page.contains(&format!("(rules/statements.lido:{line}). {quotation}")), "{page}");
}

#[test]
fn keywords_and_comments_have_no_hover() {
    let mut editor = editor();
    for program in
        ["program P; be|gin end.", "program P; begin { tr|ue } end.", "program P; begin write(1 + { o|ne } 1) end."]
    {
        assert_eq!(editor.ask("hover", program), Value::Null, "{program}");
    }
}

#[test]
fn an_editor_without_markdown_gets_plain_text() {
    let hover = Editor::start(&[], json!({ "capabilities": {} })).ask("hover", "program P; const |n = 3; begin end.");
    let value = "const n = 3\n\nKind: Constant, Type: integer, Value: 3";
    assert_eq!(hover["contents"], json!({ "kind": "plaintext", "value": value }));
}
