//! Statements.

use super::Generator;
use super::scopes::Type;

impl Generator {
    /// The statement part of a block, and the `closer` after its `end`.
    pub(super) fn body(&mut self, indent: usize, closer: &str) {
        let length = self.rng.usize(2..=5);
        self.compound(indent, length, 2, closer);
    }

    fn compound(&mut self, indent: usize, length: usize, depth: usize, closer: &str) {
        let (begin, end) = (self.spell("begin"), self.spell("end"));
        self.line(indent, &begin);
        (0..length).for_each(|_| self.statement(indent + 1, depth));
        self.line(indent, &(end + closer));
    }

    fn statement(&mut self, indent: usize, depth: usize) {
        match self.percent() {
            0..8 if depth > 0 => {
                let condition = self.expression(&Type::Boolean, 2);
                self.line(indent, &format!("if {condition} then"));
                self.simple_statement(indent + 1, " else");
                self.simple_statement(indent + 1, ";");
            }
            8..30 if depth > 0 => {
                let (head, tail) = self.pick(&[("if", "then"), ("while", "do")]);
                let (head, condition) = (self.spell(head), self.expression(&Type::Boolean, 2));
                self.line(indent, &format!("{head} {condition} {tail}"));
                let length = self.rng.usize(1..=3);
                self.compound(indent, length, depth - 1, ";");
            }
            _ => self.simple_statement(indent, ";"),
        }
    }

    fn simple_statement(&mut self, indent: usize, closer: &str) {
        // A try fails where no visible variable has the type that it needs.
        let found = (0..6).find_map(|_| if self.chance(30) { self.call() } else { self.assignment() });
        self.line(indent, &(found.unwrap_or_else(|| "write(0)".into()) + closer));
    }

    fn assignment(&mut self) -> Option<String> {
        let wanted = self.variable_type();
        Some(format!("{} := {}", self.access(&wanted, 1)?, self.value(&wanted)?))
    }

    fn call(&mut self) -> Option<String> {
        let callee = self.rng.choice(&self.scopes.procedures)?.clone();
        let mut arguments = Vec::new();
        for formal in &callee.formals {
            let wanted = &formal.of_type;
            arguments.push(if formal.is_var { self.access(wanted, 1) } else { self.value(wanted) }?);
        }
        let name = self.spell(&callee.name);
        Some(if arguments.is_empty() { name } else { format!("{name}({})", arguments.join(", ")) })
    }

    fn value(&mut self, wanted: &Type) -> Option<String> {
        match wanted {
            Type::Integer | Type::Boolean => Some(self.expression(wanted, 2)),
            Type::Array { .. } | Type::Record { .. } => self.access(wanted, 2),
        }
    }
}
