//! One search: what was asked, how far it is, and the list of what it found.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::cursor::Cursor;
use super::listing::Listing;
use super::rows::{Arranged, Batch, COLUMNS, Row, Verdicts};
use crate::algebra::cancel::discard;
use crate::analysis::NoLattice;
use crate::report::circles::tally;
use crate::report::explain::Status;
use crate::report::search::query_title;
use crate::report::text::{Text, counted};
use crate::search::families::Query;
use crate::search::progress::Progress;
use crate::tui::document::Topic;

/// Up to this many rows are sorted and freed in far less than a frame.
pub const FEW_ROWS: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Curves(Query),
    Circles,
}

impl Request {
    pub const LINES: Self = Self::Curves(Query::new(1, 0));
    pub const CONICS: Self = Self::Curves(Query::new(2, 0));

    pub fn title(self) -> String {
        match self {
            Self::Curves(query) => query_title(query),
            Self::Circles => "Circles".into(),
        }
    }
}

/// Where the threads of a search leave their news for the next frame.
#[derive(Debug, Default)]
pub struct Feed {
    pub rows: Vec<Arc<Row>>,
    pub progress: Progress,
}

#[derive(Debug)]
pub enum Stage {
    Waiting,
    Running(Arc<Mutex<Feed>>),
    Done(Duration),
    /// With the reason.
    Partial(String),
    /// The question is about classes, and the surface has none.
    Refused(NoLattice),
}

#[derive(Debug)]
pub struct Search {
    pub request: Request,
    pub stage: Stage,
    /// Without a lattice, the rows are lines that go by their numbers.
    pub has_classes: bool,
    pub is_ruled: bool,
    pub progress: Progress,
    pub batches: Vec<Batch>,
    /// The accepted classes, or the families of circles.
    pub found: usize,
    /// Those among the found that do not move.
    single: usize,
    pub multiple: usize,
    /// What the list leaves out, or what it adds up to.
    pub note: Option<Text>,
    pub listing: Listing,
    pub verdicts: Verdicts,
    pub arranged: Arc<Arranged>,
    pub cursor: Cursor,
    /// It rises with every change to the rows or to their order; `arranged` is that of `arranged_revision`.
    pub revision: u64,
    pub arranged_revision: u64,
    /// The rows that have come since the revision last rose for new ones.
    unlisted: usize,
}

impl Search {
    pub fn new(request: Request) -> Self {
        Self {
            request,
            stage: Stage::Waiting,
            has_classes: true,
            is_ruled: false,
            progress: Progress::default(),
            batches: Vec::new(),
            found: 0,
            single: 0,
            multiple: 0,
            note: None,
            listing: Listing { column: COLUMNS.len() - 1, ..Listing::default() },
            verdicts: Verdicts::All,
            arranged: Arc::default(),
            cursor: Cursor::default(),
            revision: 0,
            arranged_revision: 0,
            unlisted: 0,
        }
    }

    pub fn is_running(&self) -> bool {
        matches!(self.stage, Stage::Waiting | Stage::Running(_))
    }

    pub fn row_count(&self) -> usize {
        self.batches.iter().map(|batch| batch.len()).sum()
    }

    pub fn selected(&self) -> Option<&Row> {
        self.arranged.rows.get(self.cursor.at).map(Arc::as_ref)
    }

    /// Takes what the search has found since the last frame.
    pub fn collect(&mut self) {
        // A thread that was put aside while it held the lock must not hold up the frame.
        if let Stage::Running(feed) = &self.stage
            && let Ok(mut feed) = feed.clone().try_lock()
        {
            let rows = std::mem::take(&mut feed.rows);
            self.progress = feed.progress;
            drop(feed);
            self.add(rows);
        }
    }

    pub fn add(&mut self, rows: Vec<Arc<Row>>) {
        for row in rows.iter().filter(|row| row.status == Status::Passed) {
            *if matches!(row.topic, Topic::InSpace(..)) { &mut self.multiple } else { &mut self.found } += 1;
            self.single += usize::from(row.sections == Some(1));
        }
        if !rows.is_empty() {
            self.unlisted += rows.len();
            self.batches.push(rows.into());
        }
        // Sorting a long list again for every few rows would take a core from the search.
        if self.unlisted > 0 && self.unlisted * 8 + FEW_ROWS >= self.row_count() {
            self.unlisted = 0;
            self.revision += 1;
        }
    }

    /// The selected row stays selected, unless the cursor is at the top or the filter names another.
    pub fn show(&mut self, arranged: Arranged, revision: u64) {
        let old = std::mem::replace(&mut self.arranged, Arc::new(arranged));
        let selected = old.rows.get(self.cursor.at).filter(|_| self.cursor.at > 0 || old.named.is_some());
        let kept = selected.and_then(|selected| self.arranged.rows.iter().position(|row| Arc::ptr_eq(row, selected)));
        let name = |arranged: &Arranged| arranged.named.map(|place| Arc::as_ptr(&arranged.rows[place]));
        let newly_named = self.arranged.named.filter(|_| name(&self.arranged) != name(&old));
        self.cursor.at = newly_named.or(kept).unwrap_or(0);
        self.arranged_revision = revision;
        if old.rows.len() > FEW_ROWS {
            discard(old);
        }
    }

    /// Such as "Lines: 8 of 16 candidates".
    pub fn title(&self) -> String {
        let classes = match (self.request, self.progress.candidates) {
            (Request::Circles, _) => tally(self.found, self.single),
            (_, Some(0)) => "no candidate".into(),
            (_, Some(total)) => format!("{} of {}", self.found, counted(total, "candidate")),
            (_, None) => counted(self.found, "family"),
        };
        let multiple = if self.multiple == 0 { String::new() } else { format!("{} multiple, ", self.multiple) };
        let is_of_lines = matches!(self.request, Request::Curves(Query { degree: 1, .. }));
        let noun = if is_of_lines { "multiple line" } else { "multiple conic" };
        match self.stage {
            Stage::Refused(_) => format!("{}: not known", self.request.title()),
            Stage::Partial(_) if !self.has_classes => format!("{} (partial)", self.request.title()),
            Stage::Done(_) if !self.has_classes && self.is_ruled => format!("{}: ruled", self.request.title()),
            Stage::Done(_) if !self.has_classes => format!("{}: {}", self.request.title(), self.multiple),
            _ if !self.has_classes => self.request.title(),
            Stage::Partial(_) => format!("{} (partial): {multiple}{classes}", self.request.title()),
            _ if self.multiple > 0 && self.progress.candidates == Some(0) => {
                format!("{}: {}", self.request.title(), counted(self.multiple, noun))
            }
            _ if self.is_running() && self.request == Request::Circles => self.request.title(),
            _ => format!("{}: {multiple}{classes}", self.request.title()),
        }
    }
}
