//! What holds for any input at all.

use fastrand::Rng;
use pascalm::{Dialect, Options, analyze, analyze_bytes};

use super::recognizer::{KEYWORDS, accepts};
use super::slips::{SLIPS, commit};
use super::{diagnostics, edited, offset, seeds};
use crate::generator;

const ODDITIES: &str = "{ } (* *) // /* ' \" ‘ ’ – é 😀 _ ^ # / == 1.5 2nd a-b 99999999999 \n \u{1B} \u{A0} for to \
    repeat until case function forward with goto label uses set file packed in string writeln return xor \
    ; := : , .. . ( ) [ ] = < + - * x 1 integer";

fn any_word(rng: &mut Rng) -> &'static str {
    rng.choice(Vec::from_iter(ODDITIES.split(' ').chain(KEYWORDS.split(' ')))).unwrap()
}

/// The analysis ends, its places lie in the file, and it agrees with the recognizer.
fn assert_sound(program: &str) {
    let found = diagnostics(program);
    for diagnostic in &found {
        let related = diagnostic.related.iter().map(|label| (label.line, label.column, label.end));
        for (line, column, end) in related.chain([(diagnostic.line, diagnostic.column, diagnostic.end)]) {
            let (start, end) = (offset(program, line, column), offset(program, end.line, end.column));
            assert!(start.is_some() && start <= end, "{diagnostic:#?}\n{program}");
        }
        assert!(diagnostic.edits.is_empty() || edited(program, diagnostic) != program, "{diagnostic:#?}\n{program}");
    }
    if accepts(program) {
        assert!(found.iter().all(|diagnostic| diagnostic.code != "syntax-error"), "{found:#?}\n{program}");
    } else {
        assert!(found.iter().any(|it| it.severity == pascalm::Severity::Error), "accepted:\n{program}");
    }

    let mut options = Options::default();
    options.dialect = Dialect::Extended;
    let is_valid = found.iter().all(|it| it.severity != pascalm::Severity::Error);
    assert!(!(analyze(program, &options).has_errors() && is_valid), "{program}");
}

#[test]
fn a_program_with_several_slips_is_analyzed_soundly() {
    for seed in seeds(60) {
        let mut rng = Rng::with_seed(seed);
        let mut program = generator::program(seed, if seed % 10 == 0 { 300 } else { 20 });
        for _ in 0..rng.u8(1..5) {
            program = commit(rng.choice(SLIPS).unwrap(), &program, &mut rng).0;
        }
        assert_sound(&program);
    }
}

#[test]
fn a_program_with_stretches_replaced_is_analyzed_soundly() {
    for seed in seeds(100) {
        let mut rng = Rng::with_seed(seed);
        let mut program = generator::program(seed, if seed % 10 == 0 { 300 } else { 20 });
        for _ in 0..rng.u8(1..4) {
            let start = program.floor_char_boundary(rng.usize(..=program.len()));
            let end = program.floor_char_boundary(start + rng.choice([0, 0, 1, 5, 40, 10_000]).unwrap());
            program.replace_range(start..end, &format!("{0}{1}{0}", ["", " "][rng.usize(..2)], any_word(&mut rng)));
        }
        assert_sound(&program);
    }
}

#[test]
fn a_row_of_random_words_is_analyzed_soundly() {
    for seed in seeds(100) {
        let mut rng = Rng::with_seed(seed);
        let start = rng.choice(["", "program p; ", "program p; type t = ", "program p; begin "]).unwrap();
        let words: Vec<&str> = (0..rng.usize(..15)).map(|_| any_word(&mut rng)).collect();
        assert_sound(&[start, &words.join(" "), rng.choice(["", " end."]).unwrap()].concat());
    }
}

#[test]
fn random_bytes_are_refused() {
    for seed in seeds(200) {
        let mut rng = Rng::with_seed(seed);
        let starts: [&[u8]; 5] = [b"", b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF", b"program p; begin "];
        let lowest = rng.choice([0, 32]).unwrap();
        let mut bytes = rng.choice(starts).unwrap().to_vec();
        bytes.extend((0..rng.usize(..60)).map(|_| rng.u8(lowest..)));
        let analysis = analyze_bytes(&bytes, &Options::default());
        assert!(analysis.diagnostics().any(|it| it.severity == pascalm::Severity::Error), "{bytes:?}");
    }
}

#[test]
fn a_slip_in_a_long_program_changes_nothing_that_is_said_about_the_rest() {
    let faulty = generator::program(1, 600).replace("  write(", "  write(true = ").replace("  read(", "  1: read(");
    let colons: Vec<usize> = faulty.match_indices(":=").map(|(at, _)| at).collect();
    for &at in colons.iter().step_by(colons.len() / 4) {
        let mut found = diagnostics(&format!("{} {}", &faulty[..at], &faulty[at + 1..]));
        assert_eq!(found.extract_if(.., |it| it.code == "syntax-error").count(), 1);
        assert_eq!(found, diagnostics(&faulty));
    }
}
