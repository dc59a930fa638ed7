//! From a class to the dimension of its linear series, and to a basis.

pub mod bounds;
pub mod class_field;
pub mod conjugates;
mod determined;
pub mod exact;
pub mod prescribed;
pub mod restrict;
pub mod sections;
mod sieve;

pub use crate::algebra::limit::Limit;
