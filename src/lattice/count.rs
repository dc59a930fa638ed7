//! How many classes lie below each node of a walk, without walking to them.

use std::collections::HashMap;

use super::walk::{Rest, Shell};
use crate::algebra::cancel::checkpoint;

/// The table stops at this many entries, some 30 MB.
const LARGEST_TABLE: usize = 400_000;

/// Many prefixes leave the same sums, so a table of those counts 10³⁰ classes in milliseconds.
#[derive(Debug)]
pub struct Counts {
    below: HashMap<Rest, u128>,
    whole: Rest,
}

impl Counts {
    /// `None` if the table would be too large. A count saturates at the largest `u128`.
    pub fn of(shell: &Shell) -> Option<Self> {
        let mut counts = Self { below: HashMap::new(), whole: shell.whole() };
        counts.fill(shell, shell.whole()).map(|_| counts)
    }

    fn fill(&mut self, shell: &Shell, rest: Rest) -> Option<u128> {
        if let Some(&count) = self.below.get(&rest) {
            return Some(count);
        }
        checkpoint();
        let count = match rest.position == shell.points() {
            true => 1,
            false => {
                shell.steps(rest).try_fold(0u128, |sum, (_, next)| Some(sum.saturating_add(self.fill(shell, next)?)))?
            }
        };
        self.below.insert(rest, count);
        (self.below.len() <= LARGEST_TABLE).then_some(count)
    }

    pub fn below(&self, rest: Rest) -> u128 {
        self.below.get(&rest).copied().unwrap_or(0)
    }

    pub fn total(&self) -> u128 {
        self.below(self.whole)
    }
}
