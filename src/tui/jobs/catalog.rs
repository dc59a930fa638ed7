//! Filling in the catalog: first what the files say, then the numbers, one row at a time.

use std::sync::Arc;

use crate::algebra::cancel::{checkpoint, interruptible};
use crate::answer::catalog::{Summary, summary};
use crate::report::refusal::refused;
use crate::surface::error::InputError;
use crate::tui::state::catalog::Catalog;
use crate::tui::state::{App, Screen};
use crate::tui::worker::{Outcome, Post, Slot};

impl App {
    /// Puts another catalog in place. If it is the same folder read again, the selection stays.
    pub fn replace_catalog(&mut self, catalog: Catalog) {
        self.worker.abandon(Slot::Index);
        self.worker.abandon(Slot::Survey);
        let old = std::mem::replace(&mut self.catalog, catalog);
        if old.folder == self.catalog.folder {
            self.catalog.listing = old.listing.clone();
            self.catalog.select(|entry| old.selected().is_some_and(|row| row.entry == *entry));
            self.catalog.is_stale = true;
        }
    }

    /// The catalog is worked on only while it is in view, so that it takes nothing from a search.
    pub(super) fn survey_catalog(&mut self) {
        if self.screen != Screen::Catalog || self.opening.is_some() {
            self.worker.abandon(Slot::Index);
            return self.worker.abandon(Slot::Survey);
        }
        if !self.worker.is_busy(Slot::Index) {
            self.read_files();
        }
        let allowance = self.catalog.surveyed.and_then(|index| self.catalog.rows[index].allowance());
        match self.worker.elapsed(Slot::Survey) {
            Some(elapsed) if Some(elapsed) > allowance => self.worker.interrupt(Slot::Survey),
            Some(_) => {}
            None => self.survey_a_row(),
        }
    }

    fn read_files(&mut self) {
        let unread = self.catalog.rows.iter().enumerate().filter(|(_, row)| row.file.is_none() && row.error.is_none());
        let entries: Vec<_> = unread.map(|(index, row)| (index, row.entry.clone())).collect();
        if entries.is_empty() {
            return;
        }
        let done = |app: &mut App, outcome: Outcome<()>| {
            // The file that was being read is the first without a result.
            let culprit = app.catalog.rows.iter_mut().find(|row| row.file.is_none() && row.error.is_none());
            if let (Err(cause), Some(row)) = (outcome, culprit) {
                row.refuse(InputError::new(&row.entry.id, cause));
            }
        };
        let work = move |post: &Post<App>| {
            for (index, entry) in entries {
                checkpoint();
                let file = entry.load().map(Arc::new);
                post.send(move |app| {
                    app.catalog.rows[index].read(file);
                    app.catalog.is_stale = true;
                });
            }
            Ok(())
        };
        self.worker.start(Slot::Index, work, done);
    }

    fn survey_a_row(&mut self) {
        self.catalog.surveyed = self.catalog.next_to_survey();
        let Some((index, Some(file))) =
            self.catalog.surveyed.map(|index| (index, self.catalog.rows[index].file.clone()))
        else {
            return;
        };
        let survey = move || summary(file.clone(), false).map_err(|refusal| refused(&file, &refusal));
        let done = move |app: &mut App, outcome: Outcome<Option<Result<Summary, InputError>>>| {
            let row = &mut app.catalog.rows[index];
            match outcome.map_err(|cause| InputError::new(&row.entry.id, cause)).and_then(Option::transpose) {
                Ok(summary) => row.count(summary),
                Err(error) => row.refuse(error),
            }
            app.catalog.is_stale = true;
        };
        self.worker.start(Slot::Survey, move |_| Ok(interruptible(survey).ok()), done);
    }
}
