//! From formulas as someone types or pastes them to the text of a surface file.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::domain::Domain;
use super::expression::lexer::numbered;
use super::expression::spelling::{canonical, names_in};
use super::text::quoted;

const QUOTES: [char; 7] = ['"', '\'', '“', '”', '‘', '’', '`'];

const IMPLICIT: &str = "an implicit equation will not do: left of = stands one coordinate, as in z = x^2 - y^3";

/// The text of a surface file. What is wrong within a formula shows when that is parsed.
///
/// Formulas are separated by commas, colons, semicolons or line ends, and may stand in brackets
/// or quotes. If `variables` is blank, they are inferred from the formulas. A single formula in
/// at most two variables gives its graph.
pub fn compose(name: &str, variables: &str, formulas: &str) -> Result<String, String> {
    let mut formulas = coordinates(&split(formulas))?;
    let is_separator = |c: char| c.is_whitespace() || ",;:()[]".contains(c) || QUOTES.contains(&c);
    let variables = canonical(variables);
    let mut names: Vec<_> =
        variables.split(is_separator).map(|name| name.trim_matches(['{', '}']).to_owned()).collect();
    names.retain(|name| !name.is_empty());
    if names.is_empty() {
        names = infer(&formulas);
    }
    match (formulas.len(), names.len()) {
        (1, 2) => drop(formulas.splice(0..0, names.clone())),
        (_, 2..=4) => {}
        (_, 1) => return Err(format!("a surface needs two variables, and {} alone gives a curve", quoted(&names[0]))),
        _ => return Err(format!("a map has at most four variables, not {}", quoted(&names.join(", ")))),
    }
    let list = |names: &[String]| format!("[{}]", names.iter().map(|name| string(name)).join(", "));
    let mut text = String::new();
    if !name.trim().is_empty() {
        text += &format!("name = {}\n", string(name.trim()));
    }
    if names.len() == 4 {
        text += &format!("variables = [{}, {}]\n", list(&names[..2]), list(&names[2..]));
    } else if names != Domain::Plane.coordinates() {
        text += &format!("variables = {}\n", list(&names));
    }
    Ok(text + &format!("map = [\n{}]\n", formulas.iter().map(|formula| format!("  {},\n", string(formula))).join("")))
}

/// The one name that a side of an equation is, perhaps with its variables, as in `z(u, v)`.
fn coordinate_name(side: &str) -> Option<String> {
    let side = canonical(side);
    let (name, arguments) = side.split_once('(').unwrap_or((&side, ""));
    let is_plain = arguments.chars().all(|c| c.is_alphanumeric() || ",;:) ".contains(c));
    names_in(name).pop_first().filter(|own| own == name.trim() && is_plain)
}

/// The formulas of a list whose items may be equations. Coordinates named x, y, z, or by numbers, go in that order.
fn coordinates(items: &[String]) -> Result<Vec<String>, String> {
    let read = |item: &String| match item.split_once('=') {
        None => Ok((None, item.clone())),
        Some((left, right)) => {
            let mut readings = [(left, right), (right, left)].into_iter();
            let named = readings.find_map(|(name, formula)| Some((coordinate_name(name)?, formula.trim())));
            // In a list, the coordinates may bear the names of the variables.
            let explicit = named.filter(|(name, formula)| items.len() > 1 || !names_in(formula).contains(name));
            explicit.map(|(name, formula)| (Some(name), formula.into())).ok_or(IMPLICIT)
        }
    };
    let mut named: Vec<_> = items.iter().map(read).try_collect()?;
    let place = |name: &Option<String>| {
        let name = name.as_deref()?;
        let axis = ["x", "y", "z"].iter().position(|axis| axis.eq_ignore_ascii_case(name)).map(|index| ("", index));
        axis.or(numbered(name)).map(|(stem, index)| (stem.to_owned(), index))
    };
    let places: Option<Vec<_>> = named.iter().map(|(name, _)| place(name)).collect();
    if places.is_some_and(|places| places.iter().map(|(stem, _)| stem).all_equal()) {
        named.sort_by_key(|(name, _)| place(name));
    }
    Ok(named.into_iter().map(|(_, formula)| formula).collect())
}

fn string(text: &str) -> String {
    toml_writer::ToTomlValue::to_toml_value(text)
}

/// Each character with its offset and the number of brackets around it.
fn with_depths(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    text.char_indices().scan(0usize, |depth, (at, c)| {
        *depth = depth.saturating_sub(usize::from(")]}⟩".contains(c)));
        let around = *depth;
        *depth += usize::from("([{⟨".contains(c));
        Some((at, c, around))
    })
}

/// The items of a list.
fn split(text: &str) -> Vec<String> {
    let text = text.replace("\\\\", ";").replace("\\,", " ").replace("\\;", " ").replace("\\:", " ").replace(":=", "=");
    let text = text.replace("\\left", "").replace("\\right", "").replace("\\{", "{").replace("\\}", "}");
    let text = text.replace(QUOTES, "").replace(['$', '&'], "").replace('\r', "\n");
    let mut list = text.as_str();
    // Two rounds open `matrix{{a, b}}` and `vector([a, b])`.
    for _ in 0..2 {
        list = inside_brackets(list).unwrap_or(list);
    }
    let cuts = |wanted: &str| {
        with_depths(list)
            .filter(|&(_, c, depth)| depth == 0 && wanted.contains(c))
            .map(|(at, ..)| at)
            .collect::<Vec<_>>()
    };
    let list_end = list.trim_end().trim_end_matches([',', ';']).len();
    // Beside other separators, a line end only wraps a long formula, unless each line is an equation.
    let (mut ends, has_equations) = (cuts(",;:"), list.contains('='));
    if ends.iter().all(|&at| at >= list_end) || has_equations {
        let wraps = |at: usize| list[..at].trim_end_matches(' ').ends_with(['+', '-', '−', '*', '/', '^']);
        let starts_item =
            |at: usize| !has_equations || list[at + 1..].lines().next().is_some_and(|line| line.contains('='));
        ends.extend(cuts("\n").into_iter().filter(|&at| !wraps(at) && starts_item(at)));
        ends.sort_unstable();
    }
    let pieces = [0].into_iter().chain(ends.iter().map(|end| end + 1)).zip(ends.iter().copied().chain([list.len()]));
    pieces.map(|(start, end)| list[start..end].split_whitespace().join(" ")).filter(|item| !item.is_empty()).collect()
}

/// What stands in one pair of brackets around a whole list, perhaps after `map =` or `matrix`.
fn inside_brackets(text: &str) -> Option<&str> {
    let text = text.trim().trim_end_matches([';', '.', ',']);
    let outside: Vec<_> = with_depths(text).filter(|&(.., depth)| depth == 0).collect();
    let [before @ .., (open, opening, _), (close, closing, _)] = outside.as_slice() else { return None };
    let before: String = before.iter().map(|(_, c, _)| c).collect();
    let label = before.rsplit('=').next().unwrap_or("").trim();
    let is_list = "([{⟨".contains(*opening)
        && ")]}⟩".contains(*closing)
        && before.matches('=').count() < 2
        && ["", "matrix", "Matrix", "vector", "ideal"].contains(&label);
    // After `z =`, brackets around a single formula are part of it.
    let inside = is_list.then(|| &text[open + opening.len_utf8()..*close]);
    inside.filter(|inside| !before.contains('=') || inside.contains([',', ':', ';', '\n']))
}

/// The variables that the formulas seem to be in.
fn infer(formulas: &[String]) -> Vec<String> {
    let names = names_in(&formulas.join(" "));
    let usual = [Domain::Plane.coordinates(), Domain::Product.coordinates(), &["u", "v"]];
    // Beside a usual set of names, a stray one is a slip, which the parser will point at.
    let fits = |set: &&[&str]| {
        let found = set.iter().filter(|name| names.contains(**name)).count();
        found == names.len() || found == set.len() && (names.len() > 3 || set.len() > 2) && !is_two_pairs(&names)
    };
    let graph = (formulas.len() == 1)
        .then_some(&["x", "y"][..])
        .filter(|axes| names.iter().all(|name| axes.contains(&&**name)));
    match graph.or(usual.into_iter().find(fits)) {
        Some(set) => set.iter().map(|&name| name.into()).collect(),
        None => names.into_iter().collect(),
    }
}

/// Whether the names are like s0, s1, t0, t1.
fn is_two_pairs(names: &BTreeSet<String>) -> bool {
    let stems = names.iter().filter_map(|name| numbered(name)).counts_by(|(stem, _)| stem);
    names.len() == 4 && stems.len() == 2 && stems.values().all(|&count| count == 2)
}
