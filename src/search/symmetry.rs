//! Orbits of basepoints that the Galois group is proved to permute in every way.
//!
//! Conjugate classes share their verdict. So on such an orbit a walk needs only the multiplicities
//! in falling order.

use itertools::Itertools;

use crate::algebra::cancel::checkpoint;
use crate::algebra::factor::factor_degrees;
use crate::algebra::prime::{is_prime, primes_from};
use crate::basepoints::forest::Forest;
use crate::lattice::class::Class;
use crate::series::Limit;

/// The number of primes whose factor patterns are tried.
const PRIMES: usize = 200;

/// The most families that one search reports.
pub const MOST_FAMILIES: usize = 1_000_000;

#[derive(Debug, Default)]
pub struct Symmetry {
    /// Each block's points, ascending. The group holds all permutations of one block that fix the rest.
    pub blocks: Vec<Vec<usize>>,
}

impl Symmetry {
    /// The factor degrees modulo a prime are the cycle lengths of an element of the group. A cycle of
    /// prime length over half the orbit, or of all its points but one, makes the action primitive.
    /// If one cycle is a pair and all others, in every orbit, are odd, then an odd power is a
    /// transposition. In a primitive group its conjugates generate all permutations.
    pub fn of(forest: &Forest) -> Self {
        let orbits = &forest.orbits;
        let childless =
            |index: usize| orbits.iter().all(|orbit| orbit.parent.as_ref().is_none_or(|(parent, _)| *parent != index));
        let eligible = |&index: &usize| {
            orbits[index].parent.is_none() && childless(index) && orbits[index].site.field.degree() >= 3
        };
        let open: Vec<usize> =
            (0..orbits.len()).filter(eligible).filter(|_| forest.coefficients.field().degree() == 1).collect();
        let (mut primitive, mut swaps) = (vec![false; orbits.len()], vec![false; orbits.len()]);
        for prime in primes_from(1000).take(PRIMES) {
            checkpoint();
            if open.iter().all(|&index| primitive[index] && swaps[index]) {
                break;
            }
            let cycles = orbits.iter().map(|orbit| factor_degrees(&prime, &orbit.site.field.reduction(prime)?.modulus));
            let Some(cycles) = cycles.collect::<Option<Vec<_>>>() else { continue };
            let even: Vec<_> = cycles.iter().flatten().filter(|&&length| length % 2 == 0).collect();
            for &index in &open {
                let size = orbits[index].site.field.degree();
                primitive[index] |= cycles[index]
                    .iter()
                    .any(|&length| length + 1 == size || 2 * length > size && is_prime(length as u64));
                swaps[index] |= even == [&2] && cycles[index].contains(&2);
            }
        }
        let points = |index| (0..forest.len()).filter(|&point| forest.point(point).orbit == index).collect();
        Self { blocks: open.into_iter().filter(|&index| primitive[index] && swaps[index]).map(points).collect() }
    }

    /// Whether the class meets one of its conjugates negatively. Exchanging the multiplicities a and
    /// b gives the product c² + (a - b)², while two distinct irreducible curves have one ≥ 0.
    pub fn meets_a_conjugate_negatively(&self, class: &Class) -> bool {
        let (square, m) = (class.square(), class.multiplicities());
        let gaps = self.blocks.iter().flat_map(|block| block.windows(2).map(|pair| m[pair[0]] - m[pair[1]]));
        gaps.filter(|&gap| gap != 0).any(|gap| square + gap * gap < 0)
    }

    /// All the rearrangements of a class whose multiplicities fall along each block.
    pub fn expand(symmetry: Option<&Self>, class: Class) -> Result<Vec<Class>, Limit> {
        let mut classes = vec![class];
        for block in symmetry.iter().flat_map(|symmetry| &symmetry.blocks) {
            for class in std::mem::take(&mut classes) {
                let mut values = block.iter().map(|&point| class.multiplicities()[point]).collect_vec();
                loop {
                    checkpoint();
                    let mut multiplicities = class.multiplicities().to_vec();
                    block.iter().zip(&values).for_each(|(&point, &value)| multiplicities[point] = value);
                    classes.push(Class::new(class.head(), multiplicities));
                    if classes.len() > MOST_FAMILIES {
                        return Err(Limit(format!(
                            "{class} has more conjugates than the limit of {MOST_FAMILIES} families"
                        )));
                    }
                    if !step_down(&mut values) {
                        break;
                    }
                }
            }
        }
        Ok(classes)
    }
}

/// The lexicographically previous arrangement, if there is one.
fn step_down(values: &mut [i64]) -> bool {
    let Some(pivot) = values.windows(2).rposition(|pair| pair[0] > pair[1]) else { return false };
    let smaller = values.iter().rposition(|&value| value < values[pivot]).unwrap_or(pivot);
    values.swap(pivot, smaller);
    values[pivot + 1..].reverse();
    true
}
