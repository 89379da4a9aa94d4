//! Expressions of a `wanted` type, whose parentheses nest at most `depth` deep.

use super::Generator;
use super::scopes::{Object, Type, names_of_type};

impl Generator {
    pub(super) fn expression(&mut self, wanted: &Type, depth: usize) -> String {
        if *wanted == Type::Integer || self.chance(40) {
            return self.simple(wanted, depth);
        }
        let side = if self.chance(85) { Type::Integer } else { Type::Boolean };
        let relation = self.pick(&["<", "<=", "=", "<>", ">", ">="]);
        format!("{} {relation} {}", self.simple(&side, depth), self.simple(&side, depth))
    }

    fn simple(&mut self, wanted: &Type, depth: usize) -> String {
        let is_integer = *wanted == Type::Integer;
        let sign = if is_integer && self.chance(7) { self.pick(&["+", "-"]) } else { "" };
        let mut text = format!("{sign}{}", self.term(wanted, depth));
        while self.chance(30) {
            let operator = if is_integer { self.pick(&["+", "-"]) } else { "or" };
            text = format!("{text} {operator} {}", self.term(wanted, depth));
        }
        text
    }

    fn term(&mut self, wanted: &Type, depth: usize) -> String {
        let operators: &[&str] = if *wanted == Type::Integer { &["*", "div", "mod"] } else { &["and"] };
        let mut text = self.factor(wanted, depth);
        while self.chance(30) {
            let operator = self.pick(operators);
            // A divisor in parentheses could fold to zero.
            let depth = if matches!(operator, "div" | "mod") { 0 } else { depth };
            text = format!("{text} {operator} {}", self.factor(wanted, depth));
        }
        text
    }

    fn factor(&mut self, wanted: &Type, depth: usize) -> String {
        let roll = self.percent();
        if depth > 0 && roll < 15 {
            return format!("({})", self.expression(wanted, depth - 1));
        }
        if depth > 0 && roll < 25 && *wanted == Type::Boolean {
            return format!("not {}", self.factor(wanted, depth - 1));
        }
        if roll < 75
            && let Some(access) = self.access(wanted, depth)
        {
            return access;
        }
        let constants = names_of_type(&self.scopes.constants, wanted);
        if *wanted == Type::Integer && (roll < 92 || constants.is_empty()) {
            // Small, because Free Pascal rejects a constant product that overflows.
            return self.rng.u8(1..=99).to_string();
        }
        let constant = self.pick(&constants);
        self.spell(&constant)
    }

    /// A variable of the `wanted` type or such a part of one, if a random search finds any.
    pub(super) fn access(&mut self, wanted: &Type, depth: usize) -> Option<String> {
        let mut order: Vec<usize> = (0..self.scopes.variables.len()).collect();
        self.rng.shuffle(&mut order);
        order.into_iter().find_map(|i| self.select(self.scopes.variables[i].clone(), wanted, depth))
    }

    fn select(&mut self, variable: Object, wanted: &Type, depth: usize) -> Option<String> {
        let (mut text, mut current) = (self.spell(&variable.name), variable.of_type);
        while *current != *wanted {
            current = match &*current {
                Type::Integer | Type::Boolean => return None,
                Type::Array { index, lower, element, .. } => {
                    let mut subscripts = names_of_type(&self.scopes.variables, index);
                    if depth == 0 || subscripts.is_empty() {
                        subscripts = vec![lower.clone()];
                    }
                    text = format!("{text}[{}]", self.pick(&subscripts));
                    element.clone()
                }
                Type::Record { fields, .. } => {
                    let (name, of_type) = self.pick(fields);
                    text = format!("{text}.{}", self.spell(name));
                    of_type
                }
            };
        }
        Some(text)
    }
}
