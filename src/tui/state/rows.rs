//! The rows of a search, and putting them in order.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use super::listing::Listing;
use crate::algebra::cancel::checkpoint;
use crate::in_space::SpaceCurve;
use crate::in_space::census::Census;
use crate::lattice::sweep::cuts::Cut;
use crate::report::circles::{family_label, family_number};
use crate::report::explain::Status;
use crate::report::in_space::{class_description, curve_name, position};
use crate::report::search::{cut_reason, genus_remark, outcome_label, outcome_name};
use crate::search::circles::{CircleFamily, Circles};
use crate::search::families::{Candidate, Outcome, Query};
use crate::tui::document::Topic;

pub const COLUMNS: [&str; 5] = ["class", "c²", "h⁰", "real", "verdict"];

#[derive(Clone, Debug)]
pub struct Row {
    pub topic: Topic,
    pub status: Status,
    pub name: String,
    pub square: Option<i64>,
    pub sections: Option<usize>,
    pub real: bool,
    pub label: Cow<'static, str>,
    /// Where its line or conic is in space, or a member of its family.
    pub place: String,
    /// The verdict's full name, which the filter finds as well.
    alias: &'static str,
}

/// Rows that arrived together. Batches are cheap to hand to a job.
pub type Batch = Arc<[Arc<Row>]>;

impl Row {
    fn new(topic: Topic, status: Status, name: String, label: impl Into<Cow<'static, str>>) -> Self {
        Self {
            topic,
            status,
            name,
            square: None,
            sections: None,
            real: true,
            label: label.into(),
            place: String::new(),
            alias: "",
        }
    }

    pub fn candidate(query: Query, candidate: Candidate) -> Self {
        let label = genus_remark(query, &candidate).map_or(outcome_label(query, &candidate).into(), Cow::from);
        let outcome = candidate.outcome;
        let status = if outcome == Outcome::Family { Status::Passed } else { Status::Failed };
        let Candidate { class, sections, real, .. } = candidate;
        let (name, square) = (class.to_string(), Some(class.square()));
        let unwanted = matches!(outcome, Outcome::OtherSections | Outcome::NotReal).then_some(outcome);
        let row = Self::new(Topic::Verdict(class, unwanted), status, name, label);
        Self { square, sections, real, alias: outcome_name(outcome), ..row }
    }

    pub fn cut(cut: Cut, count: u128) -> Self {
        let name = format!("{count} {}", cut_reason(&cut).plain(false));
        let status = if matches!(cut, Cut::Judged | Cut::Conjugate) { Status::Note } else { Status::Failed };
        Self::new(Topic::Cut(cut, count), status, name, "group")
    }

    pub fn in_space(index: usize, curve: &SpaceCurve) -> Self {
        let topic = Topic::InSpace(curve.degree() as u32, index);
        if curve.sheets.is_none() {
            let row = Self::new(topic, Status::Passed, (index + 1).to_string(), "line");
            return Self { real: curve.real, place: position(curve), ..row };
        }
        let row = Self::new(topic, Status::Passed, position(curve), curve_name(curve));
        Self { real: curve.real, alias: "multiple", ..row }
    }

    pub fn beside_circles(line: &Candidate, place: String) -> Self {
        let row = Self::candidate(Query::new(1, 0), line.clone());
        Self { status: Status::Note, place, ..row }
    }

    pub fn circles(topic: Topic, status: Status, circles: &Circles, family: &CircleFamily) -> Self {
        let name = format!("{}{}", family.class, family_number(circles, family));
        let status = if family.same_as.is_some() { Status::Note } else { status };
        let row = Self::new(topic, status, name, family_label(family));
        Self { sections: Some(family.sections), ..row }
    }

    /// An accepted class with what the census says of it; `None` for any other row.
    pub fn placed(&self, census: &Census) -> Option<Self> {
        let class = self.topic.class().filter(|_| self.status == Status::Passed)?;
        let label = if census.double_lines.contains(class) { "double line".into() } else { self.label.clone() };
        Some(Self { label, place: class_description(census, class), ..self.clone() })
    }

    /// Its name without the number that tells circles of one class apart.
    pub fn formula(&self) -> String {
        self.name.split(" #").next().unwrap_or_default().into()
    }

    /// Whether it stands for many candidates.
    pub fn is_group(&self) -> bool {
        matches!(self.topic, Topic::Cut(..))
    }

    pub fn cells(&self) -> [String; 6] {
        let square = self.square.map(|square| square.to_string()).unwrap_or_default();
        let sections = self.sections.map(|sections| sections.to_string()).unwrap_or_default();
        [
            self.name.clone(),
            square,
            sections,
            if self.real { "yes" } else { "no" }.into(),
            self.label.to_string(),
            self.place.clone(),
        ]
    }

    fn compare(&self, other: &Self, column: usize) -> Ordering {
        let rank = |row: &Self| (row.status != Status::Passed, row.status == Status::Failed);
        match column {
            0 => Ordering::Equal,
            1 => self.square.cmp(&other.square),
            2 => self.sections.cmp(&other.sections),
            3 => other.real.cmp(&self.real),
            _ if self.status == Status::Failed => (rank(self), &self.label).cmp(&(rank(other), &other.label)),
            _ => rank(self).cmp(&rank(other)),
        }
        .then_with(|| self.topic.cmp(&other.topic))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdicts {
    #[default]
    All,
    Accepted,
    Rejected,
}

impl Verdicts {
    pub fn next(self) -> Self {
        match self {
            Self::All => Self::Accepted,
            Self::Accepted => Self::Rejected,
            Self::Rejected => Self::All,
        }
    }
}

/// The rows to show, with the measures of all rows, so that filtering leaves the columns in place.
#[derive(Debug, Default)]
pub struct Arranged {
    pub rows: Vec<Arc<Row>>,
    /// How many of those are accepted.
    pub accepted_count: usize,
    pub longest_name: usize,
    pub longest_label: usize,
    pub longest_place: usize,
    pub has_nonreal: bool,
    pub has_groups: bool,
    /// The place of the row that the filter names in full.
    pub named: Option<usize>,
}

impl Arranged {
    pub fn new(batches: &[Batch], listing: &Listing, verdicts: Verdicts) -> Self {
        let (mut arranged, words) = (Self::default(), listing.words());
        for row in batches.iter().flat_map(|batch| batch.iter()) {
            checkpoint();
            arranged.has_groups |= row.is_group();
            arranged.has_nonreal |= !row.real;
            if !row.is_group() {
                arranged.longest_name = arranged.longest_name.max(row.name.len());
                arranged.longest_label = arranged.longest_label.max(row.label.len());
                arranged.longest_place = arranged.longest_place.max(row.place.len());
            }
            let has = |word: &String| {
                row.name.contains(word)
                    || row.label.contains(word)
                    || row.place.split(' ').any(|own| own.starts_with(word) && word.starts_with(char::is_alphabetic))
                    || row.alias.starts_with(word)
            };
            let is_wanted =
                verdicts == Verdicts::All || (verdicts == Verdicts::Accepted) == (row.status == Status::Passed);
            if is_wanted && words.iter().all(has) {
                arranged.rows.push(row.clone());
                arranged.accepted_count += usize::from(row.status == Status::Passed);
            }
        }
        arranged.rows.sort_by(|a, b| {
            checkpoint();
            a.is_group().cmp(&b.is_group()).then_with(|| listing.directed(a.compare(b, listing.column)))
        });
        arranged.named = arranged.rows.iter().position(|row| words.contains(&row.name));
        arranged
    }

    pub fn accepted(&self) -> impl Iterator<Item = &Topic> {
        self.rows.iter().filter(|row| row.status == Status::Passed).map(|row| &row.topic)
    }
}
