//! From the formulas of `map` to a checked definition.

use itertools::Itertools;

use super::definition::Definition;
use super::document::Value;
use super::domain::{Degree, Domain};
use super::error::{At, Fault};
use super::expression::{Arithmetic, Exponents, Polynomial, Scope};
use super::limits;
use super::map::Map;

/// The formulas as written, and the map that they give in two, three or four variables.
pub fn read(map: Value, variables: &[String]) -> Result<(Vec<String>, Definition), Fault> {
    let items = map.list().ok_or_else(|| map.expected("a list of formulas, as in [\"x0\", \"x1\", \"x2\"]"))?;
    if items.len() > limits::COORDINATES {
        return Err(map.fault(limits::exceeded("the number of coordinates", limits::COORDINATES)));
    }
    let formulas = items.iter().map(Value::formula).try_collect()?;
    let (mut scope, mut arithmetic) = (Scope::new(variables), Arithmetic::default());
    let values: Vec<_> = items.iter().map(|item| item.evaluate(&mut scope, &mut arithmetic)).try_collect()?;
    let least = variables.len().min(3);
    if values.len() < least {
        let advice = "An implicit equation will not do: write a parametrization, such as u, v, u^2 - v^3 for a graph";
        return Err(map.fault(format!("a surface needs at least {least} coordinates, not {}. {advice}", values.len())));
    }
    if values.iter().all(|value| value.numerator.is_zero()) {
        return Err(map.fault("every coordinate of the map is zero"));
    }
    let domain = if variables.len() == 4 { Domain::Product } else { Domain::Plane };
    let coordinates = if variables.len() == 2 {
        arithmetic.over_one_denominator(values)
    } else {
        let forms: Vec<_> = values.into_iter().map(|value| value.numerator).collect();
        check_degrees(domain, &forms, &items, variables)?;
        let affine = |[_, a, b, c]: Exponents| Some([a, if domain == Domain::Plane { b } else { c }, 0, 0]);
        arithmetic.cofactors(forms.iter().map(|form| form.with_monomials(affine)).collect())
    };
    let coordinates = coordinates.and_then(|coordinates| arithmetic.with_fewest_roots(coordinates)).at(map.at())?;
    let (field, forms) = arithmetic.integral_forms(coordinates).at(map.at())?;
    let on = |domain| Map::new(domain, field.clone(), &forms);
    let definition = match variables.len() {
        2 => Definition::Affine { maps: vec![on(Domain::Plane), on(Domain::Product)], angles: scope.angles() },
        _ => Definition::Map(on(domain)),
    };
    Ok((formulas, definition))
}

/// Checks that every term of every form has one degree.
fn check_degrees(domain: Domain, forms: &[Polynomial], items: &[Value], variables: &[String]) -> Result<(), Fault> {
    let degree = |exponents: Exponents| match (domain, exponents.map(usize::from)) {
        (Domain::Plane, [a, b, c, _]) => Degree::Plane(a + b + c),
        (Domain::Product, [a, b, c, d]) => Degree::Product(a + b, c + d),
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
