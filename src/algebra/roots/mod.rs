//! Certified complex roots of squarefree integer polynomials.

mod aberth;
mod cluster;
mod isolate;
#[cfg(test)]
mod tests;
mod wide;

use std::cmp::Ordering;
use std::sync::Mutex;

use itertools::Itertools;
use num_traits::Zero;

use isolate::{Isolated, isolate};
use wide::Wide;

use super::ball::{Balls, BigBall, BigBalls, Magnitude};
use super::cancel::locked;
use super::poly::{IntPoly, Polys};
use super::ring::{Field, Integers, Ring};

/// For the operations that do not round, and for signs.
const ROUGH: BigBalls = BigBalls { bits: 64 };

/// The roots of a polynomial: the real ones in ascending order, then each root with a positive
/// imaginary part, directly followed by its conjugate.
#[derive(Debug)]
pub struct Roots {
    /// The polynomial without its factor x, and the derivative of that.
    coefficients: Vec<BigBall>,
    derivative: Vec<BigBall>,
    real_count: usize,
    /// The real roots, then those above the real axis.
    roots: Vec<Root>,
}

#[derive(Debug)]
struct Root {
    best: Mutex<BigBall>,
    /// No other root is nearer than this.
    clearance: Magnitude,
}

impl Roots {
    /// `f` must be squarefree: no precision tells the copies of a multiple root apart.
    pub fn isolate(f: &IntPoly) -> Self {
        let zeros = f.coefficients().iter().take_while(|c| c.is_zero()).count();
        let f = Polys(&Integers).from(f.coefficients()[zeros..].to_vec());
        let [coefficients, derivative] =
            [&f, &Polys(&Integers).derivative(&f)].map(|f| f.coefficients().iter().map(BigBall::from).collect_vec());
        let (mut real, mut upper) = (Vec::new(), Vec::new());
        if zeros > 0 {
            real.push(Isolated { ball: BigBall::ZERO, clearance: Magnitude::ZERO });
        }
        for root in linear_root(&coefficients).map_or_else(|| isolate(&coefficients), |root| vec![root]) {
            match ROUGH.real_sign(&ROUGH.imaginary_part(&root.ball)) {
                Some(Ordering::Greater) => upper.push(root),
                Some(Ordering::Less) => {}
                // The conjugate is a root within the clearance, so it is the same root.
                Some(Ordering::Equal) | None => real.push(Isolated { ball: ROUGH.real_part(&root.ball), ..root }),
            }
        }
        // The balls of real roots are disjoint, so their midpoints are in the order of the roots.
        for roots in [&mut real, &mut upper] {
            roots.sort_by(|a, b| compare_midpoints(&a.ball, &b.ball));
        }
        let real_count = real.len();
        let root = |Isolated { ball, clearance }| Root { best: Mutex::new(ball), clearance };
        Self { coefficients, derivative, real_count, roots: real.into_iter().chain(upper).map(root).collect() }
    }

    pub fn len(&self) -> usize {
        2 * self.roots.len() - self.real_count
    }

    /// The index of the conjugate root, which is `index` exactly if the root is real.
    pub fn conjugate(&self, index: usize) -> usize {
        index.checked_sub(self.real_count).map_or(index, |offset| self.real_count + (offset ^ 1))
    }

    /// A ball around a root, with a radius of at most 2^-bits times its size.
    pub fn ball(&self, index: usize, bits: u64) -> BigBall {
        let offset = index.saturating_sub(self.real_count);
        let root = &self.roots[index - offset.div_ceil(2)];
        let known = locked(&root.best).clone();
        let ball = self.refine(known, root.clearance, bits as i64 + 2);
        let rounded = BigBalls { bits: bits + 4 }.convert(&ball);
        let mut best = locked(&root.best);
        if ball.radius() < best.radius() {
            *best = ball;
        }
        if offset % 2 == 1 { ROUGH.conjugate(&rounded) } else { rounded }
    }

    fn refine(&self, mut ball: BigBall, clearance: Magnitude, bits: i64) -> BigBall {
        // The bits that an evaluation of the polynomial loses.
        let mut guard = 32;
        while !ball.radius().is_zero() && accuracy(&ball) < bits {
            let size = ball.greatest_modulus().exponent();
            let crowding = size - clearance.exponent() + self.coefficients.len().ilog2() as i64 + 6;
            // A step doubles the bits beyond the crowding. Halving the aim makes the last step a full one.
            let mut goal = bits;
            while goal > (2 * accuracy(&ball) - crowding).max(crowding + 32) {
                goal = (goal + crowding + 1) / 2;
            }
            let balls = BigBalls { bits: (goal + crowding + guard) as u64 };
            let next = self.newton(&balls, &ball, clearance).filter(|next| next.radius() < ball.radius());
            if next.as_ref().is_none_or(|next| accuracy(next) < goal.min(2 * accuracy(&ball) - crowding)) {
                guard *= 2;
            }
            ball = next.unwrap_or(ball);
        }
        ball
    }

    /// At the midpoint z, f'/f = 1/(z - root) + s, where s sums 1/(z - other) over the other roots.
    /// So the root is z - f/(f' - f·s), and the clearance bounds s.
    fn newton(&self, balls: &BigBalls, ball: &BigBall, clearance: Magnitude) -> Option<BigBall> {
        let point = ball.clone().with_radius(Magnitude::ZERO);
        let others = Magnitude::count(self.derivative.len() - 1) / clearance.sub_down(ball.radius())?;
        let powers = balls.powers(&point, (3 * self.coefficients.len()).isqrt());
        let [value, slope] = [&self.coefficients, &self.derivative].map(|f| evaluate_in_blocks(balls, f, &powers));
        let radius = slope.radius() + value.greatest_modulus() * others;
        Some(balls.sub(&point, &balls.mul(&value, &balls.inverse(&slope.with_radius(radius))?)))
    }
}

/// A lower bound for log₂ of size over radius.
fn accuracy(ball: &BigBall) -> i64 {
    ball.least_modulus().map_or(0, |size| size.exponent() - ball.radius().exponent() - 1)
}

fn linear_root(coefficients: &[BigBall]) -> Option<Isolated> {
    let [constant, leading] = coefficients else { return None };
    let ball = ROUGH.neg(&ROUGH.mul(constant, &ROUGH.inverse(leading)?));
    Some(Isolated { clearance: ball.least_modulus()?, ball })
}

/// By real part, then by imaginary part.
fn compare_midpoints(a: &BigBall, b: &BigBall) -> Ordering {
    let sign = |part: fn(&BigBalls, &BigBall) -> BigBall| {
        let [a, b] = [a, b].map(|ball| part(&ROUGH, ball).with_radius(Magnitude::ZERO));
        ROUGH.real_sign(&ROUGH.sub(&a, &b)).unwrap_or(Ordering::Equal)
    };
    sign(BigBalls::real_part).then_with(|| sign(BigBalls::imaginary_part))
}

fn evaluate<B: Balls>(balls: &B, coefficients: &[B::Element], point: &B::Element) -> B::Element {
    coefficients.iter().rev().fold(balls.zero(), |value, c| balls.mul_add(&value, point, c))
}

/// The value at z from 1, z, …, zᵐ, by Horner's rule in zᵐ. Most products then have a short coefficient as one factor.
fn evaluate_in_blocks(balls: &BigBalls, coefficients: &[BigBall], powers: &[BigBall]) -> BigBall {
    let Some((stride, lower)) = powers.split_last() else { return BigBall::ZERO };
    let blocks = coefficients.chunks(lower.len()).rev().map(|block| balls.dot(block, lower));
    blocks.reduce(|value, block| balls.mul_add(&value, stride, &block)).unwrap_or(BigBall::ZERO)
}

/// point + offset as an exact number, which ends where the bits of the offset do.
fn moved(point: &BigBall, offset: Wide) -> BigBall {
    if offset.is_zero() {
        return point.clone();
    }
    let depth = (point.greatest_modulus().exponent() - offset.modulus().exponent()).max(0);
    BigBalls { bits: depth as u64 + 60 }.add(point, &offset.to_ball()).with_radius(Magnitude::ZERO)
}
