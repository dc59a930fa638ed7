//! A line with all its conjugates.

use itertools::Itertools;
use rayon::prelude::*;

use crate::algebra::cancel::in_parallel;
use crate::algebra::linear::{LARGE_FIELD, primitive};
use crate::algebra::number::{Number, NumberField, Reduction, norm_bits};
use crate::algebra::prime::{LARGE_PRIME_BITS, large_primes};
use crate::algebra::quaternary::{Exponents, Quaternaries, Quaternary, monomials};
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

    /// Whether a form over the line's field vanishes on it. Enough primes decide that.
    ///
    /// Each number that [`vanishes_on`] looks at is G(a), for an integer polynomial G of degree m and a root a of the
    /// field's polynomial P, of degree n. If it is zero modulo primes with the product M, then Mⁿ divides the resultant
    /// of P and G. That is at most |G|ⁿ·|P|ᵐ, where |·| sums the sizes of the coefficients. So the resultant is zero,
    /// and G(a) with it, once M exceeds |G|·|P|^(m/n).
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
            vanishes_on(ring, &form, degree, &self.points.each_ref().map(|point| reduced(point)))
        };
        let count = needed_bits.div_ceil(LARGE_PRIME_BITS) as usize;
        let reductions = large_primes().filter_map(|prime| field.reduction(prime)).take(count).collect_vec();

        match field.degree() < LARGE_FIELD {
            true => reductions.iter().all(vanishes_modulo),
            false => !in_parallel(reductions.par_iter(), vanishes_modulo).contains(&false),
        }
    }
}

/// Whether a form of degree d has d + 1 zeros on the line through two points, in a ring in which 1, …, d are invertible.
/// Each of the two counts twice if the gradient there vanishes on both, which is cheaper than two more points.
fn vanishes_on<R: Ring>(ring: &R, form: &Quaternary<R::Element>, degree: usize, span: &[Vec<R::Element>; 2]) -> bool {
    let (forms, lower) = (Quaternaries(ring), degree.saturating_sub(1));
    let terms = monomials(lower);
    let partials = [0, 1, 2, 3].map(|coordinate| {
        let partial = forms.derivative(form, coordinate);
        terms.iter().map(|&term| partial.coefficient(term).cloned().unwrap_or_else(|| ring.zero())).collect_vec()
    });
    let is_double_zero = |point: &Vec<R::Element>| {
        let powers = point.iter().map(|c| ring.powers(c, lower)).collect_vec();
        let value = |term: &Exponents| {
            let factors = powers.iter().zip(term).filter(|(_, exponent)| **exponent > 0);
            factors.fold(ring.one(), |product, (powers, &exponent)| ring.mul(&product, &powers[exponent]))
        };
        let values = terms.iter().map(value).collect_vec();
        let gradient = partials.each_ref().map(|partial| ring.dot(partial, &values));
        span.iter().all(|end| ring.is_zero(&ring.dot(&gradient, end)))
    };
    let is_zero_at = |t: i64| {
        let point = span[0].iter().zip(&span[1]).map(|(p, q)| ring.mul_add(q, &ring.small(t), p)).collect_vec();
        ring.is_zero(&forms.evaluate(form, &point))
    };
    span.iter().all(is_double_zero) && (1..=degree as i64 - 3).all(is_zero_at)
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
            let modulus: BigInt = large_primes().take(40).map(|prime| BigInt::from(prime.prime())).product();
            let other = forms.linear(&[one, c]);
            for degree in 3..=5 {
                let surface = forms.mul(&plane, &forms.pow(&other, degree as u64 - 1));
                assert!(line.lies_on(&surface));
                for power in 0..=degree {
                    let error = forms.sum_of([([power, degree - power, 0, 0], field.integer(&modulus))]);
                    assert!(!line.lies_on(&forms.add(&surface, &error)));
                }
            }
        }
    }
}
