//! From a surface and its curves to a scene, and from a scene to pixels. Nothing here knows a terminal, a file format
//! or a word. All of it is in floating point and for the eye, so none of it decides anything.
//!
//! A [`surface::Surface`] and its [`curve::Curve`]s live in Pⁿ. A [`projection::Projection`] and a [`ball::Ball`] take
//! them to the unit ball of 3-space, where a [`space::Space`] holds the mesh. A [`figure::Figure`] keeps the spaces and
//! the members of pencils that have been asked for, and a [`scene::Scene`] adds what each curve stands for.
//! A [`view::View`] gives a [`camera::Camera`], through which [`relief::Relief`] finds what is seen at each dot
//! of a terminal, and [`render`] makes an image.

pub mod ball;
mod by_equation;
pub mod camera;
mod conic;
pub mod curve;
mod draft;
pub mod equation;
pub mod figure;
mod fine;
pub mod forms;
pub mod given;
pub mod map;
pub mod mesh;
pub mod orient;
pub mod plane;
mod projection;
pub mod relief;
pub mod render;
pub mod scene;
mod series;
pub mod space;
pub mod surface;
#[cfg(test)]
pub mod tests;
pub mod vector;
pub mod view;
