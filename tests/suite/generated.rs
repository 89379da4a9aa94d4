//! The generator's programs are valid, whatever the seed.

use pascalm::{Dialect, Options, analyze};

use crate::generator;

#[test]
fn generated_programs_are_valid_in_both_dialects() {
    for seed in 0..40 {
        let program = generator::program(seed, 100);
        for dialect in [Dialect::Standard, Dialect::Extended] {
            let mut options = Options::default();
            options.dialect = dialect;
            let diagnostics: Vec<_> = analyze(&program, &options).diagnostics().collect();
            assert!(diagnostics.is_empty(), "seed {seed}, {dialect:?}: {diagnostics:#?}\n{program}");
        }
    }
}

#[test]
fn the_seed_decides_the_program() {
    assert_eq!(generator::program(1, 200), generator::program(1, 200));
    assert_ne!(generator::program(1, 200), generator::program(2, 200));
}

#[test]
fn a_program_has_about_the_lines_asked_for() {
    let lines = generator::program(1, 2000).lines().count();
    assert!((1990..2200).contains(&lines), "{lines}");
}
