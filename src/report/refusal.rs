//! Why a surface is refused, in words.

use std::cmp::Reverse;

use itertools::Itertools;

use super::notation::{monomial, radical, sum, target_coordinates};
use crate::basepoints::refusal::Refusal;
use crate::parametrize::cover::{HIGHEST_DEGREE, MOST_SHEETS};
use crate::surface::definition::Definition;
use crate::surface::equation::Equation;
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;
use crate::surface::limits::BASEPOINTS;
use crate::surface::text::shortened;

/// A factor with more characters is cut off.
const LONGEST_FACTOR: usize = 300;

pub fn refused(file: &SurfaceFile, refusal: &Refusal) -> InputError {
    let cause = match refusal {
        Refusal::ImageIsAPoint => "the image is a point, not a surface: all the coordinates are proportional".into(),
        Refusal::ImageIsACurve => {
            "the image is a curve, not a surface: the map depends on one function of its parameters".into()
        }
        Refusal::NotBirational(sheets) => format!("not birational: {sheets} to 1. {}", advice(file)),
        Refusal::Factors(factors) => {
            let factors = factors.iter().map(|factor| shortened(&as_given(file, factor), LONGEST_FACTOR)).collect_vec();
            let count = factors.len();
            format!(
                "the equation is reducible, so it gives several surfaces. Take one of its {count} factors: {}",
                factors.join(", ")
            )
        }
        Refusal::ConjugateFactors(count) => format!(
            "the equation is reducible: over the complex numbers it has {count} conjugate factors, so it gives several surfaces"
        ),
        Refusal::TooManyBasepoints => format!("the map has more basepoints than the limit of {BASEPOINTS}"),
        Refusal::SeriesTooSmall(sections) => {
            format!(
                "the series through these points has h⁰ = {sections}, and a surface needs 3: raise the degree, or drop points"
            )
        }
        Refusal::AllAtInfinity => {
            "the first coordinate is zero, so the surface lies at infinity and has no sphere model".into()
        }
        Refusal::NoMapForSphere => "the sphere model is made from a map, and none was found for this equation".into(),
        Refusal::Limit(limit) => format!("the contracted curves are undecided: {limit}"),
        Refusal::Unproved => "the basepoints could not be proved complete within the limit on attempts".into(),
    };
    InputError::new(&file.origin, cause)
}

/// A factor in the variables of the file. One that is affine there has y0 = 1.
fn as_given(file: &SurfaceFile, factor: &Equation) -> String {
    let names = match &file.definition {
        Definition::Equation(_) => file.variables.clone(),
        _ => target_coordinates(4),
    };
    let first = 4 - names.len();
    let terms = factor.form().terms().sorted_by_key(|(exponents, _)| (exponents[0], Reverse(*exponents)));
    sum(terms.map(|(exponents, c)| (radical(factor.field(), c), monomial(&names, &exponents[first..]))))
}

fn advice(file: &SurfaceFile) -> String {
    match file.definition {
        Definition::Basepoints { .. } => {
            "Raise the degree, or take a multiple of the degree and of all multiplicities.".into()
        }
        _ => format!(
            "No new parameters were found that mend it; they are sought up to the limit of {MOST_SHEETS} sheets and \
             of degree {HIGHEST_DEGREE}. Use parameters that reach a general point once: if only u^2 occurs, for \
             instance, write u for it."
        ),
    }
}
