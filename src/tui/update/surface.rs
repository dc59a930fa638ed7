//! The keys of the Surface screen.

use crate::lattice::class::Class;
use crate::tui::document::Topic;
use crate::tui::keys::Action;
use crate::tui::state::cursor::{Motion, cycled};
use crate::tui::state::opened::Opened;
use crate::tui::state::surface::{MatrixKind, Pane};
use crate::tui::state::{App, Screen};

/// The class of the selected point, row or link.
pub fn selected_class(Opened { view, known, .. }: &Opened) -> Option<Class> {
    match view.pane {
        Pane::Points => Some(known.analysis.model().ok()?.lattice().e(view.point()?)),
        Pane::Matrix => view.matrix.classes.get(view.rows.at).cloned(),
        Pane::Map => None,
        Pane::Lattice => view.lattice.1.linked(&view.lattice.0).cloned(),
    }
}

impl App {
    pub(super) fn act_on_surface(&mut self, action: Action) {
        let Some(opened) = &mut self.opened else { return };
        let (view, analysis) = (&mut opened.view, &opened.known.analysis);
        let size = view.matrix.size();
        match (action, view.pane) {
            (Action::Cycle(step), pane) => {
                let place = view.panes.iter().position(|&own| own == pane).unwrap_or(0);
                view.pane = view.panes[cycled(place, step, view.panes.len())];
            }
            (Action::NextMatrix, _) if view.wanted == MatrixKind::Lines => {
                self.say("Without a lattice, the only matrix is that of the lines that meet.");
            }
            (Action::NextMatrix, pane) => {
                view.wanted = MatrixKind::ALL[cycled(view.wanted as usize, 1, MatrixKind::ALL.len())];
                view.pane = if opened.is_zoomed { Pane::Matrix } else { pane };
            }
            (Action::Move(motion), Pane::Points) => {
                view.cursor.go(motion, view.visible.len());
                view.light_point(analysis);
            }
            (Action::Fold, _) => {
                view.fold(analysis);
                view.light_point(analysis);
            }
            (Action::Sideways(1..), Pane::Points) => view.pane = Pane::Matrix,
            (Action::Move(motion), Pane::Matrix) => view.rows.go(motion, size),
            (Action::Sideways(step), Pane::Matrix) => view.columns.go(Motion::By(step), size),
            (Action::Move(motion), _) => view.prose().into_iter().for_each(|(text, reader)| reader.go(motion, text)),
            (Action::Sideways(step), _) => {
                view.prose().into_iter().for_each(|(text, reader)| reader.cycle_links(step, text))
            }
            (Action::Open, Pane::Matrix) if view.rows.at < view.matrix.meets.len() => {
                let line = Topic::InSpace(1, view.rows.at);
                self.visit(line);
            }
            (Action::Open, _) => match selected_class(opened) {
                Some(class) => self.visit(Topic::Verdict(class, None)),
                None => self.screen = Screen::Curves,
            },
            (Action::Implicit, _) if analysis.ambient_dimension() == 3 => self.visit(Topic::Implicit),
            (Action::Implicit, _) => self.warn("Only a surface in P³ has a single equation."),
            (Action::Back, _) if view.detour.is_some() => self.show(Screen::Curves),
            (Action::Back, _) if opened.is_zoomed => opened.is_zoomed = false,
            (Action::Back, _) => self.screen = Screen::Catalog,
            _ => {}
        }
    }
}
