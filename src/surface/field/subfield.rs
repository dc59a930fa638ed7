//! Subfields of a tower as number fields, and the roots and cosines by which the tower grows.

use std::collections::{BTreeMap, BTreeSet};

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::extend::embedded_roots;
use super::relations::{Vector, combination, dependencies, vector};
use super::tower::{Index, Symbol, Tower};
use crate::algebra::ball::BigBalls;
use crate::algebra::embedding::Embeddings;
use crate::algebra::factor::irreducible_factors;
use crate::algebra::integer::{content, lcm, split_square};
use crate::algebra::linear::primitive;
use crate::algebra::number::{Number, NumberField, Radicals};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::{Field, Integers, Ring};
use crate::surface::limits::{self, Budget, words};

/// A subfield of a tower, given by one generator.
#[derive(Clone, Debug)]
pub struct Simple {
    pub field: NumberField,
    /// The numbers of the tower's basis that were asked for.
    pub numbers: BTreeMap<Index, Number>,
    /// The powers of the generator in the tower, up to its degree less one.
    powers: Vec<Vector>,
}

impl Simple {
    pub fn rationals() -> Self {
        let field = NumberField::rationals();
        Self { powers: vec![vec![field.one()]], numbers: BTreeMap::new(), field }
    }

    /// The coordinates in the tower of a number of this field.
    pub fn expand(&self, number: &Number) -> Vector {
        combination(&vector(number), &self.powers, self.powers[0].len())
    }

    fn number(&self, element: &Vector) -> Number {
        let (weights, numbers): (Vec<_>, Vec<_>) =
            Tower::support(element).map(|index| (element[index].clone(), self.numbers[&index].clone())).unzip();
        self.field.dot(&weights, &numbers)
    }
}

fn size(element: &[Number]) -> u64 {
    element.iter().map(Number::bits).max().unwrap_or(0)
}

fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> BigInt {
    numbers.into_iter().fold(BigInt::one(), |all, c| lcm(&all, c.denominator()))
}

fn too_large() -> String {
    limits::exceeded("the degree of the field of the constants", limits::FIELD_DEGREE)
}

impl Tower {
    /// The field that these numbers of the basis generate, with its embedding and its notation.
    ///
    /// Its generator is a sum of them. Each one that the sum so far does not give is added, with the least positive
    /// multiple after which the sum gives it; only finitely many multiples fail.
    pub fn subfield(&self, used: &BTreeSet<Index>, budget: &mut Budget) -> Result<Simple, String> {
        if used.iter().all(|&index| index == 0) {
            let mut simple = Simple::rationals();
            simple.numbers.insert(0, simple.field.one());
            return Ok(simple);
        }
        let rationals = NumberField::rationals();
        let wanted = used.iter().map(|&index| self.term(rationals.one(), index)).collect_vec();
        let mut generator = self.zero();
        let (mut powers, mut relations) = self.relations(&generator, &wanted, budget)?;
        for (place, &index) in used.iter().enumerate() {
            while relations[powers.len() + place].is_none() {
                generator = self.add(&generator, &self.without_square_factor(index));
                (powers, relations) = self.relations(&generator, &wanted, budget)?;
            }
        }
        let degree = relations.iter().take_while(|relation| relation.is_none()).count();
        let lower = relations[degree].iter().flatten().map(|c| rationals.neg(c));
        let minimal = primitive(&rationals, &lower.chain([rationals.one()]).collect_vec());
        let integers = Polys(&Integers);
        let field =
            NumberField::new(integers.from(minimal.iter().map(|c| integers.coefficient(c.numerator(), 0)).collect()));
        let basis = field.powers(&field.generator(), degree - 1);
        let numbers = relations[powers.len()..].iter().flatten().map(|weights| field.dot(&weights[..degree], &basis));
        let numbers = used.iter().copied().zip(numbers).collect();
        powers.truncate(degree);
        // Among the conjugates of a sum of square roots of integers, that with every sign positive is the largest.
        let field = match self.has_square_roots_only() {
            true => field,
            false => Embeddings::of(&field).locate(|bits| self.ball(&generator, &BigBalls { bits })).as_field(),
        };
        let (words, in_words) = self.in_words(&powers);
        Ok(Simple { field: field.with_radicals(Radicals { words, powers: in_words }), numbers, powers })
    }

    pub fn whole(&self, budget: &mut Budget) -> Result<Simple, String> {
        self.subfield(&(0..self.degree()).collect(), budget)
    }

    /// A number of the basis, or √m if it is s·√m.
    fn without_square_factor(&self, index: Index) -> Vector {
        let factor =
            if let [(0, square)] = self.product(index, index) { split_square(square).0 } else { BigInt::one() };
        self.term(Number::fraction(BigInt::one(), factor), index)
    }

    /// Powers of `generator` of which the last depends on the others, and the [`dependencies`] of these and `wanted`.
    fn relations(
        &self,
        generator: &Vector,
        wanted: &[Vector],
        budget: &mut Budget,
    ) -> Result<(Vec<Vector>, Vec<Option<Vector>>), String> {
        let mut span: BTreeSet<Index> = [0].into();
        for _ in 0..self.degree() {
            let products = iproduct!(Self::support(generator), &span).flat_map(|(a, &b)| self.product(a, b));
            span.extend(products.map(|(index, _)| *index).collect_vec());
        }
        let degree = span.len() as u64;
        let length = words(degree * degree * self.bits / 8);
        budget.spend((degree * degree * 2).saturating_mul(length * (length + 1000)))?;
        let powers = self.powers(generator, span.len());
        let relations = dependencies(&[&powers, wanted].concat());
        Ok((powers, relations))
    }

    /// The positive root of a positive element, for a prime index. It is adjoined unless the field holds it.
    pub fn root(&mut self, radicand: &Vector, prime: usize, budget: &mut Budget) -> Result<Vector, String> {
        let length = words(size(radicand) + prime as u64 * self.bits);
        let cost = prime as u64 * self.density * (2000 + 1500 * length + 20 * length * length);
        budget.spend(cost.saturating_mul(self.degree() as u64))?;
        if let Some(root) = (0..self.degree()).find_map(|index| self.root_along(index, radicand, prime)) {
            return Ok(root);
        }
        // The root is a rational multiple of that of an element with integer coordinates.
        let (rationals, denominator) = (NumberField::rationals(), common_denominator(radicand));
        let mut integral = self.scaled(radicand, &rationals.integer(&denominator.pow(prime as u32)));
        let common = content(integral.iter().flat_map(|c| c.numerator().coefficients()));
        let factor = if prime == 2 { split_square(&common).0 } else { BigInt::one() };
        integral = self.scaled(&integral, &Number::fraction(BigInt::one(), factor.pow(2)));
        let mut coefficients = vec![self.zero(); prime + 1];
        (coefficients[0], coefficients[prime]) = (self.neg(&integral), self.one());
        let f = Polys(&*self).from(coefficients);
        let root = if prime == 2 && Self::support(&integral).eq([0]) {
            self.square_root_of_integer(common / factor.pow(2), &f, budget)?
        } else {
            let symbol = Symbol::Root(self.written(&integral), prime);
            self.largest_root(&f, |_| symbol, budget)?
        };
        Ok(self.scaled(&root, &Number::fraction(factor, denominator)))
    }

    /// The root, if it is a rational multiple of this number of the basis.
    fn root_along(&self, index: Index, radicand: &Vector, prime: usize) -> Option<Vector> {
        let rationals = NumberField::rationals();
        let power = self.pow(&self.term(rationals.one(), index), prime as u64);
        let first = Self::support(&power).next()?;
        let ratio = rationals.mul(&radicand[first], &rationals.inverse(&power[first])?);
        let exact = |n: &BigInt| Some(n.abs().nth_root(prime as u32)).filter(|root| root.pow(prime as u32) == *n);
        let root = Number::fraction(exact(ratio.numerator().leading()?)?, exact(ratio.denominator())?);
        (self.scaled(&power, &ratio) == *radicand).then(|| self.term(root, index))
    }

    /// √n, a root of `f` that is no multiple of a number of the basis. By Kummer theory, a field of square
    /// roots of integers then lacks it.
    fn square_root_of_integer(&mut self, n: BigInt, f: &Poly<Vector>, budget: &mut Budget) -> Result<Vector, String> {
        if !self.has_square_roots_only() {
            return self.largest_root(f, |_| Symbol::SquareRoot(n), budget);
        }
        if 2 * self.degree() > limits::FIELD_DEGREE {
            return Err(too_large());
        }
        let field = NumberField::new(Polys(&Integers).from(vec![-&n, BigInt::ZERO, BigInt::one()]));
        let (one, root) = (field.one(), field.generator());
        let index = self.adjoin(Symbol::SquareRoot(n), f, (field, root));
        Ok(self.term(one, index))
    }

    /// 2·cos(π/parts), for an odd number of parts above 1.
    ///
    /// With P(0) = 1, P(1) = x - 1 and P(m+1) = x·P(m) - P(m-1), the roots of P(m) are the 2·cos(kπ/(2m+1)) for odd
    /// k. Those with k prime to 2m+1 make up its largest factor, and k = 1 gives the largest root.
    pub fn twice_cosine(&mut self, parts: usize, budget: &mut Budget) -> Result<Vector, String> {
        if (1..parts).filter(|k| k.gcd(&parts) == 1).nth(2 * limits::FIELD_DEGREE).is_some() {
            return Err(too_large());
        }
        let ring = Polys(&Integers);
        let next = |(before, last), _| (Poly::clone(&last), ring.sub(&ring.mul(&ring.variable(), &last), &before));
        let (_, all) = (1..parts / 2).fold((ring.one(), ring.of(&[-1, 1])), next);
        let minimal = irreducible_factors(&all).into_iter().max_by_key(Poly::degree).unwrap_or(all);
        self.largest_root(&minimal.over(&*self), |multiple| Symbol::Cosine(2 * multiple, parts), budget)
    }

    /// The largest real root of `f`, which is x^p - a for a prime p, or has factors of one degree.
    ///
    /// If the field lacks it, the multiple of it whose minimal polynomial has integer coordinates is adjoined.
    fn largest_root(
        &mut self,
        f: &Poly<Vector>,
        symbol: impl FnOnce(BigInt) -> Symbol,
        budget: &mut Budget,
    ) -> Result<Vector, String> {
        let degree = (self.degree() * f.degree()) as u64;
        if degree > 2 * limits::FIELD_DEGREE as u64 {
            return Err(too_large());
        }
        let bits = f.coefficients().iter().map(|c| size(c)).max().unwrap_or(0) + self.bits;
        let length = words(degree * bits);
        budget.spend((degree.pow(3) * 100).saturating_mul(length * (length + 4)))?;
        let whole = self.whole(budget)?;
        let roots = embedded_roots(&whole.field, &f.map(&whole.field, |c| whole.number(c)), limits::FIELD_DEGREE);
        let positive = roots.into_iter().filter(|(root, above)| above.is_real() && above.sign(&root.root).is_gt());
        let valued = positive.map(|(root, above)| (above.approximate(&root.root).re, root));
        let (_, root) = valued.max_by(|a, b| a.0.total_cmp(&b.0)).ok_or_else(too_large)?;
        let (field, relative) = (&root.field, root.field.degree() / self.degree());
        let powers = field.powers(&root.root, relative);
        let basis = whole.numbers.values().map(|number| root.embed(number)).collect_vec();
        let products = iproduct!(&powers[..relative], &basis).map(|(power, number)| field.mul(power, number));
        let vectors = products.chain([powers[relative].clone()]).map(|number| vector(&number)).collect_vec();
        let last_power = dependencies(&vectors).pop().flatten().ok_or_else(too_large)?;
        if relative == 1 {
            return Ok(last_power);
        }
        let multiple = common_denominator(&last_power);
        let coefficient = |(power, c)| self.scaled(c, &field.integer(&-multiple.pow((relative - power) as u32)));
        let lower = last_power.chunks(self.degree()).enumerate().map(coefficient);
        let minimal = Polys(&*self).from(lower.chain([self.one()]).collect());
        let value = (field.clone(), field.mul(&root.root, &field.integer(&multiple)));
        let index = self.adjoin(symbol(multiple.clone()), &minimal, value);
        Ok(self.term(Number::fraction(BigInt::one(), multiple), index))
    }
}
