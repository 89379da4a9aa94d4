//! The answers. Each is a function of a document and a request's parameters.

pub(super) mod completion;
pub(super) mod diagnostics;
pub(super) mod hover;
pub(super) mod navigation;
pub(super) mod rename;
pub(super) mod signature;
pub(super) mod symbols;

mod attributes;
mod conflict;
mod declaration;
mod names;
mod probe;
