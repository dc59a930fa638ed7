//! Forms, menus, questions and notices, in the middle of the screen.

use ratatui::layout::{Constraint, Margin, Rect};

use super::frame::{Frame, split, stack};
use super::table::{Column, Table};
use super::wrap::Line;
use super::{input, prose};
use crate::surface::text::{printable, shortened};
use crate::tui::state::Target;
use crate::tui::state::overlay::{Form, Menu, Overlay};
use crate::tui::theme::Role;

const FORM_WIDTH: u16 = 76;
const NOTICE_WIDTH: u16 = 100;

/// A cleared box in the middle of an area.
fn centred(frame: &mut Frame, area: Rect, width: u16, height: usize) -> Rect {
    let height = Constraint::Length(height.min(area.height.into()) as u16);
    let area = area.centered(Constraint::Length(width), height);
    frame.clear(area);
    area
}

pub fn draw(frame: &mut Frame, body: Rect, status: Rect, overlay: &Overlay) {
    match overlay {
        Overlay::Form(form) => draw_form(frame, body, form),
        Overlay::Filter(typed) => {
            frame.clear(status);
            let rest = frame.lead(status, " Filter: ", Role::Key);
            frame.caret = input::draw(frame, rest, typed, Role::Text);
        }
        Overlay::Menu(menu) => draw_menu(frame, body, menu),
        Overlay::Question(form) => {
            let question = format!("{} exists. Overwrite it? (y/n)", printable(&shortened(form.value(0), 300)));
            let lines =
                prose::lines(frame, &question.into(), Role::Warning, FORM_WIDTH.min(body.width).saturating_sub(4));
            let area = centred(frame, body, FORM_WIDTH, lines.len() + 2);
            let inside = frame.pane(area, &form.title, true);
            prose::draw_lines(frame, inside.inner(Margin::new(1, 0)), &lines);
        }
        Overlay::Notice { document, reader, .. } => {
            let area = centred(frame, body, NOTICE_WIDTH, prose::height(frame, document, NOTICE_WIDTH.min(body.width)));
            prose::draw(frame, area, document, reader, true);
        }
    }
}

fn draw_menu(frame: &mut Frame, body: Rect, menu: &Menu) {
    let area = centred(frame, body, 56, menu.items.len() + 2);
    let inside = frame.pane(area, &menu.title, true);
    let columns = [Column::text("", inside.width.into())];
    let table = Table {
        columns: &columns,
        count: menu.items.len(),
        cursor: &menu.cursor,
        has_focus: true,
        target: Target::Row,
    };
    table.draw(frame, inside, |index| vec![(menu.items[index].0.clone(), Role::Text)]);
}

fn draw_form(frame: &mut Frame, body: Rect, form: &Form) {
    let width = FORM_WIDTH.min(body.width).saturating_sub(4);
    let errors = form.error.iter().flat_map(|error| error.lines()).map(|line| (line, Role::Rejected));
    let lines = errors.chain(form.note.lines().map(|line| (line, Role::Muted)));
    let remarks: Vec<Line> =
        lines.flat_map(|(line, role)| prose::lines(frame, &printable(line).into(), role, width)).collect();
    let fields = form.fields.iter().map(|field| usize::from(field.height)).sum::<usize>();
    let area = centred(frame, body, FORM_WIDTH, fields + remarks.len() + 2 + usize::from(!remarks.is_empty()));
    let mut rest = frame.pane(area, &form.title, true).inner(Margin::new(1, 0));
    let label_width = form.fields.iter().map(|field| frame.width(field.label)).max().unwrap_or(0) + 3;
    for (index, field) in form.fields.iter().enumerate() {
        let (own, below) = stack(rest, field.height.into());
        let ((label, value), has_focus) = (split(own, label_width), index == form.at);
        let name = format!("{}{}", if has_focus { "▸" } else { " " }, field.label);
        frame.put(label, &name, if has_focus { Role::Key } else { Role::Text });
        if field.input.value().is_empty() {
            frame.put(value, &field.hint, Role::Muted);
        }
        let caret = input::draw(
            frame,
            value,
            &field.input,
            if has_focus && field.is_proposal { Role::Selected } else { Role::Formula },
        );
        frame.caret = if has_focus { caret } else { frame.caret };
        frame.targets.push((own, Target::Row(index)));
        rest = below;
    }
    prose::draw_lines(frame, stack(rest, 1).1, &remarks);
}
