//! The minimal smooth model Y of a surface: its lattice, σ, its negative curves and h⁰.
//!
//! Y is a blow-down of a surface Z, which is a blow-up of P² or P¹×P¹. Its classes are kept pulled back to Z.
//! A model comes from a map, or from the lattice of a del Pezzo surface alone, and a search need not know which.

mod base_locus;
pub mod components;
pub mod conjugation;
pub mod contact;
pub mod contracted;
pub mod del_pezzo;
mod fixed_curves;
pub mod ramification;
pub mod real_structure;
pub mod resolution;
pub mod unloading;

use std::sync::Arc;

use conjugation::conjugate_basis;
use contracted::contracted_curves;
use del_pezzo::{DelPezzo, NotDelPezzo};
use itertools::Itertools;
use resolution::Resolution;

use crate::algebra::limit::Limit;
use crate::basepoints::forest::Forest;
use crate::basepoints::refusal::Refusal;
use crate::lattice::Lattice;
use crate::lattice::class::Class;
use crate::lattice::configuration::{Singularity, singularities};
use crate::lattice::involution::NotAnInvolution;
use crate::series::sections::Count;
use crate::surface::map::Map;

/// Up to this rank k² > 0, and a surface has finitely many rigid curves, all of low degree.
pub const SMALL_RANK: usize = 9;

/// Where h⁰ comes from.
#[derive(Clone, Debug)]
enum Source {
    Map(Arc<Resolution>),
    DelPezzo(Arc<DelPezzo>),
}

#[derive(Clone, Debug)]
pub struct Model {
    lattice: Lattice,
    source: Source,
    ambient_dimension: usize,
    /// Irreducible curves of Z: that over each basepoint in turn, and then at least all others of degree 0.
    pub curves_of_z: Vec<Class>,
    /// The total transforms of the curves that are blown down. They are orthonormal, up to sign.
    pub blown_down: Vec<Class>,
    /// The irreducible curves of Y that have degree 0.
    pub contracted: Vec<Class>,
    /// The curves of Y that come from exceptional curves, each with its basepoint.
    pub exceptional: Vec<(usize, Class)>,
}

/// The orthogonal projection away from the blown-down classes.
fn pulled_back(class: &Class, blown_down: &[Class]) -> Class {
    blown_down.iter().fold(class.clone(), |sum, e| sum.plus(class.dot(e), e))
}

/// Blows down (-1)-curves among the curves of degree 0 until none is left. Returns their total transforms, and the
/// pull-backs of the curves that remain.
fn blow_down(lattice: &Lattice, mut contracted: Vec<Class>) -> (Vec<Class>, Vec<Class>) {
    let mut blown_down = Vec::new();
    while let Some(index) = contracted.iter().position(|curve| curve.square() == -1 && lattice.genus(curve) == 0) {
        let curve = contracted.remove(index);
        contracted.iter_mut().for_each(|other| *other = other.plus(other.dot(&curve), &curve));
        blown_down.push(curve);
    }
    contracted.sort();
    (blown_down, contracted)
}

impl Model {
    /// The model of the image of a birational map with these basepoints.
    pub fn of_map(map: Map, forest: Forest) -> Result<Self, Refusal> {
        let (lattice, dimension) = (forest.lattice.clone(), map.ambient_dimension());
        let resolution = Resolution::new(map, forest);
        let curves_of_z = contracted_curves(&resolution).map_err(|limit| Refusal::Limit(limit.0))?;
        let resolution = Arc::new(resolution);
        let model = Self::new(lattice, Source::Map(resolution.clone()), dimension, curves_of_z);
        let Some(conjugation) = resolution.map.conjugation() else { return Ok(model) };
        let images = conjugate_basis(&resolution.sections.forest, conjugation, &model.blown_down);
        images.and_then(|images| model.with_involution(images).ok()).ok_or(Refusal::Unproved)
    }

    /// The model of the image of a smooth del Pezzo surface under a birational morphism to projective space. The lattice
    /// is in the basis of some blow-down, real or not. Its h need not be -k, nor the morphism be given by all of h.
    pub fn of_del_pezzo(lattice: Lattice, ambient_dimension: usize) -> Result<Self, NotDelPezzo> {
        let surface = DelPezzo::new(&lattice)?;
        // The order of the classes puts e1, e2, … first.
        let curves_of_z = surface.exceptional.clone();
        Ok(Self::new(lattice, Source::DelPezzo(Arc::new(surface)), ambient_dimension, curves_of_z))
    }

    fn new(lattice: Lattice, source: Source, ambient_dimension: usize, curves_of_z: Vec<Class>) -> Self {
        let of_degree_zero = curves_of_z.iter().filter(|curve| lattice.degree(curve) == 0).cloned().collect();
        let (blown_down, contracted) = blow_down(&lattice, of_degree_zero);
        let on_y = curves_of_z[..lattice.points()].iter().map(|curve| pulled_back(curve, &blown_down));
        let exceptional = on_y.enumerate().filter(|(_, curve)| !curve.is_zero()).collect();
        Self { lattice, source, ambient_dimension, curves_of_z, blown_down, contracted, exceptional }
    }

    /// The same model with another σ, given by the image of each element of the lattice's basis.
    pub fn with_involution(&self, images: Vec<Class>) -> Result<Self, NotAnInvolution> {
        Ok(Self { lattice: self.lattice.with_involution(images)?, ..self.clone() })
    }

    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// The map and its basepoints, if the model comes from one.
    pub fn resolution(&self) -> Option<&Resolution> {
        match &self.source {
            Source::Map(resolution) => Some(resolution),
            Source::DelPezzo(_) => None,
        }
    }

    /// h⁰ of a class of Z, with its proof.
    pub fn count(&self, class: &Class) -> Result<Count, Limit> {
        match &self.source {
            Source::Map(resolution) => resolution.sections.count(class),
            Source::DelPezzo(surface) => Ok(surface.count(&self.lattice, class)),
        }
    }

    /// Whether h⁰ ≥ `wanted`, which can be far cheaper to settle than h⁰.
    pub fn has_at_least(&self, class: &Class, wanted: usize) -> Result<bool, Limit> {
        match &self.source {
            Source::Map(resolution) => resolution.sections.has_at_least(class, wanted),
            Source::DelPezzo(_) => Ok(self.count(class)?.sections >= wanted),
        }
    }

    /// The degree of the surface.
    pub fn degree(&self) -> i64 {
        self.lattice.h.square()
    }

    /// The n of the Pⁿ in which the surface lies.
    pub fn ambient_dimension(&self) -> usize {
        self.ambient_dimension
    }

    /// The Picard rank of Y, which is 10 - k² on any rational surface.
    pub fn minimal_rank(&self) -> usize {
        (10 - self.lattice.k.square()) as usize - self.blown_down.len()
    }

    pub fn singularities(&self) -> Vec<Singularity> {
        singularities(&self.lattice, &self.contracted)
    }

    /// Whether X is singular along a curve; `None` outside P³.
    pub fn has_singular_curve(&self) -> Option<bool> {
        self.double_curve_degree().map(|degree| degree > 0)
    }

    /// How far the genus of a general plane section falls short of that of a smooth one; `None` outside P³. Each singular
    /// point of the section takes off at least 1, so the curves along which X is singular have at most this degree together.
    pub fn double_curve_degree(&self) -> Option<i64> {
        let (degree, genus) = (self.degree(), self.lattice.genus(&self.lattice.h));
        (self.ambient_dimension() == 3).then_some((degree - 1) * (degree - 2) / 2 - genus)
    }

    /// The class pushed forward to Y and pulled back again.
    pub fn pull_back(&self, class: &Class) -> Class {
        pulled_back(class, &self.blown_down)
    }

    /// The irreducible curve of Z over each basepoint.
    pub fn exceptional_curves_of_z(&self) -> &[Class] {
        &self.curves_of_z[..self.lattice.points()]
    }

    /// The basepoint whose exceptional curve this curve of Y is.
    pub fn exceptional_point(&self, curve: &Class) -> Option<usize> {
        self.exceptional.iter().find(|(_, class)| class == curve).map(|&(point, _)| point)
    }

    /// The irreducible curves of Y that are known without a search: the contracted ones, and the images of the others
    /// that Z is known to have. On a del Pezzo surface they include all negative curves.
    pub fn known_curves(&self) -> Vec<Class> {
        let of_positive_degree = self.curves_of_z.iter().filter(|curve| self.lattice.degree(curve) > 0);
        let mut curves = self.contracted.clone();
        curves.extend(of_positive_degree.map(|curve| self.pull_back(curve)));
        // The exceptional curves lead, as they give the plainest reasons.
        curves.sort_by_key(|curve| !curve.head().is_zero());
        curves.into_iter().unique().collect()
    }

    /// -k of Y.
    pub fn anticanonical_class(&self) -> Class {
        self.pull_back(&self.lattice.k).times(-1)
    }
}
