//! A line with all its conjugates.

use num_bigint::BigInt;
use rayon::prelude::*;

use crate::algebra::cancel::in_parallel;
use crate::algebra::linear::{LARGE_FIELD, primitive};
use crate::algebra::number::{Number, NumberField, divides};
use crate::algebra::poly::{IntPoly, Polys};
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::{Integers, Ring};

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

    /// Whether a form over the line's field vanishes at d + 1 of its points.
    ///
    /// The values are polynomials in the generator with integer coefficients, and are divided by its polynomial once.
    pub fn lies_on(&self, form: &Quaternary<Number>) -> bool {
        let polys = Polys(&Integers);
        let (exponents, coefficients): (Vec<_>, Vec<_>) = form.terms().map(|(e, c)| (e, c.clone())).unzip();
        let whole = primitive(&self.field, &coefficients).into_iter().map(|c| c.numerator().clone());
        let form = Quaternaries(&polys).sum_of(exponents.into_iter().zip(whole));
        let [p, q] = &self.points;
        let degree = form.degree() as i64;
        let vanishes_at = |index: i64| {
            // The two given points come first, as they tend to have a coordinate that is zero.
            let [s, t] = if index == 0 { [0, 1] } else { [1, index / 2 * (1 - index % 2 * 2)] }.map(BigInt::from);
            let moved = |(p, q): (&Number, &Number)| {
                polys.add(&polys.scale(p.numerator(), &s), &polys.scale(q.numerator(), &t))
            };
            let point: Vec<IntPoly> = p.iter().zip(q).map(moved).collect();
            divides(self.field.polynomial(), &form.at(&polys, Clone::clone, &point))
        };
        let mut parameters = 0..degree + 1;
        match self.field.degree() < LARGE_FIELD {
            true => parameters.all(vanishes_at),
            false => !in_parallel(parameters.into_par_iter(), vanishes_at).contains(&false),
        }
    }
}
