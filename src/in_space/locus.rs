//! The points of a line or a conic of Pⁿ, in one form for exact numbers, balls and decimals.

use std::cmp::Ordering;

use itertools::Itertools;

use crate::algebra::determinant::determinant;
use crate::algebra::ring::{Field, Ring};

/// The monomials of a quadratic form in three coordinates.
pub const TERMS: [[usize; 2]; 6] = [[0, 0], [0, 1], [0, 2], [1, 1], [1, 2], [2, 2]];

/// A line or a plane, and in the plane a smooth conic.
#[derive(Clone, Debug, PartialEq)]
pub struct Locus<E> {
    /// The coordinates of Pⁿ that serve as coordinates on the span. The first is y0, unless the span lies at infinity.
    pub pivots: Vec<usize>,
    /// Two or three points, each with 1 at its own pivot and 0 at the others. So they are an affine point and directions.
    pub basis: Vec<Vec<E>>,
    /// The conic's coefficients of [`TERMS`] in the pivot coordinates, of which one is 1. A line has none.
    pub form: Vec<E>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConicType {
    Circle,
    Ellipse,
    Parabola,
    Hyperbola,
    AtInfinity,
    NoRealPoints,
    NotReal,
}

/// The values of [`TERMS`] at three coordinates.
pub fn quadratic_terms<R: Ring>(ring: &R, point: [&R::Element; 3]) -> [R::Element; 6] {
    TERMS.map(|[i, j]| ring.mul(point[i], point[j]))
}

/// Twice the bilinear form of the quadratic form with these coefficients of [`TERMS`].
pub fn polar<R: Ring>(ring: &R, form: &[R::Element], u: &[R::Element], v: &[R::Element]) -> R::Element {
    ring.dot(form, &TERMS.map(|[i, j]| ring.add(&ring.mul(&u[i], &v[j]), &ring.mul(&u[j], &v[i]))))
}

/// The discriminant of a quadratic form, which is zero exactly if its conic falls apart.
pub fn discriminant<R: Ring>(ring: &R, form: &[R::Element]) -> R::Element {
    let [a, d, f] = [0, 3, 5].map(|square| ring.add(&form[square], &form[square]));
    determinant(ring, [[&a, &form[1], &form[2]], [&form[1], &d, &form[4]], [&form[2], &form[4], &f]])
}

impl<E> Locus<E> {
    /// 1 for a line, and 2 for a conic.
    pub fn degree(&self) -> usize {
        self.basis.len() - 1
    }

    /// Over balls, true means only that no point off infinity was seen.
    pub fn lies_at_infinity(&self) -> bool {
        self.pivots[0] != 0
    }

    pub fn entries(&self) -> impl Iterator<Item = &E> {
        self.basis.iter().flatten().chain(&self.form)
    }

    /// The image of each of [`Locus::entries`], in their order.
    pub fn map<T>(&self, mut image: impl FnMut(&E) -> T) -> Locus<T> {
        let basis = self.basis.iter().map(|point| point.iter().map(&mut image).collect()).collect();
        Locus { pivots: self.pivots.clone(), basis, form: self.form.iter().map(image).collect() }
    }
}

impl<E: Clone> Locus<E> {
    /// The hyperplanes that cut out the span: each writes one coordinate by the pivots.
    pub fn hyperplanes(&self, [zero, one]: [E; 2], negated: impl Fn(&E) -> E) -> Vec<Vec<E>> {
        let width = self.basis[0].len();
        let hyperplane = |own: usize| {
            let mut coefficients = vec![zero.clone(); width];
            coefficients[own] = one.clone();
            self.pivots.iter().zip(&self.basis).for_each(|(&pivot, point)| coefficients[pivot] = negated(&point[own]));
            coefficients
        };
        (0..width).filter(|own| !self.pivots.contains(own)).map(hyperplane).collect()
    }

    /// Numbers that are all zero exactly if the point lies on the curve.
    pub fn residuals<R: Ring<Element = E>>(&self, ring: &R, point: &[E]) -> Vec<E> {
        let hyperplanes = self.hyperplanes([ring.zero(), ring.one()], |c| ring.neg(c));
        let mut values = hyperplanes.iter().map(|hyperplane| ring.dot(hyperplane, point)).collect_vec();
        if let [a, b, c] = self.pivots[..] {
            values.push(ring.dot(&self.form, &quadratic_terms(ring, [&point[a], &point[b], &point[c]])));
        }
        values
    }

    /// The Euclidean product of two points of the basis.
    fn product<R: Ring<Element = E>>(&self, ring: &R, i: usize, j: usize) -> E {
        ring.dot(&self.basis[i][1..], &self.basis[j][1..])
    }

    /// For a real conic off infinity, two numbers that are zero exactly if its points at infinity lie on the absolute.
    fn excesses<R: Ring<Element = E>>(&self, ring: &R) -> [E; 2] {
        let (first, mixed) = (self.product(ring, 1, 1), self.product(ring, 1, 2));
        let excess = |own: &E, euclidean: &E| ring.sub(&ring.mul(own, &first), &ring.mul(&self.form[3], euclidean));
        [excess(&self.form[4], &ring.add(&mixed, &mixed)), excess(&self.form[5], &self.product(ring, 2, 2))]
    }

    /// Whether an exact real conic off infinity is a circle, with or without real points.
    pub fn is_circular<R: Ring<Element = E>>(&self, ring: &R) -> bool {
        self.excesses(ring).iter().all(|excess| ring.is_zero(excess))
    }

    /// For a circle, three vectors that span the same plane as its points (1, x, |x|²).
    ///
    /// On its plane o + s·a + t·b, its form is κ·|s·a + t·b|² and terms of lower degree. So |x|² is linear along it.
    pub fn lifted<F: Field<Element = E>>(&self, field: &F) -> Option<Vec<Vec<E>>> {
        (!self.lies_at_infinity()).then_some(())?;
        let scale = field.mul(&self.product(field, 1, 1), &field.inverse(&self.form[3])?);
        let lifted = |i: usize| {
            let square = field.mul(&field.small(if i == 0 { 1 } else { 2 }), &self.product(field, 0, i));
            [&self.basis[i][..], &[field.sub(&square, &field.mul(&scale, &self.form[i]))]].concat()
        };
        Some((0..3).map(lifted).collect())
    }

    /// The type of a conic whose entries are all real; `None` if `sign` cannot tell one that is needed.
    ///
    /// The terms without the first pivot are a binary form, whose zeros are the two points at infinity. If those are
    /// not real, that form is definite, and the conic has real points unless the whole form is definite too. They lie on
    /// the absolute if the binary form is a multiple of the Euclidean one.
    pub fn real_type<R: Ring<Element = E>>(
        &self,
        ring: &R,
        sign: impl Fn(&E) -> Option<Ordering>,
    ) -> Option<ConicType> {
        self.real_type_knowing(ring, sign, || false)
    }

    /// [`Locus::real_type`], where `is_circle` may prove what `sign` cannot. It is asked only about a conic with real points
    /// that is an ellipse or a circle.
    pub fn real_type_knowing<R: Ring<Element = E>>(
        &self,
        ring: &R,
        sign: impl Fn(&E) -> Option<Ordering>,
        is_circle: impl FnOnce() -> bool,
    ) -> Option<ConicType> {
        let [_, _, _, a, b, c] = &self.form[..] else { return None };
        let at_infinity = sign(&ring.sub(&ring.mul(b, b), &ring.mul(&ring.small(4), &ring.mul(a, c))))?;
        if at_infinity.is_lt() && sign(&ring.mul(a, &discriminant(ring, &self.form)))?.is_gt() {
            return Some(ConicType::NoRealPoints);
        }
        Some(match at_infinity {
            _ if self.lies_at_infinity() => ConicType::AtInfinity,
            Ordering::Equal => ConicType::Parabola,
            Ordering::Greater => ConicType::Hyperbola,
            Ordering::Less => {
                let excesses = self.excesses(ring).map(|excess| sign(&excess));
                match excesses.iter().flatten().any(|sign| sign.is_ne()) {
                    true => ConicType::Ellipse,
                    false => (excesses.iter().all(Option::is_some) || is_circle()).then_some(ConicType::Circle)?,
                }
            }
        })
    }

    /// The form of a conic in the pivot coordinates, up to a factor, from its coefficients of [`TERMS`] in the weights of
    /// three points that span its plane. The adjugate of their pivot coordinates gives those weights.
    pub fn in_pivots<R: Ring<Element = E>>(&self, ring: &R, points: &[Vec<E>], form: &[E]) -> Vec<E> {
        let entry = |point: usize, pivot: usize| &points[point % 3][self.pivots[pivot % 3]];
        let cofactor = |i: usize, j: usize| {
            ring.sub(
                &ring.mul(entry(i + 1, j + 1), entry(i + 2, j + 2)),
                &ring.mul(entry(i + 1, j + 2), entry(i + 2, j + 1)),
            )
        };
        let weights = [0, 1, 2].map(|pivot| [0, 1, 2].map(|point| cofactor(point, pivot)));
        let coefficient = |[i, j]: [usize; 2]| {
            ring.mul(&ring.small(if i == j { 1 } else { 2 }), &polar(ring, form, &weights[i], &weights[j]))
        };
        TERMS.map(coefficient).to_vec()
    }
}
