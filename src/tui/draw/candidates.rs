//! The list of a search's candidates.

use ratatui::layout::{Margin, Rect};

use super::frame::{Frame, stack};
use super::prose::{self, role_of};
use super::table::{self, Column, Table, whereabouts};
use crate::report::text::{Text, sentence};
use crate::tui::document::mark;
use crate::tui::state::Target;
use crate::tui::state::rows::{COLUMNS, Verdicts};
use crate::tui::state::search::{Request, Search, Stage};
use crate::tui::theme::Role;

/// A label is not cut shorter than this.
const SHORT_LABEL: usize = 11;

const PLACE: &str = "in space";
/// With less room than this, the place in space is left to the page.
const SHORT_PLACE: usize = 16;

/// The mark, those of [`COLUMNS`], and the place in space.
fn columns(frame: &Frame, search: &Search) -> [Column; 7] {
    let ([class, square, sections, real, verdict], arranged) = (COLUMNS, &search.arranged);
    let (class, shown) = if search.has_classes { (class, 1) } else { ("line", 0) };
    [
        Column::text("", 1),
        Column::text(class, arranged.longest_name.max(class.len())),
        Column::numbers(square, if search.request == Request::Circles { 0 } else { 3 * shown }),
        Column::numbers(sections, frame.width(sections) * shown),
        Column::text(real, if arranged.has_nonreal { real.len() } else { 0 }),
        Column::text(verdict, arranged.longest_label.max(verdict.len()) * shown),
        Column::text(PLACE, if arranged.longest_place == 0 { 0 } else { arranged.longest_place.max(PLACE.len()) }),
    ]
}

/// The width that a pane needs for the classes and the verdicts, and the width for all there is.
pub fn widths(frame: &Frame, search: &Search) -> (usize, usize) {
    let [mark, class, _, _, real, verdict, _] = columns(frame, search);
    let needed = table::width(&[mark, class, real, Column { width: verdict.width.min(SHORT_LABEL), ..verdict }]) + 2;
    let wanted = if search.arranged.has_groups { 110 } else { frame.width(&search.title()) + 4 };
    (
        needed.max(if search.arranged.has_groups { 60 } else { 0 }),
        wanted.max(table::width(&columns(frame, search)) + 2).max(40),
    )
}

/// What stands under the rows: why there are none, and the search's own note.
fn remarks(search: &Search) -> Vec<Text> {
    if let Stage::Refused(why) = search.stage {
        return vec![
            sentence(&why.to_string()).into(),
            "Its lines, which of them meet, and its picture need none.".into(),
        ];
    }
    let why = match search.row_count() {
        _ if search.is_running() || !search.arranged.rows.is_empty() => None,
        0 if search.request == Request::Circles => Some("No real circle was found."),
        0 if search.progress.candidates == Some(0) => Some("No class has this degree and this genus."),
        0 => None,
        _ => Some("No row passes the filter. Esc clears it, and v changes the verdicts shown."),
    };
    why.map(Text::from).into_iter().chain(search.note.clone()).collect()
}

pub fn draw(frame: &mut Frame, area: Rect, search: &Search, has_focus: bool) {
    let title = search.title();
    let is_long = frame.width(&title) + 4 > area.width.into();
    let title = title.strip_suffix(" candidates").filter(|_| is_long).unwrap_or(&title);
    let (inside, rows) = (frame.pane(area, title, has_focus), &search.arranged.rows);
    let mut columns = columns(frame, search);
    // The page has the numbers too, so they give way before a class is cut off.
    for (index, least) in [(6, SHORT_PLACE), (2, 0), (6, 0), (5, SHORT_LABEL), (3, 0), (1, 8)] {
        // A line without a class has nothing but its place to show.
        table::narrow(&mut columns, index, if search.has_classes { least } else { SHORT_PLACE }, inside.width);
    }
    let notes: Vec<_> = remarks(search)
        .into_iter()
        .flat_map(|text| prose::lines(frame, &text, Role::Muted, inside.width.saturating_sub(2)))
        .collect();
    let height = usize::from(inside.height);
    let spare = height.saturating_sub(rows.len() + 1).max(height / 6);
    let (list, foot) = stack(inside, if notes.len() <= spare { height - notes.len() } else { height });
    prose::draw_lines(frame, foot.inner(Margin::new(1, 0)), &notes);
    let cells = |place: usize| {
        let (row, role) = (&rows[place], role_of(rows[place].status));
        let cells = row.cells().into_iter().zip([Role::Text, Role::Text, Role::Text, Role::Text, role, Role::Text]);
        [(mark(Some(row.status)).trim().into(), role)]
            .into_iter()
            .chain(cells.take(if row.is_group() { 1 } else { 6 }))
            .collect()
    };
    Table { columns: &columns, count: rows.len(), cursor: &search.cursor, has_focus, target: Target::Row }
        .draw(frame, list, cells);
    let verdicts = match search.verdicts {
        Verdicts::All => "",
        Verdicts::Accepted => "accepted  ",
        Verdicts::Rejected => "rejected  ",
    };
    frame
        .footnote(area, &format!("{verdicts}{}", whereabouts(&search.listing, &COLUMNS, search.cursor.at, rows.len())));
}
