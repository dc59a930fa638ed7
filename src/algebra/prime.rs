//! Arithmetic modulo an odd prime below 2⁶², and a supply of such primes.

use std::sync::Mutex;

use num_bigint::{BigInt, Sign};
use smallvec::SmallVec;

use super::cancel::locked;
use super::ring::{Field, Ring};

/// So many products of residues fit into 128 bits.
const SHORT_DOT: usize = 16;

/// The field with p elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    p: u64,
    /// -1/p modulo 2⁶⁴.
    negated_inverse: u64,
    /// 2¹²⁸ modulo p.
    radix_squared: u64,
}

/// An element of a [`PrimeField`], in Montgomery form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Residue(u64);

impl PrimeField {
    /// `p` must be odd and below 2⁶². Only division needs it to be prime.
    pub fn new(p: u64) -> Self {
        debug_assert!(p % 2 == 1 && p < 1 << 62);
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        let radix = (1u128 << 64) % u128::from(p);
        let radix_squared = (radix * radix % u128::from(p)) as u64;
        Self { p, negated_inverse: inverse.wrapping_neg(), radix_squared }
    }

    pub fn prime(&self) -> u64 {
        self.p
    }

    #[inline]
    pub fn residue(&self, n: u64) -> Residue {
        self.reduce(u128::from(n) * u128::from(self.radix_squared))
    }

    /// The representative in 0..p.
    #[inline]
    pub fn value(&self, a: Residue) -> u64 {
        self.reduce(u128::from(a.0)).0
    }

    pub fn random(&self, random: &mut fastrand::Rng) -> Residue {
        Residue(random.u64(..self.p))
    }

    /// At most [`SHORT_DOT`] products sum to less than 4p·2⁶⁴, so two subtractions prepare them for one reduction.
    #[inline(always)]
    fn short_dot(&self, a: &[Residue], b: &[Residue]) -> Residue {
        let sum: u128 = a.iter().zip(b).map(|(x, y)| u128::from(x.0) * u128::from(y.0)).sum();
        let high = (sum >> 64) as u64;
        let high = self.below_p(high.min(high.wrapping_sub(2 * self.p))).0;
        self.reduce(u128::from(high) << 64 | u128::from(sum as u64))
    }

    fn long_dot(&self, a: &[Residue], b: &[Residue]) -> Residue {
        if self.p < 1 << 20 && a.len() < 1 << 24 {
            // The sum fits a word, and products of half words can use vector instructions.
            let sum: u64 = a.iter().zip(b).map(|(x, y)| u64::from(x.0 as u32) * u64::from(y.0 as u32)).sum();
            return self.reduce(sum.into());
        }
        let length = a.len().min(b.len());
        let ((a, rest_of_a), (b, rest_of_b)) =
            (a[..length].as_chunks::<SHORT_DOT>(), b[..length].as_chunks::<SHORT_DOT>());
        a.iter().zip(b).fold(self.short_dot(rest_of_a, rest_of_b), |sum, (a, b)| self.add(&sum, &self.short_dot(a, b)))
    }

    /// t/2⁶⁴, for t < p·2⁶⁴.
    #[inline]
    fn reduce(&self, t: u128) -> Residue {
        let multiple = u128::from((t as u64).wrapping_mul(self.negated_inverse)) * u128::from(self.p);
        self.below_p(((t + multiple) >> 64) as u64)
    }

    #[inline]
    fn below_p(&self, n: u64) -> Residue {
        Residue(n.min(n.wrapping_sub(self.p)))
    }
}

impl Ring for PrimeField {
    type Element = Residue;

    #[inline]
    fn zero(&self) -> Residue {
        Residue(0)
    }
    fn integer(&self, n: &BigInt) -> Residue {
        let radix = Residue(self.radix_squared);
        let size = (n.iter_u64_digits().rev())
            .fold(self.zero(), |high, digit| self.add(&self.mul(&high, &radix), &self.residue(digit)));
        if n.sign() == Sign::Minus { self.neg(&size) } else { size }
    }
    /// If they are long, one table of powers of 2⁶⁴ serves them all.
    fn integers(&self, numbers: &[BigInt]) -> Vec<Residue> {
        let (radix, bound) = (Residue(self.radix_squared), u128::from(self.p) << 64);
        let words = numbers.iter().map(|n| n.iter_u64_digits().len()).max().unwrap_or(0);
        if words <= 2 {
            return numbers.iter().map(|n| self.integer(n)).collect();
        }
        let powers: Vec<_> =
            std::iter::successors(Some(radix), |power| Some(self.mul(power, &radix))).take(words).collect();
        let residue = |n: &BigInt| {
            let terms = n.iter_u64_digits().zip(&powers).map(|(digit, power)| u128::from(digit) * u128::from(power.0));
            let size = self.reduce(terms.fold(0, |sum, term| (sum + term).min((sum + term).wrapping_sub(bound))));
            if n.sign() == Sign::Minus { self.neg(&size) } else { size }
        };
        numbers.iter().map(residue).collect()
    }
    #[inline]
    fn small(&self, n: i64) -> Residue {
        let size = self.residue(n.unsigned_abs());
        if n < 0 { self.neg(&size) } else { size }
    }
    #[inline]
    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        self.below_p(a.0 + b.0)
    }
    #[inline]
    fn sub(&self, a: &Residue, b: &Residue) -> Residue {
        self.below_p(a.0 + self.p - b.0)
    }
    #[inline]
    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        self.reduce(u128::from(a.0) * u128::from(b.0))
    }
    #[inline]
    fn is_zero(&self, a: &Residue) -> bool {
        a.0 == 0
    }
    #[inline]
    fn add_product(&self, sum: &mut Residue, a: &Residue, b: &Residue) {
        *sum = self.add(sum, &self.mul(a, b));
    }
    #[inline]
    fn dot(&self, a: &[Residue], b: &[Residue]) -> Residue {
        if a.len().min(b.len()) <= SHORT_DOT { self.short_dot(a, b) } else { self.long_dot(a, b) }
    }
    fn convolve(&self, a: &[Residue], b: &[Residue]) -> Vec<Residue> {
        if let ([factor], other) | (other, [factor]) = (a, b) {
            return other.iter().map(|c| self.mul(c, factor)).collect();
        }
        let (top, mut reversed) = (b.len() - 1, SmallVec::<[_; 32]>::from_slice(b));
        let reversed = reversed.as_mut_slice();
        reversed.reverse();
        (0..a.len() + top).map(|k| self.dot(&a[k.saturating_sub(top)..], &reversed[top.saturating_sub(k)..])).collect()
    }
}

impl Field for PrimeField {
    fn inverse(&self, a: &Residue) -> Option<Residue> {
        let (mut r, mut next_r) = (self.p, self.value(*a));
        let (mut t, mut next_t) = (0i64, 1i64);
        while let Some(quotient) = r.checked_div(next_r) {
            (r, next_r) = (next_r, r - quotient * next_r);
            (t, next_t) = (next_t, t - quotient as i64 * next_t);
        }
        (r == 1).then(|| self.small(t))
    }
}

/// Miller-Rabin with bases that are known to decide every 64-bit number. `n` is below 2⁶².
pub fn is_prime(n: u64) -> bool {
    if let Some(&p) = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let ring = PrimeField::new(n);
    let twos = (n - 1).trailing_zeros();
    [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022].iter().all(|&base| {
        let first = ring.pow(&ring.residue(base), (n - 1) >> twos);
        let mut squares = std::iter::successors(Some(first), |x| Some(ring.mul(x, x))).take(twos as usize);
        ring.is_zero(&first) || first == ring.one() || squares.any(|x| x == ring.small(-1))
    })
}

/// Each of the [`large_primes`] that could ever be reached is above 2 to this power.
pub const LARGE_PRIME_BITS: u64 = 61;

/// The primes below 2⁶², descending: the same sequence on every run.
pub fn large_primes() -> impl Iterator<Item = PrimeField> {
    static FOUND: Mutex<Vec<PrimeField>> = Mutex::new(Vec::new());
    (0..).map(|index| {
        let mut found = locked(&FOUND);
        let mut candidate = found.last().map_or((1 << 62) + 1, PrimeField::prime);
        while found.len() <= index {
            candidate -= 2;
            if is_prime(candidate) {
                found.push(PrimeField::new(candidate));
            }
        }
        found[index]
    })
}

/// The odd primes from `start` upwards.
pub fn primes_from(start: u64) -> impl Iterator<Item = PrimeField> {
    (start.max(3)..).filter(|&n| is_prime(n)).map(PrimeField::new)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn residues_follow_the_integers() {
        let mut random = fastrand::Rng::with_seed(1);
        for field in large_primes().take(3).chain(primes_from(3).take(3)) {
            for _ in 0..200 {
                let [a, b] = [(); 2].map(|()| BigInt::from(random.i128(..)) * random.i64(..));
                let [x, y] = [&a, &b].map(|n| field.integer(n));
                assert_eq!(field.integers(&[a.clone(), b.clone(), BigInt::ZERO]), [x, y, field.zero()]);
                assert_eq!(field.mul(&x, &y), field.integer(&(&a * &b)));
                assert_eq!(field.sub(&x, &y), field.integer(&(&a - &b)));
                assert_eq!(field.dot(&[x, y], &[x, y]), field.integer(&(&a * &a + &b * &b)));
                let product = field.inverse(&x).map(|inverse| field.value(field.mul(&x, &inverse)));
                assert_eq!(product, (!field.is_zero(&x)).then_some(1));
            }
        }
    }

    #[test]
    fn long_sums_of_the_largest_residues_do_not_overflow() {
        for field in large_primes().take(1).chain(primes_from((1 << 20) - 5).take(2)) {
            let largest = Residue(field.prime() - 1);
            for length in 0..40 {
                let expected = field.mul(&field.mul(&largest, &largest), &field.small(length as i64));
                assert_eq!(field.dot(&vec![largest; length], &[largest; 40]), expected);
            }
        }
    }

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..20_000u64 {
            assert_eq!(is_prime(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
        assert!(!is_prime(3_825_123_056_546_413_051), "a strong pseudoprime to nine bases");
    }
}
