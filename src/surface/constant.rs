//! The named numbers of a surface, and steps from one value to the next.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::{Fault, InputError};
use super::expression::{Evaluator, Meaning, Program, Text, Tree};
use super::field::notation::sum;
use super::text::quoted;
use crate::algebra::integer::{gcd, lcm};

/// A real algebraic number, or such a multiple of π.
#[derive(Clone, Debug, PartialEq)]
pub struct Amount {
    /// Its formula.
    pub written: String,
    is_angle: bool,
    /// The number, or the factor of π.
    decimal: f64,
    rational: Option<BigRational>,
}

/// A name of `[where]` that the surface uses, and whose value is a number.
#[derive(Clone, Debug, PartialEq)]
pub struct Constant {
    pub name: String,
    pub value: Amount,
    /// Whether it follows from other names.
    pub is_derived: bool,
}

/// A positive rational number, or such a multiple of π, by which an amount moves.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    size: BigRational,
    is_angle: bool,
    /// Whether the values that it leads to are written with a decimal point.
    in_decimals: bool,
}

impl Amount {
    pub(super) fn of(written: &str, tree: &Tree, program: &Program, evaluator: &mut Evaluator) -> Option<Self> {
        let (value, is_angle) = evaluator.measure(program, tree)?;
        let decimal = evaluator.arithmetic.decimal(&value);
        Some(Self { written: written.trim().into(), is_angle, decimal, rational: value.as_ratio() })
    }

    pub fn read(formula: &str) -> Result<Self, InputError> {
        let (mut program, mut evaluator) = (Program::new(&[], Vec::new()), Evaluator::new(Meaning::Rational));
        let mut read = || {
            let text = Text { formula: formula.into(), start: 0, is_number: false };
            let tree = program.formula(&text, &mut evaluator.arithmetic.budget)?;
            if let Some((name, at)) = program.missing().first() {
                return Err(Fault::new(*at, format!("{} is not a number", quoted(name))));
            }
            Self::of(formula, &tree, &program, &mut evaluator).ok_or_else(|| {
                let cause = evaluator.evaluate(&program, &tree).err();
                cause.unwrap_or_else(|| Fault::new(0, "expected a number, or a multiple of pi"))
            })
        };
        read().map_err(|fault| InputError::in_text("", formula, fault).unplaced())
    }

    /// For putting amounts in order.
    pub fn approximate(&self) -> f64 {
        self.decimal * if self.is_angle { std::f64::consts::PI } else { 1.0 }
    }

    /// Whether the two are known to be equal: as rational numbers or multiples of π, or else by their formulas.
    pub fn is_same(&self, other: &Self) -> bool {
        self.written == other.written
            || self.rational.is_some() && (&self.rational, self.is_angle) == (&other.rational, other.is_angle)
    }

    /// The last place that it was written to: 1 for `2`, 0.1 for `2.0`, 1/3 for `2/3`, and π/6 for `5pi/6`.
    /// An irrational number counts as having at least one decimal place.
    pub fn last_place(&self) -> Step {
        let places =
            self.written.split_once('.').map_or(0, |(_, rest)| rest.bytes().take_while(u8::is_ascii_digit).count());
        let places = places.max(usize::from(self.rational.is_none()));
        let below = self.rational.as_ref().map_or_else(BigInt::one, |value| value.denom().clone());
        let parts = lcm(&below, &BigInt::from(10).pow(places as u32));
        Step { size: BigRational::new(BigInt::one(), parts), is_angle: self.is_angle, in_decimals: places > 0 }
    }

    /// Its exact size in the units of a step, if that is rational.
    fn in_units_of(&self, step: &Step) -> Option<BigRational> {
        self.rational.clone().filter(|value| self.is_angle == step.is_angle || value.is_zero())
    }

    /// So many steps further. From a value that no step keeps rational, the first one leads to a multiple of the step.
    pub fn moved(&self, step: &Step, times: i64) -> Self {
        let start = self.in_units_of(step).unwrap_or_else(|| {
            let steps = self.approximate() / step.amount(step.size.clone()).approximate();
            let whole = if times > 0 { steps.floor() } else { steps.ceil() };
            BigRational::from_float(whole).unwrap_or_default() * &step.size
        });
        step.amount(start + &step.size * BigInt::from(times))
    }

    /// The step from here to another value, if there is one.
    pub fn step_to(&self, other: &Self) -> Option<Step> {
        let unit = self.last_place().common(&other.last_place());
        let size = (other.in_units_of(&unit)? - self.in_units_of(&unit)?).abs();
        (!size.is_zero()).then_some(Step { size, ..unit })
    }

    /// The signed number of whole steps from here that do not pass `end`; `None` unless both are rational in its units.
    pub fn steps_to(&self, end: &Self, step: &Step) -> Option<BigInt> {
        Some(((end.in_units_of(step)? - self.in_units_of(step)?) / &step.size).to_integer())
    }
}

impl Step {
    pub fn read(formula: &str) -> Result<Self, InputError> {
        let amount = Amount::read(formula)?;
        let size = amount
            .rational
            .filter(|size| !size.is_zero())
            .ok_or_else(|| InputError::new("", "a step is a rational number other than 0, or such a multiple of pi"))?;
        Ok(Self { size: size.abs(), is_angle: amount.is_angle, in_decimals: formula.contains('.') })
    }

    /// The largest step of which both are multiples.
    pub fn common(&self, other: &Self) -> Self {
        let parts = lcm(self.size.denom(), other.size.denom());
        let above = gcd(self.size.numer(), other.size.numer());
        let (is_angle, in_decimals) = (self.is_angle || other.is_angle, self.in_decimals || other.in_decimals);
        Self { size: BigRational::new(above, parts), is_angle, in_decimals }
    }

    /// This step, or the value's last place if that is finer or in other units.
    pub fn fitted_to(&self, value: &Amount) -> Self {
        let own = value.last_place();
        let is_better = value.in_units_of(self).is_none() || own.size < self.size;
        if value.rational.is_some() && is_better { own } else { self.clone() }
    }

    pub fn written(&self) -> String {
        self.amount(self.size.clone()).written
    }

    /// This many of its units.
    fn amount(&self, value: BigRational) -> Amount {
        let is_angle = self.is_angle && !value.is_zero();
        let written = match is_angle {
            true => of_pi(&value),
            false => {
                self.in_decimals.then(|| in_decimals(&value, &self.size)).flatten().unwrap_or_else(|| value.to_string())
            }
        };
        Amount { written, is_angle, decimal: value.to_f64().unwrap_or(0.0), rational: Some(value) }
    }
}

fn of_pi(factor: &BigRational) -> String {
    let above = sum([(factor.numer().to_string(), "pi".to_string())]);
    if factor.is_integer() { above } else { format!("{above}/{}", factor.denom()) }
}

/// The value with as many places as it and the step need; `None` if that is a great many, or none.
fn in_decimals(value: &BigRational, step: &BigRational) -> Option<String> {
    let shifted = |number: &BigRational, places: usize| number * BigInt::from(10).pow(places as u32);
    let places = (0..=20).find(|&places| shifted(value, places).is_integer() && shifted(step, places).is_integer())?;
    let digits = format!("{:0>width$}", shifted(value, places).numer().magnitude().to_string(), width = places + 1);
    let (whole, part) = digits.split_at(digits.len() - places);
    (places > 0).then(|| format!("{}{whole}.{part}", if value.is_negative() { "-" } else { "" }))
}
