//! The real surface in Pⁿ, from its map or its equation, and curves on it.

use std::sync::Arc;

use itertools::Itertools;
use num_complex::Complex64;

use super::ball::Ball;
use super::conic::{Loop, normalized};
use super::curve::{Curve, Equations, Pencil};
use super::equation::framing::rough_ball;
use super::equation::locus::{self, Locus};
use super::equation::polynomial::Polynomial;
use super::equation::sections;
use super::forms::{Coordinates, Forms};
use super::map::atlas::{Atlas, Charted};
use super::map::units::{magnifications, units};
use super::map::zeros;
use super::vector::{Point, axis, norm, unit};
use crate::algebra::bivariate::Bivariates;
use crate::basepoints::forest::Forest;
use crate::surface::equation::Equation;
use crate::surface::map::Map;

/// What the real points come from.
#[derive(Debug)]
pub(super) enum Source {
    Map(Charted),
    /// With a ball of about the surface's place and size.
    Equation(Polynomial, Ball),
}

#[derive(Debug)]
pub struct Surface {
    pub(super) source: Source,
    /// For each coordinate, the power of ten that it is multiplied by.
    pub(super) magnified: Vec<i32>,
    /// Points all over it, as unit vectors.
    pub(super) points: Vec<Vec<f64>>,
    /// Real singular points that a picture should take in.
    pub(super) singular: Vec<Vec<f64>>,
    /// Points of the domain that pick members.
    pub chosen: Vec<Coordinates>,
}

pub(super) fn real_parts(numbers: &[Complex64]) -> Vec<f64> {
    numbers.iter().map(|number| number.re).collect()
}

impl Surface {
    /// The image of the real points of the blown-up domain, under a real map with this forest of basepoints.
    pub fn of_map(map: &Map, forest: &Forest) -> Self {
        let (degree, ring) = (map.degree(), Bivariates(map.field()));
        let exact = map.forms().iter().cartesian_product(degree.monomials());
        let exact = exact.map(|(form, monomial)| ring.coefficient(form, monomial)).collect_vec();
        let decimals = forest.coefficients.approximate_projectively(&exact);
        let mut rows = decimals.chunks(degree.dimension()).map(real_parts).collect_vec();
        let magnified = magnifications(&rows);
        for (row, &power) in rows.iter_mut().zip(&magnified) {
            row.iter_mut().for_each(|c| *c *= 10f64.powi(power));
        }
        let forms = Forms::new(degree, &rows);
        let h = &forest.lattice.h;
        let highest = h.head().total() + h.multiplicities().iter().sum::<i64>();
        let atlas = Arc::new(Atlas::new(forest, units(degree, &rows, highest)));
        let map = Charted::new(&atlas, &forms, h.multiplicities());
        let points = atlas.places().map(|place| unit(map.values(place))).filter(|point| norm(point) > 0.5).collect();
        Self { source: Source::Map(map), magnified, points, singular: Vec::new(), chosen: Vec::new() }
    }

    /// The real sheets of the zeros of an equation with real coefficients.
    pub fn of_equation(equation: &Equation) -> Self {
        let (mut polynomial, mut power) = (Polynomial::of(equation), 0);
        let mut ball = rough_ball(&polynomial);
        // Beside much larger or smaller coordinates, rounding would lose the first.
        if !(1e-5..1e5).contains(&ball.radius) {
            power = ball.radius.log10().round() as i32;
            polynomial = polynomial.substituted(&Ball { radius: 10f64.powi(power), ..Ball::UNIT }.restoring());
            ball = rough_ball(&polynomial);
        }
        let locus = Locus::new(polynomial.substituted(&ball.restoring()));
        let samples = locus::samples(&locus.polynomial, 1000);
        let singular = locus.isolated_singular_points(&samples[..samples.len().min(300)]);
        let in_space = |&point: &Point| unit([1.0].into_iter().chain(ball.restored(point)).collect_vec());
        let [points, singular] = [samples, singular].map(|points| points.iter().map(in_space).collect());
        Self {
            source: Source::Equation(polynomial, ball),
            magnified: vec![power, 0, 0, 0],
            points,
            singular,
            chosen: Vec::new(),
        }
    }

    pub(super) fn map(&self) -> Option<&Charted> {
        if let Source::Map(map) = &self.source { Some(map) } else { None }
    }

    /// The real part of the blown-up domain, if the surface has a map.
    pub fn atlas(&self) -> Option<&Atlas> {
        self.map().map(|map| &*map.atlas)
    }

    /// Whether any real point was found.
    pub fn has_points(&self) -> bool {
        !self.points.is_empty()
    }

    /// Why nothing of it is seen, if that is so.
    pub fn absence(&self) -> &'static str {
        match self.has_points() {
            true => "floating point cannot resolve the surface in this view",
            false => "no real sheet of the surface was found",
        }
    }

    /// What each coordinate is multiplied by.
    pub(super) fn factors(&self) -> impl Iterator<Item = f64> {
        self.magnified.iter().map(|&power| 10f64.powi(power))
    }

    /// The line or the conic through some points. It is fitted in the units of the surface, where they are far apart.
    fn fit(&self, degree: i64, points: &[Vec<Complex64>]) -> Option<Loop> {
        let Source::Equation(_, ball) = &self.source else { return Loop::fit(degree, points) };
        let rows = ball.normalizing(&(0..4).map(|i| axis(4, i)).collect_vec());
        let moved = |point: &Vec<Complex64>| {
            normalized(rows.iter().map(|row| row.iter().zip(point).map(|(a, b)| a * b).sum()).collect_vec())
        };
        Some(Loop::fit(degree, &points.iter().map(moved).collect_vec())?.mapped(&ball.restoring()))
    }

    /// The real line through two points, or the real conic through five or more. The points may be complex.
    pub fn curve_through(&self, points: &[Vec<Complex64>]) -> Curve {
        let magnified = |point: &Vec<Complex64>| {
            normalized(point.iter().zip(self.factors()).map(|(c, factor)| c * factor).collect_vec())
        };
        let points = points.iter().map(magnified).collect_vec();
        let fit = if points.len() == 2 { Some(Loop::line(&points)) } else { self.fit(2, &points) };
        let turn = if points.len() == 2 { 0.13 } else { 0.26 };
        let points = fit.iter().flat_map(|fit| (0..24).map(|step| fit.at(f64::from(step) * turn))).collect();
        Curve { equation: None, points, fit, is_contracted: false }
    }

    /// The member cos·first + sin·second.
    pub(super) fn member(&self, pencil: &Pencil, angle: f64) -> Curve {
        let (sin, cos) = angle.sin_cos();
        let equation = match &pencil.equations {
            Equations::InDomain(forms) => Equations::InDomain(forms.combined(&[vec![cos, sin]])),
            Equations::InSpace(forms) => Equations::InSpace(forms.combined(&[vec![cos, sin], vec![-sin, cos]])),
        };
        let points = match (&self.source, &equation) {
            (Source::Map(map), Equations::InDomain(form)) => zeros::samples(map, form),
            (Source::Equation(surface, _), Equations::InSpace(forms)) => {
                sections::samples(surface, &self.points, forms)
            }
            _ => Vec::new(),
        };
        let complex = points.iter().map(|point| point.iter().map(Complex64::from).collect()).collect_vec();
        let fit = self.fit(pencil.degree, &complex);
        Curve { equation: Some(equation), points, fit, is_contracted: pencil.degree == 0 }
    }
}
