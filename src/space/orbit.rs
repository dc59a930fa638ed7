//! A line with all its conjugates.

use itertools::Itertools;
use rayon::prelude::*;

use crate::algebra::cancel::in_parallel;
use crate::algebra::linear::{LARGE_FIELD, primitive};
use crate::algebra::number::{Number, NumberField, Reduction, norm_bits};
use crate::algebra::prime::{LARGE_PRIME_BITS, large_primes};
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::Ring;

/// A line over the field that it generates together with the coefficients of its surface.
///
/// Each embedding of that field over the one of the coefficients gives another line. If the coefficients are real,
/// the line is real exactly if the embedding is.
#[derive(Clone, Debug)]
pub struct LineOrbit {
    pub field: NumberField,
    /// The generator of the field of coefficients, in `field`.
    pub coefficient_generator: Number,
    /// Two points that span the line, each with coprime integer coefficients.
    pub points: [Vec<Number>; 2],
}

impl LineOrbit {
    pub fn new(field: NumberField, coefficient_generator: Number, points: [Vec<Number>; 2]) -> Self {
        Self { points: points.map(|point| primitive(&field, &point)), field, coefficient_generator }
    }

    /// Whether a form over the line's field vanishes at d + 1 of its points. Enough primes decide it.
    ///
    /// A value is G(a), for an integer polynomial G of degree m and a root a of the field's polynomial P, of degree n. If
    /// it is zero modulo primes with the product M, then Mⁿ divides the resultant of P and G. That is at most |G|ⁿ·|P|ᵐ,
    /// where |·| sums the sizes of the coefficients. So it is zero, and G(a) with it, once M exceeds |G|·|P|^(m/n).
    pub fn lies_on(&self, form: &Quaternary<Number>) -> bool {
        let (field, degree) = (&self.field, form.degree());
        let (exponents, coefficients): (Vec<_>, Vec<_>) = form.terms().map(|(e, c)| (e, c.clone())).unzip();
        let coefficients = primitive(field, &coefficients);
        let coordinates = self.points.iter().flatten();
        let point_bits = norm_bits(coordinates.clone()) + u64::from(degree.max(1).ilog2()) + 1;
        let value_bits = norm_bits(&coefficients) + degree as u64 * point_bits;
        let value_degree = highest_power(&coefficients) + degree * highest_power(coordinates);
        let needed_bits = value_bits + (value_degree as u64 * field.polynomial_bits()).div_ceil(field.degree() as u64);

        let vanishes_modulo = |ring: &Reduction| {
            let reduced = |numbers: &[Number]| numbers.iter().map(|c| c.numerator().over(&ring.base)).collect_vec();
            let form = Quaternaries(ring).sum_of(exponents.iter().copied().zip(reduced(&coefficients)));
            let [p, q] = self.points.each_ref().map(|point| reduced(point));
            let moved = |t: usize| p.iter().zip(&q).map(|(p, q)| ring.mul_add(q, &ring.small(t as i64), p)).collect();
            // The two given points are the cheapest, as each tends to have a coordinate that is zero.
            (0..degree).map(moved).chain([q.clone()]).all(|point| Quaternaries(ring).evaluate(&form, &point).is_zero())
        };
        let count = needed_bits.div_ceil(LARGE_PRIME_BITS) as usize;
        let reductions = large_primes().filter_map(|prime| field.reduction(prime)).take(count).collect_vec();

        match field.degree() < LARGE_FIELD {
            true => reductions.iter().all(vanishes_modulo),
            false => !in_parallel(reductions.par_iter(), vanishes_modulo).contains(&false),
        }
    }
}

/// The highest power of the generator in some numbers.
fn highest_power<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> usize {
    numbers.into_iter().map(|number| number.numerator().degree()).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::algebra::number::tests::{random_number, sample_fields};

    #[test]
    fn a_line_that_lies_on_a_surface_only_modulo_many_primes_is_refused() {
        let mut random = fastrand::Rng::with_seed(1);
        for field in sample_fields() {
            let (forms, [a, b, c]) = (Quaternaries(&field), [(); 3].map(|()| random_number(&field, &mut random)));
            let (zero, one) = (field.zero(), field.one());
            let points = [
                vec![one.clone(), zero.clone(), a.clone(), zero.clone()],
                vec![zero.clone(), one.clone(), b.clone(), zero],
            ];
            let line = LineOrbit::new(field.clone(), field.zero(), points);
            let plane = forms.linear(&[a, b, field.neg(&one), c.clone()]);
            let cubic = forms.mul(&plane, &forms.pow(&forms.linear(&[one, c]), 2));
            assert!(line.lies_on(&cubic));
            let modulus: BigInt = large_primes().take(40).map(|prime| BigInt::from(prime.prime())).product();
            for power in 0..=3 {
                let error = forms.sum_of([([power, 3 - power, 0, 0], field.integer(&modulus))]);
                assert!(!line.lies_on(&forms.add(&cubic, &error)));
            }
        }
    }
}
