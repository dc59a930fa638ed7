//! From text to a checked map: the file, the expression parser, the catalog.

pub mod catalog;
pub mod combination;
mod compose;
pub mod definition;
pub mod document;
pub mod domain;
pub mod equation;
pub mod error;
mod expression;
pub mod file;
mod formulas;
mod implicit;
pub mod limits;
pub mod map;
mod pasted;
pub mod point;
mod prescribed;
pub mod radicals;
#[cfg(test)]
pub mod tests;
pub mod text;
mod variables;
