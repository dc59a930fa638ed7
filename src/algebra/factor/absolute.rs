//! A quick proof that a plane curve does not fall apart over the complex numbers.

use super::modular::factor_degrees;
use crate::algebra::bivariate::Bivariate;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::place::Place;
use crate::algebra::poly::Polys;

/// A random line cuts an irreducible curve of degree d in one orbit about once in d times. So many times d are tried.
const PATIENCE: usize = 12;

/// Modulo a prime that keeps the degree, a line that cuts out one orbit shows the curve to be irreducible there.
/// Its components would then be conjugate, and a rational point would lie on them all. So a line that meets it
/// simply in such a point shows that it has only one. False means only that this proof failed.
pub fn is_absolutely_irreducible(field: &NumberField, curve: &Bivariate<Number>) -> bool {
    let reduce = |place: Place| Some((place.field, place.polynomials(std::slice::from_ref(curve))?.pop()?));
    let Some((prime, reduced)) = Place::all(field).find_map(reduce) else { return false };
    let (ring, degree, mut random) = (Polys(&prime), curve.total_degree(), fastrand::Rng::with_seed(0));
    let (mut has_orbit, mut has_point) = (false, false);
    (0..PATIENCE * degree).any(|_| {
        let line = ring.from(vec![prime.random(&mut random), prime.random(&mut random)]);
        let cut = Some(Polys(&ring).evaluate(&reduced, &line)).filter(|cut| cut.degree() == degree);
        let orbits = cut.and_then(|cut| factor_degrees(&prime, &cut)).unwrap_or_default();
        (has_orbit, has_point) = (has_orbit || orbits.len() == 1, has_point || orbits.contains(&1));
        has_orbit && has_point
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::bivariate::Bivariates;
    use crate::algebra::ring::Ring;

    #[test]
    fn curves_that_split_only_over_an_extension_are_not_taken() {
        let field = NumberField::rationals();
        let holds = |terms: &[([usize; 2], i64)]| {
            is_absolutely_irreducible(
                &field,
                &Bivariates(&field).sum_of(terms.iter().map(|&(m, c)| (m, field.small(c)))),
            )
        };
        assert!(holds(&[([6, 0], 1), ([0, 6], 1), ([0, 0], 1)]) && holds(&[([3, 0], 1), ([0, 2], -1)]));
        // x² - n·y⁴, whether or not n is a square modulo the prime, and a double line.
        assert!((-9..9).all(|n| n == 0 || !holds(&[([2, 0], 1), ([0, 4], -n)])));
        assert!(!holds(&[([2, 0], 1)]));
    }
}
