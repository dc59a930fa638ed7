//! From a family to equations and parametrizations.

mod branch;
pub mod census;
mod conic;
pub mod decimals;
mod digits;
pub mod family;
pub mod image;
pub mod inverse;
pub mod member;
pub mod multiple;
pub mod of_exact;
pub mod pencil;
pub mod pencil_in_space;
pub mod preimage;
pub mod reparametrize;
mod samples;
pub mod shape;
pub mod single;
pub mod subject;
