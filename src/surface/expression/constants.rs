//! Real algebraic constants: inverses, roots, and cosines of rational multiples of π.

use std::cmp::Ordering;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::polynomial::{Arithmetic, CONSTANT, Polynomial};
use crate::algebra::ball::{Balls, BigBalls};
use crate::algebra::integer::lcm;
use crate::algebra::number::Number;
use crate::algebra::ring::Ring;
use crate::surface::limits::{self, words};

/// Past this, the cosine of π over a number has a degree above the limit.
const MOST_PARTS: usize = 1000;

impl Polynomial {
    /// The element of the tower with these coordinates.
    pub(super) fn constant(coordinates: &[Number]) -> Self {
        let denominator = coordinates.iter().fold(BigInt::one(), |all, c| lcm(&all, c.denominator()));
        let mut constant = Self::rational(BigInt::ZERO, denominator.clone());
        for (index, c) in coordinates.iter().enumerate() {
            let numerator = c.numerator().leading().cloned().unwrap_or_default();
            constant.add_term((CONSTANT, index), numerator * (&denominator / c.denominator()));
        }
        constant
    }
}

/// The prime factors of the index of a root, rising.
pub fn prime_factors(index: &BigInt) -> Result<Vec<usize>, String> {
    let too_high = || limits::exceeded("the index of a root", limits::FIELD_DEGREE) + ": write 1/3 for 0.333";
    let mut rest = index.to_usize().filter(|&index| index <= limits::FIELD_DEGREE).ok_or_else(too_high)?;
    let mut primes = Vec::new();
    while let Some(prime) = (2..=rest).find(|p| rest % p == 0) {
        primes.push(prime);
        rest /= prime;
    }
    Ok(primes)
}

impl Arithmetic {
    fn coordinates(&self, constant: &Polynomial) -> Vec<Number> {
        let mut coordinates = self.tower.zero();
        for ((_, index), c) in &constant.terms {
            coordinates[*index] = Number::fraction(c.clone(), constant.denominator.clone());
        }
        coordinates
    }

    pub fn sign(&mut self, constant: &Polynomial) -> Result<Ordering, String> {
        let (count, length) = (constant.terms.len() as u64, words(constant.bits() + self.tower.bits));
        self.budget.spend(count * count * (3000 + 300 * length * length))?;
        Ok(self.tower.sign(&self.coordinates(constant)))
    }

    pub fn decimal(&self, constant: &Polynomial) -> f64 {
        let balls = BigBalls { bits: 128 + constant.bits() };
        balls.approximate(&self.tower.ball(&self.coordinates(constant), &balls)).re
    }

    pub fn written(&self, constant: &Polynomial) -> String {
        self.tower.written(&self.coordinates(constant))
    }

    pub fn invert_constant(&mut self, constant: &Polynomial) -> Result<Polynomial, String> {
        if let Ok(((_, index), c)) = constant.terms.iter().exactly_one()
            && let [(0, square)] = self.tower.product(*index, *index)
        {
            let terms = [((CONSTANT, *index), &constant.denominator * c.signum())].into();
            return Ok(Polynomial { terms, denominator: c.abs() * square });
        }
        let degree = self.tower.degree() as u64;
        let length = words(degree * (constant.bits() + self.tower.bits));
        self.budget.spend((degree * degree).saturating_mul(2000 + length * (20 * degree + 10 * length)))?;
        Ok(Polynomial::constant(&self.tower.inverse(&self.coordinates(constant)).ok_or("division by zero")?))
    }

    /// `a` over a constant.
    pub fn divide(&mut self, a: &Polynomial, constant: &Polynomial) -> Result<Polynomial, String> {
        let inverse = self.invert_constant(constant)?;
        self.multiply(a, &inverse)
    }

    /// The constant c with a = c·b, if there is one. `b` is not zero.
    pub fn proportion(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Option<Polynomial>, String> {
        let ratio = self.divide(&a.leading(), &b.leading())?;
        let multiple = self.multiply(b, &ratio)?;
        Ok(self.subtract(multiple, a.clone())?.is_zero().then_some(ratio))
    }

    /// The real root of a constant: the positive one if the index is even.
    pub fn root(&mut self, radicand: &Polynomial, index: &BigInt) -> Result<Polynomial, String> {
        let primes = prime_factors(index)?;
        match self.sign(radicand)? {
            Ordering::Equal => Ok(radicand.clone()),
            Ordering::Less if index.is_even() => Err("the square root of a negative number is not real".into()),
            Ordering::Less => Ok(self.root(&radicand.clone().negated(), index)?.negated()),
            Ordering::Greater => {
                primes.into_iter().try_fold(radicand.clone(), |root, prime| self.prime_root(root, prime))
            }
        }
    }

    fn prime_root(&mut self, radicand: Polynomial, prime: usize) -> Result<Polynomial, String> {
        let key = (radicand, prime);
        if let Some(root) = self.roots.get(&key) {
            return Ok(root.clone());
        }
        let root = match (prime == 2).then(|| self.denested(&key.0)).transpose()?.flatten() {
            Some(root) => root,
            None => Polynomial::constant(&self.tower.root(&self.coordinates(&key.0), prime, &mut self.budget)?),
        };
        self.roots.insert(key, root.clone());
        Ok(root)
    }

    /// If x = a + b√c is positive and its norm a² - b²c is the square of a rational n ≥ 0, then √x = (x + n)/√(2a + 2n).
    fn denested(&mut self, x: &Polynomial) -> Result<Option<Polynomial>, String> {
        let Some((((_, 0), a), ((_, index), b))) = x.terms.iter().collect_tuple() else { return Ok(None) };
        let [(0, c)] = self.tower.product(*index, *index) else { return Ok(None) };
        let norm = a * a - b * b * c;
        let root = norm.abs().sqrt();
        if &root * &root != norm {
            return Ok(None);
        }
        let below = self.prime_root(Polynomial::rational(2 * (a + &root), x.denominator.clone()), 2)?;
        let above = self.add(x.clone(), Polynomial::rational(root, x.denominator.clone()))?;
        self.divide(&above, &below).map(Some)
    }

    /// The cosine and the sine of this multiple of π.
    pub fn cosine_and_sine(&mut self, turn: &BigRational) -> Result<[Polynomial; 2], String> {
        Ok([self.cosine(turn)?, self.sine(turn)?])
    }

    pub fn sine(&mut self, turn: &BigRational) -> Result<Polynomial, String> {
        self.cosine(&(BigRational::new(1.into(), 2.into()) - turn))
    }

    /// The cosine of this multiple of π: by halving the angle while its denominator is even, and then by
    /// Chebyshev's recurrence from cos(π/q).
    pub fn cosine(&mut self, turn: &BigRational) -> Result<Polynomial, String> {
        let too_large = || limits::exceeded("the degree of the field of the constants", limits::FIELD_DEGREE);
        let parts = turn.denom().to_usize().filter(|&parts| parts <= MOST_PARTS).ok_or_else(too_large)?;
        let times = turn.numer().mod_floor(&(2 * parts).into()).to_usize().unwrap_or(0);
        let times = times.min(2 * parts - times);
        if parts % 2 == 0 {
            let doubled = self.cosine(&(turn + turn))?;
            let twice_square = self.add(doubled, Polynomial::integer(1))?;
            let square = self.divide(&twice_square, &Polynomial::integer(2))?;
            let size = self.root(&square, &2.into())?;
            return Ok(if 2 * times > parts { size.negated() } else { size });
        }
        let first = self.first_cosine(parts)?;
        let twice = self.add(first.clone(), first.clone())?;
        let (mut this, mut next) = (Polynomial::integer(1), first);
        for _ in 0..times {
            let product = self.multiply(&twice, &next)?;
            let after = self.subtract(product, this)?;
            (this, next) = (next, after);
        }
        Ok(this)
    }

    /// cos(π/parts), for an odd number of parts.
    fn first_cosine(&mut self, parts: usize) -> Result<Polynomial, String> {
        if let Some(cosine) = self.cosines.get(&parts) {
            return Ok(cosine.clone());
        }
        let (above, below) = match parts {
            1 => (Polynomial::integer(-1), 1),
            3 => (Polynomial::integer(1), 2),
            5 => {
                let root = self.prime_root(Polynomial::integer(5), 2)?;
                (self.add(root, Polynomial::integer(1))?, 4)
            }
            _ => (Polynomial::constant(&self.tower.twice_cosine(parts, &mut self.budget)?), 2),
        };
        let cosine = self.divide(&above, &Polynomial::integer(below))?;
        self.cosines.insert(parts, cosine.clone());
        Ok(cosine)
    }
}
