//! The contact of a line with a surface, at a point of the plane z = 0.
//!
//! On the line (x, y, 0) + t·(a, b, 1), the equation F becomes F(x, y, 0) + c₁(a, b)·t + c₂(a, b)·t² + ….
//! The line lies on the surface if the point does and every **condition** cₖ is zero.

use itertools::Itertools;
use num_integer::binomial;

use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::quaternary::Quaternary;
use crate::algebra::ring::{Field, Ring};

/// The coefficients of one condition, as polynomials in the point (x, y). That of aⁱbʲ is in row j and column i.
pub struct Condition<E>(Vec<Vec<Bivariate<E>>>);

impl<E: Clone> Condition<E> {
    /// The terms of one order in Taylor's expansion of a form.
    pub fn of<R: Ring<Element = E>>(ring: &R, form: &Quaternary<E>, order: usize) -> Self {
        let coefficient = |i: usize, j: usize| {
            let terms = form.terms().filter(|([_, x, y, z], _)| *x >= i && *y >= j && *z == order - i - j);
            Bivariates(ring).sum_of(terms.map(|([_, x, y, _], c)| {
                let [first, second] = [(x, i), (y, j)].map(|(n, k)| ring.small(binomial(n as i64, k as i64)));
                ([x - i, y - j], ring.mul(c, &ring.mul(&first, &second)))
            }))
        };
        Self((0..=order).map(|j| (0..=order - j).map(|i| coefficient(i, j)).collect()).collect())
    }

    /// The condition as a polynomial in a and b, at a point that `value` evaluates polynomials at.
    pub fn at<R: Ring>(&self, ring: &R, value: impl Fn(&Bivariate<E>) -> R::Element) -> Bivariate<R::Element> {
        let rows = self.0.iter().map(|row| Polys(ring).from(row.iter().map(&value).collect()));
        Polys(&Polys(ring)).from(rows.collect())
    }

    /// The polynomial of order 0: the plane section itself.
    pub fn constant_term(&self) -> &Bivariate<E> {
        &self.0[0][0]
    }
}

/// The tangent lines at a point where the section has no vertical tangent. The first condition gives b in terms of a.
pub struct Tangents<E> {
    pub b: Poly<E>,
}

impl<E: Clone> Tangents<E> {
    /// `None` unless the derivative of the equation by y is invertible.
    pub fn of<F: Field<Element = E>>(field: &F, first: &Bivariate<E>) -> Option<Self> {
        let scale = field.neg(&field.inverse(first.entry([0, 1])?)?);
        Some(Self { b: Polys(field).scale(&first.coefficients()[0], &scale) })
    }

    /// A further condition, as a polynomial in a.
    pub fn restrict<R: Ring<Element = E>>(&self, ring: &R, condition: &Bivariate<E>) -> Poly<E> {
        Polys(&Polys(ring)).evaluate(condition, &self.b)
    }
}

/// [`Tangents::restrict`] for a condition of this order, times that power of the equation's derivative by y. So it needs
/// no division, which keeps short what is short in the coordinates of the point.
pub fn on_tangents<R: Ring>(
    ring: &R,
    first: &Bivariate<R::Element>,
    condition: &Bivariate<R::Element>,
    order: usize,
) -> Poly<R::Element> {
    let (polys, rows) = (Polys(ring), Polys(&Polys(ring)));
    let (scaled_b, slope) = (polys.neg(&rows.coefficient(first, 0)), Bivariates(ring).coefficient(first, [0, 1]));
    let scales = ring.powers(&slope, order);
    let term = |power: usize| polys.scale(&rows.coefficient(condition, power), &scales[order - power]);
    (0..=order).rev().fold(Poly::ZERO, |sum, power| polys.add(&polys.mul(&sum, &scaled_b), &term(power)))
}

/// The resultant of the second condition with that of an order k ≥ 3, times the power k - 1 of the former's leading
/// coefficient. It needs no division, and it is zero at every point of a line on the surface.
pub fn obstruction<R: Ring>(ring: &R, second: &Poly<R::Element>, other: &Poly<R::Element>, order: usize) -> R::Element {
    let polys = Polys(ring);
    let [c, b, a] = [0, 1, 2].map(|power| polys.coefficient(second, power));
    let (mut high, mut low) = (polys.coefficient(other, order), polys.coefficient(other, order - 1));
    let mut scale = a.clone();
    // A pseudo-division from the top. It leaves high·x + low.
    for power in (0..order - 1).rev() {
        let next = ring.mul(&scale, &polys.coefficient(other, power));
        (high, low) = (ring.sub(&ring.mul(&a, &low), &ring.mul(&b, &high)), ring.sub(&next, &ring.mul(&c, &high)));
        if power > 0 {
            scale = ring.mul(&scale, &a);
        }
    }
    let mixed = ring.sub(&ring.mul(&a, &low), &ring.mul(&b, &high));
    ring.dot(&[low, c], &[mixed, ring.mul(&high, &high)])
}

/// The orders whose obstructions locate the lines: 3, and 4 if the surface has such a condition.
pub fn obstruction_orders(degree: usize) -> Vec<usize> {
    (3..=degree.min(4)).collect_vec()
}
