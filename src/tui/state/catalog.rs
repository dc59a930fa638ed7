//! The catalog: its rows as they fill in, and their order.

use std::cmp::Ordering;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::cursor::Cursor;
use super::listing::Listing;
use crate::answer::catalog::{Summary, Tally};
use crate::surface::catalog::Entry;
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;

pub const COLUMNS: [&str; 8] = ["surface", "degree", "in", "points", "singular", "lines", "conics", "circles"];

/// Every row gets the first allowance before any gets the second, so that a hard surface holds up no other.
const ALLOWANCES: [Duration; 2] = [Duration::from_secs(1), Duration::from_secs(20)];

#[derive(Debug)]
pub struct Row {
    pub entry: Entry,
    pub file: Option<Arc<SurfaceFile>>,
    pub summary: Option<Summary>,
    pub error: Option<InputError>,
    /// How many of the allowances it needs no more.
    pub rounds: usize,
    /// What the filter looks in.
    words: String,
}

impl Row {
    fn new(entry: Entry) -> Self {
        Self { words: entry.id.to_lowercase(), entry, file: None, summary: None, error: None, rounds: 0 }
    }

    pub fn read(&mut self, file: Result<Arc<SurfaceFile>, InputError>) {
        *self = Self::new(self.entry.clone());
        match file {
            Ok(file) => {
                self.learn(&format!("{} {} {}", file.name, file.tags.join(" "), file.description));
                self.file = Some(file);
            }
            Err(error) => self.refuse(error),
        }
    }

    pub fn refuse(&mut self, error: InputError) {
        self.learn(&format!("error {}", error.cause()));
        (self.error, self.rounds) = (Some(error), ALLOWANCES.len());
    }

    /// `None` if the time ran out before anything was known.
    pub fn count(&mut self, summary: Option<Summary>) {
        self.rounds += 1;
        if let Some(summary) = summary {
            if summary.is_complete() {
                self.rounds = ALLOWANCES.len();
            }
            self.learn(&summary.singular());
            self.summary = Some(summary);
        }
    }

    fn learn(&mut self, words: &str) {
        self.words += &format!(" {}", words.to_lowercase());
    }

    /// Those of [`COLUMNS`], or the name and then why there are no numbers.
    pub fn cells(&self) -> Vec<String> {
        let rest = match (&self.error, &self.summary) {
            (Some(error), _) => vec![format!("✗ {}", error.cause())],
            (_, Some(summary)) => summary.cells(),
            _ if self.allowance().is_none() => vec!["too slow for the catalog: open it".into()],
            _ => vec!["     …".into()],
        };
        [vec![self.entry.id.clone()], rest].concat()
    }

    /// The time that its next survey may take; `None` if there is none to come.
    pub fn allowance(&self) -> Option<Duration> {
        ALLOWANCES.get(self.rounds).copied()
    }
}

fn compare(a: &Summary, b: &Summary, column: usize) -> Ordering {
    let size = |tally: Tally| (tally.ruled, tally.all, tally.real);
    let singular = |summary: &Summary| Some(summary.singular()).filter(|words| words != "none");
    let [more, other] = [a, b].map(|summary| summary.by_lattice.as_ref());
    match column {
        1 => a.degree.cmp(&b.degree),
        2 => a.ambient.cmp(&b.ambient),
        3 => more.map(|own| own.basepoints).cmp(&other.map(|own| own.basepoints)),
        4 => singular(a).cmp(&singular(b)),
        5 => size(a.lines).cmp(&size(b.lines)),
        6 => more.map(|own| size(own.conics)).cmp(&other.map(|own| size(own.conics))),
        _ => more.map(|own| size(own.circles)).cmp(&other.map(|own| size(own.circles))),
    }
}

#[derive(Debug)]
pub struct Catalog {
    /// `None` for the built-in one.
    pub folder: Option<PathBuf>,
    pub rows: Vec<Row>,
    /// Indices of the rows that pass the filter, sorted.
    pub shown: Vec<usize>,
    pub cursor: Cursor,
    pub listing: Listing,
    /// Rows have changed since they were sorted.
    pub is_stale: bool,
    /// The selection has moved since a surface was opened.
    pub has_moved: bool,
    /// The row whose numbers are being computed.
    pub surveyed: Option<usize>,
}

impl Catalog {
    pub fn new(folder: Option<PathBuf>, entries: Vec<Entry>) -> Self {
        Self {
            folder,
            shown: (0..entries.len()).collect(),
            rows: entries.into_iter().map(Row::new).collect(),
            cursor: Cursor::default(),
            listing: Listing::default(),
            is_stale: false,
            has_moved: true,
            surveyed: None,
        }
    }

    pub fn selected(&self) -> Option<&Row> {
        self.shown.get(self.cursor.at).map(|&index| &self.rows[index])
    }

    pub fn select(&mut self, is_wanted: impl Fn(&Entry) -> bool) {
        let place = self.shown.iter().position(|&index| is_wanted(&self.rows[index].entry));
        self.cursor.at = place.unwrap_or(self.cursor.at);
    }

    /// Filters and sorts, and keeps the selected surface selected.
    pub fn arrange(&mut self) {
        let (selected, words) = (self.shown.get(self.cursor.at).copied(), self.listing.words());
        let (rows, listing) = (&self.rows, &self.listing);
        self.shown =
            (0..rows.len()).filter(|&index| words.iter().all(|word| rows[index].words.contains(word))).collect();
        self.shown.sort_by(|&i, &j| match (listing.column, &rows[i].summary, &rows[j].summary) {
            (0, ..) => listing.directed(i.cmp(&j)),
            (column, Some(a), Some(b)) => listing.directed(compare(a, b, column)),
            (_, a, b) => b.is_some().cmp(&a.is_some()),
        });
        self.cursor.at = self.shown.iter().position(|&index| Some(index) == selected).unwrap_or(0);
        self.is_stale = false;
    }

    /// Selects the row whose own name is nearest to the filter, rather than one that mentions it.
    pub fn select_best_match(&mut self) {
        let wanted = self.listing.words().join("-");
        let distance = |&place: &usize| {
            let id = self.rows[self.shown[place]].entry.id.to_lowercase();
            (id != wanted, !id.starts_with(&wanted), !id.contains(&wanted))
        };
        if !wanted.is_empty() {
            self.cursor.at = (0..self.shown.len()).min_by_key(distance).unwrap_or(0);
            self.has_moved = true;
        }
    }

    /// The next row to compute. Those in view come first.
    pub fn next_to_survey(&self) -> Option<usize> {
        let in_view = self.shown.get(self.cursor.at).into_iter().chain(self.shown.iter().skip(self.cursor.top()));
        let all = in_view.copied().chain(0..self.rows.len());
        all.filter(|&index| self.rows[index].file.is_some() && self.rows[index].allowance().is_some())
            .min_by_key(|&index| self.rows[index].rounds)
    }

    /// Forgets the numbers of a file that has been edited.
    pub fn renew(&mut self, path: &Path, file: &Arc<SurfaceFile>) {
        let is_outdated = |row: &&mut Row| row.file.as_ref().is_none_or(|known| known.text != file.text);
        if let Some(row) = self.rows.iter_mut().find(|row| row.entry.path.as_deref() == Some(path)).filter(is_outdated)
        {
            row.read(Ok(file.clone()));
            self.is_stale = true;
        }
    }
}
