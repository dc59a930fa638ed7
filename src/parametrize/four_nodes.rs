//! A cubic with four conjugate nodes, such as det(A + xB + yC + zD) for symmetric matrices of size 3.
//!
//! With the nodes for the corners of the frame it is Cayley's cubic Σ aᵢ/yᵢ = 0, so yᵢ ↦ 1/yᵢ takes a plane onto it.
//! No node is needed for that. Their field L has degree 4 over the field K of the equation, and the coordinates N₀, …, N₃
//! of one node are a basis of it. A point of space is then the linear form on L that takes these to its coordinates, and
//! up to scaling the corners, the inversion takes η in L to the form that vanishes on η·N₀, η·N₁ and η·N₂.

use itertools::Itertools;

use super::ground::{Found, Ground, constants, parameters};
use super::tidy::tidied;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::determinant::cross_product;
use crate::algebra::extension::Extension;
use crate::algebra::linear::{combination, exact_kernel, transposed};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::Polys;
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::{Field, Ring};
use crate::space::zeros::PointOrbit;

/// A map over the equation's own field. `None` unless the form is a cubic, and `node` one of four conjugate singular
/// points that span space.
pub fn by_four_nodes(ground: &Ground, form: &Quaternary<Number>, node: &PointOrbit) -> Option<Found> {
    let (field, plane) = (&ground.field, Bivariates(&ground.field));
    (form.degree() == 3 && node.field.degree() == 4 * field.degree()).then_some(())?;
    let products = multiplication_table(field, node)?;

    // On the inverse of η the cubic is a linear form in η, times the square of the norm of η.
    let linear_form_at = |times: &Vec<Vec<Number>>| {
        let inverse = cross_product(field, [&times[0], &times[1], &times[2]]);
        let norm = field.dot(&inverse, &times[3]);
        Some(field.mul(&Quaternaries(field).evaluate(form, &inverse), &field.inverse(&field.mul(&norm, &norm))?))
    };
    let linear_form: Vec<Number> = products.iter().map(linear_form_at).collect::<Option<_>>()?;
    let zeros = Some(exact_kernel(field, 4, &[linear_form])).filter(|zeros| zeros.len() == 3)?;

    let eta = combination(&plane, &parameters(field), &constants(field, &zeros));
    let [a, b, c] = [0, 1, 2].map(|k| combination(&plane, &eta, &constants(field, &products[k])));
    Some(Found::real(ground.clone(), tidied(field, cross_product(&plane, [&a, &b, &c]))))
}

/// Entry (i, k) is Nᵢ·Nₖ in the basis N₀, …, N₃ over `base`. `None` if that is no basis.
fn multiplication_table(base: &NumberField, node: &PointOrbit) -> Option<Vec<Vec<Vec<Number>>>> {
    let (field, coordinates) = (&node.field, &node.coordinates);
    let over_base =
        Extension { field: field.clone(), base_generator: node.coefficient_generator.clone(), root: field.generator() };
    let in_powers = |number: &Number| Polys(base).padded(&over_base.polynomial_of(base, number), 4);
    let basis = coordinates.iter().map(in_powers).collect_vec();
    let in_basis = |number: Number| {
        let columns = [&basis[..], &[in_powers(&field.neg(&number))]].concat();
        let mut relation = exact_kernel(base, 5, &transposed(base, &columns)).into_iter().exactly_one().ok()?;
        let scale = base.inverse(&relation.pop()?)?;
        Some(relation.iter().map(|weight| base.mul(weight, &scale)).collect())
    };
    coordinates.iter().map(|a| coordinates.iter().map(|b| in_basis(field.mul(a, b))).collect()).collect()
}
