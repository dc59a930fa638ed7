//! The real points of a surface, reached through its map.

pub mod atlas;
pub mod framing;
pub mod refinement;
pub mod trim;
pub mod units;
pub mod zeros;
