//! The series of a class whose rank drops, over a field that is guessed from the rearrangements that look like it.
//!
//! Conjugates have the same h⁰, and the same h⁰ without each of their points in turn. The second
//! tells six points on a smooth conic from four on a line and any other two.

use std::collections::HashMap;

use itertools::Itertools;

use super::bounds::MOST_FOR_F64;
use super::conjugates::{Conjugates, Imposed, Sieve};
use super::exact::Defined;
use super::verify::passes;
use crate::algebra::ball::{Balls, BigBalls, FastBalls};
use crate::algebra::cancel::checkpoint;
use crate::algebra::linear::Kernel;
use crate::basepoints::forest::Forest;
use crate::basepoints::jet::conditions;
use crate::lattice::class::Class;
use crate::surface::domain::Degree;

/// Upper bounds for h⁰ at one precision.
struct Bounds<'a, B: Balls> {
    balls: B,
    forest: &'a Forest,
    degree: Degree,
    rows: HashMap<Imposed, Vec<Vec<B::Element>>>,
}

impl<'a, B: Balls> Bounds<'a, B> {
    fn new(balls: B, forest: &'a Forest, degree: Degree) -> Self {
        Self { balls, forest, degree, rows: HashMap::new() }
    }

    fn through<'b>(&mut self, points: impl IntoIterator<Item = &'b Imposed>) -> usize {
        checkpoint();
        let Self { balls, forest, degree, rows } = self;
        let mut kernel = Kernel::everything(balls, degree.dimension());
        for point in points {
            let rows = rows.entry(point.clone()).or_insert_with(|| {
                let chart = forest.orbits[point.orbit].chart(point.embedding, balls.bits());
                conditions(balls, *degree, &chart.map(|ball| balls.convert(ball)), &point.along)
            });
            rows.iter().for_each(|row| kernel.impose(balls, row));
        }
        kernel.dimension()
    }

    fn without_each(&mut self, points: &[Imposed]) -> Vec<usize> {
        points.iter().map(|left| self.through(points.iter().filter(|point| *point != left))).sorted().collect()
    }
}

/// A test that the Galois conjugates of a special class pass, and few of its other rearrangements.
struct Likeness<'a> {
    quick: Bounds<'a, FastBalls>,
    sharp: Bounds<'a, BigBalls>,
    /// h⁰ of the class is at most this.
    bound: usize,
    without_each: Vec<usize>,
}

impl<'a> Likeness<'a> {
    /// `None` if the class is not seen to be special, or is too large to try all its rearrangements.
    fn new(forest: &'a Forest, class: &Class, degree: Degree, bits: u64) -> Option<Self> {
        (degree.dimension() <= MOST_FOR_F64).then_some(())?;
        let imposed = |point| Imposed {
            orbit: forest.point(point).orbit,
            embedding: forest.point(point).subfield.index,
            along: forest.along(point, class.multiplicities()),
        };
        let points = class.multiplicities().iter().positions(|&m| m > 0).map(imposed).collect_vec();
        let mut sharp = Bounds::new(BigBalls { bits }, forest, degree);
        let bound = sharp.through(&points);
        (bound as i64 > forest.lattice.euler_characteristic(class).max(0)).then(|| Self {
            quick: Bounds::new(FastBalls, forest, degree),
            without_each: sharp.without_each(&points),
            sharp,
            bound,
        })
    }
}

impl Sieve for Likeness<'_> {
    fn may_extend(&mut self, points: &[Imposed]) -> bool {
        let conditions: i64 = points.iter().filter_map(|point| point.along.last()).map(|m| m * (m + 1) / 2).sum();
        conditions as usize + self.bound <= self.quick.degree.dimension() || self.quick.through(points) >= self.bound
    }

    fn passes(&mut self, points: &[Imposed]) -> bool {
        self.quick.through(points) >= self.bound
            && self.sharp.through(points) == self.bound
            && self.sharp.without_each(points) == self.without_each
    }
}

/// The series of a class; `None` if the guess fails. A wrong guess cannot give a wrong series: the members that are
/// found are verified at every point, and they are as many as a rank over balls allows.
pub fn series_over_guessed_field<'a>(forest: &'a Forest, class: &Class, degree: Degree) -> Option<Defined<'a>> {
    [256, 2048].into_iter().find_map(|bits| {
        let mut likeness = Likeness::new(forest, class, degree, bits)?;
        let conjugates = Conjugates::guessed(forest, class, &mut likeness)?;
        Defined::by(forest, class, conjugates).ok().filter(|Defined { series, .. }| {
            series.basis.len() == likeness.bound && passes(series, forest, class, 0..forest.len())
        })
    })
}
