//! From a family to equations and parametrizations.

mod branch;
mod conic;
pub mod family;
pub mod inverse;
pub mod lines;
pub mod member;
pub mod pencil;
mod preimage;
mod rulings;
pub mod shape;
pub mod single;
pub mod subject;
