//! Common divisors of polynomials in more than two variables, by Euclid's algorithm on primitive parts.
//! It serves the small denominators of an equation, under the budget.

use super::polynomial::{Arithmetic, Polynomial, SLOTS};

impl Arithmetic {
    /// The polynomials divided by their gcd.
    pub(super) fn cofactors_by_euclid(&mut self, polynomials: Vec<Polynomial>) -> Result<Vec<Polynomial>, String> {
        let common = self.gcd_of_all(polynomials.clone())?;
        polynomials.into_iter().map(|f| self.exact_quotient(f, &common)).collect()
    }

    /// The gcd, with the leading coefficient 1.
    fn gcd_of_all(&mut self, mut polynomials: Vec<Polynomial>) -> Result<Polynomial, String> {
        polynomials.retain(|f| !f.is_zero());
        polynomials.sort_by_key(|f| std::cmp::Reverse(f.terms.len()));
        let first = polynomials.pop().unwrap_or_else(|| Polynomial::integer(1));
        let common = polynomials.into_iter().rev().try_fold(first, |common, f| self.gcd(common, f))?;
        self.divide(&common, &common.leading())
    }

    /// A gcd of two polynomials that are not zero. By Gauss's lemma it is that of their contents in one variable,
    /// times that of their primitive parts.
    pub(super) fn gcd(&mut self, a: Polynomial, b: Polynomial) -> Result<Polynomial, String> {
        let degrees = |slot: usize| [&a, &b].map(|f| f.degree_in(slot));
        let used = (0..SLOTS).filter(|&slot| degrees(slot) != [0, 0]);
        let cheapest = used.min_by_key(|&slot| degrees(slot).into_iter().min());
        let Some(slot) = cheapest.filter(|_| !a.is_constant() && !b.is_constant()) else {
            return Ok(Polynomial::integer(1));
        };
        let ([of_a, mut a], [of_b, mut b]) = (self.content_and_rest(a, slot)?, self.content_and_rest(b, slot)?);
        while b.degree_in(slot) > 0 {
            let rest = self.pseudo_remainder(a, &b, slot)?;
            if rest.is_zero() {
                break;
            }
            let [_, rest] = self.content_and_rest(rest, slot)?;
            (a, b) = (b, rest);
        }
        let content = self.gcd(of_a, of_b)?;
        self.multiply(&content, &b)
    }

    fn content_and_rest(&mut self, f: Polynomial, slot: usize) -> Result<[Polynomial; 2], String> {
        self.budget.spend(100 * f.terms.len() as u64 * (u64::from(f.degree_in(slot)) + 1))?;
        let content = self.gcd_of_all((0..=f.degree_in(slot)).map(|power| f.in_front_of(slot, power)).collect())?;
        let rest = self.exact_quotient(f, &content)?;
        Ok([content, self.divide(&rest, &rest.leading())?])
    }

    /// The remainder in one variable, of `a` times a power of the leading coefficient of `b`.
    fn pseudo_remainder(&mut self, mut a: Polynomial, b: &Polynomial, slot: usize) -> Result<Polynomial, String> {
        let degree = b.degree_in(slot);
        let leading = b.in_front_of(slot, degree);
        while let Some(excess) = a.degree_in(slot).checked_sub(degree) {
            let top = a.with_monomials(|mut exponents| {
                (std::mem::replace(&mut exponents[slot], excess) == degree + excess).then_some(exponents)
            });
            let (scaled, multiple) = (self.multiply(&a, &leading)?, self.multiply(b, &top)?);
            a = self.subtract(scaled, multiple)?;
        }
        Ok(a)
    }

    /// `a` over a divisor of it.
    pub(super) fn exact_quotient(&mut self, mut a: Polynomial, divisor: &Polynomial) -> Result<Polynomial, String> {
        let inverse = self.invert_constant(&divisor.leading())?;
        let Some(lowered) = divisor.monomials().next_back().filter(|_| !divisor.is_constant()) else {
            return self.multiply(&a, &inverse);
        };
        let mut quotient = Polynomial::integer(0);
        while !a.is_zero() {
            let top = a.monomials().next_back().unwrap_or(lowered);
            let monomial = std::array::from_fn(|slot| top[slot].saturating_sub(lowered[slot]));
            let term = self.multiply(&a.leading(), &inverse)?.with_monomials(|_| Some(monomial));
            let multiple = self.multiply(&term, divisor)?;
            a = self.subtract(a, multiple)?;
            quotient = self.add(quotient, term)?;
        }
        Ok(quotient)
    }
}
