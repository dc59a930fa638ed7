//! Words, tables, JSON and exports. The commands and the explorer share them.

pub mod text;
