//! From the text of `equation` to a form in four coordinates.

use super::definition::Infinity;
use super::document::Value;
use super::equation::Equation;
use super::error::{At, Fault};
use super::expression::names::numbered;
use super::expression::{Exponents, Polynomial, Tree};
use super::limits;
use super::reader::Reader;
use super::text::quoted;

/// Three affine coordinates as they are, or four with the one that is 0 at infinity first.
///
/// Unless the file says which that is, it is the one beside x, y and z, the fourth of x1 to x4, or else the first.
pub fn ordered(mut names: Vec<String>, infinity: Option<Infinity>) -> Vec<String> {
    let is_last = names.iter().zip(["x", "y", "z"]).all(|(name, axis)| name.eq_ignore_ascii_case(axis))
        || names.iter().map(|name| numbered(name).map(|(_, index)| index)).eq((1..=4).map(Some));
    if names.len() == 4 && infinity.map_or(is_last, |end| end == Infinity::Last) {
        names.rotate_right(1);
    }
    names
}

/// The equation `tree` = 0 in [`ordered`] coordinates, and whether roots of formulas were cleared from it.
pub fn read(tree: &Tree, value: Value, variables: &[String], reader: &mut Reader) -> Result<(Equation, bool), Fault> {
    let fraction = reader.evaluate(tree)?;
    let (polynomial, had_roots) = reader.evaluator.cleared(fraction).at(value.at())?;
    let degree = polynomial.degree();
    if degree == 0 {
        let which = if polynomial.is_zero() { "every point satisfies" } else { "no point satisfies" };
        return Err(value.fault(format!("{which} this equation, as its coordinates cancel or are missing")));
    }
    if degree > limits::EQUATION_DEGREE as u64 {
        return Err(value.fault(
            limits::exceeded("the degree of the equation", limits::EQUATION_DEGREE) + &format!(": it is {degree}"),
        ));
    }
    let form = if variables.len() == 3 { polynomial.with_monomials(shifted) } else { polynomial };
    let form = homogeneous(form, variables).at(value.at())?;
    let (field, form) = reader.arithmetic().quaternary(form).at(value.at())?;
    Ok((Equation::new(field, &form), had_roots))
}

/// Makes room for the coordinate at infinity.
fn shifted(mut exponents: Exponents) -> Option<Exponents> {
    exponents[..4].rotate_right(1);
    Some(exponents)
}

/// An equation that lacks the coordinate at infinity is affine, and gets it.
fn homogeneous(f: Polynomial, variables: &[String]) -> Result<Polynomial, String> {
    let (degree, of) = (f.degree() as u8, |exponents: Exponents| exponents.iter().sum::<u8>());
    let lower = f.monomials().map(of).find(|&other| other != degree);
    match lower {
        Some(lower) if f.degree_in(0) > 0 => Err(format!(
            "with {} as a fourth coordinate the equation must be homogeneous, but it has terms of degree {degree} and {lower}. \
             If that is a constant, give it a value under [where]",
            quoted(&variables[0])
        )),
        _ => Ok(f.with_monomials(|mut exponents| {
            exponents[0] += degree - of(exponents);
            Some(exponents)
        })),
    }
}
