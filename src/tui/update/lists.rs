//! Filtering and sorting, which the catalog and the candidates share.

use tui_input::Input;

use crate::tui::keys::Action;
use crate::tui::state::cursor::cycled;
use crate::tui::state::listing::Listing;
use crate::tui::state::overlay::Overlay;
use crate::tui::state::{App, Screen, catalog, rows};
use crate::tui::worker::Slot;

impl App {
    pub(super) fn act_on_listing(&mut self, action: Action) {
        let columns = if self.screen == Screen::Catalog { catalog::COLUMNS.len() } else { rows::COLUMNS.len() };
        match action {
            Action::Filter => {
                self.set_filter(String::new());
                self.overlay = Some(Overlay::Filter(Input::default()));
            }
            Action::ClearFilter => self.set_filter(String::new()),
            Action::SortBy(step) => self.relist(|listing| listing.column = cycled(listing.column, step, columns)),
            _ => self.relist(|listing| listing.reversed ^= true),
        }
    }

    pub(super) fn set_filter(&mut self, filter: String) {
        self.relist(|listing| listing.filter = filter);
        if self.screen == Screen::Catalog {
            self.catalog.select_best_match();
        }
    }

    pub(super) fn relist(&mut self, change: impl FnOnce(&mut Listing)) {
        if let Some(opened) = self.opened.as_mut().filter(|_| self.screen != Screen::Catalog) {
            change(&mut opened.search.listing);
            opened.search.revision += 1;
            self.worker.abandon(Slot::Arrange);
        } else {
            change(&mut self.catalog.listing);
            self.catalog.arrange();
        }
    }
}
