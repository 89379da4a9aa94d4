//! Everything that explains the analysis, from the specification and from recorded steps.

pub(crate) mod rules;
pub(crate) mod specification;
