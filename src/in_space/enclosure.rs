//! Balls around a line or a conic, and decimals from them.

use itertools::Itertools;
use num_complex::Complex64;

use super::locus::{Locus, TERMS, discriminant};
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::embedding::decimal;
use crate::algebra::ring::{Field, Ring};

/// An early coordinate is a pivot unless it is this many bits smaller than the largest.
const PIVOT_SLACK: f64 = 6.0;

/// Beyond 2 to this power, the decimals of a point are scaled down.
const LARGEST_EXPONENT: f64 = 400.0;

pub type Enclosure = Locus<BigBall>;

/// The index of the first entry that is certainly not zero and is not much smaller than any other, among sizes in bits.
fn first_large(sizes: &[Option<f64>]) -> Option<usize> {
    let largest = sizes.iter().flatten().copied().reduce(f64::max)?;
    sizes.iter().position(|size| size.is_some_and(|size| size + PIVOT_SLACK >= largest))
}

fn divided(balls: &BigBalls, vector: &[BigBall], pivot: usize) -> Option<Vec<BigBall>> {
    let inverse = balls.inverse(&vector[pivot])?;
    let mut quotients = vector.iter().map(|entry| balls.mul(entry, &inverse)).collect_vec();
    quotients[pivot] = balls.one();
    Some(quotients)
}

impl Enclosure {
    /// The span of vectors that are known to have at most this rank; `None` unless the balls show that they have it.
    pub fn spanned(balls: &BigBalls, vectors: &[Vec<BigBall>], rank: usize) -> Option<Self> {
        let (mut rest, width) = (vectors.to_vec(), vectors.first()?.len());
        let mut found: Vec<(usize, Vec<BigBall>)> = Vec::new();
        for _ in 0..rank {
            let best_in = |column: usize| {
                let sizes =
                    rest.iter().enumerate().filter_map(|(row, v)| Some((row, balls.pivot_quality(&v[column])?)));
                sizes.max_by(|a, b| a.1.total_cmp(&b.1))
            };
            let best = (0..width).map(best_in).collect_vec();
            let sizes = best.iter().map(|best| Some(best.as_ref()?.1)).collect_vec();
            let pivot = if sizes[0].is_some() && found.is_empty() { 0 } else { first_large(&sizes)? };
            let point = divided(balls, &rest.swap_remove(best[pivot]?.0), pivot)?;
            for vector in rest.iter_mut().chain(found.iter_mut().map(|(_, vector)| vector)) {
                let factor = balls.neg(&vector[pivot]);
                vector.iter_mut().zip(&point).for_each(|(entry, own)| balls.add_product(entry, &factor, own));
                vector[pivot] = balls.zero();
            }
            found.push((pivot, point));
        }
        let (pivots, basis) = found.into_iter().sorted_by_key(|(pivot, _)| *pivot).unzip();
        Some(Self { pivots, basis, form: Vec::new() })
    }

    /// The conic in this plane that has these coefficients of [`TERMS`] in the pivots; `None` unless it is seen to be smooth.
    pub fn with_form(self, balls: &BigBalls, form: &[BigBall]) -> Option<Self> {
        let sizes = form.iter().rev().map(|c| balls.pivot_quality(c)).collect_vec();
        let form = divided(balls, form, form.len() - 1 - first_large(&sizes)?)?;
        (!balls.may_be_zero(&discriminant(balls, &form))).then_some(Self { form, ..self })
    }

    /// The line through two points, or the conic with these coefficients of [`TERMS`] in the weights of three.
    pub fn through(balls: &BigBalls, points: &[Vec<BigBall>], form: &[BigBall]) -> Option<Self> {
        let span = Self::spanned(balls, points, points.len())?;
        if form.is_empty() {
            return Some(span);
        }
        let form = span.in_pivots(balls, points, form);
        span.with_form(balls, &form)
    }

    /// Whether the balls are narrower than the rounding of a double.
    pub fn is_sharp(&self, balls: &BigBalls) -> bool {
        self.entries().all(|entry| balls.log2_radius(entry) < balls.log2_size(entry).max(0.0) - 64.0)
    }

    /// False only if the two are different curves.
    pub fn may_equal(&self, other: &Self) -> bool {
        let balls = &BigBalls { bits: 128 };
        let may_hold =
            |hyperplane: &Vec<BigBall>| other.basis.iter().all(|p| balls.may_be_zero(&balls.dot(hyperplane, p)));
        let hyperplanes = self.hyperplanes([balls.zero(), balls.one()], |c| balls.neg(c));
        if self.degree() != other.degree() || !hyperplanes.iter().all(may_hold) {
            return false;
        }
        self.form.is_empty() || {
            let (own, theirs) = (&self.form, self.in_pivots(balls, &other.basis, &other.form));
            let minor =
                |[i, j]: [usize; 2]| balls.sub(&balls.mul(&own[i], &theirs[j]), &balls.mul(&own[j], &theirs[i]));
            (0..TERMS.len()).array_combinations().all(|pair| balls.may_be_zero(&minor(pair)))
        }
    }

    /// The midpoints. A part that may be zero is shown as zero.
    pub fn decimals(&self) -> Locus<Complex64> {
        self.map(|entry| decimal(&BigBalls { bits: 128 }, entry))
    }

    /// Decimals of the basis as homogeneous coordinates, none of which overflows.
    pub fn spanning_points(&self) -> Vec<Vec<Complex64>> {
        let balls = BigBalls { bits: 128 };
        let point = |point: &Vec<BigBall>| {
            let size = point.iter().map(|c| balls.log2_size(c)).fold(0.0, f64::max);
            let exponent = if size > LARGEST_EXPONENT { -size as i64 } else { 0 };
            point.iter().map(|c| decimal(&balls, &balls.times_power_of_two(c, exponent))).collect()
        };
        self.basis.iter().map(point).collect()
    }
}

impl Locus<Complex64> {
    /// Points that determine the curve, and need not be real: two of a line, and those of a conic on eight lines.
    pub fn points(&self) -> Vec<Vec<Complex64>> {
        if self.form.is_empty() {
            return self.basis.clone();
        }
        let value = |u: [f64; 3], v: [f64; 3]| -> Complex64 {
            TERMS.iter().zip(&self.form).map(|(&[i, j], c)| c * (u[i] * v[j] + u[j] * v[i])).sum()
        };
        let on_line = |index: u8| {
            let [u, v] =
                [1.0, 4.7].map(|phase| [1.0, 2.3, 3.9].map(|speed| (speed * f64::from(index) + phase * speed).cos()));
            let (a, b, c) = (value(u, u), value(u, v), value(v, v));
            let root = (b * b - a * c).sqrt();
            let far = if (b + root).norm() > (b - root).norm() { b + root } else { b - root };
            [[-far, a], [c, -far]].map(|[s, t]| {
                let coordinate = |k: usize| (0..3).map(|i| (s * u[i] + t * v[i]) * self.basis[i][k]).sum();
                (0..self.basis[0].len()).map(coordinate).collect()
            })
        };
        (0..8).flat_map(on_line).collect()
    }
}
