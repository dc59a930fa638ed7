//! The ball of affine space that a picture shows.

use std::f64::consts::PI;

use itertools::Itertools;

use super::atlas::{Charted, Place};
use super::curve::{Curve, Surface};
use super::mesh::{Detail, Mesh};
use super::projection::Projection;
use super::vector::{Point, affine, between, combination, cross, distance, dot, median, minus, norm, quantiles, unit};

#[derive(Clone, Copy, Debug)]
pub struct Ball {
    pub centre: Point,
    pub radius: f64,
}

impl Ball {
    const UNIT: Self = Self { centre: [0.0; 3], radius: 1.0 };

    /// The whole surface if it is bounded. Otherwise the part where it bends, enlarged to take in
    /// its singular points, the curves, and the points where lines meet.
    pub fn fit(surface: &Surface, projection: &Projection, curves: &[&Curve]) -> Self {
        let finite = |points: &[Vec<f64>]| points.iter().filter_map(|p| affine(projection.image(p))).collect_vec();
        let typical = surface.map.atlas.domain_places().map(|place| surface.map.values(place)).collect_vec();
        let rough = Self::around(&finite(&typical).into_iter().map(|point| (point, 1.0)).collect_vec(), 0.5);
        let rough = rough.unwrap_or(Self::UNIT);
        let map = surface.map.combined(&rough.normalizing(projection));
        let mesh = Mesh::new(&map, Detail::SURVEY);
        if let Some(whole) = bounding(&map, &mesh) {
            return rough.enlarging(whole);
        }
        let singular = finite(&surface.singular);
        let Self { centre, radius } = match bending(&map, &mesh) {
            Some(ball) => rough.enlarging(ball),
            None => Self { centre: singular.first().copied().unwrap_or(rough.centre), radius: 2.0 * rough.radius },
        };
        let nearest = |points: Vec<Point>| points.iter().map(|point| distance(point, &centre)).reduce(f64::min);
        let needed = curves.iter().filter_map(|curve| nearest(finite(&curve.points)));
        let needed = needed.chain(singular.iter().map(|point| distance(point, &centre))).map(|gap| 1.4 * gap);
        let lines = curves.iter().filter(|curve| curve.fit.as_ref().is_some_and(|fit| fit.is_line()));
        let lines = lines.filter_map(|curve| line_through(&finite(&curve.points), centre)).collect_vec();
        let meetings = lines.iter().enumerate().flat_map(|(i, a)| lines[..i].iter().filter_map(|b| meeting(*a, *b)));
        let gaps = meetings.map(|point| (distance(&point, &centre), 1.0)).collect_vec();
        // Where many lines meet says better than the curvature where the surface is worth seeing.
        let least = if gaps.len() > 30 { 0.5 * radius } else { radius };
        let most = quantiles(gaps, &[0.6]).map(|gaps| 1.15 * gaps[0]);
        // One remote curve among many is not worth shrinking the rest for.
        let limit = radius * if curves.len() > 2 { 6.0 } else { 40.0 };
        let wanted = needed.chain(most).filter(|&wanted| wanted < limit);
        Self { centre, radius: wanted.fold(least, f64::max) }
    }

    /// A ball with this share of the weight, centred where the weight is dense.
    fn around(points: &[(Point, f64)], share: f64) -> Option<Self> {
        let middle = |i: usize| median(points.iter().map(|(point, _)| point[i]));
        let mut centre = [middle(0)?, middle(1)?, middle(2)?];
        let radius = |centre: Point, share: f64| {
            let distances = points.iter().map(|(point, weight)| (distance(point, &centre), *weight));
            Some(quantiles(distances.collect(), &[share])?[0]).filter(|&radius| radius > 1e-12 * norm(&centre))
        };
        for _ in 0..6 {
            let (scale, mut total, last) = (2.0 * radius(centre, 0.5)?, f64::MIN_POSITIVE, centre);
            for &(point, weight) in points {
                let weight = weight / (1.0 + (distance(&point, &last) / scale).powi(4));
                total += weight;
                centre = between(centre, point, weight / total);
            }
        }
        Some(Self { centre, radius: radius(centre, share)? })
    }

    /// The projection, followed by the similarity that takes this ball to the unit ball.
    pub fn normalizing(self, projection: &Projection) -> Vec<Vec<f64>> {
        let [x, y, z] = self.centre;
        let rows = [[self.radius, 0.0, 0.0, 0.0], [-x, 1.0, 0.0, 0.0], [-y, 0.0, 1.0, 0.0], [-z, 0.0, 0.0, 1.0]];
        rows.iter().map(|row| combination(row, &projection.rows)).collect()
    }

    /// The point that is at `point` once this ball is the unit ball.
    pub fn restored(self, point: Point) -> Point {
        std::array::from_fn(|i| self.centre[i] + self.radius * point[i])
    }

    fn enlarging(self, inner: Self) -> Self {
        Self { centre: self.restored(inner.centre), radius: self.radius * inner.radius }
    }
}

/// A ball around the whole surface, unless a climb from its farthest vertex runs off to infinity.
fn bounding(map: &Charted, mesh: &Mesh) -> Option<Ball> {
    let height = |place: &Place| affine(map.first(*place)).map_or(f64::INFINITY, |point| norm(&point));
    let start = mesh.vertices.iter().max_by(|a, b| norm(&a.position).total_cmp(&norm(&b.position)))?.place;
    let mut top = start;
    for round in 0..160 {
        let stride = 0.05 * 0.93f64.powi(round);
        let step = |turn: i32| (f64::from(turn) * PI / 4.0 + f64::from(round)).sin_cos();
        let around = (0..8).map(step).map(|(u, v)| Place { at: minus(top.at, [stride * u, stride * v]), ..top });
        top = around.chain([top]).max_by(|a, b| height(a).total_cmp(&height(b)))?;
    }
    (height(&top) < 1.5 * height(&start) && height(&top) < 1e4).then_some(())?;
    // The centre of the smallest ball, by ever shorter steps towards the farthest point.
    let points = mesh.vertices.iter().map(|vertex| vertex.position).collect_vec();
    let farthest = |from: Point| points.iter().copied().max_by_key(|point| distance(point, &from).to_bits());
    let mut centre = [0.0; 3];
    for round in 1..150 {
        centre = between(centre, farthest(centre)?, 1.0 / f64::from(round));
    }
    Some(Ball { centre, radius: 1.04 * distance(&farthest(centre)?, &centre) }).filter(|ball| ball.radius > 0.0)
}

/// A ball around most of the Gaussian curvature. A developable surface has none.
fn bending(map: &Charted, mesh: &Mesh) -> Option<Ball> {
    let curvature = |&triangle: &[usize; 3]| {
        let [a, b, c] = triangle.map(|index| mesh.vertices[index].normal);
        (mesh.centroid(triangle), dot(&a, &cross(b, c)).abs().min(0.1))
    };
    let once = mesh.triangles.iter().filter(|&&triangle| !map.atlas.in_hole([mesh.place(triangle)], 1.0));
    let points = once.map(curvature).collect_vec();
    let ball = Ball::around(&points, 0.4)?;
    // On a developable surface the normals lie on a curve, and only the mesh makes them span an area.
    let spans_area = |triangle: &[usize; 3]| {
        let [a, b, c] = triangle.map(|index| mesh.vertices[index].normal);
        let longest = [(a, b), (b, c), (c, a)].map(|(a, b)| norm(&cross(a, b))).into_iter().fold(1e-4, f64::max);
        dot(&a, &cross(b, c)).abs() > 0.2 * longest * longest
    };
    let is_common =
        |triangles: &[[usize; 3]]| 20 * triangles.iter().filter(|t| spans_area(t)).count() > triangles.len();
    // A steep graph is nearly flat far out, where most of its triangles are.
    let is_curved = is_common(&mesh.triangles) || is_common(&mesh.inner_triangles().collect_vec());
    is_curved.then_some(Ball { radius: 2.0 * ball.radius, ..ball })
}

/// The line through these points, as the one nearest to `centre` and a unit direction.
fn line_through(points: &[Point], centre: Point) -> Option<[Point; 2]> {
    let (near, far) = points.iter().copied().minmax_by_key(|point| distance(point, &centre)).into_option()?;
    (near != far).then(|| [near, unit(minus(far, near))])
}

fn meeting([start, along]: [Point; 2], [other, across]: [Point; 2]) -> Option<Point> {
    let (normal, gap) = (cross(along, across), minus(other, start));
    let meets = norm(&normal) > 1e-6 && dot(&gap, &unit(normal)).abs() <= 1e-6 * norm(&gap);
    let way = dot(&cross(gap, across), &normal) / dot(&normal, &normal);
    meets.then(|| minus(start, along.map(|c| -way * c)))
}
