//! A finished picture.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::ink::{Glyphs, Ink};
use super::sheet::Sheet;
use super::{plane, space};
use crate::picture::view::View;
use crate::report::captions::Captioned;

/// No picture is wider or higher than this many cells.
const LARGEST: u16 = 1000;

#[derive(Clone, Debug)]
pub struct Canvas {
    width: u16,
    height: u16,
    cells: Vec<Option<(char, Ink)>>,
    legend: Vec<(Ink, String)>,
}

impl Canvas {
    pub fn render(scene: &Captioned, view: &View, width: u16, height: u16, glyphs: Glyphs) -> Self {
        let (width, height) = (width.min(LARGEST), height.min(LARGEST));
        let mut sheet = Sheet::new(width.into(), height.into(), glyphs);
        let legend =
            if view.in_plane { plane::paint(scene, view, &mut sheet) } else { space::paint(scene, view, &mut sheet) };
        Self { width, height, cells: sheet.into_cells(), legend }
    }

    /// Draws the picture in the middle of an area, which may have been resized since it was rendered.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer, style: &dyn Fn(Ink) -> Style) {
        let index = |offset: u16, room: u16, size: u16| {
            let index = i32::from(offset) + (i32::from(size) - i32::from(room)) / 2;
            (0..size.into()).contains(&index).then_some(index as usize)
        };
        for position in area.intersection(buffer.area).positions() {
            let column = index(position.x - area.x, area.width, self.width);
            let row = index(position.y - area.y, area.height, self.height);
            let cell = column.zip(row).and_then(|(column, row)| self.cells[row * usize::from(self.width) + column]);
            if let Some((symbol, ink)) = cell {
                buffer[position].set_char(symbol).set_style(style(ink));
            }
        }
    }

    /// Lines that say what is shown, and what is not.
    pub fn legend(&self) -> &[(Ink, String)] {
        &self.legend
    }
}
