//! Blocks and their definitions.

use std::rc::Rc;

use super::Generator;
use super::scopes::{Formal, Object, Procedure, Type, names_of_type};

/// Many of these begin with a keyword, to try the keywords' boundaries.
const NAMES: &str = "a b c i j k n m x y z sum count total limit index value left right next item \
    ending iffy done order android model notes typed variable often divide arrays records begin2 \
    whiles thence elsewhere constant programs size depth top row col";
const FIELDS: [&str; 12] = ["f", "g", "h", "key", "link", "low", "high", "data", "tag", "flag", "width", "height"];
/// Only the latest procedures are called, which keeps generation linear.
const CALLABLE: usize = 8;
const STANDARD_PROCEDURES: usize = 2;

impl Generator {
    pub(super) fn program(&mut self, lines: usize) {
        self.line(0, "program Sample;");
        self.definitions(0, 100);
        while self.lines + 10 < lines {
            self.procedure(0);
            if self.scopes.procedures.len() > CALLABLE {
                self.scopes.procedures.remove(STANDARD_PROCEDURES);
            }
        }
        self.body(0, ".");
    }

    fn procedure(&mut self, indent: usize) {
        self.serial += 1;
        let mut procedure = Procedure { name: format!("step{}", self.serial), formals: Vec::new() };
        let mut outer = self.scopes.clone();
        self.scopes.first_local = self.scopes.variables.len();

        let mut groups = Vec::new();
        for _ in 0..self.rng.usize(0..=3) {
            let formal = Formal { is_var: self.chance(40), of_type: self.variable_type() };
            let count = self.rng.usize(1..=2);
            let mode = if formal.is_var { "var " } else { "" };
            groups.push(format!("{mode}{}", self.group(count, &formal.of_type)));
            procedure.formals.extend(vec![formal; count]);
        }
        let list = if groups.is_empty() { String::new() } else { format!("({})", groups.join("; ")) };
        self.line(indent, &format!("procedure {}{list};", procedure.name));
        self.scopes.procedures.push(procedure.clone());

        self.definitions(indent, 40);
        while indent < 2 && self.chance(25) {
            self.procedure(indent + 1);
        }
        self.body(indent, ";");
        outer.procedures.push(procedure);
        self.scopes = outer;
    }

    /// A constant part and a type part, each with the chance `percent`, and a variable part.
    fn definitions(&mut self, indent: usize, percent: u8) {
        if self.chance(percent) {
            self.line(indent, "const");
            (0..self.rng.usize(1..=3)).for_each(|_| self.constant_definition(indent + 1));
        }
        if self.chance(percent) {
            self.line(indent, "type");
            (0..self.rng.usize(1..=3)).for_each(|_| self.type_definition(indent + 1));
        }
        self.line(indent, "var");
        for index in 0..self.rng.usize(2..=4) {
            let of_type = if index == 0 { Type::Integer.into() } else { self.variable_type() };
            let count = self.rng.usize(1..=2);
            let group = self.group(count, &of_type);
            self.line(indent + 1, &format!("{group};"));
        }
    }

    /// An integer constant is at least 2, so that it can be a divisor or an upper bound.
    fn constant_definition(&mut self, indent: usize) {
        let name = self.fresh_name();
        let source = if self.chance(30) {
            self.pick(&self.scopes.constants.clone())
        } else {
            Object { name: self.rng.u8(2..=9).to_string(), of_type: Type::Integer.into() }
        };
        self.line(indent, &format!("{name} = {};", source.name));
        self.scopes.constants.push(Object { name, of_type: source.of_type });
    }

    fn type_definition(&mut self, indent: usize) {
        let name = self.fresh_name();
        let parts: Vec<_> = self.scopes.types.iter().filter(|t| t.depth() < 3).cloned().collect();
        let (new, text) = if self.chance(50) { self.array(name, &parts) } else { self.record(name, &parts) };
        self.line(indent, &format!("{} = {text};", new.name()));
        self.scopes.types.push(new.into());
    }

    fn array(&mut self, name: String, parts: &[Rc<Type>]) -> (Type, String) {
        let (index, lower, upper) = if self.chance(15) {
            (Type::Boolean, "false".into(), "true".into())
        } else {
            let mut uppers = names_of_type(&self.scopes.constants, &Type::Integer);
            uppers.extend(["5".into(), "10".into()]);
            (Type::Integer, self.rng.u8(0..=1).to_string(), self.pick(&uppers))
        };
        let element = self.pick(parts);
        let text = format!("array [{lower}..{upper}] of {}", element.name());
        (Type::Array { name, index: index.into(), lower, element }, text)
    }

    fn record(&mut self, name: String, parts: &[Rc<Type>]) -> (Type, String) {
        let count = self.rng.usize(1..=3);
        let names = self.rng.choose_multiple(FIELDS, count);
        let fields: Vec<_> = names.into_iter().map(|field| (field, self.pick(parts))).collect();
        let groups: Vec<_> = fields.iter().map(|(field, of_type)| format!("{field}: {}", of_type.name())).collect();
        (Type::Record { name, fields }, format!("record {} end", groups.join("; ")))
    }

    fn group(&mut self, count: usize, of_type: &Rc<Type>) -> String {
        let mut names = Vec::new();
        for _ in 0..count {
            let name = self.fresh_name();
            self.scopes.variables.push(Object { name: name.clone(), of_type: of_type.clone() });
            names.push(name);
        }
        format!("{}: {}", names.join(", "), of_type.name())
    }

    /// Any visible type, most often `integer`.
    pub(super) fn variable_type(&mut self) -> Rc<Type> {
        let index = self.rng.usize(..self.scopes.types.len() + 3);
        self.scopes.types.get(index).cloned().unwrap_or_else(|| Type::Integer.into())
    }

    /// A name that is new in the innermost block, and may hide an outer variable.
    fn fresh_name(&mut self) -> String {
        let mut name = self.pick(&NAMES.split(' ').collect::<Vec<_>>()).to_owned();
        if self.scopes.is_taken(&name) {
            self.serial += 1;
            name = format!("{name}x{}", self.serial);
        }
        self.scopes.hide(&name);
        name
    }
}
