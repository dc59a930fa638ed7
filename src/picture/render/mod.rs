//! From a scene to an image in colour. A ray goes through each pixel, to the nearest of the surface and the curves.

mod bins;
pub mod colour;
mod facets;
mod flat;
pub mod image;
mod letters;
mod light;
mod rays;
pub mod shot;
mod solid;
#[cfg(test)]
mod tests;
mod tubes;

use super::scene::Scene;
use shot::{Rendering, Shot};

/// A surface that has no parameter plane is shown in space, whatever the view.
pub fn render(scene: &Scene, shot: &Shot) -> Rendering {
    match scene.figure.surface.atlas().filter(|_| shot.view.in_plane) {
        Some(atlas) => flat::render(scene, atlas, shot),
        None => solid::render(scene, shot),
    }
}
