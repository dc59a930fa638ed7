//! A surface in P³ by its equation: finding the equation, and what it says without any lattice.

pub mod arrangement;
pub mod components;
mod contact;
mod flecnodes;
mod frame;
pub mod implicit;
pub mod lines;
mod lines_above;
mod lines_through;
pub mod meetings;
pub mod multiple;
pub mod orbit;
mod plane_sections;
pub mod ruled;
pub mod smooth;
#[cfg(test)]
pub mod tests;
pub mod zeros;
