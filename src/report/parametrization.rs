//! The parametrization that was found for an equation: its formulas, how it was found, and whether it is real.

use serde_json::{Value, json};

use super::notation::{bivariate, radical};
use super::text::{Span, Text, text};
use crate::analysis::Analysis;
use crate::parametrize::equation::{Method, Parametrization};
use crate::parametrize::tidy::in_lowest_terms;
use crate::surface::definition::Definition;
use crate::surface::domain::Form;
use crate::surface::map::Map;

/// Names for its affine parameters. A file has at most four variables, so one pair is free.
const NAMES: [[&str; 2]; 5] = [["u", "v"], ["m", "n"], ["f", "g"], ["U", "V"], ["M", "N"]];

fn names(analysis: &Analysis) -> [&'static str; 2] {
    let is_free = |name: &&str| !analysis.file.variables.iter().any(|variable| variable == name);
    NAMES.into_iter().find(|pair| pair.iter().all(is_free)).unwrap_or(NAMES[0])
}

/// The names of the parameters, if the map was found from an equation.
pub fn found_names(analysis: &Analysis) -> Option<[String; 2]> {
    analysis.parametrization.as_ref().map(|_| names(analysis).map(String::from))
}

/// A name for programs, and the words that follow "It is found".
fn method(method: Method) -> (&'static str, &'static str) {
    match method {
        Method::Projection => {
            ("projection", "by projecting from a point: each line through it meets the surface once more")
        }
        Method::Cone => ("cone", "from a rational plane section of this cone"),
        Method::Revolution => ("revolution", "from the rational profile of this surface of revolution"),
        Method::Planes => ("planes", "from the conics in the planes through a line"),
        Method::SkewLines => {
            ("skew-lines", "from two skew lines: each line that meets both meets the surface once more")
        }
        Method::FourNodes => ("four-nodes", "by inverting this cubic in its four nodes, which gives a plane"),
        Method::TwoNodes => ("two-nodes", "from the conics through two singular points of this cyclide"),
        Method::Inversion => ("inversion", "by inverting this cyclide in a singular point, which gives a quadric"),
    }
}

/// The quotient of two forms in lowest terms.
fn quotient(map: &Map, above: &Form, below: &Form, names: [&str; 2]) -> String {
    let field = map.field();
    let parts = in_lowest_terms(field, &[below.clone(), above.clone()]);
    let enclosed = |text: String, signs: &[char]| if text[1..].contains(signs) { format!("({text})") } else { text };
    match [1, 0].map(|part| bivariate(&parts[part], names, |c| radical(field, c))) {
        [above, below] if below == "1" => above,
        [above, below] => format!("{}/{}", enclosed(above, &['+', '-']), enclosed(below, &['+', '-', '*'])),
    }
}

/// The three affine coordinates; none for the plane at infinity.
fn formulas(found: &Parametrization, names: [&str; 2]) -> Vec<String> {
    let (map, forms) = (&found.maps[0], found.maps[0].forms());
    forms[1..].iter().filter(|_| !forms[0].is_zero()).map(|form| quotient(map, form, &forms[0], names)).collect()
}

/// The affine coordinates in the equation's own names.
fn coordinates(analysis: &Analysis) -> [String; 3] {
    match (&analysis.file.definition, &analysis.file.variables[..]) {
        (Definition::Equation(_), [x, y, z]) => [x, y, z].map(String::clone),
        (Definition::Equation(_), [w, x, y, z]) => [x, y, z].map(|name| format!("{name}/{w}")),
        _ => ["x", "y", "z"].map(String::from),
    }
}

/// A surface with a real birational map has real points, and they are connected on a smooth model.
fn reality(analysis: &Analysis, found: &Parametrization) -> &'static str {
    match analysis.real_points().map(|points| points.pieces()) {
        _ if found.is_real() => "It is real, and birational.",
        Some(0) => "It is birational, but not real. There is no real one, as no smooth point of the surface is real.",
        Some(2..) => "It is birational, but not real. There is no real one, as the surface is in several pieces.",
        _ => "It is birational, but not real. No real one was found over a small field.",
    }
}

/// Nothing on the sphere model, whose map is another.
fn found(analysis: &Analysis) -> Option<&Parametrization> {
    analysis.parametrization.as_deref().filter(|_| !analysis.on_sphere)
}

pub fn parametrization_lines(analysis: &Analysis) -> Vec<Text> {
    let Some(found) = found(analysis) else { return Vec::new() };
    let named = coordinates(analysis).into_iter().zip(formulas(found, names(analysis)));
    let lines = named.map(|(name, formula)| Span::Formula(format!("{name} = {formula}")).into());
    lines.chain([text![format!("It is found {}.", method(found.method).1)], text![reality(analysis, found)]]).collect()
}

pub fn parametrization_json(analysis: &Analysis) -> Option<Value> {
    let found = found(analysis)?;
    Some(json!({
        "variables": names(analysis),
        "formulas": formulas(found, names(analysis)),
        "real": found.is_real(),
        "method": method(found.method).0,
    }))
}
