//! The keys of the Curves screen: the list, and the pages under it.

use crate::tui::document::{Member, Topic};
use crate::tui::keys::Action;
use crate::tui::state::cursor::cycled;
use crate::tui::state::opened::Page;
use crate::tui::state::picture::Focus;
use crate::tui::state::reader::Reader;
use crate::tui::state::search::Request;
use crate::tui::state::surface::{MatrixKind, Pane};
use crate::tui::state::{App, Screen};
use crate::tui::worker::Slot;

impl App {
    pub(super) fn ask(&mut self, request: Request) {
        let Some(opened) = &mut self.opened else { return };
        opened.end_detour();
        opened.trail.clear();
        opened.picture.focus = Focus::All;
        if opened.search.request != request || !opened.search.is_running() {
            self.worker.abandon(Slot::Search);
            self.worker.abandon(Slot::Arrange);
            opened.ask(request);
        }
    }

    /// Opens a page. From another screen, that begins a new trail.
    pub(super) fn visit(&mut self, topic: Topic) {
        let Some(opened) = &mut self.opened else { return };
        if self.screen != Screen::Curves {
            opened.trail.clear();
        }
        opened.trail.push(Page { topic, reader: Reader::default(), from: self.screen });
        opened.picture.follow_selection();
        self.screen = Screen::Curves;
    }

    pub(super) fn act_on_curves(&mut self, action: Action) {
        match self.opened.as_ref().map(|opened| opened.trail.is_empty()) {
            _ if action == Action::Through => self.ask_for_points(),
            Some(true) => self.act_on_candidates(action),
            _ => self.act_on_page(action),
        }
    }

    fn act_on_candidates(&mut self, action: Action) {
        let Some(opened) = &mut self.opened else { return };
        match action {
            Action::Move(motion) => {
                opened.search.cursor.go(motion, opened.search.arranged.rows.len());
                opened.picture.follow_selection();
            }
            Action::Verdicts => {
                opened.search.verdicts = opened.search.verdicts.next();
                self.relist(|_| {});
            }
            Action::Open => {
                // The list has shown the step that decides, so the reader begins with the first.
                if let Some(topic) = opened.topic().cloned() {
                    let mut reader = Reader::default();
                    reader.go_to_step(0);
                    opened.trail.push(Page { topic, reader, from: Screen::Curves });
                    opened.picture.follow_selection();
                }
            }
            Action::Meetings if opened.view.wanted == MatrixKind::Lines => {
                let view = &mut opened.view;
                if let Some(Topic::InSpace(_, line)) = opened.search.selected().map(|row| &row.topic) {
                    view.rows.at = (*line).min(view.matrix.size().saturating_sub(1));
                    view.columns.at = view.rows.at;
                }
                view.detour = Some((view.pane, view.wanted, opened.is_zoomed));
                (view.pane, opened.is_zoomed, self.screen) = (Pane::Matrix, true, Screen::Surface);
            }
            Action::Meetings
                if opened.search.arranged.accepted().all(|topic| opened.known.class_of(topic).is_none()) =>
            {
                self.say("The list has no accepted class, and only classes have intersection numbers.");
            }
            Action::Meetings => {
                let view = &mut opened.view;
                view.sought = opened.search.selected().and_then(|row| opened.known.class_of(&row.topic)).cloned();
                view.detour = Some((view.pane, view.wanted, opened.is_zoomed));
                (view.pane, view.wanted, opened.is_zoomed) = (Pane::Matrix, MatrixKind::Families, true);
                self.screen = Screen::Surface;
            }
            Action::Back if opened.is_zoomed => opened.is_zoomed = false,
            Action::Back => self.screen = Screen::Surface,
            _ => {}
        }
    }

    pub(super) fn act_on_page(&mut self, action: Action) {
        let Some(opened) = &mut self.opened else { return };
        if action == Action::Back {
            return self.screen = opened.trail.pop().map_or(self.screen, |page| page.from);
        }
        if let (Action::Sweep(step), Some(Page { topic: Topic::Circle(_, member), .. })) =
            (action, opened.trail.last_mut())
        {
            let turn = if let Member::Turn(turn) = member { usize::from(*turn) } else { 0 };
            return *member = Member::Turn(cycled(turn, step.into(), Member::TURNS.into()) as u8);
        }
        let Some((document, reader)) = opened.reading() else { return };
        match action {
            Action::Move(motion) => reader.go(motion, document),
            Action::Sideways(step) | Action::Cycle(step) => reader.cycle_links(step, document),
            Action::Open => {
                let linked = reader.linked(document).map(|class| Topic::Verdict(class.clone(), None));
                if let Some(topic) = linked.or(document.deeper.clone()) {
                    self.visit(topic);
                }
            }
            _ => {}
        }
    }
}
