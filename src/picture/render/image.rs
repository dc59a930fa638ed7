//! Pixels from a function that gives the paint at any point.

use itertools::Itertools;
use rayon::prelude::*;

use super::colour::{CLEAR, Paint, code, over};
use crate::algebra::cancel::{checkpoint, in_parallel};

/// The rows that one thread takes at a time.
const BAND: usize = 32;

/// A pixel is sampled again if a code of a neighbour differs by more than this.
const CONTRAST: u8 = 9;

/// The further samples, in sixteenths of a pixel. With the middle, no two share a row or a column.
const SAMPLES: [[u8; 2]; 8] = [[9, 5], [7, 11], [13, 9], [5, 3], [3, 13], [1, 7], [11, 15], [15, 1]];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    pub size: [usize; 2],
    /// Red, green, blue and the opacity, row by row from the top.
    pub pixels: Vec<[u8; 4]>,
}

impl Image {
    /// `row(y)` gives the paint along one height. Each pixel is sampled in its middle, and all over if it is at an edge.
    pub(super) fn sampled<Row: FnMut(f64) -> Paint>(
        size @ [width, height]: [usize; 2],
        background: Paint,
        row: impl Fn(f64) -> Row + Sync,
    ) -> Self {
        let middles = |y: usize| {
            checkpoint();
            let mut along = row(y.min(height - 1) as f64 + 0.5);
            let paints = (0..width).map(|x| over(along(x as f64 + 0.5), background)).collect_vec();
            (paints.iter().map(|&paint| code(paint)).collect_vec(), paints)
        };
        let fill = |(band, pixels): (usize, &mut [[u8; 4]])| {
            let (mut above, mut here) = (middles((band * BAND).saturating_sub(1)), middles(band * BAND));
            for (y, pixels) in (band * BAND..).zip(pixels.chunks_mut(width)) {
                let below = middles(y + 1);
                let mut rows =
                    SAMPLES.map(|[right, down]| (f64::from(right) / 16.0, row(y as f64 + f64::from(down) / 16.0)));
                for (x, pixel) in pixels.iter_mut().enumerate() {
                    let around = [above.0[x], below.0[x], here.0[x.saturating_sub(1)], here.0[(x + 1).min(width - 1)]];
                    *pixel = here.0[x];
                    if around
                        .iter()
                        .any(|other| other != pixel && (0..4).any(|i| other[i].abs_diff(pixel[i]) > CONTRAST))
                    {
                        let samples = rows.iter_mut().map(|(right, along)| over(along(x as f64 + *right), background));
                        *pixel = code(mean(samples.chain([here.1[x]])));
                    }
                }
                (above, here) = (here, below);
            }
        };
        let mut pixels = vec![[0; 4]; width * height];
        in_parallel(pixels.par_chunks_mut((BAND * width).max(1)).enumerate(), fill);
        Self { size, pixels }
    }
}

fn mean(paints: impl Iterator<Item = Paint>) -> Paint {
    let sum = paints.fold(CLEAR, |sum, paint| std::array::from_fn(|i| sum[i] + paint[i]));
    sum.map(|c| c / (SAMPLES.len() + 1) as f64)
}
