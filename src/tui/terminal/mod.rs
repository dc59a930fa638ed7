//! The terminal: what it can do, taking it over and giving it back, reading it and painting it.

pub mod abilities;
#[cfg(unix)]
mod decoder;
pub mod graphics;
pub mod guard;
pub mod input;
pub mod paint;
pub mod questions;
mod scroll;
#[cfg(unix)]
pub mod signals;
