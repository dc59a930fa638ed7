//! One curve of a class, picked by points that it passes through.

use crate::algebra::bivariate::Bivariates;
use crate::algebra::linear::exact_kernel;
use crate::algebra::number::Number;
use crate::algebra::ring::Ring;
use crate::basepoints::jet::through;
use crate::series::exact::Series;
use crate::surface::domain::Form;
use crate::surface::point::Point;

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

/// A member of the series that vanishes at the points, each of which is one linear condition on its forms.
/// `None` if there is none; if there are several, the last of a basis.
pub fn member_through(series: &Series, points: Vec<Point>) -> Option<Member> {
    let (field, degree) = (series.field(), series.degree?);
    let vectors = series.vectors();
    let row = |point| through(field, degree, point).map(|at| vectors.iter().map(|form| field.dot(&at, form)).collect());
    let weights =
        exact_kernel(field, series.basis.len(), &points.iter().map(row).collect::<Option<Vec<_>>>()?).pop()?;
    let basis = vec![Bivariates(field).combination(&weights, &series.basis)];
    Some(Member { series: Series { basis, ..series.clone() }, points })
}
