//! The grammar of formulas. Sums, products and signs are loops, so only nesting takes stack.

mod functions;
mod helpers;
mod operators;
mod parser;

pub use parser::{Helper, Parser, Shared, Text, Vocabulary};
