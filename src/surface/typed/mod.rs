//! From formulas as someone types or pastes them to the text of a surface file.
//!
//! The text is tidied, and cut into statements. Their roles follow from which names they use.

pub(super) mod brackets;
mod compose;
pub(super) mod infer;
mod phrases;
mod plots;
mod roles;
mod statements;
mod tidy;
mod vectors;

pub use compose::{Composed, compose};
