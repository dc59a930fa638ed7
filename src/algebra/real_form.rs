//! The real points of a projective line, under a conjugation that is known by its matrix.

use std::cmp::Ordering;

use itertools::Itertools;
use num_complex::Complex64;

use super::ball::{Balls, BigBall, BigBalls};
use super::ring::{Field, Ring};

pub type Pair = [BigBall; 2];

pub enum RealLine {
    /// The fixed points are the real combinations of these two.
    SpannedBy(Box<[Pair; 2]>),
    WithoutPoints,
}

/// The fixed points of an involution w ↦ A·w̄, from the columns of A; `None` if the precision is too low.
///
/// A·Ā is a real number μ. If μ < 0, no point is fixed. Otherwise w + A·w̄/√μ is fixed for every w, and such vectors span.
pub fn fixed_points(balls: &BigBalls, columns: &[Pair; 2]) -> Option<RealLine> {
    let mu = balls.dot(&columns[0].each_ref().map(|c| balls.conjugate(c)), &columns.each_ref().map(|c| c[0].clone()));
    if balls.real_sign(&mu)? != Ordering::Greater {
        return Some(RealLine::WithoutPoints);
    }
    let scale = balls.inverse(&balls.square_root(&mu)?)?;
    let fixed = |(index, unit): (usize, Complex64)| {
        let unit = BigBall::near(unit, 0);
        let factor = balls.mul(&balls.conjugate(&unit), &scale);
        let mut vector = columns[index].each_ref().map(|c| balls.mul(c, &factor));
        vector[index] = balls.add(&vector[index], &unit);
        vector
    };
    let fixed = (0..2).cartesian_product([Complex64::ONE, Complex64::I]).map(fixed).collect_vec();
    let area = |[a, b]: [&Pair; 2]| balls.sub(&balls.mul(&a[0], &b[1]), &balls.mul(&a[1], &b[0]));
    let pairs = fixed.iter().array_combinations().filter_map(|pair| Some((balls.pivot_quality(&area(pair))?, pair)));
    let (_, widest) = pairs.max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(RealLine::SpannedBy(widest.map(Pair::clone).into()))
}
