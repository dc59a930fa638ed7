//! The place that a reader has reached in a document.

use std::cell::Cell;
use std::ops::Range;

use super::cursor::{Motion, cycled};
use crate::lattice::class::Class;
use crate::tui::document::Document;

/// What the last frame made of the document, in wrapped lines.
#[derive(Clone, Copy, Debug, Default)]
struct Extent {
    top: usize,
    height: usize,
    lines: usize,
    /// The first line of the current step, and the one after its last.
    step: (usize, usize),
}

#[derive(Clone, Debug, Default)]
pub struct Reader {
    /// `None` for the step that decides.
    pub step: Option<usize>,
    pub link: Option<usize>,
    extent: Cell<Extent>,
    /// False until a frame has brought the step and the link into view.
    is_settled: Cell<bool>,
}

impl Reader {
    pub fn step(&self, document: &Document) -> Option<usize> {
        document.decisive.map(|decisive| self.step.filter(|&step| step < document.blocks.len()).unwrap_or(decisive))
    }

    /// As far down in a text that takes the place of this one, and may have other steps and links.
    pub fn for_another_text(&self) -> Self {
        Self { link: None, ..self.clone() }
    }

    pub fn go_to_step(&mut self, step: usize) {
        *self = Self { step: Some(step), ..Self::default() };
    }

    /// Goes from step to step, but first scrolls through one that is too long for its pane.
    pub fn go(&mut self, motion: Motion, document: &Document) {
        let extent = self.extent.get();
        let scrolls = match motion {
            Motion::By(1..) => extent.step.1 > extent.top + extent.height,
            Motion::By(_) => extent.step.0 < extent.top,
            Motion::Pages(_) => true,
            Motion::First | Motion::Last => false,
        };
        match self.step(document).filter(|_| !scrolls).map(|step| (step, motion.from(step, document.blocks.len(), 1))) {
            Some((step, next)) if step == next => self.link = None,
            Some((_, next)) => self.go_to_step(next),
            None => {
                let places = extent.lines.saturating_sub(extent.height) + 1;
                self.extent
                    .set(Extent { top: motion.from(extent.top, places, extent.height.saturating_sub(1)), ..extent });
                self.link = None;
            }
        }
    }

    /// Past the last link comes none, so that Enter leads deeper again.
    pub fn cycle_links(&mut self, direction: isize, document: &Document) {
        let (count, step) = (document.links().count(), self.step(document).unwrap_or(0));
        let next = match self.link {
            None if direction > 0 => document.links().position(|(block, _)| block >= step).unwrap_or(0),
            link => cycled(link.unwrap_or(count), direction, count + 1),
        };
        self.select_link(next, document);
    }

    pub fn select_link(&mut self, index: usize, document: &Document) {
        let block = document.links().nth(index).map(|(block, _)| block);
        (self.link, self.step) = (block.map(|_| index), block.or(self.step));
        self.is_settled.set(false);
    }

    pub fn linked<'a>(&self, document: &'a Document) -> Option<&'a Class> {
        document.links().nth(self.link?).map(|(_, class)| class)
    }

    /// The lines to draw, given those of the step and of the link.
    pub fn window(&self, lines: usize, height: usize, step: Range<usize>, link: Option<usize>) -> Range<usize> {
        let mut top = self.extent.get().top;
        if !self.is_settled.replace(true) {
            for wanted in [step.clone()].into_iter().chain(link.map(|line| line..line + 1)) {
                if !wanted.is_empty() {
                    top = top.max(wanted.end.saturating_sub(height)).min(wanted.start);
                }
            }
        }
        top = top.min(lines.saturating_sub(height));
        self.extent.set(Extent { top, height, lines, step: (step.start, step.end) });
        top..lines.min(top + height)
    }
}
