//! Which keys work at this moment.

use crate::tui::document::Topic;
use crate::tui::keys::Scope;
use crate::tui::state::opened::Opened;
use crate::tui::state::overlay::Overlay;
use crate::tui::state::surface::Pane;
use crate::tui::state::{App, Screen};

/// The scopes whose condition holds, in order.
fn active<const N: usize>(scopes: [(Scope, bool); N]) -> Vec<Scope> {
    scopes.into_iter().filter_map(|(scope, is_active)| is_active.then_some(scope)).collect()
}

fn of_curves(opened: &Opened) -> Vec<Scope> {
    let (document, page) = (opened.document(), opened.trail.last());
    let moves = document.is_some_and(|document| document.freedom > 0);
    active([
        (Scope::Working, page.is_none() && opened.search.is_running()),
        (Scope::Filtered, page.is_none() && !opened.search.listing.filter.is_empty()),
        (Scope::Candidates, page.is_none()),
        (Scope::Lists, page.is_none()),
        (Scope::Steps, page.is_some() && document.is_some_and(|document| document.decisive.is_some())),
        (Scope::Link, page.is_some_and(|page| page.reader.link.is_some())),
        (Scope::Deeper, page.is_some() && document.is_some_and(|document| document.deeper.is_some())),
        (Scope::Page, page.is_some()),
        (Scope::Circles, page.is_some() && moves && matches!(opened.topic(), Some(Topic::Circle(..)))),
        (Scope::Family, moves),
        (Scope::Values, document.is_some_and(|document| document.has_values())),
        (Scope::Taking, page.is_some()),
        (Scope::Panes, true),
    ])
}

fn of_surface(opened @ Opened { view, path, known, .. }: &Opened) -> Vec<Scope> {
    active([
        (Scope::Detour, view.detour.is_some()),
        (Scope::Unsaved, opened.is_unsaved()),
        (Scope::Points, view.pane == Pane::Points),
        (Scope::Matrix, view.pane == Pane::Matrix),
        (Scope::Prose, matches!(view.pane, Pane::Map | Pane::Lattice)),
        (Scope::Surface, true),
        (Scope::Folds, view.pane == Pane::Points && view.points.iter().any(|point| point.depth > 0)),
        (Scope::Values, view.points.iter().any(|point| point.position.has_values())),
        (Scope::Space, known.analysis.ambient_dimension() == 3),
        (Scope::File, path.is_some()),
        (Scope::Panes, true),
    ])
}

impl App {
    pub fn scopes(&self) -> Vec<Scope> {
        let own = match &self.overlay {
            Some(Overlay::Form(form)) => active([
                (Scope::Form, true),
                (Scope::Path, form.takes_a_path()),
                (Scope::Fields, form.fields.len() > 1),
            ]),
            Some(Overlay::Filter(_)) => vec![Scope::Filter],
            Some(Overlay::Menu(_)) => vec![Scope::Menu],
            Some(Overlay::Question(_)) => vec![Scope::Question],
            Some(Overlay::Notice { reverse, .. }) => {
                active([(Scope::Notice, true), (Scope::Help, reverse.is_some()), (Scope::Motion, true)])
            }
            None if self.opening.is_some() => vec![Scope::Working, Scope::Opening],
            None => [self.scopes_of_screen(), vec![Scope::Browsing]].concat(),
        };
        [own, vec![Scope::Always]].concat()
    }

    fn scopes_of_screen(&self) -> Vec<Scope> {
        let Some(opened) = self.shown() else {
            let is_filtered = !self.catalog.listing.filter.is_empty();
            return active([
                (Scope::Filtered, is_filtered),
                (Scope::Catalog, true),
                (Scope::File, self.catalog.folder.is_some()),
                (Scope::Lists, true),
                (Scope::Motion, true),
                (Scope::Queries, true),
            ]);
        };
        let own = match self.screen {
            Screen::Picture if opened.picture.view.in_plane => vec![Scope::Plane, Scope::Picture],
            Screen::Picture => vec![Scope::Turning, Scope::Picture, Scope::Solid],
            Screen::Curves => of_curves(opened),
            Screen::Surface | Screen::Catalog => of_surface(opened),
        };
        let common = [(Scope::Motion, self.screen != Screen::Picture), (Scope::Opened, true), (Scope::Queries, true)];
        [own, active(common)].concat()
    }
}
