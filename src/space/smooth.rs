//! Proving that a surface, or a plane section of it, is smooth.
//!
//! Both proofs work modulo a prime, as a singular point would reduce to a singular point. A no proves nothing.

use itertools::Itertools;

use super::ruled::in_random_frame;
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::cancel::checkpoint;
use crate::algebra::linear::transposed;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::resultant::{common_eliminant, eliminate_y};
use crate::algebra::ring::Ring;
use crate::surface::equation::Equation;

/// The work grows with the eighth power of the degree, and beyond this one it is not tried.
const HIGHEST_DEGREE: usize = 8;

/// The four partial derivatives modulo a prime, in random coordinates (1 : x : y : z).
fn gradient(equation: &Equation) -> Option<(PrimeField, [Quaternary<Residue>; 4])> {
    let (place, (_, form)) = equation.places().find_map(|place| Some((place, in_random_frame(equation, &place)?)))?;
    Some((place.field, [0, 1, 2, 3].map(|coordinate| Quaternaries(&place.field).derivative(&form, coordinate))))
}

/// Whether plane curves of at most this degree have no common point. If two combinations of them have as many affine
/// points in common as Bézout allows, they have none at infinity.
fn have_no_common_point(field: &PrimeField, curves: &[Bivariate<Residue>], degree: usize) -> bool {
    let mut random = fastrand::Rng::with_seed(field.prime());
    common_eliminant(field, curves, || field.random(&mut random))
        .is_some_and(|(common, points)| common.degree() == 0 && points == degree * degree)
}

/// The projection along the z-axis of the curve in which two surfaces meet: their resultant, a polynomial in x and y.
fn projected(field: &PrimeField, surfaces: [&Quaternary<Residue>; 2], degree: usize) -> Option<Bivariate<Residue>> {
    let at_x = |x: usize| {
        checkpoint();
        let powers = field.powers(&field.small(x as i64), surfaces[0].degree());
        let [f, g] = surfaces.map(|surface| {
            Bivariates(field).sum_of(surface.terms().map(|([_, i, j, k], c)| ([j, k], field.mul(c, &powers[i]))))
        });
        eliminate_y(field, [&f, &g]).map(Poly::into_coefficients)
    };
    let values: Vec<_> = (0..=degree).map(at_x).collect::<Option<_>>()?;
    let coefficients = transposed(field, &values).iter().map(|values| Polys(field).interpolate(values)).collect_vec();
    Some(Polys(&Polys(field)).from(coefficients.into_iter().collect::<Option<_>>()?))
}

/// Whether the partial derivatives are proved to have no common zero in P³.
///
/// If the first does not vanish at the centre of a projection, such a zero projects to a point of each of the three
/// curves in which it meets the others.
pub fn is_smooth(equation: &Equation) -> bool {
    let Some((field, [first, others @ ..])) =
        (equation.degree() <= HIGHEST_DEGREE).then(|| gradient(equation)).flatten()
    else {
        return false;
    };
    let degree = (equation.degree() - 1).pow(2);
    let curves: Option<Vec<_>> = others.iter().map(|other| projected(&field, [&first, other], degree)).collect();
    first.degree_in(3) + 1 == equation.degree() && curves.is_some_and(|all| have_no_common_point(&field, &all, degree))
}

/// Whether some plane is proved to cut the surface in a smooth curve.
pub fn has_smooth_section(equation: &Equation) -> bool {
    gradient(equation).is_some_and(|(field, gradient)| {
        let in_plane = |f: &Quaternary<Residue>| {
            Bivariates(&field).sum_of(f.terms().filter(|(e, _)| e[3] == 0).map(|([_, i, j, _], c)| ([i, j], *c)))
        };
        have_no_common_point(&field, &gradient[..3].iter().map(in_plane).collect_vec(), equation.degree() - 1)
    })
}
