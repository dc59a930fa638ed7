//! Lifting a factorization modulo a prime to one modulo a power of it.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::algebra::cancel::checkpoint;
use crate::algebra::poly::{IntPoly, Poly, Polys};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::ring::{Field, Integers, Ring};

const INTEGER_POLYS: Polys<Integers> = Polys(&Integers);

/// The integers modulo a number, as representatives from 0 up.
pub struct Modulo(pub BigInt);

impl Modulo {
    fn reduce(&self, n: BigInt) -> BigInt {
        checkpoint();
        n.mod_floor(&self.0)
    }
}

impl Ring for Modulo {
    type Element = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }
    fn integer(&self, n: &BigInt) -> BigInt {
        n.mod_floor(&self.0)
    }
    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        let sum = a + b;
        if sum < self.0 { sum } else { sum - &self.0 }
    }
    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        if a < b { a - b + &self.0 } else { a - b }
    }
    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.reduce(a * b)
    }
    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }
    fn dot(&self, a: &[BigInt], b: &[BigInt]) -> BigInt {
        self.reduce(Integers.dot(a, b))
    }
    fn convolve(&self, a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
        Integers.convolve(a, b).into_iter().map(|c| self.reduce(c)).collect()
    }
}

/// One step of Newton's method, from the modulus `known` to `known·gain`. `gain` divides `known`.
struct Step {
    known: BigInt,
    gain: Modulo,
}

impl Step {
    /// The next digits of an error that vanishes modulo `known`.
    fn digits(&self, error: &IntPoly) -> IntPoly {
        error.map(&self.gain, |c| self.gain.reduce(c / &self.known))
    }

    /// Adds to `target` the digits of error·cofactor modulo `factor`.
    fn corrected(&self, target: &IntPoly, error: &IntPoly, cofactor: &IntPoly, factor: &IntPoly) -> IntPoly {
        let (ring, factor) = (Polys(&self.gain), factor.over(&self.gain));
        let product = ring.mul(&ring.rem_monic(error, &factor), &cofactor.over(&self.gain));
        INTEGER_POLYS.add(target, &INTEGER_POLYS.scale(&ring.rem_monic(&product, &factor), &self.known))
    }
}

/// The way from a prime to one of its powers.
pub struct Lifting {
    field: PrimeField,
    steps: Vec<Step>,
    pub ring: Modulo,
}

impl Lifting {
    /// To a modulus of more than `bits` bits.
    pub fn new(field: PrimeField, bits: u64) -> Self {
        let exponent = (bits / u64::from(field.prime().ilog2()) + 1) as u32;
        let power = |exponent| BigInt::from(field.prime()).pow(exponent);
        let exponents = std::iter::successors(Some(exponent), |&e| (e > 1).then(|| e.div_ceil(2))).collect_vec();
        let step = |(&from, &to)| Step { known: power(from), gain: Modulo(power(to - from)) };
        Self { field, steps: exponents.iter().rev().tuple_windows().map(step).collect(), ring: Modulo(power(exponent)) }
    }

    /// The monic factors of `f` that reduce to `factors`. `None` unless those are coprime and the
    /// leading coefficient of `f` is a unit.
    pub fn lift(&self, f: &IntPoly, factors: &[Poly<Residue>]) -> Option<Vec<IntPoly>> {
        let leading = f.leading()?;
        let mut inverse = BigInt::from(self.field.value(self.field.inverse(&self.field.integer(leading))?));
        for step in &self.steps {
            inverse = (&inverse * (BigInt::from(2) - &inverse * leading)).mod_floor(&(&step.known * &step.gain.0));
        }
        self.lift_monic(Polys(&self.ring).scale(&f.over(&self.ring), &inverse), factors)
    }

    fn lift_monic(&self, f: IntPoly, factors: &[Poly<Residue>]) -> Option<Vec<IntPoly>> {
        if factors.len() < 2 {
            return Some(vec![f]);
        }
        let degree = |count: usize| factors[..count].iter().map(Poly::degree).sum::<usize>();
        let middle = (1..factors.len()).min_by_key(|&count| f.degree().abs_diff(2 * degree(count)))?;
        let halves: [_; 2] = factors.split_at(middle).into();
        let ring = Polys(&self.field);
        let [g, h] = halves.map(|half| half.iter().fold(ring.one(), |product, factor| ring.mul(&product, factor)));
        // s·g + t·h = 1 holds modulo `known` throughout.
        let (s, t) = (ring.inverse_modulo(&g, &h)?, ring.inverse_modulo(&h, &g)?);
        let [mut g, mut h, mut s, mut t] = [g, h, s, t].map(|a| a.map(&Integers, |&c| self.field.value(c).into()));
        for (index, step) in self.steps.iter().enumerate() {
            let error = step.digits(&INTEGER_POLYS.sub(&f, &INTEGER_POLYS.mul(&g, &h)));
            (g, h) = (step.corrected(&g, &error, &t, &g), step.corrected(&h, &error, &s, &h));
            if index + 1 < self.steps.len() {
                let sum = INTEGER_POLYS.add(&INTEGER_POLYS.mul(&s, &g), &INTEGER_POLYS.mul(&t, &h));
                let error = step.digits(&INTEGER_POLYS.sub(&INTEGER_POLYS.one(), &sum));
                (s, t) = (step.corrected(&s, &error, &s, &h), step.corrected(&t, &error, &t, &g));
            }
        }
        Some([self.lift_monic(g, halves[0])?, self.lift_monic(h, halves[1])?].concat())
    }
}
