//! From a cover or an equation to a birational map.

pub mod cover;
