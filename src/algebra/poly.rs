//! Dense polynomials in one variable over any ring.

use num_bigint::BigInt;

use super::cancel::checkpoint;
use super::ring::{Field, Ring};

/// A polynomial: its coefficients from the constant term up, the last one not zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly<E>(Vec<E>);

/// A polynomial with integer coefficients.
pub type IntPoly = Poly<BigInt>;

impl<E> Poly<E> {
    pub const ZERO: Self = Self(Vec::new());

    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    pub fn into_coefficients(self) -> Vec<E> {
        self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, taken to be 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading(&self) -> Option<&E> {
        self.0.last()
    }

    /// The image under a map of the coefficients into `ring`.
    pub fn map<R: Ring>(&self, ring: &R, image: impl FnMut(&E) -> R::Element) -> Poly<R::Element> {
        Polys(ring).from(self.0.iter().map(image).collect())
    }

    /// [`Poly::map`] for a map that may be undefined on some coefficient.
    pub fn try_map<R: Ring>(&self, ring: &R, image: impl FnMut(&E) -> Option<R::Element>) -> Option<Poly<R::Element>> {
        Some(Polys(ring).from(self.0.iter().map(image).collect::<Option<_>>()?))
    }
}

impl IntPoly {
    /// The same polynomial with coefficients in `ring`.
    pub fn over<R: Ring>(&self, ring: &R) -> Poly<R::Element> {
        self.map(ring, |c| ring.integer(c))
    }
}

/// The ring of polynomials over `R`.
#[derive(Debug)]
pub struct Polys<'a, R>(pub &'a R);

type PolyOver<R> = Poly<<R as Ring>::Element>;

impl<R: Ring> Polys<'_, R> {
    pub fn from(&self, mut coefficients: Vec<R::Element>) -> PolyOver<R> {
        while coefficients.last().is_some_and(|c| self.0.is_zero(c)) {
            coefficients.pop();
        }
        Poly(coefficients)
    }

    /// The polynomial with these small coefficients, the constant term first.
    pub fn of(&self, coefficients: &[i64]) -> PolyOver<R> {
        self.from(coefficients.iter().map(|&c| self.0.small(c)).collect())
    }

    pub fn constant(&self, c: R::Element) -> PolyOver<R> {
        self.from(vec![c])
    }

    pub fn variable(&self) -> PolyOver<R> {
        self.of(&[0, 1])
    }

    pub fn coefficient(&self, a: &PolyOver<R>, power: usize) -> R::Element {
        a.0.get(power).cloned().unwrap_or_else(|| self.0.zero())
    }

    /// The first `length` coefficients.
    pub fn padded(&self, a: &PolyOver<R>, length: usize) -> Vec<R::Element> {
        (0..length).map(|power| self.coefficient(a, power)).collect()
    }

    pub fn scale(&self, a: &PolyOver<R>, factor: &R::Element) -> PolyOver<R> {
        a.map(self.0, |c| self.0.mul(c, factor))
    }

    pub fn evaluate(&self, a: &PolyOver<R>, at: &R::Element) -> R::Element {
        let mut descending = a.0.iter().rev();
        let top = descending.next().cloned().unwrap_or_else(|| self.0.zero());
        descending.fold(top, |value, c| self.0.add(&self.0.mul(&value, at), c))
    }

    /// a(b(x)).
    pub fn compose(&self, a: &PolyOver<R>, b: &PolyOver<R>) -> PolyOver<R> {
        Polys(self).evaluate(&a.map(self, |c| self.constant(c.clone())), b)
    }

    pub fn derivative(&self, a: &PolyOver<R>) -> PolyOver<R> {
        self.from((1..).zip(a.0.iter().skip(1)).map(|(i, c)| self.0.mul(c, &self.0.small(i))).collect())
    }

    /// The monic polynomial with these roots.
    pub fn with_roots(&self, roots: &[R::Element]) -> PolyOver<R> {
        let factor = |root| self.from(vec![self.0.neg(root), self.0.one()]);
        roots.iter().fold(self.one(), |product, root| self.mul(&product, &factor(root)))
    }

    /// Long division by `b`, where `divide` divides by its leading coefficient or fails.
    pub fn div_rem_with(
        &self,
        a: &PolyOver<R>,
        b: &PolyOver<R>,
        mut divide: impl FnMut(&R::Element) -> Option<R::Element>,
    ) -> Option<(PolyOver<R>, PolyOver<R>)> {
        let (_, lower) = b.0.split_last()?;
        let Some(top) = a.0.len().checked_sub(b.0.len()) else { return Some((Poly::ZERO, a.clone())) };
        // One dot product for each coefficient lets the ring reduce once. `found` descends from x^top.
        let left_at = |power: usize, found: &[R::Element]| {
            checkpoint();
            let (found, lower) = (&found[top.saturating_sub(power)..], &lower[power.saturating_sub(top)..]);
            let length = found.len().min(lower.len());
            self.0.sub(&a.0[power], &self.0.dot(&found[..length], &lower[..length]))
        };
        let mut quotient = Vec::with_capacity(top + 1);
        for power in (lower.len()..a.0.len()).rev() {
            quotient.push(divide(&left_at(power, &quotient))?);
        }
        let rest = (0..lower.len()).map(|power| left_at(power, &quotient)).collect();
        quotient.reverse();
        Some((self.from(quotient), self.from(rest)))
    }

    /// The remainder by a monic polynomial.
    pub fn rem_monic(&self, a: &PolyOver<R>, monic: &PolyOver<R>) -> PolyOver<R> {
        self.div_rem_with(a, monic, |c| Some(c.clone())).map_or_else(|| a.clone(), |(_, rest)| rest)
    }

    fn combine(
        &self,
        a: &PolyOver<R>,
        b: &PolyOver<R>,
        operation: impl Fn(&R::Element, &R::Element) -> R::Element,
    ) -> PolyOver<R> {
        let zero = self.0.zero();
        let term = |i| operation(a.0.get(i).unwrap_or(&zero), b.0.get(i).unwrap_or(&zero));
        self.from((0..a.0.len().max(b.0.len())).map(term).collect())
    }
}

/// Each of these gives `None` where it would divide by an element that is not invertible.
impl<F: Field> Polys<'_, F> {
    pub fn monic(&self, a: &PolyOver<F>) -> Option<PolyOver<F>> {
        Some(self.scale(a, &self.0.inverse(a.leading()?)?))
    }

    pub fn div_rem(&self, a: &PolyOver<F>, b: &PolyOver<F>) -> Option<(PolyOver<F>, PolyOver<F>)> {
        let inverse = self.0.inverse(b.leading()?)?;
        self.div_rem_with(a, b, |c| Some(self.0.mul(c, &inverse)))
    }

    /// a/b, if b divides a.
    pub fn quotient(&self, a: &PolyOver<F>, b: &PolyOver<F>) -> Option<PolyOver<F>> {
        self.div_rem(a, b).and_then(|(quotient, rest)| rest.is_zero().then_some(quotient))
    }

    /// The monic gcd by Euclid's algorithm, for fields whose elements do not grow.
    pub fn euclid(&self, a: &PolyOver<F>, b: &PolyOver<F>) -> Option<PolyOver<F>> {
        let (mut a, mut b) = (a.clone(), b.clone());
        while !b.is_zero() {
            let (_, rest) = self.div_rem(&a, &b)?;
            (a, b) = (b, rest);
        }
        if a.is_zero() { Some(a) } else { self.monic(&a) }
    }

    /// The inverse of `a` modulo `modulus`.
    pub fn inverse_modulo(&self, a: &PolyOver<F>, modulus: &PolyOver<F>) -> Option<PolyOver<F>> {
        let (mut r, mut next_r) = (modulus.clone(), self.div_rem(a, modulus)?.1);
        let (mut t, mut next_t) = (self.zero(), self.one());
        while next_r.degree() > 0 {
            let (quotient, rest) = self.div_rem(&r, &next_r)?;
            let cofactor = self.sub(&t, &self.mul(&quotient, &next_t));
            (r, next_r, t, next_t) = (next_r, rest, next_t, cofactor);
        }
        Some(self.scale(&next_t, &self.0.inverse(next_r.leading()?)?))
    }

    /// The polynomial of degree below `values.len()` that takes these values at 0, 1, 2, ….
    pub fn interpolate(&self, values: &[F::Element]) -> Option<PolyOver<F>> {
        let field = self.0;
        let mut differences = values.to_vec();
        for order in 1..differences.len() {
            checkpoint();
            for i in (order..differences.len()).rev() {
                differences[i] = field.sub(&differences[i], &differences[i - 1]);
            }
        }
        // Newton's form, times (n-1)! so that one division serves.
        let mut result = Vec::with_capacity(values.len());
        let mut weight = field.one();
        for (node, difference) in differences.iter().enumerate().rev() {
            checkpoint();
            let root = field.small(-(node as i64));
            result.insert(0, field.mul(difference, &weight));
            for i in 1..result.len() {
                let (low, high) = result.split_at_mut(i);
                field.add_product(&mut low[i - 1], &root, &high[0]);
            }
            weight = field.mul(&weight, &field.small(node.max(1) as i64));
        }
        Some(self.scale(&self.from(result), &field.inverse(&weight)?))
    }
}

impl<R: Ring> Ring for Polys<'_, R> {
    type Element = PolyOver<R>;

    fn zero(&self) -> Self::Element {
        Poly::ZERO
    }
    fn integer(&self, n: &BigInt) -> Self::Element {
        self.constant(self.0.integer(n))
    }
    fn small(&self, n: i64) -> Self::Element {
        self.constant(self.0.small(n))
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.combine(a, b, |x, y| self.0.add(x, y))
    }
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.combine(a, b, |x, y| self.0.sub(x, y))
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        if a.is_zero() || b.is_zero() { Poly::ZERO } else { self.from(self.0.convolve(&a.0, &b.0)) }
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }
}

/// Polynomials over a field, modulo a monic one.
#[derive(Clone, Debug)]
pub struct Quotient<F: Field> {
    pub base: F,
    pub modulus: Poly<F::Element>,
}

impl<F: Field> Quotient<F> {
    pub fn reduce(&self, a: &Poly<F::Element>) -> Poly<F::Element> {
        Polys(&self.base).rem_monic(a, &self.modulus)
    }
}

impl<F: Field> Ring for Quotient<F> {
    type Element = Poly<F::Element>;

    fn zero(&self) -> Self::Element {
        Poly::ZERO
    }
    fn integer(&self, n: &BigInt) -> Self::Element {
        Polys(&self.base).integer(n)
    }
    fn small(&self, n: i64) -> Self::Element {
        Polys(&self.base).small(n)
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Polys(&self.base).add(a, b)
    }
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Polys(&self.base).sub(a, b)
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let product = Polys(&self.base).mul(a, b);
        if product.degree() < self.modulus.degree() { product } else { self.reduce(&product) }
    }
    /// It reduces once, at the end.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        self.reduce(&Polys(&self.base).dot(a, b))
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }
}

impl<F: Field> Field for Quotient<F> {
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        Polys(&self.base).inverse_modulo(a, &self.modulus)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::prime::PrimeField;

    #[test]
    fn planted_factors_inverses_and_interpolants_are_recovered() {
        let field = PrimeField::new(1_000_000_007);
        let ring = Polys(&field);
        let mut random = fastrand::Rng::with_seed(2);
        for degree in 0..20 {
            let [a, b, common] = [degree + 1, 7, degree]
                .map(|degree| ring.from((0..=degree).map(|_| field.random(&mut random)).collect()));
            assert_eq!(ring.euclid(&ring.mul(&a, &common), &ring.mul(&b, &common)), ring.monic(&common));
            let inverse = ring.inverse_modulo(&b, &a).unwrap();
            assert_eq!(ring.div_rem(&ring.mul(&b, &inverse), &a).unwrap().1, ring.one());
            let values: Vec<_> = (0..degree + 3).map(|x| ring.evaluate(&a, &field.small(x))).collect();
            assert_eq!(ring.interpolate(&values), Some(a));
        }
    }
}
