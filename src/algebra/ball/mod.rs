//! Complex ball arithmetic. A ball is a disc, and the result of an operation contains every value
//! that the operation takes on its arguments.

mod big;
mod fast;
mod magnitude;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use num_complex::Complex64;

pub use big::{BigBall, BigBalls};
pub use fast::{FastBall, FastBalls};
pub use magnitude::{Magnitude, scale};

use super::ring::Field;

/// The complex numbers at some precision.
pub trait Balls: Field<Element: std::fmt::Debug + Send + Sync> + Sync {
    /// The precision of the midpoints.
    fn bits(&self) -> u64;

    /// An enclosure of `ball` at this precision.
    fn convert(&self, ball: &BigBall) -> Self::Element;

    fn conjugate(&self, a: &Self::Element) -> Self::Element;

    fn real_part(&self, a: &Self::Element) -> Self::Element;

    /// The imaginary part, as a ball around a real number.
    fn imaginary_part(&self, a: &Self::Element) -> Self::Element;

    /// The sign of the real part, if it is certain. It is `Equal` only for an exact zero.
    fn real_sign(&self, a: &Self::Element) -> Option<Ordering>;

    fn may_be_zero(&self, a: &Self::Element) -> bool;

    /// The midpoint, rounded. It overflows or underflows outside the range of `f64`.
    fn approximate(&self, a: &Self::Element) -> Complex64;

    /// An upper bound for log₂ of the modulus of every point; -∞ for the exact zero.
    fn log2_size(&self, a: &Self::Element) -> f64;

    /// An upper bound for log₂ of the radius; -∞ for an exact number.
    fn log2_radius(&self, a: &Self::Element) -> f64;

    fn times_power_of_two(&self, a: &Self::Element, exponent: i64) -> Self::Element;
}
