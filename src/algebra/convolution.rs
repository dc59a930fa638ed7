//! Products of integer polynomials.

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use super::cancel::checkpoint;
use super::products::SumOfProducts;
use super::ring::{Integers, Ring};

/// Packing doubles the length of the coefficients. That pays if they are short, and shorter than there are terms.
const PACKED_COEFFICIENT_BITS: u64 = 256;
/// A product of integers of this length is short enough to need no checkpoint.
const PACKED_BITS: u64 = 1 << 19;
/// Karatsuba's method pays from this many bits in a polynomial.
const KARATSUBA_BITS: u64 = 4000;

/// A product of two limbs leaves room in an `i128` for a sum of [`LIMB_PRODUCTS`] such.
const LIMB_BITS: u64 = 58;
/// Limbs pay for coefficients of up to so many, and until one coefficient of the product takes so many products.
const MOST_LIMBS: u64 = 8;
const LIMB_PRODUCTS: u64 = 1 << 10;

/// The coefficients of the product of two polynomials, neither of them empty.
pub fn convolve(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let count_terms = |f: &[BigInt]| f.iter().filter(|c| !c.is_zero()).count() as u64;
    let terms = count_terms(short).min(count_terms(long));
    if terms < 4 {
        return schoolbook(short, long);
    }
    let (low, high) = (height(a).min(height(b)), height(a).max(height(b)));
    let [few_limbs, limbs] = [low, high].map(|bits| bits.div_ceil(LIMB_BITS));
    if high <= PACKED_COEFFICIENT_BITS.min(terms / 2) && (low + high + 32) * long.len() as u64 <= PACKED_BITS {
        kronecker(short, long)
    } else if limbs <= MOST_LIMBS && short.len() as u64 * few_limbs * limbs <= LIMB_PRODUCTS {
        by_limbs(short, long)
    } else if terms * low >= KARATSUBA_BITS {
        karatsuba(short, long)
    } else {
        schoolbook(short, long)
    }
}

fn height(f: &[BigInt]) -> u64 {
    f.iter().map(BigInt::bits).max().unwrap_or(0)
}

fn schoolbook(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        for (sum, y) in product[i..].iter_mut().zip(b) {
            checkpoint();
            Integers.add_product(sum, x, y);
        }
    }
    product
}

/// The polynomials f₀, f₁, … with coefficients of one limb, such that f = Σ fₖ·2^(k·LIMB_BITS).
fn limbs<'a>(f: impl ExactSizeIterator<Item = &'a BigInt>, height: u64) -> Vec<Vec<i64>> {
    let mut limbs = vec![vec![0; f.len()]; height.div_ceil(LIMB_BITS) as usize];
    for (index, c) in f.enumerate() {
        let (mut words, mut window, mut filled) = (c.iter_u64_digits(), 0u128, 0);
        for limb in &mut limbs {
            if filled < LIMB_BITS {
                (window, filled) = (window | u128::from(words.next().unwrap_or(0)) << filled, filled + 64);
            }
            let size = window as i64 & ((1 << LIMB_BITS) - 1);
            limb[index] = if c.sign() == Sign::Minus { -size } else { size };
            (window, filled) = (window >> LIMB_BITS, filled - LIMB_BITS);
        }
    }
    limbs
}

/// The schoolbook product in machine integers, with no carry until a coefficient is complete.
fn by_limbs(short: &[BigInt], long: &[BigInt]) -> Vec<BigInt> {
    let (falling, rising) = (limbs(short.iter().rev(), height(short)), limbs(long.iter(), height(long)));
    let top = short.len() - 1;
    let coefficient = |power: usize| {
        checkpoint();
        let mut by_weight = [0; 2 * MOST_LIMBS as usize];
        for (i, a) in falling.iter().enumerate() {
            for (j, b) in rising.iter().enumerate() {
                let pairs = a[top.saturating_sub(power)..].iter().zip(&b[power.saturating_sub(top)..]);
                by_weight[i + j] += pairs.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum::<i128>();
            }
        }
        let mut sum = SumOfProducts::new();
        for (weight, &part) in (0..).zip(&by_weight[..(falling.len() + rising.len()).saturating_sub(1)]) {
            sum.add_small(part, weight * LIMB_BITS);
        }
        sum.total().value()
    };
    (0..top + long.len()).map(coefficient).collect()
}

fn add_to(sum: &mut [BigInt], terms: &[BigInt]) {
    sum.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
}

/// Three products of half the length. `long` has at least two coefficients.
fn karatsuba(short: &[BigInt], long: &[BigInt]) -> Vec<BigInt> {
    let half = long.len().div_ceil(2);
    let length = short.len() + long.len() - 1;
    if short.len() <= half {
        let mut product = convolve(short, &long[..half]);
        product.resize(length, BigInt::ZERO);
        add_to(&mut product[half..], &convolve(short, &long[half..]));
        return product;
    }
    let [short_sum, long_sum] = [short, long].map(|f| {
        let mut sum = f[..half].to_vec();
        add_to(&mut sum, &f[half..]);
        sum
    });
    let (low, high) = (convolve(&short[..half], &long[..half]), convolve(&short[half..], &long[half..]));
    let mut middle = convolve(&short_sum, &long_sum);
    for outer in [&low, &high] {
        middle.iter_mut().zip(outer).for_each(|(sum, term)| *sum -= term);
    }
    let mut product: Vec<_> = low.into_iter().chain([BigInt::ZERO]).chain(high).collect();
    add_to(&mut product[half..], &middle);
    product
}

/// One product of integers: the values at a power of two that keeps the coefficients apart.
fn kronecker(short: &[BigInt], long: &[BigInt]) -> Vec<BigInt> {
    checkpoint();
    let slot = (height(short) + height(long) + u64::from(short.len().ilog2()) + 2).div_ceil(32) as usize;
    let pack = |f: &[BigInt]| {
        let mut digits = [(); 2].map(|()| vec![0; slot * f.len()]);
        for (i, c) in f.iter().enumerate() {
            let digits = &mut digits[usize::from(c.sign() == Sign::Minus)][slot * i..];
            digits.iter_mut().zip(c.iter_u32_digits()).for_each(|(place, digit)| *place = digit);
        }
        let [positive, negative] = digits.map(|digits| BigInt::new(Sign::Plus, digits));
        positive - negative
    };
    let (sign, mut digits) = (pack(short) * pack(long)).to_u32_digits();
    digits.resize(slot * (short.len() + long.len() - 1), 0);
    let mut borrowed = false;
    let unpack = |digits: &mut [u32]| {
        // A slot with its top bit set holds a negative number, which borrowed from the next slot.
        let negative = digits[slot - 1] >> 31 == 1;
        if negative {
            digits.iter_mut().for_each(|digit| *digit = !*digit);
        }
        let size = num_bigint::BigUint::from_slice(digits) + u32::from(negative != borrowed);
        borrowed = negative;
        BigInt::from_biguint(if negative { -sign } else { sign }, size)
    };
    digits.chunks_mut(slot).map(unpack).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_sums_of_the_largest_limbs_do_not_overflow() {
        for limbs in [1, 2, MOST_LIMBS] {
            let f = vec![1 - (BigInt::from(1) << (limbs * LIMB_BITS)); (LIMB_PRODUCTS / limbs.pow(2)) as usize];
            assert_eq!(by_limbs(&f, &f)[f.len() - 1], &f[0] * &f[0] * f.len());
        }
    }

    #[test]
    fn every_method_gives_the_schoolbook_product() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..400 {
            let bits = [1, 13, 14, 15, 29, 30, 57, 58, 64, 116, 200, 463, 1500][round % 13];
            let [mut short, mut long] = [1, 2].map(|least| {
                let coefficient = |_| match random.u8(..if round % 2 == 0 { 2 } else { 6 }) {
                    0 | 1 if round % 4 == 0 => (BigInt::from(1) << bits) - 1,
                    0 => BigInt::ZERO,
                    1 => 1 - (BigInt::from(1) << bits),
                    _ => (BigInt::from(random.i64(..)) << bits >> 63) + random.i8(-1..2),
                };
                (0..least + round * least % 31).map(coefficient).collect::<Vec<_>>()
            });
            if short.len() > long.len() {
                std::mem::swap(&mut short, &mut long);
            }
            let fits_limbs = bits < 250;
            for method in [convolve, karatsuba, kronecker].into_iter().chain(fits_limbs.then_some(by_limbs as _)) {
                assert_eq!(method(&short, &long), schoolbook(&short, &long));
            }
        }
    }
}
