//! The minimal smooth model Y. Its classes are kept pulled back to the blow-up Z.

use std::sync::OnceLock;

use super::contracted::contracted_curves;
use super::reach::Reach;
use super::rigid::Atlases;
use super::symmetry::Symmetry;
use crate::basepoints::forest::Forest;
use crate::basepoints::refusal::Refusal;
use crate::lattice::Lattice;
use crate::lattice::class::Class;
use crate::lattice::configuration::{Singularity, singularities};
use crate::lattice::subspace::Subspace;
use crate::series::sections::Sections;
use crate::surface::map::Map;

/// Up to this rank k² > 0, and a surface has finitely many rigid curves, all of low degree.
pub const SMALL_RANK: usize = 9;

#[derive(Debug)]
pub struct Model {
    pub map: Map,
    pub sections: Sections,
    /// The exceptional and the contracted curves of Z.
    pub(super) curves_of_z: Vec<Class>,
    /// The total transforms of the curves that are blown down. They are orthonormal, up to sign.
    pub blown_down: Vec<Class>,
    /// The irreducible curves of Y that have degree 0.
    pub contracted: Vec<Class>,
    /// The curves of Y that come from exceptional curves, each with its basepoint.
    pub exceptional: Vec<(usize, Class)>,
    pub(super) subspace: Subspace,
    pub(super) atlases: Atlases,
    pub(super) symmetry: OnceLock<Symmetry>,
    pub(super) anticanonical: OnceLock<bool>,
    pub(super) reaches: OnceLock<Vec<Reach>>,
}

fn pulled_back(class: &Class, blown_down: &[Class]) -> Class {
    blown_down.iter().fold(class.clone(), |sum, e| sum.plus(class.dot(e), e))
}

impl Model {
    pub fn new(map: Map, forest: Forest) -> Result<Self, Refusal> {
        let (sections, symmetry) = (Sections::new(forest), OnceLock::new());
        let (forest, lattice) = (&sections.forest, &sections.forest.lattice);
        let curves_of_z = contracted_curves(&map, &sections, &symmetry).map_err(|limit| Refusal::Limit(limit.0))?;
        let mut contracted: Vec<_> = curves_of_z.iter().filter(|curve| lattice.degree(curve) == 0).cloned().collect();
        let mut blown_down = Vec::new();
        while let Some(index) = contracted.iter().position(|curve| curve.square() == -1 && lattice.genus(curve) == 0) {
            let curve = contracted.remove(index);
            contracted.iter_mut().for_each(|other| *other = other.plus(other.dot(&curve), &curve));
            blown_down.push(curve);
        }
        contracted.sort();
        let exceptional =
            (0..forest.len()).map(|point| (point, pulled_back(&forest.exceptional_curve(point), &blown_down)));
        Ok(Self {
            exceptional: exceptional.filter(|(_, curve)| !curve.is_zero()).collect(),
            subspace: Subspace::new(&lattice.h, &blown_down),
            atlases: Atlases::default(),
            anticanonical: OnceLock::new(),
            reaches: OnceLock::new(),
            map,
            sections,
            curves_of_z,
            blown_down,
            contracted,
            symmetry,
        })
    }

    pub fn forest(&self) -> &Forest {
        &self.sections.forest
    }

    pub fn lattice(&self) -> &Lattice {
        &self.forest().lattice
    }

    /// The degree of the surface.
    pub fn degree(&self) -> i64 {
        self.lattice().h.square()
    }

    /// The Picard rank of Y.
    pub fn minimal_rank(&self) -> usize {
        self.map.domain().coordinates().len() - 2 + self.forest().len() - self.blown_down.len()
    }

    pub fn singularities(&self) -> Vec<Singularity> {
        singularities(self.lattice(), &self.contracted)
    }

    /// Whether X is singular along a curve; `None` outside P³. If it is not, a plane section is smooth, and has
    /// the genus of its degree.
    pub fn has_singular_curve(&self) -> Option<bool> {
        let (degree, genus) = (self.degree(), self.lattice().genus(&self.lattice().h));
        (self.map.ambient_dimension() == 3).then_some(2 * genus != (degree - 1) * (degree - 2))
    }

    /// The class pushed forward to Y and pulled back again.
    pub fn pull_back(&self, class: &Class) -> Class {
        pulled_back(class, &self.blown_down)
    }

    /// The basepoint whose exceptional curve this curve of Y is.
    pub fn exceptional_point(&self, curve: &Class) -> Option<usize> {
        self.exceptional.iter().find(|(_, class)| class == curve).map(|&(point, _)| point)
    }

    /// The irreducible curves of Y that are known without a search.
    pub(super) fn first_curves(&self) -> Vec<Class> {
        let of_positive_degree =
            self.exceptional.iter().map(|(_, curve)| curve).filter(|curve| self.lattice().degree(curve) > 0);
        let mut curves: Vec<_> = self.contracted.iter().chain(of_positive_degree).cloned().collect();
        // The exceptional curves lead, as they give the plainest reasons.
        curves.sort_by_key(|curve| !curve.head().is_zero());
        itertools::Itertools::unique(curves.into_iter()).collect()
    }

    #[cfg(test)]
    pub fn uses_symmetry(&self) -> bool {
        self.symmetry.get().is_some_and(|symmetry| !symmetry.blocks.is_empty())
    }

    /// -k of Y.
    pub(super) fn anticanonical_class(&self) -> Class {
        self.pull_back(&self.lattice().k).times(-1)
    }

    /// Whether -k of Y is known to be effective.
    pub(super) fn is_anticanonical(&self) -> bool {
        *self.anticanonical.get_or_init(|| {
            self.minimal_rank() <= SMALL_RANK || self.sections.has_at_least(&self.anticanonical_class(), 1) == Ok(true)
        })
    }
}
