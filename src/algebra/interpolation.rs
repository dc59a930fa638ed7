//! Polynomials and fractions in x and y from their values modulo a prime.

use super::bivariate::{Bivariate, Bivariates, Monomial};
use super::prime::{PrimeField, Residue};
use super::ring::Ring;
use super::span::Span;

/// The monomials in x and y by rising degree, and then by that of y. Those of a lower degree are a prefix.
pub fn graded_monomials(degree: usize) -> Vec<Monomial> {
    (0..=degree).flat_map(|total| (0..=total).map(move |j| [total - j, j])).collect()
}

/// The number of [`graded_monomials`].
pub fn monomial_count(degree: usize) -> usize {
    (degree + 1) * (degree + 2) / 2
}

/// The polynomial with these coefficients of the first graded monomials.
pub fn from_graded<R: Ring>(ring: &R, coefficients: &[R::Element]) -> Bivariate<R::Element> {
    let monomials = (0..).flat_map(|total| (0..=total).map(move |j| [total - j, j]));
    Bivariates(ring).sum_of(monomials.zip(coefficients.iter().cloned()))
}

/// The values of the graded monomials at a point.
pub fn monomials_at<R: Ring>(ring: &R, degree: usize, [x, y]: [&R::Element; 2]) -> Vec<R::Element> {
    let (of_x, of_y) = (ring.powers(x, degree), ring.powers(y, degree));
    graded_monomials(degree).into_iter().map(|[i, j]| ring.mul(&of_x[i], &of_y[j])).collect()
}

/// The values of all monomials up to some degree at some points. What it returns fits those points, and is a guess
/// elsewhere. Polynomials are given by their coefficients of the graded monomials.
pub struct Interpolator {
    field: PrimeField,
    columns: Vec<Vec<Residue>>,
    polynomials: Span,
}

impl Interpolator {
    /// Each column holds the values of one graded monomial. `None` if the points lie on a curve of that degree.
    pub fn new(field: PrimeField, columns: Vec<Vec<Residue>>) -> Option<Self> {
        let mut polynomials = Span::new(field, columns.first()?.len());
        let independent = columns.iter().all(|column| polynomials.insert(column).is_none());
        independent.then_some(Self { field, columns, polynomials })
    }

    pub fn polynomial(&self, values: &[Residue]) -> Option<Vec<Residue>> {
        self.polynomials.express(values)
    }

    /// A numerator and a denominator whose quotient has these values. The denominator has the earliest possible
    /// last monomial, so the two are coprime, and its last coefficient is 1.
    pub fn fraction(&self, values: &[Residue]) -> Option<[Vec<Residue>; 2]> {
        let (field, mut span) = (&self.field, self.polynomials.clone());
        let times_values = |column: &Vec<Residue>| column.iter().zip(values).map(|(a, b)| field.mul(a, b)).collect();
        let mut numerator = self.columns.iter().map(times_values).find_map(|column: Vec<_>| span.insert(&column))?;
        let lower_terms = numerator.split_off(self.columns.len());
        Some([numerator, lower_terms.iter().map(|c| field.neg(c)).chain([field.one()]).collect()])
    }
}
