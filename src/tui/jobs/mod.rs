//! The work that runs in the background, and what its results do to the state.
//!
//! Most jobs are not started by keys. [`App::refresh`] compares what the screen needs with what is
//! there, and starts or abandons jobs to match.

mod catalog;
mod matrix;
pub mod open;
pub mod output;
mod pages;
pub mod picture;
mod search;
mod turn;

use super::state::{App, Screen};
use super::worker::Slot;

impl App {
    pub fn refresh(&mut self) {
        self.survey_catalog();
        if let Some(opened) = &mut self.opened {
            let screen = Some(self.screen).filter(|_| self.opening.is_none());
            search::run(opened, &mut self.worker);
            search::arrange(opened, &mut self.worker);
            opened.find_bookmark();
            pages::write(opened, &mut self.worker, screen == Some(Screen::Curves), self.settings.exact);
            matrix::gather(opened, &mut self.worker);
            picture::paint(opened, &mut self.worker, screen == Some(Screen::Picture), &self.settings);
            turn::follow(opened, &mut self.worker);
            turn::count(opened, &mut self.worker, screen.is_some_and(|screen| screen != Screen::Catalog));
        }
    }

    /// Takes in the news that waits for a frame.
    pub fn tick(&mut self) {
        if self.catalog.is_stale {
            self.catalog.arrange();
        }
        if let Some(opened) = &mut self.opened {
            opened.search.collect();
        }
        self.refresh();
    }

    /// Whether the results of this slot come so often, or are so soon followed by others, that they had better wait for the next frame.
    pub fn can_wait(&self, slot: Slot) -> bool {
        // The user who has turned a constant is waiting for its counts.
        slot.is_background() && slot != Slot::Count
            || slot == Slot::Turn
            || slot == Slot::Arrange && self.worker.is_busy(Slot::Search)
    }
}
