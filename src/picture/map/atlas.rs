//! The real points of the blown-up domain, covered by squares on which the map has no basepoint.
//!
//! The domain is three squares (P²) or one (P¹×P¹). A disc around each real basepoint is left out
//! and gets a square of its own in polar coordinates: the Möbius band around the exceptional curve.
//! That band has holes in turn, at the points infinitely near. So the map stretches no square
//! without bound, however long a chain of basepoints is.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::ball::{Balls, BigBalls};
use crate::basepoints::chart::Chart;
use crate::basepoints::forest::Forest;
use crate::picture::forms::{Coordinates, Forms};
use crate::picture::vector::{distance, norm};
use crate::surface::definition::Direction;
use crate::surface::domain::Domain;

/// A rotation. It and `TWIST` keep the seams and the grid off the curves with simple equations.
const TURN: [[f64; 3]; 3] =
    [[0.936_293, -0.275_096, 0.218_351], [0.289_629, 0.956_425, -0.036_957], [-0.198_669, 0.097_843, 0.975_170]];
const TWIST: f64 = 0.123_456;

/// The radius of a hole that has no close neighbour. Outside a hole of radius r, a chain of k points
/// leaves a ridge of width r^k, so a hole should be large.
const HOLE: f64 = 0.8;

/// A square and a position in it, from -1 to 1 in both directions.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub square: usize,
    pub at: [f64; 2],
}

/// A real basepoint.
#[derive(Clone, Debug)]
pub struct Site {
    pub point: usize,
    /// The index of the site that it lies over.
    pub parent: Option<usize>,
    pub chart: Chart<f64>,
    /// What counts as 1 for each local coordinate of the chart. The squares measure in these.
    units: [f64; 2],
    /// The radius of its hole.
    radius: f64,
}

impl Site {
    /// The size of a neighbourhood in which the local coordinates are undistorted.
    fn reach(&self) -> f64 {
        match self.chart.directions.last() {
            None => {
                (0..2).map(|k| self.chart.origin[self.chart.patch.locals[k]].abs() / self.units[k]).fold(1.0, f64::max)
            }
            Some(_) => 1.0,
        }
    }

    /// The local coordinates of a point of the square that has this site's hole.
    fn local(&self, at: Coordinates) -> [f64; 2] {
        let (Chart { patch, origin, directions }, [radius, cos, sin, _]) = (&self.chart, at);
        match directions.last() {
            None => {
                let [u, v] = patch.locals.map(|i| at[i] / at[patch.pivot(i)] - origin[i]);
                [u / self.units[0], v / self.units[1]]
            }
            Some(Direction::Slope(slope)) => [radius * cos, sin / cos - slope / self.units[1]],
            Some(Direction::Vertical) => [cos / sin, radius * sin],
        }
    }

    /// Its own position, in the square that has its hole.
    fn position(&self) -> Coordinates {
        match self.chart.directions.last() {
            Some(Direction::Slope(slope)) => [0.0, 1.0, slope / self.units[1], 1.0],
            _ => self.coordinates(),
        }
    }

    /// A point of the domain, or the direction from its parent as the second and the third number.
    pub fn coordinates(&self) -> Coordinates {
        match self.chart.directions.last() {
            None => std::array::from_fn(|i| self.chart.origin.get(i).copied().unwrap_or(1.0)),
            Some(Direction::Slope(slope)) => [0.0, 1.0, *slope, 1.0],
            Some(Direction::Vertical) => [0.0, 0.0, 1.0, 1.0],
        }
    }
}

/// How a place lies to the holes of its square.
#[derive(Clone, Copy, Debug)]
pub struct Bearing {
    /// The nearest hole, and the distance from its centre in units of its radius.
    hole: usize,
    share: f64,
    at: Coordinates,
}

impl Bearing {
    /// Whether places of one square all lie within this share of the radius of one hole.
    pub fn in_one_hole(all: &[&Self], share: f64) -> bool {
        all.iter().all(|own| own.share < share && own.hole == all[0].hole)
    }
}

#[derive(Debug)]
pub struct Atlas {
    pub domain: Domain,
    pub sites: Vec<Site>,
    /// What counts as 1 for each homogeneous coordinate.
    units: Coordinates,
}

impl Atlas {
    /// The squares for the real basepoints of a forest. A hole stays clear of its siblings and within its parent's band,
    /// so every real point of the blown-up domain lies in some square and outside that square's holes.
    pub fn new(forest: &Forest, units: Coordinates) -> Self {
        let mut sites: Vec<Site> = Vec::new();
        for point in (0..forest.len()).filter(|&point| forest.point(point).subfield.is_real()) {
            let chart = forest.chart(point, 56).map(|ball| BigBalls { bits: 64 }.approximate(ball).re);
            let parent = sites.iter().position(|site| Some(site.point) == forest.parent(point));
            let units = match (parent.map(|parent| sites[parent].units), chart.directions.last()) {
                (Some([u, v]), Some(Direction::Slope(_))) => [u, v / u],
                (Some([u, v]), _) => [u / v, v],
                (None, _) => chart.patch.locals.map(|i| units[i] / units[chart.patch.pivot(i)]),
            };
            sites.push(Site { point, parent, chart, units, radius: 0.0 });
        }
        for index in 0..sites.len() {
            let site = &sites[index];
            let siblings = sites.iter().filter(|other| other.parent == site.parent && other.point != site.point);
            let gaps = siblings.map(|other| 0.45 * norm(&site.local(other.position())));
            let [_, cos, sin, _] = site.position();
            let within_parent = site.parent.map(|parent| sites[parent].radius / cos.hypot(sin));
            sites[index].radius = gaps.chain(within_parent).fold(HOLE * site.reach(), f64::min).max(1e-7);
        }
        Self { domain: forest.lattice.h.head().domain(), sites, units }
    }

    /// The squares of the domain itself come first.
    fn faces(&self) -> usize {
        if self.domain == Domain::Plane { 3 } else { 1 }
    }

    pub fn squares(&self) -> usize {
        self.faces() + self.sites.len()
    }

    /// The grid points of a square, row by row, and how many a row has.
    pub fn grid(&self, square: usize) -> (Vec<Place>, usize) {
        // An odd number of cells keeps the exceptional curve between the grid points.
        let cells = if square < self.faces() && self.domain == Domain::Product { 25 } else { 13 };
        let ticks = (0..=cells).map(|tick| 2.0 * tick as f64 / cells as f64 - 1.0);
        (ticks.clone().cartesian_product(ticks).map(|(v, u)| Place { square, at: [u, v] }).collect(), cells + 1)
    }

    /// The grid points of all squares, outside the holes.
    pub fn places(&self) -> impl Iterator<Item = Place> {
        (0..self.squares()).flat_map(|square| self.grid(square).0).filter(|&place| !self.in_hole(place, 1.0))
    }

    /// The grid points of the domain itself, which weigh its parts alike however often they are blown up.
    pub fn domain_places(&self) -> impl Iterator<Item = Place> {
        (0..self.faces()).flat_map(|square| self.grid(square).0)
    }

    /// The variables of the square's polynomials: homogeneous ones, or radius, cosine and sine.
    pub fn coordinates(&self, Place { square, at: [u, v] }: Place) -> Coordinates {
        let angle = |turn: f64| (turn * FRAC_PI_2 + TWIST).sin_cos();
        if let Some(site) = square.checked_sub(self.faces()) {
            let (sin, cos) = angle(v);
            return [(u + TWIST / 10.0) * self.sites[site].radius, cos, sin, 1.0];
        }
        let in_units = if self.domain == Domain::Product {
            let ((s1, s0), (t1, t0)) = (angle(u), angle(v + TWIST));
            [s0, s1, t0, t1]
        } else {
            let [x0, x1, x2] = TURN.map(|row| row[square] + u * row[(square + 1) % 3] + v * row[(square + 2) % 3]);
            [x0, x1, x2, 1.0]
        };
        std::array::from_fn(|i| in_units[i] * self.units[i])
    }

    fn holes(&self, square: usize) -> impl Iterator<Item = &Site> {
        let parent = square.checked_sub(self.faces());
        self.sites.iter().filter(move |site| site.parent == parent)
    }

    /// How a place lies to the holes of its square.
    pub fn bearing(&self, place: Place) -> Bearing {
        let mut bearing = Bearing { hole: 0, share: f64::INFINITY, at: self.coordinates(place) };
        for (hole, site) in self.holes(place.square).enumerate() {
            let share = norm(&site.local(bearing.at)) / site.radius;
            if share < bearing.share {
                (bearing.hole, bearing.share) = (hole, share);
            }
        }
        bearing
    }

    /// Whether a place lies within this share of the radius of a hole.
    pub fn in_hole(&self, place: Place, share: f64) -> bool {
        self.bearing(place).share < share
    }

    /// Whether an edge of a square is so long that it could step over a hole nearby.
    pub fn is_coarse(&self, square: usize, ends: [&Bearing; 2]) -> bool {
        self.holes(square).any(|site| {
            let [a, b] = ends.map(|end| site.local(end.at));
            let nearest = norm(&a).min(norm(&b));
            nearest < 1.3 * site.reach() && distance(&a, &b) > 0.7 * nearest.max(site.radius)
        })
    }

    /// Forms on each square, divided by the exceptional curves as often as the multiplicities say.
    fn localized(&self, forms: &Forms, multiplicities: &[i64]) -> Vec<Forms> {
        let order = |site: &Site| multiplicities.get(site.point).map_or(0, |&m| m as i32);
        let mut locals: Vec<Forms> = Vec::new();
        for Site { parent, chart, .. } in &self.sites {
            let below = parent.map(|parent| (&locals[parent], order(&self.sites[parent])));
            locals.push(match (below, chart.directions.last()) {
                (Some((below, m)), Some(Direction::Slope(slope))) => {
                    below.substituted(|[i, j, ..]| [i + j - m, j, 0, 0]).shifted(1, *slope)
                }
                (Some((below, m)), _) => below.substituted(|[i, j, ..]| [i, i + j - m, 0, 0]),
                (None, _) => {
                    let [u, v] = chart.patch.locals;
                    forms.substituted(|e| [e[u], e[v], 0, 0]).shifted(0, chart.origin[u]).shifted(1, chart.origin[v])
                }
            });
        }
        let polar = |(local, site): (&Forms, &Site)| {
            let polar = local.substituted(|[i, j, ..]| [i + j - order(site), i, j, 0]);
            polar.stretched([1.0, site.units[0], site.units[1], 1.0])
        };
        std::iter::repeat_n(forms.clone(), self.faces()).chain(locals.iter().zip(&self.sites).map(polar)).collect()
    }
}

/// Polynomials on every square of an atlas.
#[derive(Clone, Debug)]
pub struct Charted {
    pub atlas: Arc<Atlas>,
    squares: Vec<Forms>,
}

impl Charted {
    /// The strict transforms of forms that have at least these multiplicities at the basepoints.
    pub fn new(atlas: &Arc<Atlas>, forms: &Forms, multiplicities: &[i64]) -> Self {
        Self { atlas: atlas.clone(), squares: atlas.localized(forms, multiplicities) }
    }

    /// The forms in the homogeneous coordinates of the domain.
    pub fn forms(&self) -> &Forms {
        &self.squares[0]
    }

    pub fn values(&self, place: Place) -> Vec<f64> {
        self.squares[place.square].values(self.atlas.coordinates(place))
    }

    pub fn first<const N: usize>(&self, place: Place) -> [f64; N] {
        self.squares[place.square].first(self.atlas.coordinates(place))
    }

    pub fn combined(&self, weights: &[Vec<f64>]) -> Self {
        Self { atlas: self.atlas.clone(), squares: self.squares.iter().map(|forms| forms.combined(weights)).collect() }
    }
}
