//! An open surface, with its searches and the pages read about it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Screen;
use super::dial::Dial;
use super::picture::{Choice, Focus, Picture};
use super::reader::Reader;
use super::search::{Request, Search, Stage};
use super::surface::{MatrixKind, SurfaceView};
use crate::algebra::cancel::discard;
use crate::analysis::Analysis;
use crate::in_space::SpaceCurve;
use crate::in_space::census::Census;
use crate::lattice::class::Class;
use crate::report::explain::Status;
use crate::report::surface::headline;
use crate::search::circles::Circles;
use crate::surface::file::TYPED;
use crate::surface::text::printable;
use crate::tui::document::{Document, Topic};
use crate::tui::picture::MOST_DRAWN;

/// So many earlier searches, and so many pages, are kept.
const MOST_SEARCHES: usize = 12;
const MOST_PAGES: usize = 500;

/// What the topic of a page or of a picture may refer to.
#[derive(Clone, Debug)]
pub struct Knowledge {
    pub analysis: Arc<Analysis>,
    /// Of the lines, and of the conics.
    pub census: [Arc<Census>; 2],
    pub circles: Arc<Circles>,
}

impl Knowledge {
    pub fn curve(&self, degree: u32, index: usize) -> &SpaceCurve {
        &self.census[degree as usize - 1].curves[index]
    }

    /// For circles, that of their conics.
    pub fn class_of<'a>(&'a self, topic: &'a Topic) -> Option<&'a Class> {
        match topic {
            Topic::Circle(index, _) => Some(&self.circles.families[*index].class),
            Topic::Pointless(index) => Some(&self.circles.pointless[*index].class),
            topic => topic.class(),
        }
    }
}

/// One step of the way down from the list.
#[derive(Debug)]
pub struct Page {
    pub topic: Topic,
    pub reader: Reader,
    /// The screen that Esc returns to.
    pub from: Screen,
}

#[derive(Debug)]
pub struct Opened {
    pub known: Knowledge,
    /// Where to reload it from.
    pub path: Option<PathBuf>,
    pub headline: String,
    pub view: SurfaceView,
    pub search: Search,
    pub earlier: Vec<Search>,
    /// It rises when a search ends, or another takes its place.
    pub edition: u64,
    pub trail: Vec<Page>,
    pub pages: BTreeMap<Topic, Arc<Document>>,
    /// The page that is being written.
    pub awaited: Option<Topic>,
    pub picture: Picture,
    pub dial: Dial,
    pub bookmark: Option<Bookmark>,
    /// Whether the pane with the focus has the whole screen.
    pub is_zoomed: bool,
}

impl Opened {
    pub fn new(analysis: Analysis, path: Option<PathBuf>) -> Self {
        Self {
            path,
            headline: headline(&analysis),
            view: SurfaceView::new(&analysis),
            dial: Dial::new(analysis.file.clone()),
            bookmark: None,
            known: Knowledge { analysis: Arc::new(analysis), census: Default::default(), circles: Arc::default() },
            search: Search::new(Request::LINES),
            earlier: Vec::new(),
            edition: 0,
            trail: Vec::new(),
            pages: BTreeMap::new(),
            awaited: None,
            picture: Picture::default(),
            is_zoomed: false,
        }
    }

    /// The stem of its file, or else its name.
    pub fn short_name(&self) -> String {
        let file = &self.known.analysis.file;
        let path = self.path.as_deref().or((file.origin != TYPED).then(|| Path::new(&file.origin)));
        path.and_then(Path::file_stem).map_or(file.name.clone(), |stem| printable(&stem.to_string_lossy()))
    }

    /// Turns to a search. Only one that was finished is kept, and not repeated.
    pub fn ask(&mut self, request: Request) {
        let previous = std::mem::replace(&mut self.search, Search::new(request));
        match previous.stage {
            Stage::Done(_) => self.earlier.push(previous),
            _ => discard(previous),
        }
        if let Some(place) = self.earlier.iter().position(|search| search.request == request) {
            self.search = self.earlier.remove(place);
        }
        if self.earlier.len() > MOST_SEARCHES {
            discard(self.earlier.remove(0));
        }
        self.edition += 1;
        self.bookmark = None;
    }

    /// Its jobs have been abandoned, so what they were to bring must be asked for again.
    pub fn shelve(&mut self) {
        if self.search.is_running() {
            self.ask(self.search.request);
        }
        (self.awaited, self.picture.choice, self.view.gathered) = (None, None, (self.view.matrix.kind, [u64::MAX; 2]));
    }

    /// That of the page being read, or else of the selected row.
    pub fn topic(&self) -> Option<&Topic> {
        self.trail.last().map(|page| &page.topic).or_else(|| Some(&self.search.selected()?.topic))
    }

    pub fn document(&self) -> Option<&Arc<Document>> {
        self.pages.get(self.topic()?)
    }

    pub fn reading(&mut self) -> Option<(&Document, &mut Reader)> {
        let page = self.trail.last_mut()?;
        Some((self.pages.get(&page.topic)?, &mut page.reader))
    }

    pub fn keep_page(&mut self, topic: Topic, document: Document) {
        if self.pages.len() >= MOST_PAGES {
            self.pages.retain(|topic, _| self.trail.iter().any(|page| page.topic == *topic));
        }
        self.pages.insert(topic, Arc::new(document));
    }

    /// Whether the page being read describes one member of a family of circles.
    pub fn shows_a_circle(&self) -> bool {
        let index = self
            .trail
            .last()
            .and_then(|page| if let Topic::Circle(index, _) = page.topic { Some(index) } else { None });
        index.is_some_and(|index| self.known.circles.families[index].sections > 1)
    }

    /// How the picture shows the selection. Only a curve that is drawn with all can stand out among them.
    pub fn focus(&self) -> Focus {
        let is_among_all = |topic: &Topic| {
            let row = self.search.selected().filter(|row| row.topic.subject() == topic.subject());
            row.is_some_and(|row| row.status == Status::Passed && row.real)
                && (2..=MOST_DRAWN).contains(&self.search.arranged.accepted_count)
                && !self.search.is_running()
        };
        match (self.topic(), self.picture.focus) {
            (None, _) => Focus::All,
            (_, Focus::Among) if self.shows_a_circle() => Focus::Alone,
            (Some(topic), Focus::Among) if !is_among_all(topic) => Focus::Alone,
            (_, focus) => focus,
        }
    }

    pub fn choice(&self) -> Choice {
        let revision = (!self.search.is_running()).then_some(self.search.arranged_revision);
        let single = self.topic().filter(|_| self.focus() == Focus::Alone);
        let one = |topic: &Topic| {
            if self.shows_a_circle() { Choice::Member(topic.clone()) } else { Choice::One(topic.subject()) }
        };
        single.map_or(Choice::All(self.search.request, revision), one)
    }

    /// The list goes to the row that was reached in the matrix.
    pub fn end_detour(&mut self) {
        if let Some(before) = self.view.detour.take() {
            let reached = self
                .view
                .matrix
                .classes
                .get(self.view.rows.at)
                .filter(|_| self.view.matrix.kind == MatrixKind::Families);
            let place =
                self.search.arranged.rows.iter().position(|row| reached.is_some() && row.topic.class() == reached);
            self.search.cursor.at = place.filter(|_| self.view.sought.is_none()).unwrap_or(self.search.cursor.at);
            (self.view.pane, self.view.wanted, self.is_zoomed) = before;
        }
    }

    /// Whether it was typed in, and is in no file yet.
    pub fn is_unsaved(&self) -> bool {
        self.path.is_none() && self.known.analysis.file.origin == TYPED
    }
}

/// A row of the list, to be found again in the next surface's.
#[derive(Debug)]
pub struct Bookmark {
    pub(super) name: String,
    pub(super) place: usize,
    /// Where it put the cursor. While that stays, the name is sought again after each turn, even if this list lacks it.
    pub(super) landed: Option<usize>,
    /// The row's page, if that was being read and has a meaning only in its list.
    pub(super) page: Option<Page>,
}
