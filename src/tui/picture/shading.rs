//! The surface's outline and shading, in cells.

use itertools::Itertools;

use super::ink::{Glyphs, Ink};
use super::sheet::{Layer, Sheet};
use crate::picture::relief::Relief;
use crate::picture::vector::{Point, dot};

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

/// Paints the outline, and shades what is inside it.
pub fn shade(relief: &Relief, sheet: &mut Sheet, shading: Shading) {
    let (levels, density) = if shading == Shading::Full { (3.0, 8.0) } else { (1.7, 3.4) };
    for (row, column) in (0..relief.size[1]).cartesian_product(0..relief.size[0]) {
        let Some(spot) = relief.spot(column, row) else { continue };
        let at = [column as f64, row as f64, spot.depth];
        let nearness = 0.5 + spot.depth / relief.radius / 2.0;
        let light = dot(&spot.normal, &LIGHT).max(0.0) * (0.55 + 0.45 * nearness);
        let ink = Ink::Surface(3 - (levels * light).min(2.0) as u8);
        if relief.is_edge(column, row, spot) {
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
