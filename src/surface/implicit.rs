//! From the text of `equation` to a form in four coordinates.

use super::document::Value;
use super::equation::Equation;
use super::error::{At, Fault};
use super::expression::spelling::names_in;
use super::expression::{Arithmetic, Exponents, Scope};
use super::limits;

/// The usual coordinates of an equation. Of four, the first is 0 at infinity.
const USUAL: [&[&str]; 4] =
    [&["x", "y", "z"], &["w", "x", "y", "z"], &["x0", "x1", "x2", "x3"], &["y0", "y1", "y2", "y3"]];

/// The coordinates that the equation is in, and its form.
pub fn read(value: Value, named: Option<Vec<String>>) -> Result<(Vec<String>, Equation), Fault> {
    let used = names_in(&value.formula()?);
    let count = |names: &&&[&str]| names.iter().filter(|name| used.contains(**name)).count();
    let usual = USUAL.iter().rev().max_by_key(count).unwrap_or(&USUAL[0]);
    let variables = named.unwrap_or_else(|| usual.iter().map(ToString::to_string).collect());
    let mut arithmetic = Arithmetic::default();
    let polynomial = value.evaluate_equation(&mut Scope::new(&variables), &mut arithmetic)?.numerator;
    let degree = polynomial.degree();
    if degree == 0 {
        return Err(value.fault("this equation holds no coordinate"));
    }
    if degree > limits::EQUATION_DEGREE as u64 {
        return Err(value.fault(limits::exceeded("the degree of an equation", limits::EQUATION_DEGREE)));
    }
    let homogenized = |[x, y, z, _]: Exponents| Some([degree as u8 - x - y - z, x, y, z]);
    let form = if variables.len() == 3 { polynomial.with_monomials(homogenized) } else { polynomial };
    if form.monomials().any(|exponents| u64::from(exponents.iter().sum::<u8>()) != degree) {
        return Err(value.fault("an equation in four coordinates must be homogeneous"));
    }
    let (field, form) = arithmetic.quaternary(form).at(value.at())?;
    Ok((variables, Equation::new(field, &form)))
}
