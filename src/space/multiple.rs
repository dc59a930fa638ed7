//! The points and lines of a surface whose multiplicity is nearly its degree d.
//!
//! A point has multiplicity m or more exactly if the derivatives of order m - 1 vanish there. For m = d, d - 1 and
//! d - 2 those are planes, quadrics and cubics, so the work hardly grows with the degree.

use itertools::Itertools;
use num_bigint::BigInt;

use super::orbit::LineOrbit;
use super::smooth::{Mild, mild_singularities};
use super::zeros::{PointOrbit, by_last_coordinate, frame_around, zeros_in_plane, zeros_of_quadrics};
use crate::algebra::linear::{combination, exact_kernel, unit};
use crate::algebra::number::Number;
use crate::algebra::quaternary::{Exponents, Quaternaries, Quaternary, monomials};
use crate::algebra::ring::Ring;
use crate::surface::equation::Equation;

/// The linear functions, on the forms of one degree, that vanish on all derivatives of the equation of that degree.
/// The value at a common zero is one.
fn annihilator(equation: &Equation, degree: usize) -> Vec<Vec<Number>> {
    let (field, terms) = (equation.field(), monomials(degree));
    let coefficient = |by: Exponents, term: Exponents| {
        let factor: BigInt = (0..4).flat_map(|i| term[i] + 1..=term[i] + by[i]).map(BigInt::from).product();
        let own = equation.form().coefficient([0, 1, 2, 3].map(|i| term[i] + by[i]));
        own.map_or_else(|| field.zero(), |own| field.mul(own, &field.integer(&factor)))
    };
    let derivative = |by| terms.iter().map(|&term| coefficient(by, term)).collect();
    exact_kernel(field, terms.len(), &monomials(equation.degree() - degree).into_iter().map(derivative).collect_vec())
}

/// A basis of the derivatives of one degree; `None` if they are all forms of that degree.
fn derivatives(equation: &Equation, degree: usize) -> Option<Vec<Quaternary<Number>>> {
    let (field, terms) = (equation.field(), monomials(degree));
    let functions = Some(annihilator(equation, degree)).filter(|functions| !functions.is_empty())?;
    let form = |coefficients| Quaternaries(field).sum_of(terms.iter().copied().zip(coefficients));
    Some(exact_kernel(field, terms.len(), &functions).into_iter().map(form).collect())
}

/// A point of multiplicity d, which makes the surface a cone.
pub fn vertex(equation: &Equation) -> Option<Vec<Number>> {
    // The monomials of degree 1 rise from y3 to y0.
    annihilator(equation, 1).pop().map(|point| point.into_iter().rev().collect())
}

/// The points of multiplicity d - 1 or more, for d ≥ 3. If they fill a line, a few stand for it.
pub fn monoid_points(equation: &Equation) -> Vec<PointOrbit> {
    // A cubic always has few enough derivatives, but a prime soon shows if they have no zero.
    if equation.degree() == 3 && mild_singularities(equation) == Some(Mild::Smooth) {
        return Vec::new();
    }
    derivatives(equation, 2).map(|quadrics| zeros_of_quadrics(equation.field(), &quadrics)).unwrap_or_default()
}

/// The lines of multiplicity d - 2 or more, on a surface of degree d ≥ 4 that is no cone.
///
/// Each is found in the first coordinate plane that does not contain it, among the lines through a zero of the cubics.
pub fn conic_axes(equation: &Equation) -> Vec<LineOrbit> {
    let (field, mut axes) = (equation.field(), Vec::new());
    // A line imposes four conditions on the twenty cubics.
    let Some(cubics) = derivatives(equation, 3).filter(|cubics| cubics.len() <= 16) else { return axes };
    for plane in 0..3 {
        let frame = frame_around(field, &unit(field, 4, plane));
        let restrict = |cubic| by_last_coordinate(field, &Quaternaries(field).in_frame(cubic, &frame), 0);
        for zero in zeros_in_plane(field, &cubics.iter().flat_map(restrict).collect_vec()) {
            let point = PointOrbit { coordinates: combination(&zero.field, &zero.coordinates, &frame), ..zero };
            let first_left = |line: &LineOrbit| (0..4).find(|&i| line.points.iter().any(|p| !field.is_zero(&p[i])));
            axes.extend(lines_of_zeros(&cubics, &point).into_iter().filter(|line| first_left(line) == Some(plane)));
        }
    }
    axes
}

/// The lines through a point that lie on all the cubics.
fn lines_of_zeros(cubics: &[Quaternary<Number>], point: &PointOrbit) -> Vec<LineOrbit> {
    let (field, frame) = (&point.field, frame_around(&point.field, &point.coordinates));
    let parts = |cubic| by_last_coordinate(field, &Quaternaries(field).in_frame(&point.embed_form(cubic), &frame), 2);
    let line = |direction: PointOrbit| {
        let frame = frame.iter().map(|vector| vector.iter().map(|c| direction.embed(c)).collect_vec()).collect_vec();
        let points = [frame[3].clone(), combination(&direction.field, &direction.coordinates, &frame)];
        LineOrbit::new(direction.field.clone(), direction.embed(&point.coefficient_generator), points)
    };
    zeros_in_plane(field, &cubics.iter().flat_map(parts).collect_vec()).into_iter().map(line).collect()
}
