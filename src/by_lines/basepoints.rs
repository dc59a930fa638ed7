//! The points of the plane to which the lines e1, e2, … are blown down, as certified decimals.

use itertools::Itertools;
use num_complex::Complex64;

use super::ByLines;
use super::embedding::{combined, kernel};
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::determinant::determinant;
use crate::algebra::embedding::{decimal, refine};
use crate::algebra::ring::{Field, Ring};

const I: Complex64 = Complex64::I;
const O: Complex64 = Complex64::ZERO;
const L: Complex64 = Complex64::ONE;

/// Where the first four points are put if all of them are real, if two are, and if none is. Conjugation permutes each
/// frame as it does those points, so the projectivity between them is real.
const FRAMES: [[[Complex64; 3]; 4]; 3] = [
    [[L, O, O], [O, L, O], [O, O, L], [L, L, L]],
    [[L, O, O], [L, L, O], [O, L, I], [O, L, Complex64::new(0.0, -1.0)]],
    [[L, I, O], [L, Complex64::new(0.0, -1.0), O], [L, O, I], [L, O, Complex64::new(0.0, -1.0)]],
];

impl ByLines {
    /// The cross-ratios of the lines from the first or the second basepoint to each later one. They are scaled to be ∞
    /// for the other of those two, 0 for the third and 1 for the fourth. On Y, those lines are the members of a pencil of
    /// conics that contain the exceptional curves.
    fn cross_ratios(&self, balls: &BigBalls, centre: usize) -> Option<Vec<BigBall>> {
        let lattice = self.lattice();
        let residual = self.residual(&lattice.basis()[0].minus(&lattice.e(centre))).ok()?;
        let pencil = kernel(balls, self.embedding.degree() + 1, &self.conditions(balls, &residual)?, 2)?;
        let member = |point: usize| {
            let span = self.embedding.span(balls, self.line_of(&lattice.e(point))?);
            let values = span.map(|point| [0, 1].map(|form| balls.dot(&pencil[form], &point)));
            values.into_iter().find(|values| values.iter().any(|value| !balls.may_be_zero(value)))
        };
        let bracket =
            |a: &[BigBall; 2], b: &[BigBall; 2]| balls.sub(&balls.mul(&a[0], &b[1]), &balls.mul(&a[1], &b[0]));
        let (infinity, zero, one) = (member(1 - centre)?, member(2)?, member(3)?);
        let quotient =
            |at: &[BigBall; 2]| Some(balls.mul(&bracket(at, &zero), &balls.inverse(&bracket(at, &infinity))?));
        let unit = balls.inverse(&quotient(&one)?)?;
        (4..lattice.points()).map(|point| Some(balls.mul(&quotient(&member(point)?)?, &unit))).collect()
    }

    /// Homogeneous coordinates of the points to which e1, e2, … are blown down, in a frame that is real if the blow-down is.
    pub fn basepoints(&self) -> Vec<Vec<Complex64>> {
        let pairs = |conjugates: &[usize]| (0..4).filter(|&point| conjugates[point] > point).count();
        let frame = FRAMES[self.lattice().sigma.permutation().map_or(0, pairs)];
        let others = refine(128, |balls| {
            let [a, b, c, sum] = frame.map(|point| point.map(|entry| BigBall::near(entry, 0)));
            let weights = [[&sum, &b, &c], [&a, &sum, &c], [&a, &b, &sum]];
            let weights = weights.map(|rows| determinant(balls, rows.map(|row| row.each_ref())));
            let point = |(second, first): (BigBall, BigBall)| {
                let weights = [balls.mul(&weights[0], &first), balls.mul(&weights[1], &second), weights[2].clone()];
                let point = combined(balls, &weights, &[a.to_vec(), b.to_vec(), c.to_vec()]);
                let scale = point.iter().find_map(|c| balls.inverse(c))?;
                let point = combined(balls, &[scale], &[point]);
                let is_sharp = point.iter().all(|c| balls.log2_radius(c) < balls.log2_size(c).max(0.0) - 64.0);
                is_sharp.then(|| point.iter().map(|c| decimal(balls, c)).collect_vec())
            };
            self.cross_ratios(balls, 0)?
                .into_iter()
                .zip(self.cross_ratios(balls, 1)?)
                .map(point)
                .collect::<Option<Vec<_>>>()
        });
        frame.into_iter().map(Vec::from).chain(others).collect()
    }
}
