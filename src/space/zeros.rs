//! Common zeros of forms in the plane, and of quadrics in space, one for each Galois orbit.
//!
//! Every point returned is a zero. Where the zeros fill a curve, a few of its points stand for it.

use itertools::Itertools;

use crate::algebra::bivariate::Bivariates;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::linear::{combination, unit};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::Ring;
use crate::algebra::zeros::common_zeros;
use crate::surface::limits::BASEPOINTS;

/// A point over the field that it generates together with the coefficients.
#[derive(Clone, Debug)]
pub struct PointOrbit {
    pub field: NumberField,
    /// The generator of the field of coefficients, in `field`.
    pub coefficient_generator: Number,
    pub coordinates: Vec<Number>,
}

impl PointOrbit {
    /// A number of the field of coefficients, in the point's.
    pub fn embed(&self, number: &Number) -> Number {
        self.field.substitute(number, &self.coefficient_generator)
    }

    pub fn embed_form(&self, form: &Quaternary<Number>) -> Quaternary<Number> {
        form.map(&self.field, |c| self.embed(c))
    }

    fn rational(field: &NumberField, coordinates: Vec<Number>) -> Self {
        Self { field: field.clone(), coefficient_generator: field.generator(), coordinates }
    }

    /// The zeros among the points self + t·direction; none if all are. The forms and the direction lie over the field
    /// of coefficients.
    fn zeros_towards(&self, direction: &[Number], forms: &[Quaternary<Number>]) -> Vec<Self> {
        let ring = Polys(&self.field);
        let line = self.coordinates.iter().zip(direction).map(|(c, d)| ring.from(vec![c.clone(), self.embed(d)]));
        let line = line.collect_vec();
        let restricted = forms.iter().map(|f| f.at(&ring, |c| ring.constant(self.embed(c)), &line)).collect_vec();
        let common = gcd::univariate(&self.field, &restricted);
        let point = |t: Extension| Self {
            coordinates: line.iter().map(|c: &Poly<Number>| t.value(c)).collect(),
            coefficient_generator: t.embed(&self.coefficient_generator),
            field: t.field,
        };
        roots(&self.field, &common).into_iter().map(point).collect()
    }
}

/// The zeros in the plane y3 = 0 of forms in y0, y1 and y2. Isolated zeros come once each.
pub fn zeros_in_plane(field: &NumberField, forms: &[Quaternary<Number>]) -> Vec<PointOrbit> {
    let corner = |index| PointOrbit::rational(field, unit(field, 4, index));
    let on_side = |from, to| {
        let is_zero = |f| field.is_zero(&Quaternaries(field).evaluate(f, &corner(to).coordinates));
        let end = forms.iter().all(is_zero).then(|| corner(to));
        end.into_iter().chain(corner(from).zeros_towards(&corner(to).coordinates, forms)).collect_vec()
    };
    let mut zeros = on_side(1, 2);
    let affine =
        |f: &Quaternary<Number>| Bivariates(field).sum_of(f.terms().map(|([_, x, y, _], c)| ([x, y], c.clone())));
    let affine = forms.iter().filter(|f| !f.is_zero()).map(affine).collect_vec();
    let split = gcd::bivariate(field, &affine);
    if split.common.total_degree() > 0 {
        zeros.extend([on_side(0, 1), on_side(0, 2)].concat());
    }
    if !affine.is_empty() && split.cofactors.iter().all(|f| f.total_degree() > 0) {
        let isolated = common_zeros(field, &split.cofactors, BASEPOINTS, 1).unwrap_or_default();
        zeros.extend(isolated.into_iter().map(|zero| PointOrbit {
            coordinates: vec![zero.weight.clone(), zero.field.mul(&zero.x, &zero.weight), zero.y, field.zero()],
            coefficient_generator: zero.base_generator,
            field: zero.field,
        }));
    }
    zeros
}

/// Three unit vectors, and then a point that completes them to a basis.
pub fn frame_around(field: &NumberField, point: &[Number]) -> Vec<Vec<Number>> {
    let shortest = (0..point.len()).rev().filter(|&i| !field.is_zero(&point[i])).min_by_key(|&i| point[i].bits());
    let others = (0..point.len()).filter(|&index| Some(index) != shortest);
    others.map(|index| unit(field, point.len(), index)).chain([point.to_vec()]).collect()
}

/// The coefficients of 1, y3, y3², … in a form, which are forms in the other coordinates.
pub fn by_last_coordinate(field: &NumberField, form: &Quaternary<Number>, degree: usize) -> Vec<Quaternary<Number>> {
    let coefficient = |power| {
        let terms = form.terms().filter(|(exponents, _)| exponents[3] == power);
        Quaternaries(field).sum_of(terms.map(|([a, b, c, _], coefficient)| ([a, b, c, 0], coefficient.clone())))
    };
    (0..=degree).map(coefficient).collect()
}

/// The zeros of quadrics, by projecting from a point that is not on the first. Modulo that one, each other is
/// a·y3 + b. They have a common root exactly if all the fractions -b/a agree, and are a root of the first.
pub fn zeros_of_quadrics(field: &NumberField, quadrics: &[Quaternary<Number>]) -> Vec<PointOrbit> {
    let ring = Quaternaries(field);
    let Some((exponents, _)) = quadrics.first().and_then(|first| first.terms().max_by_key(|(e, _)| e.contains(&2)))
    else {
        return Vec::new();
    };
    // The first quadric has the square of this coordinate, or no square and the product of these two.
    let centre = exponents.map(|power| field.small(power.min(1) as i64));
    let frame = frame_around(field, &centre);
    let parts =
        quadrics.iter().map(|quadric| by_last_coordinate(field, &ring.in_frame(quadric, &frame), 2)).collect_vec();
    let (first, minor) =
        (&parts[0], |[a, b, c, d]: [&Quaternary<Number>; 4]| ring.sub(&ring.mul(a, d), &ring.mul(b, c)));
    let linear = parts[1..]
        .iter()
        .map(|other| [1, 0].map(|i| minor([&other[i], &first[i], &other[2], &first[2]])))
        .collect_vec();
    let agree = linear.iter().array_combinations().map(|[[a, b], [c, d]]| minor([a, b, c, d]));
    let is_root =
        linear.iter().map(|[a, b]| ring.dot(first, &[ring.mul(a, a), ring.neg(&ring.mul(a, b)), ring.mul(b, b)]));
    let above = |image: PointOrbit| {
        let coordinates = combination(&image.field, &image.coordinates, &frame);
        PointOrbit { coordinates, ..image }.zeros_towards(&centre, quadrics)
    };
    zeros_in_plane(field, &agree.chain(is_root).collect_vec()).into_iter().flat_map(above).collect()
}
