//! The ball of affine space that a picture shows.

use itertools::Itertools;

use super::vector::{Point, between, combination, cross, distance, dot, median, minus, norm, quantiles, unit};

#[derive(Clone, Copy, Debug)]
pub struct Ball {
    pub centre: Point,
    pub radius: f64,
}

/// Where a surface lies in an affine chart.
#[derive(Clone, Copy, Debug)]
pub enum Extent {
    /// All of it is in this ball.
    Bounded(Ball),
    /// It is unbounded, and this ball has most of its curvature.
    Bent(Ball),
    /// It is unbounded and has no curvature. This ball has half of some sample points.
    Developable(Ball),
}

/// Finite points of a curve that should be seen.
pub struct Landmark {
    pub points: Vec<Point>,
    pub is_line: bool,
}

impl Ball {
    pub(super) const UNIT: Self = Self { centre: [0.0; 3], radius: 1.0 };

    /// The whole surface if it is bounded. Otherwise the part where it bends, enlarged to take in
    /// its singular points, some of each curve, and most of the points where lines meet.
    pub(super) fn fit(extent: Extent, singular: &[Point], curves: &[Landmark]) -> Self {
        let Self { centre, radius } = match extent {
            Extent::Bounded(whole) => return whole,
            Extent::Bent(ball) => ball,
            Extent::Developable(rough) => {
                Self { centre: singular.first().copied().unwrap_or(rough.centre), radius: 2.0 * rough.radius }
            }
        };
        let gap = |point: &Point| distance(point, &centre);
        let to_curves = curves.iter().filter_map(|curve| curve.points.iter().map(gap).reduce(f64::min));
        let needed = to_curves.chain(singular.iter().map(gap)).map(|gap| 1.4 * gap);
        let to_meetings = meetings(curves, centre).iter().map(|point| (gap(point), 1.0)).collect_vec();
        // Where many lines meet says better than the curvature where the surface is worth seeing.
        let least = if to_meetings.len() > 30 { 0.5 * radius } else { radius };
        let to_most_meetings = quantiles(to_meetings, &[0.6]).map(|gaps| 1.15 * gaps[0]);
        // One remote curve among many is not worth shrinking the rest for.
        let limit = radius * if curves.len() > 2 { 6.0 } else { 40.0 };
        let wanted = needed.chain(to_most_meetings).filter(|&wanted| wanted < limit);
        Self { centre, radius: wanted.fold(least, f64::max) }
    }

    /// Nearly the smallest ball around some points, with a margin. Its centre is found by ever shorter steps
    /// towards the farthest point.
    pub(super) fn enclosing(points: &[Point]) -> Option<Self> {
        let farthest = |from: Point| points.iter().copied().max_by_key(|point| distance(point, &from).to_bits());
        let mut centre = [0.0; 3];
        for round in 1..150 {
            centre = between(centre, farthest(centre)?, 1.0 / f64::from(round));
        }
        Some(Self { centre, radius: 1.04 * distance(&farthest(centre)?, &centre) }).filter(|ball| ball.radius > 0.0)
    }

    /// A ball with this share of the weight, centred where the weight is dense.
    pub(super) fn around(points: &[(Point, f64)], share: f64) -> Option<Self> {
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

    /// The rows of a projection to P³, followed by the similarity that takes this ball to the unit ball.
    pub(super) fn normalizing(self, projection: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let [x, y, z] = self.centre;
        let rows = [[self.radius, 0.0, 0.0, 0.0], [-x, 1.0, 0.0, 0.0], [-y, 0.0, 1.0, 0.0], [-z, 0.0, 0.0, 1.0]];
        rows.iter().map(|row| combination(row, projection)).collect()
    }

    /// The rows of the similarity that takes the unit ball to this one.
    pub(super) fn restoring(self) -> Vec<Vec<f64>> {
        let (r, [x, y, z]) = (self.radius, self.centre);
        [[1.0, 0.0, 0.0, 0.0], [x, r, 0.0, 0.0], [y, 0.0, r, 0.0], [z, 0.0, 0.0, r]].map(Vec::from).to_vec()
    }

    /// The point that is at `point` once this ball is the unit ball.
    pub fn restored(self, point: Point) -> Point {
        std::array::from_fn(|i| self.centre[i] + self.radius * point[i])
    }

    /// The ball that is `inner` once this ball is the unit ball.
    pub(super) fn enlarging(self, inner: Self) -> Self {
        Self { centre: self.restored(inner.centre), radius: self.radius * inner.radius }
    }
}

/// The point of each two lines that meet.
fn meetings(curves: &[Landmark], centre: Point) -> Vec<Point> {
    let lines = curves.iter().filter(|curve| curve.is_line);
    let lines = lines.filter_map(|curve| line_through(&curve.points, centre)).collect_vec();
    lines.iter().enumerate().flat_map(|(i, a)| lines[..i].iter().filter_map(|b| meeting(*a, *b))).collect()
}

/// The line through these points, as the one nearest to `centre` and a unit direction.
fn line_through(points: &[Point], centre: Point) -> Option<[Point; 2]> {
    let (near, far) = points.iter().copied().minmax_by_key(|point| distance(point, &centre)).into_option()?;
    (near != far).then(|| [near, unit(minus(far, near))])
}

/// The common point of two lines, each a point and a unit direction, unless they are skew or parallel.
fn meeting([start, along]: [Point; 2], [other, across]: [Point; 2]) -> Option<Point> {
    let (normal, gap) = (cross(along, across), minus(other, start));
    let meets = norm(&normal) > 1e-6 && dot(&gap, &unit(normal)).abs() <= 1e-6 * norm(&gap);
    let way = dot(&cross(gap, across), &normal) / dot(&normal, &normal);
    meets.then(|| minus(start, along.map(|c| -way * c)))
}
