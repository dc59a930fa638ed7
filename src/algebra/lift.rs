//! From answers modulo primes to a proved answer over the rationals.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
use rayon::iter::IntoParallelIterator;

use super::cancel::{checkpoint, in_parallel};
use super::integer::{small_denominator, symmetric};
use super::prime::{PrimeField, Residue, large_primes};
use super::ring::{Field, Ring};

/// Rational numbers over one denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fractions {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

/// A guess must fit into the modulus with twice this many bits to spare, so that few are wrong.
const SPARE_BITS: u64 = 10;

/// Many numbers are nearly integers. So a denominator this short is tried too, which leaves the rest to the numerator.
const SHORT_DENOMINATOR_BITS: u64 = 20;

/// The Chinese remainders of a list of numbers.
pub(super) struct Remainders {
    values: Vec<BigInt>,
    modulus: BigInt,
    next_guess_bits: u64,
}

impl Remainders {
    fn new(length: usize) -> Self {
        Self { values: vec![BigInt::ZERO; length], modulus: BigInt::one(), next_guess_bits: 0 }
    }

    /// The size of the product of the primes.
    pub fn bits(&self) -> u64 {
        self.modulus.bits()
    }

    /// The smallest integers with these remainders.
    pub fn integers(&self) -> Vec<BigInt> {
        self.values.iter().map(|value| symmetric(value, &self.modulus)).collect()
    }

    fn absorb(&mut self, field: &PrimeField, residues: &[Residue]) {
        let Some(inverse) = field.inverse(&field.integer(&self.modulus)) else { return };
        let known = field.integers(&self.values);
        for ((value, known), residue) in self.values.iter_mut().zip(known).zip(residues) {
            let step = field.mul(&field.sub(residue, &known), &inverse);
            *value += &self.modulus * field.value(step);
        }
        self.modulus *= field.prime();
    }

    /// Guesses are spaced geometrically, so that they cost about as much as the last one alone. Once the first numbers
    /// have given the denominator, the later ones may be nearly as long as the modulus.
    fn guess(&mut self) -> Option<Fractions> {
        if self.modulus.bits() < self.next_guess_bits {
            return None;
        }
        self.next_guess_bits = self.modulus.bits() * 5 / 4;
        let bits = (self.modulus.bits() / 2).saturating_sub(SPARE_BITS);
        let (mut denominator, integer_bits) = (BigInt::one(), 2 * bits);
        for value in &self.values {
            checkpoint();
            let scaled = symmetric(&(value * &denominator), &self.modulus);
            if scaled.bits() > integer_bits {
                let residue = scaled.mod_floor(&self.modulus);
                let within = |below: u64| small_denominator(&residue, &self.modulus, integer_bits - below, below);
                denominator *= within(bits).or_else(|| within(bits.min(SHORT_DENOMINATOR_BITS)))?;
                if denominator.bits() > bits {
                    return None;
                }
            }
        }
        let numerators: Vec<_> = self.values.iter().map(|v| symmetric(&(v * &denominator), &self.modulus)).collect();
        numerators.iter().all(|n| n.bits() <= integer_bits).then_some(Fractions { numerators, denominator })
    }
}

/// Reconstructs rational numbers from their images, until `accept` takes a guess. That is the proof: it checks the
/// guess exactly. `image` is that of [`over_primes`].
pub fn lift<Shape: Ord + Clone, Answer>(
    image: impl FnMut(PrimeField) -> Option<(Shape, Vec<Residue>)>,
    mut accept: impl FnMut(&Shape, Fractions) -> Option<Answer>,
) -> Answer {
    over_primes(image, |shape, remainders| accept(shape, remainders.guess()?))
}

/// Gathers images modulo one large prime after another, until `finish` makes an answer of their remainders.
///
/// `image` gives the answer modulo a prime with its shape (a degree, a list of pivots), or `None`
/// to skip the prime. Images of different shapes are kept apart, so an unlucky prime only starts a
/// sequence that never grows.
pub(super) fn over_primes<Shape: Ord + Clone, Answer>(
    mut image: impl FnMut(PrimeField) -> Option<(Shape, Vec<Residue>)>,
    finish: impl FnMut(&Shape, &mut Remainders) -> Option<Answer>,
) -> Answer {
    from_images(large_primes().map(|field| (field, image(field))), finish)
}

/// [`lift`] on all cores. `accept` is also told the size in bits of the product of the primes with which the guess agrees.
/// It declines with the size that is worth the next guess.
pub fn lift_in_parallel<Shape: Ord + Clone + Send, Answer>(
    image: impl Fn(PrimeField) -> Option<(Shape, Vec<Residue>)> + Sync,
    mut accept: impl FnMut(&Shape, Fractions, u64) -> Result<Answer, u64>,
) -> Answer {
    let mut primes = large_primes();
    // A short answer takes hardly more primes than it needs.
    let batches = (0..).flat_map(|round: usize| {
        let batch: Vec<_> =
            primes.by_ref().take(1 + round.div_ceil(2).min(4 * rayon::current_num_threads() - 1)).collect();
        match batch[..] {
            [field] => vec![(field, image(field))],
            _ => in_parallel(batch.into_par_iter(), |field| (field, image(field))),
        }
    });
    from_images(batches, |shape, remainders| match accept(shape, remainders.guess()?, remainders.bits()) {
        Ok(answer) => Some(answer),
        Err(bits) => {
            if bits > remainders.bits() {
                remainders.next_guess_bits = bits;
            }
            None
        }
    })
}

/// There is no end of `images`.
fn from_images<Shape: Ord + Clone, Answer>(
    mut images: impl Iterator<Item = (PrimeField, Option<(Shape, Vec<Residue>)>)>,
    mut finish: impl FnMut(&Shape, &mut Remainders) -> Option<Answer>,
) -> Answer {
    let mut sequences = BTreeMap::new();
    loop {
        checkpoint();
        let Some((field, Some((shape, residues)))) = images.next() else { continue };
        let remainders =
            (sequences.entry((shape.clone(), residues.len()))).or_insert_with(|| Remainders::new(residues.len()));
        remainders.absorb(&field, &residues);
        if let Some(answer) = finish(&shape, remainders) {
            return answer;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_numerator_over_a_short_denominator_takes_no_more_primes_than_its_length() {
        let planted = Fractions { numerators: vec![BigInt::from(3).pow(300)], denominator: 1000.into() };
        let mut calls = 0;
        let image = |field: PrimeField| {
            calls += 1;
            Some(((), vec![field.mul(&field.integer(&planted.numerators[0]), &field.inverse(&field.small(1000))?)]))
        };
        assert_eq!(lift(image, |(), guess| Some(guess)), planted);
        assert_eq!(calls, 9);
    }

    #[test]
    fn planted_fractions_survive_a_skipped_and_an_unlucky_prime() {
        let planted = Fractions {
            numerators: vec![BigInt::from(3).pow(200), (-7).into(), BigInt::ZERO],
            denominator: BigInt::from(10).pow(50),
        };
        let mut calls = 0;
        let image = |field: PrimeField| {
            calls += 1;
            let inverse = field.inverse(&field.integer(&planted.denominator))?;
            let residues = planted.numerators.iter().map(|n| field.mul(&field.integer(n), &inverse));
            match calls {
                1 => None,
                2 => Some(("unlucky", vec![field.one(); 3])),
                _ => Some(("lucky", residues.collect())),
            }
        };
        assert_eq!(lift(image, |&shape, guess| (shape == "lucky").then_some(guess)), planted);
    }
}
