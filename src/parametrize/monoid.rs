//! Surfaces that the lines through one point sweep out, or meet once more.

use itertools::Itertools;

use super::curve::parametrized;
use super::ground::{Found, Ground, constants, entrywise, parameters};
use super::tidy::tidied;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::linear::{combination, primitive};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::Ring;
use crate::space::zeros::{by_last_coordinate, frame_around};
use crate::surface::domain::Form;

/// With the last point of the frame for the y3-axis, the coefficients of 1 and of y3 in a form, at y0 = 1.
fn lowest_parts(field: &NumberField, form: &Quaternary<Number>, frame: &[Vec<Number>]) -> Vec<Form> {
    let parts = by_last_coordinate(field, &Quaternaries(field).in_frame(form, frame), 1);
    let affine =
        |f: &Quaternary<Number>| Bivariates(field).sum_of(f.terms().map(|([_, x, y, _], c)| ([x, y], c.clone())));
    parts.iter().map(affine).collect()
}

/// The projection from a real point of multiplicity exactly d - 1. On the line from it to q, the equation is
/// f(q) + y3·g(q), which has one root.
pub fn projection(ground: Ground, form: &Quaternary<Number>, centre: &[Number]) -> Found {
    let (field, ring) = (&ground.field, Bivariates(&ground.field));
    let frame = frame_around(field, &primitive(field, centre));
    let parts = lowest_parts(field, form, &frame);
    let weights = parameters(field).iter().map(|q| ring.mul(q, &parts[1])).chain([ring.neg(&parts[0])]).collect_vec();
    let forms = combination(&ring, &weights, &constants(field, &frame));
    Found::real(ground, forms)
}

/// The rulings of a cone, if its plane section is a rational curve with real points.
pub fn cone(ground: &Ground, form: &Quaternary<Number>, vertex: &[Number]) -> Option<Found> {
    let frame = frame_around(&ground.field, vertex);
    let Found { ground, forms: curve, .. } = parametrized(ground, &lowest_parts(&ground.field, form, &frame)[0])?;
    let (field, ring) = (&ground.field, Bivariates(&ground.field));
    let frame = constants(field, &entrywise(&frame, |c| ground.embed(c)));
    let mut weights = tidied(field, curve);
    // On a cylinder the second parameter is a height. On a cone it is a multiple of the direction from the vertex.
    let [one, _, along] = parameters(field);
    if field.is_zero(&vertex[0]) {
        weights.push(ring.mul(&along, &weights[0]));
    } else {
        weights = weights.iter().map(|weight| ring.mul(weight, &along)).chain([one]).collect();
    }
    let forms = combination(&ring, &weights, &frame);
    Some(Found::real(ground, forms))
}
