//! The surface and its curves under one projection, scaled into the unit ball.

use std::f64::consts::PI;

use itertools::Itertools;

use super::ball::{Ball, Landmark};
use super::conic::Loop;
use super::curve::{Curve, Equations, Pencil};
use super::equation::locus::Locus;
use super::equation::polynomial::Polynomial;
use super::equation::sections::quotient_near_member;
use super::forms::Coordinates;
use super::mesh::{Detail, Mesh, Vertex};
use super::projection::Projection;
use super::surface::{Source, Surface};
use super::vector::{
    Point, Segment, affine, area, between, clipped, cross, distance, dot, inverse, minus, norm, principal_axes,
    quantiles, unit, zero_segment,
};
use super::{equation, map};

/// The direction to the right. It is in no plane of symmetry, where curves would hide each other.
const SIDE: Point = [0.68, -0.73, 0.0];

#[derive(Clone, Debug)]
pub struct Space {
    pub ball: Ball,
    pub mesh: Mesh,
    /// Unit vectors that should point up, and towards the eye.
    pub up: Point,
    pub front: Point,
    /// The projection into the unit ball, with its name.
    pub projection: Projection,
    pub(super) equation: Option<InBall>,
}

/// The equation of a surface in the coordinates of the unit ball.
#[derive(Clone, Debug)]
pub(super) struct InBall {
    pub polynomial: Polynomial,
    /// The inverse of the projection.
    preimage: Vec<Vec<f64>>,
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

impl Trace {
    /// Why it does not appear as a curve.
    pub fn remark(&self, curve: &Curve) -> Option<&'static str> {
        match self {
            Self::Segments(_) => None,
            Self::Point(_) => Some("contracted to a point"),
            Self::AtInfinity => Some("at infinity in this view"),
            Self::Unseen => Some(curve.absence()),
        }
    }
}

impl Space {
    pub(super) fn new(surface: &Surface, projection: &Projection, curves: &[&Curve]) -> Self {
        let finite = |points: &[Vec<f64>]| points.iter().filter_map(|p| affine(projection.image(p))).collect_vec();
        let landmark = |curve: &&Curve| Landmark {
            points: finite(&curve.points),
            is_line: curve.fit.as_ref().is_some_and(Loop::is_line),
        };
        let landmarks = curves.iter().map(landmark).collect_vec();
        let preimage = |projection: &Projection| inverse(&projection.rows).unwrap_or_else(|| Ball::UNIT.restoring());
        let extent = match &surface.source {
            Source::Map(map) => map::framing::extent(map, &projection.rows),
            Source::Equation(polynomial, _) => {
                equation::framing::extent(&polynomial.substituted(&preimage(projection)))
            }
        };
        let ball = Ball::fit(extent, &finite(&surface.singular), &landmarks);
        let projection = Projection { name: projection.name.clone(), rows: ball.normalizing(&projection.rows) };
        let (mesh, equation) = match &surface.source {
            Source::Map(map) => (map::refinement::mesh(&map.combined(&projection.rows), Detail::SURFACE), None),
            Source::Equation(polynomial, _) => {
                let preimage = preimage(&projection);
                let locus = Locus::new(positive_outside(polynomial.substituted(&preimage)));
                (
                    equation::tetrahedra::mesh(&locus, Detail::SURFACE),
                    Some(InBall { polynomial: locus.polynomial, preimage }),
                )
            }
        };
        let up = axis_of_symmetry(&mesh).unwrap_or([0.0, 0.0, 1.0]);
        let front = unit(cross(if dot(&SIDE, &up).abs() < 0.9 { SIDE } else { [0.0, 0.0, 1.0] }, up));
        Self { ball, up, front, mesh, projection, equation }
    }

    pub fn with_mesh(&self, mesh: Mesh) -> Self {
        Self { mesh, projection: self.projection.clone(), equation: self.equation.clone(), ..*self }
    }

    /// The point of P³ that is shown at a point of the ball, if the surface is given by an equation.
    fn preimage(&self, [x, y, z]: Point) -> Coordinates {
        std::array::from_fn(|i| self.equation.as_ref().map_or(0.0, |own| dot(&own.preimage[i], &[1.0, x, y, z])))
    }

    /// A line or a conic is drawn from its fit, and any other curve where its equation changes sign on the mesh.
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
                let values = match equation {
                    Equations::InDomain(form) => {
                        self.mesh.places.iter().map(|&place| form.first::<1>(place)[0]).collect_vec()
                    }
                    Equations::InSpace(forms) => {
                        let value = |vertex: &Vertex| quotient_near_member(forms.first(self.preimage(vertex.position)));
                        self.mesh.vertices.iter().map(value).collect()
                    }
                };
                let zeros = |&triangle: &[usize; 3]| {
                    let values =
                        Some(triangle.map(|i| values[i])).filter(|values| !values.iter().any(|c| c.is_nan()))?;
                    zero_segment(self.mesh.corners(triangle), values)
                };
                self.mesh.triangles.iter().filter_map(zeros).filter_map(clipped).collect()
            }
            (None, None) => Vec::new(),
        };
        if segments.is_empty() { Trace::Unseen } else { Trace::Segments(segments) }
    }

    /// The angles of `count` members of a pencil that cut the visible surface into equal areas.
    /// The first passes through a point in plain view, the same for all pencils.
    pub(super) fn spread(&self, pencil: &Pencil, count: usize) -> Vec<f64> {
        let member = |triangle: [usize; 3]| {
            let [first, second] = match &pencil.equations {
                Equations::InDomain(forms) => forms.first(self.mesh.place(triangle)),
                Equations::InSpace(forms) => forms.first(self.preimage(self.mesh.centroid(triangle))),
            };
            ((-first).atan2(second), area(self.mesh.corners(triangle)))
        };
        // It is off to one side, since a meridian straight ahead would be seen edge-on.
        let ahead = unit(between(self.front, cross(self.up, self.front), 0.42));
        let target = between(ahead, self.up, 0.45).map(|c| 1.1 * c);
        let gap = |triangle: &[usize; 3]| distance(&self.mesh.centroid(*triangle), &target);
        let nearest = self.mesh.inner_triangles().min_by(|a, b| gap(a).total_cmp(&gap(b)));
        let start = nearest.map_or(0.0, |triangle| member(triangle).0);
        let turns = self.mesh.inner_triangles().map(member).map(|(angle, area)| ((angle - start).rem_euclid(PI), area));
        let shares = (0..count).map(|i| i as f64 / count as f64).collect_vec();
        let turns =
            quantiles(turns.collect(), &shares).unwrap_or_else(|| shares.iter().map(|share| share * PI).collect());
        turns.iter().map(|turn| start + turn).collect()
    }
}

/// The polynomial or its negative, whichever is positive on most of the unit sphere.
fn positive_outside(polynomial: Polynomial) -> Polynomial {
    let around = itertools::iproduct!(-2..=2, -2..=2, -2..=2).map(|(x, y, z)| [x, y, z].map(|c| f64::from(c) + 0.1));
    if around.map(|point| polynomial.value(unit(point)).signum()).sum::<f64>() < 0.0 {
        polynomial.negated()
    } else {
        polynomial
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
    // A surface that is aligned with the third axis already is left as it is.
    let is_aligned = axes.iter().any(|axis| axis[2].abs() > 0.99);
    let is_clear = !is_aligned && upper.min(lower) < 0.08 * upper.max(lower) && upper.max(lower) > 0.05 * spreads[0];
    is_clear.then(|| [0, 1, 2].map(|i| axis[i] * axis[2].signum()))
}
