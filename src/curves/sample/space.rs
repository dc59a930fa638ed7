//! The surface and its curves under one projection, scaled into the unit ball.

use std::f64::consts::PI;

use itertools::Itertools;

use super::atlas::Place;
use super::ball::Ball;
use super::curve::{Curve, Pencil, Surface};
use super::mesh::{Detail, Mesh};
use super::projection::Projection;
use super::vector::{
    Point, Segment, affine, area, between, clipped, minus, norm, principal_axes, quantiles, zero_segment,
};

#[derive(Debug)]
pub struct Space {
    pub ball: Ball,
    pub mesh: Mesh,
    /// The unit vector that should point up.
    pub up: Point,
    /// The projection into the unit ball, with its name.
    pub projection: Projection,
}

/// What is seen of a curve.
#[derive(Clone, Debug)]
pub enum Trace {
    Segments(Vec<Segment>),
    Point(Point),
    AtInfinity,
    /// It lies outside the ball, or has no real branch.
    Unseen,
}

impl Space {
    pub(super) fn new(surface: &Surface, projection: &Projection, curves: &[&Curve]) -> Self {
        let ball = Ball::fit(surface, projection, curves);
        let projection = Projection { name: projection.name.clone(), rows: ball.normalizing(projection) };
        let mesh = Mesh::new(&surface.map.combined(&projection.rows), Detail::SURFACE);
        Self { ball, up: axis_of_symmetry(&mesh).unwrap_or([0.0, 0.0, 1.0]), mesh, projection }
    }

    pub(super) fn trace(&self, curve: &Curve) -> Trace {
        if self.projection.is_at_infinity(&curve.points) {
            return Trace::AtInfinity;
        }
        if curve.is_contracted {
            let point = curve.points.first().and_then(|point| affine(self.projection.image(point)));
            return point.filter(|point| norm(point) <= 1.0).map_or(Trace::Unseen, Trace::Point);
        }
        let segments = match (&curve.fit, &curve.equation) {
            (Some(fit), _) => fit.segments(&self.projection.rows),
            (None, Some(equation)) => {
                let values = self.mesh.vertices.iter().map(|vertex| equation.first::<1>(vertex.place)[0]).collect_vec();
                let zeros =
                    |&triangle: &[usize; 3]| zero_segment(self.mesh.corners(triangle), triangle.map(|i| values[i]));
                self.mesh.triangles.iter().filter_map(zeros).filter_map(clipped).collect()
            }
            (None, None) => Vec::new(),
        };
        if segments.is_empty() { Trace::Unseen } else { Trace::Segments(segments) }
    }

    /// The angles of `count` members of a pencil that cut the visible surface into equal areas.
    pub(super) fn spread(&self, pencil: &Pencil, count: usize) -> Vec<f64> {
        let member = |triangle: [usize; 3]| {
            let [a, b, c] = triangle.map(|index| self.mesh.vertices[index].place);
            let at = between(between(a.at, b.at, 0.5), c.at, 1.0 / 3.0);
            let [first, second] = pencil.equations.first(Place { at, ..a });
            ((-first).atan2(second).rem_euclid(PI), area(self.mesh.corners(triangle)))
        };
        let shares = (0..count).map(|i| (i as f64 + 0.5) / count as f64).collect_vec();
        quantiles(self.mesh.inner_triangles().map(member).collect(), &shares)
            .unwrap_or_else(|| shares.iter().map(|share| share * PI).collect())
    }
}

/// The axis about which the area is spread evenly, if there is just one.
fn axis_of_symmetry(mesh: &Mesh) -> Option<Point> {
    let pieces = mesh.inner_triangles().map(|triangle| (mesh.centroid(triangle), area(mesh.corners(triangle))));
    let (pieces, mut total, mut centre) = (pieces.collect_vec(), f64::MIN_POSITIVE, [0.0; 3]);
    for &(point, area) in &pieces {
        total += area;
        centre = between(centre, point, area / total);
    }
    let (spreads, axes) =
        principal_axes(3, pieces.iter().map(|&(point, area)| minus(point, centre).map(|c| c * area.sqrt())));
    let (upper, lower) = (spreads[0] - spreads[1], spreads[1] - spreads[2]);
    let axis = &axes[if upper > lower { 0 } else { 2 }];
    let is_clear = upper.min(lower) < 0.2 * upper.max(lower) && upper.max(lower) > 0.05 * spreads[0];
    is_clear.then(|| [0, 1, 2].map(|i| axis[i] * axis[2].signum()))
}
