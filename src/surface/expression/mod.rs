//! The language of formulas. Text is brought to one spelling, cut into tokens, and evaluated
//! exactly while it is parsed, so that no step needs a syntax tree or deep recursion.

mod angle;
mod coefficients;
mod fraction;
pub mod lexer;
mod parser;
mod polynomial;
pub mod spelling;

pub use fraction::Fraction;
pub use parser::{Scope, evaluate};
pub use polynomial::{Arithmetic, Exponents, Polynomial};
