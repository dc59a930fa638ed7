//! Real algebraic numbers as a user types them, such as `sqrt(2)` or `cos(pi/7)`.

use itertools::Itertools;

use super::error::{At, Fault, InputError};
use super::expression::{Evaluator, Helper, Meaning, Polynomial, Program, Substitution, Text};
use super::text::quoted;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::number::{Number, NumberField};

/// Reads constants, and at the end gives them all in one field.
pub struct Values {
    evaluator: Evaluator,
    found: Vec<Polynomial>,
}

impl Default for Values {
    fn default() -> Self {
        Self { evaluator: Evaluator::new(Meaning::Rational), found: Vec::new() }
    }
}

impl Values {
    /// The value of `formula`, in which `named` may give one name a value. Faults have offsets in that value, if there is one.
    fn evaluate(&mut self, formula: &str, named: Option<(&str, &str)>) -> Result<Polynomial, Fault> {
        let text = |formula: &str, start| Text { formula: formula.into(), start, is_number: false };
        let helper =
            named.map(|(name, value)| Helper { name: name.into(), parameters: Vec::new(), text: text(value, 0) });
        let mut program = Program::new(&[], helper.into_iter().collect());
        let start = named.map_or(0, |(_, value)| value.len() + 1);
        let tree = program.formula(&text(formula, start), &mut self.evaluator.arithmetic.budget);
        if let Some((name, at)) = program.missing().first() {
            return Err(Fault::new(*at, format!("{} is not a number", quoted(name))));
        }
        self.evaluator.forget();
        Ok(self.evaluator.evaluate(&program, &tree?)?.numerator)
    }

    /// Adds one number. A fault has its offset in `text`.
    pub(crate) fn push(&mut self, text: &str) -> Result<(), Fault> {
        let value = self.evaluate(text, None)?;
        self.found.push(value);
        Ok(())
    }

    /// Adds two numbers (s0, s1), of which s1/s0 is the new parameter where its variable has this value.
    ///
    /// For tan(u/2) they are (1, √3/3) at `pi/3`, and (0, 1) at `pi`. For exp(u) they are (1, 2) at `ln(2)`.
    pub(crate) fn push_parameter(&mut self, parameter: &Substitution, variable: &str, text: &str) -> Result<(), Fault> {
        let (named, [zero, one]) = (Some((variable, text)), [0, 1].map(Polynomial::integer));
        let is_pole = matches!(parameter, Substitution::Tangent(angle)
            if self.evaluate(&format!("cos({angle})"), named).is_ok_and(|cosine| cosine.is_zero()));
        let pair = match (!is_pole).then(|| self.evaluate(&parameter.to_string(), named)) {
            None => [zero, one],
            Some(Ok(value)) => [one, value],
            Some(Err(fault)) if fault.at <= text.len() => return Err(fault),
            Some(Err(fault)) => {
                return Err(Fault::new(0, format!("{parameter} has no exact value here, as {}", fault.cause)));
            }
        };
        self.found.extend(pair);
        Ok(())
    }

    /// The numbers in the order in which they were added, and their field with its embedding and its notation.
    pub fn finish(mut self) -> Result<(NumberField, Vec<Number>), InputError> {
        let (field, forms) =
            self.evaluator.arithmetic.forms(&self.found).at(0).map_err(|fault| InputError::new("", fault.cause))?;
        let numbers = forms.iter().map(|form| Bivariates(&field).coefficient(form, [0, 0])).collect_vec();
        Ok((field, numbers))
    }
}
