//! Roots of a polynomial over a number field, one field for each irreducible factor (Trager).

use num_bigint::BigInt;
use num_traits::One;

use super::factor::irreducible_factors;
use super::gcd;
use super::integer::split_square;
use super::lift::lift;
use super::linear::{exact_kernel, primitive};
use super::number::{Number, NumberField};
use super::poly::{IntPoly, Poly, Polys};
use super::prime::{PrimeField, Residue, large_primes};
use super::resultant::resultant;
use super::ring::{Field, Integers, Ring};

/// A field that is generated over a base field by one root.
#[derive(Clone, Debug)]
pub struct Extension {
    pub field: NumberField,
    /// The generator of the base field, in `field`.
    pub base_generator: Number,
    pub root: Number,
}

impl Extension {
    /// A root that lies in the base field.
    pub fn within(base: &NumberField, root: Number) -> Self {
        Self { field: base.clone(), base_generator: base.generator(), root }
    }

    /// An element of the base field, in this one.
    pub fn embed(&self, number: &Number) -> Number {
        self.field.substitute(number, &self.base_generator)
    }

    /// The value at the root of a polynomial over the base field.
    pub fn value(&self, f: &Poly<Number>) -> Number {
        Polys(&self.field).evaluate(&f.map(&self.field, |c| self.embed(c)), &self.root)
    }

    /// The polynomial of least degree over the base field that has this value at the root.
    pub fn polynomial_of(&self, base: &NumberField, number: &Number) -> Poly<Number> {
        let (field, ring) = (&self.field, Polys(base));
        if field.degree() == base.degree() || number.is_rational() {
            return ring.constant(number.clone());
        }
        let of_root = field.powers(&self.root, field.degree() / base.degree() - 1);
        let of_base = field.powers(&self.base_generator, base.degree() - 1);
        // These products are a basis over Q, so there is one relation between them and the number.
        let products = itertools::iproduct!(&of_root, &of_base).map(|(a, b)| field.mul(a, b));
        let columns: Vec<_> = products.chain([field.neg(number)]).collect();
        let row = |i| columns.iter().map(|column| column.coordinate(i)).collect();
        let rows: Vec<_> = (0..field.degree()).map(row).collect();
        let mut relation = exact_kernel(&NumberField::rationals(), columns.len(), &rows).concat();
        let scale = relation.pop().and_then(|last| base.inverse(&last)).unwrap_or_else(|| base.zero());
        let powers = base.powers(&base.generator(), base.degree() - 1);
        ring.scale(&ring.from(relation.chunks(base.degree()).map(|c| base.dot(c, &powers)).collect()), &scale)
    }

    /// The monic polynomial of the root over the base field.
    pub fn minimal_polynomial(&self, base: &NumberField) -> Poly<Number> {
        let (ring, degree) = (Polys(base), (self.field.degree() / base.degree()) as u64);
        ring.sub(&ring.pow(&ring.variable(), degree), &self.polynomial_of(base, &self.field.pow(&self.root, degree)))
    }
}

/// One root of each irreducible factor of `f`, which is not zero.
pub fn roots(base: &NumberField, f: &Poly<Number>) -> Vec<Extension> {
    let f = if base.degree() == 1 { f.clone() } else { gcd::squarefree(base, f) };
    match f.degree() {
        0 => Vec::new(),
        1 => linear_root(base, &f).map(|root| Extension::within(base, root)).into_iter().collect(),
        _ if base.degree() == 1 => {
            let integral = primitive(base, f.coefficients());
            let f = Polys(&Integers)
                .from(integral.iter().map(|c| Polys(&Integers).coefficient(c.numerator(), 0)).collect());
            irreducible_factors(&f).into_iter().map(adjoin).collect()
        }
        _ => Polys(base).monic(&f).map(|monic| trager(base, &monic)).unwrap_or_default(),
    }
}

/// The field of a root of an irreducible polynomial over Q. A quadratic one is written as Q(√n).
pub fn adjoin(f: IntPoly) -> Extension {
    let integers = Polys(&Integers);
    let (field, root) = match f.coefficients() {
        [b, a] => (NumberField::rationals(), Number::fraction(-b, a.clone())),
        [c, b, a] => {
            let (factor, radicand) = split_square(&(b * b - 4 * a * c));
            let field = NumberField::new(integers.from(vec![-radicand, BigInt::ZERO, BigInt::one()]));
            (field, Number::new(integers.from(vec![-b, factor]), 2 * a))
        }
        _ => {
            let field = NumberField::new(f);
            let root = field.generator();
            (field, root)
        }
    };
    Extension { base_generator: field.zero(), field, root }
}

fn linear_root(field: &NumberField, f: &Poly<Number>) -> Option<Number> {
    let [constant, leading] = f.coefficients() else { return None };
    Some(field.neg(&field.mul(constant, &field.inverse(leading)?)))
}

/// The polynomial whose roots are all the y + shift·a with f(y) = 0, if they are distinct.
fn norm_modulo(base: &NumberField, f: &Poly<Number>, shift: i64, prime: PrimeField) -> Option<Poly<Residue>> {
    let reduction = base.reduction(prime)?;
    let f = f.try_map(&reduction, |c| c.reduce(&reduction))?;
    let ring = Polys(&prime);
    let value = |t| {
        let element = Polys(&reduction).evaluate(&f, &ring.of(&[t as i64, -shift]));
        resultant(&prime, [reduction.modulus.clone(), element], [base.degree(); 2])
    };
    let norm = ring.interpolate(&(0..=base.degree() * f.degree()).map(value).collect::<Option<Vec<_>>>()?)?;
    (ring.euclid(&norm, &ring.derivative(&norm))?.degree() == 0).then_some(norm)
}

/// Each root is checked exactly, and their degrees add up to that of the monic `f`.
fn trager(base: &NumberField, f: &Poly<Number>) -> Vec<Extension> {
    let separating = (0..).zip(large_primes()).find(|&(shift, prime)| norm_modulo(base, f, shift, prime).is_some());
    let shift = separating.map_or(0, |(shift, _)| shift);
    let image = |prime| Some(((), norm_modulo(base, f, shift, prime)?.into_coefficients()));
    lift(image, |(), guess| {
        let factors = irreducible_factors(&Polys(&Integers).from(guess.numerators));
        let found: Vec<_> = factors.into_iter().map(|factor| root_of(base, f, shift, factor)).collect::<Option<_>>()?;
        (found.iter().map(|root| root.field.degree()).sum::<usize>() == base.degree() * f.degree()).then_some(found)
    })
}

/// The root y of `f` for which y + shift·a is a root of `factor`.
fn root_of(base: &NumberField, f: &Poly<Number>, shift: i64, factor: IntPoly) -> Option<Extension> {
    if factor.degree() == base.degree() {
        let moved = Polys(base).from(vec![base.mul(&base.small(shift), &base.generator()), base.one()]);
        let common = gcd::univariate(base, &[f.clone(), Polys(base).compose(&factor.over(base), &moved)]);
        return Some(Extension::within(base, linear_root(base, &common)?));
    }
    let field = NumberField::new(factor);
    let ring = Polys(&field);
    // Both y and the coefficients of f are polynomials in the unknown a.
    let y = ring.from(vec![field.generator(), field.small(-shift)]);
    let in_a = |c: &Number| c.numerator().map(&field, |n| Number::fraction(n.clone(), c.denominator().clone()));
    let condition = Polys(&ring).evaluate(&f.map(&ring, in_a), &y);
    let base_generator = linear_root(&field, &gcd::univariate(&field, &[base.polynomial().over(&field), condition]))?;
    Some(Extension { root: ring.evaluate(&y, &base_generator), base_generator, field })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::tests::random_number;
    use crate::algebra::planted::in_each_field;

    #[test]
    fn planted_roots_are_recovered_in_the_least_fields() {
        in_each_field(9, |base, random| {
            let ring = Polys(base);
            let planted = random_number(base, random);
            let linear = ring.with_roots(&[planted.clone(), planted.clone()]);
            let f = ring.mul(&ring.mul(&linear, &ring.of(&[3, 0, 1])), &ring.of(&[-11, 0, 0, 1]));
            let found = roots(base, &f);
            let degrees: Vec<_> = found.iter().map(|root| root.field.degree() / base.degree()).collect();
            assert_eq!((degrees, &found[0].root), (vec![1, 2, 3], &planted));
            for extension in found {
                let field = &extension.field;
                let value = Polys(field).evaluate(&f.map(field, |c| extension.embed(c)), &extension.root);
                assert_eq!(value, field.zero());
            }
        });
    }
}
