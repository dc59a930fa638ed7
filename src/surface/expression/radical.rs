//! Roots of a linear or a quadratic function of one variable, which a new parameter makes rational.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::fraction::Fraction;
use super::polynomial::{Arithmetic, CONSTANT, Polynomial};

pub const NO_SUBSTITUTION: &str = "this root is not rational in any new parameter that ratsurf knows: under a root may \
    stand a linear or a quadratic function of one variable. If you know the surface's equation, give that instead";

/// A radicand as a constant times a power of `base`, which is linear or quadratic in one variable.
#[derive(Clone, Debug)]
pub struct Radicand {
    pub variable: usize,
    pub base: Polynomial,
    pub power: i64,
}

/// A variable and the root of a base, in the new parameter.
#[derive(Clone, Debug)]
pub struct Rationalized {
    pub base: Polynomial,
    pub index: BigInt,
    pub variable: Fraction,
    pub root: Fraction,
}

impl Arithmetic {
    /// The base is positive where an even root of the radicand is real.
    pub(super) fn radicand(&mut self, value: &Fraction, exponent: &BigRational) -> Result<Radicand, String> {
        let (f, sign) = match &value.denominator {
            None => (value.numerator.clone(), 1),
            Some(below) if value.numerator.is_constant() => (self.divide(below, &value.numerator)?, -1),
            Some(_) => return Err(NO_SUBSTITUTION.into()),
        };
        if f.monomials().any(|exponents| exponents[2..] != CONSTANT[2..]) {
            return Err("pi is not algebraic, and may stand only in an angle".into());
        }
        let variable = usize::from(f.degree_in(1) > 0);
        let degree = f.degree_in(variable);
        if f.degree_in(1 - variable) > 0 {
            return Err(NO_SUBSTITUTION.into());
        }
        // If f is c·(u + b)ᵏ, its second coefficient is c·k·b.
        let scale = self.multiply(&f.leading(), &Polynomial::integer(degree.into()))?;
        let shift = self.divide(&f.in_front_of(variable, degree - 1), &scale)?;
        let line = self.add(Polynomial::variable(variable), shift)?;
        let pure = self.power(line.clone(), degree.into())?;
        let (base, power) = match self.proportion(&f, &pure)? {
            Some(_) if degree == 1 => (f, 1),
            Some(_) if degree % 2 == 0 && exponent.denom().is_even() => {
                return Err("an even root of an even power is an absolute value, which is not rational".into());
            }
            Some(factor) if degree % 2 == 1 && self.sign(&factor)?.is_lt() => (line.negated(), degree),
            Some(_) => (line, degree),
            None if degree == 2 && *exponent.denom() == 2.into() => (f, 1),
            None => return Err(NO_SUBSTITUTION.into()),
        };
        Ok(Radicand { variable, base, power: sign * i64::from(power) })
    }

    /// With the root of a linear base as the parameter t.
    pub(super) fn along_line(&mut self, slot: usize, base: Polynomial, index: BigInt) -> Result<Rationalized, String> {
        let root = Fraction::from(Polynomial::variable(slot));
        let power = self.raised(root.clone(), &index)?.numerator;
        let moved = self.subtract(power, base.coefficient(CONSTANT))?;
        Ok(Rationalized { variable: self.divide(&moved, &base.leading())?.into(), root, base, index })
    }

    /// With a parameter t of the conic y² = base, and the formula of t. With w = u - m the base is a·w² + c.
    ///
    /// If a > 0, t = √a·w + y, so that y - √a·w = c/t. If not, c > 0 and t = w/(√c + y).
    pub(super) fn along_conic(
        &mut self,
        slot: usize,
        base: Polynomial,
        names: &[String],
    ) -> Result<(Rationalized, String), String> {
        let (a, t, two) = (base.leading(), Polynomial::variable(slot), Polynomial::integer(2));
        let twice_a = self.multiply(&a, &two)?;
        let shift = self.divide(&base.in_front_of(slot, 1), &twice_a)?;
        let (w, square) = (self.add(t.clone(), shift.clone())?, self.power(t.clone(), 2)?);
        let leading_part = self.power(w.clone(), 2).and_then(|square| self.multiply(&square, &a))?;
        let (c, radical) =
            (self.subtract(base.clone(), leading_part)?, format!("sqrt({})", self.formula(&base, names)));
        let (w_of_t, root, formula) = if self.sign(&a)?.is_gt() {
            let (slope, twice_t) = (self.root(&a, &2.into())?, self.multiply(&t, &two)?);
            let (sum, difference) = (self.add(square.clone(), c.clone())?, self.subtract(square, c)?);
            let (difference, scaled) = (self.divide(&difference, &slope)?, self.multiply(&w, &slope)?);
            let formula = format!("{}+{radical}", self.formula(&scaled, names));
            (self.fraction(difference, twice_t.clone())?, self.fraction(sum, twice_t)?, formula)
        } else {
            let height =
                self.root(&c, &2.into()).map_err(|_| "this square root is real for no value of its variable")?;
            let scaled = self.multiply(&square, &a)?;
            let (sum, difference) =
                (self.add(Polynomial::integer(1), scaled.clone())?, self.subtract(Polynomial::integer(1), scaled)?);
            let twice_t = self.multiply(&t, &two)?;
            let (above, sum) = (self.multiply(&twice_t, &height)?, self.multiply(&sum, &height)?);
            let w = if shift.is_zero() { self.formula(&w, names) } else { format!("({})", self.formula(&w, names)) };
            let formula = format!("{w}/({}+{radical})", self.written(&height));
            (self.fraction(above, difference.clone())?, self.fraction(sum, difference)?, formula)
        };
        let variable = self.sum(w_of_t, shift.negated().into())?;
        Ok((Rationalized { base, index: 2.into(), variable, root }, formula))
    }

    /// A rational power of a constant multiple of a power of the base.
    pub(super) fn radical(
        &mut self,
        known: &Rationalized,
        value: Fraction,
        exponent: &BigRational,
    ) -> Result<Fraction, String> {
        let power = BigInt::from(self.radicand(&value, exponent)?.power);
        let pure = self.raised(known.base.clone().into(), &power)?;
        let factor = self.quotient(value, pure)?.numerator;
        let never_real = |_| "this root and an earlier one are never real together".to_string();
        let factor = match self.sign(&factor)?.is_lt() {
            true => self.root(&factor, exponent.denom()).map_err(never_real)?,
            false => self.root(&factor, exponent.denom())?,
        };
        let factor = self.raised(factor.into(), exponent.numer())?;
        let in_parameter = self.raised(known.root.clone(), &(exponent * power * &known.index).to_integer())?;
        self.product(factor, in_parameter)
    }
}
