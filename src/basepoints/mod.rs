//! From a map to the forest of its basepoints, and their lattice.

pub mod birational;
pub mod chart;
pub mod forest;
pub mod frame;
pub mod galois;
pub mod genus;
pub mod jet;
mod numbering;
pub mod orbit;
pub mod point;
pub mod reduced;
pub mod refusal;
