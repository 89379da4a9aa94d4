//! The environment module, against a recorded trace and against a naive model.

#[path = "environment/model.rs"]
mod model;

use pascalm::env::{Binding, Environment, Scope};

#[test]
fn handles_take_four_bytes_even_when_optional() {
    assert_eq!(size_of::<Option<Scope>>(), 4);
    assert_eq!(size_of::<Option<Binding>>(), 4);
}

#[test]
fn long_chains_and_deep_nests_need_no_deep_stack() {
    let mut env = Environment::new();
    let root = env.new_env();
    let (mut record, mut block) = (env.new_scope(root), root);
    env.bind_key(record, "field", 1).unwrap();
    env.bind_key(root, "global", 2).unwrap();
    for _ in 0..30_000 {
        let extension = env.new_scope(root);
        env.inherit_class(extension, record).unwrap();
        (record, block) = (extension, env.new_scope(block));
    }
    env.inherit_class(block, record).unwrap();
    assert_eq!(env.key_in_env(block, &"field"), Some(1));
    assert_eq!(env.key_in_env(block, &"global"), Some(2));
}

/// The state of a trace, in which scopes and keys are numbered from 1 as they are made.
#[derive(Default)]
struct Replay {
    env: Environment<usize, usize>,
    scopes: Vec<Scope>,
    keys: usize,
}

impl Replay {
    /// Performs an operation and returns its result as the trace spells it.
    fn perform(&mut self, operation: &str, arguments: &[usize]) -> String {
        let Self { env, scopes, keys } = self;
        let scope = |place: usize| scopes[arguments[place] - 1];
        let mut new_key = || {
            *keys += 1;
            *keys
        };
        let number = match operation {
            "NewEnv" | "NewScope" => {
                let made = if arguments.is_empty() { env.new_env() } else { env.new_scope(scope(0)) };
                scopes.push(made);
                Some(made.index() + 1)
            }
            "BindIdn" => {
                let binding = env.bind_identifier(scope(0), arguments[1], new_key);
                Some(env.key_of(binding))
            }
            "BindKey" => {
                let binding = env.bind_key(scope(0), arguments[1], new_key());
                binding.ok().map(|binding| env.key_of(binding))
            }
            "KeyInScope" => env.key_in_scope(scope(0), &arguments[1]),
            "KeyInEnv" => env.key_in_env(scope(0), &arguments[1]),
            "InheritClass" => return env.inherit_class(scope(0), scope(1)).is_ok().to_string(),
            "Inheritsfrom" => return env.inherits_from(scope(0), scope(1)).to_string(),
            _ => panic!("unknown operation {operation}"),
        };
        number.map_or("-".to_owned(), |number| number.to_string())
    }
}

/// A line is `reset`, or `Operation arguments => result`, where `3|7` allows either result.
#[test]
fn every_result_of_the_trace_matches() {
    let mut replay = Replay::default();
    let mut checked = 0;
    for (index, line) in include_str!("cases/environment-trace.txt").lines().enumerate() {
        if line == "reset" {
            replay = Replay::default();
            continue;
        }
        let (call, allowed) = line.split_once(" => ").unwrap();
        let mut words = call.split(' ');
        let operation = words.next().unwrap();
        let arguments: Vec<usize> = words.map(|word| word.parse().unwrap()).collect();
        let result = replay.perform(operation, &arguments);
        assert!(allowed.split('|').any(|one| one == result), "line {}: `{line}` gave {result}", index + 1);
        checked += 1;
    }
    assert_eq!(checked, 8455);
}
