//! From text to a checked definition: the file, the expression parser, the catalog.

pub mod catalog;
pub mod combination;
pub mod constant;
mod contents;
pub mod definition;
pub mod document;
pub mod domain;
pub mod equation;
pub mod error;
mod expression;
pub mod field;
pub mod file;
mod formulas;
pub mod helpers;
mod implicit;
pub mod limits;
pub mod map;
pub mod note;
pub mod open;
mod pasted;
pub mod point;
mod prescribed;
pub mod range;
mod reader;
#[cfg(test)]
pub mod tests;
pub mod text;
mod typed;
pub mod values;
mod variables;
