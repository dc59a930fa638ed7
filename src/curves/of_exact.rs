//! From a line or a conic in space back to a parametrization.

use itertools::Itertools;

use super::conic;
use super::inverse::Parametrization;
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::extension::{Extension, roots};
use crate::algebra::number::Number;
use crate::algebra::poly::Polys;
use crate::in_space::Exact;

/// The subfield of C that two subfields generate, as an extension of the first by the generator of the second.
fn compositum(first: &Subfield, second: &Subfield) -> Option<(Extension, Subfield)> {
    let polynomial = second.field().polynomial().over(first.field());
    roots(first.field(), &polynomial).into_iter().find_map(|extension| {
        let mut above = Embeddings::of(&extension.field).over(first, &extension.base_generator).into_iter();
        let subfield = above.find(|own| own.restricted(&second.embeddings, &extension.root).index == second.index)?;
        Some((extension, subfield))
    })
}

/// Over a field that holds the surface's `coefficients` too. It is real if those are, and the curve has real points.
pub fn parametrization(curve: &Exact, coefficients: &Subfield) -> Option<Parametrization> {
    let (extension, subfield) = compositum(&curve.subfield, coefficients)?;
    let embedded = |row: &[Number]| row.iter().map(|c| extension.embed(c)).collect_vec();
    if let [p, q] = &curve.whole_points()[..] {
        let line = embedded(p).into_iter().zip(embedded(q)).map(|(p, q)| Polys(&extension.field).from(vec![p, q]));
        return Some(Parametrization::of_curve(subfield, extension.root.clone(), line.collect()));
    }
    let span = curve.locus.basis.iter().map(|point| embedded(point)).collect_vec();
    conic::from_a_point(&subfield, &extension.root, &span, &embedded(&curve.locus.form), std::iter::empty())
}
