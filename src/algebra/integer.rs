//! Euclid's algorithm on big integers by Lehmer's method, which is many times faster than the
//! binary gcd of num-bigint, and rational reconstruction on top of it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::cancel::checkpoint;

/// Two consecutive terms of a remainder sequence, or of its cofactors.
type Pair = (BigInt, BigInt);

/// The matrix of as many Euclidean steps as the leading 62 bits of a ≥ b determine.
fn leading_steps((a, b): &Pair) -> Option<[i64; 4]> {
    let shift = a.bits().saturating_sub(62);
    let (mut x, mut y) = ((a >> shift).to_i64()?, (b >> shift).to_i64()?);
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r > 0 && y + s > 0 && (x + p) / (y + r) == (x + q) / (y + s) {
        let quotient = (x + p) / (y + r);
        (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
        (x, y) = (y, x - quotient * y);
    }
    (q != 0).then_some([p, q, r, s])
}

fn apply([p, q, r, s]: [i64; 4], (a, b): &Pair) -> Pair {
    (a * p + b * q, a * r + b * s)
}

/// The non-negative greatest common divisor.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let mut pair = if a.magnitude() < b.magnitude() { (b.abs(), a.abs()) } else { (a.abs(), b.abs()) };
    while !pair.1.is_zero() {
        if let Some(small) = pair.1.to_u64() {
            return small.gcd(&(pair.0 % small).to_u64().unwrap_or(0)).into();
        }
        checkpoint();
        pair = match leading_steps(&pair) {
            Some(steps) => apply(steps, &pair),
            None => {
                let rest = &pair.0 % &pair.1;
                (pair.1, rest)
            }
        };
    }
    pair.0
}

/// The gcd of all the numbers; 0 if there are none.
pub fn content<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut common = BigInt::ZERO;
    for n in numbers {
        common = gcd(&common, n);
        if common.is_one() {
            break;
        }
    }
    common
}

/// The least common multiple of two positive numbers.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    a / gcd(a, b) * b
}

/// A positive d of at most `denominator_bits` bits such that d·residue is congruent to a number of at most
/// `bits` bits. `residue` lies in 0..modulus.
pub fn small_denominator(residue: &BigInt, modulus: &BigInt, bits: u64, denominator_bits: u64) -> Option<BigInt> {
    let mut pair = (modulus.clone(), residue.clone());
    let mut cofactors = (BigInt::ZERO, BigInt::one());
    while pair.1.bits() > bits {
        checkpoint();
        if let Some(steps) = (pair.1.bits() > bits + 64).then(|| leading_steps(&pair)).flatten() {
            (pair, cofactors) = (apply(steps, &pair), apply(steps, &cofactors));
        } else {
            let (quotient, rest) = pair.0.div_rem(&pair.1);
            let next = &cofactors.0 - quotient * &cofactors.1;
            (pair, cofactors) = ((pair.1, rest), (cofactors.1, next));
        }
    }
    (cofactors.1.bits() <= denominator_bits).then(|| cofactors.1.abs())
}

/// The representative of `n` modulo `modulus` that is nearest to zero.
pub fn symmetric(n: &BigInt, modulus: &BigInt) -> BigInt {
    let rest = n.mod_floor(modulus);
    if &rest * 2 > *modulus { rest - modulus } else { rest }
}

/// Writes n as s²·m and returns (s, m), where m keeps no square of a prime below 1000 and is no
/// square itself unless it is 1.
pub fn split_square(n: &BigInt) -> (BigInt, BigInt) {
    let (mut root, mut rest) = (BigInt::one(), n.clone());
    for p in 2u32..1000 {
        if rest.magnitude() < &(p * p).into() {
            break;
        }
        while (&rest % (p * p)).is_zero() {
            rest /= p * p;
            root *= p;
        }
    }
    let last = rest.abs().sqrt();
    if !last.is_zero() && &last * &last == rest.abs() { (root * last, rest.signum()) } else { (root, rest) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random_integer(random: &mut fastrand::Rng, words: usize) -> BigInt {
        (0..words).fold(BigInt::one(), |n, _| (n << 64) + random.u64(..))
    }

    #[test]
    fn lehmer_agrees_with_the_binary_gcd() {
        let mut random = fastrand::Rng::with_seed(3);
        for round in 0..300 {
            let [a, b, c] = [round % 7, round % 11, round % 5].map(|words| random_integer(&mut random, words));
            let (a, b) = (a * &c, -b * &c);
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }

    #[test]
    fn a_planted_fraction_is_reconstructed() {
        let mut random = fastrand::Rng::with_seed(4);
        let modulus = (BigInt::one() << 1279) - 1;
        for words in 0..9 {
            let [n, d] = [words, 8 - words].map(|words| random_integer(&mut random, words));
            let residue = (&n * d.modinv(&modulus).unwrap()).mod_floor(&modulus);
            assert_eq!(small_denominator(&residue, &modulus, 600, 600), Some(&d / n.gcd(&d)));
        }
    }

    #[test]
    fn squares_are_split_off() {
        assert_eq!(split_square(&(-72).into()), (6.into(), (-2).into()));
        assert_eq!(split_square(&(1009 * 1009 * 4).into()), (2018.into(), 1.into()));
    }
}
