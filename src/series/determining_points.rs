//! The series of a class whose rank drops, from a few of its points.
//!
//! Some points already determine the series, and the others happen to lie on it. The few may have a far smaller
//! field than all together.

use itertools::Itertools;

use super::conjugates::{Conjugates, most_conjugates};
use super::exact::Defined;
use super::verify::passes;
use crate::algebra::ball::BigBalls;
use crate::algebra::linear::Kernel;
use crate::basepoints::forest::Forest;
use crate::basepoints::jet::conditions;
use crate::lattice::class::Class;
use crate::surface::domain::Degree;

/// The class with the multiplicities at the kept points alone.
fn part(class: &Class, kept: impl Fn(usize) -> bool) -> Class {
    let multiplicities = class.multiplicities().iter().enumerate();
    Class::new(class.head(), multiplicities.map(|(point, &m)| if kept(point) { m } else { 0 }).collect())
}

/// The class without points whose conditions, as far as balls can tell, follow from the others.
/// Points that cost the field least come first, and each after those that it lies over.
pub fn determining_part(forest: &Forest, class: &Class, degree: Degree) -> Class {
    let balls = BigBalls { bits: 512 + 8 * degree.dimension() as u64 };
    let of_orbit = |point: usize| {
        most_conjugates(forest, &part(class, |other| forest.point(other).orbit == forest.point(point).orbit))
    };
    let cost = |point: usize| forest.path(point).into_iter().map(of_orbit).max();
    let (mut kernel, mut kept) = (Kernel::everything(&balls, degree.dimension()), vec![false; forest.len()]);
    for point in (0..forest.len()).sorted_by_cached_key(|&point| cost(point)) {
        let (before, along) = (kernel.dimension(), forest.along(point, class.multiplicities()));
        for row in conditions(&balls, degree, &forest.chart(point, balls.bits), &along) {
            kernel.impose(&balls, &row);
        }
        if kernel.dimension() < before || cost(point) == Some(1) {
            forest.path(point).into_iter().for_each(|earlier| kept[earlier] = true);
        }
    }
    part(class, |point| kept[point])
}

/// The series of `part`, if that is within the limits and proved to be the series of `class`. It contains that series,
/// as it has fewer conditions. So the two are equal if its members pass the remaining points.
pub fn series_from<'a>(forest: &'a Forest, class: &Class, part: &Class) -> Option<Defined<'a>> {
    let found = Defined::by(forest, part, Conjugates::of(forest, part).ok()?).ok()?;
    let others = (0..forest.len()).filter(|&point| class.multiplicities()[point] != part.multiplicities()[point]);
    passes(&found.series, forest, class, others).then_some(found)
}
