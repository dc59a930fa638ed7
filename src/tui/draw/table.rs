//! A table with a fixed header, of which only the rows in view are looked at.

use ratatui::layout::Rect;

use super::frame::{Frame, row, split, stack};
use crate::surface::text::shortened;
use crate::tui::state::Target;
use crate::tui::state::cursor::Cursor;
use crate::tui::state::listing::Listing;
use crate::tui::theme::Role;

#[derive(Clone, Copy)]
pub struct Column {
    pub title: &'static str,
    /// 0 hides the column.
    pub width: usize,
    pub is_numeric: bool,
}

impl Column {
    pub fn text(title: &'static str, width: usize) -> Self {
        Self { title, width, is_numeric: false }
    }

    pub fn numbers(title: &'static str, width: usize) -> Self {
        Self { title, width, is_numeric: true }
    }
}

/// The width of these columns with their gaps, after the mark of the selection.
pub fn width(columns: &[Column]) -> usize {
    columns.iter().filter(|column| column.width > 0).map(|column| column.width + 1).sum()
}

/// Narrows a column to no less than `least`, if the table is too wide. With 0 for that, it is hidden.
pub fn narrow(columns: &mut [Column], index: usize, least: usize, room: u16) {
    let (excess, own) = (width(columns).saturating_sub(room.into()), columns[index].width);
    columns[index].width = if least == 0 && excess > 0 { 0 } else { own.saturating_sub(excess).max(least.min(own)) };
}

pub struct Table<'a> {
    pub columns: &'a [Column],
    pub count: usize,
    pub cursor: &'a Cursor,
    pub has_focus: bool,
    pub target: fn(usize) -> Target,
}

impl Table<'_> {
    /// If a row has fewer cells than there are columns, its last cell takes the rest of the width.
    pub fn draw(&self, frame: &mut Frame, area: Rect, cells: impl Fn(usize) -> Vec<(String, Role)>) {
        let (header, body) = stack(area, usize::from(self.columns.iter().any(|column| !column.title.is_empty())));
        let titles: Vec<_> = self.columns.iter().map(|column| (column.title.to_string(), Role::Muted)).collect();
        self.line(frame, split(header, 1).1, &titles);
        for (line, index) in self.cursor.window(self.count, body.height.into()).enumerate() {
            let (area, is_selected) = (row(body, line), index == self.cursor.at);
            let mut cells = cells(index);
            let own = if is_selected && self.has_focus { Role::Selected } else { Role::Text };
            if own == Role::Selected {
                frame.paint(area, own);
                cells.iter_mut().for_each(|(_, role)| *role = Role::Selected);
            }
            let rest = frame.lead(area, if is_selected { "▸" } else { " " }, own);
            self.line(frame, rest, &cells);
            frame.targets.push((area, (self.target)(index)));
        }
    }

    fn line(&self, frame: &mut Frame, mut rest: Rect, cells: &[(String, Role)]) {
        for (index, (column, (words, role))) in self.columns.iter().zip(cells).enumerate() {
            let (cell, after) = split(rest, column.width);
            match column.width {
                _ if index + 1 == cells.len() && cells.len() < self.columns.len() => frame.put(rest, words, *role),
                0 => continue,
                _ if column.is_numeric => frame.put_right(cell, words, *role),
                _ => frame.put(cell, words, *role),
            }
            rest = split(after, 1).1;
        }
    }
}

/// Such as "/node  by degree ▲  3/85".
pub fn whereabouts(listing: &Listing, columns: &[&str], at: usize, count: usize) -> String {
    let filter =
        if listing.filter.is_empty() { String::new() } else { format!("/{}  ", shortened(&listing.filter, 16)) };
    let arrow = if listing.reversed { '▼' } else { '▲' };
    format!("{filter}by {} {arrow}  {}/{count}", columns[listing.column], count.min(at + 1))
}
