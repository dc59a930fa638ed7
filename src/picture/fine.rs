//! A space with a mesh that is fine enough for an image.

use super::map::refinement;
use super::mesh::Detail;
use super::orient::{Oriented, oriented};
use super::space::Space;
use super::surface::Surface;

#[derive(Debug)]
pub struct FineSpace {
    /// Its normals point outward.
    pub space: Space,
    /// Whether the outside can be told from the inside everywhere.
    pub has_sides: bool,
}

impl FineSpace {
    /// An equation needs no finer mesh, as rays find its zeros. Its sign tells the sides apart.
    pub(super) fn new(surface: &Surface, coarse: &Space) -> Self {
        let Some(map) = surface.map() else { return Self { space: coarse.clone(), has_sides: true } };
        let space = coarse.with_mesh(refinement::mesh(&map.combined(&coarse.projection.rows), Detail::FINE));
        let Oriented { mesh, has_sides } = oriented(surface, &space);
        Self { space: space.with_mesh(mesh), has_sides }
    }
}
