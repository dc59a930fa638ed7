//! How complex conjugation acts on the parameters of a map that is not real.

use itertools::Itertools;

use super::ground::{Ground, parameters};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::determinant::determinant;
use crate::algebra::gcd;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::surface::domain::Form;
use crate::surface::map::Conjugation;

/// For a map whose curves t = constant are smooth conics in s, and whose t is a real function on the surface.
pub fn with_real_t(ground: &Ground, forms: &[Form]) -> Option<Conjugation> {
    let [one, t, _] = parameters(&ground.field);
    over_t(ground, forms, [one, t])
}

/// For such a map whose t runs through a real conic by the parametrization `base`, which need not be real.
pub fn with_base(ground: &Ground, forms: &[Form], base: &[Poly<Number>]) -> Option<Conjugation> {
    let (field, ring, in_t) = (&ground.field, Bivariates(&ground.field), Polys(&ground.field));
    let point = base.iter().map(|f| Polys(&in_t).constant(f.clone())).collect_vec();
    let row = |power| base.iter().map(|f| ring.constant(ground.conjugate(&in_t.coefficient(f, power)))).collect();
    over_t(ground, forms, parameter_on_conic(field, &point, [0, 1, 2].map(row))?)
}

/// The map's point at (t, s) lies on the conjugate map's conic over `first`, and has a parameter on that.
fn over_t(ground: &Ground, forms: &[Form], first: [Form; 2]) -> Option<Conjugation> {
    let (field, ring, in_t) = (&ground.field, Bivariates(&ground.field), Polys(&ground.field));
    let degree = forms.iter().flat_map(Poly::coefficients).map(Poly::degree).max()?;
    let powers = ring.homogeneous_powers(first.each_ref(), degree);
    let conjugate_at_first = |f: Poly<Number>| {
        ring.combination(&f.coefficients().iter().map(|c| ground.conjugate(c)).collect_vec(), &powers)
    };
    let row = |power| forms.iter().map(|f| conjugate_at_first(Polys(&in_t).coefficient(f, power))).collect();
    let second = parameter_on_conic(field, forms, [0, 1, 2].map(row))?;
    Some(Conjugation { first, second })
}

/// The r at which the conic a0 + a1·r + a2·r² passes through one of its points, as a denominator and a numerator.
/// Cramer's rule in three of the coordinates gives it. `None` if the conic is not smooth.
fn parameter_on_conic(field: &NumberField, point: &[Form], [a0, a1, a2]: [Vec<Form>; 3]) -> Option<[Form; 2]> {
    let ring = Bivariates(field);
    (0..point.len()).array_combinations().find_map(|columns: [usize; 3]| {
        let minor = |vectors: [&[Form]; 3]| determinant(&ring, vectors.map(|vector| columns.map(|j| &vector[j])));
        let fraction = [minor([point, &a1, &a2]), minor([&a0, point, &a2])];
        (!minor([&a0, &a1, &a2]).is_zero()).then(|| gcd::bivariate(field, &fraction).cofactors.try_into().ok())?
    })
}
