//! The small shapes in a statement: a name, a call, a function, a range.

use itertools::Itertools;

use super::brackets::{bracketed, items, last_bracket, outside, sides};
use crate::surface::expression::names;
use crate::surface::expression::spelling::canonical;

pub fn name(text: &str) -> Option<String> {
    Some(canonical(text.trim().trim_end_matches('_'))).filter(|name| names::check(name).is_ok())
}

pub fn list_of_names(text: &str) -> Option<Vec<String>> {
    let inside = bracketed(text.trim()).unwrap_or(text);
    inside.split([',', ';', ':', ' ']).filter(|piece| !piece.is_empty()).map(name).collect()
}

/// What stands before some brackets, and the arguments in all of them.
pub fn call(mut text: &str) -> (&str, Vec<&str>) {
    let mut arguments = Vec::new();
    for _ in 0..2 {
        let Some((before, inside)) = last_bracket(text).filter(|_| !text.ends_with('}')) else { break };
        arguments.splice(0..0, items(inside));
        text = before;
    }
    (text, arguments)
}

/// The name that one side of an equation is, perhaps with parameters, as `z(u, v)`.
pub fn head(side: &str) -> Option<(String, Vec<String>)> {
    name(side).map(|name| (name, Vec::new())).or_else(|| {
        let (before, arguments) = call(side);
        Some((name(before)?, arguments.into_iter().map(name).collect::<Option<_>>()?))
    })
}

/// The parameters and the body of `(u, v) → …`, `@(u, v) …` or `function f(u, v) {…}`.
pub fn function(text: &str) -> Option<(Vec<String>, &str)> {
    if let Some(rest) = text.strip_prefix('@') {
        let (parameters, body) = rest.split_at(rest.find(')')? + 1);
        return Some((list_of_names(parameters)?, body));
    }
    if text.starts_with("function") {
        let (before, body) = last_bracket(text)?;
        return Some((list_of_names(last_bracket(before)?.1)?, body));
    }
    let (at, arrow) = outside(text).find(|&(_, c)| c == '→')?;
    Some((list_of_names(&text[..at]).filter(|names| names.len() > 1)?, &text[at + arrow.len_utf8()..]))
}

/// The variables of a range such as `0 ≤ u < 2π`, `u ∈ [0, 1]` or `u = 0..1`.
pub fn ranged(item: &str) -> Option<Vec<String>> {
    let item = canonical(&item.replace(" in ", "∈")).replace("<=", "<").replace(">=", "<");
    if let Some((left, _)) = item.split_once('∈').or_else(|| sides(&item).filter(|(_, right)| right.contains(".."))) {
        return list_of_names(left);
    }
    match item.split(['<', '>', '≤', '≥']).collect_vec()[..] {
        [_, middle, _] => list_of_names(middle),
        [left, right] => name(left).or_else(|| name(right)).map(|name| vec![name]),
        _ => None,
    }
}
