//! Orbits of basepoints that the Galois group is proved to permute in every way.

use super::forest::Forest;
use crate::algebra::cancel::checkpoint;
use crate::algebra::factor::factor_degrees;
use crate::algebra::prime::{PrimeField, is_prime, primes_from};
use crate::lattice::symmetry::Symmetry;

/// The number of primes whose factor patterns are tried.
const PRIMES: usize = 200;

/// The orbits for which the group is proved to hold every permutation that fixes all other basepoints. Only orbits
/// of a map over Q are tried, and only those that have no point above or below them.
///
/// The factor degrees modulo a prime are the cycle lengths of an element of the group. A cycle of
/// prime length over half the orbit, or of all its points but one, makes the action primitive.
/// If one cycle is a pair and all others, in every orbit, are odd, then an odd power is a
/// transposition. In a primitive group its conjugates generate all permutations.
pub fn symmetric_orbits(forest: &Forest) -> Symmetry {
    let count = forest.orbits.len();
    let open: Vec<usize> = (0..count).filter(|&orbit| is_eligible(forest, orbit)).collect();
    let (mut primitive, mut swaps) = (vec![false; count], vec![false; count]);
    for prime in primes_from(1000).take(PRIMES) {
        checkpoint();
        if open.iter().all(|&orbit| primitive[orbit] && swaps[orbit]) {
            break;
        }
        let Some(cycles) = cycle_lengths(forest, prime) else { continue };
        let even: Vec<_> = cycles.iter().flatten().filter(|&&length| length % 2 == 0).collect();
        for &orbit in &open {
            let size = forest.orbits[orbit].site.field.degree();
            let is_long = |&length: &usize| length + 1 == size || 2 * length > size && is_prime(length as u64);
            primitive[orbit] |= cycles[orbit].iter().any(is_long);
            swaps[orbit] |= even == [&2] && cycles[orbit].contains(&2);
        }
    }
    let points = |orbit| (0..forest.len()).filter(|&point| forest.point(point).orbit == orbit).collect();
    Symmetry { blocks: open.into_iter().filter(|&orbit| primitive[orbit] && swaps[orbit]).map(points).collect() }
}

fn is_eligible(forest: &Forest, index: usize) -> bool {
    let orbit = &forest.orbits[index];
    let has_child = forest.orbits.iter().any(|other| other.parent.as_ref().is_some_and(|(parent, _)| *parent == index));
    forest.coefficients.field().degree() == 1 && orbit.parent.is_none() && !has_child && orbit.site.field.degree() >= 3
}

/// The cycle lengths of the prime's Frobenius element on each orbit; `None` if the prime may ramify.
fn cycle_lengths(forest: &Forest, prime: PrimeField) -> Option<Vec<Vec<usize>>> {
    forest.orbits.iter().map(|orbit| factor_degrees(&prime, &orbit.site.field.reduction(prime)?.modulus)).collect()
}
