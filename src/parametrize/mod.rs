//! From a cover or an equation to a birational map.

mod adjoints;
mod bundle;
mod conjugation;
pub mod cover;
mod curve;
mod cyclide;
pub mod equation;
mod four_nodes;
mod ground;
mod integral;
mod monoid;
mod pencils;
mod quadratic;
mod skew_lines;
mod squares;
#[cfg(test)]
mod tests;
pub mod tidy;
