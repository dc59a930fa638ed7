//! Triangles that cover the real surface, refined by the size and the bend of their images.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use itertools::Itertools;
use rayon::prelude::*;

use super::atlas::{Bearing, Charted, Place};
use crate::algebra::cancel::{checkpoint, in_batches, in_parallel};
use crate::picture::mesh::{Detail, Mesh, Vertex};
use crate::picture::vector::{affine, area, between, cross, distance, minus, unit};

/// An edge of a square is not split below this length.
const SHORTEST: f64 = 1e-9;

/// A corner of triangles.
struct Corner {
    place: Place,
    image: [f64; 4],
    bearing: Bearing,
    /// Whether an edge at it was split since the finished triangles were last looked at.
    is_touched: bool,
}

/// By the indices of its corners.
type Triangle = [u32; 3];

/// The triangles of one square.
struct Refinement<'a> {
    map: &'a Charted,
    detail: Detail,
    corners: Vec<Corner>,
    /// No edge is split once there are so many corners.
    most: usize,
    /// For each edge that was looked at, its middle if it is split.
    middles: HashMap<[u32; 2], Option<u32>, FixedState>,
    open: Vec<Triangle>,
    finished: Vec<Triangle>,
}

fn edge(a: u32, b: u32) -> [u32; 2] {
    [a.min(b), a.max(b)]
}

fn turns([a, b, c]: Triangle) -> [Triangle; 3] {
    [[a, b, c], [b, c, a], [c, a, b]]
}

impl Corner {
    fn new(map: &Charted, place: Place) -> Self {
        Self { place, image: unit(map.first(place)), bearing: map.atlas.bearing(place), is_touched: false }
    }
}

impl<'a> Refinement<'a> {
    /// The grid that a square starts as.
    fn new(map: &'a Charted, detail: Detail, square: usize) -> Self {
        let (places, side) = map.atlas.grid(square);
        let (corners, side) = (places.into_iter().map(|place| Corner::new(map, place)).collect(), side as u32);
        let cells = (0..side - 1).cartesian_product(0..side - 1).map(|(row, column)| row * side + column);
        let open = cells.flat_map(|at| [[at, at + 1, at + side], [at + 1, at + side + 1, at + side]]).collect();
        Self { map, detail, corners, most: 0, middles: HashMap::default(), open, finished: Vec::new() }
    }

    fn at<const N: usize>(&self, indices: [u32; N]) -> [&Corner; N] {
        indices.map(|index| &self.corners[index as usize])
    }

    /// The middle of an edge, if the edge is too long or is `forced` to split.
    fn middle(&mut self, a: u32, b: u32, forced: bool) -> Option<u32> {
        if let Some(&known) = self.middles.get(&edge(a, b)).filter(|known| known.is_some() || !forced) {
            return known;
        }
        let [from, to] = self.at([a, b]);
        let (place, ends) =
            (Place { at: between(from.place.at, to.place.at, 0.5), ..from.place }, [&from.bearing, &to.bearing]);
        let is_bent = || self.detail.must_split([from.image, unit(self.map.first(place)), to.image]);
        let is_wanted =
            forced || !Bearing::in_one_hole(&ends, 0.3) && is_bent() || self.map.atlas.is_coarse(place.square, ends);
        let is_allowed = self.corners.len() < self.most && distance(&from.place.at, &to.place.at) > SHORTEST;
        let middle = (is_wanted && is_allowed).then(|| {
            [a, b].into_iter().for_each(|end| self.corners[end as usize].is_touched = true);
            self.corners.push(Corner::new(self.map, place));
            self.corners.len() as u32 - 1
        });
        self.middles.insert(edge(a, b), middle);
        middle
    }

    /// The two halves of a triangle, cut across the longest of the edges that must be split.
    fn halves(&mut self, triangle: Triangle) -> Option<[Triangle; 2]> {
        let lengths = turns(triangle).map(|turn| {
            let [from, to, _] = self.at(turn);
            (turn, distance(&from.place.at, &to.place.at), distance(&from.image, &to.image))
        });
        let wanted = lengths.into_iter().filter(|&([a, b, _], ..)| self.middle(a, b, false).is_some());
        let (mut turn, ..) = wanted.max_by(|a, b| (a.2 + 0.1 * a.1).total_cmp(&(b.2 + 0.1 * b.1)))?;
        // A sliver could be cut lengthwise for ever, if its long edge looks good and its parts do not.
        let (longest, length, _) = lengths.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        if area(self.at(triangle).map(|corner| corner.place.at).map(|[u, v]| [u, v, 0.0])) < 0.01 * length * length {
            turn = longest;
        }
        let [a, b, c] = turn;
        self.middle(a, b, true).map(|middle| [[a, middle, c], [middle, b, c]])
    }

    /// Halves each open triangle that needs it, with at most so many new corners. Once none is left, those finished ones
    /// are opened again that have had an edge split since. So in the end there are no cracks.
    fn advance(&mut self, allowance: usize) {
        self.most = self.corners.len() + allowance;
        for triangle in std::mem::take(&mut self.open) {
            checkpoint();
            if !Bearing::in_one_hole(&self.at(triangle).map(|corner| &corner.bearing), 0.97) {
                match self.halves(triangle) {
                    Some(halves) => self.open.extend(halves),
                    None => self.finished.push(triangle),
                }
            }
        }
        if self.open.is_empty() {
            let is_split = |[a, b, _]: Triangle| {
                [a, b].iter().all(|&end| self.corners[end as usize].is_touched)
                    && self.middles.get(&edge(a, b)).is_some_and(Option::is_some)
            };
            self.open.extend(self.finished.extract_if(.., |triangle| turns(*triangle).into_iter().any(is_split)));
            self.corners.iter_mut().for_each(|corner| corner.is_touched = false);
        }
    }

    /// Whether a finished triangle is small, does not cross infinity, and is near enough to be seen.
    fn is_kept(&self, triangle: Triangle) -> bool {
        let images = self.at(triangle).map(|corner| corner.image);
        let size = (0..3).map(|i| distance(&images[i], &images[(i + 1) % 3])).sum::<f64>();
        size < 4.0 * self.detail.longest
            && images.iter().all(|&image| image[0] * images[0][0] > 0.0 && affine(image).is_some())
            && (!self.detail.clipped || images.iter().any(|image| image[0].abs() > 0.68))
    }

    /// Adds the triangles that are kept, with the places of their corners.
    fn add_to(&self, mesh: &mut Mesh) {
        let mut numbers = vec![None; self.corners.len()];
        for &triangle in self.finished.iter().filter(|&&triangle| self.is_kept(triangle)) {
            checkpoint();
            mesh.triangles.push(triangle.map(|index| {
                *numbers[index as usize].get_or_insert_with(|| {
                    mesh.places.push(self.corners[index as usize].place);
                    mesh.places.len() - 1
                })
            }));
        }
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
    let mut squares = (0..map.atlas.squares()).map(|square| Refinement::new(map, detail, square)).collect_vec();
    while let open @ 1.. = squares.iter().map(|square| square.open.len()).sum::<usize>() {
        // The squares keep in step, and share the points that are left by the work that they have.
        let left = detail.most.saturating_sub(squares.iter().map(|square| square.corners.len()).sum());
        let busy = squares.iter_mut().filter(|square| !square.open.is_empty()).collect_vec();
        in_parallel(busy.into_par_iter(), |square| {
            square.advance((left as u64 * square.open.len() as u64).div_ceil(open as u64) as usize)
        });
    }
    let mut mesh = Mesh::default();
    squares.iter().for_each(|square| square.add_to(&mut mesh));
    mesh.vertices = in_batches(&mesh.places, |&place| vertex(map, place));
    mesh
}
