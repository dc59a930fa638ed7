//! The `variables` of a surface file, which choose its domain.

use super::document::Value;
use super::domain::Domain;
use super::error::Fault;
use super::expression::lexer::is_function;
use super::expression::spelling::canonical;
use super::text::quoted;

const SHAPES: &str = "two names for affine formulas, as in [\"u\", \"v\"], three names for P², \
                      or two pairs for P¹×P¹, as in [[\"s0\", \"s1\"], [\"t0\", \"t1\"]]";

/// The longest name of a variable, in bytes.
const NAME_LENGTH: usize = 32;

/// The usual names of a domain's coordinates.
pub fn usual(domain: Domain) -> Vec<String> {
    domain.coordinates().iter().map(|&name| name.into()).collect()
}

/// Two, three or four distinct names, in the spelling that every algebra system reads.
pub fn read(value: Value) -> Result<Vec<String>, Fault> {
    let items = value.list().ok_or_else(|| value.expected(SHAPES))?;
    let items = match items.iter().map(Value::list).collect::<Vec<_>>().as_slice() {
        [None, None] | [None, None, None] => items,
        [Some(first), Some(second)] if first.len() == 2 && second.len() == 2 => [&first[..], second].concat(),
        _ => return Err(value.expected(SHAPES)),
    };
    let mut names = Vec::new();
    for item in items {
        item.string()?;
        let name = read_name(item)?;
        if names.contains(&name) {
            return Err(item.fault(format!("the variable {} is named twice", quoted(&name))));
        }
        names.push(name);
    }
    Ok(names)
}

fn read_name(item: Value) -> Result<String, Fault> {
    let written = item.formula()?;
    let name = canonical(&written);
    if name.len() > NAME_LENGTH {
        return Err(item.fault(super::limits::exceeded("the length of a name", NAME_LENGTH)));
    }
    if is_function(&name) {
        return Err(item.fault(format!("{} is a function, and cannot name a variable", quoted(&name))));
    }
    if !name.starts_with(char::is_alphabetic)
        || !name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_')
    {
        return Err(item.fault(format!("{} is not a name: use a letter, then letters or digits", quoted(&written))));
    }
    Ok(name)
}
