//! The lines of a surface one by one.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::lines::Lines;
use super::orbit::LineOrbit;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::cancel::cached;
use crate::algebra::determinant::cross_product;
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::number::Number;
use crate::algebra::ring::Ring;
use crate::in_space::{Exact, SpaceCurve};
use crate::surface::equation::Equation;

/// The precision at which a line keeps its points. Few questions need more.
const KEPT_BITS: u64 = 128;

/// One line: an orbit under one embedding of its field.
#[derive(Clone, Debug)]
pub struct Line {
    pub orbit: Arc<LineOrbit>,
    pub subfield: Subfield,
    /// Balls around the points of this line or of its conjugate, whichever has the earlier embedding. The two share them.
    kept: Arc<OnceLock<[Vec<BigBall>; 2]>>,
}

impl From<&Exact> for Line {
    /// A line that is known by itself, with Q as its field of coefficients.
    fn from(exact: &Exact) -> Self {
        let points = [0, 1].map(|index| exact.locus.basis[index].clone());
        let orbit = LineOrbit::new(exact.field().clone(), exact.field().zero(), points);
        Self::new(Arc::new(orbit), exact.subfield.clone())
    }
}

impl Line {
    pub fn new(orbit: Arc<LineOrbit>, subfield: Subfield) -> Self {
        Self { orbit, subfield, kept: Arc::default() }
    }

    pub fn is_real(&self) -> bool {
        self.subfield.is_real()
    }

    pub fn is_in_orbit_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.orbit, &other.orbit)
    }

    pub fn lies_at_infinity(&self) -> bool {
        self.orbit.points.iter().all(|point| self.orbit.field.is_zero(&point[0]))
    }

    /// A number of the field of coefficients, in the line's field.
    pub fn embed(&self, number: &Number) -> Number {
        self.orbit.field.substitute(number, &self.orbit.coefficient_generator)
    }

    /// Balls around the two points that span it.
    pub fn points(&self, balls: &BigBalls) -> [Vec<BigBall>; 2] {
        let under = |subfield: &Subfield, bits| {
            self.orbit.points.each_ref().map(|point| point.iter().map(|c| subfield.ball(c, bits)).collect())
        };
        if balls.bits > KEPT_BITS {
            return under(&self.subfield, balls.bits);
        }
        let conjugate = self.subfield.conjugate();
        let is_earlier = self.subfield.index <= conjugate.index;
        let kept = cached(&self.kept, || under(if is_earlier { &self.subfield } else { &conjugate }, KEPT_BITS));
        let own = |c: &BigBall| if is_earlier { c.clone() } else { balls.conjugate(c) };
        kept.each_ref().map(|point| point.iter().map(own).collect())
    }

    /// The line as a set of points.
    pub fn in_space(&self) -> SpaceCurve {
        SpaceCurve::enclosed_line(&self.subfield, &self.orbit.points, self.is_real(), |balls| self.points(balls).into())
    }

    /// Whether it passes through a point over its own field.
    pub fn passes_through(&self, point: &[Number]) -> bool {
        let (field, [p, q]) = (&self.orbit.field, &self.orbit.points);
        cross_product(field, [p, q, point]).iter().all(|minor| field.is_zero(minor))
    }
}

#[derive(Clone, Debug)]
pub struct Arrangement {
    pub ruled: bool,
    /// The real ones come first, and then each other one before its conjugate. Within that, small fields lead.
    pub lines: Vec<Line>,
}

impl Arrangement {
    /// The lines of a surface with real coefficients.
    pub fn new(equation: &Equation, found: Lines) -> Self {
        let coefficients = Embeddings::of(equation.field()).principal();
        let conjugates = |orbit: LineOrbit| {
            let subfields = Embeddings::of(&orbit.field).over(&coefficients, &orbit.coefficient_generator);
            let orbit = Arc::new(orbit);
            subfields.into_iter().map(move |subfield| Line::new(orbit.clone(), subfield))
        };
        let lines = found.orbits.into_iter().sorted_by_key(|orbit| orbit.field.degree()).flat_map(conjugates);
        let (mut lines, others): (Vec<_>, Vec<_>) = lines.partition(Line::is_real);
        for line in others.into_iter().filter(|line| line.subfield.index < line.subfield.conjugate().index) {
            let conjugate = Line { subfield: line.subfield.conjugate(), ..line.clone() };
            lines.extend([line, conjugate]);
        }
        Self { ruled: found.ruled, lines }
    }

    /// Each orbit once, by the rising degree of its field.
    pub fn orbits(&self) -> Vec<LineOrbit> {
        let orbits = self.lines.iter().map(|line| &line.orbit).unique_by(|orbit| Arc::as_ptr(orbit));
        orbits.map(|orbit| (**orbit).clone()).sorted_by_key(|orbit| orbit.field.degree()).collect()
    }

    /// The index of a line's complex conjugate.
    pub fn conjugate(&self, index: usize) -> usize {
        paired(index, self.lines.partition_point(Line::is_real))
    }
}

/// The index of the conjugate, in a list that has so many real entries and then conjugate pairs.
pub fn paired(index: usize, real: usize) -> usize {
    index.checked_sub(real).map_or(index, |among_pairs| real + (among_pairs ^ 1))
}
