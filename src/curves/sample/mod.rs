//! The real surface as a mesh and its real curves as segments, in floating point.
//! All of it is for drawing, and none of it decides anything.

mod atlas;
mod ball;
pub mod curve;
pub mod figure;
mod fit;
pub mod forms;
pub mod mesh;
mod projection;
mod scale;
pub mod space;
#[cfg(test)]
pub mod tests;
pub mod vector;
