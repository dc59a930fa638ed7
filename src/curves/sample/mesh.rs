//! Triangles that cover the real surface, refined by the size and the bend of their images.

use std::collections::{HashMap, VecDeque};

use itertools::Itertools;

use super::atlas::{Charted, Place};
use super::vector::{Point, affine, area, between, cross, distance, dot, minus, norm, unit};
use crate::algebra::cancel::checkpoint;

/// Refinement stops here, and what is still too coarse is left out.
const MOST_VERTICES: usize = 60_000;

/// An edge of a square is not split below this length.
const SHORTEST: f64 = 1e-9;

/// How finely to divide. Points are unit vectors of R⁴ here, so that infinity is a place like any other.
#[derive(Clone, Copy, Debug)]
pub struct Detail {
    longest: f64,
    /// How far the middle of an edge's image may be from the straight edge.
    sag: f64,
    /// Whether only the unit ball matters.
    clipped: bool,
}

impl Detail {
    pub const SURVEY: Self = Self { longest: 0.2, sag: 0.006, clipped: false };
    pub const SURFACE: Self = Self { longest: 0.09, sag: 0.0011, clipped: true };
    pub const CURVE: Self = Self { longest: 0.05, sag: 0.0003, clipped: true };

    /// Whether an arc is too far from its chord.
    pub fn must_split(self, [a, middle, b]: [[f64; 4]; 3]) -> bool {
        let length = distance(&a, &middle) + distance(&middle, &b);
        // The unit ball is the cap where the first coordinate is at least √½.
        if self.clipped && [a, middle, b].iter().all(|point| point[0].abs() + 0.7 * length < 0.7) {
            return length > 0.5;
        }
        let cos = dot(&a, &b);
        let across = unit(minus(b, a.map(|c| c * cos)));
        let sag = (1.0 - dot(&middle, &a).powi(2) - dot(&middle, &across).powi(2)).max(0.0).sqrt();
        let overshoot = (length - distance(&a, &b)) / 4.0;
        length > self.longest || sag.max(overshoot) > self.sag
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    pub(super) place: Place,
    pub position: Point,
    /// A unit vector, of either sign.
    pub normal: Point,
}

#[derive(Debug)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    /// Some reach a little beyond the unit ball.
    pub triangles: Vec<[usize; 3]>,
}

struct Refinement<'a> {
    map: &'a Charted,
    detail: Detail,
    points: Vec<(Place, [f64; 4])>,
    /// For each edge that was looked at, its middle if it is split.
    middles: HashMap<[usize; 2], Option<usize>>,
}

fn edge(a: usize, b: usize) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

fn turns([a, b, c]: [usize; 3]) -> [[usize; 3]; 3] {
    [[a, b, c], [b, c, a], [c, a, b]]
}

impl Refinement<'_> {
    /// The middle of an edge, if the edge is too long or is `forced` to split.
    fn middle(&mut self, a: usize, b: usize, forced: bool) -> Option<usize> {
        if let Some(&known) = self.middles.get(&edge(a, b)).filter(|known| known.is_some() || !forced) {
            return known;
        }
        let ((from, start), (to, end), atlas) = (self.points[a], self.points[b], &self.map.atlas);
        let place = Place { at: between(from.at, to.at, 0.5), ..from };
        let image = unit(self.map.first(place));
        let is_wanted = forced
            || self.detail.must_split([start, image, end]) && !atlas.in_hole([from, to], 0.3)
            || atlas.is_coarse(from, to);
        let middle =
            (is_wanted && self.points.len() < MOST_VERTICES && distance(&from.at, &to.at) > SHORTEST).then(|| {
                self.points.push((place, image));
                self.points.len() - 1
            });
        self.middles.insert(edge(a, b), middle);
        middle
    }

    /// The two halves of a triangle, cut across the longest of the edges that must be split.
    fn halves(&mut self, triangle: [usize; 3]) -> Option<[[usize; 3]; 2]> {
        let lengths = turns(triangle).map(|turn| {
            let ((from, start), (to, end)) = (self.points[turn[0]], self.points[turn[1]]);
            (turn, distance(&from.at, &to.at), distance(&start, &end))
        });
        let wanted = lengths.into_iter().filter(|&([a, b, _], ..)| self.middle(a, b, false).is_some());
        let (mut turn, ..) = wanted.max_by(|a, b| (a.2 + 0.1 * a.1).total_cmp(&(b.2 + 0.1 * b.1)))?;
        // A sliver could be cut lengthwise for ever, if its long edge looks good and its parts do not.
        let (longest, length, _) = lengths.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let corners = triangle.map(|index| self.points[index].0.at).map(|[u, v]| [u, v, 0.0]);
        if area(corners) < 0.01 * length * length {
            turn = longest;
        }
        let [a, b, c] = turn;
        self.middle(a, b, true).map(|middle| [[a, middle, c], [middle, b, c]])
    }

    /// Splits triangles until none has an edge that is split, so that there are no cracks.
    fn refined(&mut self, mut open: VecDeque<[usize; 3]>) -> Vec<[usize; 3]> {
        let mut finished = Vec::new();
        while !open.is_empty() {
            let known = self.points.len();
            while let Some(triangle) = open.pop_front() {
                if !self.map.atlas.in_hole(triangle.map(|index| self.points[index].0), 0.97) {
                    match self.halves(triangle) {
                        Some(halves) => open.extend(halves),
                        None => finished.push(triangle),
                    }
                }
            }
            let is_new =
                |[a, b, _]: [usize; 3]| self.middles.get(&edge(a, b)).is_some_and(|&middle| middle >= Some(known));
            open.extend(finished.extract_if(.., |triangle| {
                checkpoint();
                turns(*triangle).into_iter().any(is_new)
            }));
        }
        finished
    }

    /// Whether a finished triangle is small, does not cross infinity, and is near enough to be seen.
    fn is_kept(&self, triangle: [usize; 3]) -> bool {
        let images = triangle.map(|index| self.points[index].1);
        let size = (0..3).map(|i| distance(&images[i], &images[(i + 1) % 3])).sum::<f64>();
        size < 4.0 * self.detail.longest
            && images.iter().all(|&image| image[0] * images[0][0] > 0.0 && affine(image).is_some())
            && (!self.detail.clipped || images.iter().any(|image| image[0].abs() > 0.68))
    }
}

fn vertex(map: &Charted, place: Place) -> Vertex {
    let position = |[du, dv]: [f64; 2]| {
        affine(map.first(Place { at: [place.at[0] + du, place.at[1] + dv], ..place })).unwrap_or_default()
    };
    let [here, along, across] = [[0.0, 0.0], [1e-6, 0.0], [0.0, 1e-6]].map(position);
    Vertex { place, position: here, normal: unit(cross(minus(along, here), minus(across, here))) }
}

impl Mesh {
    /// The image of a map to P³.
    pub(super) fn new(map: &Charted, detail: Detail) -> Self {
        let mut refinement = Refinement { map, detail, points: Vec::new(), middles: HashMap::new() };
        let mut open = VecDeque::new();
        for square in 0..map.atlas.squares() {
            let ((places, side), first) = (map.atlas.grid(square), refinement.points.len());
            refinement.points.extend(places.into_iter().map(|place| (place, unit(map.first(place)))));
            for (row, column) in (0..side - 1).cartesian_product(0..side - 1) {
                let at = first + row * side + column;
                open.extend([[at, at + 1, at + side], [at + 1, at + side + 1, at + side]]);
            }
        }
        let mut mesh = Self { vertices: Vec::new(), triangles: Vec::new() };
        let mut numbers = HashMap::new();
        for triangle in refinement.refined(open).into_iter().filter(|&triangle| refinement.is_kept(triangle)) {
            mesh.triangles.push(triangle.map(|index| {
                *numbers.entry(index).or_insert_with(|| {
                    mesh.vertices.push(vertex(map, refinement.points[index].0));
                    mesh.vertices.len() - 1
                })
            }));
        }
        mesh
    }

    pub fn corners(&self, triangle: [usize; 3]) -> [Point; 3] {
        triangle.map(|index| self.vertices[index].position)
    }

    pub(super) fn centroid(&self, triangle: [usize; 3]) -> Point {
        let [a, b, c] = self.corners(triangle);
        between(between(a, b, 0.5), c, 1.0 / 3.0)
    }

    /// The place in the middle of a triangle.
    pub(super) fn place(&self, triangle: [usize; 3]) -> Place {
        let [a, b, c] = triangle.map(|index| self.vertices[index].place);
        Place { at: between(between(a.at, b.at, 0.5), c.at, 1.0 / 3.0), ..a }
    }

    /// The triangles whose centroids lie in the unit ball.
    pub(super) fn inner_triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        self.triangles.iter().copied().filter(|&triangle| norm(&self.centroid(triangle)) <= 1.0)
    }
}
