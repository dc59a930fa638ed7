//! The nearest point of the surface at each dot, and the outline that follows from it.

use itertools::Itertools;

use super::camera::{Camera, Dot};
use super::mesh::Mesh;
use super::vector::{Point, distance, dot, unit};
use crate::algebra::cancel::checkpoint;

#[derive(Clone, Copy)]
pub struct Spot {
    pub depth: f64,
    /// A unit vector. In a relief it faces the eye.
    pub normal: Point,
}

pub struct Relief {
    pub size: [usize; 2],
    spots: Vec<Option<Spot>>,
    /// The radius of the ball in dots.
    pub radius: f64,
}

impl Relief {
    pub fn new(mesh: &Mesh, camera: &Camera, size: [usize; 2]) -> Self {
        let mut relief = Self { size, spots: vec![None; size[0] * size[1]], radius: camera.scale };
        let seen = mesh.vertices.iter().map(|vertex| (camera.dot(vertex.position), camera.turned(vertex.normal)));
        let (seen, centre) = (seen.collect_vec(), camera.centre());
        for triangle in &mesh.triangles {
            relief.fill(triangle.map(|index| seen[index]), centre);
        }
        relief
    }

    /// Enters a triangle with its normals, at the dots whose middles it covers within the ball about `centre`.
    fn fill(&mut self, [(a, first), (b, second), (c, third)]: [(Dot, Point); 3], centre: Dot) {
        let range = |i: usize| {
            let (least, most) = (a[i].min(b[i]).min(c[i]), a[i].max(b[i]).max(c[i]));
            (least + 0.5) as usize..((most + 0.5) as usize).min(self.size[i])
        };
        let (columns, rows) = (range(0), range(1));
        let side = |p: Dot, q: Dot, x: f64, y: f64| (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
        let whole = side(b, c, a[0], a[1]);
        for row in rows {
            checkpoint();
            for column in columns.clone() {
                let (x, y) = (column as f64 + 0.5, row as f64 + 0.5);
                let (u, v) = (side(b, c, x, y) / whole, side(c, a, x, y) / whole);
                let w = 1.0 - u - v;
                if !(u >= -1e-9 && v >= -1e-9 && w >= -1e-9) {
                    continue;
                }
                let (depth, spot) = (u * a[2] + v * b[2] + w * c[2], &mut self.spots[row * self.size[0] + column]);
                if spot.is_none_or(|spot| spot.depth < depth) && distance(&[x, y, depth], &centre) <= self.radius {
                    // The normals of a mesh have either sign.
                    let (v, w) = (v.copysign(dot(&first, &second)), w.copysign(dot(&first, &third)));
                    let normal = unit([0, 1, 2].map(|i| u * first[i] + v * second[i] + w * third[i]));
                    *spot = Some(Spot { depth, normal: normal.map(|c| c * normal[2].signum()) });
                }
            }
        }
    }

    pub fn spot(&self, column: usize, row: usize) -> Option<Spot> {
        (column < self.size[0] && row < self.size[1]).then(|| self.spots[row * self.size[0] + column])?
    }

    pub fn is_empty(&self) -> bool {
        self.spots.iter().all(Option::is_none)
    }

    /// Whether the surface is in front of a point at all the four dots around it.
    pub fn hides(&self, [x, y, depth]: Dot) -> bool {
        let slack = 0.8 + 0.012 * self.radius;
        [[-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]].iter().all(|[right, down]| {
            self.spot((x + right) as usize, (y + down) as usize).is_some_and(|spot| spot.depth > depth + slack)
        })
    }

    /// Whether the surface ends at a dot, passes in front of itself, or crosses itself.
    pub fn is_edge(&self, column: usize, row: usize, near: Spot) -> bool {
        [[1, 0], [0, 1], [-1, 0], [0, -1]].iter().any(|&[right, down]| {
            let (column, row) = (column.wrapping_add_signed(right), row.wrapping_add_signed(down));
            let Some(far) = self.spot(column, row) else { return column < self.size[0] && row < self.size[1] };
            let step = [right as f64, down as f64, far.depth - near.depth];
            let leaves = |spot: Spot| dot(&step, &spot.normal).abs();
            step[2] < -2.0 && leaves(far).max(leaves(near)) > 1.2 + 0.005 * self.radius
                || right + down > 0 && step[2].abs() <= 2.0 && dot(&near.normal, &far.normal).abs() < 0.75
        })
    }
}
