//! Checks the types of expressions, so that a slip shows at its line and not in generated code.

use super::Site;
use crate::spec::ast::{self, ExprKind, Name};
use crate::spec::error::{self, Place, Result};
use crate::spec::expr::{BOOL, Expr, INT, NODE, TEXT, Type, VOID};
use crate::spec::grammar::Occurrence;

pub fn require(expected: &str, found: &str, place: &Place) -> Result<()> {
    match (expected, found) {
        _ if expected == found => Ok(()),
        (VOID, _) => Err(place.error(format!("this yields a value of type {found}, but nothing takes it"))),
        (_, VOID) => Err(place.error(format!("expected a value of type {expected}, but this yields none"))),
        _ => Err(place.error(format!("expected a value of type {expected}, found one of type {found}"))),
    }
}

impl Site<'_> {
    pub(super) fn typed(&mut self, written: &ast::Expr) -> Result<(Expr, Type)> {
        let place = &written.place;
        Ok(match &written.kind {
            ExprKind::Number(number) => (Expr::Number(*number), INT.into()),
            ExprKind::Text(text) => (Expr::Text(text.clone()), TEXT.into()),
            ExprKind::Name(name) => self.named(name)?,
            ExprKind::Token => self.token(place)?,
            ExprKind::Attribute(attribute) if attribute.name.text == NODE => {
                (Expr::Node(self.position(&attribute.of)?), NODE.into())
            }
            ExprKind::Attribute(attribute) => self.read(attribute).map(|at| self.reading(at))?,
            ExprKind::Including(sources) => self.including(sources, place).map(|at| self.reading(at))?,
            ExprKind::Constituents(sources, with) => {
                self.constituents(sources, with.as_ref(), place).map(|at| self.reading(at))?
            }
            ExprKind::Call(name, arguments) => {
                let (parameters, result) = self.signature(name)?;
                (Expr::Call(name.text.clone(), self.arguments(name, &parameters, arguments)?), result)
            }
            ExprKind::Report(name, arguments, at) => (self.report(name, arguments, at.as_ref())?, VOID.into()),
            ExprKind::Unary(operator, operand) => {
                let ty = if operator == "not" { BOOL } else { INT };
                (Expr::Unary(operator.clone(), Box::new(self.of_type(ty, operand)?)), ty.into())
            }
            ExprKind::Binary(left, operator, right) => self.binary(left, operator, right)?,
            ExprKind::Among(subject, choices) => {
                let (subject, ty) = self.typed(subject)?;
                let choices = choices.iter().map(|choice| self.of_type(&ty, choice)).collect::<Result<_>>()?;
                (Expr::Among(Box::new(subject), choices), BOOL.into())
            }
            ExprKind::If(condition, then, otherwise) => {
                let (condition, (then, ty)) = (self.of_type(BOOL, condition)?, self.typed(then)?);
                let otherwise = match otherwise {
                    Some(otherwise) => self.of_type(&ty, otherwise)?,
                    None if ty == VOID => Expr::Nothing,
                    None => return Err(place.error("an `if` that yields a value needs an `else`")),
                };
                (Expr::If(Box::new(condition), Box::new(then), Box::new(otherwise)), ty)
            }
            ExprKind::Block(parts) => {
                let (last, effects) = parts.split_last().expect("a block is never empty");
                let mut parts: Vec<Expr> =
                    effects.iter().map(|part| self.of_type(VOID, part)).collect::<Result<_>>()?;
                let (last, ty) = self.typed(last)?;
                parts.push(last);
                (Expr::Block(parts), ty)
            }
        })
    }

    pub(super) fn of_type(&mut self, expected: &str, written: &ast::Expr) -> Result<Expr> {
        let (expr, found) = self.typed(written)?;
        require(expected, &found, &written.place).map(|()| expr)
    }

    fn reading(&self, occurrence: Occurrence) -> (Expr, Type) {
        (Expr::Read(occurrence), self.grammar.type_of(&self.grammar.rules[self.rule], occurrence).clone())
    }

    fn named(&self, name: &Name) -> Result<(Expr, Type)> {
        let constants = &self.grammar.declarations.constants;
        match (self.lets.get(&name.text), constants.get(&name.text)) {
            (Some(&Some(local)), _) => Ok(self.reading(local)),
            (Some(None), _) => {
                Err(name.place.error(format!("`let {name}` lies below its symbol, so it cannot define `INH`")))
            }
            (None, Some(constant)) => Ok((Expr::Constant(name.text.clone()), constant.ty.clone())),
            (None, None) if self.grammar.declarations.attributes.contains_key(&name.text) => {
                Err(name.place.error(format!("`{name}` is an attribute: say whose, as in `Symbol.{name}`")))
            }
            (None, None) if self.grammar.declarations.terminals.contains_key(&name.text) => {
                Err(name.place.error(format!("`{name}` is a terminal: write `TERM` for its value")))
            }
            (None, None) => Err(error::unknown("name", name, self.lets.keys().chain(constants.keys()))),
        }
    }

    fn token(&self, place: &Place) -> Result<(Expr, Type)> {
        let rule = &self.grammar.rules[self.rule];
        match &rule.terminal {
            Some(name) => Ok((Expr::Token(name.clone()), self.grammar.declarations.terminals[name].ty.text.clone())),
            None => Err(place.error(format!("TERM has no value in `{}`, which has no terminal", rule.production))),
        }
    }

    pub(super) fn signature(&self, name: &Name) -> Result<(Vec<(String, Type)>, Type)> {
        let functions = &self.grammar.declarations.functions;
        if !functions.contains_key(&name.text) && self.grammar.declarations.messages.contains_key(&name.text) {
            return Err(name.place.error(format!("`{name}` is a message: write `report` before it")));
        }
        let function = functions.get(&name.text).ok_or_else(|| error::unknown("function", name, functions.keys()))?;
        Ok((function.parameters.clone(), function.result.clone()))
    }

    fn arguments(&mut self, name: &Name, parameters: &[(String, Type)], written: &[ast::Expr]) -> Result<Vec<Expr>> {
        if parameters.len() != written.len() {
            let wanted: Vec<String> = parameters.iter().map(|(name, ty)| format!("{name}: {ty}")).collect();
            let (wanted, given) = (wanted.join(", "), written.len());
            return Err(name.place.error(format!("`{name}` takes ({wanted}), but is given {given}")));
        }
        parameters.iter().zip(written).map(|((_, ty), argument)| self.of_type(ty, argument)).collect()
    }

    fn report(&mut self, name: &Name, arguments: &[ast::Expr], at: Option<&ast::Occurrence>) -> Result<Expr> {
        let declarations = &self.grammar.declarations;
        let messages = &declarations.messages;
        let message = messages.get(&name.text).ok_or_else(|| error::unknown("message", name, messages.keys()))?;
        let parameters = declarations.parameters(&message.parameters)?;
        let position = at.map_or(Ok(self.owner()), |at| self.position(at))?;
        Ok(Expr::Report {
            message: name.text.clone(),
            arguments: self.arguments(name, &parameters, arguments)?,
            position,
        })
    }

    fn binary(&mut self, left: &ast::Expr, operator: &str, right: &ast::Expr) -> Result<(Expr, Type)> {
        let (first, left_type) = self.typed(left)?;
        let (operands, result) = match operator {
            "and" | "or" => (BOOL, BOOL),
            "==" | "!=" => (left_type.as_str(), BOOL),
            "<" | "<=" | ">" | ">=" => (INT, BOOL),
            _ => (INT, INT),
        };
        require(operands, &left_type, &left.place)?;
        let second = self.of_type(operands, right)?;
        Ok((Expr::Binary(Box::new(first), operator.to_owned(), Box::new(second)), result.into()))
    }
}
