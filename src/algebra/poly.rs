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
        Polys(ring).from(ring.integers(&self.0))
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
        descending.fold(top, |value, c| self.0.mul_add(&value, at, c))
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
        divide: impl FnMut(&R::Element) -> Option<R::Element>,
    ) -> Option<(PolyOver<R>, PolyOver<R>)> {
        let mut rest = a.0.clone();
        self.divide_in_place(&mut rest, b, divide)?;
        let quotient = rest.drain(b.degree().min(rest.len())..).rev().collect();
        Some((self.from(quotient), self.from(rest)))
    }

    /// The remainder of [`Polys::div_rem_with`], which takes the place of `a`.
    pub fn rem_with(
        &self,
        Poly(mut a): PolyOver<R>,
        b: &PolyOver<R>,
        divide: impl FnMut(&R::Element) -> Option<R::Element>,
    ) -> Option<PolyOver<R>> {
        self.divide_in_place(&mut a, b, divide)?;
        a.truncate(b.degree());
        Some(self.from(a))
    }

    /// Leaves the coefficients of the remainder, and behind them those of the quotient from its highest down.
    fn divide_in_place(
        &self,
        a: &mut [R::Element],
        b: &PolyOver<R>,
        mut divide: impl FnMut(&R::Element) -> Option<R::Element>,
    ) -> Option<()> {
        let (_, lower) = b.0.split_last()?;
        let Some(top) = a.len().checked_sub(b.0.len()) else { return Some(()) };
        let (rest, quotient) = a.split_at_mut(lower.len());
        quotient.reverse();
        // One dot product for each coefficient lets the ring reduce once.
        for index in 0..=top {
            checkpoint();
            let length = index.min(lower.len());
            let taken = self.0.dot(&quotient[index - length..index], &lower[lower.len() - length..]);
            quotient[index] = divide(&self.0.sub(&quotient[index], &taken))?;
        }
        for (power, c) in rest.iter_mut().enumerate() {
            checkpoint();
            let length = power.min(top) + 1;
            *c = self.0.sub(c, &self.0.dot(&quotient[top + 1 - length..], &lower[power + 1 - length..=power]));
        }
        Some(())
    }

    /// The remainder by a monic polynomial.
    pub fn rem_monic(&self, a: &PolyOver<R>, monic: &PolyOver<R>) -> PolyOver<R> {
        self.rem_with(a.clone(), monic, |c| Some(c.clone())).unwrap_or_else(|| a.clone())
    }

    /// The sum or the difference.
    fn combine(
        &self,
        a: &PolyOver<R>,
        b: &PolyOver<R>,
        operation: impl Fn(&R::Element, &R::Element) -> R::Element,
    ) -> PolyOver<R> {
        let (zero, shared) = (self.0.zero(), a.0.len().min(b.0.len()));
        let mut result = Vec::with_capacity(a.0.len().max(b.0.len()));
        result.extend(a.0.iter().zip(&b.0).map(|(x, y)| operation(x, y)));
        result.extend_from_slice(&a.0[shared..]);
        result.extend(b.0[shared..].iter().map(|y| operation(&zero, y)));
        self.from(result)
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
        if b.is_zero() {
            return if a.is_zero() { Some(Poly::ZERO) } else { self.monic(a) };
        }
        let (mut a, mut b) = (a.clone(), b.clone());
        loop {
            let inverse = self.0.inverse(b.leading()?)?;
            let rest = self.rem_with(a, &b, |c| Some(self.0.mul(c, &inverse)))?;
            if rest.is_zero() {
                return Some(self.scale(&b, &inverse));
            }
            (a, b) = (b, rest);
        }
    }

    /// The inverse of `a` modulo `modulus`.
    pub fn inverse_modulo(&self, a: &PolyOver<F>, modulus: &PolyOver<F>) -> Option<PolyOver<F>> {
        let reduced = if a.degree() < modulus.degree() { a.clone() } else { self.div_rem(a, modulus)?.1 };
        let (mut r, mut next_r) = (modulus.clone(), reduced);
        let (mut t, mut next_t) = (self.zero(), self.one());
        while next_r.degree() > 0 {
            let (mut rest, inverse) = (r.0, self.0.inverse(next_r.leading()?)?);
            self.divide_in_place(&mut rest, &next_r, |c| Some(self.0.mul(c, &inverse)))?;
            let negated_quotient = rest.drain(next_r.degree().min(rest.len())..).rev().map(|c| self.0.neg(&c));
            self.add_product(&mut t, &self.from(negated_quotient.collect()), &next_t);
            (r, next_r, t, next_t) = (next_r, self.from(rest), next_t, t);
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
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        let mut product = self.mul(a, b);
        if product.0.len() > sum.0.len() {
            std::mem::swap(sum, &mut product);
        }
        sum.0.iter_mut().zip(&product.0).for_each(|(own, other)| *own = self.0.add(own, other));
        *sum = self.from(std::mem::take(&mut sum.0));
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
        self.reduced(a.clone())
    }

    fn reduced(&self, a: Poly<F::Element>) -> Poly<F::Element> {
        Polys(&self.base).rem_with(a, &self.modulus, |c| Some(c.clone())).unwrap_or(Poly::ZERO)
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
        self.reduced(Polys(&self.base).mul(a, b))
    }
    /// It reduces once, at the end.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        self.reduced(Polys(&self.base).dot(a, b))
    }
    /// Each coefficient is reduced once.
    fn convolve(&self, a: &[Self::Element], b: &[Self::Element]) -> Vec<Self::Element> {
        Polys(&self.base).convolve(a, b).into_iter().map(|c| self.reduced(c)).collect()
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
