//! Sparse polynomials whose coefficients are algebraic constants, with arithmetic under the limits.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::integer::{content, gcd};
use crate::surface::field::subfield::Simple;
use crate::surface::field::tower::{Index, Tower};
use crate::surface::limits::{self, Budget, words};

/// The exponent of each of four variables, and then of each root of a formula. The limit on degrees keeps them in range.
pub type Exponents = [u8; SLOTS];

/// The place of the first root in [`Exponents`].
pub const FIRST_ROOT: usize = 4;
pub const SLOTS: usize = FIRST_ROOT + limits::CLEARED_ROOTS;

/// The exponents of a constant.
pub const CONSTANT: Exponents = [0; SLOTS];

/// The exponents of a monomial in the first two variables.
pub fn in_two(first: u8, second: u8) -> Exponents {
    let mut exponents = CONSTANT;
    exponents[..2].copy_from_slice(&[first, second]);
    exponents
}

/// The bytes that a term takes beside its digits.
pub const TERM_BYTES: u64 = 120;

/// A sum of integer multiples of monomials times numbers of the tower's basis, over a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// No coefficient is zero.
    pub(super) terms: BTreeMap<(Exponents, Index), BigInt>,
    pub(super) denominator: BigInt,
}

impl Polynomial {
    /// `denominator` is positive.
    pub fn rational(numerator: BigInt, denominator: BigInt) -> Self {
        let mut constant = Self { terms: BTreeMap::new(), denominator };
        constant.add_term((CONSTANT, 0), numerator);
        constant
    }

    pub fn ratio(q: &BigRational) -> Self {
        Self::rational(q.numer().clone(), q.denom().clone())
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

    /// Whether some coefficient is irrational.
    fn has_constants(&self) -> bool {
        self.terms.keys().any(|(_, index)| *index > 0)
    }

    /// The value of a rational constant.
    pub fn as_ratio(&self) -> Option<BigRational> {
        let rational = self.terms.keys().all(|key| *key == (CONSTANT, 0));
        let numerator = rational.then(|| self.terms.values().next().cloned().unwrap_or_default())?;
        let common = gcd(&numerator, &self.denominator);
        Some(BigRational::new_raw(numerator / &common, &self.denominator / common))
    }

    /// The monomials in rising order, each once for every number of the basis in its coefficient.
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

    pub fn degree_in(&self, slot: usize) -> u8 {
        self.monomials().map(|exponents| exponents[slot]).max().unwrap_or(0)
    }

    pub fn negated(mut self) -> Self {
        self.terms.values_mut().for_each(|c| *c = -std::mem::take(c));
        self
    }

    /// The constant in front of a monomial.
    pub fn coefficient(&self, monomial: Exponents) -> Self {
        let terms = self.terms.range((monomial, 0)..=(monomial, Index::MAX));
        let terms = terms.map(|((_, index), c)| ((CONSTANT, *index), c.clone())).collect();
        Self { terms, denominator: self.denominator.clone() }
    }

    /// The constant in front of the last monomial.
    pub fn leading(&self) -> Self {
        self.coefficient(self.monomials().next_back().unwrap_or(CONSTANT))
    }

    /// The polynomial in the other variables that stands in front of a power of one.
    pub fn in_front_of(&self, slot: usize, power: u8) -> Self {
        self.with_monomials(|mut exponents| (std::mem::take(&mut exponents[slot]) == power).then_some(exponents))
    }

    /// The sum of the terms for which `image` gives a monomial, with that monomial.
    pub fn with_monomials(&self, image: impl Fn(Exponents) -> Option<Exponents>) -> Self {
        let mut result = Self::rational(BigInt::ZERO, self.denominator.clone());
        for (&(exponents, index), c) in &self.terms {
            if let Some(exponents) = image(exponents) {
                result.add_term((exponents, index), c.clone());
            }
        }
        result
    }

    pub(super) fn add_term(&mut self, key: (Exponents, Index), c: BigInt) {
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

/// What the formulas of one file share: their constants and their budget.
#[derive(Debug, Default)]
pub struct Arithmetic {
    pub(super) tower: Tower,
    /// [`Tower::whole`], as it was last needed.
    pub(super) whole: Option<Simple>,
    /// The roots of constants so far, by radicand and index.
    pub(super) roots: HashMap<(Polynomial, usize), Polynomial>,
    /// The cos(π/q) so far, by q.
    pub(super) cosines: HashMap<usize, Polynomial>,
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

    pub fn subtract(&mut self, a: Polynomial, b: Polynomial) -> Result<Polynomial, String> {
        self.add(a, b.negated())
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
        let bits = a_bits + b_bits + self.tower.bits;
        let spread = if a.has_constants() && b.has_constants() { self.tower.density } else { 1 };
        let step = 2 * words(a_bits) * words(b_bits) + spread * (150 + 2 * words(bits) * words(self.tower.bits));
        let denominators = 2 * words(a.denominator.bits()) * words(b.denominator.bits());
        self.budget.spend(150 + denominators + (a.terms.len() as u64 * b.terms.len() as u64).saturating_mul(step))?;
        let mut product = Polynomial::rational(BigInt::ZERO, &a.denominator * &b.denominator);
        let mut paid = 1;
        for ((a_exponents, a_index), x) in &a.terms {
            for ((b_exponents, b_index), y) in &b.terms {
                let exponents = std::array::from_fn(|i| a_exponents[i] + b_exponents[i]);
                if *a_index == 0 || *b_index == 0 {
                    product.add_term((exponents, a_index + b_index), x * y);
                } else {
                    let both = x * y;
                    for (index, c) in self.tower.product(*a_index, *b_index) {
                        product.add_term((exponents, *index), &both * c);
                    }
                }
                while product.terms.len() > paid {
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
}
