//! From a line or a conic in space back to a parametrization.

use itertools::Itertools;

use super::conic;
use super::inverse::Parametrization;
use crate::algebra::compositum::Compositum;
use crate::algebra::embedding::Subfield;
use crate::algebra::number::Number;
use crate::algebra::poly::Polys;
use crate::in_space::Exact;

/// Over a field that holds the surface's `coefficients` too. It is real if those are, and the curve has real points.
pub fn parametrization(curve: &Exact, coefficients: &Subfield) -> Option<Parametrization> {
    let both = Compositum::of(&curve.subfield, coefficients);
    let (subfield, generator) = (&both.subfield, &both.generators[1]);
    let embedded = |row: &[Number]| row.iter().map(|c| both.of_first(c)).collect_vec();
    if let [p, q] = &curve.whole_points()[..] {
        return Some(line(subfield, generator, [embedded(p), embedded(q)]));
    }
    let span = curve.locus.basis.iter().map(|point| embedded(point)).collect_vec();
    conic::from_a_point(subfield, generator, &span, &embedded(&curve.locus.form), std::iter::empty())
}

/// The line p + t·q. `generator` is that of the surface's coefficients, in the field of the points.
pub fn line(subfield: &Subfield, generator: &Number, [p, q]: [Vec<Number>; 2]) -> Parametrization {
    let coordinates = p.into_iter().zip(q).map(|(p, q)| Polys(subfield.field()).from(vec![p, q]));
    Parametrization::of_curve(subfield.clone(), generator.clone(), coordinates.collect())
}
