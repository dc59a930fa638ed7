//! Writes the map in terms of pencils that separate the points of a curve, or of the surface.

use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::extension::Extension;
use crate::algebra::number::{Number, NumberField, primitive_scale};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::{Field, Ring};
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

/// Each coordinate of the map times each term, the terms running fastest.
pub fn products<R: Ring>(ring: &R, map: &[R::Element], terms: &[R::Element]) -> Vec<R::Element> {
    itertools::iproduct!(map, terms).map(|(form, term)| ring.mul(form, term)).collect()
}

/// The conditions on polynomials X in t for (X₀ : … : Xₙ) to be the map along a curve. The unknowns are their
/// coefficients, by rising powers and then by coordinate.
///
/// Each of `equations` is a linear image of the [`products`] of `count` coordinates with the powers of t. The coordinate
/// `pivot` does not vanish on the curve, and the conditions are H_pivot·X_other - H_other·X_pivot = 0.
pub fn proportionality<R: Ring>(
    ring: &R,
    equations: &[Vec<R::Element>],
    count: usize,
    pivot: usize,
) -> Vec<Vec<R::Element>> {
    let row = |(equation, other): (&Vec<R::Element>, usize)| {
        let (terms, mut row) = (equation.len() / count, vec![ring.zero(); equation.len()]);
        for term in 0..terms {
            row[term * count + other] = equation[pivot * terms + term].clone();
            row[term * count + pivot] = ring.neg(&equation[other * terms + term]);
        }
        row
    };
    itertools::iproduct!(equations, (0..count).filter(|&other| other != pivot)).map(row).collect()
}

/// The first coordinate that is seen not to vanish in such equations.
pub fn present_coordinate<F: Field>(field: &F, equations: &[Vec<F::Element>], count: usize) -> Option<usize> {
    let is_in = |equation: &Vec<F::Element>, index: usize| {
        let terms = equation.len() / count;
        equation[index * terms..][..terms].iter().any(|c| field.pivot_quality(c).is_some())
    };
    (0..count).find(|&index| equations.iter().any(|equation| is_in(equation, index)))
}

/// `count` polynomials from their coefficients: by rising powers of s, then by `width` powers of t, then by coordinate.
pub fn polynomials<R: Ring>(
    ring: &R,
    coefficients: &[R::Element],
    count: usize,
    width: usize,
) -> Vec<Bivariate<R::Element>> {
    let polynomial = |index: usize| {
        let own = coefficients[index..].iter().step_by(count).enumerate();
        Bivariates(ring).sum_of(own.map(|(term, c)| ([term % width, term / width], c.clone())))
    };
    (0..count).map(polynomial).collect()
}
