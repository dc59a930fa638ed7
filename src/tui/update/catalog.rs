//! The keys of the Catalog screen.

use crate::surface::catalog;
use crate::tui::jobs::open::Source;
use crate::tui::keys::Action;
use crate::tui::state::catalog::Catalog;
use crate::tui::state::{App, Occasion, Screen};

impl App {
    pub(super) fn act_on_catalog(&mut self, action: Action) {
        match action {
            Action::Move(motion) => {
                self.catalog.cursor.go(motion, self.catalog.shown.len());
                self.catalog.has_moved = true;
            }
            Action::Open => self.open_selected(Screen::Surface),
            Action::BuiltIn if self.catalog.folder.is_some() => {
                self.replace_catalog(Catalog::new(None, catalog::built_in()))
            }
            _ => {}
        }
    }

    pub(super) fn open_selected(&mut self, screen: Screen) {
        match self.catalog.selected().map(|row| row.entry.clone()) {
            Some(entry) => self.open(entry.id.clone(), Source::Entry(entry), self.sphere, screen, Occasion::Browsing),
            None => self.warn("No surface is selected. Press o to open a file, or n to type a map."),
        }
    }
}
