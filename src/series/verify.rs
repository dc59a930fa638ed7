//! Whether a series that was found by other means meets the conditions of a class, tested exactly at each point.

use itertools::Itertools;

use super::exact::Series;
use crate::algebra::ball::Balls;
use crate::algebra::embedding::refine;
use crate::algebra::gcd;
use crate::algebra::number::Number;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::basepoints::forest::Forest;
use crate::basepoints::jet::conditions;
use crate::lattice::class::Class;

/// Whether every member meets the class's conditions at these points.
pub fn passes(series: &Series, forest: &Forest, class: &Class, points: impl Iterator<Item = usize>) -> bool {
    let alike = points.map(|point| ((forest.point(point).orbit, forest.along(point, class.multiplicities())), point));
    alike.into_group_map().values().all(|points| passes_alike(series, forest, class, points))
}

/// The same for points of one orbit that have the same conditions. Those are polynomials, over the
/// field of the series, in the generator of the orbit's field. Their gcd with its minimal polynomial
/// splits that in two, and each point's generator is a root of exactly one factor. Balls tell of which, as
/// they come to exclude the other.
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
