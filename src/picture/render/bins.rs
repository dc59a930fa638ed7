//! Finding the few shapes that may cover a point of the picture.

use std::ops::Range;

use smallvec::SmallVec;

use crate::algebra::cancel::{checkpoint, in_batches};
use crate::picture::camera::Dot;

/// A grid of square cells, each with the shapes that may meet it.
pub struct Bins {
    /// Cells per pixel.
    density: f64,
    cells: [usize; 2],
    /// Where each cell's shapes begin in `shapes`.
    starts: Vec<u32>,
    shapes: Vec<u32>,
}

/// The least and the greatest.
fn bounds(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    values.into_iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], c| [least.min(c), most.max(c)])
}

/// The bounds of x on the part of a segment or a triangle that lies between two heights.
fn extent_in<const N: usize>(corners: &[Dot; N], [top, bottom]: [f64; 2]) -> [f64; 2] {
    let inside = corners.iter().filter(|corner| (top..=bottom).contains(&corner[1])).map(|corner| corner[0]);
    let crossings = |side: usize| {
        let (a, b) = (corners[side], corners[(side + 1) % N]);
        let crossed = [top, bottom].into_iter().filter(move |&y| (a[1] < y) != (b[1] < y));
        crossed.map(move |y| a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]))
    };
    bounds(inside.chain((0..N).flat_map(crossings)))
}

impl Bins {
    /// The cells have this side in pixels. A shape lies within its margin of the hull of its corners.
    pub fn new<const N: usize>(size: [usize; 2], side: f64, shapes: impl Iterator<Item = ([Dot; N], f64)>) -> Self {
        let (density, cells) = (1.0 / side, size.map(|size| (size as f64 / side) as usize + 1));
        let within = |[least, most]: [f64; 2], margin: f64, axis: usize| {
            ((least - margin) * density) as usize..(((most + margin) * density + 1.0) as usize).min(cells[axis])
        };
        // The cells of a shape, row by row. A long and slanted one has far fewer than its bounding box.
        let covered = |&(corners, margin): &([Dot; N], f64)| {
            let rows = within(bounds(corners.map(|corner| corner[1])), margin, 1);
            let in_row = |row: usize| {
                let strip = [row as f64 * side - margin, (row + 1) as f64 * side + margin];
                let columns = within(extent_in(&corners, strip), margin, 0);
                (row * cells[0] + columns.start.min(columns.end)) as u32..(row * cells[0] + columns.end) as u32
            };
            rows.map(in_row).collect::<SmallVec<[Range<u32>; 4]>>()
        };
        let covered = in_batches(&shapes.collect::<Vec<_>>(), covered);
        let for_each_cell = |visit: &mut dyn FnMut(usize, u32)| {
            for (rows, shape) in covered.iter().zip(0..) {
                checkpoint();
                rows.iter().cloned().flatten().for_each(|cell| visit(cell as usize, shape));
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
