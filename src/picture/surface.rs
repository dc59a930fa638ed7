//! The real surface in Pⁿ, and the way from a class to its real curves.

use std::sync::Arc;

use itertools::Itertools;
use num_complex::Complex64;

use super::conic::Loop;
use super::curve::{Curve, Pencil};
use super::forms::{Coordinates, Forms};
use super::map::atlas::{Atlas, Charted, Place, Site};
use super::map::units::{magnifications, units};
use super::map::zeros::samples;
use super::vector::{axis, combination, norm, principal_axes, rejected, unit};
use crate::algebra::bivariate::Bivariates;
use crate::lattice::class::Class;
use crate::search::model::Model;
use crate::surface::domain::Domain;
use crate::surface::point::Point;

#[derive(Debug)]
pub struct Surface {
    pub(super) map: Charted,
    /// The power of ten that each coordinate is multiplied by.
    pub(super) magnified: Vec<i32>,
    /// Points all over it, as unit vectors.
    pub(super) points: Vec<Vec<f64>>,
    /// The images of the real contracted curves.
    pub(super) singular: Vec<Vec<f64>>,
    /// Points of the domain that pick members.
    pub chosen: Vec<Coordinates>,
}

fn real_parts(numbers: &[Complex64]) -> Vec<f64> {
    numbers.iter().map(|number| number.re).collect()
}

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
    /// The image of the real points of the blown-up domain. The map must be real.
    pub fn new(model: &Model) -> Self {
        let (degree, ring) = (model.map.degree(), Bivariates(model.map.field()));
        let exact = model.map.forms().iter().cartesian_product(degree.monomials());
        let exact = exact.map(|(form, monomial)| ring.coefficient(form, monomial)).collect_vec();
        let decimals = model.forest().coefficients.approximate_projectively(&exact);
        let mut rows = decimals.chunks(degree.dimension()).map(real_parts).collect_vec();
        let magnified = magnifications(&rows);
        for (row, &power) in rows.iter_mut().zip(&magnified) {
            row.iter_mut().for_each(|c| *c *= 10f64.powi(power));
        }
        let forms = Forms::new(degree, &rows);
        let h = &model.lattice().h;
        let highest = h.head().total() + h.multiplicities().iter().sum::<i64>();
        let atlas = Arc::new(Atlas::new(model.forest(), units(degree, &rows, highest)));
        let map = Charted::new(&atlas, &forms, h.multiplicities());
        let points = atlas.places().map(|place| unit(map.values(place))).filter(|point| norm(point) > 0.5).collect();
        let mut surface = Self { map, magnified, points, singular: Vec::new(), chosen: Vec::new() };
        let contracted = model.contracted.iter().filter(|curve| model.lattice().is_real(curve));
        let pencils = contracted.filter_map(|curve| surface.series(model, curve, 1));
        surface.singular = pencils.filter_map(|pencil| surface.member(&pencil, 0.0).points.pop()).collect();
        surface
    }

    pub fn domain(&self) -> Domain {
        self.map.atlas.domain
    }

    /// The real basepoints.
    pub fn sites(&self) -> &[Site] {
        &self.map.atlas.sites
    }

    /// The same surface, on which every series keeps only its members through these points of the domain.
    pub fn through(self, model: &Model, points: &[Point]) -> Self {
        let coordinates = |point: &Point| {
            let decimals = real_parts(&model.forest().coefficients.approximate_projectively(&point.0));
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
            weights = vanishing(&weights, forms.combined(&weights).values(self.map.atlas.coordinates(place)));
        }
        let equations = Charted::new(&self.map.atlas, &forms.combined(&weights), class.multiplicities());
        Some(Pencil { equations, degree: model.lattice().degree(class) })
    }

    /// The real line through two points, which may be complex. Their real and imaginary parts then span it too.
    pub fn line(&self, points: &[Vec<Complex64>; 2]) -> Curve {
        let magnified = |point: &Vec<Complex64>| {
            point.iter().zip(&self.magnified).map(|(c, &power)| c * 10f64.powi(power)).collect_vec()
        };
        let points = points.each_ref().map(magnified).map(|point| {
            let largest = point.iter().fold(f64::MIN_POSITIVE, |most, c| c.norm().max(most));
            point.iter().map(|c| c.unscale(largest)).collect_vec()
        });
        let parts = points.iter().flat_map(|point| [real_parts(point), point.iter().map(|c| c.im).collect()]);
        let (_, axes) = principal_axes(points[0].len(), parts);
        let line = Loop::line([axes[0].clone(), axes[1].clone()]);
        let points = (0..24).map(|step| line.at(f64::from(step) * 0.13)).collect();
        Curve { equation: None, points, fit: Some(line), is_contracted: false }
    }

    /// The member cos·first + sin·second.
    pub(super) fn member(&self, pencil: &Pencil, angle: f64) -> Curve {
        let equation = pencil.equations.combined(&[vec![angle.cos(), angle.sin()]]);
        let points = samples(&self.map, &equation);
        let fit = Loop::fit(pencil.degree, &points);
        Curve { equation: Some(equation), points, fit, is_contracted: pencil.degree == 0 }
    }
}
