//! Tests of the way from text to a definition.

mod basepoints;
mod classes;
mod equations;
mod files;
mod formulas;
mod functions;
mod fuzz;
mod limits;
mod names;
mod pasted;
mod ranges;

use itertools::Itertools;

use super::definition::Definition;
use super::equation::Equation;
use super::error::InputError;
use super::file::SurfaceFile;
use super::map::Map;

fn parse(text: &str) -> Result<SurfaceFile, InputError> {
    SurfaceFile::parse(text.as_bytes(), "test.toml")
}

fn typed(name: &str, variables: &str, formulas: &str) -> Result<SurfaceFile, InputError> {
    SurfaceFile::typed(name, variables, formulas, &[])
}

#[track_caller]
fn equation(text: &str) -> Equation {
    match parse(text).unwrap_or_else(|error| panic!("{error}")).definition {
        Definition::Equation(equation) => equation,
        _ => panic!("no equation in {text}"),
    }
}

/// The map of a file; for affine formulas, the one on P¹×P¹.
#[track_caller]
pub fn map(text: &str) -> Map {
    match parse(text).unwrap_or_else(|error| panic!("{error}")).definition {
        Definition::Map(map) => map,
        Definition::Affine { mut maps, .. } => maps.pop().unwrap(),
        _ => panic!("no map in {text}"),
    }
}

#[track_caller]
fn assert_refused(text: &str, words: &str) {
    let start = super::text::shortened(text, 200);
    let message = parse(text).map(drop).expect_err(&start).to_string();
    assert!(message.lines().next().unwrap().contains(words) && message.len() < 2000, "{start}\n{message}");
}

fn file(variables: &str, formulas: &[&str]) -> String {
    format!("variables = {variables}\nmap = [{}]", formulas.iter().map(|formula| format!("'{formula}'")).join(", "))
}

/// A file whose last form is a quadratic one in x0, x1 and x2.
fn quadratic(formula: &str) -> String {
    file("['x0', 'x1', 'x2']", &["x0^2", "x1^2", "x2^2", formula])
}

/// A file with one affine formula beside two constants.
fn affine(formula: &str) -> String {
    file("['u', 'v']", &["1", "2", formula])
}

/// How many random cases a test tries: `quick`, or the variable `RATSURF_CASES`.
pub fn cases(quick: usize) -> usize {
    std::env::var("RATSURF_CASES").ok().and_then(|count| count.parse().ok()).unwrap_or(quick)
}
