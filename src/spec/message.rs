//! Checks the declaration of a message: its code, its placeholders and its labels.

use super::ast::{Message, Name, Typed};
use super::error::{self, Result};
use super::expr::{BOOL, INT, TEXT};

pub fn check<'m>(message: &Message, earlier: impl Iterator<Item = &'m Message>) -> Result<()> {
    check_code(message, earlier)?;
    let labels = message.labels.iter().map(|(_, text)| text);
    for template in [&message.text].into_iter().chain(labels).chain(&message.help) {
        for after_brace in template.split('{').skip(1) {
            parameter(message, &placeholder(template, after_brace)?)?;
        }
    }
    for name in message.labels.iter().filter_map(|(place, _)| place.as_ref()) {
        let ty = &parameter(message, name)?.ty;
        if [INT, BOOL, TEXT].contains(&&*ty.text) {
            return Err(name.place.error(format!("a LABEL needs a place to point to, but `{name}` is {ty}")));
        }
    }
    Ok(())
}

/// Users name a code on the command line, to turn its messages on or off.
fn check_code<'m>(message: &Message, mut earlier: impl Iterator<Item = &'m Message>) -> Result<()> {
    let code = &message.code;
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
    if !code.split('-').all(is_word) {
        return Err(code.place.error("a code is words in lower case with hyphens between, such as `type-mismatch`"));
    }
    let Some(other) = earlier.find(|other| other.code.text == code.text && other.severity != message.severity) else {
        return Ok(());
    };
    let error = code.place.error(format!("all messages with the code `{code}` must have one severity"));
    Err(error.note(&other.code.place, "this one has another"))
}

/// The parameter that `{type}` or `{count:noun}` names.
fn placeholder(template: &Name, after_brace: &str) -> Result<Name> {
    let (inside, _) = after_brace.split_once('}').ok_or_else(|| template.place.error("a `{` is not closed"))?;
    match inside.split(':').next().unwrap_or_default() {
        "" => Err(template.place.error("write the name of a parameter between `{` and `}`")),
        name => Ok(Name { text: name.to_owned(), place: template.place.clone() }),
    }
}

fn parameter<'m>(message: &'m Message, name: &Name) -> Result<&'m Typed> {
    let known = message.parameters.iter().map(|parameter| &parameter.name.text);
    let parameter = message.parameters.iter().find(|parameter| parameter.name.text == name.text);
    parameter.ok_or_else(|| error::unknown("parameter", name, known))
}
