//! Finding the few shapes that may cover a point of the picture.

use std::ops::Range;

use crate::algebra::cancel::checkpoint;
use crate::picture::camera::Dot;

/// A grid of square cells, each with the shapes whose bounding boxes meet it.
pub struct Bins {
    /// Cells per pixel.
    density: f64,
    cells: [usize; 2],
    /// Where each cell's shapes begin in `shapes`.
    starts: Vec<u32>,
    shapes: Vec<u32>,
}

impl Bins {
    /// The cells have this side in pixels. A shape lies within its margin of the hull of its corners.
    pub fn new<const N: usize>(size: [usize; 2], side: f64, shapes: impl Iterator<Item = ([Dot; N], f64)>) -> Self {
        let (density, cells) = (1.0 / side, size.map(|size| (size as f64 / side) as usize + 1));
        let covered = |(corners, margin): ([Dot; N], f64)| -> [Range<usize>; 2] {
            [0, 1].map(|axis| {
                let least = corners.iter().fold(f64::INFINITY, |least, corner| least.min(corner[axis])) - margin;
                let most = corners.iter().fold(f64::NEG_INFINITY, |most, corner| most.max(corner[axis])) + margin;
                (least * density) as usize..((most * density + 1.0) as usize).min(cells[axis])
            })
        };
        let boxes: Vec<_> = shapes.map(covered).collect();
        let for_each_cell = |visit: &mut dyn FnMut(usize, u32)| {
            for ([columns, rows], shape) in boxes.iter().zip(0..) {
                checkpoint();
                rows.clone().for_each(|row| columns.clone().for_each(|column| visit(row * cells[0] + column, shape)));
            }
        };
        // First each entry counts up to the end of its cell, and then the shapes fill the cell from there.
        let mut starts = vec![0; cells[0] * cells[1] + 1];
        for_each_cell(&mut |cell, _| starts[cell] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let mut shapes = vec![0; starts[starts.len() - 1] as usize];
        for_each_cell(&mut |cell, shape| {
            starts[cell] -= 1;
            shapes[starts[cell] as usize] = shape;
        });
        Self { density, cells, starts, shapes }
    }

    pub fn at(&self, x: f64, y: f64) -> &[u32] {
        let column = ((x * self.density) as usize).min(self.cells[0] - 1);
        let cell = ((y * self.density) as usize).min(self.cells[1] - 1) * self.cells[0] + column;
        &self.shapes[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }
}
