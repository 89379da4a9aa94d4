//! Four classic symbol tables, at work on a real program.
//!
//! A [`Script`] is what the analyzer did with scopes, and a [`Replay`] does the same on a
//! [`Model`](models::Model), which finds its own answers. Start reading at [`models`].

mod columns;
mod compare;
mod copies;
mod legend;
mod listing;
mod models;
mod record;
mod replay;
mod script;
#[cfg(test)]
mod tests;

pub(crate) use compare::Comparison;
pub(crate) use copies::TooManyCopies;
pub(crate) use models::Organization;
pub(crate) use replay::Replay;
pub(crate) use script::Script;
