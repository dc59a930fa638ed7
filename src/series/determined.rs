//! Two ways to the series of a class whose rank drops, where its own rearrangements are too many.
//!
//! Some points already determine the series, and the others happen to lie on it. The few may have a far smaller
//! field than all together. And the rank drops for few rearrangements, among which the conjugates must be.
//! Either way the series is then tested at each point alone.

use itertools::Itertools;

use super::Limit;
use super::conjugates::{Conjugates, most_conjugates};
use super::exact::{Defined, Series};
use super::sieve::Sieve;
use crate::algebra::ball::{Balls, BigBalls};
use crate::algebra::embedding::refine;
use crate::algebra::gcd;
use crate::algebra::linear::Kernel;
use crate::algebra::number::Number;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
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

/// The series of `part`, if that is proved to be the series of `class`.
pub fn series_from<'a>(forest: &'a Forest, class: &Class, part: &Class) -> Result<Option<Defined<'a>>, Limit> {
    let found = Defined::by(forest, part, Conjugates::of(forest, part)?)?;
    let others = (0..forest.len()).filter(|&point| class.multiplicities()[point] != part.multiplicities()[point]);
    Ok(passes(&found.series, forest, class, others).then_some(found))
}

/// The series of a class, from the rearrangements that look like it. Its members are verified, and they are as many
/// as balls allow.
pub fn series_by_sifting<'a>(forest: &'a Forest, class: &Class, degree: Degree) -> Option<Defined<'a>> {
    [256, 2048].into_iter().find_map(|bits| {
        let mut sieve = Sieve::new(forest, class, degree, bits)?;
        let conjugates = Conjugates::guessed(forest, class, |other| sieve.passes(other))?;
        Defined::by(forest, class, conjugates).ok().filter(|Defined { series, .. }| {
            series.basis.len() == sieve.bound && passes(series, forest, class, 0..forest.len())
        })
    })
}

/// Whether every member meets the class's conditions at these points.
fn passes(series: &Series, forest: &Forest, class: &Class, points: impl Iterator<Item = usize>) -> bool {
    let alike = points.map(|point| ((forest.point(point).orbit, forest.along(point, class.multiplicities())), point));
    alike.into_group_map().values().all(|points| passes_alike(series, forest, class, points))
}

/// The same for points of one orbit that have the same conditions. Those are polynomials, over the
/// field of the series, in the generator of the orbit's field. Their gcd with its minimal polynomial
/// splits that in two, and each point's generator is a root of exactly one factor.
fn passes_alike(series: &Series, forest: &Forest, class: &Class, points: &[usize]) -> bool {
    let (Some(degree), Some(&first)) = (series.degree, points.first()) else { return true };
    let (site, field, ring) = (&forest.orbit(first).site, series.field(), Polys(series.field()));
    let rows = conditions(&site.field, degree, &site.chart, &forest.along(first, class.multiplicities()));
    let value = |(row, member): (&Vec<Number>, &Vec<Number>)| {
        let coefficient = |power| field.dot(&row.iter().map(|entry| entry.coordinate(power)).collect_vec(), member);
        ring.from((0..site.field.degree()).map(coefficient).collect())
    };
    let (minimal, members) = (site.field.polynomial().over(field), series.vectors());
    let polynomials = [minimal.clone()].into_iter().chain(itertools::iproduct!(&rows, &members).map(value));
    let common = gcd::univariate(field, &polynomials.collect_vec());
    let Some(others) = ring.quotient(&minimal, &common) else { return false };
    points.iter().all(|&point| {
        refine(64, |balls| {
            let root = forest.point(point).subfield.ball(&site.field.generator(), balls.bits);
            let excludes = |f: &Poly<Number>| {
                let image = f.map(balls, |c| series.subfield.ball(c, balls.bits));
                !balls.may_be_zero(&Polys(balls).evaluate(&image, &root))
            };
            excludes(&others).then_some(true).or_else(|| excludes(&common).then_some(false))
        })
    })
}
