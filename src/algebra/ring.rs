//! Rings as values that carry their own context (a modulus, a precision), so that one algorithm
//! serves integers, residues, number fields and balls.

use num_bigint::BigInt;
use num_traits::Zero;

use super::cancel::checkpoint;
use super::products::SumOfProducts;

/// A commutative ring with 1.
pub trait Ring {
    type Element: Clone;

    fn zero(&self) -> Self::Element;
    fn integer(&self, n: &BigInt) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// True only if `a` is certainly zero. A ball that merely contains zero is not.
    fn is_zero(&self, a: &Self::Element) -> bool;

    fn integers(&self, numbers: &[BigInt]) -> Vec<Self::Element> {
        numbers.iter().map(|n| self.integer(n)).collect()
    }

    fn small(&self, n: i64) -> Self::Element {
        self.integer(&n.into())
    }

    fn one(&self) -> Self::Element {
        self.small(1)
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.sub(&self.zero(), a)
    }

    /// a·b + c.
    fn mul_add(&self, a: &Self::Element, b: &Self::Element, c: &Self::Element) -> Self::Element {
        self.add(&self.mul(a, b), c)
    }

    /// `sum += a·b`.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        if !self.is_zero(a) && !self.is_zero(b) {
            *sum = self.add(sum, &self.mul(a, b));
        }
    }

    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let mut sum = self.zero();
        for (x, y) in a.iter().zip(b) {
            self.add_product(&mut sum, x, y);
        }
        sum
    }

    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        let Some(top) = exponent.checked_ilog2() else {
            return self.one();
        };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// 1, a, …, a^last.
    fn powers(&self, a: &Self::Element, last: usize) -> Vec<Self::Element> {
        let mut powers = Vec::with_capacity(last + 1);
        powers.push(self.one());
        for i in 0..last {
            powers.push(self.mul(&powers[i], a));
        }
        powers
    }

    /// qᵈ, p·qᵈ⁻¹, …, pᵈ: the powers of p/q, over their common denominator.
    fn homogeneous_powers(&self, [q, p]: [&Self::Element; 2], degree: usize) -> Vec<Self::Element> {
        self.powers(p, degree).iter().zip(self.powers(q, degree).iter().rev()).map(|(p, q)| self.mul(p, q)).collect()
    }

    /// The coefficients of the product of two polynomials, neither of them empty.
    fn convolve(&self, a: &[Self::Element], b: &[Self::Element]) -> Vec<Self::Element> {
        let mut product = vec![self.zero(); a.len() + b.len() - 1];
        for (i, x) in a.iter().enumerate() {
            checkpoint();
            for (sum, y) in product[i..].iter_mut().zip(b) {
                self.add_product(sum, x, y);
            }
        }
        product
    }
}

/// A ring in which division works nearly always: a field, a product of fields, or balls.
pub trait Field: Ring {
    /// `None` unless `a` is certainly invertible.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// The inverses of several elements, for the price of one and three products each.
    fn inverses(&self, elements: &[Self::Element]) -> Option<Vec<Self::Element>> {
        let mut products = vec![self.one()];
        for (index, element) in elements.iter().enumerate() {
            products.push(self.mul(&products[index], element));
        }
        let mut inverse = self.inverse(&products.pop()?)?;
        for (product, element) in products.iter_mut().zip(elements).rev() {
            (*product, inverse) = (self.mul(product, &inverse), self.mul(&inverse, element));
        }
        Some(products)
    }

    /// How good a pivot `a` is, the larger the better; `None` if it may be zero.
    fn pivot_quality(&self, a: &Self::Element) -> Option<f64> {
        (!self.is_zero(a)).then_some(0.0)
    }
}

/// The ring of integers.
#[derive(Clone, Copy, Debug)]
pub struct Integers;

impl Ring for Integers {
    type Element = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }
    fn integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }
    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }
    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }
    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }
    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }
    fn add_product(&self, sum: &mut BigInt, a: &BigInt, b: &BigInt) {
        if !a.is_zero() && !b.is_zero() {
            *sum += a * b;
        }
    }
    fn dot(&self, a: &[BigInt], b: &[BigInt]) -> BigInt {
        let mut sum = SumOfProducts::new();
        a.iter().zip(b).for_each(|(x, y)| sum.add(x, y, 0));
        sum.total().value()
    }
    fn convolve(&self, a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
        super::convolution::convolve(a, b)
    }
}
