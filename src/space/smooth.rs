//! Proving that a surface has at most nodes, or that a plane section of it is smooth.
//!
//! Both proofs work modulo a prime, as a bad point would reduce to a bad point. A no proves nothing.

use itertools::Itertools;

use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::cancel::checkpoint;
use crate::algebra::determinant::determinant;
use crate::algebra::linear::transposed;
use crate::algebra::place::Place;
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
    let reduced = |place: Place| Some((place.field, equation.form().try_map(&place.field, |c| place.number(c))?));
    let (field, form) = equation.places().find_map(reduced)?;
    let (forms, mut random) = (Quaternaries(&field), fastrand::Rng::with_seed(field.prime()));
    // A singular change would give a cone, of which nothing is proved.
    let coordinates = [(); 4].map(|()| forms.linear(&[(); 4].map(|()| field.random(&mut random))));
    let moved = form.at(&forms, |c| forms.constant(*c), &coordinates);
    Some((field, [0, 1, 2, 3].map(|coordinate| forms.derivative(&moved, coordinate))))
}

/// A polynomial in x that vanishes at each common point of plane curves of at most this degree. If two combinations of
/// them have as many affine points in common as Bézout allows, they have none at infinity; otherwise this is `None`.
fn common_points(field: &PrimeField, curves: &[Bivariate<Residue>], degree: usize) -> Option<Poly<Residue>> {
    let mut random = fastrand::Rng::with_seed(field.prime());
    let (common, points) = common_eliminant(field, curves, || field.random(&mut random))?;
    (points == degree * degree).then_some(common)
}

/// The projection along the z-axis of the curve in which two surfaces meet: their resultant, a polynomial in x and y.
/// `None` if either passes through the centre of the projection.
fn projected(field: &PrimeField, surfaces: [&Quaternary<Residue>; 2]) -> Option<Bivariate<Residue>> {
    surfaces.iter().all(|surface| surface.coefficient([0, 0, 0, surface.degree()]).is_some()).then_some(())?;
    let degree = surfaces[0].degree() * surfaces[1].degree();
    let at_x = |x: usize| {
        checkpoint();
        let powers = field.powers(&field.small(x as i64), degree);
        let [f, g] = surfaces.map(|surface| {
            Bivariates(field).sum_of(surface.terms().map(|([_, i, j, k], c)| ([j, k], field.mul(c, &powers[i]))))
        });
        eliminate_y(field, [&f, &g]).map(Poly::into_coefficients)
    };
    let values: Vec<_> = (0..=degree).map(at_x).collect::<Option<_>>()?;
    let coefficients = transposed(field, &values).iter().map(|values| Polys(field).interpolate(values)).collect_vec();
    Some(Polys(&Polys(field)).from(coefficients.into_iter().collect::<Option<_>>()?))
}

/// Singularities so mild that they put no condition on a 2-form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mild {
    Smooth,
    /// Each singular point, if there is any, is an ordinary double point.
    Nodes,
}

/// What is proved of the singular points, which are the common zeros of the partial derivatives.
///
/// Such a zero projects to a point of each of the three curves in which the first derivative meets the others. It is a
/// node if a minor of order 3 of the Hessian does not vanish there, and so if it is off that minor's curve.
pub fn mild_singularities(equation: &Equation) -> Option<Mild> {
    let exponents = equation.form().terms().map(|(exponents, _)| exponents).collect_vec();
    if exponents.len() == 4 && exponents.iter().all(|own| own.contains(&equation.degree())) {
        return Some(Mild::Smooth);
    }
    let (field, [first, others @ ..]) = (equation.degree() <= HIGHEST_DEGREE).then(|| gradient(equation))??;
    let curves: Vec<_> = others.iter().map(|other| projected(&field, [&first, other])).collect::<Option<_>>()?;
    let singular = common_points(&field, &curves, first.degree().pow(2))?;
    if singular.degree() == 0 {
        return Some(Mild::Smooth);
    }
    let forms = Quaternaries(&field);
    let hessian = others.each_ref().map(|partial| [1, 2, 3].map(|coordinate| forms.derivative(partial, coordinate)));
    let minor = determinant(&forms, hessian.each_ref().map(|row| row.each_ref()));
    let degenerate = eliminate_y(&field, [&curves[0], &projected(&field, [&first, &minor])?])?;
    (Polys(&field).euclid(&degenerate, &singular)?.degree() == 0).then_some(Mild::Nodes)
}

/// Whether some plane is proved to cut the surface in a smooth curve.
pub fn has_smooth_section(equation: &Equation) -> bool {
    gradient(equation).is_some_and(|(field, gradient)| {
        let in_plane = |f: &Quaternary<Residue>| {
            Bivariates(&field).sum_of(f.terms().filter(|(e, _)| e[3] == 0).map(|([_, i, j, _], c)| ([i, j], *c)))
        };
        let curves = gradient[..3].iter().map(in_plane).collect_vec();
        common_points(&field, &curves, equation.degree() - 1).is_some_and(|singular| singular.degree() == 0)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::surface::definition::Definition;
    use crate::surface::file::SurfaceFile;

    #[test]
    fn nodes_are_told_from_worse_points_and_from_none() {
        for (text, expected) in [
            ("x^4 + y^4 + z^4 + x y z = 1", Some(Mild::Smooth)),
            ("x^30 + 2y^30 + z^30 = 1", Some(Mild::Smooth)),
            ("x^4 + y^4 + z^4 + x^2 + y^2 = z^2", Some(Mild::Nodes)),
            ("x^4 + y^4 + z^4 + 1 = x^2 + y^2 + z^2 + x^2y^2 + y^2z^2 + z^2x^2", Some(Mild::Nodes)),
            ("x^4 + y^4 + z^4 + x^2 + y^2 = z^3", None),
            ("x^4 + y^4 + z^4 = x y z", None),
            ("x^2 + y^2 + z^4 = 1", None),
            ("(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + y^2)", None),
        ] {
            let Definition::Equation(equation) = SurfaceFile::open(text).unwrap().definition else { panic!("{text}") };
            assert_eq!(mild_singularities(&equation), expected, "{text}");
        }
    }
}
