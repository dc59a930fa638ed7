//! From the classes of a model with a real map to their real curves.

use itertools::Itertools;
use num_complex::Complex64;

use super::curve::{Equations, Pencil};
use super::forms::Forms;
use super::map::atlas::{Charted, Place};
use super::surface::{Surface, real_parts};
use super::vector::{axis, combination, norm, rejected, unit};
use crate::basepoints::point::Point;
use crate::lattice::class::Class;
use crate::search::mapped::Mapped as Model;

/// The combinations of some members that vanish where those have these values. A reflection that takes
/// the values to the first axis takes the other axes to their kernel.
fn vanishing(members: &[Vec<f64>], values: Vec<f64>) -> Vec<Vec<f64>> {
    let mut mirror = unit(values);
    mirror[0] += 1f64.copysign(mirror[0]);
    let mirror = unit(mirror);
    let reflected = |i| {
        let axis = axis(members.len(), i);
        combination(&combination(&[2.0, -1.0], &[rejected(&axis, &mirror), axis]), members)
    };
    (1..members.len()).map(reflected).collect()
}

impl Surface {
    /// The image of the model's map, with the images of its real contracted curves.
    pub fn new(model: &Model) -> Self {
        let mut surface = Self::of_map(&model.map, model.forest());
        let contracted = model.contracted.iter().filter(|curve| model.lattice().is_real(curve));
        let pencils = contracted.filter_map(|curve| surface.series(model, curve, 1));
        surface.singular = pencils.filter_map(|pencil| surface.member(&pencil, 0.0).points.pop()).collect();
        surface
    }

    /// The same surface, on which every series keeps only its members through these points of the domain.
    pub fn through(self, points: &[Point]) -> Self {
        let coordinates = |point: &Point| {
            let decimals = real_parts(&point.subfield.approximate_projectively(point.coordinates()));
            std::array::from_fn(|i| decimals.get(i).copied().unwrap_or(1.0))
        };
        Self { chosen: points.iter().map(coordinates).collect(), ..self }
    }

    /// The members of a real class that has so many sections.
    pub fn series(&self, model: &Model, class: &Class, sections: usize) -> Option<Pencil> {
        self.pencil(model, class, &model.sections.approximate_basis(class, sections))
    }

    /// The members of a class that a real basis spans, through the chosen points. A series that is still larger
    /// than a pencil is cut down by real points of the surface, so that its members have real points too.
    pub fn pencil(&self, model: &Model, class: &Class, basis: &[Vec<Complex64>]) -> Option<Pencil> {
        let atlas = &self.map()?.atlas;
        let basis = basis.iter().map(|form| unit(real_parts(form))).collect_vec();
        let forms = Forms::new(class.head().degree().filter(|_| !basis.is_empty())?, &basis);
        let mut weights = (0..basis.len()).map(|i| axis(basis.len(), i)).collect_vec();
        for &point in self.chosen.iter().filter(|_| basis.len() > 1) {
            let values = forms.combined(&weights).values(point);
            // A basepoint, or a point given twice, is on every member already.
            if norm(&values) > 1e-11 * forms.size_at(point) {
                weights = Some(vanishing(&weights, values)).filter(|weights| !weights.is_empty())?;
            }
        }
        let mut random = fastrand::Rng::with_seed(3);
        while weights.len() > 2 {
            let place = Place { square: 0, at: [(); 2].map(|()| 2.0 * random.f64() - 1.0) };
            weights = vanishing(&weights, forms.combined(&weights).values(atlas.coordinates(place)));
        }
        let equations = Charted::new(atlas, &forms.combined(&weights), class.multiplicities());
        Some(Pencil { equations: Equations::InDomain(equations), degree: model.lattice().degree(class) })
    }
}
