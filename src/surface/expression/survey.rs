//! Looks at every use of two affine variables, and chooses the substitutions that make the formulas rational.

use std::collections::HashSet;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::angle::Unit;
use super::evaluate::{Evaluator, Meaning, Stage};
use super::linear::Linear;
use super::polynomial::Polynomial;
use super::program::Program;
use super::radical::Radicand;
use super::substitution::{Rule, Substitution};
use super::syntax::{Node, Tree};
use super::words::Function;
use crate::surface::error::{At, Fault};
use crate::surface::limits;
use crate::surface::text::quoted;

/// The ways to use a variable, of which no two can be made rational together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Angle,
    Exponent,
    Algebraic,
}

/// What is known of one variable so far.
#[derive(Default)]
struct Uses {
    /// With the place of the first use.
    kind: Option<(Kind, usize)>,
    /// The largest slope of which those of all angles or exponents are whole multiples.
    slope: Option<Polynomial>,
    /// What stands under its roots, and their common index.
    root: Option<(Polynomial, BigInt)>,
}

struct Survey<'a> {
    evaluator: &'a mut Evaluator,
    shared: &'a [Tree],
    names: &'a [String],
    seen: HashSet<usize>,
    uses: [Uses; 2],
    arguments: Vec<(Kind, Linear)>,
}

impl Evaluator {
    /// Chooses a new parameter for each of the program's two variables, in which the trees are then evaluated.
    pub fn substitute(&mut self, program: &Program, trees: &[Tree]) -> Result<[Substitution; 2], Fault> {
        self.meaning = Meaning::Substituted(Box::new([Rule::Itself, Rule::Itself]));
        let (shared, names) = (&program.shared.trees[..], program.variables());
        let (seen, uses, arguments) = Default::default();
        let mut survey = Survey { evaluator: self, shared, names, seen, uses, arguments };
        trees.iter().try_for_each(|tree| survey.visit(tree))?;
        let [first, second] = survey.units()?;
        let [(first, of_first), (second, of_second)] = [survey.rule(0, first)?, survey.rule(1, second)?];
        self.meaning = Meaning::Substituted(Box::new([first, second]));
        Ok([of_first, of_second])
    }
}

impl Survey<'_> {
    fn visit(&mut self, tree: &Tree) -> Result<(), Fault> {
        let (shared, at) = (self.shared, tree.at);
        match &tree.node {
            _ if !tree.holds.variable => Ok(()),
            Node::Variable(variable) => self.note(*variable, Kind::Algebraic, at),
            Node::Shared(place) if self.seen.insert(*place) => self.visit(&shared[*place]),
            // The evaluation refuses these.
            Node::Function(Function::Log | Function::Abs, _) => {
                self.evaluator.value(shared, tree, Stage::Final).map(drop)
            }
            Node::Function(function, argument) => {
                let argument = self.evaluator.argument(shared, *function, argument, at)?;
                let kind = if matches!(function, Function::Circular(_)) { Kind::Angle } else { Kind::Exponent };
                self.periodic(kind, argument, at)
            }
            Node::Power(pair) => self.power(pair, at),
            other => other.children().iter().try_for_each(|child| self.visit(child)),
        }
    }

    fn power(&mut self, [base, exponent]: &[Tree; 2], at: usize) -> Result<(), Fault> {
        if !base.holds.variable {
            let argument = self.evaluator.exponent_of_constant(self.shared, base, exponent, at)?;
            return self.periodic(Kind::Exponent, argument, at);
        }
        let exponent = self.evaluator.exponent(self.shared, exponent, at)?;
        if exponent.is_integer() {
            return self.visit(base);
        }
        let value = self.evaluator.value(self.shared, base, Stage::Written)?;
        if value.is_constant() {
            return Ok(());
        }
        let radicand = self.evaluator.arithmetic.radicand(&value, &exponent).at(at)?;
        self.note(radicand.variable, Kind::Algebraic, at)?;
        self.root(radicand, &exponent).at(at)
    }

    fn note(&mut self, variable: usize, kind: Kind, at: usize) -> Result<(), Fault> {
        let (earlier, _) = *self.uses[variable].kind.get_or_insert((kind, at));
        let both = match (earlier.min(kind), earlier.max(kind)) {
            _ if earlier == kind => return Ok(()),
            (Kind::Angle, Kind::Exponent) => "as an angle and in an exponential or hyperbolic function",
            (Kind::Angle, _) => "as an angle and outside sin and cos",
            _ => "in an exponential or hyperbolic function and outside one",
        };
        Err(Fault::new(at, format!("the map is not rational: {} appears both {both}", quoted(&self.names[variable]))))
    }

    fn periodic(&mut self, kind: Kind, argument: Linear, at: usize) -> Result<(), Fault> {
        for (variable, slope) in argument.slopes.iter().enumerate().filter(|(_, slope)| !slope.is_zero()) {
            self.note(variable, kind, at)?;
            let earlier = self.uses[variable].slope.as_ref().unwrap_or(slope);
            let common = self.evaluator.arithmetic.common_slope(earlier, slope).at(at)?.ok_or_else(|| {
                let name = quoted(&self.names[variable]);
                Fault::new(
                    at,
                    format!(
                        "the map is not rational: this multiple of {name} and an earlier one have an irrational ratio"
                    ),
                )
            })?;
            self.uses[variable].slope = Some(common);
        }
        self.arguments.push((kind, argument));
        Ok(())
    }

    fn root(&mut self, radicand: Radicand, exponent: &BigRational) -> Result<(), String> {
        let needed = (exponent * BigInt::from(radicand.power)).denom().clone();
        let (base, index) = self.uses[radicand.variable].root.get_or_insert((radicand.base.clone(), needed.clone()));
        if self.evaluator.arithmetic.proportion(&radicand.base, base)?.is_none() {
            return Err(format!(
                "this root and an earlier one are not rational in any new parameter that ratsurf knows: \
                 only one function of {} may stand under roots",
                quoted(&self.names[radicand.variable])
            ));
        }
        // The first even root fixes the sign of the base.
        if index.is_odd() && needed.is_even() {
            *base = radicand.base;
        }
        *index = index.lcm(&needed);
        limits::check_degree(index.to_u64().unwrap_or(u64::MAX))
            .map_err(|cause| cause + ": this root needs too high a power of a new parameter. Write 1/3 for 0.333")
    }

    /// The unit of each variable that is an angle or an exponent.
    fn units(&mut self) -> Result<[Option<Unit>; 2], Fault> {
        let mut all = [None, None];
        for kind in [Kind::Angle, Kind::Exponent] {
            let first_use = |uses: &Uses| uses.kind.filter(|(own, _)| *own == kind).map(|(_, at)| at);
            let Some(at) = self.uses.iter().find_map(first_use) else { continue };
            let unit = |uses: &Uses| {
                first_use(uses).and(uses.slope.clone()).map(|slope| Unit { slope, offset: Polynomial::integer(0) })
            };
            let mut units = self.uses.each_ref().map(unit);
            let arguments = self.arguments.iter().filter(|(own, _)| *own == kind).map(|(_, argument)| argument);
            let arguments = arguments.unique().cloned().collect_vec();
            self.evaluator.arithmetic.choose_origins(&arguments, &mut units, kind == Kind::Angle).at(at)?;
            all.iter_mut().zip(units).for_each(|(kept, unit)| *kept = kept.take().or(unit));
        }
        Ok(all)
    }

    fn rule(&mut self, variable: usize, unit: Option<Unit>) -> Result<(Rule, Substitution), Fault> {
        let (kind, at) = self.uses[variable].kind.unwrap_or((Kind::Algebraic, 0));
        let Evaluator { arithmetic, logarithm_of, .. } = &mut *self.evaluator;
        let logarithm =
            logarithm_of.as_ref().map_or(String::new(), |base| format!("log({})", arithmetic.written(base)));
        let names = [self.names, &["pi".into(), logarithm]].concat();
        let mut choose = || -> Result<_, String> {
            Ok(match (unit.clone(), self.uses[variable].root.take()) {
                (Some(unit), _) => {
                    let moving = arithmetic.multiply(&unit.slope, &Polynomial::variable(variable))?;
                    let whole = arithmetic.add(moving, unit.offset.clone())?;
                    let half = arithmetic.divide(&whole, &Polynomial::integer(2))?;
                    match kind {
                        Kind::Angle => (Rule::Angle(unit), Substitution::Tangent(arithmetic.formula(&half, &names))),
                        _ => (Rule::Exponent(unit), Substitution::Exponential(arithmetic.formula(&whole, &names))),
                    }
                }
                (None, Some((base, _))) if base.degree() == 2 => {
                    let radicand = arithmetic.formula(&base, &names);
                    let (known, formula) = arithmetic.along_conic(variable, base, &names)?;
                    (Rule::Root(Box::new(known)), Substitution::Conic { formula, radicand })
                }
                (None, Some((base, index))) => {
                    let radicand = arithmetic.formula(&base, &names);
                    let substitution = Substitution::Root { radicand, index: index.to_usize().unwrap_or(1) };
                    (Rule::Root(Box::new(arithmetic.along_line(variable, base, index)?)), substitution)
                }
                (None, None) => (Rule::Itself, Substitution::Itself(names[variable].clone())),
            })
        };
        choose().at(at)
    }
}
