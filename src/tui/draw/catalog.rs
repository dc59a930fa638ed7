//! The Catalog screen: the table of surfaces, and the selected one in words.

use ratatui::layout::Rect;

use super::frame::{Frame, row, split, stack};
use super::prose;
use super::table::{self, Column, Table, whereabouts};
use crate::report::text::{Section, Span, Text, counted, text};
use crate::surface::definition::Definition;
use crate::surface::text::{printable, shortened};
use crate::tui::document::Document;
use crate::tui::state::Target;
use crate::tui::state::catalog::{COLUMNS, Catalog, Row};
use crate::tui::state::reader::Reader;
use crate::tui::theme::Role;

/// From this width on, the preview stands beside the table.
const WIDE: u16 = 116;

pub fn draw(frame: &mut Frame, area: Rect, catalog: &Catalog) {
    let (width, height) = (usize::from(area.width), usize::from(area.height));
    let (list, preview) = match area.width {
        WIDE.. => split(area, (width * 5 / 8).max(80)),
        _ => stack(area, if height < 12 { height } else { height - (height / 3).min(12) }),
    };
    draw_table(frame, list, catalog);
    let document = catalog.selected().map(describe).unwrap_or_default();
    prose::draw(frame, preview, &document, &Reader::default(), false);
}

fn draw_table(frame: &mut Frame, area: Rect, catalog: &Catalog) {
    let place = catalog.folder.as_ref().map_or("Built-in".into(), |folder| printable(&folder.display().to_string()));
    let inside = frame.pane(area, &format!("{place}: {}", counted(catalog.rows.len(), "surface")), true);
    let [id, degree, ambient, points, singular, lines, conics, circles] = COLUMNS;
    let mut columns = [
        Column::text(id, 0),
        Column::numbers(degree, 6),
        Column::text(ambient, 4),
        Column::numbers(points, 6),
        Column::text(singular, 9),
        Column::numbers(lines, 7),
        Column::numbers(conics, 9),
        Column::numbers(circles, 7),
        Column::text(" name", 0),
    ];
    let room = usize::from(inside.width).saturating_sub(table::width(&columns) + 2);
    columns[0].width = if room < 44 { room.max(12) } else { 22 };
    columns[8].width = room.saturating_sub(columns[0].width + 1);
    let cells = |place: usize| {
        let row = &catalog.rows[catalog.shown[place]];
        let role = if row.error.is_some() {
            Role::Rejected
        } else if row.summary.is_some() {
            Role::Text
        } else {
            Role::Muted
        };
        let name = row
            .file
            .as_ref()
            .filter(|_| row.summary.is_some())
            .map(|file| (format!(" {}", shortened(&file.name, 200)), Role::Muted));
        let cells = row
            .cells()
            .into_iter()
            .enumerate()
            .map(|(column, cell)| (cell, if column == 0 { Role::Text } else { role }));
        cells.chain(name).collect()
    };
    let count = catalog.shown.len();
    Table { columns: &columns, count, cursor: &catalog.cursor, has_focus: true, target: Target::Row }
        .draw(frame, inside, cells);
    if count == 0 {
        let advice = if catalog.rows.is_empty() {
            " There is no .toml file here. Press b for the built-in catalog."
        } else {
            " No surface matches."
        };
        frame.put(row(inside, 1), advice, Role::Muted);
    }
    frame.footnote(area, &whereabouts(&catalog.listing, &COLUMNS, catalog.cursor.at, count));
}

fn describe(row: &Row) -> Document {
    let (file, error) = (row.file.as_ref(), row.error.as_ref().map(ToString::to_string));
    let mut about: Vec<Text> = error.iter().flat_map(|error| error.lines()).map(Text::from).collect();
    let mut map = Vec::new();
    if let Some(file) = file {
        let tags = file.tags.iter().take(20).map(|tag| shortened(tag, 40)).collect::<Vec<_>>().join(", ");
        let labelled = |label: &str, words: &str| (!words.is_empty()).then(|| text![label, shortened(words, 2000)]);
        about.extend(
            [labelled("", &file.description), labelled("Source: ", &file.source), labelled("Tags: ", &tags)]
                .into_iter()
                .flatten(),
        );
        map.extend(
            file.formulas.iter().take(50).map(|formula| Span::Formula(printable(&shortened(formula, 300))).into()),
        );
    }
    let heading = file.map_or(String::new(), |file| match file.definition {
        Definition::Equation(_) => "Equation".into(),
        _ => format!("Map, in {}", file.variables.join(", ")),
    });
    let title = file.map_or(&row.entry.id, |file| &file.name);
    Document::new(shortened(title, 200), [Section::new("", about), Section::new(heading, map)])
}
