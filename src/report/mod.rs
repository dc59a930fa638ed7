//! Words, tables, JSON and exports. The commands and the explorer share them.

pub mod obj;
pub mod circles;
mod equation;
pub mod explain;
pub mod json;
pub mod notation;
pub mod refusal;
pub mod search;
pub mod surface;
pub mod text;
pub mod curve;
pub mod export;
pub mod lines;
pub mod results;
pub mod save;
pub mod summary;
