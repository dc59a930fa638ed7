//! One curve of a class, picked by points that it passes through.

use crate::algebra::bivariate::Bivariates;
use crate::algebra::compositum::Compositum;
use crate::algebra::gcd;
use crate::algebra::linear::exact_kernel;
use crate::algebra::number::Number;
use crate::algebra::ring::Ring;
use crate::basepoints::point::{Point, small_pairs};
use crate::lattice::class::Class;
use crate::series::exact::Series;
use crate::surface::domain::{Domain, Form};

/// How many sets of points are tried for a member, when the user gives too few.
const ATTEMPTS: u64 = 8;

/// One member of a class.
#[derive(Clone, Debug)]
pub struct Member {
    /// It has a single form, over a field that holds that of the class and those of the points.
    pub series: Series,
    /// The generator of the field of the class, in that field.
    pub class_generator: Number,
    /// The points that picked it. Those that are not rational are written in that field too.
    pub points: Vec<Point>,
}

impl Member {
    pub fn equation(&self) -> &Form {
        &self.series.basis[0]
    }

    /// Values of x and y on it that need no extension of its field.
    pub fn rational_points(&self) -> impl Iterator<Item = [Number; 2]> {
        self.points.iter().filter_map(Point::rational_coordinates)
    }

    /// A series over the field of the class, in the member's field.
    pub fn beside(&self, series: &Series) -> Series {
        series.extended(&self.series.subfield, &self.class_generator)
    }
}

/// Like a [`Member`], but with a basis of all the members through the points, each of which is one linear condition.
fn members_through(series: &Series, class: &Class, points: &[Point]) -> Option<Member> {
    let (mut subfield, mut generators) = (series.subfield.clone(), vec![series.field().generator()]);
    for point in points {
        let both = Compositum::of(&subfield, &point.subfield);
        generators = generators.iter().map(|own| both.of_first(own)).chain([both.generators[1].clone()]).collect();
        subfield = both.subfield;
    }
    let (series, field) = (series.extended(&subfield, &generators[0]), subfield.field());
    let rewritten = |(point, generator): (&Point, &Number)| match point.subfield.field().degree() {
        1 => point.clone(),
        _ => Point {
            subfield: subfield.clone(),
            chart: point.chart.map(|c| field.substitute(c, generator)),
            ..point.clone()
        },
    };
    let (points, vectors): (Vec<_>, _) =
        (points.iter().zip(&generators[1..]).map(rewritten).collect(), series.vectors());
    let row = |point: &Point| {
        let condition = point.condition(field, class, Number::clone)?;
        Some(vectors.iter().map(|form| field.dot(&condition, form)).collect())
    };
    let weights = exact_kernel(field, series.basis.len(), &points.iter().map(row).collect::<Option<Vec<_>>>()?);
    let basis = weights.iter().map(|weights| Bivariates(field).combination(weights, &series.basis)).collect();
    Some(Member { series: Series { basis, ..series }, class_generator: generators.swap_remove(0), points })
}

/// A member of the class's series through the points. `None` if there is none; if there are several, the last of a basis.
pub fn member_through(series: &Series, class: &Class, points: &[Point]) -> Option<Member> {
    let mut member = members_through(series, class, points)?;
    member.series.basis = vec![member.series.basis.pop()?];
    Some(member)
}

/// Whether several members pass through the points and share a curve, so that every one of them falls apart.
pub fn force_a_component(series: &Series, class: &Class, points: &[Point]) -> bool {
    let Some(Member { series: Series { basis, degree, subfield, .. }, .. }) = members_through(series, class, points)
    else {
        return false;
    };
    let lack_a_variable = || degree.is_some_and(|degree| degree.domain().degree_of(&basis) != degree);
    basis.len() > 1 && (lack_a_variable() || gcd::bivariate(subfield.field(), &basis).common.total_degree() > 0)
}

/// The given points, and as many small ones as it takes to pick one member of a series with this h⁰.
pub fn picking_points(domain: Domain, given: &[Point], sections: usize, attempt: u64) -> Vec<Point> {
    let missing = (sections - 1).saturating_sub(given.len());
    let more = small_pairs(attempt, 3 + missing + 2 * attempt as usize).take(missing);
    given.iter().cloned().chain(more.map(|at| Point::affine(domain, at))).collect()
}

/// The attempts at such points that are worth making.
pub fn attempts(given: &[Point], sections: usize) -> std::ops::Range<u64> {
    0..if given.len() + 1 < sections { ATTEMPTS } else { 1 }
}
