//! What a curve looks like in space: its span, its type, and how often it is covered.

use std::cmp::Ordering;

use itertools::Itertools;

use super::inverse::Parametrization;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::gcd;
use crate::algebra::linear::{exact_kernel, oriented};
use crate::algebra::number::Number;
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
pub use crate::in_space::ConicType;
use crate::in_space::{Exact, Locus};
use crate::lattice::class::Class;
use crate::search::mapped::Mapped;
use crate::series::restrict::coefficient_vectors;

#[derive(Clone, Debug)]
pub struct Shape {
    /// How many values of t reach a general point of the image.
    pub covering: usize,
    /// Points that span the same space as the curve.
    pub span: Vec<Vec<Number>>,
    /// The hyperplanes that contain it.
    pub equations: Vec<Vec<Number>>,
    pub at_infinity: bool,
    pub conic: Option<ConicType>,
}

impl Shape {
    /// The shape of a curve of this class.
    pub fn of(model: &Mapped, class: &Class, curve: &Parametrization) -> Self {
        let (field, ring, width) = (curve.field(), Bivariates(curve.field()), curve.map.len());
        let (vectors, map) = (coefficient_vectors(field, &curve.map), &curve.map);
        let equations = exact_kernel(field, width, &vectors);
        let (span, at_infinity) = (exact_kernel(field, width, &equations), map[0].is_zero());
        // The pairs of parameters with one image are the common zeros of the minors of X(t) and X(u).
        let covering = map.iter().find(|f| !f.is_zero()).filter(|_| span.len() <= curve.degree()).map_or(1, |pivot| {
            let minor = |f| ring.sub(&ring.mul(f, &ring.transposed(pivot)), &ring.mul(pivot, &ring.transposed(f)));
            gcd::bivariate(field, &map.iter().map(minor).collect_vec()).common.degree()
        });
        let conic = (curve.degree() == 2 && covering == 1).then(|| match model.lattice().is_real(class) {
            false => Some(ConicType::NotReal),
            true if model.map.is_real() => Some(real_type(curve)),
            true => type_in_space(curve),
        });
        let [span, equations] =
            [span, equations].map(|rows| rows.into_iter().map(|row| oriented(field, row)).collect());
        Self { covering, span, equations, at_infinity, conic: conic.flatten() }
    }
}

/// Under a map that is not real, only the least field of a conic tells whether it is real.
fn type_in_space(curve: &Parametrization) -> Option<ConicType> {
    let (field, map) = (curve.field(), curve.curve());
    let points = [0, 1, 2].map(|power| map.iter().map(|f| Polys(field).coefficient(f, power)).collect_vec());
    // The weights 1, t and t² of these points satisfy w0·w2 = w1².
    let locus = Locus::spanned_by(field, &points, &[0, 0, 1, -1, 0, 0].map(|c| field.small(c)))?;
    Exact::new(&curve.subfield, &locus).conic_type()
}

/// A real conic whose parametrization is real if it has real points. Its two points at infinity are the roots of the
/// first coordinate.
fn real_type(curve: &Parametrization) -> ConicType {
    let (field, ring, map) = (curve.field(), Polys(curve.field()), curve.curve());
    let [c, b, a] = [0, 1, 2].map(|power| ring.coefficient(&map[0], power));
    let discriminant = field.sub(&field.mul(&b, &b), &field.mul(&field.small(4), &field.mul(&a, &c)));
    match curve.subfield.sign(&discriminant) {
        _ if !curve.subfield.is_real() => ConicType::NoRealPoints,
        _ if map[0].is_zero() => ConicType::AtInfinity,
        Ordering::Equal => ConicType::Parabola,
        Ordering::Greater => ConicType::Hyperbola,
        Ordering::Less if ring.quotient(&ring.dot(&map[1..], &map[1..]), &map[0]).is_some() => ConicType::Circle,
        Ordering::Less => ConicType::Ellipse,
    }
}
