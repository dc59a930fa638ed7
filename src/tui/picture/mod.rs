//! Pictures of the parameter plane and of the real surface, as terminal cells or as pixels.
//!
//! [`Canvas::render`] turns a scene and a view into cells. Nothing here knows of the screens, the theme or the worker.

mod canvas;
mod ink;
mod legend;
mod pixels;
mod plane;
mod shading;
mod sheet;
mod space;
#[cfg(test)]
mod tests;

pub use canvas::Canvas;
pub use ink::{Glyphs, Ink};
pub use pixels::Pixels;

pub use crate::picture::scene::MOST_DRAWN;
pub use crate::picture::view::Action;
