//! Writes the map in terms of pencils that separate the points of a curve, or of the surface.

use itertools::Itertools;

use crate::algebra::bivariate::Bivariates;
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::extension::Extension;
use crate::algebra::linear::exact_kernel_of_at_least;
use crate::algebra::number::{Number, NumberField, primitive_scale};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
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
pub fn homogeneous_powers<R: Ring>(ring: &R, [q, p]: [&R::Element; 2], degree: usize) -> Vec<R::Element> {
    ring.powers(p, degree).iter().zip(ring.powers(q, degree).iter().rev()).map(|(p, q)| ring.mul(p, q)).collect()
}

/// Each coordinate of the map times each term, the terms running fastest.
pub fn products<R: Ring>(ring: &R, map: &[R::Element], terms: &[R::Element]) -> Vec<R::Element> {
    itertools::iproduct!(map, terms).map(|(form, term)| ring.mul(form, term)).collect()
}

/// The polynomials X with (X₀ : … : Xₙ)(t, s) equal to the map, by rising degree in s.
///
/// Each of `equations` is a linear image of the [`products`] for `count` coordinates: their values
/// at a point, or their coefficients of a monomial. The terms stand for tⁱsʲ, with j rising slowest
/// and i below `width`. At least `known` independent solutions exist.
pub fn solve(
    field: &NumberField,
    equations: &[Vec<Number>],
    count: usize,
    width: usize,
    known: usize,
) -> Vec<Vec<Form>> {
    let terms = equations.first().map_or(0, Vec::len) / count;
    let of = |equation, coordinate: usize| -> &[Number] { &Vec::as_slice(equation)[coordinate * terms..][..terms] };
    let present = |&index: &usize| equations.iter().flat_map(|equation| of(equation, index)).any(|c| !field.is_zero(c));
    let Some(pivot) = (0..count).find(present) else { return Vec::new() };
    // H_pivot·X_other - H_other·X_pivot = 0.
    let row = |(other, equation)| {
        let mut row = vec![field.zero(); count * terms];
        for term in 0..terms {
            row[term * count + other] = of(equation, pivot)[term].clone();
            row[term * count + pivot] = field.neg(&of(equation, other)[term]);
        }
        row
    };
    let rows = itertools::iproduct!((0..count).filter(|&other| other != pivot), equations).map(row).collect_vec();
    let map = |solution: Vec<Number>| {
        let term = |index: usize, term: usize| ([term % width, term / width], solution[term * count + index].clone());
        (0..count).map(|index| Bivariates(field).sum_of((0..terms).map(|t| term(index, t)))).collect()
    };
    exact_kernel_of_at_least(field, count * terms, &rows, known).into_iter().map(map).collect()
}
