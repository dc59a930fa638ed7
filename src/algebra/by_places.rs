//! From answers at the places of a number field to one over that field.
//!
//! Only primes that split completely are used. So every image is computed in a prime field, which is far cheaper than
//! in the field's whole reduction.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;

use super::lift::over_primes;
use super::number::{Number, NumberField, Reduction};
use super::place::{Place, glued};
use super::poly::{Poly, Polys};
use super::prime::{PrimeField, Residue, large_primes};
use super::ring::{Integers, Ring};

/// The numbers with these images at all places over a prime, as polynomials in the generator. `None` unless the
/// prime splits, and the images have one shape.
fn at_places<Shape: PartialEq>(
    field: &NumberField,
    prime: PrimeField,
    image: impl FnMut(&Place) -> Option<(Shape, Vec<Residue>)>,
) -> Option<(Shape, Vec<Poly<Residue>>)> {
    let places = Place::splitting(field, prime)?;
    let (mut shapes, images): (Vec<_>, Vec<_>) = places.iter().map(image).collect::<Option<_>>()?;
    let length = images.iter().map(Vec::len).all_equal_value().ok().filter(|_| shapes.iter().all_equal())?;
    let images = images.into_iter().map(|image| Polys(&prime).from(image)).collect_vec();
    Some((shapes.pop()?, glued(&places, &images, length)?))
}

/// [`NumberField::lift`] from images at single places. `accept` is also told a lower bound, in bits, for the product
/// of the primes with which the guess agrees.
pub fn lift_by_places<Shape: Ord + Clone, Answer>(
    field: &NumberField,
    mut image: impl FnMut(&Place) -> Option<(Shape, Vec<Residue>)>,
    mut accept: impl FnMut(&Shape, Vec<Number>, u64) -> Option<Answer>,
) -> Answer {
    let modulus_bits = RefCell::new(BTreeMap::new());
    let glued_image = |reduction: &Reduction| {
        let (shape, numbers) = at_places(field, reduction.base, &mut image)?;
        let key = (shape.clone(), numbers.len());
        *modulus_bits.borrow_mut().entry(key).or_default() += u64::from(reduction.base.prime().ilog2());
        Some((shape, numbers))
    };
    field.lift(glued_image, |shape, guess| {
        let bits = modulus_bits.borrow().get(&(shape.clone(), guess.len())).copied()?;
        accept(shape, guess, bits)
    })
}

/// The values of some integer polynomials at numbers without denominators, all times one factor that is not zero.
///
/// Each value is a sum of products of at most `factors` such numbers, and has at most `bits` bits as a polynomial in
/// the generator, before that is reduced. So a known number of primes gives it, with no guess. `image` is told the
/// share of those that are done.
pub fn integers_by_places(
    field: &NumberField,
    bits: u64,
    factors: u64,
    mut image: impl FnMut(&Place, f64) -> Option<Vec<Residue>>,
) -> Vec<Number> {
    let glued = |prime, share| Some(at_places(field, prime, |place| Some(((), image(place, share)?)))?.1);
    integers_by_primes(field, bits, factors, glued)
}

/// Whether primes that split completely are common enough to be used. Their share is one over the order of the Galois
/// group, which can be the factorial of the degree.
pub fn splits_often(field: &NumberField) -> bool {
    field.degree() <= 3 || large_primes().take(4 * field.degree()).any(|prime| Place::splitting(field, prime).is_some())
}

/// [`integers_by_places`] from images modulo whole primes, as polynomials in the generator.
pub fn integers_by_primes(
    field: &NumberField,
    bits: u64,
    factors: u64,
    mut image: impl FnMut(PrimeField, f64) -> Option<Vec<Poly<Residue>>>,
) -> Vec<Number> {
    let leading = Polys(&Integers).coefficient(field.polynomial(), field.degree());
    let reductions = factors * (field.degree() as u64 - 1);
    let needed_bits = bits + factors * field.reduction_bits() + 2;
    let done_bits = Cell::new(0);
    let residues = |prime: PrimeField| {
        let share = done_bits.get() as f64 / needed_bits as f64;
        let values = image(prime, share)?;
        // This power of the leading coefficient clears the denominators that the reductions bring.
        let (polys, scale) = (Polys(&prime), prime.pow(&prime.integer(&leading), reductions));
        Some(((), values.iter().flat_map(|value| polys.padded(&polys.scale(value, &scale), field.degree())).collect()))
    };
    over_primes(residues, |(), remainders| {
        done_bits.set(remainders.bits());
        let number = |chunk: &[BigInt]| Number::new(Polys(&Integers).from(chunk.to_vec()), 1.into());
        (remainders.bits() > needed_bits).then(|| remainders.integers().chunks(field.degree()).map(number).collect())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::linear::primitive;
    use crate::algebra::number::norm_bits;
    use crate::algebra::number::tests::{random_number, sample_fields};

    #[test]
    fn planted_powers_are_recovered() {
        let mut random = fastrand::Rng::with_seed(3);
        for field in sample_fields() {
            let bases = primitive(&field, &[(); 3].map(|()| random_number(&field, &mut random)));
            let powers = bases.iter().map(|base| field.pow(base, 40)).collect_vec();
            let image = |place: &Place| bases.iter().map(|b| Some(place.field.pow(&place.number(b)?, 40))).collect();
            let found = integers_by_places(&field, 40 * norm_bits(&bases), 40, |place, _| image(place));
            assert_eq!(primitive(&field, &found), primitive(&field, &powers));
            let accept = |_: &(), guess: Vec<Number>, bits| (guess == powers).then_some(bits);
            let bits = lift_by_places(&field, |place| Some(((), image(place)?)), accept);
            assert!(powers.iter().all(|power| power.bits() < bits));
        }
    }
}
