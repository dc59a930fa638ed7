//! Balls of any precision and any size.

use std::cmp::Ordering;

use itertools::Itertools;
use num_bigint::{BigInt, Sign};
use num_complex::Complex64;
use num_traits::Zero;

use super::magnitude::{DOWN, UP, scale};
use super::{Balls, Magnitude};
use crate::algebra::cancel::checkpoint;
use crate::algebra::products::{SumOfProducts, Total};
use crate::algebra::ring::{Field, Ring};

/// A midpoint keeps this many bits below the radius. Further ones would cost time and say nothing.
const BITS_BELOW_RADIUS: i64 = 40;
/// From this length on, a product of integers costs much more than three sums.
const LONG_BITS: u64 = 2000;

/// Balls whose midpoints are rounded to `bits` bits. The arguments may have any precision.
#[derive(Clone, Copy, Debug)]
pub struct BigBalls {
    pub bits: u64,
}

/// The disc around (re + i·im)·2^exponent.
#[derive(Clone, Debug, PartialEq)]
pub struct BigBall {
    pub(super) re: BigInt,
    pub(super) im: BigInt,
    pub(super) exponent: i64,
    pub(super) radius: Magnitude,
}

impl From<&BigInt> for BigBall {
    fn from(n: &BigInt) -> Self {
        Self { re: n.clone(), ..Self::ZERO }
    }
}

/// n/2^shift, truncated and rounded. It is below 2⁶⁴ in size.
fn leading_part(n: &BigInt, shift: u64) -> f64 {
    let mut digits = n.iter_u64_digits().skip((shift / 64) as usize).map(u128::from);
    let window = digits.next().unwrap_or(0) | digits.next().unwrap_or(0) << 64;
    let size = (window >> (shift % 64)) as u64 as f64;
    if n.sign() == Sign::Minus { -size } else { size }
}

impl BigBall {
    pub const ZERO: Self = Self { re: BigInt::ZERO, im: BigInt::ZERO, exponent: 0, radius: Magnitude::ZERO };

    const ONE: Self = Self { re: BigInt::ONE, im: BigInt::ZERO, exponent: 0, radius: Magnitude::ZERO };

    /// An exact number within one rounding of z·2^exponent, whose midpoint has at most 53 bits.
    pub fn near(z: Complex64, exponent: i64) -> Self {
        let size = z.re.abs().max(z.im.abs());
        if !size.is_normal() {
            return Self::ZERO;
        }
        let shift = 52 - Magnitude::new(size, 0).exponent();
        let [re, im] = [z.re, z.im].map(|x| BigInt::from(scale(x, shift) as i64));
        Self { re, im, exponent: exponent - shift, radius: Magnitude::ZERO }
    }

    pub fn radius(&self) -> Magnitude {
        self.radius
    }

    /// The disc of another radius around the same midpoint.
    pub fn with_radius(self, radius: Magnitude) -> Self {
        Self { radius, ..self }
    }

    /// The length of the midpoint.
    pub fn midpoint_bits(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    /// The midpoint as z·2^exponent, with a relative error below 1.01·2⁻⁵³.
    pub fn leading(&self) -> (Complex64, i64) {
        let shift = self.midpoint_bits().saturating_sub(64);
        (Complex64::new(leading_part(&self.re, shift), leading_part(&self.im, shift)), self.exponent + shift as i64)
    }

    /// An upper bound for the modulus of every point.
    pub fn greatest_modulus(&self) -> Magnitude {
        self.midpoint_modulus(UP) + self.radius
    }

    /// A positive lower bound for the modulus of every point; `None` if one may be zero.
    pub fn least_modulus(&self) -> Option<Magnitude> {
        self.midpoint_modulus(DOWN).sub_down(self.radius)
    }

    /// The integer in a ball that is known to contain one, if the radius is below 1/4.
    pub fn unique_integer(&self) -> Option<BigInt> {
        (self.radius < Magnitude::new(0.25, 0)).then(|| match u64::try_from(self.exponent) {
            Ok(shift) => &self.re << shift,
            Err(_) => ((&self.re >> (self.exponent.unsigned_abs() - 1)) + 1) >> 1,
        })
    }

    /// The modulus of the midpoint, rounded by the factor `UP` or `DOWN`.
    fn midpoint_modulus(&self, rounding: f64) -> Magnitude {
        let (z, exponent) = self.leading();
        Magnitude::new(z.norm_sqr().sqrt() * rounding, exponent)
    }

    /// How far a product of two points can be from the product of the midpoints.
    fn product_radius(&self, other: &Self) -> Magnitude {
        let mut radius = Magnitude::ZERO;
        if !self.radius.is_zero() {
            radius = self.radius * other.greatest_modulus();
        }
        if !other.radius.is_zero() {
            radius = radius + other.radius * self.midpoint_modulus(UP);
        }
        radius
    }

    fn is_centred(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// A ball around 0 gets the exponent 0.
    fn tidied(self) -> Self {
        if self.is_centred() { Self::ZERO.with_radius(self.radius) } else { self }
    }

    /// Both parts of the midpoint are below 2^top.
    fn top(&self) -> i64 {
        self.exponent + self.midpoint_bits() as i64
    }
}

impl BigBalls {
    /// A ball around one square root of each point; `None` if one may be zero. A positive number gets its positive root.
    ///
    /// For any x, the root r that is nearer to it has |r + x| ≥ |x|, and so |r - x| ≤ |a - x²|/|x|.
    pub fn square_root(&self, a: &BigBall) -> Option<BigBall> {
        a.least_modulus()?;
        let (z, exponent) = a.leading();
        let mut x = BigBall::near((z * f64::from(1 + (exponent & 1) as u8)).sqrt(), exponent >> 1);
        for _ in 0..=(self.bits / 48).max(1).ilog2() {
            let doubled = self.add(&x, &self.mul(&a.clone().with_radius(Magnitude::ZERO), &self.inverse(&x)?));
            x = self.times_power_of_two(&doubled, -1).with_radius(Magnitude::ZERO);
        }
        let radius = self.sub(a, &self.mul(&x, &x)).greatest_modulus() / x.least_modulus()?;
        Some(x.with_radius(radius))
    }

    /// Σ n·ball. It is formed exactly and rounded once, so the balls should not differ vastly in size.
    pub fn integer_combination(&self, integers: &[BigInt], balls: &[BigBall]) -> BigBall {
        let terms = || integers.iter().zip(balls).filter(|(n, _)| !n.is_zero());
        let exponent = terms().map(|(_, ball)| ball.exponent).min().unwrap_or(0);
        let (mut re, mut im, mut radius) = (SumOfProducts::new(), SumOfProducts::new(), Magnitude::ZERO);
        for (n, ball) in terms() {
            let (shift, spare) = ((ball.exponent - exponent) as u64, n.bits().saturating_sub(64));
            re.add(n, &ball.re, shift);
            im.add(n, &ball.im, shift);
            radius = radius + ball.radius * Magnitude::new(leading_part(n, spare).abs() * UP, spare as i64);
        }
        self.round_totals([re.total(), im.total()], exponent, radius)
    }

    /// Σ a·b, formed exactly and rounded once. `None` if that would be slow, as the precision is high or the terms
    /// differ vastly in size.
    fn short_sum<'a>(&self, terms: impl Iterator<Item = (&'a BigBall, &'a BigBall)> + Clone) -> Option<BigBall> {
        checkpoint();
        let off_centre = || terms.clone().filter(|(a, b)| !a.is_centred() && !b.is_centred());
        let exponents = off_centre().map(|(a, b)| a.exponent + b.exponent);
        let (exponent, highest) = exponents.minmax().into_option().unwrap_or((0, 0));
        (self.bits < LONG_BITS && highest.abs_diff(exponent) <= 2 * self.bits + 128).then_some(())?;
        let (mut re, mut im) = (SumOfProducts::new(), SumOfProducts::new());
        for (a, b) in off_centre() {
            let shift = (a.exponent + b.exponent - exponent) as u64;
            re.add(&a.re, &b.re, shift);
            re.subtract(&a.im, &b.im, shift);
            im.add(&a.re, &b.im, shift);
            im.add(&a.im, &b.re, shift);
        }
        let radius = terms.fold(Magnitude::ZERO, |radius, (a, b)| radius + a.product_radius(b));
        Some(self.round_totals([re.total(), im.total()], exponent, radius))
    }

    /// How to round a midpoint whose parts have at most `length` bits, and these numbers of trailing zeros: by how many
    /// bits to shorten them, and the radius afterwards.
    fn rounding(&self, length: u64, zeros: [Option<u64>; 2], exponent: i64, radius: Magnitude) -> (u64, Magnitude) {
        let shift = (length as i64 - self.bits as i64).max(radius.exponent() - BITS_BELOW_RADIUS - exponent).max(0);
        let is_exact = zeros.iter().flatten().all(|&zeros| zeros >= shift as u64);
        // Each part moves by less than one unit.
        let error = Magnitude::new(if zeros[1].is_none() { 1.0 } else { 1.5 }, exponent + shift);
        (shift as u64, if is_exact { radius } else { radius + error })
    }

    /// [`BigBalls::round`] for a midpoint whose parts are not yet integers of their own.
    fn round_totals(&self, [re, im]: [Total; 2], exponent: i64, radius: Magnitude) -> BigBall {
        let zeros = [re.trailing_zeros(), im.trailing_zeros()];
        let (shift, radius) = self.rounding(re.bits().max(im.bits()), zeros, exponent, radius);
        BigBall { re: re.shifted_down(shift), im: im.shifted_down(shift), exponent: exponent + shift as i64, radius }
            .tidied()
    }

    fn round(&self, ball: BigBall) -> BigBall {
        let zeros = [ball.re.trailing_zeros(), ball.im.trailing_zeros()];
        match self.rounding(ball.midpoint_bits(), zeros, ball.exponent, ball.radius) {
            (0, _) => ball.tidied(),
            (shift, radius) => {
                BigBall { re: ball.re >> shift, im: ball.im >> shift, exponent: ball.exponent + shift as i64, radius }
                    .tidied()
            }
        }
    }

    /// The sum is formed exactly before it is rounded, unless one term is negligible.
    fn sum(&self, a: BigBall, b: &BigBall) -> BigBall {
        if self.is_zero(b) {
            return a;
        }
        if self.is_zero(&a) {
            return b.clone();
        }
        let negligible = |small: &BigBall, large: &BigBall| {
            small.is_centred() || (!large.is_centred() && small.top() + self.bits as i64 + 2 < large.top())
        };
        if negligible(b, &a) {
            return self.round(BigBall { radius: a.radius + b.greatest_modulus(), ..a });
        }
        if negligible(&a, b) {
            return self.round(b.clone().with_radius(b.radius + a.greatest_modulus()));
        }
        let shift = a.exponent.abs_diff(b.exponent);
        let (re, im) = if a.exponent >= b.exponent {
            ((a.re << shift) + &b.re, (a.im << shift) + &b.im)
        } else {
            (a.re + (&b.re << shift), a.im + (&b.im << shift))
        };
        self.round(BigBall { re, im, exponent: a.exponent.min(b.exponent), radius: a.radius + b.radius })
    }
}

impl Ring for BigBalls {
    type Element = BigBall;

    fn zero(&self) -> BigBall {
        BigBall::ZERO
    }
    fn integer(&self, n: &BigInt) -> BigBall {
        self.round(n.into())
    }
    fn add(&self, a: &BigBall, b: &BigBall) -> BigBall {
        self.sum(a.clone(), b)
    }
    fn sub(&self, a: &BigBall, b: &BigBall) -> BigBall {
        self.sum(self.neg(b), a)
    }
    fn neg(&self, a: &BigBall) -> BigBall {
        BigBall { re: -&a.re, im: -&a.im, ..*a }
    }
    fn mul(&self, a: &BigBall, b: &BigBall) -> BigBall {
        if let Some(product) = self.short_sum([(a, b)].into_iter()) {
            return product;
        }
        let (re, im) = if a.im.bits().min(b.im.bits()) < LONG_BITS {
            (&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re)
        } else {
            let (reals, imaginaries) = (&a.re * &b.re, &a.im * &b.im);
            (&reals - &imaginaries, (&a.re + &a.im) * (&b.re + &b.im) - reals - imaginaries)
        };
        self.round(BigBall { re, im, exponent: a.exponent + b.exponent, radius: a.product_radius(b) })
    }
    fn is_zero(&self, a: &BigBall) -> bool {
        a.radius.is_zero() && a.is_centred()
    }
    fn mul_add(&self, a: &BigBall, b: &BigBall, c: &BigBall) -> BigBall {
        self.short_sum([(a, b), (&BigBall::ONE, c)].into_iter()).unwrap_or_else(|| self.sum(self.mul(a, b), c))
    }
    fn add_product(&self, sum: &mut BigBall, a: &BigBall, b: &BigBall) {
        if !self.is_zero(a) && !self.is_zero(b) {
            *sum = self.mul_add(a, b, sum);
        }
    }
    fn dot(&self, a: &[BigBall], b: &[BigBall]) -> BigBall {
        let one_by_one = || a.iter().zip(b).fold(BigBall::ZERO, |sum, (x, y)| self.sum(self.mul(x, y), &sum));
        self.short_sum(a.iter().zip(b)).unwrap_or_else(one_by_one)
    }
}

impl Field for BigBalls {
    fn inverse(&self, a: &BigBall) -> Option<BigBall> {
        checkpoint();
        // |1/z - 1/m| = |z - m|/(|z|·|m|).
        let spread = a.radius / a.least_modulus()?.mul_down(a.midpoint_modulus(DOWN));
        let (numerator, denominator) = match a.im.is_zero() {
            true => ([1.into(), BigInt::ZERO], a.re.clone()),
            false => ([a.re.clone(), -&a.im], &a.re * &a.re + &a.im * &a.im),
        };
        let shift = self.bits + a.midpoint_bits() + 2;
        let [re, im] = numerator.map(|part| (part << shift) / &denominator);
        let exponent = -a.exponent - shift as i64;
        Some(self.round(BigBall { re, im, exponent, radius: spread + Magnitude::new(1.5, exponent) }))
    }

    fn pivot_quality(&self, a: &BigBall) -> Option<f64> {
        a.least_modulus().map(Magnitude::log2)
    }
}

impl Balls for BigBalls {
    fn bits(&self) -> u64 {
        self.bits
    }
    fn convert(&self, ball: &BigBall) -> BigBall {
        self.round(ball.clone())
    }
    fn conjugate(&self, a: &BigBall) -> BigBall {
        BigBall { re: a.re.clone(), im: -&a.im, ..*a }
    }
    fn real_part(&self, a: &BigBall) -> BigBall {
        BigBall { re: a.re.clone(), im: BigInt::ZERO, ..*a }
    }
    fn imaginary_part(&self, a: &BigBall) -> BigBall {
        BigBall { re: a.im.clone(), im: BigInt::ZERO, ..*a }
    }
    fn real_sign(&self, a: &BigBall) -> Option<Ordering> {
        (self.is_zero(a) || !self.may_be_zero(&self.real_part(a))).then(|| a.re.cmp(&BigInt::ZERO))
    }
    fn may_be_zero(&self, a: &BigBall) -> bool {
        a.least_modulus().is_none()
    }
    fn approximate(&self, a: &BigBall) -> Complex64 {
        let [re, im] = [&a.re, &a.im].map(|part| {
            let shift = part.bits().saturating_sub(64);
            scale(leading_part(part, shift), a.exponent + shift as i64)
        });
        Complex64::new(re, im)
    }
    fn log2_size(&self, a: &BigBall) -> f64 {
        a.greatest_modulus().log2()
    }
    fn log2_radius(&self, a: &BigBall) -> f64 {
        a.radius.log2()
    }
    fn times_power_of_two(&self, a: &BigBall, exponent: i64) -> BigBall {
        BigBall { exponent: a.exponent + exponent, radius: a.radius.times_power_of_two(exponent), ..a.clone() }
    }
}
