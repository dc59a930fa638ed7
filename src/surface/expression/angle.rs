//! Angles and exponents: the unit that all their multiples share, and the functions of these multiples.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::fraction::Fraction;
use super::linear::{LOGARITHM, Linear, PI, multiple_of};
use super::polynomial::{Arithmetic, Polynomial};
use super::words::Ratio;
use crate::algebra::integer::{gcd, lcm};
use crate::surface::limits;

/// So many shifts of one variable are tried as its origin.
const ORIGINS: usize = 4;

/// The angle or exponent slope·u + offset, of which every other in that variable is a whole multiple, up to a constant.
#[derive(Clone, Debug)]
pub struct Unit {
    pub slope: Polynomial,
    pub offset: Polynomial,
}

/// An argument as whole multiples of the units, and a constant.
pub struct InUnits {
    pub multiples: [i64; 2],
    pub rest: Polynomial,
}

impl Arithmetic {
    /// The largest slope of which both are whole multiples; `None` if their ratio is not rational.
    pub(super) fn common_slope(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Option<Polynomial>, String> {
        let Some(ratio) = self.rational_multiple(b, a)? else { return Ok(None) };
        let part = Polynomial::rational(BigInt::one(), ratio.denom().clone());
        let slope = self.multiply(a, &part)?;
        Ok(Some(if self.sign(&slope.leading())?.is_lt() { slope.negated() } else { slope }))
    }

    /// `units` has one for each variable that the argument holds.
    pub(super) fn in_units(&mut self, argument: &Linear, units: [Option<&Unit>; 2]) -> Result<InUnits, String> {
        let mut found = InUnits { multiples: [0; 2], rest: argument.shift.clone() };
        for (variable, unit) in units.into_iter().enumerate() {
            let Some(unit) = unit else { continue };
            let times = self.rational_multiple(&argument.slopes[variable], &unit.slope)?.unwrap_or_default();
            limits::check_degree(times.numer().magnitude().to_u64().unwrap_or(u64::MAX))?;
            found.multiples[variable] = times.numer().to_i64().unwrap_or(0);
            let moved = self.multiply(&unit.offset, &Polynomial::ratio(&times))?;
            found.rest = self.subtract(found.rest, moved)?;
        }
        Ok(found)
    }

    /// Moves the origins of the units to where the constants that are left need the smallest field. With
    /// cos(u + π/3) and sin(u + π/3) alone, the unit is u + π/3, and the map is over Q.
    pub(super) fn choose_origins(
        &mut self,
        arguments: &[Linear],
        units: &mut [Option<Unit>; 2],
        are_angles: bool,
    ) -> Result<(), String> {
        let mut origins = [0, 1].map(|_| vec![Polynomial::integer(0)]);
        for argument in arguments.iter().filter(|argument| !argument.shift.is_zero()) {
            let InUnits { multiples, .. } = self.in_units(argument, units.each_ref().map(Option::as_ref))?;
            if let Ok(variable) = multiples.iter().positions(|&times| times != 0).exactly_one()
                && origins[variable].len() <= ORIGINS
            {
                origins[variable].push(self.divide(&argument.shift, &Polynomial::integer(multiples[variable]))?);
            }
        }
        let mut best: Option<(BigInt, [Option<Unit>; 2])> = None;
        for (first, second) in iproduct!(&origins[0], &origins[1]) {
            let moved = |unit: &Option<Unit>, to: &Polynomial| Some(Unit { offset: to.clone(), ..unit.clone()? });
            let tried = [moved(&units[0], first), moved(&units[1], second)];
            if let Some(parts) = self.parts_needed(arguments, &tried, are_angles)?
                && best.as_ref().is_none_or(|(fewest, _)| parts < *fewest)
            {
                best = Some((parts, tried));
            }
        }
        if let Some((_, chosen)) = best {
            *units = chosen;
        }
        Ok(())
    }

    /// The common denominator of the constants that these units leave, in right angles or in logarithms.
    fn parts_needed(
        &mut self,
        arguments: &[Linear],
        units: &[Option<Unit>; 2],
        are_angles: bool,
    ) -> Result<Option<BigInt>, String> {
        let mut parts = BigInt::one();
        for argument in arguments {
            let rest = self.in_units(argument, units.each_ref().map(Option::as_ref))?.rest;
            let Some(multiple) = multiple_of(&rest, if are_angles { PI } else { LOGARITHM }) else { return Ok(None) };
            let below = multiple.denom();
            parts = lcm(&parts, &if are_angles { below / gcd(below, &2.into()) } else { below.clone() });
            limits::check_bits(parts.bits())?;
        }
        Ok(Some(parts))
    }

    /// A circular function of Σ kᵢ·αᵢ + turn·π, or of half of that for tan and cot, in the tangents tᵢ of the αᵢ/2.
    ///
    /// The point exp(iα/2) is a real multiple of 1 + it, and exp(iα) is (1 + it)²/(1 + t²).
    pub(super) fn circular(
        &mut self,
        ratio: Ratio,
        multiples: [i64; 2],
        turn: &BigRational,
    ) -> Result<Fraction, String> {
        let halves = multiples.map(|times| if ratio.has_half_period() { times } else { 2 * times });
        limits::check_degree(halves.iter().map(|times| times.unsigned_abs()).sum())?;
        let [mut cosine, mut sine] = self.start_of_turn(ratio, multiples == [0, 0], turn)?;
        let mut radius = Polynomial::integer(1);
        for (variable, times) in halves.into_iter().enumerate() {
            let tangent = Polynomial::variable(variable);
            let tangent = if times.is_negative() { tangent.negated() } else { tangent };
            for _ in 0..times.abs() {
                let turned = (self.multiply(&sine, &tangent)?.negated(), self.multiply(&cosine, &tangent)?);
                (cosine, sine) = (self.add(cosine, turned.0)?, self.add(sine, turned.1)?);
            }
            let square = self.power(tangent, 2)?;
            let norm = self.add(square, Polynomial::integer(1))?;
            let norm = self.power(norm, times.unsigned_abs() / 2)?;
            radius = self.multiply(&radius, &norm)?;
        }
        // As cosine² + sine² = radius², a factor of two of them divides cosine ± i·sine, which are coprime.
        match ratio {
            Ratio::Sin => self.fraction(sine, radius),
            Ratio::Cos => self.fraction(cosine, radius),
            Ratio::Tan => self.fraction(sine, cosine),
            Ratio::Cot => self.fraction(cosine, sine),
            Ratio::Sec => self.fraction(radius, cosine),
            Ratio::Csc => self.fraction(radius, sine),
        }
    }

    /// The cosine and sine of the turn, or for tan and cot a multiple of those of its half. Of a constant angle, only
    /// the one that is needed is found, as the other could double the degree of the field.
    fn start_of_turn(
        &mut self,
        ratio: Ratio,
        is_constant: bool,
        turn: &BigRational,
    ) -> Result<[Polynomial; 2], String> {
        Ok(match ratio {
            Ratio::Cos | Ratio::Sec if is_constant => [self.cosine(turn)?, Polynomial::integer(0)],
            Ratio::Sin | Ratio::Csc if is_constant => [Polynomial::integer(0), self.sine(turn)?],
            Ratio::Tan | Ratio::Cot if turn.is_integer() && !(turn.numer() % 2u8).is_zero() => {
                [0, 1].map(Polynomial::integer)
            }
            Ratio::Tan | Ratio::Cot if turn.is_integer() => [1, 0].map(Polynomial::integer),
            Ratio::Tan | Ratio::Cot => {
                let [cosine, sine] = self.cosine_and_sine(turn)?;
                [self.add(cosine, Polynomial::integer(1))?, sine]
            }
            _ => self.cosine_and_sine(turn)?,
        })
    }

    /// A hyperbolic function of x, from exp(x), or from exp(2x) for tanh and coth.
    pub(super) fn hyperbolic(&mut self, ratio: Ratio, power: Fraction) -> Result<Fraction, String> {
        let [a, b] = power.parts();
        let twice = self.multiply(&a, &b).and_then(|product| self.add(product.clone(), product))?;
        let [a, b] = if ratio.has_half_period() { [a, b] } else { [self.power(a, 2)?, self.power(b, 2)?] };
        let (cosh, sinh) = (self.add(a.clone(), b.clone())?, self.subtract(a, b)?);
        let [above, below] = match ratio {
            Ratio::Sin => [sinh, twice],
            Ratio::Cos => [cosh, twice],
            Ratio::Tan => [sinh, cosh],
            Ratio::Cot => [cosh, sinh],
            Ratio::Sec => [twice, cosh],
            Ratio::Csc => [twice, sinh],
        };
        // The numerator and the denominator of the power are coprime monomials, so these are coprime too.
        self.fraction(above, below)
    }
}
