//! Non-negative bounds with an unlimited exponent.

use std::ops::{Add, Div, Mul};

/// A factor that outweighs the relative error of sixteen roundings.
pub(super) const UP: f64 = 1.0 + 8.0 * f64::EPSILON;
pub(super) const DOWN: f64 = 1.0 - 8.0 * f64::EPSILON;

/// x·2^exponent, which is exact unless it leaves the normal range of `f64`.
#[inline]
pub fn scale(x: f64, exponent: i64) -> f64 {
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    if (-1000..=1000).contains(&exponent) {
        return x * power(exponent);
    }
    let exponent = exponent.clamp(-2400, 2400);
    x * power(exponent / 3) * power(exponent / 3) * power(exponent - exponent / 3 * 2)
}

/// The number mantissa·2^exponent. The operators round upwards.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Magnitude {
    /// It comes first, so that the derived order is that of the numbers.
    exponent: i64,
    /// In 1..2, or 0.
    mantissa: f64,
}

impl Magnitude {
    pub const ZERO: Self = Self { exponent: i64::MIN / 4, mantissa: 0.0 };

    /// Exactly x·2^exponent, for an `x` that is zero or positive and normal.
    #[inline]
    pub fn new(x: f64, exponent: i64) -> Self {
        debug_assert!(x == 0.0 || (x > 0.0 && x.is_normal()));
        if x == 0.0 {
            return Self::ZERO;
        }
        let mantissa = f64::from_bits(x.to_bits() & ((1 << 52) - 1) | 1f64.to_bits());
        Self { exponent: exponent + (x.to_bits() >> 52) as i64 - 1023, mantissa }
    }

    pub fn count(n: usize) -> Self {
        Self::new(n as f64, 0)
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// The floor of log₂, or a hugely negative number for zero.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    pub fn times_power_of_two(self, exponent: i64) -> Self {
        Self::new(self.mantissa, self.exponent + exponent)
    }

    pub fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    /// A lower bound for the product.
    pub fn mul_down(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa * DOWN, self.exponent + other.exponent)
    }

    /// A lower bound for the difference, if that is certainly positive.
    pub fn sub_down(self, other: Self) -> Option<Self> {
        (self > other).then(|| Self::new((self.mantissa - self.aligned(other)) * DOWN, self.exponent))
    }

    /// An upper bound for log₂.
    pub fn log2(self) -> f64 {
        let estimate = self.exponent as f64 + self.mantissa.log2();
        if self.is_zero() { estimate } else { estimate + (estimate.abs() + 1.0) * (UP - 1.0) }
    }

    /// The same number, unless it leaves the normal range of `f64`.
    pub(super) fn to_f64(self) -> f64 {
        scale(self.mantissa, self.exponent)
    }

    /// An upper bound for a smaller number, in units of 2^exponent.
    #[inline]
    fn aligned(self, smaller: Self) -> f64 {
        scale(smaller.mantissa, (smaller.exponent - self.exponent).max(-100))
    }
}

impl Add for Magnitude {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.exponent > other.exponent { (self, other) } else { (other, self) };
        if small.is_zero() { large } else { Self::new((large.mantissa + large.aligned(small)) * UP, large.exponent) }
    }
}

impl Mul for Magnitude {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa * UP, self.exponent + other.exponent)
    }
}

impl Div for Magnitude {
    type Output = Self;

    /// `other` is not zero.
    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa * UP, self.exponent - other.exponent)
    }
}
