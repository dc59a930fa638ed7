//! The arguments of functions: linear in two variables, with π and a logarithm as further symbols.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::One;

use super::fraction::Fraction;
use super::polynomial::{Arithmetic, Exponents, Polynomial};
use crate::surface::field::notation::{monomial, sum};

/// The places of π and of the logarithm of a constant among the exponents, within an argument.
pub const PI: usize = 2;
pub const LOGARITHM: usize = 3;

/// slopes·(u, v) + shift, where none of the three holds a variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Linear {
    pub slopes: [Polynomial; 2],
    pub shift: Polynomial,
}

impl Linear {
    pub fn of(value: &Fraction) -> Option<Self> {
        let f = &value.numerator;
        let is_linear = value.denominator.is_none() && f.monomials().all(|exponents| exponents[0] + exponents[1] <= 1);
        let shift = f.in_front_of(0, 0).in_front_of(1, 0);
        is_linear.then(|| Self { slopes: [0, 1].map(|variable| f.in_front_of(variable, 1)), shift })
    }
}

/// The rational number q with f = q times the symbol in this place, if there is one.
pub fn multiple_of(f: &Polynomial, slot: usize) -> Option<BigRational> {
    f.in_front_of(slot, 1).as_ratio().filter(|_| f.monomials().all(|exponents| exponents[slot] == 1))
}

impl Arithmetic {
    /// The rational number q with a = q·b, if there is one.
    pub fn rational_multiple(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Option<BigRational>, String> {
        Ok(self.proportion(a, b)?.and_then(|ratio| ratio.as_ratio()))
    }

    /// A polynomial as a short formula, such as `u/4+pi/6` or `1-v`. There is a name for each of the first variables.
    pub fn formula(&self, f: &Polynomial, names: &[String]) -> String {
        let term = |exponents: Exponents| {
            // Symbols go in front of the variables.
            let (names, powers): (Vec<_>, Vec<_>) = names.iter().zip(exponents.map(usize::from)).rev().unzip();
            let (coefficient, product) = (f.coefficient(exponents), monomial(&names, &powers));
            match coefficient.as_ratio() {
                Some(q) if !q.denom().is_one() => format!("{}/{}", sum([(q.numer().to_string(), product)]), q.denom()),
                _ => sum([(self.written(&coefficient), product)]),
            }
        };
        let mut terms = f.monomials().rev().dedup().map(term).collect_vec();
        if terms.first().is_some_and(|first| first.starts_with('-')) {
            terms.reverse();
        }
        sum(terms.into_iter().map(|term| (term, String::new())))
    }
}
