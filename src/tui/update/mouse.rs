//! The mouse, which does only what keys can do too.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use crate::tui::keys::Action;
use crate::tui::picture;
use crate::tui::state::cursor::Motion;
use crate::tui::state::overlay::Overlay;
use crate::tui::state::surface::Pane;
use crate::tui::state::{App, Screen, Target};

/// The columns that a drag covers for one step of a turn. A row is as high as two are wide.
const STRIDE: i32 = 2;

impl App {
    pub(super) fn point(&mut self, mouse: MouseEvent) {
        let position = Position::new(mouse.column, mouse.row);
        let is_picture = self.screen == Screen::Picture && self.overlay.is_none();
        match mouse.kind {
            MouseEventKind::ScrollUp if is_picture => self.act(Action::Look(picture::Action::Zoom(1))),
            MouseEventKind::ScrollDown if is_picture => self.act(Action::Look(picture::Action::Zoom(-1))),
            MouseEventKind::ScrollUp => self.act(Action::Move(Motion::By(-1))),
            MouseEventKind::ScrollDown => self.act(Action::Move(Motion::By(1))),
            MouseEventKind::Drag(MouseButton::Left) if is_picture => self.drag(position),
            MouseEventKind::Down(MouseButton::Left) => {
                (self.message, self.grip) = (None, Some(position));
                // They are those of the last frame, so they serve for one click only.
                let targets = std::mem::take(&mut self.targets);
                if let Some(&(_, target)) = targets.iter().rfind(|(area, _)| area.contains(position)) {
                    self.click(target);
                }
            }
            _ => {}
        }
    }

    fn drag(&mut self, to: Position) {
        let Some(from) = self.grip else { return };
        let (right, up) = ((i32::from(to.x) - i32::from(from.x)) / STRIDE, i32::from(from.y) - i32::from(to.y));
        if (right, up) != (0, 0) {
            self.grip = Some(to);
            self.act(Action::Look(picture::Action::Turn(right.clamp(-24, 24) as i8, up.clamp(-24, 24) as i8)));
        }
    }

    /// A click selects a row, and a second one opens it.
    fn click_row(&mut self, row: usize) {
        let at = match (&mut self.overlay, &mut self.opened) {
            (Some(Overlay::Form(form)), _) => return form.at = row.min(form.fields.len() - 1),
            (Some(Overlay::Menu(menu)), _) => menu.cursor.at,
            (_, Some(opened)) if self.screen == Screen::Curves => {
                if !std::mem::take(&mut opened.trail).is_empty() && opened.search.cursor.at == row {
                    return;
                }
                opened.search.cursor.at
            }
            _ => self.catalog.cursor.at,
        };
        self.act(if row == at { Action::Open } else { Action::Move(Motion::By(row as isize - at as isize)) });
    }

    fn click(&mut self, target: Target) {
        match (target, self.opened.as_mut()) {
            (Target::Action(action), _) => self.act(action),
            (Target::Row(row), _) => self.click_row(row),
            (Target::Pane(pane), Some(opened)) => opened.view.pane = pane,
            (Target::Point(place), Some(opened)) => {
                (opened.view.pane, opened.view.cursor.at) = (Pane::Points, place);
                self.act(Action::Move(Motion::By(0)));
            }
            (Target::Entry(row, column), Some(opened)) => {
                opened.view.pane = Pane::Matrix;
                if row.max(column) < opened.view.matrix.size() {
                    (opened.view.rows.at, opened.view.columns.at) = (row, column);
                }
            }
            (Target::Link(link), Some(opened)) if self.screen == Screen::Surface => {
                let (document, reader) = &mut opened.view.lattice;
                reader.select_link(link, document);
                opened.view.pane = Pane::Lattice;
                self.act(Action::Open);
            }
            (Target::Step(_) | Target::Link(_), Some(opened)) => {
                if opened.trail.is_empty() {
                    self.act(Action::Open);
                }
                match (target, self.opened.as_mut().and_then(|opened| opened.reading())) {
                    (Target::Link(link), Some((document, reader))) => {
                        reader.select_link(link, document);
                        self.act(Action::Open);
                    }
                    (Target::Step(step), Some((document, reader))) if step < document.blocks.len() => {
                        reader.go_to_step(step)
                    }
                    _ => {}
                }
            }
            (_, None) => {}
        }
    }
}
