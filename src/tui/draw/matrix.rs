//! A matrix of classes. Its headers stay in place, and the selected row, column and conjugate light up.

use ratatui::layout::{Margin, Rect};

use super::frame::{Frame, row, split, stack};
use super::prose;
use crate::report::meetings::lines_note;
use crate::report::text::counted;
use crate::tui::state::Target;
use crate::tui::state::opened::Opened;
use crate::tui::state::search::{Request, Stage};
use crate::tui::state::surface::{Matrix, MatrixKind};
use crate::tui::theme::Role;

/// The basis goes by its names. Other classes are too long for a column, so they are numbered.
fn column_name(matrix: &Matrix, index: usize) -> String {
    if matrix.is_of_basis() { matrix.classes[index].to_string() } else { (index + 1).to_string() }
}

/// The widths of a row's name and of an entry.
fn measures(matrix: &Matrix) -> (usize, usize) {
    let number = matrix.size().checked_sub(1).map_or(0, |last| column_name(matrix, last).len());
    let name = if matrix.is_of_basis() { number } else { number + 1 + matrix.longest_name };
    (name, matrix.extremes.iter().map(|entry| entry.to_string().len()).fold(number, usize::max) + 1)
}

/// The width of a pane that would show it all.
pub fn width(matrix: &Matrix) -> usize {
    let (name, entry) = measures(matrix);
    (name + entry * matrix.size() + 4).max(28)
}

fn why_empty(opened: &Opened) -> String {
    let census = &opened.known.census[0];
    match (opened.view.matrix.kind, &census.meets) {
        (MatrixKind::Lines, Some(Err(limit))) => format!("Which lines meet is undecided: {limit}."),
        (MatrixKind::Lines, Some(Ok(_))) if census.curves.is_empty() => lines_note(census),
        (MatrixKind::Lines, _) if opened.search.is_running() || census.meets.is_some() => "Finding the lines…".into(),
        (MatrixKind::Lines, _) => "The search for lines has not come to its end. Ask for them again.".into(),
        _ => "No class is known.".into(),
    }
}

pub fn draw(frame: &mut Frame, area: Rect, opened: &Opened, has_focus: bool) {
    let (matrix, rows, columns) = (&opened.view.matrix, &opened.view.rows, &opened.view.columns);
    let is_done = matches!(opened.search.stage, Stage::Done(_));
    let title = match matrix.kind {
        MatrixKind::Basis => "Intersection matrix".into(),
        MatrixKind::Involution => "Involution σ".into(),
        MatrixKind::Negative => "Negative curves known".into(),
        MatrixKind::Lines => "Which lines meet".into(),
        MatrixKind::Families if opened.search.request == Request::Circles => "Conic classes with circles".into(),
        MatrixKind::Families if is_done => format!("{} found", opened.search.request.title()),
        MatrixKind::Families => format!("{} found so far", opened.search.request.title()),
    };
    let (inside, size) = (frame.pane(area, &title, has_focus), matrix.size());
    let next = if matrix.kind == MatrixKind::Lines { "" } else { "  m: next matrix" };
    if size == 0 {
        frame.footnote(area, next.trim_start());
        let words = prose::lines(frame, &why_empty(opened).into(), Role::Muted, inside.width.saturating_sub(2));
        return prose::draw_lines(frame, inside.inner(Margin::new(1, 0)), &words);
    }
    let (name_width, entry_width) = measures(matrix);
    let room = usize::from(inside.width);
    // Single digits can stand closer, under numbers that are written downwards.
    let is_tight = !matrix.is_of_basis()
        && (10..100).contains(&size)
        && matrix.extremes.iter().all(|entry| entry.abs() < 10)
        && name_width + size * entry_width >= room;
    let entry_width = if is_tight { 2 } else { entry_width };
    let name_width = name_width.min(room.saturating_sub(size * entry_width + 1).max(room * 2 / 5));
    let (header, rest) = stack(inside, 1 + usize::from(is_tight));
    let (body, foot) = stack(rest, usize::from(rest.height).saturating_sub(usize::from(has_focus)));
    let in_view = columns.window(size, room.saturating_sub(name_width + 1) / entry_width);
    let cell = |line: Rect, place: usize| split(split(line, 1 + name_width + place * entry_width).1, entry_width).0;
    let light = |index: usize, at: usize| match index {
        _ if index == at => Some(Role::Lit),
        _ => (matrix.conjugates[at] == Some(index)).then_some(Role::Conjugate),
    };
    for (place, column) in in_view.clone().enumerate() {
        let (name, role) = (column_name(matrix, column), light(column, columns.at).unwrap_or(Role::Muted));
        let (upper, lower) = name.split_at(name.len() - usize::from(is_tight));
        frame.put_right(cell(header, place), upper, role);
        frame.put_right(cell(row(header, 1), place), lower, role);
    }
    let lines = rows.window(size, body.height.into());
    let more = [(in_view.start > 0, '◂'), (lines.start > 0, '▲'), (lines.end < size, '▼'), (in_view.end < size, '▸')];
    let more: String = more.into_iter().filter_map(|(is_hidden, arrow)| is_hidden.then_some(arrow)).collect();
    frame.footnote(area, format!("{more} {size}×{size}{next}").trim_start());
    for (line, index) in lines.enumerate() {
        let (line, lit) = (row(body, line), light(index, rows.at));
        let mark = lit.map_or(" ", |role| if role == Role::Lit { "▸" } else { "*" });
        let name = match matrix.is_of_basis() {
            true => format!("{mark}{}", matrix.classes[index]),
            false => {
                let class = matrix.classes.get(index).map(ToString::to_string).unwrap_or_default();
                format!("{mark}{:>digits$} {class}", index + 1, digits = size.to_string().len())
            }
        };
        frame.put(split(line, name_width + 1).0, &name, lit.unwrap_or(Role::Text));
        for (place, column) in in_view.clone().enumerate() {
            let (entry, lights) = (matrix.entry(index, column), [lit, light(column, columns.at)]);
            let role = match lights {
                [Some(Role::Lit), Some(Role::Lit)] if has_focus => Role::Selected,
                [_, Some(Role::Lit)] => Role::Lit,
                [Some(role), _] | [_, Some(role)] => role,
                _ if entry == 0 => Role::Muted,
                _ => Role::Text,
            };
            let shown = if entry == 0 && !matrix.is_of_basis() { "·".into() } else { entry.to_string() };
            frame.put_right(cell(line, place), &shown, role);
            frame.targets.push((cell(line, place), Target::Entry(index, column)));
        }
    }
    let [left, right] = [rows.at, columns.at].map(|index| matrix.name(index));
    let entry = matrix.entry(rows.at, columns.at);
    let meaning = match matrix.images.get(columns.at) {
        Some(image) => format!("σ({right}) = {image}"),
        _ if matrix.is_of_basis() => format!("{left}·{right} = {entry}"),
        _ if matrix.kind != MatrixKind::Lines => format!("({left})·({right}) = {entry}"),
        _ if left == right => format!("line {left}"),
        _ => format!("the lines {left} and {right} {}", if entry > 0 { "meet" } else { "are skew" }),
    };
    let by_number = || format!("row {}, column {}: {entry}", rows.at + 1, columns.at + 1);
    let met = matrix.met_by(rows.at).filter(|_| has_focus && !matrix.is_of_basis());
    let met = met.map(|count| format!("; row {} meets {}", rows.at + 1, counted(count, "other"))).unwrap_or_default();
    let meaning = if frame.width(&meaning) + met.len() + 2 <= room { meaning } else { by_number() } + &met;
    frame.put(foot.inner(Margin::new(1, 0)), &meaning, Role::Muted);
}
