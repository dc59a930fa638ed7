//! Sparse polynomials whose coefficients may hold square roots, with arithmetic under the limits.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::algebra::integer::{content, gcd};
use crate::algebra::number::{Number, NumberField};
use crate::surface::limits::{self, Budget, words};
use crate::surface::radicals::{Radicals, Subset};

/// The exponent of each variable. The limit on degrees keeps them in range.
pub type Exponents = [u8; 4];

/// The exponents of a constant.
pub const CONSTANT: Exponents = [0; 4];

/// The bytes that a term takes beside its digits.
pub const TERM_BYTES: u64 = 120;

/// A sum of integer multiples of monomials and square roots, over a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    /// No coefficient is zero.
    pub(super) terms: BTreeMap<(Exponents, Subset), BigInt>,
    pub(super) denominator: BigInt,
}

impl Polynomial {
    /// `denominator` is positive.
    pub fn rational(numerator: BigInt, denominator: BigInt) -> Self {
        let mut constant = Self { terms: BTreeMap::new(), denominator };
        constant.add_term((CONSTANT, 0), numerator);
        constant
    }

    pub fn integer(n: i64) -> Self {
        Self::rational(n.into(), BigInt::one())
    }

    pub fn variable(index: usize) -> Self {
        let exponents = std::array::from_fn(|i| u8::from(i == index));
        Self { terms: [((exponents, 0), BigInt::one())].into(), denominator: BigInt::one() }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.monomials().next_back().is_none_or(|last| last == CONSTANT)
    }

    /// The numerator and denominator of a rational constant, in lowest terms.
    pub fn as_rational(&self) -> Option<(BigInt, BigInt)> {
        let rational = self.terms.keys().all(|key| *key == (CONSTANT, 0));
        let numerator = rational.then(|| self.terms.values().next().cloned().unwrap_or_default())?;
        let common = gcd(&numerator, &self.denominator);
        Some((numerator / &common, &self.denominator / common))
    }

    /// The monomials in rising order, each once for every square root in its coefficient.
    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = Exponents> {
        self.terms.keys().map(|(exponents, _)| *exponents)
    }

    pub fn degree(&self) -> u64 {
        self.monomials().map(|exponents| exponents.into_iter().map(u64::from).sum()).max().unwrap_or(0)
    }

    /// The size of the longest coefficient of the numerator.
    pub(super) fn bits(&self) -> u64 {
        self.terms.values().map(BigInt::bits).max().unwrap_or(0)
    }

    pub fn negated(self) -> Self {
        self.negated_where(|_| true)
    }

    fn negated_where(mut self, wanted: impl Fn(Subset) -> bool) -> Self {
        for (_, c) in self.terms.iter_mut().filter(|((_, roots), _)| wanted(*roots)) {
            *c = -std::mem::take(c);
        }
        self
    }

    /// The sum of the terms for which `image` gives a monomial, with that monomial.
    pub fn with_monomials(&self, image: impl Fn(Exponents) -> Option<Exponents>) -> Self {
        let mut result = Self::rational(BigInt::ZERO, self.denominator.clone());
        for (&(exponents, roots), c) in &self.terms {
            if let Some(exponents) = image(exponents) {
                result.add_term((exponents, roots), c.clone());
            }
        }
        result
    }

    pub(super) fn add_term(&mut self, key: (Exponents, Subset), c: BigInt) {
        match self.terms.entry(key) {
            _ if c.is_zero() => {}
            Entry::Vacant(place) => drop(place.insert(c)),
            Entry::Occupied(mut place) => {
                *place.get_mut() += c;
                if place.get().is_zero() {
                    place.remove();
                }
            }
        }
    }
}

/// What the formulas of one file share: their square roots and their budget.
#[derive(Debug, Default)]
pub struct Arithmetic {
    pub(super) radicals: Radicals,
    /// [`Radicals::field`], as it was last needed.
    pub(super) field: Option<(NumberField, Vec<Number>)>,
    pub budget: Budget,
}

impl Arithmetic {
    /// Takes time for the terms of `b` alone, unless it brings a new denominator.
    pub fn add(&mut self, mut a: Polynomial, mut b: Polynomial) -> Result<Polynomial, String> {
        if a.denominator != b.denominator {
            let common = self.content(&a.denominator, [&b.denominator])?;
            let (for_a, for_b) = (&b.denominator / &common, &a.denominator / &common);
            self.expand(&mut a, &for_a)?;
            self.expand(&mut b, &for_b)?;
        }
        self.budget.spend(b.terms.len() as u64 * (100 + words(b.bits())))?;
        b.terms.into_iter().for_each(|(key, c)| a.add_term(key, c));
        Ok(a)
    }

    /// Multiplies the numerator and the denominator by `factor`.
    fn expand(&mut self, f: &mut Polynomial, factor: &BigInt) -> Result<(), String> {
        if !factor.is_one() {
            let (count, bits) = (f.terms.len() as u64 + 1, f.bits().max(f.denominator.bits()));
            limits::check_bits(bits + factor.bits() - 1)?;
            self.budget.spend(count * (40 + 2 * words(bits) * words(factor.bits())))?;
            self.budget.store(count * factor.bits() / 8)?;
            f.terms.values_mut().chain([&mut f.denominator]).for_each(|c| *c *= factor);
        }
        Ok(())
    }

    /// The gcd of `first` and the others.
    pub(super) fn content<'a>(
        &mut self,
        first: &BigInt,
        others: impl IntoIterator<Item = &'a BigInt>,
    ) -> Result<BigInt, String> {
        let mut common = first.abs();
        for n in others {
            if common.is_one() {
                break;
            }
            let (before, length) = (words(common.bits()), words(n.bits()));
            common = content([&common, n]);
            // Euclid's algorithm is slow only for the words that it removes.
            let removed = before.min(length).saturating_sub(words(common.bits()));
            self.budget.spend(300 + (20 + 4 * before) * length + removed * (1500 + 30 * before))?;
        }
        Ok(common)
    }

    pub fn multiply(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial, String> {
        let (a_bits, b_bits) = (a.bits(), b.bits());
        limits::check_degree(a.degree() + b.degree())?;
        let bits = a_bits + b_bits + self.radicals.bits();
        let step = 150 + 2 * words(a_bits) * words(b_bits) + 2 * words(bits) * words(self.radicals.bits());
        let denominators = 2 * words(a.denominator.bits()) * words(b.denominator.bits());
        self.budget.spend(150 + denominators + (a.terms.len() as u64 * b.terms.len() as u64).saturating_mul(step))?;
        let mut product = Polynomial::rational(BigInt::ZERO, &a.denominator * &b.denominator);
        let mut paid = 1;
        for ((a_exponents, a_roots), x) in &a.terms {
            for ((b_exponents, b_roots), y) in &b.terms {
                let exponents = std::array::from_fn(|i| a_exponents[i] + b_exponents[i]);
                let squared = a_roots & b_roots;
                let c = if squared == 0 { x * y } else { x * y * self.radicals.product(squared) };
                product.add_term((exponents, a_roots ^ b_roots), c);
                if product.terms.len() > paid {
                    paid += 1;
                    self.budget.store(TERM_BYTES + bits / 8)?;
                }
            }
            crate::algebra::cancel::checkpoint();
        }
        let common = self.content(&product.denominator, product.terms.values())?;
        if !common.is_one() {
            product.terms.values_mut().chain([&mut product.denominator]).for_each(|c| *c /= &common);
        }
        limits::check_bits(product.bits().max(product.denominator.bits()))?;
        Ok(product)
    }

    pub fn power(&mut self, base: Polynomial, exponent: u64) -> Result<Polynomial, String> {
        limits::check_degree(base.degree().saturating_mul(exponent))?;
        let Some(top) = exponent.checked_ilog2() else { return Ok(Polynomial::integer(1)) };
        if let Some((&(exponents, 0), c)) = base.terms.first_key_value()
            && (base.terms.len() == 1 && c.is_one() && base.denominator.is_one())
        {
            let exponents = exponents.map(|e| (u64::from(e) * exponent) as u8);
            return Ok(Polynomial { terms: [((exponents, 0), c.clone())].into(), ..base });
        }
        let mut power = base.clone();
        for bit in (0..top).rev() {
            power = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, &base)?;
            }
        }
        Ok(power)
    }

    /// The inverse of a constant. Multiplying by a conjugate removes one square root at a time.
    pub fn invert_constant(&mut self, constant: &Polynomial) -> Result<Polynomial, String> {
        let Some(root) = constant.terms.keys().next_back().and_then(|(_, roots)| roots.checked_ilog2()) else {
            let value = constant.terms.values().next().ok_or("division by zero")?;
            return Ok(Polynomial::rational(&constant.denominator * value.signum(), value.abs()));
        };
        let conjugate = constant.clone().negated_where(|roots| roots >> root & 1 == 1);
        let norm = self.multiply(constant, &conjugate)?;
        let inverse = self.invert_constant(&norm)?;
        self.multiply(&conjugate, &inverse)
    }

    /// The positive square root of a rational constant.
    pub fn square_root(&mut self, square: &Polynomial) -> Result<Polynomial, String> {
        if !square.is_constant() {
            return Err("the square root of a variable is not rational: only numbers may be under a root".into());
        }
        let (numerator, denominator) =
            square.as_rational().ok_or("only a rational number may be under a square root")?;
        if numerator.is_negative() {
            return Err("the square root of a negative number is not real".into());
        }
        if numerator.is_zero() {
            return Ok(Polynomial::integer(0));
        }
        let radicand = numerator * &denominator;
        let length = words(radicand.bits() + self.radicals.bits());
        self.budget.spend(self.radicals.degree() as u64 * (400 + 1500 * (length - 1) + 20 * length * length))?;
        let (factor, roots) = self.radicals.root(&radicand)?;
        let terms = factor.numerator().coefficients().iter().map(|c| ((CONSTANT, roots), c.clone())).collect();
        Ok(Polynomial { terms, denominator: denominator * factor.denominator() })
    }
}
