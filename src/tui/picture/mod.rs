//! Pictures of the parameter plane and of the real surface, as terminal cells.
//!
//! A [`Scene`] says what there is to see and a [`View`] how to look at it. [`Canvas::render`] turns
//! the two into cells. Nothing here knows of the screens, the theme or the worker.

mod camera;
mod canvas;
mod plane;
mod relief;
mod scene;
mod sheet;
mod space;
#[cfg(test)]
mod tests;
mod view;

pub use canvas::{Canvas, Glyphs, Ink};
pub use scene::{Key, MOST_DRAWN, Scene};
pub use view::{Action, View};
