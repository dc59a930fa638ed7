//! A place in a list, and the part of the list that is in view.

use std::cell::Cell;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    By(isize),
    Pages(isize),
    First,
    Last,
}

impl Motion {
    /// Where it leads from a place, among `count` places of which `page` are in view.
    pub fn from(self, place: usize, count: usize, page: usize) -> usize {
        let place = match self {
            Self::By(steps) => place.saturating_add_signed(steps),
            Self::Pages(pages) => place.saturating_add_signed(pages * page.max(1) as isize),
            Self::First => 0,
            Self::Last => count,
        };
        place.min(count.saturating_sub(1))
    }
}

/// Only drawing knows how much is in view, so it records that in the cells.
#[derive(Clone, Debug, Default)]
pub struct Cursor {
    pub at: usize,
    top: Cell<usize>,
    page: Cell<usize>,
}

impl Cursor {
    pub fn go(&mut self, motion: Motion, count: usize) {
        self.at = motion.from(self.at, count, self.page.get());
    }

    /// Scrolls as little as keeps the cursor in view, and gives the places to draw.
    pub fn window(&self, count: usize, page: usize) -> Range<usize> {
        let top = self.top.get().max((self.at + 1).saturating_sub(page)).min(self.at).min(count.saturating_sub(page));
        self.top.set(top);
        self.page.set(page);
        top..count.min(top + page)
    }

    pub fn confine(&mut self, count: usize) {
        self.go(Motion::By(0), count);
    }

    pub fn top(&self) -> usize {
        self.top.get()
    }
}

/// The next or the previous of `count` places, round and round.
pub fn cycled(place: usize, step: isize, count: usize) -> usize {
    (place as isize + step).rem_euclid(count.max(1) as isize) as usize
}
