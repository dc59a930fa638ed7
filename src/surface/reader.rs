//! Evaluates the formulas of one file, and places each fault where it was written.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::constant::{Amount, Constant};
use super::document::Value;
use super::error::Fault;
use super::expression::lexer::unknown_names;
use super::expression::names::listed;
use super::expression::{Arithmetic, Evaluator, Fraction, Helper, Meaning, Program, Substitution, Text, Tree};
use super::helpers::{Named, Origin};
use super::text::{closest, quoted};

/// Each formula has its own stretch of offsets, so that one number places a fault in any of them.
#[derive(Default)]
struct Stretches<'a> {
    starts: Vec<(usize, Origin<'a>)>,
    end: usize,
}

impl<'a> Stretches<'a> {
    fn add(&mut self, origin: Origin<'a>) -> Result<Text, Fault> {
        let is_number = matches!(origin, Origin::File(value) if value.string().is_err());
        let text = Text { formula: origin.formula()?, start: self.end, is_number };
        self.starts.push((self.end, origin));
        self.end += text.formula.len() + 1;
        Ok(text)
    }

    fn place(&self, fault: Fault) -> Fault {
        match self.starts.iter().rfind(|(start, _)| *start <= fault.at) {
            Some((start, origin)) => origin.place(Fault { at: fault.at - start, ..fault }),
            None => fault,
        }
    }
}

pub(super) struct Reader<'a> {
    named: &'a [Named<'a>],
    stretches: Stretches<'a>,
    program: Program,
    pub evaluator: Evaluator,
}

impl<'a> Reader<'a> {
    pub fn new(variables: &[String], named: &'a [Named<'a>], meaning: Meaning) -> Result<Self, Fault> {
        let mut stretches = Stretches::default();
        let helper = |named: &Named<'a>| {
            if variables.contains(&named.name) {
                let cause = format!("{} is a variable, and cannot be given a value", quoted(&named.name));
                return Err(named.origin.place(Fault::new(0, cause)));
            }
            Ok(Helper {
                name: named.name.clone(),
                parameters: named.parameters.clone(),
                text: stretches.add(named.origin)?,
            })
        };
        let program = Program::new(variables, named.iter().map(helper).try_collect()?);
        Ok(Self { named, stretches, program, evaluator: Evaluator::new(meaning) })
    }

    pub fn arithmetic(&mut self) -> &mut Arithmetic {
        &mut self.evaluator.arithmetic
    }

    /// Gives other names to the variables of the formulas still to come.
    pub fn rename(&mut self, variables: &[String]) {
        self.program.rename(variables);
    }

    /// The names in a formula that have no value.
    pub fn unknown_names(&self, formula: &str) -> BTreeSet<String> {
        unknown_names(formula, &self.named.iter().map(|named| named.name.clone()).collect_vec())
    }

    pub fn formulas(&mut self, values: &[Value<'a>]) -> Result<Vec<Tree>, Fault> {
        let mut texts: Vec<_> = values.iter().map(|&value| self.stretches.add(Origin::File(value))).try_collect()?;
        if let [_, _, _] = values {
            for (text, axis) in texts.iter_mut().zip(["x", "y", "z"]) {
                text.skip(
                    label(&text.formula)
                        .filter(|label| label.name.eq_ignore_ascii_case(axis))
                        .map_or(0, |label| label.length),
                );
            }
        }
        let budget = &mut self.evaluator.arithmetic.budget;
        let trees =
            texts.iter().map(|text| refuse_equation(text).and_then(|()| self.program.formula(text, budget))).collect();
        self.parsed(trees)
    }

    pub fn equation(&mut self, value: Value<'a>) -> Result<Tree, Fault> {
        let mut text = self.stretches.add(Origin::File(value))?;
        text.skip(label(&text.formula).filter(|label| label.parameters > 2).map_or(0, |label| label.length));
        let tree = self.program.equation(&text, &mut self.evaluator.arithmetic.budget);
        self.parsed(tree)
    }

    /// The equation of a graph: the variable in this place equals the one of three formulas that stands there.
    pub fn graph(&mut self, values: &[Value<'a>], place: usize) -> Result<Tree, Fault> {
        Ok(self.formulas(values)?.swap_remove(place).less_variable(place))
    }

    /// A name without a value is the likelier cause of whatever else went wrong after it.
    fn parsed<T>(&self, outcome: Result<T, Fault>) -> Result<T, Fault> {
        let outcome = if self.program.missing().is_empty() { outcome } else { Err(self.missing()) };
        outcome.map_err(|fault| self.stretches.place(fault))
    }

    fn missing(&self) -> Fault {
        let (missing, variables) = (self.program.missing(), self.program.variables());
        let ((name, at), known) = (&missing[0], listed(variables));
        let shown = quoted(name);
        let is_lost_power = |variable: &&String| {
            name.strip_prefix(*variable).is_some_and(|power| power.len() == 1 && power.parse::<u8>().is_ok())
        };
        let cause = match (name.as_str(), variables.iter().find(is_lost_power)) {
            ("i" | "I", _) => {
                format!("{shown} has no value under [where], and is not the imaginary unit: coefficients must be real")
            }
            (_, Some(variable)) => {
                let power = quoted(&format!("{variable}^{}", &name[variable.len()..]));
                return Fault::new(
                    *at,
                    format!("unknown variable {shown}: the variables are {known}. For a power, write {power}"),
                );
            }
            _ if variables.is_empty() => {
                format!(
                    "{shown} is not a number, and has no value under [where]. To use a root here, give its `polynomial`"
                )
            }
            _ => format!("unknown variable {shown}: the variables are {known}, and it has no value under [where]"),
        };
        Fault { missing: missing.iter().map(|(name, _)| name.clone()).collect(), ..Fault::new(*at, cause) }
    }

    pub fn substitute(&mut self, trees: &[Tree]) -> Result<[Substitution; 2], Fault> {
        self.evaluator.substitute(&self.program, trees).map_err(|fault| self.stretches.place(fault))
    }

    pub fn evaluate(&mut self, tree: &Tree) -> Result<Fraction, Fault> {
        self.evaluator.evaluate(&self.program, tree).map_err(|fault| self.stretches.place(fault))
    }

    /// Checks the names that no formula has used, and returns the constants that some formula has.
    pub fn finish(&mut self) -> Result<Vec<Constant>, Fault> {
        let mut constants = Vec::new();
        for (helper, tree, is_derived) in self.program.constants() {
            let value = Amount::of(&helper.text.formula, &tree, &self.program, &mut self.evaluator);
            constants.extend(value.map(|value| Constant { name: helper.name.clone(), value, is_derived }));
        }
        let in_file = self.named.iter().positions(|named| named.in_file.is_some());
        let checked = self.program.check_helpers(in_file, &mut self.evaluator.arithmetic.budget);
        self.parsed(checked)?;
        match self
            .named
            .iter()
            .enumerate()
            .find(|(index, named)| named.in_file.is_none() && !self.program.is_used(*index))
        {
            Some((_, stray)) => Err(Fault { at: 0, ..stray.origin.place(Fault::new(0, self.stray(&stray.name))) }),
            None => Ok(constants),
        }
    }

    fn stray(&self, name: &str) -> String {
        let others =
            self.named.iter().filter(|named| named.in_file.is_some()).map(|named| named.name.clone()).collect_vec();
        let advice = match closest(name, others.iter().map(String::as_str)) {
            Some(meant) => format!(": did you mean `{meant}`?"),
            None if others.is_empty() => String::new(),
            None => format!(": its names are {}", listed(&others)),
        };
        format!("this surface has no name {}{advice}", quoted(name))
    }
}

fn refuse_equation(text: &Text) -> Result<(), Fault> {
    let cause = "this is an equation: give it as equation = \"…\", in place of `map`. \
                 A map lists coordinates, as in [\"u\", \"v\", \"u*v\"]";
    text.formula.find('=').map_or(Ok(()), |at| Err(Fault::new(text.start + at, cause)))
}

/// What names a formula, such as `x =`, `x(u, v) =` or `F(x, y, z) :=`.
struct Label<'a> {
    name: &'a str,
    parameters: usize,
    /// In bytes, with the equals sign.
    length: usize,
}

fn label(formula: &str) -> Option<Label<'_>> {
    let (left, right) = formula.split_once('=')?;
    let head = left.trim_end_matches([' ', ':']);
    let (name, parameters) = head.strip_suffix(')').and_then(|call| call.split_once('(')).unwrap_or((head, ""));
    let is_plain = [name, parameters].concat().chars().all(|c| c.is_alphanumeric() || ", _".contains(c));
    let length = left.len() + 1 + usize::from(right.starts_with('='));
    is_plain.then(|| Label { name: name.trim(), parameters: parameters.split_terminator(',').count(), length })
}
