//! The shells of one walk, and how much work they hold.

use crate::lattice::count::Counts;
use crate::lattice::walk::Shell;

/// From this much work on, threads and the costlier cuts pay for themselves. A candidate costs about
/// the square of the number of points.
const LARGE: u128 = 300_000;

/// The most shells that one search walks.
pub const MOST_SHELLS: usize = 20_000;

/// The shells to walk, and how many classes they hold.
pub struct Plan<'a> {
    pub shells: Vec<(Shell<'a>, Option<u128>)>,
    counted: bool,
}

impl<'a> Plan<'a> {
    /// A few shells are counted only if that is asked for, as it costs as much as a small walk.
    pub fn new(shells: impl Iterator<Item = Shell<'a>>, count: bool) -> Self {
        let shells: Vec<_> = shells.take(MOST_SHELLS + 1).collect();
        let counted = count || shells.len() > 12;
        let mut countable = counted;
        let with_count = |shell: Shell<'a>| {
            let count = countable.then(|| Counts::of(&shell)).flatten().map(|counts| counts.total());
            countable = count.is_some();
            (shell, count)
        };
        Self { shells: shells.into_iter().map(with_count).collect(), counted }
    }

    /// `None` if the classes were not counted, or are too many to count.
    pub fn total(&self) -> Option<u128> {
        let total = self.shells.iter().try_fold(0u128, |total, (_, count)| total.checked_add((*count)?));
        total.filter(|&total| total < u128::MAX && self.shells.len() <= MOST_SHELLS)
    }

    pub fn is_large(&self) -> bool {
        let points = self.shells.first().map_or(0, |(shell, _)| shell.points() as u128);
        self.counted && self.total().is_none_or(|total| total.saturating_mul(points * points) >= LARGE)
    }
}
