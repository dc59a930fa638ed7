//! Triangles that cover the real surface, refined by the size and the bend of their images.

use std::collections::{HashMap, VecDeque};

use foldhash::fast::FixedState;
use itertools::Itertools;

use super::atlas::{Charted, Place};
use crate::algebra::cancel::checkpoint;
use crate::picture::mesh::{Detail, Mesh, Vertex};
use crate::picture::vector::{affine, area, between, cross, distance, minus, unit};

/// An edge of a square is not split below this length.
const SHORTEST: f64 = 1e-9;

struct Refinement<'a> {
    map: &'a Charted,
    detail: Detail,
    points: Vec<(Place, [f64; 4])>,
    /// For each edge that was looked at, its middle if it is split.
    middles: HashMap<[usize; 2], Option<usize>, FixedState>,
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
            (is_wanted && self.points.len() < self.detail.most && distance(&from.at, &to.at) > SHORTEST).then(|| {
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

/// The image of a place, with the normal from difference quotients.
pub(super) fn vertex(map: &Charted, place: Place) -> Vertex {
    let position = |[du, dv]: [f64; 2]| {
        affine(map.first(Place { at: [place.at[0] + du, place.at[1] + dv], ..place })).unwrap_or_default()
    };
    let [here, along, across] = [[0.0, 0.0], [1e-6, 0.0], [0.0, 1e-6]].map(position);
    Vertex { position: here, normal: unit(cross(minus(along, here), minus(across, here))) }
}

/// A mesh of the image of a map to P³, which has no basepoint on the atlas. Each square starts as a grid, and a
/// triangle is halved until `detail` accepts all its edges. Triangles that cross infinity, or are still too
/// coarse when the points run out, are left out.
pub fn mesh(map: &Charted, detail: Detail) -> Mesh {
    let mut refinement = Refinement { map, detail, points: Vec::new(), middles: HashMap::default() };
    let mut open = VecDeque::new();
    for square in 0..map.atlas.squares() {
        let ((places, side), first) = (map.atlas.grid(square), refinement.points.len());
        refinement.points.extend(places.into_iter().map(|place| (place, unit(map.first(place)))));
        for (row, column) in (0..side - 1).cartesian_product(0..side - 1) {
            let at = first + row * side + column;
            open.extend([[at, at + 1, at + side], [at + 1, at + side + 1, at + side]]);
        }
    }
    let mut mesh = Mesh::default();
    let mut numbers = HashMap::<_, _, FixedState>::default();
    for triangle in refinement.refined(open).into_iter().filter(|&triangle| refinement.is_kept(triangle)) {
        mesh.triangles.push(triangle.map(|index| {
            *numbers.entry(index).or_insert_with(|| {
                let place = refinement.points[index].0;
                mesh.vertices.push(vertex(map, place));
                mesh.places.push(place);
                mesh.vertices.len() - 1
            })
        }));
    }
    mesh
}
