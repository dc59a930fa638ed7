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
        let line = embedded(p).into_iter().zip(embedded(q)).map(|(p, q)| Polys(both.field()).from(vec![p, q]));
        return Some(Parametrization::of_curve(subfield.clone(), generator.clone(), line.collect()));
    }
    let span = curve.locus.basis.iter().map(|point| embedded(point)).collect_vec();
    conic::from_a_point(subfield, generator, &span, &embedded(&curve.locus.form), std::iter::empty())
}
