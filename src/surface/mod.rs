//! From text to a checked map: the file, the expression parser, the catalog.

pub mod definition;
pub mod domain;
pub mod map;
