//! What the generated program has defined so far.

use std::rc::Rc;

/// Types are equal if their names are: the generator never hides a type.
pub enum Type {
    Integer,
    Boolean,
    Array { name: String, index: Rc<Type>, lower: String, element: Rc<Type> },
    Record { name: String, fields: Vec<(&'static str, Rc<Type>)> },
}

impl Type {
    pub fn name(&self) -> &str {
        match self {
            Self::Integer => "integer",
            Self::Boolean => "Boolean",
            Self::Array { name, .. } | Self::Record { name, .. } => name,
        }
    }

    /// How many selectors can follow a variable of this type.
    pub fn depth(&self) -> usize {
        match self {
            Self::Integer | Self::Boolean => 0,
            Self::Array { element, .. } => element.depth() + 1,
            Self::Record { fields, .. } => fields.iter().map(|(_, field)| field.depth() + 1).max().unwrap_or(1),
        }
    }
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

/// A constant or a variable.
#[derive(Clone)]
pub struct Object {
    pub name: String,
    pub of_type: Rc<Type>,
}

#[derive(Clone)]
pub struct Formal {
    pub is_var: bool,
    pub of_type: Rc<Type>,
}

#[derive(Clone)]
pub struct Procedure {
    pub name: String,
    pub formals: Vec<Formal>,
}

/// Everything that is visible. A block works on a copy, which ends with it.
#[derive(Clone)]
pub struct Scopes {
    pub types: Vec<Rc<Type>>,
    pub constants: Vec<Object>,
    pub variables: Vec<Object>,
    pub procedures: Vec<Procedure>,
    /// The variables from this index on belong to the innermost block.
    pub first_local: usize,
}

impl Scopes {
    pub fn standard() -> Self {
        let truth = |name: &str| Object { name: name.into(), of_type: Type::Boolean.into() };
        let procedure = |name: &str, is_var| Procedure {
            name: name.into(),
            formals: vec![Formal { is_var, of_type: Type::Integer.into() }],
        };
        Self {
            types: vec![Type::Integer.into(), Type::Boolean.into()],
            constants: vec![truth("false"), truth("true")],
            variables: Vec::new(),
            procedures: vec![procedure("read", true), procedure("write", false)],
            first_local: 0,
        }
    }

    /// Whether defining `name` would be a duplicate, or hide more than an outer variable.
    pub fn is_taken(&self, name: &str) -> bool {
        let mut objects = self.variables[self.first_local..].iter().chain(&self.constants);
        objects.any(|object| object.name == name) || self.types.iter().any(|t| t.name() == name)
    }

    /// Forgets the outer variable that a new definition of `name` hides.
    pub fn hide(&mut self, name: &str) {
        if let Some(index) = self.variables.iter().position(|variable| variable.name == name) {
            self.variables.remove(index);
            self.first_local -= 1;
        }
    }
}

/// The names of those `objects` that have the `wanted` type.
pub fn names_of_type(objects: &[Object], wanted: &Type) -> Vec<String> {
    let fitting = objects.iter().filter(|object| *object.of_type == *wanted);
    fitting.map(|object| object.name.clone()).collect()
}
