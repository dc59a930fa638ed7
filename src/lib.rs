//! Curves on real rational surfaces.
#![allow(dead_code)]

mod algebra;
mod basepoints;
mod cli;
mod curves;
mod lattice;
mod report;
mod search;
mod series;
mod surface;
#[cfg(test)]
mod trials;
mod tui;

#[doc(hidden)]
pub use cli::main;
