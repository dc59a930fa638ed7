//! The language of formulas. Text is brought to one spelling, cut into tokens and parsed to a tree. A survey of the
//! trees chooses the substitutions that make them rational, and then they are evaluated exactly.

mod angle;
mod clearing;
mod coefficients;
mod constants;
mod divisor;
mod evaluate;
mod fraction;
mod grammar;
pub mod lexer;
mod linear;
pub mod names;
mod polynomial;
mod program;
mod radical;
pub mod spelling;
mod substitution;
mod survey;
mod syntax;
mod tokens;
pub mod words;

pub use evaluate::{Evaluator, Meaning};
pub use fraction::Fraction;
pub use polynomial::{Arithmetic, Exponents, Polynomial, in_two};
pub use program::{Helper, Program, Text};
pub use substitution::Substitution;
pub use syntax::Tree;
pub use tokens::{Language, Token};
