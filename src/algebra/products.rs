//! Sums of products of integers, formed in place.
//!
//! Integers of a few words cost more to allocate than to multiply. So a whole sum is gathered word by word, and becomes
//! an integer only at the end.

use num_bigint::{BigInt, BigUint, Sign};
use smallvec::SmallVec;

/// If both factors have more words than this, the faster methods of num-bigint multiply them.
const SCHOOLBOOK_WORDS: usize = 32;

/// So many words need no allocation.
const SHORT_WORDS: usize = 14;

/// The number Σ laneᵢ·2^(64·i). A lane gains less than 2⁶⁵ at a time, so it has room for 2⁶⁰ terms.
pub struct SumOfProducts {
    /// Those from `used` on are zero.
    lanes: SmallVec<[i128; SHORT_WORDS]>,
    used: usize,
}

/// A finished sum: its sign, and the words of its size, of which the last is not zero.
pub struct Total<'a> {
    sign: Sign,
    words: &'a [i128],
}

fn words(n: &BigInt) -> usize {
    n.iter_u64_digits().len()
}

impl SumOfProducts {
    #[inline]
    pub fn new() -> Self {
        Self { lanes: SmallVec::from_buf([0; SHORT_WORDS]), used: 0 }
    }

    /// So many lanes from the one that holds 2^shift.
    #[inline]
    fn lanes_from(&mut self, shift: u64, count: usize) -> &mut [i128] {
        let start = (shift / 64) as usize;
        self.used = self.used.max(start + count);
        if self.lanes.len() < self.used {
            self.lanes.resize(self.used, 0);
        }
        &mut self.lanes[start..start + count]
    }

    /// Adds n·2^shift.
    #[inline]
    pub fn add_small(&mut self, n: i128, shift: u64) {
        let (low, high) = (u128::from(n as u64) << (shift % 64), n >> 64 << (shift % 64));
        let parts = [i128::from(low as u64), (low >> 64) as i128 + i128::from(high as u64), high >> 64];
        self.lanes_from(shift, 3).iter_mut().zip(parts).for_each(|(lane, part)| *lane += part);
    }

    /// Adds a·b·2^shift.
    #[inline]
    pub fn add(&mut self, a: &BigInt, b: &BigInt, shift: u64) {
        self.include(a.sign() * b.sign(), a, b, shift);
    }

    /// Subtracts a·b·2^shift.
    #[inline]
    pub fn subtract(&mut self, a: &BigInt, b: &BigInt, shift: u64) {
        self.include(-(a.sign() * b.sign()), a, b, shift);
    }

    #[inline]
    fn include(&mut self, sign: Sign, a: &BigInt, b: &BigInt, shift: u64) {
        let (short, long) = if words(a) <= words(b) { (a, b) } else { (b, a) };
        match sign {
            Sign::NoSign => {}
            _ if words(short) > SCHOOLBOOK_WORDS => self.include_long(sign, a, b, shift),
            Sign::Plus => self.schoolbook(short, long, shift, |lane, word| *lane += i128::from(word)),
            Sign::Minus => self.schoolbook(short, long, shift, |lane, word| *lane -= i128::from(word)),
        }
    }

    #[cold]
    fn include_long(&mut self, sign: Sign, a: &BigInt, b: &BigInt, shift: u64) {
        self.include(sign, &BigInt::ONE, &(a * b), shift);
    }

    /// Hands each word of |short|·|long|·2^shift to `enter` with its lane, row by row.
    #[inline(always)]
    fn schoolbook(&mut self, short: &BigInt, long: &BigInt, shift: u64, enter: impl Fn(&mut i128, u64)) {
        let width = words(long);
        let lanes = self.lanes_from(shift, words(short) + width + 1);
        let mut row = |index: usize, factor: u64| {
            let (lanes, mut carry) = (&mut lanes[index..=index + width], 0);
            for (lane, word) in lanes.iter_mut().zip(long.iter_u64_digits()) {
                let product = u128::from(factor) * u128::from(word) + u128::from(carry);
                enter(lane, product as u64);
                carry = (product >> 64) as u64;
            }
            enter(&mut lanes[width], carry);
        };
        let mut overhang = 0;
        for (index, word) in short.iter_u64_digits().enumerate() {
            let shifted = u128::from(word) << (shift % 64);
            row(index, shifted as u64 | overhang);
            overhang = (shifted >> 64) as u64;
        }
        if overhang != 0 {
            row(words(short), overhang);
        }
    }

    /// Carries from lane to lane. Nothing may be added afterwards.
    pub fn total(&mut self) -> Total<'_> {
        let lanes = self.lanes_from(0, self.used + 1);
        let is_negative = lanes.iter().fold(0, |carry, lane| (lane + carry) >> 64) < 0;
        let mut carry = 0;
        for lane in lanes.iter_mut() {
            let sum = if is_negative { carry - *lane } else { carry + *lane };
            (*lane, carry) = (i128::from(sum as u64), sum >> 64);
        }
        let length = lanes.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        Total { sign: if is_negative { Sign::Minus } else { Sign::Plus }, words: &lanes[..length] }
    }
}

impl Total<'_> {
    pub fn bits(&self) -> u64 {
        self.words.last().map_or(0, |&last| 64 * self.words.len() as u64 - u64::from((last as u64).leading_zeros()))
    }

    /// The exponent of the highest power of two that divides it; `None` for zero.
    pub fn trailing_zeros(&self) -> Option<u64> {
        let (index, word) = self.words.iter().enumerate().find(|(_, word)| **word != 0)?;
        Some(64 * index as u64 + u64::from(word.trailing_zeros()))
    }

    pub fn value(&self) -> BigInt {
        self.shifted_down(0)
    }

    /// The quotient by 2^shift, rounded towards zero.
    pub fn shifted_down(&self, shift: u64) -> BigInt {
        let (length, words) = (self.bits().saturating_sub(shift).div_ceil(64) as usize, self.words);
        let word = |index: usize| {
            let own = |index: usize| words.get(index + (shift / 64) as usize).map_or(0, |&word| word as u128);
            ((own(index) | own(index + 1) << 64) >> (shift % 64)) as u64
        };
        // num-bigint takes half words.
        let halves = |index: usize| [word(index) as u32, (word(index) >> 32) as u32];
        let size = match length {
            0..=1 => BigUint::from(word(0)),
            2..=SHORT_WORDS => {
                let mut all = [[0; 2]; SHORT_WORDS];
                (0..length).for_each(|index| all[index] = halves(index));
                BigUint::from_slice(all[..length].as_flattened())
            }
            _ => BigUint::new((0..length).flat_map(halves).collect()),
        };
        BigInt::from_biguint(self.sign, size)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Words that are all zeros or all ones carry the farthest.
    fn awkward(random: &mut fastrand::Rng) -> BigInt {
        let length = [0, 1, 1, 2, 3, 5, 20, 33, 40][random.usize(..9)];
        let size =
            (0..length).fold(BigInt::ZERO, |n, _| (n << 64) + [0, 1, u64::MAX, random.u64(..)][random.usize(..4)]);
        if random.bool() { size } else { -size }
    }

    #[test]
    fn sums_agree_with_those_of_num_bigint() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..2000 {
            let (small, shift) = ([0, i128::MIN, i128::MAX, random.i128(..)][random.usize(..4)], random.u64(..200));
            let (mut sum, mut expected) = (SumOfProducts::new(), BigInt::from(small) << shift);
            sum.add_small(small, shift);
            for _ in 0..round % 6 {
                let (a, b) = (awkward(&mut random), awkward(&mut random));
                let shift = [0, 63, 64, random.u64(..300)][random.usize(..4)];
                let times = random.i8(-1..=1);
                if times >= 0 {
                    sum.add(&a, &b, shift);
                }
                if times <= 0 {
                    sum.subtract(&b, &a, shift);
                }
                expected += (a * b * times) << shift;
            }
            let (total, shift) = (sum.total(), random.u64(..400));
            assert_eq!((total.bits(), total.trailing_zeros()), (expected.bits(), expected.trailing_zeros()));
            assert_eq!(total.shifted_down(shift), &expected / (BigInt::ONE << shift));
            assert_eq!(total.value(), expected);
        }
    }
}
