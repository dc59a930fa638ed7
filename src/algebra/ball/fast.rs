//! Balls in hardware floating point.
//!
//! Each radius is computed in rounded arithmetic, then multiplied by `UP` to cover the relative
//! errors of that computation, and increased by `TINY` to cover every underflow.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_complex::Complex64;

use super::magnitude::{DOWN, UP, scale};
use super::{Balls, BigBall, Magnitude};
use crate::algebra::ring::{Field, Ring};

/// The relative error of one rounding.
const UNIT: f64 = f64::EPSILON / 2.0;
/// That of a complex product is below √5 units (Brent, Percival and Zimmermann).
const PRODUCT_ERROR: f64 = 2.25 * UNIT;
const TINY: f64 = f64::MIN_POSITIVE;

/// Balls with 53-bit midpoints.
#[derive(Clone, Copy, Debug)]
pub struct FastBalls;

/// A disc with a finite midpoint. After an overflow, its radius is infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FastBall {
    pub(super) midpoint: Complex64,
    pub(super) radius: f64,
}

/// |z| within three roundings, or `TINY` if it is positive and less than that.
#[inline]
fn modulus(z: Complex64) -> f64 {
    let square = z.norm_sqr();
    if is_moderate(square) { square.sqrt() } else { extreme_modulus(z) }
}

/// Whether a non-negative number lies in 2⁻⁹⁶⁰..2⁹⁶⁰, by one comparison of its exponent.
#[inline]
fn is_moderate(x: f64) -> bool {
    (x.to_bits() >> 52).wrapping_sub(1023 - 960) < 2 * 960
}

#[cold]
fn extreme_modulus(z: Complex64) -> f64 {
    if z == Complex64::ZERO {
        return 0.0;
    }
    let shift = if z.l1_norm() < 1.0 { 600 } else { -600 };
    scale((z * scale(1.0, shift)).norm_sqr().sqrt(), -shift).max(TINY)
}

impl FastBall {
    const ZERO: Self = Self { midpoint: Complex64::ZERO, radius: 0.0 };
    const EVERYTHING: Self = Self { midpoint: Complex64::ZERO, radius: f64::INFINITY };

    #[inline]
    fn widened(midpoint: Complex64, radius: f64) -> Self {
        let radius = radius * UP + TINY;
        // The comparison also fails for NaN. The margin keeps the modulus finite.
        if radius + midpoint.l1_norm() < f64::MAX / 2.0 { Self { midpoint, radius } } else { Self::EVERYTHING }
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.radius == 0.0 && self.midpoint == Complex64::ZERO
    }

    /// The radius of the product, with the rounding of its midpoint, before it is widened. It is
    /// `None` if the product is exactly zero.
    #[inline(always)]
    fn product_radius(&self, other: &Self) -> Option<f64> {
        let (square, other_square) = (self.midpoint.norm_sqr(), other.midpoint.norm_sqr());
        let (size, other_size) = if is_moderate(square) && is_moderate(other_square) {
            (square.sqrt(), other_square.sqrt())
        } else if self.is_zero() || other.is_zero() {
            return None;
        } else {
            (modulus(self.midpoint), modulus(other.midpoint))
        };
        Some(size * other.radius + self.radius * (other_size + other.radius) + size * other_size * PRODUCT_ERROR)
    }

    /// A lower bound for the modulus of the midpoint.
    #[inline]
    fn least_modulus(&self) -> f64 {
        modulus(self.midpoint) * DOWN - TINY
    }
}

fn log2_above(x: f64) -> f64 {
    if x.is_finite() && x > 0.0 { Magnitude::new(x.max(TINY), 0).log2() } else { x.log2() }
}

impl Ring for FastBalls {
    type Element = FastBall;

    #[inline]
    fn zero(&self) -> FastBall {
        FastBall::ZERO
    }
    fn integer(&self, n: &BigInt) -> FastBall {
        i64::try_from(n).map_or_else(|_| self.convert(&BigBall::from(n)), |n| self.small(n))
    }
    #[inline]
    fn small(&self, n: i64) -> FastBall {
        let radius = if n.unsigned_abs() <= 1 << 53 { 0.0 } else { (n as f64).abs() * UNIT };
        FastBall { midpoint: (n as f64).into(), radius }
    }
    #[inline]
    fn add(&self, a: &FastBall, b: &FastBall) -> FastBall {
        let (midpoint, radius) = (a.midpoint + b.midpoint, a.radius + b.radius);
        let sum = FastBall { midpoint, radius };
        // A floating-point sum is zero only if the exact sum is.
        if a.is_zero() || b.is_zero() || sum.is_zero() {
            return sum;
        }
        FastBall::widened(midpoint, radius + midpoint.l1_norm() * UNIT)
    }
    #[inline]
    fn sub(&self, a: &FastBall, b: &FastBall) -> FastBall {
        self.add(a, &self.neg(b))
    }
    #[inline]
    fn neg(&self, a: &FastBall) -> FastBall {
        FastBall { midpoint: -a.midpoint, ..*a }
    }
    #[inline]
    fn mul(&self, a: &FastBall, b: &FastBall) -> FastBall {
        a.product_radius(b).map_or(FastBall::ZERO, |radius| FastBall::widened(a.midpoint * b.midpoint, radius))
    }
    #[inline]
    fn is_zero(&self, a: &FastBall) -> bool {
        a.is_zero()
    }
    #[inline(always)]
    fn add_product(&self, sum: &mut FastBall, a: &FastBall, b: &FastBall) {
        if let Some(radius) = a.product_radius(b) {
            let midpoint = sum.midpoint + a.midpoint * b.midpoint;
            *sum = FastBall::widened(midpoint, sum.radius + (radius + midpoint.l1_norm() * UNIT));
        }
    }
}

impl Field for FastBalls {
    fn inverse(&self, a: &FastBall) -> Option<FastBall> {
        let (size, least) = (modulus(a.midpoint), a.least_modulus());
        // |1/z - 1/m| = |z - m|/(|z|·|m|).
        (least > a.radius).then(|| {
            FastBall::widened(a.midpoint.conj() / size / size, (a.radius / (least - a.radius) + 8.0 * UNIT) / least)
        })
    }

    #[inline]
    fn pivot_quality(&self, a: &FastBall) -> Option<f64> {
        let least = a.least_modulus();
        (least > a.radius).then(|| least.log2())
    }
}

impl Balls for FastBalls {
    fn bits(&self) -> u64 {
        53
    }
    fn convert(&self, ball: &BigBall) -> FastBall {
        let (leading, exponent) = ball.leading();
        if leading == Complex64::ZERO && ball.radius().is_zero() {
            return FastBall::ZERO;
        }
        let midpoint = Complex64::new(scale(leading.re, exponent), scale(leading.im, exponent));
        let fits = ball.midpoint_bits() <= 53 && exponent.abs() < 900;
        if fits && ball.radius().is_zero() {
            return FastBall { midpoint, radius: 0.0 };
        }
        let rounding = if fits { 0.0 } else { modulus(midpoint) * 1.01 * UNIT };
        FastBall::widened(midpoint, ball.radius().to_f64() + rounding)
    }
    #[inline]
    fn conjugate(&self, a: &FastBall) -> FastBall {
        FastBall { midpoint: a.midpoint.conj(), ..*a }
    }
    fn real_part(&self, a: &FastBall) -> FastBall {
        FastBall { midpoint: a.midpoint.re.into(), ..*a }
    }
    fn imaginary_part(&self, a: &FastBall) -> FastBall {
        FastBall { midpoint: a.midpoint.im.into(), ..*a }
    }
    fn real_sign(&self, a: &FastBall) -> Option<Ordering> {
        a.midpoint.re.partial_cmp(&0.0).filter(|_| a.midpoint.re.abs() > a.radius || a.is_zero())
    }
    #[inline]
    fn may_be_zero(&self, a: &FastBall) -> bool {
        a.least_modulus() <= a.radius
    }
    fn approximate(&self, a: &FastBall) -> Complex64 {
        a.midpoint
    }
    fn log2_size(&self, a: &FastBall) -> f64 {
        log2_above((modulus(a.midpoint) + a.radius) * UP)
    }
    fn log2_radius(&self, a: &FastBall) -> f64 {
        log2_above(a.radius)
    }
    fn times_power_of_two(&self, a: &FastBall, exponent: i64) -> FastBall {
        let parts = [a.midpoint.re, a.midpoint.im, a.radius];
        let scaled @ [re, im, radius] = parts.map(|x| scale(x, exponent));
        let midpoint = Complex64::new(re, im);
        let exact = parts.iter().zip(scaled).all(|(&x, y)| x == 0.0 || (1e-300..1e300).contains(&y.abs()));
        if exact { FastBall { midpoint, radius } } else { FastBall::widened(midpoint, radius) }
    }
}
