//! One curve of a class, picked by points that it passes through.

use crate::algebra::bivariate::Bivariates;
use crate::algebra::gcd;
use crate::algebra::linear::exact_kernel;
use crate::algebra::number::Number;
use crate::algebra::ring::Ring;
use crate::basepoints::jet::through;
use crate::series::exact::Series;
use crate::surface::domain::{Domain, Form};
use crate::surface::point::{Point, small_pairs};

/// How many sets of points are tried for a member, when the user gives too few.
const ATTEMPTS: u64 = 8;

/// One member of a class.
#[derive(Clone, Debug)]
pub struct Member {
    /// It has a single form.
    pub series: Series,
    /// The points that picked it.
    pub points: Vec<Point>,
}

impl Member {
    pub fn equation(&self) -> &Form {
        &self.series.basis[0]
    }

    /// Values of x and y on it that need no extension of its field.
    pub fn rational_points(&self) -> impl Iterator<Item = [Number; 2]> {
        self.points.iter().filter_map(Point::affine_coordinates)
    }
}

/// A basis of the members that vanish at the points, each of which is one linear condition on the forms.
fn members_through(series: &Series, points: &[Point]) -> Option<Vec<Form>> {
    let (field, degree) = (series.field(), series.degree?);
    let vectors = series.vectors();
    let row = |point| through(field, degree, point).map(|at| vectors.iter().map(|form| field.dot(&at, form)).collect());
    let weights = exact_kernel(field, series.basis.len(), &points.iter().map(row).collect::<Option<Vec<_>>>()?);
    Some(weights.iter().map(|weights| Bivariates(field).combination(weights, &series.basis)).collect())
}

/// A member of the series that vanishes at the points. `None` if there is none; if there are several, the last of a basis.
pub fn member_through(series: &Series, points: Vec<Point>) -> Option<Member> {
    let basis = vec![members_through(series, &points)?.pop()?];
    Some(Member { series: Series { basis, ..series.clone() }, points })
}

/// Whether several members pass through the points and share a curve, so that every one of them falls apart.
pub fn force_a_component(series: &Series, points: &[Point]) -> bool {
    let forms = members_through(series, points).unwrap_or_default();
    let lack_a_variable = || series.degree.is_some_and(|degree| degree.domain().degree_of(&forms) != degree);
    forms.len() > 1 && (lack_a_variable() || gcd::bivariate(series.field(), &forms).common.total_degree() > 0)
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
