//! Complex floating-point numbers that neither overflow nor underflow. They only guide searches.

use std::ops::{Add, Mul, Neg, Sub};

use num_complex::Complex64;

use crate::algebra::ball::{BigBall, Magnitude, scale};

/// Exponents move in steps of this size, so that most sums find them equal.
const STEP: i64 = 256;

/// The number value·2^exponent, where the value is zero or between 10⁻⁶⁰ and 10⁶⁰ in size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wide {
    value: Complex64,
    exponent: i64,
}

impl Wide {
    pub const ZERO: Self = Self { value: Complex64::ZERO, exponent: i64::MIN / 4 };
    pub const ONE: Self = Self { value: Complex64::ONE, exponent: 0 };

    #[inline]
    fn new(value: Complex64, exponent: i64) -> Self {
        let size = value.l1_norm();
        if size > 1e-60 && size < 1e60 { Self { value, exponent } } else { Self::rescaled(value, exponent) }
    }

    /// What is not a finite number becomes zero.
    #[cold]
    fn rescaled(value: Complex64, exponent: i64) -> Self {
        let size = value.l1_norm();
        if !size.is_normal() {
            return Self::ZERO;
        }
        let target = (Magnitude::new(size, exponent).exponent() + STEP / 2).div_euclid(STEP) * STEP;
        Self { value: Self { value, exponent }.in_units(target), exponent: target }
    }

    pub fn from_polar(log2_size: f64, angle: f64) -> Self {
        let exponent = log2_size.floor();
        Self::rescaled(Complex64::from_polar((log2_size - exponent).exp2(), angle), exponent as i64)
    }

    pub fn is_zero(self) -> bool {
        self.value == Complex64::ZERO
    }

    /// The inverse, or zero for zero.
    #[inline]
    pub fn inverse(self) -> Self {
        Self::new(self.value.conj() * self.value.norm_sqr().recip(), -self.exponent)
    }

    #[inline]
    pub fn modulus(self) -> Magnitude {
        Magnitude::new(self.value.norm_sqr().sqrt(), self.exponent)
    }

    pub fn to_ball(self) -> BigBall {
        BigBall::near(self.value, self.exponent)
    }

    #[inline]
    fn in_units(self, exponent: i64) -> Complex64 {
        let shift = self.exponent - exponent;
        Complex64::new(scale(self.value.re, shift), scale(self.value.im, shift))
    }
}

impl From<Complex64> for Wide {
    fn from(value: Complex64) -> Self {
        Self::new(value, 0)
    }
}

impl From<&BigBall> for Wide {
    fn from(ball: &BigBall) -> Self {
        let (value, exponent) = ball.leading();
        Self::rescaled(value, exponent)
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if self.exponent == other.exponent {
            return Self::new(self.value + other.value, self.exponent);
        }
        let (high, low) = if self.exponent > other.exponent { (self, other) } else { (other, self) };
        if high.exponent - low.exponent > 2 * STEP {
            return high;
        }
        Self::new(high.value + low.in_units(high.exponent), high.exponent)
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.value * other.value, self.exponent + other.exponent)
    }
}
