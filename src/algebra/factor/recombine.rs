//! From the factors modulo a prime to the factors over the rationals.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::hensel::{Lifting, Modulo};
use super::{knapsack, primitive};
use crate::algebra::cancel::checkpoint;
use crate::algebra::integer::{small_denominator, symmetric};
use crate::algebra::poly::{IntPoly, Poly, Polys};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::ring::{Integers, Ring};

/// Up to this many factors, trying all subsets is quicker than a lattice.
const FEW: usize = 6;
/// A candidate must fit into the modulus with this many bits to spare, so that few are wrong.
const SPARE_BITS: u64 = 12;

/// A factorization under way.
struct Search {
    found: Vec<IntPoly>,
    rest: IntPoly,
    /// Monic p-adic factors of `rest`. Each rational factor is a product of some of them.
    pieces: Vec<IntPoly>,
}

/// The irreducible factors of a primitive `f` with f(0) ≠ 0, given its distinct irreducible factors
/// modulo a prime. `None` if the prime divides the leading coefficient or the discriminant.
///
/// The precision grows until the answer is proved, which is usually long before Mignotte's bound.
pub fn recombine(f: &IntPoly, field: &PrimeField, mut factors: Vec<Poly<Residue>>) -> Option<Vec<IntPoly>> {
    let mut search = Search { found: Vec::new(), rest: f.clone(), pieces: Vec::new() };
    let mut bits = search.next_bits(64 + 4 * factors.len() as u64);
    let mut patience = 4;
    while factors.len() > 1 {
        let lifting = Lifting::new(*field, bits);
        search.pieces = lifting.lift(&search.rest, &factors)?;
        search.advance(&lifting.ring, patience);
        factors = search.pieces.iter().map(|piece| piece.over(field)).collect();
        bits = search.next_bits(bits + bits / 2);
        patience += 2;
    }
    search.found.push(search.rest);
    Some(search.found)
}

impl Search {
    /// A modulus of more bits shows every factor. Scaled to the leading coefficient of `rest`, a
    /// factor has no coefficient above 2^degree times the Euclidean norm of `rest` (Mignotte).
    fn sufficient_bits(&self) -> u64 {
        let height = self.rest.coefficients().iter().map(BigInt::bits).max().unwrap_or(0);
        let length = self.rest.coefficients().len();
        height + length as u64 + u64::from(length.ilog2()) + SPARE_BITS + 2
    }

    /// A precision of at least `wanted`, if possible one from which tripling leads to the sufficient one.
    fn next_bits(&self, wanted: u64) -> u64 {
        let sufficient = self.sufficient_bits();
        let thirds = std::iter::successors(Some(sufficient), |bits| Some(bits / 3));
        thirds.take_while(|&bits| bits >= wanted).last().unwrap_or(wanted)
    }

    /// Does all that this precision allows. If one piece is left, `rest` is irreducible.
    fn advance(&mut self, ring: &Modulo, patience: usize) {
        loop {
            self.take_subsets(ring, 1);
            let count = self.pieces.len();
            // The lattice needs about count² bits. Subsets end the search even if floating point fails it.
            let exhaustive_from = self.sufficient_bits() + if count <= FEW { 0 } else { 100 * count.pow(2) as u64 };
            if ring.0.bits() > exhaustive_from {
                (2..=count / 2).for_each(|size| self.take_subsets(ring, size));
                self.pieces = vec![self.product(ring, &(0..self.pieces.len()).collect_vec())];
            }
            if self.pieces.len() == 1 {
                return;
            }
            let classes = knapsack::classes(&self.rest, &self.pieces, ring, patience);
            if classes.len() == count {
                return;
            }
            self.pieces = classes.iter().map(|class| self.product(ring, class)).collect();
        }
    }

    fn product(&self, ring: &Modulo, subset: &[usize]) -> IntPoly {
        subset.iter().fold(Polys(ring).one(), |product, &index| Polys(ring).mul(&product, &self.pieces[index]))
    }

    /// Splits off the factors that are made of `size` pieces. They are irreducible if none is made
    /// of fewer.
    fn take_subsets(&mut self, ring: &Modulo, size: usize) {
        let mut first = 0;
        while self.pieces.len() >= 2 * size {
            let mut subsets = (first..self.pieces.len()).combinations(size);
            let Some((subset, (factor, quotient))) = subsets.find_map(|subset| {
                checkpoint();
                self.rational_factor(&self.product(ring, &subset), ring).map(|split| (subset, split))
            }) else {
                return;
            };
            self.found.push(factor);
            self.rest = quotient;
            for &index in subset.iter().rev() {
                self.pieces.remove(index);
            }
            first = subset[0];
        }
    }

    /// The factor of `rest` that is a multiple of `monic`, and its cofactor.
    fn rational_factor(&self, monic: &IntPoly, ring: &Modulo) -> Option<(IntPoly, IntPoly)> {
        let attempt = |leading: &BigInt| {
            let candidate = monic.try_map(&Integers, |c| {
                Some(symmetric(&(c * leading), &ring.0)).filter(|c| c.bits() + SPARE_BITS < ring.0.bits())
            })?;
            let factor = primitive(&candidate);
            exact_quotient(&self.rest, &factor).map(|quotient| (factor, quotient))
        };
        let leading = self.rest.leading()?;
        attempt(leading).or_else(|| {
            // The factor's own leading coefficient may be much shorter than that of `rest`.
            (2 * leading.bits() > ring.0.bits()).then(|| attempt(&common_denominator(monic, ring)?))?
        })
    }
}

fn common_denominator(monic: &IntPoly, ring: &Modulo) -> Option<BigInt> {
    let bits = ring.0.bits().saturating_sub(SPARE_BITS) / 2;
    monic.coefficients().iter().try_fold(BigInt::one(), |denominator, c| {
        let more = small_denominator(&ring.mul(c, &denominator), &ring.0, bits, bits)?;
        Some(denominator * more).filter(|denominator| denominator.bits() <= bits)
    })
}

/// f/g, if that has integer coefficients. f(0) is not zero.
fn exact_quotient(f: &IntPoly, g: &IntPoly) -> Option<IntPoly> {
    let divide = |a: &BigInt, b: &BigInt| {
        (!b.is_zero()).then(|| a.div_rem(b)).and_then(|(quotient, rest)| rest.is_zero().then_some(quotient))
    };
    divide(f.coefficients().first()?, g.coefficients().first()?)?;
    let leading = g.leading()?;
    let (quotient, rest) = Polys(&Integers).div_rem_with(f, g, |c| divide(c, leading))?;
    rest.is_zero().then_some(quotient)
}
