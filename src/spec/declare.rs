//! Collects and checks the declarations: all that a computation can name except symbols.

use indexmap::IndexMap;

use super::ast::{self, Name, Specification, Typed};
use super::error::{self, Place, Result};
use super::expr::{BOOL, INT, NODE, TEXT, Type, VOID};
use super::message;

/// The type of definition-table keys, which properties and known keys need.
const KEY: &str = "Key";

#[derive(Default)]
pub struct Declarations {
    pub types: Vec<Type>,
    pub enumerations: Vec<ast::Enumeration>,
    pub properties: Vec<ast::Property>,
    pub known_keys: Vec<Name>,
    pub constants: IndexMap<String, Constant>,
    pub functions: IndexMap<String, Function>,
    pub messages: IndexMap<String, ast::Message>,
    pub attributes: IndexMap<String, Typed>,
    pub chains: IndexMap<String, Typed>,
    pub terminals: IndexMap<String, Typed>,
}

pub struct Constant {
    pub ty: Type,
    pub kind: ConstantKind,
}

pub enum ConstantKind {
    Truth,
    Variant,
    KnownKey(usize),
    /// Written in Rust.
    Primitive,
}

pub struct Function {
    pub parameters: Vec<(String, Type)>,
    pub result: Type,
    /// For an access operation of the table: `get`, `set` or `reset`, and the property.
    pub access: Option<(&'static str, String)>,
}

impl Declarations {
    pub fn collect(specification: &Specification) -> Result<Self> {
        let mut declarations = Self::default();
        declarations.add_types(specification)?;
        declarations.add_constants(specification)?;
        declarations.add_functions(specification)?;
        declarations.add_messages(&specification.messages)?;
        declarations.add_attributes(specification)?;
        Ok(declarations)
    }

    fn add_types(&mut self, specification: &Specification) -> Result<()> {
        self.types = [VOID, INT, BOOL, TEXT, NODE].map(Type::from).into();
        self.enumerations.clone_from(&specification.enumerations);
        let names = || specification.types.iter().chain(specification.enumerations.iter().map(|e| &e.name));
        distinct("type", names())?;
        for name in names() {
            if self.types.contains(&name.text) {
                return Err(name.place.error(format!("the type `{name}` is built in")));
            }
            self.types.push(name.text.clone());
        }
        Ok(())
    }

    fn ty(&self, name: &Name) -> Result<Type> {
        match self.types.contains(&name.text) {
            true => Ok(name.text.clone()),
            false => Err(error::unknown("type", name, &self.types)),
        }
    }

    fn value_type(&self, name: &Name) -> Result<Type> {
        match name.text == VOID {
            true => Err(name.place.error("only an attribute, a chain or a function's result can be VOID")),
            false => self.ty(name),
        }
    }

    fn key_type(&self, place: &Place) -> Result<Type> {
        let declared = self.types.iter().find(|ty| *ty == KEY).cloned();
        declared.ok_or_else(|| place.error("properties and known keys need the declaration `TYPE Key;`"))
    }

    fn add_constants(&mut self, specification: &Specification) -> Result<()> {
        let mut constants = Vec::new();
        for constant in &specification.constants {
            constants.push((&constant.name, self.value_type(&constant.ty)?, ConstantKind::Primitive));
        }
        for (number, name) in specification.known_keys.iter().enumerate() {
            constants.push((name, self.key_type(&name.place)?, ConstantKind::KnownKey(number)));
        }
        for enumeration in &specification.enumerations {
            let variants = enumeration.variants.iter();
            constants.extend(variants.map(|(name, _)| (name, enumeration.name.text.clone(), ConstantKind::Variant)));
        }
        distinct("constant", constants.iter().map(|constant| constant.0))?;
        if let Some((name, ..)) = constants.iter().find(|(name, ..)| matches!(&*name.text, "false" | "true")) {
            return Err(name.place.error(format!("the constant `{name}` is built in")));
        }
        self.known_keys.clone_from(&specification.known_keys);
        self.constants.extend(constants.into_iter().map(|(name, ty, kind)| (name.text.clone(), Constant { ty, kind })));
        let truth = |name: &str| (name.to_owned(), Constant { ty: BOOL.into(), kind: ConstantKind::Truth });
        self.constants.extend(["false", "true"].map(truth));
        Ok(())
    }

    fn add_functions(&mut self, specification: &Specification) -> Result<()> {
        distinct("property", specification.properties.iter().map(|property| &property.declared.name))?;
        self.properties.clone_from(&specification.properties);
        for ast::Property { declared: Typed { name, ty, .. }, .. } in &specification.properties {
            let (key, value) = (self.key_type(&name.place)?, self.value_type(ty)?);
            for (prefix, operation, values, result) in [
                ("Get", "get", &["default"][..], value.as_str()),
                ("Set", "set", &["first", "again"], VOID),
                ("Reset", "reset", &["value"], VOID),
            ] {
                let mut parameters = vec![("key".to_owned(), key.clone())];
                parameters.extend(values.iter().map(|&name| (name.to_owned(), value.clone())));
                let access = Some((operation, name.text.clone()));
                self.functions
                    .insert(format!("{prefix}{name}"), Function { parameters, result: result.into(), access });
            }
        }
        for ast::Signature { name, parameters, result } in &specification.functions {
            let function =
                Function { parameters: self.parameters(parameters)?, result: self.ty(result)?, access: None };
            if self.functions.insert(name.text.clone(), function).is_some() {
                return Err(name.place.error(format!("there is already a function `{name}`")));
            }
        }
        Ok(())
    }

    pub fn parameters(&self, parameters: &[Typed]) -> Result<Vec<(String, Type)>> {
        distinct("parameter", parameters.iter().map(|parameter| &parameter.name))?;
        parameters.iter().map(|Typed { name, ty, .. }| Ok((name.text.clone(), self.value_type(ty)?))).collect()
    }

    fn add_messages(&mut self, messages: &[ast::Message]) -> Result<()> {
        distinct("message", messages.iter().map(|message| &message.name))?;
        for message in messages {
            self.parameters(&message.parameters)?;
            message::check(message, self.messages.values())?;
            self.messages.insert(message.name.text.clone(), message.clone());
        }
        Ok(())
    }

    fn add_attributes(&mut self, specification: &Specification) -> Result<()> {
        let Specification { attributes, chains, terminals, .. } = specification;
        distinct("attribute", attributes.iter().chain(chains).map(|typed| &typed.name))?;
        distinct("terminal", terminals.iter().map(|typed| &typed.name))?;
        for Typed { name, ty, .. } in attributes.iter().chain(chains) {
            if name.text == NODE {
                return Err(name.place.error("the attribute `Node` is built in"));
            }
            self.ty(ty)?;
        }
        for terminal in terminals {
            self.value_type(&terminal.ty)?;
        }
        let by_name = |all: &[Typed]| all.iter().map(|typed| (typed.name.text.clone(), typed.clone())).collect();
        (self.attributes, self.chains, self.terminals) = (by_name(attributes), by_name(chains), by_name(terminals));
        Ok(())
    }
}

fn distinct<'a>(what: &str, names: impl Iterator<Item = &'a Name>) -> Result<()> {
    let mut seen = IndexMap::new();
    for name in names {
        if let Some(first) = seen.insert(&name.text, &name.place) {
            return Err(name.place.error(format!("the {what} `{name}` is declared twice")).note(first, "first here"));
        }
    }
    Ok(())
}
