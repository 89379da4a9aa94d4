//! Measures the recovery on generated programs with one random slip, and one type error elsewhere.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::recognizer::{KEYWORDS, accepts, tokens};
use super::{diagnostics, edited, seeds};
use crate::generator;

const SYMBOLS: &str = "; := : , .. . ( ) [ ] = < + * x 1";

#[derive(Clone, Copy, Debug)]
pub enum Slip {
    Delete,
    Insert,
    Replace,
    Double,
    Swap,
    Misspell,
}

pub const SLIPS: [Slip; 6] = [Slip::Delete, Slip::Insert, Slip::Replace, Slip::Double, Slip::Swap, Slip::Misspell];

/// Returns the program with a slip at a random token, and that token's line.
pub fn commit(slip: Slip, program: &str, rng: &mut Rng) -> (String, u32) {
    let mut places = tokens(program).unwrap();
    if matches!(slip, Slip::Misspell) {
        places.retain(|place| KEYWORDS.split(' ').any(|keyword| keyword == &program[place.clone()]));
    }
    let is_on_one_line = |&index: &usize| !program[places[index].end..places[index + 1].start].contains('\n');
    let choices = (0..places.len() - 1).filter(|index| !matches!(slip, Slip::Swap) || is_on_one_line(index));
    let index = rng.choice(Vec::from_iter(choices)).unwrap();
    let (mut place, next) = (places[index].clone(), places[index + 1].clone());
    let written = &program[place.clone()];
    let any = rng.choice(Vec::from_iter(KEYWORDS.split(' ').chain(SYMBOLS.split(' ')))).unwrap();
    let new = match slip {
        Slip::Delete => String::new(),
        Slip::Insert => format!("{written} {any} "),
        Slip::Replace => format!(" {any} "),
        Slip::Double => format!("{written} {written}"),
        Slip::Swap => {
            place.end = next.end;
            format!(" {} {written} ", &program[next])
        }
        Slip::Misspell => {
            let mut letters = written.as_bytes().to_vec();
            let at = rng.usize(1..letters.len());
            match rng.u8(..3) {
                0 => drop(letters.remove(at)),
                1 => letters.swap(at - 1, at),
                _ => letters.insert(at, rng.lowercase() as u8),
            }
            String::from_utf8(letters).unwrap()
        }
    };
    let line = 1 + program[..place.start].matches('\n').count() as u32;
    ([&program[..place.start], &new, &program[place.end..]].concat(), line)
}

/// Returns the program with a type error before a random assignment, and the error's line.
fn with_type_error(program: &str, rng: &mut Rng) -> Option<(String, u32)> {
    let mut lines: Vec<String> = program.lines().map(str::to_owned).collect();
    let is_in_list = |&at: &usize| lines[at].contains(":=") && lines[at - 1].ends_with(';');
    let at = rng.choice(Vec::from_iter((1..lines.len()).filter(is_in_list)))?;
    let indent = lines[at].len() - lines[at].trim_start().len();
    lines.insert(at, format!("{:indent$}if 1 then;", ""));
    Some((lines.join("\n"), at as u32 + 1))
}

#[test]
fn one_slip_gives_one_line_of_errors_and_the_rest_is_still_checked() {
    let (mut passed, mut tried) = (0, 0);
    for slip in SLIPS {
        let (passed_before, tried_before) = (passed, tried);
        for seed in seeds(50) {
            let mut rng = Rng::with_seed(seed * 6 + slip as u64);
            let program = generator::program(rng.u64(..), if seed % 5 == 0 { 400 } else { 40 });
            let Some((program, type_error)) = with_type_error(&program, &mut rng) else {
                continue;
            };
            let (program, line) = commit(slip, &program, &mut rng);
            if accepts(&program) || line.abs_diff(type_error) <= 1 {
                continue;
            }
            let errors = diagnostics(&program).into_iter().filter(|it| it.severity == pascalm::Severity::Error);
            let mut lines: BTreeSet<u32> = errors.map(|error| error.line).collect();
            let is_right = lines.remove(&type_error) && lines.len() == 1 && lines.first().unwrap().abs_diff(line) <= 1;
            tried += 1;
            passed += u32::from(is_right);
        }
        println!("{slip:?}: {} of {}", passed - passed_before, tried - tried_before);
    }
    println!("all: {passed} of {tried}");
    assert!(tried > 200 && 100 * passed >= 92 * tried);
}

#[test]
fn the_edit_for_a_lone_slip_leaves_the_syntax_right() {
    let mut tried = 0;
    for seed in seeds(240) {
        let mut rng = Rng::with_seed(seed);
        let (program, _) = commit(SLIPS[seed as usize % SLIPS.len()], &generator::program(seed, 20), &mut rng);
        if let [only] = &diagnostics(&program)[..]
            && !only.edits.is_empty()
        {
            assert!(accepts(&edited(&program, only)), "seed {seed}: {only:#?}\n{program}");
            tried += 1;
        }
    }
    assert!(tried > 50);
}
