//! Rational functions, kept in lowest terms.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::polynomial::{Arithmetic, Polynomial, TERM_BYTES};
use crate::surface::limits;

#[derive(Clone, Debug)]
pub struct Fraction {
    pub numerator: Polynomial,
    /// Never a constant.
    pub denominator: Option<Polynomial>,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: None }
    }
}

impl Fraction {
    pub fn is_constant(&self) -> bool {
        self.denominator.is_none() && self.numerator.is_constant()
    }

    pub fn negated_if(self, negative: bool) -> Self {
        if negative { Self { numerator: self.numerator.negated(), ..self } } else { self }
    }

    /// The memory that a copy takes.
    pub fn bytes(&self) -> u64 {
        let bytes = |f: &Polynomial| (f.terms.len() as u64 + 1) * (TERM_BYTES + f.bits().max(f.denominator.bits()) / 8);
        bytes(&self.numerator) + self.denominator.as_ref().map_or(0, bytes)
    }

    /// The value, if it is a rational number.
    pub fn as_rational(&self) -> Option<BigRational> {
        self.numerator.as_ratio().filter(|_| self.denominator.is_none())
    }

    pub(super) fn parts(self) -> [Polynomial; 2] {
        [self.numerator, self.denominator.unwrap_or_else(|| Polynomial::integer(1))]
    }
}

impl Arithmetic {
    pub(super) fn coprime(&mut self, a: Polynomial, b: Polynomial) -> Result<[Polynomial; 2], String> {
        let mut pair = self.cofactors(vec![a, b])?;
        let second = pair.swap_remove(1);
        Ok([pair.swap_remove(0), second])
    }

    /// The quotient of two coprime polynomials.
    pub(super) fn fraction(&mut self, numerator: Polynomial, denominator: Polynomial) -> Result<Fraction, String> {
        if denominator.is_constant() {
            let inverse = self.invert_constant(&denominator)?;
            return Ok(self.multiply(&numerator, &inverse)?.into());
        }
        Ok(Fraction { denominator: (!numerator.is_zero()).then_some(denominator), numerator })
    }

    pub fn sum(&mut self, a: Fraction, b: Fraction) -> Result<Fraction, String> {
        if a.denominator.is_none() && b.denominator.is_none() {
            return Ok(self.add(a.numerator, b.numerator)?.into());
        }
        let may_cancel = a.denominator.is_some() && b.denominator.is_some();
        let ([a, below_a], [b, below_b]) = (a.parts(), b.parts());
        let (a, b, denominator) = if below_a == below_b {
            (a, b, below_a)
        } else {
            let [for_b, for_a] = self.coprime(below_a.clone(), below_b)?;
            (self.multiply(&a, &for_a)?, self.multiply(&b, &for_b)?, self.multiply(&below_a, &for_a)?)
        };
        let sum = self.add(a, b)?;
        let [sum, denominator] = if may_cancel { self.coprime(sum, denominator)? } else { [sum, denominator] };
        self.fraction(sum, denominator)
    }

    pub fn product(&mut self, a: Fraction, b: Fraction) -> Result<Fraction, String> {
        if a.denominator.is_none() && b.denominator.is_none() {
            return Ok(self.multiply(&a.numerator, &b.numerator)?.into());
        }
        let ([a, below_a], [b, below_b]) = (a.parts(), b.parts());
        let ([a, below_b], [b, below_a]) = (self.coprime(a, below_b)?, self.coprime(b, below_a)?);
        let (numerator, denominator) = (self.multiply(&a, &b)?, self.multiply(&below_a, &below_b)?);
        self.fraction(numerator, denominator)
    }

    pub fn reciprocal(&mut self, a: Fraction) -> Result<Fraction, String> {
        let [numerator, denominator] = a.parts();
        self.fraction(denominator, numerator)
    }

    pub fn quotient(&mut self, a: Fraction, b: Fraction) -> Result<Fraction, String> {
        let reciprocal = self.reciprocal(b)?;
        self.product(a, reciprocal)
    }

    pub fn raised(&mut self, base: Fraction, times: &BigInt) -> Result<Fraction, String> {
        if times.is_zero() && base.numerator.is_zero() {
            return Err("zero to the power zero has no value".into());
        }
        let base = if times.is_negative() { self.reciprocal(base)? } else { base };
        let times = times.magnitude().to_u64().ok_or_else(|| limits::exceeded("the exponent", "64 bits"))?;
        let denominator = base.denominator.filter(|_| times > 0).map(|f| self.power(f, times)).transpose()?;
        Ok(Fraction { numerator: self.power(base.numerator, times)?, denominator })
    }

    /// The least common denominator of the fractions, and then their numerators over it.
    pub fn over_one_denominator(&mut self, fractions: Vec<Fraction>) -> Result<Vec<Polynomial>, String> {
        let mut common = Polynomial::integer(1);
        for denominator in fractions.iter().filter_map(|f| f.denominator.clone()) {
            let [_, missing] = self.coprime(common.clone(), denominator)?;
            common = self.multiply(&common, &missing)?;
        }
        if common.terms.values().next().is_some_and(Signed::is_negative) {
            common = common.negated();
        }
        let mut polynomials = vec![common.clone()];
        for fraction in fractions {
            polynomials.push(self.product(fraction, common.clone().into())?.numerator);
        }
        Ok(polynomials)
    }
}
