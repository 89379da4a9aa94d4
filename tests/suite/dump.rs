//! `pascalm dump`.

use serde_json::{Value, json};

use crate::common::{pascalm, pascalm_on};

fn dump(program: &str, flags: &[&str]) -> (Value, i32) {
    let run = pascalm_on(program, &[&["dump", "-"], flags].concat());
    (serde_json::from_str(&run.stdout).unwrap(), run.status)
}

fn named<'a>(dump: &'a Value, name: &str) -> &'a Value {
    dump["definitions"].as_array().unwrap().iter().find(|definition| definition["name"] == name).unwrap()
}

#[test]
fn a_variable_has_its_scope_places_and_properties() {
    let (dump, status) = dump("program P;\nvar x: integer;\nbegin X := x end.", &[]);
    assert_eq!((status, json!([dump["version"], dump["program"], dump["diagnostics"]])), (0, json!([1, "P", []])));
    assert_eq!(
        dump["scopes"][1],
        json!({ "id": 1, "kind": "program", "parent": 0, "inherits": [], "owner": null, "bindings": { "x": 8 } })
    );
    assert_eq!(
        dump["definitions"][8],
        json!({
            "key": 8, "name": "x", "scope": 1,
            "defined_at": { "line": 2, "column": 5 },
            "uses": [{ "line": 3, "column": 7 }, { "line": 3, "column": 12 }],
            "properties": { "Kind": "Variable", "Type": 0, "Level": 1, "Offset": 3, "Size": 1 },
        })
    );
    assert_eq!(named(&dump, "integer")["defined_at"], Value::Null);
}

#[test]
fn a_procedure_owns_a_scope_and_lists_its_parameters() {
    let (dump, _) = dump("program P; procedure Q(a: integer; var b: Boolean); begin end; begin end.", &[]);
    let [q, a, b] = ["Q", "a", "b"].map(|name| named(&dump, name));
    assert_eq!(q["properties"]["Formals"], json!([a["key"], b["key"]]));
    assert_eq!([&a["properties"]["Offset"], &b["properties"]["Offset"]], [-2, -1]);
    assert_eq!(dump["scopes"][2]["owner"], q["key"]);
}

#[test]
fn aliases_share_a_key_and_extensions_inherit() {
    let program = "program P; type A = record f: integer end; B = A; C = record (B) g: integer end; begin end.";
    let (dump, _) = dump(program, &["--dialect=extended"]);
    assert_eq!(dump["scopes"][1]["bindings"]["B"], named(&dump, "A")["key"]);
    assert_eq!(dump["scopes"][3]["inherits"], json!([named(&dump, "f")["scope"]]));
}

#[test]
fn a_faulty_program_is_dumped_without_what_is_unknown() {
    let (faulty, status) = dump("program P; var x: Unknown; begin end.", &[]);
    assert_eq!((status, &faulty["diagnostics"][0]["code"]), (1, &json!("undefined-name")));
    assert_eq!(named(&faulty, "x")["properties"].get("Type"), None);

    let (nothing, status) = dump("%PDF-1.7", &[]);
    assert_eq!((status, &nothing["program"], &nothing["definitions"]), (1, &Value::Null, &json!([])));
}

#[test]
fn every_example_is_dumped_alike_twice_with_the_status_of_check() {
    for name in ["sort", "sieve", "queens", "stack", "mistakes", "extended"] {
        let path = format!("examples/{name}.pas");
        let status = pascalm(&["check", &path]).status;
        for format in ["json", "text"] {
            let [first, second] = [(); 2].map(|()| pascalm(&["dump", "--format", format, &path]));
            assert_eq!((first.status, &first.stdout), (status, &second.stdout), "{path}");
        }
    }
}

#[test]
fn a_folder_is_refused() {
    let run = pascalm(&["dump", "examples"]);
    assert_eq!((run.status, &*run.stdout), (2, ""));
    assert_eq!(run.stderr, "error: cannot read examples: it is a folder, not a file\n");
}

#[test]
fn a_record_with_several_bases_counts_each_field_once() {
    let mut rng = fastrand::Rng::with_seed(1);
    // Record `n` adds `n + 1` words. A set of records is a number with their bits.
    let (mut types, mut lineages) = (String::new(), Vec::<u64>::new());
    for n in 0..60 {
        let bases = rng.choose_multiple(0..n, 3);
        let names: Vec<String> = bases.iter().map(|base| format!("R{base}")).collect();
        let heading = if n == 0 { String::new() } else { format!("({})", names.join(", ")) };
        types += &format!("R{n} = record {heading} f{n}: array [0..{n}] of integer end;\n");
        lineages.push(bases.iter().fold(1 << n, |lineage, &base| lineage | lineages[base]));
    }
    let (dump, _) = dump(&format!("program P; type {types} begin end."), &["--dialect", "extended"]);
    for (n, lineage) in lineages.into_iter().enumerate() {
        let record = named(&dump, &format!("R{n}"));
        let words: u64 = (0..60).filter(|member| lineage >> member & 1 == 1).map(|member| member + 1).sum();
        assert_eq!(record["properties"]["Size"], words, "R{n}");
    }
}
