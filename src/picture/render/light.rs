//! How bright a point is: by the lamps, and by how deep it lies among its surroundings.

use itertools::Itertools;

use super::colour::Colour;
use crate::algebra::cancel::checkpoint;
use crate::picture::vector::{Point, dot};

/// Towards the main lamp, above and to the left of the eye, and a weak one on the other side.
const MAIN: Point = [-0.42, -0.58, 0.698];
const SECOND: Point = [0.75, 0.25, 0.612];

/// Halfway between the main lamp and the eye. A point with this normal mirrors the lamp.
const MIRROR: Point = [-0.228, -0.315, 0.921];

/// The colour of a point whose unit normal faces the eye, and which gets this share of the light.
pub fn lit(colour: Colour, normal: Point, share: f64, gloss: f64) -> Colour {
    // The main light reaches a little around the curve, so that its edge is soft.
    let main = ((dot(&normal, &MAIN) + 0.35) / 1.35).max(0.0).powi(2);
    let diffuse = 0.13 + 0.58 * main + 0.1 * dot(&normal, &SECOND).max(0.0) + 0.25 * normal[2].abs().sqrt();
    let shine = gloss * dot(&normal, &MIRROR).max(0.0).powi(64);
    colour.map(|c| (share * (c * diffuse + shine)).min(1.0))
}

/// The depth of the surface, blurred. What lies behind it is in a hollow or beside a nearer sheet, and gets less light.
pub struct Surroundings {
    /// The side of a cell, and the radius of the ball, in pixels.
    step: f64,
    radius: f64,
    columns: usize,
    /// The sums of the depths and of the weights.
    cells: Vec<[f64; 2]>,
}

impl Surroundings {
    /// `row(y)` gives the depths along one height.
    pub fn new<Row: FnMut(f64) -> Option<f64>>(size: [usize; 2], radius: f64, row: impl Fn(f64) -> Row) -> Self {
        let step = (radius / 70.0).max(size[0].max(size[1]) as f64 / 300.0);
        let [columns, rows] = size.map(|size| (size as f64 / step) as usize + 2);
        let depths = |y: usize| {
            checkpoint();
            let mut along = row(y as f64 * step);
            (0..columns).map(move |x| along(x as f64 * step).map_or([0.0; 2], |depth| [depth, 1.0]))
        };
        let mut cells = (0..rows).flat_map(depths).collect_vec();
        for [stride, length] in [[1, columns], [columns, rows]].repeat(3) {
            let blurred = |index: usize| {
                let place = index / stride % length;
                let near = (place.saturating_sub(4)..length.min(place + 5))
                    .map(|at| cells[index + at * stride - place * stride]);
                near.fold([0.0; 2], |sum, cell| [sum[0] + cell[0] / 9.0, sum[1] + cell[1] / 9.0])
            };
            cells = (0..cells.len()).map(blurred).collect();
        }
        Self { step, radius, columns, cells }
    }

    /// The share of the light that reaches a point.
    pub fn share(&self, x: f64, y: f64, depth: f64) -> f64 {
        let (x, y) = (x / self.step, y / self.step);
        let (corner, right, down) =
            (y as usize * self.columns + x as usize, x - (x as usize) as f64, y - (y as usize) as f64);
        let along = |at: usize, i: usize| self.cells[at][i] + right * (self.cells[at + 1][i] - self.cells[at][i]);
        let [sum, weight] = [0, 1].map(|i| (1.0 - down) * along(corner, i) + down * along(corner + self.columns, i));
        let behind = ((sum - weight * depth) / self.radius).max(0.0);
        (1.0 - 0.62 * behind / (behind + 0.13)) * (0.92 + 0.08 * depth / self.radius)
    }
}
