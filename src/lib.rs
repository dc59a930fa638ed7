//! Curves on real rational surfaces.
#![allow(dead_code)]

mod algebra;
mod surface;
