//! Words, tables, JSON and exports. The commands and the explorer share them.

pub mod captions;
pub mod circles;
pub mod cover;
pub mod curve;
mod cut_out;
mod decimal_curve;
pub mod dynkin;
mod equation;
pub mod explain;
pub mod export;
pub mod in_space;
pub mod json;
mod json_values;
pub mod meetings;
pub mod notation;

mod parametrization;
mod pencil_in_space;
pub mod picture;
pub mod png;
pub mod reading;
mod real_points;
pub mod refusal;
pub mod results;
pub mod save;
pub mod search;
pub mod summary;
pub mod surface;
pub mod text;
