//! Why a map or an equation is refused.

use crate::surface::equation::Equation;

#[derive(Clone, Debug)]
pub enum Refusal {
    ImageIsAPoint,
    ImageIsACurve,
    /// The map is so many to 1.
    NotBirational(usize),
    /// The equation has these factors over its own field.
    Factors(Vec<Equation>),
    /// It has so many factors, which are conjugate over that field.
    ConjugateFactors(usize),
    TooManyBasepoints,
    /// The series through the given points has fewer than three independent forms.
    SeriesTooSmall(usize),
    /// The first coordinate is zero, so there is no sphere model.
    AllAtInfinity,
    /// Only a surface with a map has a sphere model.
    NoMapForSphere,
    /// Something else is past a limit, which this names.
    Limit(String),
    /// The count that proves the basepoints complete kept failing.
    Unproved,
}
