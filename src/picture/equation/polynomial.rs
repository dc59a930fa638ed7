//! A form in y0, …, y3 with floating-point coefficients, evaluated in the chart y0 = 1.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::algebra::embedding::Embeddings;
use crate::algebra::quaternary::Quaternaries;
use crate::algebra::ring::Ring;
use crate::picture::vector::Point;
use crate::surface::equation::Equation;

#[derive(Clone, Debug)]
pub struct Polynomial {
    pub degree: usize,
    /// In the order of [`monomials`].
    coefficients: Vec<f64>,
}

/// The exponents of x, y and z up to a total degree, in the order in which Horner's rule takes them.
fn monomials(degree: usize) -> impl Iterator<Item = [usize; 3]> {
    let with_x = move |i| (0..=degree - i).rev().flat_map(move |j| (0..=degree - i - j).rev().map(move |k| [i, j, k]));
    (0..=degree).rev().flat_map(with_x)
}

/// Several polynomials of one degree, which are evaluated together in little more time than one.
pub struct Several<const N: usize> {
    degree: usize,
    coefficients: Vec<[f64; N]>,
}

impl<const N: usize> Several<N> {
    pub fn new(polynomials: &[Polynomial; N]) -> Self {
        let of_term = |term: usize| polynomials.each_ref().map(|f| f.coefficients[term]);
        Self {
            degree: polynomials[0].degree,
            coefficients: (0..polynomials[0].coefficients.len()).map(of_term).collect(),
        }
    }

    pub fn values(&self, point: Point) -> [f64; N] {
        values(self.degree, &self.coefficients, point)
    }
}

/// Horner's rule for N polynomials side by side.
fn values<const N: usize>(degree: usize, coefficients: &[[f64; N]], [x, y, z]: Point) -> [f64; N] {
    let step = |sum: [f64; N], at: f64, next: &[f64; N]| std::array::from_fn(|i| sum[i] * at + next[i]);
    let (mut rest, mut in_x) = (coefficients, [0.0; N]);
    for left in 0..=degree {
        let mut in_y = [0.0; N];
        for count in 1..=left + 1 {
            let (row, later) = rest.split_at(count);
            (in_y, rest) = (step(in_y, y, &row[1..].iter().fold(row[0], |sum, c| step(sum, z, c))), later);
        }
        in_x = step(in_x, x, &in_y);
    }
    in_x
}

struct Floats;

impl Ring for Floats {
    type Element = f64;

    fn zero(&self) -> f64 {
        0.0
    }

    fn integer(&self, n: &BigInt) -> f64 {
        n.to_f64().unwrap_or(f64::NAN)
    }

    fn add(&self, a: &f64, b: &f64) -> f64 {
        a + b
    }

    fn sub(&self, a: &f64, b: &f64) -> f64 {
        a - b
    }

    fn mul(&self, a: &f64, b: &f64) -> f64 {
        a * b
    }

    fn is_zero(&self, a: &f64) -> bool {
        *a == 0.0
    }
}

impl Polynomial {
    pub fn of(equation: &Equation) -> Self {
        let (degree, field) = (equation.degree(), equation.field());
        let coefficient = |[i, j, k]: [usize; 3]| equation.form().coefficient([degree - i - j - k, i, j, k]).cloned();
        let exact = monomials(degree).map(|monomial| coefficient(monomial).unwrap_or_else(|| field.zero()));
        let decimals = Embeddings::of(field).principal().approximate_projectively(&exact.collect_vec());
        Self { degree, coefficients: decimals.iter().map(|c| c.re).collect() }
    }

    /// The exponents of x, y and z, with their coefficient.
    pub fn terms(&self) -> impl Iterator<Item = ([usize; 3], f64)> {
        monomials(self.degree).zip(self.coefficients.iter().copied())
    }

    pub fn value(&self, point: Point) -> f64 {
        values::<1>(self.degree, self.coefficients.as_chunks().0, point)[0]
    }

    /// The value of the form, at a point that is not at infinity.
    pub fn homogeneous_value(&self, [weight, rest @ ..]: [f64; 4]) -> f64 {
        self.value(rest.map(|c| c / weight)) * weight.powi(self.degree as i32)
    }

    /// The partial derivative by x, y or z. Lowering an exponent keeps the order of the terms.
    pub fn derivative(&self, axis: usize) -> Self {
        let terms = self.terms().filter(|(exponents, _)| exponents[axis] > 0 || self.degree == 0);
        let coefficients = terms.map(|(exponents, c)| c * exponents[axis] as f64).collect();
        Self { degree: self.degree.saturating_sub(1), coefficients }
    }

    pub fn negated(&self) -> Self {
        Self { degree: self.degree, coefficients: self.coefficients.iter().map(|c| -c).collect() }
    }

    /// The form after y0, …, y3 are replaced by four linear forms, times a positive factor that keeps it in range.
    pub fn substituted(&self, rows: &[Vec<f64>]) -> Self {
        let (ring, degree) = (Quaternaries(&Floats), self.degree);
        let largest = |numbers: &[f64]| numbers.iter().fold(f64::MIN_POSITIVE, |most, c| c.abs().max(most));
        let size = largest(&rows.concat());
        let linear = rows.iter().map(|row| ring.linear(&row.iter().map(|c| c / size).collect_vec())).collect_vec();
        let homogeneous = |[i, j, k]: [usize; 3]| [degree - i - j - k, i, j, k];
        let form = ring.sum_of(self.terms().map(|(monomial, c)| (homogeneous(monomial), c)));
        let form = form.at(&ring, |&c| ring.constant(c), &linear);
        let coefficients =
            monomials(degree).map(|m| form.coefficient(homogeneous(m)).map_or(0.0, |&c| c)).collect_vec();
        let size = largest(&coefficients);
        Self { degree, coefficients: coefficients.iter().map(|c| c / size).collect() }
    }
}
