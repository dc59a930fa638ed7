//! From a family to equations and parametrizations.

mod branch;
pub mod census;
mod conic;
pub mod family;
pub mod image;
pub mod inverse;
pub mod member;
pub mod multiple;
pub mod of_exact;
pub mod pencil;
pub mod shape;
pub mod single;
pub mod subject;
