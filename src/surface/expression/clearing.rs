//! Clearing an equation of its roots and denominators.

use num_bigint::BigInt;

use super::constants::prime_factors;
use super::fraction::Fraction;
use super::polynomial::{Arithmetic, FIRST_ROOT, Polynomial};
use crate::surface::limits;

/// The roots of formulas in an equation. Each is a further variable s with sᵖ = radicand, for a prime p and a
/// radicand in the coordinates and the earlier roots.
#[derive(Debug, Default)]
pub struct Roots(Vec<(Polynomial, usize)>);

impl Roots {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A root of a formula, in these variables.
    pub fn root(
        &mut self,
        mut value: Fraction,
        index: &BigInt,
        arithmetic: &mut Arithmetic,
    ) -> Result<Fraction, String> {
        for prime in prime_factors(index)? {
            let [above, below] = value.parts();
            let scale = arithmetic.power(below.clone(), prime as u64 - 1)?;
            let radicand = arithmetic.multiply(&above, &scale)?;
            let root = self.variable(radicand, prime, arithmetic)?;
            value = arithmetic.quotient(root.into(), below.into())?;
        }
        Ok(value)
    }

    /// A multiple of an earlier root where that will do, as dependent roots would add false components.
    fn variable(
        &mut self,
        radicand: Polynomial,
        prime: usize,
        arithmetic: &mut Arithmetic,
    ) -> Result<Polynomial, String> {
        let radicand = self.reduced(radicand, arithmetic)?;
        if radicand.is_constant() {
            return arithmetic.root(&radicand, &prime.into());
        }
        for (slot, (earlier, _)) in (FIRST_ROOT..).zip(&self.0).filter(|(_, (_, index))| *index == prime) {
            if let Some(ratio) = arithmetic.proportion(&radicand, earlier)? {
                let factor = arithmetic.root(&ratio, &prime.into())?;
                return arithmetic.multiply(&factor, &Polynomial::variable(slot));
            }
        }
        if self.0.len() == limits::CLEARED_ROOTS {
            return Err(limits::exceeded("the number of roots of formulas", limits::CLEARED_ROOTS));
        }
        self.0.push((radicand, prime));
        Ok(Polynomial::variable(FIRST_ROOT + self.0.len() - 1))
    }

    /// `f` with each sᵖ replaced by its radicand.
    fn reduced(&self, mut f: Polynomial, arithmetic: &mut Arithmetic) -> Result<Polynomial, String> {
        for (place, (radicand, prime)) in self.0.iter().enumerate().rev() {
            let (slot, prime) = (FIRST_ROOT + place, *prime as u8);
            while f.degree_in(slot) >= prime {
                let high = f.with_monomials(|mut exponents| {
                    exponents[slot] = exponents[slot].checked_sub(prime)?;
                    Some(exponents)
                });
                let lowered = arithmetic.multiply(&high, radicand)?;
                f = arithmetic
                    .add(f.with_monomials(|exponents| (exponents[slot] < prime).then_some(exponents)), lowered)?;
            }
        }
        Ok(f)
    }

    /// The product of `f` over all values of the roots that it holds: a polynomial in the coordinates.
    ///
    /// The sum of fᵏ over the p values of one root is p times its part without that root. Newton's identities
    /// turn these power sums into the product.
    fn norm(&self, f: Polynomial, arithmetic: &mut Arithmetic) -> Result<Polynomial, String> {
        let mut f = self.reduced(f, arithmetic)?;
        for (place, &(_, prime)) in self.0.iter().enumerate().rev() {
            let slot = FIRST_ROOT + place;
            if f.degree_in(slot) == 0 {
                continue;
            }
            let (mut power, mut sums, mut symmetric) =
                (Polynomial::integer(1), Vec::new(), vec![Polynomial::integer(1)]);
            for k in 1..=prime {
                power = self.reduced(arithmetic.multiply(&power, &f)?, arithmetic)?;
                let signed = Polynomial::integer(if k % 2 == 1 { prime as i64 } else { -(prime as i64) });
                sums.push(arithmetic.multiply(&power.in_front_of(slot, 0), &signed)?);
                let mut total = Polynomial::integer(0);
                for (sum, earlier) in sums.iter().zip(symmetric.iter().rev()) {
                    let term = arithmetic.multiply(sum, earlier)?;
                    total = arithmetic.add(total, term)?;
                }
                let next = arithmetic.divide(&total, &Polynomial::integer(k as i64))?;
                symmetric.push(self.reduced(next, arithmetic)?);
            }
            f = symmetric.swap_remove(prime);
        }
        Ok(f)
    }

    /// A polynomial that vanishes where `value` does for some choice of the roots, without the factors on
    /// which the denominator vanishes.
    pub fn cleared(&self, value: Fraction, arithmetic: &mut Arithmetic) -> Result<Polynomial, String> {
        let [above, below] = value.parts();
        let (mut above, mut common) = (self.norm(above, arithmetic)?, self.norm(below, arithmetic)?);
        if common.is_zero() {
            return Err("division by zero".into());
        }
        while !self.is_empty() && !above.is_zero() && !common.is_constant() {
            common = arithmetic.gcd(above.clone(), common)?;
            above = arithmetic.exact_quotient(above, &common)?;
        }
        Ok(above)
    }
}
