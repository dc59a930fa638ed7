//! Changes of the domain's coordinates that move its boundary into general position.

use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::ring::Ring;
use crate::surface::domain::Degree;

/// The form after x0 ↦ x0 + a·x1 + b·x2, or after s0 ↦ s0 + a·s1 and t0 ↦ t0 + b·t1.
/// The opposite `tilt` undoes it.
pub fn tilted<R: Ring>(
    ring: &R,
    form: &Bivariate<R::Element>,
    degree: Degree,
    tilt: &[R::Element; 2],
) -> Bivariate<R::Element> {
    if tilt.iter().all(|c| ring.is_zero(c)) {
        return form.clone();
    }
    let forms = Bivariates(ring);
    // Horner's rule in the homogenizing variable, whose exponent is `top` less a term's `weight`.
    let substitute = |form: &Bivariate<R::Element>, top: usize, weight: [usize; 2]| {
        let linear = [[1, 0], [0, 1]].into_iter().zip(tilt).zip(weight).filter(|(_, weight)| *weight == 1);
        let variable =
            forms.sum_of(linear.map(|((monomial, c), _)| (monomial, c.clone())).chain([([0, 0], ring.one())]));
        (0..=top).fold(forms.zero(), |sum, level| {
            let terms = form.entries().filter(|([i, j], _)| i * weight[0] + j * weight[1] == level);
            forms.add(&forms.mul(&sum, &variable), &forms.sum_of(terms.map(|(monomial, c)| (monomial, c.clone()))))
        })
    };
    match degree {
        Degree::Plane(d) => substitute(form, d, [1, 1]),
        Degree::Product(a, b) => substitute(&substitute(form, a, [1, 0]), b, [0, 1]),
    }
}
