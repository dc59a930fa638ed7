//! Several polynomials in up to four variables, with floating-point coefficients.

use std::collections::BTreeMap;

use super::vector::{applied, norm};
use crate::algebra::cancel::checkpoint;
use crate::surface::domain::Degree;

/// Values of the variables. Those that are not used are 1.
pub type Coordinates = [f64; 4];
pub type Exponents = [i32; 4];

/// Lower powers of the variables are worked out once for all terms.
const TABULATED: usize = 32;

/// A term has one coefficient for each polynomial.
#[derive(Clone, Debug)]
pub struct Forms {
    count: usize,
    /// The largest exponent.
    highest: usize,
    terms: Vec<(Exponents, Vec<f64>)>,
}

impl Forms {
    fn of(count: usize, terms: impl Iterator<Item = (Exponents, Vec<f64>)>) -> Self {
        let terms: Vec<_> = terms.filter(|(_, row)| row.iter().any(|&c| c != 0.0)).collect();
        let highest = terms.iter().flat_map(|(exponents, _)| *exponents).max().unwrap_or(0) as usize;
        Self { count, highest, terms }
    }

    /// Forms in the homogeneous coordinates, from their coefficients of `degree.monomials()`.
    pub fn new(degree: Degree, forms: &[Vec<f64>]) -> Self {
        let term = |(index, monomial)| {
            let exponents = degree.exponents(monomial);
            let coefficients: Vec<f64> = forms.iter().map(|form: &Vec<f64>| form[index]).collect();
            (std::array::from_fn(|i| exponents.get(i).map_or(0, |&e| e as i32)), coefficients)
        };
        let terms = degree.monomials().into_iter().enumerate().map(term);
        Self::of(forms.len(), terms)
    }

    /// Forms in the four coordinates of P³, each by its terms.
    pub fn in_space(forms: &[Vec<([usize; 4], f64)>]) -> Self {
        let terms = forms.iter().enumerate().flat_map(|(index, form)| {
            let row = move |c: f64| (0..forms.len()).map(|other| if other == index { c } else { 0.0 }).collect();
            form.iter().map(move |&(exponents, c)| (exponents.map(|e| e as i32), row(c)))
        });
        Self::of(forms.len(), terms)
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// The terms of the first polynomial.
    pub fn terms(&self) -> impl Iterator<Item = (Exponents, f64)> {
        self.terms.iter().map(|(exponents, row)| (*exponents, row[0]))
    }

    fn add_values(&self, at: Coordinates, values: &mut [f64]) {
        checkpoint();
        let mut powers = [[1.0; 4]; TABULATED];
        for e in 1..TABULATED.min(self.highest + 1) {
            powers[e] = std::array::from_fn(|i| powers[e - 1][i] * at[i]);
        }
        let power = |i: usize, e: i32| powers.get(e as usize).map_or_else(|| at[i].powi(e), |powers| powers[i]);
        for ([a, b, c, d], row) in &self.terms {
            let monomial = power(0, *a) * power(1, *b) * power(2, *c) * power(3, *d);
            values.iter_mut().zip(row).for_each(|(value, c)| *value += monomial * c);
        }
    }

    pub fn values(&self, at: Coordinates) -> Vec<f64> {
        let mut values = vec![0.0; self.count];
        self.add_values(at, &mut values);
        values
    }

    /// The largest that a term is there, before any cancels.
    pub fn size_at(&self, at: Coordinates) -> f64 {
        let monomial = |exponents: &Exponents| at.iter().zip(exponents).map(|(c, &e)| c.abs().powi(e)).product::<f64>();
        self.terms.iter().map(|(exponents, row)| monomial(exponents) * norm(row)).fold(0.0, f64::max)
    }

    /// The values of the first `N` polynomials.
    pub fn first<const N: usize>(&self, at: Coordinates) -> [f64; N] {
        let mut values = [0.0; N];
        self.add_values(at, &mut values);
        values
    }

    /// One linear combination of the polynomials for each row of weights.
    pub fn combined(&self, weights: &[Vec<f64>]) -> Self {
        let terms = self.terms.iter().map(|(exponents, row)| (*exponents, applied(weights, row)));
        Self::of(weights.len(), terms)
    }

    /// Gives each term other exponents. Those that get a negative one are rounding errors, and go.
    pub fn substituted(&self, image: impl Fn(Exponents) -> Exponents) -> Self {
        let terms = self.terms.iter().map(|(exponents, row)| (image(*exponents), row.clone()));
        Self::of(self.count, terms.filter(|(exponents, _)| exponents.iter().all(|&e| e >= 0)))
    }

    /// Multiplies each variable by its factor.
    pub fn stretched(&self, factors: Coordinates) -> Self {
        let term = |(exponents, row): &(Exponents, Vec<f64>)| {
            let factor: f64 = factors.iter().zip(exponents).map(|(factor, &e)| factor.powi(e)).product();
            (*exponents, row.iter().map(|c| c * factor).collect())
        };
        Self::of(self.count, self.terms.iter().map(term))
    }

    /// Replaces a variable x by x + offset.
    pub fn shifted(&self, variable: usize, offset: f64) -> Self {
        if offset == 0.0 {
            return self.clone();
        }
        let mut terms = BTreeMap::new();
        for (exponents, row) in &self.terms {
            checkpoint();
            let (mut lower, mut factor, power) = (*exponents, 1.0, exponents[variable]);
            for kept in (0..=power).rev() {
                lower[variable] = kept;
                let sum = terms.entry(lower).or_insert_with(|| vec![0.0; self.count]);
                sum.iter_mut().zip(row).for_each(|(sum, c)| *sum += factor * c);
                factor *= offset * f64::from(kept) / f64::from(power - kept + 1);
            }
        }
        Self::of(self.count, terms.into_iter())
    }
}
