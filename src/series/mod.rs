//! From a class to the dimension of its linear series, and to a basis.

pub mod bounds;
pub mod class_field;
pub mod conjugates;
mod determining_points;
pub mod exact;
mod guessed_field;
pub mod prescribed;
pub mod restrict;
mod routes;
pub mod sections;
mod verify;

pub use crate::algebra::limit::Limit;
