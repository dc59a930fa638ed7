//! From a family to equations, parametrizations and sample points.

pub mod sample;
