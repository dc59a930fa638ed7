//! The `variables` of a surface file, which choose its domain.

use super::document::Value;
use super::domain::Domain;
use super::error::{At, Fault};
use super::expression::names;
use super::expression::spelling::canonical;
use super::text::quoted;

const SHAPES: &str = "two names for affine formulas, as in [\"u\", \"v\"], three names for P², \
                      or two pairs for P¹×P¹, as in [[\"s0\", \"s1\"], [\"t0\", \"t1\"]]";

/// The usual names of a domain's coordinates.
pub fn usual(domain: Domain) -> Vec<String> {
    domain.coordinates().iter().map(|&name| name.into()).collect()
}

/// Two, three or four distinct names, in the spelling that every algebra system reads.
pub fn of_map(value: Value) -> Result<Vec<String>, Fault> {
    let items = value.list().ok_or_else(|| value.expected(SHAPES))?;
    let items = match items.iter().map(Value::list).collect::<Vec<_>>().as_slice() {
        [None, None] | [None, None, None] => items,
        [Some(first), Some(second)] if first.len() == 2 && second.len() == 2 => [&first[..], second].concat(),
        _ => return Err(value.expected(SHAPES)),
    };
    distinct(items)
}

/// Three affine or four homogeneous names.
pub fn of_equation(value: Value) -> Result<Vec<String>, Fault> {
    let items = value.list().filter(|items| (3..=4).contains(&items.len()));
    distinct(items.ok_or_else(|| value.expected("three affine names for an equation, or four homogeneous ones"))?)
}

fn distinct(items: Vec<Value>) -> Result<Vec<String>, Fault> {
    let mut names = Vec::new();
    for item in items {
        item.string()?;
        let name = canonical(&item.formula()?);
        names::check(&name).at(item.at())?;
        if names.contains(&name) {
            return Err(item.fault(format!("the variable {} is named twice", quoted(&name))));
        }
        names.push(name);
    }
    Ok(names)
}
