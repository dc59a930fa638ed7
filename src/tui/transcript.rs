//! What has the focus, whole and as plain text, for the clipboard or a file.

use std::sync::Arc;

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::document::{Document, mark};
use super::state::opened::Opened;
use super::state::overlay::Content;
use super::state::surface::{Matrix, Pane};
use super::state::{App, Screen, catalog, rows};
use crate::algebra::cancel::checkpoint;
use crate::answer::info::info;
use crate::report::summary::LEGEND;
use crate::report::surface::info_sections;
use crate::report::text::aligned;

/// A larger matrix would make a file of many megabytes.
const LARGEST_MATRIX: usize = 2500;

fn ready(text: String) -> Content {
    Arc::new(move || Ok(text.clone()))
}

fn table(header: &[&str], rows: impl Iterator<Item = Vec<String>>, numeric: impl Fn(usize) -> bool) -> String {
    let header = header.iter().map(ToString::to_string).collect();
    aligned(&[header].into_iter().chain(rows.inspect(|_| checkpoint())).collect_vec(), numeric).join("\n") + "\n"
}

fn matrix(matrix: Arc<Matrix>) -> Content {
    Arc::new(move || {
        let size = matrix.size();
        if size > LARGEST_MATRIX {
            return Err(format!("The matrix has more rows than the limit of {LARGEST_MATRIX}."));
        }
        let row = |row: usize| {
            let entries = (0..size).map(|column| matrix.entry(row, column).to_string());
            [matrix.name(row)].into_iter().chain(entries).collect()
        };
        Ok(table(&[], (0..size).map(row), |column| column > 0).trim_start_matches('\n').into())
    })
}

pub fn picture(opened: &Opened) -> Option<Content> {
    let (canvas, size) = (opened.picture.canvas.as_ref()?, opened.picture.size.get());
    let mut buffer = Buffer::empty(Rect::new(0, 0, size.width, size.height));
    canvas.draw(buffer.area, &mut buffer, &|_| Style::new());
    let line = |y| (0..size.width).map(|x| buffer[(x, y)].symbol()).collect::<String>().trim_end().to_string();
    let legend = canvas.legend().iter().map(|(_, line)| line.clone());
    Some(ready((0..size.height).map(line).chain(legend).join("\n") + "\n"))
}

fn candidates(opened: &Opened) -> Content {
    let (title, arranged) = (opened.search.title(), opened.search.arranged.clone());
    let note = opened.search.note.as_ref().map(|note| note.plain(true) + "\n").unwrap_or_default();
    Arc::new(move || {
        let (groups, single): (Vec<_>, Vec<_>) = arranged.rows.iter().partition(|row| row.is_group());
        let cells = single.iter().map(|row| [&[mark(Some(row.status)).trim().to_string()], &row.cells()[..]].concat());
        let table = table(&[&[""], &rows::COLUMNS[..]].concat(), cells, |column| column == 2 || column == 3);
        Ok(format!("{title}\n{table}{}{note}", groups.iter().map(|group| format!("{}\n", group.name)).join("")))
    })
}

/// With a word for what it is. `None` while that is still being computed.
pub fn of(app: &App) -> Option<(&'static str, Content)> {
    let exact = app.settings.exact;
    let page = |document: Arc<Document>| -> Content { Arc::new(move || Ok(document.plain(exact))) };
    let Some(opened) = app.shown() else {
        let rows = app.catalog.shown.iter().map(|&index| app.catalog.rows[index].cells());
        return Some(("catalog", ready(format!("{}{LEGEND}\n", table(&catalog::COLUMNS, rows, |_| false)))));
    };
    let analysis = opened.known.analysis.clone();
    Some(match (app.screen, opened.view.pane) {
        (Screen::Picture, _) => ("picture", picture(opened)?),
        (Screen::Curves, _) if opened.trail.is_empty() => ("list", candidates(opened)),
        (Screen::Curves, _) => ("page", page(opened.document()?.clone())),
        (_, Pane::Matrix) => ("matrix", matrix(opened.view.matrix.clone())),
        (_, Pane::Map) => ("map", page(opened.view.map.0.clone())),
        (_, Pane::Lattice) => ("lattice", page(opened.view.lattice.0.clone())),
        (_, Pane::Points) => (
            "surface",
            Arc::new(move || Ok(Document::new(&analysis.file.name, info_sections(&info(&analysis))).plain(exact))),
        ),
    })
}
