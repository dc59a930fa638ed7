//! The complex embeddings of a number field, and exact numbers as balls.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use num_complex::Complex64;

use super::ball::{Balls, BigBall, BigBalls};
use super::cancel::{checkpoint, locked};
use super::number::{Number, NumberField};
use super::poly::{IntPoly, Polys};
use super::ring::{Integers, Ring};
use super::roots::Roots;

/// A number field with all its embeddings into C, which are numbered as the roots of its polynomial.
#[derive(Debug)]
pub struct Embeddings {
    pub field: NumberField,
    pub roots: Roots,
    /// By the index of a root and the precision.
    powers: Mutex<HashMap<(usize, u64), Powers>>,
}

type Powers = Arc<[BigBall]>;

/// Powers are kept up to this degree of the field and this precision, which bounds their memory.
const MOST_POWERS: usize = 64;
const MOST_POWER_BITS: u64 = 1024;

/// A number field as a subfield of C.
#[derive(Clone, Debug)]
pub struct Subfield {
    pub embeddings: Arc<Embeddings>,
    pub index: usize,
}

/// Runs `attempt` at doubling precision until it succeeds.
pub fn refine<T>(mut bits: u64, mut attempt: impl FnMut(&BigBalls) -> Option<T>) -> T {
    loop {
        checkpoint();
        if let Some(answer) = attempt(&BigBalls { bits }) {
            return answer;
        }
        bits *= 2;
    }
}

/// Whether two balls may hold the same number.
pub fn overlap<B: Balls>(balls: &B, a: &B::Element, b: &B::Element) -> bool {
    balls.may_be_zero(&balls.sub(a, b))
}

/// The polynomial with these roots, which is known to have integer coefficients.
pub fn integer_polynomial(roots: impl Fn(&BigBalls) -> Vec<BigBall>) -> IntPoly {
    let rough = BigBalls { bits: 64 };
    let size: f64 = roots(&rough).iter().map(|root| rough.log2_size(root).max(0.0) + 1.0).sum();
    refine(size as u64 + 64, |balls| Polys(balls).with_roots(&roots(balls)).try_map(&Integers, BigBall::unique_integer))
}

impl Embeddings {
    pub fn of(field: &NumberField) -> Arc<Self> {
        Arc::new(Self { roots: Roots::isolate(field.polynomial()), field: field.clone(), powers: Mutex::default() })
    }

    pub fn subfield(self: &Arc<Self>, index: usize) -> Subfield {
        Subfield { embeddings: self.clone(), index }
    }

    pub fn subfields(self: &Arc<Self>) -> impl Iterator<Item = Subfield> {
        (0..self.roots.len()).map(|index| self.subfield(index))
    }

    /// The field's own embedding: at the root that it was given, or else at the largest real one.
    pub fn principal(self: &Arc<Self>) -> Subfield {
        let largest = || (0..self.roots.len()).rfind(|&i| self.roots.conjugate(i) == i);
        self.subfield(self.field.chosen_root().or_else(largest).unwrap_or(0))
    }

    /// For numbers without denominators: a size in bits that no conjugate of any of them reaches, when each is multiplied
    /// by the one power of the polynomial's leading coefficient that makes all such numbers algebraic integers.
    pub fn integral_bits<'a>(&self, numbers: impl IntoIterator<Item = &'a Number>) -> u64 {
        let (balls, degree) = (BigBalls { bits: 32 }, self.field.degree());
        let roots = (0..self.roots.len()).map(|index| balls.log2_size(&self.roots.ball(index, balls.bits)));
        let root_bits = roots.fold(0.0, f64::max);
        let terms = numbers.into_iter().flat_map(|number| number.numerator().coefficients().iter().zip(0u32..));
        let largest_term = terms.map(|(c, power)| c.bits() as f64 + f64::from(power) * root_bits).fold(0.0, f64::max);
        let leading_bits = self.field.polynomial().leading().map_or(0, |c| (c.magnitude() - 1u8).bits());
        largest_term as u64 + u64::from(degree.ilog2()) + 3 + (degree as u64 - 1) * leading_bits
    }

    fn keeps_powers(&self, bits: u64) -> bool {
        (3..=MOST_POWERS).contains(&self.field.degree()) && bits <= MOST_POWER_BITS
    }

    /// A number at one root. Many numbers are asked for at each, so the powers of the root are kept.
    fn value(&self, balls: &BigBalls, index: usize, number: &Number) -> Option<BigBall> {
        let degree = self.field.degree();
        if number.is_rational() {
            return number.at(balls, &balls.zero());
        }
        if !self.keeps_powers(balls.bits) {
            return number.at(balls, &self.roots.ball(index, balls.bits));
        }
        let upper = index.min(self.roots.conjugate(index));
        let known = locked(&self.powers).get(&(upper, balls.bits)).cloned();
        let powers = known.unwrap_or_else(|| {
            let powers: Powers = balls.powers(&self.roots.ball(upper, balls.bits), degree - 1).into();
            locked(&self.powers).insert((upper, balls.bits), powers.clone());
            powers
        });
        let sum = balls.integer_combination(number.numerator().coefficients(), &powers);
        number.divided(balls, if upper == index { sum } else { balls.conjugate(&sum) })
    }

    /// The embedding that sends the generator to a number which is known to be a root.
    pub fn locate(self: &Arc<Self>, root: impl Fn(u64) -> BigBall) -> Subfield {
        if self.roots.len() == 1 {
            return self.subfield(0);
        }
        refine(40, |balls| {
            let root = root(balls.bits);
            let mut near = (0..self.roots.len()).filter(|&i| overlap(balls, &self.roots.ball(i, balls.bits), &root));
            near.next().filter(|_| near.next().is_none()).map(|index| self.subfield(index))
        })
    }

    /// The embeddings that extend `base`, whose generator is `base_generator` in this field.
    pub fn over(self: &Arc<Self>, base: &Subfield, base_generator: &Number) -> Vec<Subfield> {
        self.subfields()
            .filter(|above| above.restricted(&base.embeddings, base_generator).index == base.index)
            .collect()
    }
}

impl Subfield {
    pub fn field(&self) -> &NumberField {
        &self.embeddings.field
    }

    /// The field with this embedding as its own, for use as a field of coefficients.
    pub fn as_field(&self) -> NumberField {
        if self.embeddings.principal().index == self.index {
            self.field().clone()
        } else {
            self.field().at_root(self.index)
        }
    }

    pub fn conjugate(&self) -> Self {
        self.embeddings.subfield(self.embeddings.roots.conjugate(self.index))
    }

    pub fn is_real(&self) -> bool {
        self.embeddings.roots.conjugate(self.index) == self.index
    }

    /// The embeddings of a larger field that extend this one, whose generator is `generator` there.
    pub fn extensions(&self, field: &NumberField, generator: &Number) -> Vec<Self> {
        match field == self.field() && *generator == field.generator() {
            true => vec![self.clone()],
            false => Embeddings::of(field).over(self, generator),
        }
    }

    /// The same embedding on a smaller field, whose generator is `base_generator` in this one.
    pub fn restricted(&self, base: &Arc<Embeddings>, base_generator: &Number) -> Self {
        if Arc::ptr_eq(base, &self.embeddings) && *base_generator == base.field.generator() {
            return self.clone();
        }
        base.locate(|bits| self.ball(base_generator, bits))
    }

    /// The number with a relative error of about 2^-bits, however much its terms cancel.
    pub fn ball(&self, number: &Number, bits: u64) -> BigBall {
        if self.field().is_zero(number) {
            return BigBalls { bits }.zero();
        }
        // Requests share a few precisions, each with room for terms that cancel.
        let is_kept = self.embeddings.keeps_powers(bits + 80);
        let value = refine(if is_kept { (bits + 80).next_multiple_of(128) } else { bits + 16 }, |balls| {
            let value = self.embeddings.value(balls, self.index, number)?;
            (balls.log2_radius(&value) + bits as f64 <= balls.log2_size(&value)).then_some(value)
        });
        BigBalls { bits: bits + 16 }.convert(&value)
    }

    /// The sign of a number in a real subfield.
    pub fn sign(&self, number: &Number) -> Ordering {
        BigBalls { bits: 32 }.real_sign(&self.ball(number, 16)).unwrap_or(Ordering::Equal)
    }

    pub fn approximate(&self, number: &Number) -> Complex64 {
        self.decimals(std::slice::from_ref(number), false)[0]
    }

    /// Decimals of homogeneous coordinates, scaled by a power of two so that none overflows.
    pub fn approximate_projectively(&self, numbers: &[Number]) -> Vec<Complex64> {
        self.decimals(numbers, true)
    }

    /// A part that the ball cannot tell from zero is shown as zero.
    fn decimals(&self, numbers: &[Number], rescale: bool) -> Vec<Complex64> {
        let balls = BigBalls { bits: 80 };
        let values: Vec<_> = numbers.iter().map(|number| self.ball(number, 64)).collect();
        let largest = values.iter().map(|value| balls.log2_size(value)).fold(f64::NEG_INFINITY, f64::max);
        let exponent = if rescale && largest.is_finite() { -largest as i64 } else { 0 };
        values.iter().map(|value| decimal(&balls, &balls.times_power_of_two(value, exponent))).collect()
    }
}

/// The midpoint of a ball, with a part that may be zero shown as zero.
pub fn decimal<B: Balls>(balls: &B, value: &B::Element) -> Complex64 {
    let part = |part: B::Element| if balls.may_be_zero(&part) { 0.0 } else { balls.approximate(&part).re };
    Complex64::new(part(balls.real_part(value)), part(balls.imaginary_part(value)))
}
