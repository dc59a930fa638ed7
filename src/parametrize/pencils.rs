//! The conic bundles that an equation shows: by the planes through a line, and by a rotation.

use itertools::{Itertools, iproduct};

use super::bundle::Bundle;
use super::curve::parametrized;
use super::ground::{Found, Ground, entrywise};
use super::tidy::tidied;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::linear::{combination, exact_kernel, row_space, transposed, unit};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::{Field, Ring};

/// The conics in the planes through a real line of multiplicity d - 2 or more. The form lies over `ground`.
pub fn planes_through(ground: Ground, form: &Quaternary<Number>, axis: &[Vec<Number>]) -> Bundle {
    let (field, ring) = (&ground.field, Polys(&ground.field));
    let mut frame = row_space(field, 4, axis);
    let pivots = frame.iter().filter_map(|point| point.iter().rposition(|c| !field.is_zero(c))).collect_vec();
    frame.extend((0..4).filter(|index| !pivots.contains(index)).map(|index| unit(field, 4, index)));
    // The plane of t has the points y0·a + y1·b + y2·(c + t·d), and y2 divides the form there d - 2 times.
    let mut conic = vec![vec![Poly::ZERO; 3]; 3];
    for ([a, b, _, power], c) in Quaternaries(field).in_frame(form, &frame).terms() {
        let factors = [vec![0; a], vec![1; b], vec![2; 2]].concat();
        let term = ring.from([vec![field.zero(); power], vec![c.clone()]].concat());
        for (i, j) in [(factors[0], factors[1]), (factors[1], factors[0])] {
            conic[i][j] = ring.add(&conic[i][j], &term);
        }
    }
    let mut plane = entrywise(&frame, |c| ring.constant(c.clone()));
    let moving = combination(&ring, &[ring.one(), ring.variable()], &plane.split_off(2));
    plane.push(moving);
    Bundle { ground, plane, conic }
}

/// A vector field y ↦ A·y that is tangent to the surface, with A³ = -d·A and A of rank 2. It turns space about an axis:
/// in the Euclidean sense, or in ellipses or hyperbolas.
pub struct Rotation {
    /// The fixed points: two that span the axis.
    axis: Vec<Vec<Number>>,
    /// A vector e that A turns, and A·e. The orbits in their span are x² + d·y² = constant.
    turned: [Vec<Number>; 2],
    d: Number,
}

impl Rotation {
    /// The derivative of the form along A is linear in A. A Euclidean rotation is tried first, then a basis of all fields.
    pub fn of(field: &NumberField, form: &Quaternary<Number>) -> Option<Self> {
        let ring = Quaternaries(field);
        let along = |(i, j)| ring.mul(&ring.derivative(form, i), &ring.linear(&unit(field, 4, j)));
        let derivatives = iproduct!(0..4, 0..4).map(along).collect_vec();
        let terms = derivatives.iter().flat_map(|f| f.terms().map(|(term, _)| term)).unique();
        let row =
            |term| derivatives.iter().map(|f| f.coefficient(term).cloned().unwrap_or_else(|| field.zero())).collect();
        let all = exact_kernel(field, 16, &terms.map(row).collect_vec());
        let skew = |a: &Vec<Number>| {
            let sums = iproduct!(1..4, 1..4).map(|(i, j)| field.add(&a[4 * i + j], &a[4 * j + i]));
            a[..4].iter().cloned().chain(sums).collect()
        };
        let euclidean = exact_kernel(field, all.len(), &transposed(field, &all.iter().map(skew).collect_vec()));
        let candidates = euclidean.iter().map(|weights| combination(field, weights, &all)).chain(all.iter().cloned());
        candidates.into_iter().find_map(|a| Self::by(field, &a.chunks(4).map(<[Number]>::to_vec).collect_vec()))
    }

    fn by(field: &NumberField, matrix: &[Vec<Number>]) -> Option<Self> {
        let apply = |v: &[Number]| matrix.iter().map(|row| field.dot(row, v)).collect_vec();
        let axis = Some(exact_kernel(field, 4, matrix)).filter(|axis| axis.len() == 2)?;
        let image = row_space(field, 4, &transposed(field, matrix));
        let sum = combination(field, &[field.one(), field.one()], &image);
        image.iter().chain([&sum]).find_map(|e| {
            let turned = [e.clone(), apply(e)];
            let relations = exact_kernel(field, 3, &transposed(field, &[e.clone(), apply(e), apply(&turned[1])]));
            let [relation] = &relations[..] else { return None };
            let d = field.mul(&relation[0], &field.inverse(&relation[2])?);
            (field.is_zero(&relation[1]) && !field.is_zero(&d)).then(|| Self { axis: axis.clone(), turned, d })
        })
    }

    /// The orbits, if the profile is a rational curve with real points. It is taken in the plane of ρ = x² + d·y² and
    /// the height z, so that each of its points is one orbit.
    pub fn bundle(&self, ground: &Ground, form: &Quaternary<Number>) -> Option<Bundle> {
        let frame = [&self.axis[..], &self.turned].concat();
        let turned = Quaternaries(&ground.field).in_frame(form, &frame);
        let meridian = turned.terms().filter(|(exponents, _)| exponents[3] == 0);
        let profile = Bivariates(&ground.field).sum_of(meridian.map(|([_, z, x, _], c)| ([z, x / 2], c.clone())));
        let Found { ground, forms, .. } = parametrized(ground, &profile)?;
        let (field, ring) = (&ground.field, Polys(&ground.field));
        let forms = if profile.degree() == 1 { forms } else { tidied(field, forms) };
        let [w, z, rho] = forms.iter().map(|f| Polys(&ring).coefficient(f, 0)).collect_array()?;
        let mut plane = entrywise(&frame, |c| ring.constant(ground.embed(c)));
        let centre = combination(&ring, &[w.clone(), z], &plane.drain(..2).collect_vec());
        plane.push(centre);
        let diagonal = [ring.one(), ring.constant(ground.embed(&self.d)), ring.neg(&ring.mul(&w, &rho))];
        let conic =
            (0..3).map(|i| (0..3).map(|j| if i == j { diagonal[i].clone() } else { Poly::ZERO }).collect()).collect();
        Some(Bundle { ground, plane, conic })
    }
}
