//! Homomorphisms from a number field to prime fields: a cheap proof that something is not zero.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::bivariate::Bivariate;
use super::cancel::checkpoint;
use super::factor::roots_modulo;
use super::number::{Number, NumberField};
use super::prime::{PrimeField, Residue, large_primes, primes_from};

/// A prime, and a root of the field's polynomial modulo it.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub field: PrimeField,
    pub generator: Residue,
}

impl Place {
    /// The places of `field` over one prime.
    pub fn over(field: &NumberField, prime: PrimeField) -> Vec<Self> {
        checkpoint();
        let roots = field.reduction(prime).map(|reduction| roots_modulo(&prime, &reduction.modulus));
        roots.unwrap_or_default().into_iter().map(|generator| Self { field: prime, generator }).collect()
    }

    /// One place over each large prime that has any. There is no end of them.
    pub fn all(field: &NumberField) -> impl Iterator<Item = Self> {
        large_primes().filter_map(|prime| Self::over(field, prime).pop())
    }

    /// The first of [`Place::all`], and then places over primes that a hash of the polynomials draws. They are the
    /// same on every run, yet no polynomials can be built to be special modulo them.
    pub fn drawn<'a>(field: &'a NumberField, polynomials: &'a [Bivariate<Number>]) -> impl Iterator<Item = Self> {
        let primes = std::iter::once_with(move || {
            let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(polynomials);
            primes_from((1 << 61) + (hash >> 4))
        });
        Self::all(field).take(1).chain(primes.flatten().filter_map(|prime| Self::over(field, prime).pop()))
    }

    /// `None` if the prime divides the denominator.
    pub fn number(&self, number: &Number) -> Option<Residue> {
        number.at(&self.field, &self.generator)
    }

    pub fn polynomials(&self, polynomials: &[Bivariate<Number>]) -> Option<Vec<Bivariate<Residue>>> {
        polynomials.iter().map(|f| f.try_map_entries(&self.field, |c| self.number(c))).collect()
    }
}
