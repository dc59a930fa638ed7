//! What a model that comes from a map can offer: the map, its basepoints, and the cuts that need those.

use std::sync::{Arc, OnceLock};

use super::base_locus::has_no_fixed_plane_curve;
use super::components::boundary_classes;
use super::contact::line_bound;
use crate::basepoints::forest::Forest;
use crate::basepoints::galois::symmetric_orbits;
use crate::lattice::class::Class;
use crate::lattice::sweep::cuts::Ranks;
use crate::lattice::symmetry::Symmetry;
use crate::series::sections::Sections;
use crate::surface::map::Map;

/// A birational map, with the blow-up Z of its domain on which it is a morphism.
#[derive(Debug)]
pub struct Resolution {
    pub map: Arc<Map>,
    pub sections: Arc<Sections>,
    symmetry: OnceLock<Symmetry>,
    boundary: OnceLock<Vec<Class>>,
}

impl Resolution {
    pub fn new(map: Map, forest: Forest) -> Self {
        Self {
            map: Arc::new(map),
            sections: Arc::new(Sections::new(forest)),
            symmetry: OnceLock::new(),
            boundary: OnceLock::new(),
        }
    }

    pub fn forest(&self) -> &Forest {
        &self.sections.forest
    }

    /// The orbits of basepoints that the Galois group permutes in every way.
    pub fn symmetry(&self) -> &Symmetry {
        self.symmetry.get_or_init(|| symmetric_orbits(self.forest()))
    }

    /// The strict transforms of the lines outside the affine part, in the order of the generators that are their heads.
    pub fn boundary(&self) -> &[Class] {
        self.boundary.get_or_init(|| boundary_classes(self.forest()))
    }

    /// Quick upper bounds for h⁰ along a walk.
    pub fn ranks(&self) -> &dyn Ranks {
        &*self.sections
    }

    /// An upper bound for the sum of the totals of all curves of the domain that are mapped into lines.
    pub fn line_bound(&self) -> Option<i64> {
        line_bound(&self.map)
    }

    /// Whether a class with this h⁰ is proved to have no fixed curve but exceptional ones.
    pub fn has_no_fixed_plane_curve(&self, class: &Class, sections: usize) -> bool {
        has_no_fixed_plane_curve(&self.sections, class, sections)
    }

    #[cfg(test)]
    pub fn uses_symmetry(&self) -> bool {
        self.symmetry.get().is_some_and(|symmetry| !symmetry.blocks.is_empty())
    }
}
