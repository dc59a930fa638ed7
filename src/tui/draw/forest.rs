//! The basepoints, each under the point that it lies over.

use itertools::Itertools;
use ratatui::layout::{Margin, Rect};

use super::frame::{Frame, stack};
use super::prose;
use super::table::{self, Column, Table};
use crate::report::notation::point_label;
use crate::report::text::{Text, counted, text};
use crate::surface::text::shortened;
use crate::tui::state::Target;
use crate::tui::state::surface::SurfaceView;
use crate::tui::theme::Role;

/// A longer chain of points is indented no further.
const DEEPEST: usize = 6;

/// Enough for the decimals of a generator.
const EXACT_FIELD: usize = 14;

fn branch(view: &SurfaceView, point: usize) -> String {
    let row = &view.points[point];
    let has_sibling = view.points.get(point + view.points_over(point) + 1).is_some_and(|next| next.depth == row.depth);
    let twig = match (row.depth, has_sibling) {
        (0, _) => "",
        (_, true) => "├",
        (_, false) => "└",
    };
    let fold = match view.points_over(point) {
        0 => String::new(),
        hidden if view.folded.contains(&point) => format!(" +{hidden}"),
        _ => " ▾".into(),
    };
    format!("{}{twig}{}{fold}", " ".repeat(row.depth.saturating_sub(1).min(DEEPEST)), row.label)
}

/// All about one point, since its row may be cut off.
fn details(view: &SurfaceView, point: usize) -> Text {
    let row = &view.points[point];
    let near = row.proximate_to.iter().map(|&other| point_label(other)).join(" and ");
    let near = if near.is_empty() { near } else { format!(", proximate to {near}") };
    let field = row.field.clone().map_or(", known in decimals".into(), |field| text![", defined over ", field]);
    text![format!("{}: ", row.label), row.position.clone(), near, field]
}

pub fn draw(frame: &mut Frame, area: Rect, view: &SurfaceView, has_focus: bool) {
    let inside = frame.pane(area, &counted(view.points.len(), "basepoint"), has_focus);
    let Some(selected) = view.point() else { return frame.put(inside, " The map is defined everywhere.", Role::Muted) };
    let details = prose::lines(frame, &details(view, selected), Role::Muted, inside.width.saturating_sub(2));
    let height = usize::from(inside.height);
    let spare = height.saturating_sub(view.visible.len() + 1).max(height / 4);
    let (list, foot) = stack(inside, height - details.len().max(2).min(spare));
    prose::draw_lines(frame, foot.inner(Margin::new(1, 0)), &details);

    let exact = frame.settings.exact;
    let cells = |point: usize| {
        let row = &view.points[point];
        [
            branch(view, point),
            shortened(&row.position.plain(exact), 200),
            row.multiplicity.to_string(),
            row.conjugate_label(),
            row.proximate_to.iter().map(|&other| point_label(other)).join(" "),
            shortened(row.field_label(exact).trim_start_matches(if exact { "Q(a), " } else { "" }), 200),
        ]
    };
    let rows = view.visible.iter().map(|&point| cells(point)).collect_vec();
    let column = |index: usize, title: &'static str| {
        Column::text(title, rows.iter().map(|row| frame.width(&row[index])).max().unwrap_or(0).max(frame.width(title)))
    };
    let is_wide = inside.width >= 70;
    let mut columns = [
        column(0, "point"),
        column(1, "position"),
        column(2, "m"),
        column(3, if is_wide { "conjugate" } else { "conj" }),
        column(4, if is_wide { "proximate" } else { "prox" }),
        column(5, "field"),
    ];
    // The field gives way first, then a column without entries, and the position last.
    let has_proximity = view.points.iter().any(|point| point.depth > 0);
    // Exact positions of conjugate points differ only in what their field says of a.
    let field = if exact { columns[5].width.min(EXACT_FIELD) } else { 0 };
    for (index, least) in [(5, field.max(5)), (4, if has_proximity { usize::MAX } else { 0 }), (5, field), (1, 8)] {
        table::narrow(&mut columns, index, least, inside.width);
    }
    // Where the field's description does not fit, its name alone stands.
    let is_short = |cell: &String| exact || frame.width(cell) <= columns[5].width;
    let rows = rows
        .iter()
        .cloned()
        .update(|row| row[5].truncate(row[5].find(',').filter(|_| !is_short(&row[5])).unwrap_or(usize::MAX)))
        .collect_vec();
    let styled = |place: usize| {
        let role = match view.visible[place] {
            point if point == selected => Role::Lit,
            point if Some(point) == view.points[selected].conjugate => Role::Conjugate,
            _ => Role::Text,
        };
        rows[place].iter().map(|cell| (cell.clone(), role)).collect()
    };
    Table { columns: &columns, count: rows.len(), cursor: &view.cursor, has_focus, target: Target::Point }
        .draw(frame, list, styled);
    if rows.len() >= list.height.into() {
        frame.footnote(area, &format!("{}/{}", view.cursor.at + 1, rows.len()));
    }
}
