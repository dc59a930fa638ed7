//! Where a question tells how far it has come.

use crate::search::families::{Event, Observer};
use crate::search::progress::{Advance, Phase};

/// Whoever waits for an answer. Events arrive from several threads.
#[derive(Clone, Copy)]
pub struct Watch<'a>(pub Option<Observer<'a>>);

impl Watch<'_> {
    pub const NOBODY: Self = Self(None);

    fn advance(self, advance: Advance) {
        if let Some(observer) = self.0 {
            observer(Event::Advance(advance));
        }
    }

    pub fn phase(self, phase: Phase) {
        self.advance(Advance::Phase(phase));
    }

    pub fn steps(self, done: usize, of: usize) {
        self.advance(Advance::Steps { done: done as u128, of: of as u128 });
    }
}
