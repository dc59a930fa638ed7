//! The routes to the exact series of a class, and the order in which they are tried.
//!
//! Linear algebra over the field of the class always gives it. But finding that field takes a resolvent whose degree
//! is the number of rearrangements of the class, so a class with many first tries to get by with less.

use super::Limit;
use super::conjugates::{Conjugates, most_conjugates};
use super::determining_points::{determining_part, series_from};
use super::exact::{Defined, Series, checked_degree};
use super::guessed_field::series_over_guessed_field;
use crate::basepoints::forest::Forest;
use crate::lattice::class::Class;
use crate::surface::domain::Degree;

/// Up to this many rearrangements, the field of a class is cheap to find.
const FEW_CONJUGATES: u64 = 100;

/// A resolvent of this degree costs less than guessing the field does, and it proves all conjugates at once.
const SMALL_RESOLVENT: usize = 150;

impl<'a> Defined<'a> {
    /// The series over the field of the class. If that field is past the limit, the series may still be found over
    /// another, and `shortfall` then says so.
    pub fn of(forest: &'a Forest, class: &Class) -> Result<Self, Limit> {
        let degree = checked_degree(class)?;
        let limit = match Conjugates::of(forest, class) {
            Ok(conjugates) => return Self::by(forest, class, conjugates),
            Err(limit) => limit,
        };
        let Some(degree) = degree else { return Err(limit) };
        let from_part = series_from(forest, class, &determining_part(forest, class, degree));
        let mut found = from_part.or_else(|| series_over_guessed_field(forest, class, degree)).ok_or(limit.clone())?;
        found.shortfall = Some(limit);
        Ok(found)
    }
}

impl Series {
    pub fn of(forest: &Forest, class: &Class) -> Result<Self, Limit> {
        Ok(Defined::of(forest, class)?.series)
    }
}

/// The series of a class by the cheapest route, with the classes that are thereby proved to have its h⁰: the class
/// itself, and its Galois conjugates where the route finds those. `degree` is that of its forms.
pub fn cheapest(forest: &Forest, class: &Class, degree: Degree) -> Result<(Series, Vec<Class>), Limit> {
    let over_own_field =
        |all: Conjugates| Ok((Series::over(forest, class, &all, &all.field())?, all.classes(class).collect()));
    let alone = |found: Defined| Ok((found.series, vec![class.clone()]));

    // The rearrangements on each conjugate of the surface count too.
    let cost_of = |class| most_conjugates(forest, class).saturating_mul(forest.coefficients.field().degree() as u64);
    let cost = cost_of(class);
    if cost <= FEW_CONJUGATES {
        return over_own_field(Conjugates::of(forest, class)?);
    }
    // A few of the points, with a small field, may determine the series.
    let part = determining_part(forest, class, degree);
    let cost_of_part = cost_of(&part);
    if cost_of_part <= FEW_CONJUGATES
        && let Some(found) = series_from(forest, class, &part)
    {
        return alone(found);
    }
    // Taken one orbit at a time, the rearrangements may be far fewer than was feared.
    if let Some(conjugates) = Conjugates::within(forest, class, SMALL_RESOLVENT) {
        return over_own_field(conjugates);
    }
    // If the rank drops for few rearrangements, those tell the field.
    if let Some(found) = series_over_guessed_field(forest, class, degree) {
        return alone(found);
    }
    // Only large resolvents are left, and that of the determining points is the smaller.
    if (FEW_CONJUGATES + 1..cost).contains(&cost_of_part)
        && let Some(found) = series_from(forest, class, &part)
    {
        return alone(found);
    }
    over_own_field(Conjugates::of(forest, class)?)
}
