//! From the formulas of `map` to a checked definition.

use itertools::Itertools;

use super::definition::{Definition, Infinity};
use super::document::Value;
use super::domain::{Degree, Domain};
use super::error::{At, Fault};
use super::expression::{Exponents, Polynomial, in_two};
use super::limits;
use super::map::Map;
use super::reader::Reader;

/// The entries of `map`.
pub fn items(map: Value) -> Result<Vec<Value>, Fault> {
    let items = map.list().ok_or_else(|| map.expected("a list of formulas, as in [\"x0\", \"x1\", \"x2\"]"))?;
    if items.len() > limits::COORDINATES {
        return Err(map.fault(limits::exceeded("the number of coordinates", limits::COORDINATES)));
    }
    Ok(items)
}

/// The map that the formulas give in two, three or four variables.
pub fn read<'a>(
    map: Value<'a>,
    variables: &[String],
    infinity: Option<Infinity>,
    reader: &mut Reader<'a>,
) -> Result<Definition, Fault> {
    let items = items(map)?;
    let trees = reader.formulas(&items)?;
    let is_affine = variables.len() == 2 && infinity.is_none();
    let least = if is_affine { 2 } else { 3 };
    if trees.len() < least {
        let advice = "For an implicit equation, write equation = \"…\" in place of `map`";
        return Err(map.fault(format!("a surface needs at least {least} coordinates, not {}. {advice}", trees.len())));
    }
    let parameters = (variables.len() == 2).then(|| reader.substitute(&trees)).transpose()?;
    let values: Vec<_> = trees.iter().map(|tree| reader.evaluate(tree)).try_collect()?;
    if values.iter().all(|value| value.numerator.is_zero()) {
        return Err(map.fault("every coordinate of the map is zero"));
    }
    let (domain, arithmetic) =
        (if variables.len() == 4 { Domain::Product } else { Domain::Plane }, reader.arithmetic());
    let mut coordinates = if variables.len() == 2 {
        let mut all = arithmetic.over_one_denominator(values).at(map.at())?;
        if is_affine { all } else { arithmetic.cofactors(all.split_off(1)).at(map.at())? }
    } else {
        let forms: Vec<_> = values.into_iter().map(|value| value.numerator).collect();
        check_degrees(domain, &forms, &items, variables)?;
        let affine = |[_, a, b, c, ..]: Exponents| Some(in_two(a, if domain == Domain::Plane { b } else { c }));
        arithmetic.cofactors(forms.iter().map(|form| form.with_monomials(affine)).collect()).at(map.at())?
    };
    if infinity == Some(Infinity::Last) {
        coordinates.rotate_right(1);
    }
    let coordinates = arithmetic.with_fewest_roots(coordinates).at(map.at())?;
    let (field, forms) = arithmetic.integral_forms(coordinates).at(map.at())?;
    let on = |domain| Map::new(domain, field.clone(), &forms);
    Ok(match parameters {
        Some(parameters) => Definition::Affine { maps: vec![on(Domain::Plane), on(Domain::Product)], parameters },
        None => Definition::Map(on(domain)),
    })
}

/// Checks that every term of every form has one degree.
fn check_degrees(domain: Domain, forms: &[Polynomial], items: &[Value], variables: &[String]) -> Result<(), Fault> {
    let degree = |exponents: Exponents| match (domain, exponents.map(usize::from)) {
        (Domain::Plane, [a, b, c, ..]) => Degree::Plane(a + b + c),
        (Domain::Product, [a, b, c, d, ..]) => Degree::Product(a + b, c + d),
    };
    let described = |exponents| match degree(exponents) {
        Degree::Plane(d) => format!("degree {d}"),
        Degree::Product(a, b) => format!("bidegree ({a}, {b})"),
    };
    let term = |exponents: Exponents| {
        let power =
            |(name, exponent): (&String, u8)| if exponent == 1 { name.clone() } else { format!("{name}^{exponent}") };
        let monomial = variables.iter().zip(exponents).filter(|(_, exponent)| *exponent > 0).map(power).join("*");
        format!("{} has {}", if monomial.is_empty() { "the constant" } else { &monomial }, described(exponents))
    };
    let mut first = None;
    for (number, (form, item)) in (1..).zip(forms.iter().zip(items)) {
        let Some(leading) = form.monomials().next_back() else { continue };
        if let Some(other) = form.monomials().find(|&other| degree(other) != degree(leading)) {
            return Err(item.fault(format!(
                "this form is not homogeneous: {}, but {}. For affine formulas, name two `variables`",
                term(leading),
                term(other)
            )));
        }
        let (first_number, first_term) = *first.get_or_insert((number, leading));
        if degree(first_term) != degree(leading) {
            return Err(item.fault(format!(
                "this form has {}, but form {first_number} has {}: all must have the same degree",
                described(leading),
                described(first_term)
            )));
        }
    }
    Ok(())
}
