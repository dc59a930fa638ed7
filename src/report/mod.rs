//! Words, tables, JSON and exports. The commands and the explorer share them.

pub mod obj;
pub mod text;
