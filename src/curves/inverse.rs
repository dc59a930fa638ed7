//! Writes the map in terms of pencils that separate the points of a curve, or of the surface.

use itertools::Itertools;

use crate::algebra::bivariate::Bivariates;
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::extension::Extension;
use crate::algebra::linear::exact_kernel_of_at_least;
use crate::algebra::number::{Number, NumberField, primitive_scale};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::series::restrict::coefficient_vectors;
use crate::surface::domain::Form;

/// n + 1 polynomials in t, or in t and s, where s picks the member of a pencil.
#[derive(Clone, Debug)]
pub struct Parametrization {
    pub subfield: Subfield,
    /// The generator of the map's field, in this one.
    pub coefficient_generator: Number,
    /// Stored with t for x and s for y.
    pub map: Vec<Form>,
}

impl Parametrization {
    pub fn of_curve(subfield: Subfield, coefficient_generator: Number, map: Vec<Poly<Number>>) -> Self {
        let (ring, scale) = (Polys(subfield.field()), primitive_scale(map.iter().flat_map(|f| f.coefficients())));
        let map = map.iter().map(|f| Polys(&ring).constant(ring.scale(f, &scale))).collect();
        Self { subfield, coefficient_generator, map }
    }

    pub fn field(&self) -> &NumberField {
        self.subfield.field()
    }

    /// The polynomials in t, at s = 0.
    pub fn curve(&self) -> Vec<Poly<Number>> {
        self.map.iter().map(|f| Polys(&Polys(self.field())).coefficient(f, 0)).collect()
    }

    pub fn degree(&self) -> usize {
        self.map.iter().map(|f| f.bidegree()[0]).max().unwrap_or(0)
    }
}

/// An embedding of an extension over that of its base, real if there is one.
pub fn embedded(extension: &Extension, base: &Subfield) -> Option<Subfield> {
    if extension.field == *base.field() && extension.base_generator == base.field().generator() {
        return Some(base.clone());
    }
    let all = Embeddings::of(&extension.field).over(base, &extension.base_generator);
    all.into_iter().rev().min_by_key(|subfield| !subfield.is_real())
}

/// qᵈ, p·qᵈ⁻¹, …, pᵈ for the pencil [q, p].
pub fn homogeneous_powers(field: &NumberField, [q, p]: [&Form; 2], degree: usize) -> Vec<Form> {
    let ring = Bivariates(field);
    ring.powers(p, degree).iter().zip(ring.powers(q, degree).iter().rev()).map(|(p, q)| ring.mul(p, q)).collect()
}

/// Polynomials X with (X₀ : … : Xₙ)(t, s) equal to the map, of the least degree in s.
///
/// `terms` holds the forms that stand for tⁱsʲ, with j rising slowest and i below `width`. `reduce`
/// restricts forms to where the identity is to hold. The equations are exact, so a solution is proved.
/// At least `solutions` independent ones are known to exist.
pub fn solve(
    field: &NumberField,
    map: &[Form],
    terms: &[Form],
    width: usize,
    solutions: usize,
    reduce: impl Fn(&[Form]) -> Vec<Form>,
) -> Option<Vec<Form>> {
    let (ring, count) = (Bivariates(field), map.len());
    let products = reduce(&itertools::iproduct!(map, terms).map(|(form, term)| ring.mul(form, term)).collect_vec());
    let products = products.chunks(terms.len()).collect_vec();
    let pivot = products.iter().position(|row| row.iter().any(|product| !product.is_zero()))?;
    let mut rows = Vec::new();
    for other in (0..count).filter(|&other| other != pivot) {
        // H_pivot·X_other - H_other·X_pivot = 0.
        let mut columns = vec![ring.zero(); count * terms.len()];
        for term in 0..terms.len() {
            columns[term * count + other] = products[pivot][term].clone();
            columns[term * count + pivot] = ring.neg(&products[other][term]);
        }
        rows.extend(coefficient_vectors(field, &columns));
    }
    let solution = exact_kernel_of_at_least(field, count * terms.len(), &rows, solutions).into_iter().next()?;
    let coordinate = |index: usize| {
        ring.sum_of((0..terms.len()).map(|term| ([term % width, term / width], solution[term * count + index].clone())))
    };
    Some((0..count).map(coordinate).collect())
}
