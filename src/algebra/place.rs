//! Homomorphisms from a number field to prime fields: a cheap proof that something is not zero.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use super::bivariate::Bivariate;
use super::cancel::checkpoint;
use super::factor::roots_modulo;
use super::number::{Number, NumberField};
use super::poly::{Poly, Polys};
use super::prime::{PrimeField, Residue, large_primes, primes_from};
use super::ring::{Field, Ring};

/// A prime, and a root of the field's polynomial modulo it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

    /// The places over a prime, if there are as many as the field's degree.
    pub fn splitting(field: &NumberField, prime: PrimeField) -> Option<Vec<Self>> {
        Some(Self::over(field, prime)).filter(|places| places.len() == field.degree())
    }

    /// One place over each large prime that has any. There is no end of them.
    pub fn all(field: &NumberField) -> impl Iterator<Item = Self> {
        large_primes().filter_map(|prime| Self::over(field, prime).pop())
    }

    /// The first of [`Place::all`], and then places over primes that a hash of the polynomials draws. They are the
    /// same on every run, yet no polynomials can be built to be special modulo them.
    pub fn drawn<'a>(field: &'a NumberField, polynomials: &'a (impl Hash + ?Sized)) -> impl Iterator<Item = Self> {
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

/// The first `length` coefficients, as polynomials in the generator, that have these images at the places of one prime.
pub fn glued(places: &[Place], images: &[Poly<Residue>], length: usize) -> Option<Vec<Poly<Residue>>> {
    let prime = &places.first()?.field;
    let ring = Polys(prime);
    let mut glued = vec![ring.zero(); length];
    for (place, image) in places.iter().zip(images) {
        let others: Vec<_> = places.iter().map(|p| p.generator).filter(|&root| root != place.generator).collect();
        let vanishing = ring.with_roots(&others);
        let indicator = ring.scale(&vanishing, &prime.inverse(&ring.evaluate(&vanishing, &place.generator))?);
        for (sum, c) in glued.iter_mut().zip(image.coefficients()) {
            *sum = ring.add(sum, &ring.scale(&indicator, c));
        }
    }
    Some(glued)
}
