//! The curves in the affine part of the domain along which a map is not an immersion.

use itertools::Itertools;

use crate::algebra::bivariate::Bivariates;
use crate::algebra::determinant::determinant;
use crate::algebra::gcd;
use crate::algebra::number::NumberField;
use crate::algebra::ring::Ring;
use crate::surface::domain::Form;

/// So many random combinations of the forms.
pub fn projected(field: &NumberField, forms: &[Form], count: usize, random: &mut fastrand::Rng) -> Vec<Form> {
    let mut weights = || forms.iter().map(|_| field.small(random.i64(-99..100))).collect_vec();
    (0..count).map(|_| Bivariates(field).combination(&weights(), forms)).collect()
}

/// A reduced curve that contains all of them; `None` if the image is not a surface.
///
/// Where the map is no immersion, neither is its projection to a plane, so the Jacobian of any three combinations of
/// the forms vanishes there. The gcd of two such Jacobians seldom has a further factor.
fn ramification_curve(field: &NumberField, forms: &[Form]) -> Option<Form> {
    let (ring, mut random) = (Bivariates(field), fastrand::Rng::with_seed(0));
    let jacobian = |three: &[Form]| {
        let gradients: Vec<_> = three.iter().map(|f| ring.gradient(f)).collect();
        determinant(&ring, [0, 1, 2].map(|i| [&three[i], &gradients[i][0], &gradients[i][1]]))
    };
    let jacobians: Vec<_> = match forms.len() {
        3 => vec![jacobian(forms)],
        _ => (0..8)
            .map(|_| jacobian(&projected(field, forms, 3, &mut random)))
            .filter(|jacobian| !jacobian.is_zero())
            .take(2)
            .collect(),
    };
    jacobians
        .iter()
        .any(|jacobian| !jacobian.is_zero())
        .then(|| gcd::reduced_curve(field, &gcd::bivariate(field, &jacobians).common))
}

/// The reduced equation of exactly the curves that the forms contract or all vanish on; `None` if their image is not
/// a surface. They are the components of the ramification curve along which the map's derivative is zero.
pub fn contracted_curve(field: &NumberField, forms: &[Form]) -> Option<Form> {
    let (ring, curve) = (Bivariates(field), ramification_curve(field, forms)?);
    if curve.total_degree() == 0 {
        return Some(curve);
    }
    let [by_x, by_y] = ring.gradient(&curve);
    let along = |f: &Form| {
        let [f_x, f_y] = ring.gradient(f);
        ring.sub(&ring.mul(&f_x, &by_y), &ring.mul(&f_y, &by_x))
    };
    // The map is constant on a component where its derivative along it is proportional to itself.
    let derivatives: Vec<_> = forms.iter().map(along).collect();
    let minor = |pair: Vec<usize>| {
        ring.sub(&ring.mul(&forms[pair[0]], &derivatives[pair[1]]), &ring.mul(&forms[pair[1]], &derivatives[pair[0]]))
    };
    let conditions = [curve.clone()].into_iter().chain((0..forms.len()).combinations(2).map(minor));
    Some(gcd::bivariate(field, &conditions.collect_vec()).common)
}
