//! The terminal: what it can do, taking it over and giving it back, reading it and painting it.

pub mod abilities;
pub mod guard;
pub mod input;
pub mod paint;
mod scroll;
#[cfg(unix)]
pub mod signals;
