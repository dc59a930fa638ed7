//! Parametrizes a conic from its equation in its plane, with at most one square root.

use std::cmp::Ordering;

use itertools::Itertools;

use super::inverse::{Parametrization, embedded};
use super::member::Member;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::embedding::Subfield;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::linear::{exact_kernel, primitive};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::in_space::locus::{TERMS, discriminant, polar};
use crate::search::mapped::Mapped as Model;
use crate::series::restrict::coefficient_vectors;

fn combined<R: Ring>(ring: &R, [a, b]: [&R::Element; 2], u: &[R::Element], v: &[R::Element]) -> Vec<R::Element> {
    u.iter().zip(v).map(|(u, v)| ring.add(&ring.mul(a, u), &ring.mul(b, v))).collect()
}

fn unit(field: &NumberField, index: usize) -> Vec<Number> {
    (0..3).map(|i| field.small((i == index).into())).collect()
}

/// A point of the conic: a small or a known one if there is any, or else one that is real if any is.
fn point(
    subfield: &Subfield,
    form: &[Number],
    known: impl Iterator<Item = Vec<Number>>,
) -> Option<(Extension, Vec<Number>)> {
    let field = subfield.field();
    let norm = |u: &[Number]| polar(field, form, u, u);
    let mut axes: Vec<Vec<Number>> = Vec::new();
    for index in 0..3 {
        let project = |u: Vec<Number>, axis: &Vec<Number>| {
            primitive(field, &combined(field, [&norm(axis), &field.neg(&polar(field, form, &u, axis))], &u, axis))
        };
        axes.push(axes.iter().filter(|axis| !field.is_zero(&norm(axis))).fold(unit(field, index), project));
    }
    let small = itertools::iproduct!(0..5, -4..5, -4..5).map(|(a, b, c)| [a, b, c].map(|n| field.small(n)).to_vec());
    let on_conic = |u: &Vec<Number>| u.iter().any(|c| !field.is_zero(c)) && field.is_zero(&norm(u));
    if let Some(point) = axes.iter().cloned().chain(small).chain(known).find(on_conic) {
        return Some((Extension::within(field, field.zero()), point));
    }
    let product = |pair: &Vec<&Vec<Number>>| field.mul(&norm(pair[0]), &norm(pair[1]));
    let pair = axes
        .iter()
        .combinations(2)
        .min_by_key(|pair| subfield.is_real() && subfield.sign(&product(pair)) == Ordering::Greater)?;
    let root = roots(field, &Polys(field).from(vec![product(&pair), field.zero(), field.one()])).pop()?;
    let [u, v] = [pair[0], pair[1]].map(|axis| axis.iter().map(|c| root.embed(c)).collect_vec());
    let point = combined(&root.field, [&root.root, &root.embed(&norm(pair[0]))], &u, &v);
    Some((root, point))
}

/// `span` is the reduced echelon basis of the member's plane. `None` if the member falls apart.
pub fn parametrize(model: &Model, member: &Member, span: &[Vec<Number>]) -> Option<Parametrization> {
    let (series, base) = (&member.series, member.series.field());
    // In echelon form, a point's coordinate along a basis vector is read off at that vector's last entry.
    let pivots = span.iter().map(|vector| vector.iter().rposition(|c| !base.is_zero(c))).collect::<Option<Vec<_>>>()?;
    let scales = span.iter().zip(&pivots).map(|(vector, &pivot)| &vector[pivot]).collect_vec();
    let map = series.embed(model.map.forms());
    let coordinates =
        [0, 1, 2].map(|i| Bivariates(base).scale(&map[pivots[i]], &base.mul(scales[(i + 1) % 3], scales[(i + 2) % 3])));
    let products = TERMS.map(|[i, j]| Bivariates(base).mul(&coordinates[i], &coordinates[j]));
    let on_curve = series.remainders(member.equation(), &products, model.map.degree().doubled());
    let form = exact_kernel(base, 6, &coefficient_vectors(base, &on_curve)).into_iter().exactly_one().ok()?;
    (!base.is_zero(&discriminant(base, &form))).then_some(())?;

    let image = |[x, y]: [Number; 2]| coordinates.iter().map(|f| Bivariates(base).evaluate(f, [&x, &y])).collect_vec();
    let known = member.rational_points().map(|at| primitive(base, &image(at)));
    from_a_point(&series.subfield, &series.coefficient_generator, span, &form, known)
}

/// The smooth conic with these coefficients of [`TERMS`] in the weights of `span`, by projection from one of its points.
/// `known` has weights that may lie on it.
pub fn from_a_point(
    subfield: &Subfield,
    coefficient_generator: &Number,
    span: &[Vec<Number>],
    form: &[Number],
    known: impl Iterator<Item = Vec<Number>>,
) -> Option<Parametrization> {
    let (extension, point) = point(subfield, form, known)?;
    let (field, ring) = (&extension.field, Polys(&extension.field));
    let constants = |vector: &[Number]| vector.iter().map(|c| ring.constant(extension.embed(c))).collect_vec();
    // The second point of the conic on the line from `point` to a point that moves on a coordinate line.
    let skipped = point.iter().position(|c| !field.is_zero(c))?;
    let moving =
        (0..3).map(|i| [ring.zero(), ring.one(), ring.variable()][(i + 3 - skipped) % 3].clone()).collect_vec();
    let (form, point) = (constants(form), point.into_iter().map(|c| ring.constant(c)).collect_vec());
    let twice = ring.mul(&ring.small(-2), &polar(&ring, &form, &point, &moving));
    let plane = combined(&ring, [&polar(&ring, &form, &moving, &moving), &twice], &point, &moving);
    let span = span.iter().map(|vector| constants(vector)).collect_vec();
    let map = (0..span[0].len())
        .map(|j| ring.dot(&plane, &span.iter().map(|vector| vector[j].clone()).collect_vec()))
        .collect_vec();
    Some(Parametrization::of_curve(embedded(&extension, subfield)?, extension.embed(coefficient_generator), map))
}
