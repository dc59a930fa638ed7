//! Why a surface is refused, in words.

use std::cmp::Reverse;

use itertools::Itertools;
use num_complex::Complex64;

use super::notation::{complex, monomial, projective, radical, sum, target_coordinates, tuple};
use crate::basepoints::refusal::Refusal;
use crate::surface::definition::Definition;
use crate::surface::domain::Domain;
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
        Refusal::NotBirational { degree, witness } => {
            let witness = witness
                .map(|[a, b]| format!(" {} and {} have the same image.", parameters(file, a), parameters(file, b)));
            format!("not birational: {degree} to 1.{} {}", witness.unwrap_or_default(), advice(file))
        }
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

/// The point (x, y) in the file's own terms.
fn parameters(file: &SurfaceFile, [x, y]: [Complex64; 2]) -> String {
    let one = || "1".to_string();
    match &file.definition {
        Definition::Affine { parameters, .. } => {
            format!("{} = {}", tuple(parameters.iter().map(ToString::to_string)), tuple([x, y].map(complex)))
        }
        Definition::Map(map) if map.domain() == Domain::Product => {
            projective([one(), format!("{}; 1", complex(x)), complex(y)])
        }
        Definition::Basepoints { .. } => format!("(x, y) = {}", tuple([x, y].map(complex))),
        Definition::Map(_) | Definition::Equation(_) => projective([one(), complex(x), complex(y)]),
    }
}

fn advice(file: &SurfaceFile) -> &'static str {
    match file.definition {
        Definition::Basepoints { .. } => {
            "Raise the degree, or take a multiple of the degree and of all multiplicities."
        }
        _ => "Use parameters that reach a general point once: if only u^2 occurs, for instance, write u for it.",
    }
}
