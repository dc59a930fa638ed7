//! The nearest point of the surface at each dot, and the shading and the outline that follow from it.

use itertools::Itertools;

use super::camera::Camera;
use super::canvas::{Glyphs, Ink};
use super::sheet::{Dot, Layer, Sheet};
use crate::algebra::cancel::checkpoint;
use crate::curves::sample::mesh::Mesh;
use crate::curves::sample::vector::{Point, distance, dot, unit};

/// Towards the lamp, which is above and to the left of the eye.
const LIGHT: Point = [-0.45, -0.6, 0.66];

/// The order in which the dots of two cells fill up.
const DITHER: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shading {
    None,
    /// So that curves stand out.
    Faint,
    Full,
}

#[derive(Clone, Copy)]
struct Spot {
    depth: f64,
    /// A unit vector that faces the eye.
    normal: Point,
}

pub struct Relief {
    size: [usize; 2],
    spots: Vec<Option<Spot>>,
    /// The radius of the ball in dots.
    radius: f64,
}

impl Relief {
    pub fn new(mesh: &Mesh, camera: &Camera, size: [usize; 2]) -> Self {
        let mut relief = Self { size, spots: vec![None; size[0] * size[1]], radius: camera.scale };
        let seen = mesh.vertices.iter().map(|vertex| (camera.dot(vertex.position), camera.turned(vertex.normal)));
        let (seen, centre) = (seen.collect_vec(), camera.dot([0.0; 3]));
        for triangle in &mesh.triangles {
            relief.fill(triangle.map(|index| seen[index]), centre);
        }
        relief
    }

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

    fn spot(&self, column: usize, row: usize) -> Option<Spot> {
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
    fn is_edge(&self, column: usize, row: usize, near: Spot) -> bool {
        [[1, 0], [0, 1], [-1, 0], [0, -1]].iter().any(|&[right, down]| {
            let (column, row) = (column.wrapping_add_signed(right), row.wrapping_add_signed(down));
            let Some(far) = self.spot(column, row) else { return column < self.size[0] && row < self.size[1] };
            let step = [right as f64, down as f64, far.depth - near.depth];
            let leaves = |spot: Spot| dot(&step, &spot.normal).abs();
            step[2] < -2.0 && leaves(far).max(leaves(near)) > 1.2 + 0.005 * self.radius
                || right + down > 0 && step[2].abs() <= 2.0 && dot(&near.normal, &far.normal).abs() < 0.75
        })
    }

    /// Paints the outline, and shades what is inside it.
    pub fn paint(&self, sheet: &mut Sheet, shading: Shading) {
        let (levels, density) = if shading == Shading::Full { (3.0, 8.0) } else { (1.7, 3.4) };
        for (row, column) in (0..self.size[1]).cartesian_product(0..self.size[0]) {
            let Some(spot) = self.spot(column, row) else { continue };
            let at = [column as f64, row as f64, spot.depth];
            let nearness = 0.5 + spot.depth / self.radius / 2.0;
            let light = dot(&spot.normal, &LIGHT).max(0.0) * (0.55 + 0.45 * nearness);
            let ink = Ink::Surface(3 - (levels * light).min(2.0) as u8);
            if self.is_edge(column, row, spot) {
                let ink = Ink::Surface(u8::from(nearness < 0.4));
                match sheet.glyphs {
                    Glyphs::Braille => sheet.plot(at, Layer::Outline, ink, ' '),
                    Glyphs::HalfBlocks => sheet.put([at[0], at[1]], Layer::Outline, ink, '▒'),
                    Glyphs::Ascii => sheet.put([at[0], at[1]], Layer::Outline, ink, ':'),
                }
            } else if shading != Shading::None {
                match sheet.glyphs {
                    Glyphs::Braille if f64::from(DITHER[row % 4][column % 4]) < 0.6 + density * light * light => {
                        sheet.plot(at, Layer::Shade, ink, ' ');
                    }
                    Glyphs::HalfBlocks => sheet.put([at[0], at[1]], Layer::Shade, ink, '░'),
                    Glyphs::Ascii if (column / 2 + row / 4 * 3) % (8 >> (levels * light * 1.3) as u8) == 0 => {
                        sheet.put([at[0], at[1]], Layer::Shade, ink, '.');
                    }
                    _ => {}
                }
            }
        }
    }
}
