//! Random data for the tests that plant an answer and ask for it back.

use fastrand::Rng;

use super::bivariate::{Bivariate, Bivariates};
use super::number::tests::{random_number, sample_fields};
use super::number::{Number, NumberField};
use super::ring::Ring;

/// Runs a test over each of the sample fields, with one seeded generator.
pub fn in_each_field(seed: u64, test: impl Fn(&NumberField, &mut Rng)) {
    let mut random = Rng::with_seed(seed);
    sample_fields().iter().for_each(|field| test(field, &mut random));
}

/// A random polynomial of this bidegree, whose last term is monic.
pub fn random_bivariate(field: &NumberField, [width, height]: [usize; 2], random: &mut Rng) -> Bivariate<Number> {
    let monomials = itertools::iproduct!(0..=width, 0..=height).map(|(i, j)| [i, j]);
    let mut coefficient =
        |monomial| if monomial == [width, height] { field.one() } else { random_number(field, random) };
    Bivariates(field).sum_of(monomials.map(|monomial| (monomial, coefficient(monomial))))
}
