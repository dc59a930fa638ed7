//! From a tree to its exact value.

use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::angle::InUnits;
use super::clearing::Roots;
use super::fraction::Fraction;
use super::linear::{LOGARITHM, Linear, PI, multiple_of};
use super::polynomial::{Arithmetic, Polynomial};
use super::program::Program;
use super::substitution::Rule;
use super::syntax::{Node, Tree};
use super::words::Function;
use crate::surface::error::{At, Fault};

const HOMOGENEOUS: &str = "homogeneous forms are polynomials. For affine formulas, set variables = [\"u\", \"v\"]";
const NOT_ALGEBRAIC: &str = "pi and logarithms are not algebraic numbers, so the surface is not defined over any number field: \
    they may stand only in an angle or an exponent, as in cos(pi/5)";
pub const NOT_LINEAR: &str = "this is not rational: an angle or an exponent must be linear in the variables";

/// What the variables are, and so what may be done to them.
#[derive(Debug)]
pub enum Meaning {
    /// Homogeneous coordinates, in polynomials.
    Forms,
    /// Variables of rational functions.
    Rational,
    /// Two variables, each with the rule that replaces it.
    Substituted(Box<[Rule; 2]>),
    /// The coordinates of an equation, with the roots of formulas so far.
    Coordinates(Roots),
}

impl Meaning {
    pub fn coordinates() -> Self {
        Self::Coordinates(Roots::default())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Stage {
    /// Within an argument: the variables as they were written, with π and a logarithm beside them.
    Written,
    /// In the new parameters, with algebraic coefficients.
    Final,
}

pub struct Evaluator {
    pub meaning: Meaning,
    pub arithmetic: Arithmetic,
    /// The values of shared trees.
    known: HashMap<(usize, Stage), Fraction>,
    /// The constant whose logarithm has the place [`LOGARITHM`].
    pub(super) logarithm_of: Option<Polynomial>,
}

type Value = Result<Fraction, Fault>;

impl Evaluator {
    pub fn new(meaning: Meaning) -> Self {
        Self { meaning, arithmetic: Arithmetic::default(), known: HashMap::new(), logarithm_of: None }
    }

    /// Makes ready for the trees of another program.
    pub fn forget(&mut self) {
        self.known.clear();
        self.logarithm_of = None;
    }

    pub fn evaluate(&mut self, program: &Program, tree: &Tree) -> Value {
        self.value(&program.shared.trees, tree, Stage::Final)
    }

    /// The polynomial of an equation, and whether roots of formulas had to be cleared.
    pub fn cleared(&mut self, value: Fraction) -> Result<(Polynomial, bool), String> {
        let Meaning::Coordinates(roots) = &self.meaning else { return Ok((value.numerator, false)) };
        Ok((roots.cleared(value, &mut self.arithmetic)?, !roots.is_empty()))
    }

    /// A constant that is algebraic or such a multiple of π: that number, and whether π is a factor.
    pub fn measure(&mut self, program: &Program, tree: &Tree) -> Option<(Polynomial, bool)> {
        let value = self.value(&program.shared.trees, tree, Stage::Written).ok()?;
        let value = value.denominator.is_none().then_some(value.numerator)?;
        let has_pi = value.degree_in(PI) > 0;
        let factor = value.in_front_of(PI, has_pi.into());
        (factor.is_constant() && factor.terms.len() == value.terms.len()).then_some((factor, has_pi))
    }

    pub(super) fn value(&mut self, shared: &[Tree], tree: &Tree, stage: Stage) -> Value {
        let at = tree.at;
        if stage == Stage::Final && !tree.holds.variable {
            let value = self.value(shared, tree, Stage::Written)?;
            return if value.is_constant() { Ok(value) } else { Err(Fault::new(at, NOT_ALGEBRAIC)) };
        }
        let value = match &tree.node {
            Node::Number(parts) => Polynomial::rational(parts[0].clone(), parts[1].clone()).into(),
            Node::Pi => Polynomial::variable(PI).into(),
            Node::Variable(variable) => self.variable(*variable, stage),
            Node::Shared(place) => self.shared(shared, *place, stage)?,
            Node::Sum(terms) => self.fold(shared, terms, stage, Arithmetic::sum)?,
            Node::Product(factors) => self.fold(shared, factors, stage, Arithmetic::product)?,
            Node::Negative(inner) => self.value(shared, inner, stage)?.negated_if(true),
            Node::Reciprocal(inner) => {
                self.value(shared, inner, stage).and_then(|v| self.arithmetic.reciprocal(v).at(at))?
            }
            Node::Power(pair) => self.power(shared, pair, stage, at)?,
            Node::Function(function, argument) => self.function(shared, *function, argument, stage, at)?,
        };
        if stage == Stage::Final && value.denominator.is_some() && matches!(self.meaning, Meaning::Forms) {
            return Err(Fault::new(at, format!("this divides by a variable, but {HOMOGENEOUS}")));
        }
        Ok(value)
    }

    fn variable(&self, variable: usize, stage: Stage) -> Fraction {
        match &self.meaning {
            Meaning::Substituted(rules) if stage == Stage::Final => match &rules[variable] {
                Rule::Root(known) => known.variable.clone(),
                _ => Polynomial::variable(variable).into(),
            },
            _ => Polynomial::variable(variable).into(),
        }
    }

    fn shared(&mut self, shared: &[Tree], place: usize, stage: Stage) -> Value {
        let value = match self.known.get(&(place, stage)) {
            Some(value) => value.clone(),
            None => self.value(shared, &shared[place], stage)?,
        };
        self.arithmetic.budget.store(value.bytes()).at(shared[place].at)?;
        Ok(self.known.entry((place, stage)).or_insert(value).clone())
    }

    fn fold(
        &mut self,
        shared: &[Tree],
        items: &[Tree],
        stage: Stage,
        operation: fn(&mut Arithmetic, Fraction, Fraction) -> Result<Fraction, String>,
    ) -> Value {
        let mut total = self.value(shared, &items[0], stage)?;
        for item in &items[1..] {
            let value = self.value(shared, item, stage)?;
            total = operation(&mut self.arithmetic, total, value).at(item.at)?;
        }
        Ok(total)
    }

    pub(super) fn exponent(&mut self, shared: &[Tree], exponent: &Tree, at: usize) -> Result<BigRational, Fault> {
        let value = (!exponent.holds.variable).then(|| self.value(shared, exponent, Stage::Written)).transpose()?;
        let cause = "this power is not rational: its exponent must be a rational number";
        value.and_then(|value| value.as_rational()).ok_or_else(|| Fault::new(at, cause))
    }

    fn power(&mut self, shared: &[Tree], [base, exponent]: &[Tree; 2], stage: Stage, at: usize) -> Value {
        if exponent.holds.variable && !base.holds.variable {
            self.check_substituted(stage, "an exponent").at(at)?;
            let argument = self.exponent_of_constant(shared, base, exponent, at)?;
            return self.exponential(&argument).at(at);
        }
        let is_root = |exponent: &BigRational| base.holds.variable && !exponent.is_integer();
        // The base of a root is read in the variables as written, so it waits for the exponent.
        let value = (!base.holds.variable).then(|| self.value(shared, base, stage)).transpose()?;
        let exponent = self.exponent(shared, exponent, at)?;
        let value = match value {
            Some(value) => value,
            None if is_root(&exponent) && !matches!(self.meaning, Meaning::Coordinates(_)) => {
                self.check_substituted(stage, "a root").at(at)?;
                let radicand = self.value(shared, base, Stage::Written)?;
                return self.radical(radicand, &exponent).at(at);
            }
            None => self.value(shared, base, stage)?,
        };
        self.rational_power(value, &exponent, stage).at(at)
    }

    /// A power of a constant, an integer power, or a power within an equation.
    fn rational_power(&mut self, base: Fraction, exponent: &BigRational, stage: Stage) -> Result<Fraction, String> {
        let root = match &mut self.meaning {
            _ if exponent.is_integer() => base,
            _ if base.is_constant() => self.arithmetic.root(&base.numerator, exponent.denom())?.into(),
            Meaning::Coordinates(roots) if stage == Stage::Final => {
                roots.root(base, exponent.denom(), &mut self.arithmetic)?
            }
            _ => return Err(NOT_ALGEBRAIC.into()),
        };
        self.arithmetic.raised(root, exponent.numer())
    }

    fn radical(&mut self, radicand: Fraction, exponent: &BigRational) -> Result<Fraction, String> {
        let variable = usize::from(radicand.clone().parts().iter().any(|f| f.degree_in(1) > 0));
        if let Meaning::Substituted(rules) = &self.meaning
            && let Rule::Root(known) = &rules[variable]
            && !radicand.is_constant()
        {
            return self.arithmetic.radical(known, radicand, exponent);
        }
        self.rational_power(radicand, exponent, Stage::Written)
    }

    /// Refuses a variable in `place`, unless a substitution takes care of it.
    fn check_substituted(&self, stage: Stage, place: &str) -> Result<(), String> {
        Err(match (&self.meaning, stage) {
            (Meaning::Substituted(_), Stage::Final) => return Ok(()),
            (Meaning::Substituted(_), Stage::Written) => {
                "this is not rational in any new parameter that ratsurf knows: a function of a variable stands inside \
                 another function or a root. If you know the surface's equation, give that instead"
                    .into()
            }
            (Meaning::Forms, _) => format!("a variable stands in {place}, but {HOMOGENEOUS}"),
            (Meaning::Rational, _) => format!("this is not rational: a variable stands in {place}"),
            (Meaning::Coordinates(_), _) => {
                format!(
                    "a coordinate stands in {place}, so the equation is not algebraic, and gives no rational surface"
                )
            }
        })
    }

    /// The x with baseᵉˣᵖᵒⁿᵉⁿᵗ = exp(x), for a constant base.
    pub(super) fn exponent_of_constant(
        &mut self,
        shared: &[Tree],
        base: &Tree,
        exponent: &Tree,
        at: usize,
    ) -> Result<Linear, Fault> {
        let (base, exponent) = (self.value(shared, base, Stage::Final)?, self.value(shared, exponent, Stage::Written)?);
        let product = self.logarithm(base).and_then(|logarithm| self.arithmetic.product(logarithm, exponent)).at(at)?;
        Linear::of(&product).ok_or_else(|| Fault::new(at, NOT_LINEAR))
    }

    fn logarithm(&mut self, constant: Fraction) -> Result<Fraction, String> {
        if self.arithmetic.sign(&constant.numerator)?.is_le() {
            return Err("only a positive number has a real logarithm, and real powers".into());
        }
        if constant.as_rational().is_some_and(|value| value.is_one()) {
            return Ok(Polynomial::integer(0).into());
        }
        let first = self.logarithm_of.get_or_insert(constant.numerator.clone()).clone();
        match self.arithmetic.subtract(first, constant.numerator)?.is_zero() {
            true => Ok(Polynomial::variable(LOGARITHM).into()),
            false => {
                Err("the formulas hold powers or logarithms of two different numbers: write them with one base, as 2^(2u) for 4^u".into())
            }
        }
    }

    /// The argument of a function, doubled for one that has half the period.
    pub(super) fn argument(
        &mut self,
        shared: &[Tree],
        function: Function,
        argument: &Tree,
        at: usize,
    ) -> Result<Linear, Fault> {
        let mut value = self.value(shared, argument, Stage::Written)?;
        if matches!(function, Function::Circular(ratio) | Function::Hyperbolic(ratio) if ratio.has_half_period()) {
            value = self.arithmetic.sum(value.clone(), value).at(at)?;
        }
        Linear::of(&value).ok_or_else(|| Fault::new(at, NOT_LINEAR))
    }

    fn function(&mut self, shared: &[Tree], function: Function, argument: &Tree, stage: Stage, at: usize) -> Value {
        if matches!(function, Function::Log | Function::Abs) {
            let may_vary = function == Function::Abs && matches!(self.meaning, Meaning::Coordinates(_));
            if argument.holds.variable && !may_vary {
                let name = if function == Function::Log { "the logarithm" } else { "the absolute value" };
                return Err(Fault::new(at, format!("{name} of a variable is not a rational function")));
            }
            let value = self.value(shared, argument, Stage::Final)?;
            return if function == Function::Log { self.logarithm(value) } else { self.absolute(value) }.at(at);
        }
        if argument.holds.variable {
            let place = if matches!(function, Function::Circular(_)) { "an angle" } else { "an exponent" };
            self.check_substituted(stage, place).at(at)?;
        }
        let argument = self.argument(shared, function, argument, at)?;
        self.periodic(function, &argument).at(at)
    }

    fn absolute(&mut self, value: Fraction) -> Result<Fraction, String> {
        let square = self.arithmetic.product(value.clone(), value)?;
        self.rational_power(square, &BigRational::new(1.into(), 2.into()), Stage::Final)
    }

    fn in_units(&mut self, argument: &Linear) -> Result<InUnits, String> {
        let units = match &self.meaning {
            Meaning::Substituted(rules) => [0, 1].map(|i| rules[i].unit().filter(|_| !argument.slopes[i].is_zero())),
            _ => [None; 2],
        };
        self.arithmetic.in_units(argument, units)
    }

    fn periodic(&mut self, function: Function, argument: &Linear) -> Result<Fraction, String> {
        match function {
            Function::Circular(ratio) => {
                let InUnits { multiples, rest } = self.in_units(argument)?;
                let turn = multiple_of(&rest, PI).ok_or(
                    "this is not rational over any number field: a constant angle or a shift must be a rational \
                     multiple of pi, such as pi/2 or 30°",
                )?;
                self.arithmetic.circular(ratio, multiples, &turn)
            }
            Function::Hyperbolic(ratio) => {
                self.exponential(argument).and_then(|power| self.arithmetic.hyperbolic(ratio, power))
            }
            _ => self.exponential(argument),
        }
    }

    fn exponential(&mut self, argument: &Linear) -> Result<Fraction, String> {
        let InUnits { multiples, rest } = self.in_units(argument)?;
        let exponent = multiple_of(&rest, LOGARITHM)
            .ok_or("this is not rational over any number field: it holds a constant power of e")?;
        let base = self.logarithm_of.clone().filter(|_| !exponent.is_zero()).unwrap_or_else(|| Polynomial::integer(1));
        let mut value = self.rational_power(base.into(), &exponent, Stage::Written)?;
        for (variable, times) in multiples.into_iter().enumerate() {
            let power = self.arithmetic.raised(Polynomial::variable(variable).into(), &times.into())?;
            value = self.arithmetic.product(value, power)?;
        }
        Ok(value)
    }
}
