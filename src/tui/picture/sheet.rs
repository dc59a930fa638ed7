//! Cells that are being painted. Positions are in dots, of which a cell has two by four.

use super::ink::{Glyphs, Ink};
use crate::picture::camera::Dot;
use crate::picture::scene::Stress;
use crate::picture::vector::between;

/// A cell has one colour, so it shows only the highest layer that is painted on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    Shade,
    Hidden,
    Outline,
    Curve,
    Text,
}

#[derive(Clone, Copy, Debug)]
pub struct Pen {
    pub layer: Layer,
    pub ink: Ink,
    pub weight: Weight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    Dotted,
    Dashed,
    Thin,
    Heavy,
}

impl Pen {
    pub fn curve(ink: Ink, is_heavy: bool) -> Self {
        Self { layer: Layer::Curve, ink, weight: if is_heavy { Weight::Heavy } else { Weight::Thin } }
    }
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    layer: Layer,
    ink: Ink,
    depth: f64,
    /// A bit for each pixel that is set, in the order of braille.
    pixels: u8,
    /// What it shows if no pixel is set.
    symbol: char,
}

pub struct Sheet {
    pub glyphs: Glyphs,
    columns: usize,
    rows: usize,
    cells: Vec<Option<Cell>>,
}

/// The bit of each dot of a braille cell, row by row.
const BRAILLE: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

impl Sheet {
    pub fn new(columns: usize, rows: usize, glyphs: Glyphs) -> Self {
        Self { glyphs, columns, rows, cells: vec![None; columns * rows] }
    }

    /// The width and the height in dots.
    pub fn size(&self) -> [usize; 2] {
        [2 * self.columns, 4 * self.rows]
    }

    /// Only braille has heavy strokes. With the other glyphs, a curve stands out by the rest receding.
    pub fn pen(&self, colour: usize, stress: Stress) -> Pen {
        let dim = |layer, weight| Pen { layer, ink: Ink::DimCurve(colour), weight };
        match stress {
            Stress::Heavy | Stress::Plain => Pen::curve(Ink::Curve(colour), stress == Stress::Heavy),
            Stress::Light if self.glyphs == Glyphs::Braille => dim(Layer::Outline, Weight::Thin),
            Stress::Light => dim(Layer::Hidden, Weight::Thin),
            Stress::Faint => dim(Layer::Hidden, Weight::Dashed),
        }
    }

    /// The width and the height of the smallest mark, in dots.
    fn pixel(&self) -> [f64; 2] {
        match self.glyphs {
            Glyphs::Braille => [1.0, 1.0],
            Glyphs::HalfBlocks => [2.0, 2.0],
            Glyphs::Ascii => [2.0, 4.0],
        }
    }

    fn index(&self, x: f64, y: f64) -> Option<usize> {
        let [width, height] = self.size().map(|size| size as f64);
        ((0.0..width).contains(&x) && (0.0..height).contains(&y))
            .then(|| y as usize / 4 * self.columns + x as usize / 2)
    }

    fn paint(&mut self, x: f64, y: f64, new: Cell) {
        let Some(index) = self.index(x, y) else { return };
        self.cells[index] = Some(match self.cells[index] {
            Some(old) if old.layer > new.layer => old,
            Some(old) if old.layer == new.layer => {
                Cell { pixels: old.pixels | new.pixels, ..if old.depth > new.depth { old } else { new } }
            }
            _ => new,
        });
    }

    /// Sets one pixel. ASCII has none, and shows `symbol`.
    pub fn plot(&mut self, [x, y, depth]: Dot, layer: Layer, ink: Ink, symbol: char) {
        let pixels = match self.glyphs {
            Glyphs::Braille => BRAILLE[y as usize % 4][x as usize % 2],
            Glyphs::HalfBlocks if layer > Layer::Hidden => 1 << (y as usize % 4 / 2),
            Glyphs::HalfBlocks | Glyphs::Ascii => 0,
        };
        self.paint(x, y, Cell { layer, ink, depth, pixels, symbol });
    }

    /// Fills a whole cell with a character.
    pub fn put(&mut self, [x, y]: [f64; 2], layer: Layer, ink: Ink, symbol: char) {
        self.paint(x, y, Cell { layer, ink, depth: 0.0, pixels: 0, symbol });
    }

    /// Draws a segment, asking at each pixel which pen to use, if any.
    pub fn stroke(&mut self, [from, to]: [Dot; 2], mut pen_at: impl FnMut(Dot) -> Option<Pen>) {
        let (pixel, step) = (self.pixel(), [to[0] - from[0], to[1] - from[1]]);
        let major = usize::from(step[1].abs() / pixel[1] > step[0].abs() / pixel[0]);
        let slant = match step[1] / step[0] {
            slope if slope.abs() < 0.6 => '-',
            slope if slope.abs() > 4.0 => '|',
            slope if slope > 0.0 => '\\',
            _ => '/',
        };
        // One pixel for each row or column whose middle is crossed, so that short segments join evenly.
        let limit = self.size()[major] as f64;
        let ends = [from[major].min(to[major]), from[major].max(to[major])];
        let [first, last] = ends.map(|end| (end.clamp(0.0, limit) / pixel[major]).round() as usize);
        for count in first..last {
            let mut dot = between(from, to, ((count as f64 + 0.5) * pixel[major] - from[major]) / step[major]);
            let Some(pen) = self.index(dot[0], dot[1]).and_then(|_| pen_at(dot)) else { continue };
            if self.glyphs != Glyphs::Braille {
                let symbol = match (self.glyphs, pen.layer) {
                    (_, Layer::Hidden) if pen.weight == Weight::Dashed && count % 3 == 2 => continue,
                    (Glyphs::Ascii, Layer::Hidden) => '\'',
                    (Glyphs::Ascii, Layer::Shade) => '.',
                    (_, Layer::Hidden) => '▒',
                    (_, Layer::Shade) => '·',
                    _ => slant,
                };
                self.plot(dot, pen.layer, pen.ink, symbol);
                continue;
            }
            let shifts: &[f64] = match pen.weight {
                Weight::Dotted if count % 2 == 1 => &[],
                Weight::Dashed if count % 6 >= 4 => &[],
                Weight::Heavy => &[-0.5, 1.0],
                _ => &[0.0],
            };
            for shift in shifts {
                dot[1 - major] += shift;
                self.plot(dot, pen.layer, pen.ink, slant);
            }
        }
    }

    /// A circle around a point, with a radius in dots.
    pub fn ring(&mut self, [x, y]: [f64; 2], radius: f64, ink: Ink) {
        let at = |step: u8| {
            let (sin, cos) = (f64::from(step) * std::f64::consts::TAU / 32.0).sin_cos();
            [x + radius * cos, y + radius * sin, f64::INFINITY]
        };
        (0..32).for_each(|step| self.stroke([at(step), at(step + 1)], |_| Some(Pen::curve(ink, false))));
    }

    /// Writes a label where it covers least, at least `gap` dots from its point.
    pub fn label(&mut self, [x, y]: [f64; 2], gap: f64, text: &str, ink: Ink) {
        let length = 2.0 * text.len() as f64;
        let (right, left, middle, rise) = (x + gap + 2.0, x - gap - length, x + 1.0 - length / 2.0, gap + 4.0);
        let cost = |[x, y]: [f64; 2]| -> Option<usize> {
            let cover = |i: usize| match self.cells[self.index(x + 2.0 * i as f64, y)?].map(|cell| cell.layer) {
                Some(Layer::Text) => None,
                layer => Some(layer.map_or(0, |layer| layer as usize)),
            };
            (0..text.len()).map(cover).sum()
        };
        let near =
            [[right, y - 4.0], [right, y + 4.0], [left, y - 4.0], [left, y + 4.0], [right + 2.0, y], [left - 2.0, y]];
        let spots = near.into_iter().chain([[middle, y - rise], [middle, y + rise]]);
        if let Some((_, spot)) = spots.filter_map(|spot| Some((cost(spot)?, spot))).min_by_key(|&(cost, _)| cost) {
            self.write(spot, text, ink);
        }
    }

    pub fn write(&mut self, [x, y]: [f64; 2], text: &str, ink: Ink) {
        text.chars().enumerate().for_each(|(i, symbol)| self.put([x + 2.0 * i as f64, y], Layer::Text, ink, symbol));
    }

    /// How many of the cells around a dot show a curve or text in another ink; `None` near the rim.
    fn crowding(&self, [x, y]: [f64; 2], ink: Ink) -> Option<usize> {
        let around = (-3..=3).flat_map(|column| (-1..=1).map(move |row| (f64::from(column), f64::from(row))));
        let cells = around.map(|(column, row)| Some(self.cells[self.index(x + 2.0 * column, y + 4.0 * row)?]));
        cells
            .map(|cell| Some(usize::from(cell?.is_some_and(|cell| cell.layer >= Layer::Curve && cell.ink != ink))))
            .sum()
    }

    /// Puts a curve's letter beside the least crowded of some of its points.
    pub fn tag(&mut self, points: &[[f64; 2]], letter: char, ink: Ink) {
        let some = points.iter().step_by(points.len() / 40 + 1);
        let rated = some.filter_map(|&point| Some((self.crowding(point, ink)?, point)));
        if let Some((_, point)) = rated.min_by_key(|&(crowding, _)| crowding) {
            self.label(point, 0.0, &letter.to_string(), ink);
        }
    }

    pub fn into_cells(self) -> Vec<Option<(char, Ink)>> {
        let symbol = |cell: Cell| match (self.glyphs, cell.pixels) {
            (_, 0) | (Glyphs::Ascii, _) => cell.symbol,
            (Glyphs::Braille, pixels) => char::from_u32(0x2800 + u32::from(pixels)).unwrap_or(' '),
            (Glyphs::HalfBlocks, 1) => '▀',
            (Glyphs::HalfBlocks, 2) => '▄',
            (Glyphs::HalfBlocks, _) => '█',
        };
        self.cells.iter().map(|cell| cell.map(|cell| (symbol(cell), cell.ink))).collect()
    }
}
