//! Finds where the lines of a surface are, by differential geometry and without any walk.
//!
//! A line through a point of a surface in P³ has contact of every order there. The conditions for
//! the orders 2, 3 and 4 are polynomials in the direction, and their resultants vanish along each
//! curve of the domain that is mapped into a line. Every such curve meets a test line, so it is
//! enough to know them there, as polynomials in one variable.

use itertools::Itertools;

use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::determinant::cross_product;
use crate::algebra::place::Place;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::basepoints::chart::{Chart, Patch};
use crate::basepoints::frame::tilted;
use crate::basepoints::jet::Jet;
use crate::surface::domain::{Degree, Domain};
use crate::surface::map::Map;

/// Points of P³ for [`Germ::conditions`]. Any will do, and special ones only weaken the conditions.
const APEXES: [[i64; 4]; 2] = [[3, -1, 4, 7], [-5, 9, 2, 6]];

/// The jet of four forms at a point, read with the direction (a, 1), or with (1, a) if `swapped`.
struct Germ<'a, R: Ring> {
    ring: &'a R,
    jet: &'a Jet<R::Element>,
    swapped: bool,
}

impl<R: Ring> Germ<'_, R> {
    fn term(&self, i: usize, j: usize) -> Vec<R::Element> {
        self.jet.term(self.ring, if self.swapped { [j, i] } else { [i, j] })
    }

    fn tangent_plane(&self) -> Vec<R::Element> {
        cross_product(self.ring, [&self.term(0, 0), &self.term(1, 0), &self.term(0, 1)])
    }

    /// The terms of one order in the section by a plane, as a polynomial in a.
    fn section(&self, plane: &[R::Element], order: usize) -> Poly<R::Element> {
        Polys(self.ring).from((0..=order).map(|i| self.ring.dot(plane, &self.term(i, order - i))).collect())
    }

    /// The conditions of order 2, 3 and 4. The plane through the tangent line and `apex` cuts out a
    /// branch u = a·v + c₂v² + c₃v³ + …, and they say that it stays in the tangent plane.
    fn conditions(&self, apex: &[R::Element]) -> [Poly<R::Element>; 3] {
        let (ring, polys) = (self.ring, Polys(self.ring));
        let tangent = self.tangent_plane();
        let [psi2, psi3, psi4] = [2, 3, 4].map(|order| self.section(&tangent, order));
        let planes = [self.term(0, 1), self.term(1, 0)]
            .map(|direction| cross_product(ring, [&self.term(0, 0), &direction, apex]));
        let cut = |order, derive: bool| {
            let [fixed, turning] = planes
                .each_ref()
                .map(|plane| self.section(plane, order))
                .map(|f| if derive { polys.derivative(&f) } else { f });
            polys.add(&fixed, &polys.mul(&turning, &polys.variable()))
        };
        // With b the linear term of the cut, c₂ = -φ₂/b and c₃ = (φ₂'φ₂ - bφ₃)/b².
        let (b, phi2) = (ring.dot(&planes[0], &self.term(1, 0)), cut(2, false));
        let third = polys.sub(&polys.scale(&psi3, &b), &polys.mul(&polys.derivative(&psi2), &phi2));
        let c3 = polys.sub(&polys.mul(&cut(2, true), &phi2), &polys.scale(&cut(3, false), &b));
        let terms = [
            polys.scale(&polys.sub(&polys.scale(&psi4, &b), &polys.mul(&polys.derivative(&psi3), &phi2)), &b),
            polys.scale(&polys.mul(&phi2, &phi2), &polys.coefficient(&psi2, 2)),
            polys.mul(&polys.derivative(&psi2), &c3),
        ];
        [psi2, third, terms.iter().fold(polys.zero(), |sum, term| polys.add(&sum, term))]
    }
}

/// Values that vanish if a line passes through the point. Both orders of the coordinates are used,
/// as each brings zeros of its own.
fn obstructions<R: Ring>(ring: &R, jet: &Jet<R::Element>) -> Vec<R::Element> {
    let polys = Polys(ring);
    let mut values = Vec::new();
    for (swapped, apex) in [false, true].into_iter().zip(APEXES) {
        let [second, third, fourth] = Germ { ring, jet, swapped }.conditions(&apex.map(|n| ring.small(n)));
        let [c, b, a] = [0, 1, 2].map(|power| polys.coefficient(&second, power));
        for (condition, degree) in [(third, 4), (fourth, 6)].into_iter().take(if swapped { 1 } else { 2 }) {
            let mut rest = polys.padded(&condition, degree + 1);
            while let (2.., Some(top)) = (rest.len() - 1, rest.last().cloned()) {
                rest.pop();
                rest.iter_mut().for_each(|r| *r = ring.mul(r, &a));
                rest.iter_mut().rev().zip([&b, &c]).for_each(|(r, factor)| *r = ring.sub(r, &ring.mul(&top, factor)));
            }
            let (r0, r1) = (&rest[0], &rest[1]);
            let mixed = ring.mul(r0, &ring.sub(&ring.mul(&a, r0), &ring.mul(&b, r1)));
            values.push(ring.add(&mixed, &ring.mul(&c, &ring.mul(r1, r1))));
        }
    }
    values
}

/// A tilt of the domain, and the line y = slope·x + offset in the tilted coordinates.
#[derive(Clone, Copy, Debug)]
pub struct TestLine {
    pub tilt: [i64; 2],
    pub slope: i64,
    pub offset: i64,
}

impl TestLine {
    /// Later attempts draw from a wider range.
    pub fn new(attempt: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(attempt);
        let [a, b, slope, offset] =
            [(); 4].map(|()| random.i64(1..4 + (1 << attempt.min(30))) * if random.bool() { 1 } else { -1 });
        Self { tilt: [a, b], slope, offset }
    }

    pub fn tilted<R: Ring>(
        &self,
        ring: &R,
        forms: &[Bivariate<R::Element>],
        degree: Degree,
    ) -> Vec<Bivariate<R::Element>> {
        forms.iter().map(|form| tilted(ring, form, degree, &self.tilt.map(|n| ring.small(n)))).collect()
    }

    /// The obstructions along the line, for four tilted forms, as polynomials in x. `None` unless one
    /// is not zero at the line's point at infinity: that keeps every curve's intersections finite.
    pub fn obstructions<R: Ring>(
        &self,
        ring: &R,
        forms: &[Bivariate<R::Element>],
        degree: Degree,
    ) -> Option<Vec<Poly<R::Element>>> {
        let (domain, polys) = (degree.domain(), Polys(ring));
        let far: &[i64] = if domain == Domain::Plane { &[0, 1, self.slope] } else { &[0, 1, 0, 1] };
        let far = Chart::at(Patch::of(domain, |index| far[index] == 0), far.iter().map(|&n| ring.small(n)).collect());
        obstructions(ring, &Jet::of_forms(ring, forms, degree, &far, 5)).iter().find(|value| !ring.is_zero(value))?;
        let patch = Patch::affine(domain);
        let along =
            Chart::at(patch, patch.point(polys.one(), [polys.variable(), polys.of(&[self.offset, self.slope])]));
        let forms = forms.iter().map(|f| f.map_entries(&polys, |c| polys.constant(c.clone()))).collect_vec();
        Some(obstructions(&polys, &Jet::of_forms(&polys, &forms, degree, &along, 5)))
    }
}

/// An upper bound for the sum of the totals of all curves in the domain that are mapped into lines.
/// `None` if there is none, as on a ruled surface.
///
/// Each such curve meets the test line in as many points as its total, and all obstructions vanish there. So the degree
/// of their gcd is a bound, and modulo a prime that degree can only rise.
pub fn line_bound(map: &Map) -> Option<i64> {
    let (place, line) = (Place::all(map.field()).next()?, TestLine::new(30));
    let (field, mut random) = (&place.field, fastrand::Rng::with_seed(0));
    let forms = line.tilted(field, &place.polynomials(map.forms())?, map.degree());
    // A projection to P³ keeps lines, and a second one rules out what only looks like a line in the first.
    let mut common = Poly::ZERO;
    for _ in 0..2 {
        let projected = [(); 4].map(|()| {
            Bivariates(field).combination(&forms.iter().map(|_| field.random(&mut random)).collect_vec(), &forms)
        });
        for obstruction in line.obstructions(field, &projected, map.degree())? {
            common = Polys(field).euclid(&common, &obstruction)?;
        }
    }
    (!common.is_zero()).then_some(common.degree() as i64)
}
