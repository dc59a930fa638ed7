//! A map that covers its surface several times, and what was done about it.

use super::notation::{Parameters, bivariate, radical};
use crate::analysis::Analysis;
use crate::parametrize::cover::Function;
use crate::surface::definition::{Definition, Substitution};
use crate::surface::domain::Form;
use crate::surface::file::SurfaceFile;
use crate::surface::map::Map;

/// Names for new parameters. A file has at most four variables, so one pair is free.
const NAMES: [[&str; 2]; 5] = [["m", "n"], ["f", "g"], ["M", "N"], ["F", "G"], ["U", "V"]];

/// The names of the new parameters of a mended cover.
pub fn new_names(analysis: &Analysis) -> Option<[String; 2]> {
    analysis.cover.as_ref()?.parameters.as_ref()?;
    let is_free = |name: &&str| !analysis.file.variables.iter().any(|variable| variable == name);
    NAMES.into_iter().find(|pair| pair.iter().all(is_free)).map(|pair| pair.map(String::from))
}

/// Each new parameter's name, and its formula in the file's own variables.
pub fn new_parameters(analysis: &Analysis) -> Option<[(String, String); 2]> {
    let ([first, second], [f, g]) = (new_names(analysis)?, analysis.cover.as_ref()?.parameters.as_ref()?);
    Some([(first, formula(&analysis.file, f)?), (second, formula(&analysis.file, g)?)])
}

/// How often the formulas cover the surface, and where its map comes from.
pub fn cover_note(analysis: &Analysis) -> Option<String> {
    let sheets = analysis.cover.as_ref()?.sheets;
    let times = if sheets == 2 { "twice".into() } else { format!("{sheets} times") };
    Some(match new_parameters(analysis) {
        Some([(m, first), (n, second)]) => format!(
            "The formulas cover the surface {times}. They are exactly this birational map of the new parameters \
             {m} = {first} and {n} = {second}."
        ),
        None => format!(
            "The formulas cover the surface {times}. No new parameters were found that mend them, so the answers \
             come from its equation."
        ),
    })
}

fn formula(file: &SurfaceFile, function: &Function) -> Option<String> {
    let parts = [function.numerator.clone(), function.denominator.clone()];
    let [numerator, denominator] = match &file.definition {
        Definition::Affine { maps, parameters } => {
            let (map, names) = (maps.first()?, parameters.each_ref().map(as_a_factor));
            parts.each_ref().map(|f| bivariate(f, [&names[0], &names[1]], |c| radical(map.field(), c)))
        }
        Definition::Map(map) => homogeneous(file, map, &parts),
        _ => return None,
    };
    let enclosed = |text: String, signs: &[char]| if has_outer(&text, signs) { format!("({text})") } else { text };
    Some(match denominator == "1" {
        true => numerator,
        false => format!("{}/{}", enclosed(numerator, &['+', '-']), enclosed(denominator, &['+', '-', '*', '/'])),
    })
}

/// Two polynomials as forms of one degree, in the variables of a homogeneous map.
fn homogeneous(file: &SurfaceFile, map: &Map, parts: &[Form; 2]) -> [String; 2] {
    let (names, degree) = (Parameters(file.variables.clone()), map.domain().degree_of(parts));
    parts.each_ref().map(|f| names.form(degree, f, |c| radical(map.field(), c)))
}

/// A parameter's formula, in brackets if a power or a product would otherwise misread it.
fn as_a_factor(parameter: &Substitution) -> String {
    let text = parameter.to_string();
    if has_outer(&text, &['+', '-', '*', '/', '^']) { format!("({text})") } else { text }
}

/// Whether one of these signs stands outside all brackets.
fn has_outer(formula: &str, signs: &[char]) -> bool {
    let mut depth = 0;
    formula.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && signs.contains(&c)
    })
}
