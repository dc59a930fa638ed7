//! DEC's sixel format: bands of six rows, painted one colour at a time, with a character for each column.

use std::fmt::Write;

use itertools::Itertools;

use super::palette::Palette;
use crate::algebra::cancel::checkpoint;
use crate::picture::render::image::Image;

/// The image in at most `colours` colours, enlarged `factor` times and cut to a size that it then covers.
pub fn encode(image: &Image, factor: usize, [width, height]: [usize; 2], colours: usize) -> String {
    let palette = Palette::new(&image.pixels, colours);
    let runs = image.pixels.iter().dedup_with_count();
    let indices = runs.flat_map(|(count, &pixel)| std::iter::repeat_n(palette.index(pixel), count)).collect_vec();
    // Every pixel is painted, so the terminal need not clear them first, which would flicker.
    let mut codes = format!("\x1bP0;1q\"1;1;{width};{height}");
    for (index, colour) in palette.colours.iter().enumerate() {
        let percents = colour.map(|c| (u32::from(c) * 100 + 127) / 255);
        let _ = write!(codes, "#{index};2;{}", percents.iter().format(";"));
    }
    // For each colour, the rows that it has in each column of the band, up to the last such column.
    let mut layers = vec![Vec::<u8>::new(); palette.colours.len()];
    for top in (0..height).step_by(6) {
        checkpoint();
        for y in top..height.min(top + 6) {
            let row = &indices[y / factor * image.size[0]..];
            for x in 0..width {
                let layer = &mut layers[usize::from(row[x / factor])];
                layer.resize(layer.len().max(x + 1), 0);
                layer[x] |= 1 << (y - top);
            }
        }
        codes += if top > 0 { "-" } else { "" };
        for (index, layer) in layers.iter_mut().enumerate().filter(|(_, layer)| !layer.is_empty()) {
            let _ = write!(codes, "#{index}");
            for (count, rows) in layer.drain(..).dedup_with_count() {
                match (count, char::from(b'?' + rows)) {
                    (..=3, column) => codes.extend(std::iter::repeat_n(column, count)),
                    (_, column) => _ = write!(codes, "!{count}{column}"),
                }
            }
            codes.push('$');
        }
    }
    codes + "\x1b\\"
}
