//! Fields of coefficients: number fields that know where they lie in C, and how their numbers are written.

pub mod extend;
pub mod notation;
mod relations;
pub(super) mod subfield;
pub(super) mod tower;
