//! The equation of a surface in P³.

use itertools::Itertools;

use crate::algebra::bivariate::Bivariates;
use crate::algebra::linear::{exact_kernel, primitive};
use crate::algebra::number::Number;
use crate::algebra::ring::Ring;
use crate::search::mapped::Mapped as Model;
use crate::series::Limit;
use crate::surface::point::small_pairs;

/// The equation of a surface of this degree has 455 coefficients.
pub const HIGHEST_DEGREE: usize = 12;

/// The terms of the equation: exponents of y0, …, y3, with coefficients in the map's field.
///
/// The map is birational, so there is an equation of the degree h². Once the forms of that degree
/// through some points of the surface are a single one, it is that equation.
pub fn implicit_equation(model: &Model) -> Result<Vec<([usize; 4], Number)>, Limit> {
    let (field, degree) = (model.map.field(), model.degree() as usize);
    if model.map.ambient_dimension() != 3 || degree > HIGHEST_DEGREE {
        return Err(Limit(format!(
            "an implicit equation is computed in P³, up to the limit of degree {HIGHEST_DEGREE}"
        )));
    }
    let exponents = itertools::iproduct!(0..=degree, 0..=degree, 0..=degree).filter(|(a, b, c)| a + b + c <= degree);
    let monomials = exponents.map(|(a, b, c)| [a, b, c, degree - a - b - c]).collect_vec();
    let (mut reach, mut rows) = (monomials.len(), Vec::new());
    loop {
        rows.extend(small_pairs(reach as u64, reach).take(monomials.len() + 4).map(|[x, y]| {
            let point = primitive(
                field,
                &model.map.forms().iter().map(|f| Bivariates(field).evaluate(f, [&x, &y])).collect_vec(),
            );
            let powers = point.iter().map(|c| field.powers(c, degree)).collect_vec();
            monomials
                .iter()
                .map(|monomial| {
                    monomial.iter().zip(&powers).fold(field.one(), |all, (&e, powers)| field.mul(&all, &powers[e]))
                })
                .collect()
        }));
        if let Ok(equation) = exact_kernel(field, monomials.len(), &rows).into_iter().exactly_one() {
            return Ok(monomials.into_iter().zip(equation).rev().filter(|(_, c)| !field.is_zero(c)).collect());
        }
        reach *= 2;
    }
}
