//! From a family to equations, parametrizations and sample points.

pub mod sample;
mod branch;
mod conic;
pub mod family;
pub mod implicit;
pub mod inverse;
pub mod lines;
pub mod pencil;
mod preimage;
pub mod shape;
pub mod single;
