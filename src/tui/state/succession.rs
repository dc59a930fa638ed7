//! What a surface hands on to the one that a turn of a constant makes of it: the view and the selection.

use std::mem::take;

use super::opened::{Bookmark, Opened, Page};
use super::picture::Picture;
use super::reader::Reader;
use super::surface::SurfaceView;
use crate::analysis::Analysis;
use crate::lattice::class::Class;
use crate::tui::document::Topic;

/// The class of the same name on another surface.
fn namesake(class: &Class, analysis: &Analysis) -> Option<Class> {
    analysis.class(&class.to_string()).ok()
}

fn translated(topic: &Topic, analysis: &Analysis) -> Option<Topic> {
    match topic {
        Topic::Verdict(class, _) => Some(Topic::Verdict(namesake(class, analysis)?, None)),
        Topic::Series(class) => Some(Topic::Series(namesake(class, analysis)?)),
        Topic::Curve(class, points) => Some(Topic::Curve(namesake(class, analysis)?, points.clone())),
        Topic::Implicit => Some(Topic::Implicit),
        _ => None,
    }
}

impl SurfaceView {
    fn succeed(&mut self, old: &Self, analysis: &Analysis) {
        if self.points.iter().map(|point| point.depth).eq(old.points.iter().map(|point| point.depth)) {
            (self.folded, self.visible) = (old.folded.clone(), old.visible.clone());
        }
        (self.pane, self.wanted, self.detour) = (old.pane, old.wanted, old.detour);
        (self.cursor, self.rows, self.columns) = (old.cursor.clone(), old.rows.clone(), old.columns.clone());
        self.cursor.confine(self.visible.len());
        self.rows.confine(self.matrix.classes.len());
        self.columns.confine(self.matrix.classes.len());
        let lit =
            old.sought.as_ref().or(old.matrix.classes.get(old.rows.at)).filter(|_| old.wanted != self.matrix.kind);
        self.sought = lit.and_then(|class| namesake(class, analysis));
        (self.map.1, self.lattice.1) = (old.map.1.for_another_text(), old.lattice.1.for_another_text());
    }
}

impl Opened {
    /// Takes over from the same surface with other constants, whose jobs have been abandoned.
    pub fn succeed(&mut self, old: &mut Self) {
        let analysis = self.known.analysis.clone();
        std::mem::swap(&mut self.dial, &mut old.dial);
        (self.path, self.is_zoomed) = (old.path.take(), old.is_zoomed);
        self.view.succeed(&old.view, &analysis);

        self.ask(old.search.request);
        (self.search.listing, self.search.verdicts) = (old.search.listing.clone(), old.search.verdicts);
        let at = old.search.cursor.at;
        let earlier = old.bookmark.take().filter(|mark| mark.landed.is_none_or(|landed| landed == at));
        let selected = old.search.selected();
        self.bookmark = earlier
            .map(|mark| Bookmark { landed: None, ..mark })
            .or_else(|| selected.map(|row| Bookmark { name: row.name.clone(), place: at, landed: None, page: None }));

        let follow = |page: &Page| {
            let topic = translated(&page.topic, &analysis)?;
            Some(Page { topic, reader: page.reader.for_another_text(), from: page.from })
        };
        self.trail = old.trail.iter().map_while(follow).collect();
        if let Some(mark) = self.bookmark.as_mut().filter(|_| self.trail.is_empty() && !old.trail.is_empty()) {
            mark.page = old.trail.drain(..).rfind(|page| page.topic.class().is_none());
        }

        // The last picture stays until the next is drawn.
        self.picture = Picture { choice: None, scene: None, rendering: None, ..take(&mut old.picture) };
    }

    /// Selects the row of the bookmark, or that in its place, once the list is whole.
    pub fn find_bookmark(&mut self) {
        let search = &mut self.search;
        let is_whole = !search.is_running() && search.arranged_revision == search.revision;
        let Some(mark) = self.bookmark.as_mut().filter(|mark| mark.landed.is_none() && is_whole) else { return };
        let (rows, page) = (&search.arranged.rows, mark.page.take());
        // The user may have moved on while the search ran.
        if search.cursor.at > 0 {
            return self.bookmark = None;
        }
        let found = rows.iter().position(|row| row.name == mark.name);
        search.cursor.at = found.unwrap_or(mark.place.min(rows.len().saturating_sub(1)));
        mark.landed = Some(search.cursor.at);
        if let Some((place, page)) = found.zip(page).filter(|_| self.trail.is_empty()) {
            let topic = match (&rows[place].topic, page.topic) {
                (Topic::Circle(index, _), Topic::Circle(_, member)) => Topic::Circle(*index, member),
                (topic, _) => topic.clone(),
            };
            self.trail.push(Page { topic, reader: Reader::default(), ..page });
        }
    }
}
