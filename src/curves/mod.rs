//! From a family to equations, parametrizations and sample points.

mod branch;
mod conic;
pub mod family;
pub mod implicit;
pub mod inverse;
pub mod lines;
pub mod pencil;
mod preimage;
mod rulings;
pub mod sample;
pub mod shape;
pub mod single;
pub mod subject;
