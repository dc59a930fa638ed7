//! A walk with cuts over the shells of one ellipsoid, on all cores when it is large.

use std::sync::Mutex;

use rayon::prelude::*;

use super::cuts::{Cut, Cutter};
use super::reach::Reach;
use super::symmetry::Symmetry;
use crate::algebra::cancel::{in_parallel, locked};
use crate::lattice::class::{Class, Head};
use crate::lattice::count::Counts;
use crate::lattice::subspace::Subspace;
use crate::lattice::walk::Shell;
use crate::series::Limit;
use crate::series::sections::Sections;

/// From this much work on, threads and the costlier cuts pay for themselves. A candidate costs about
/// the square of the number of points.
const LARGE: u128 = 300_000;

/// Threads share out the prefixes of this length.
const SPLIT_AT: usize = 4;

/// The most shells that one search walks.
const MOST_SHELLS: usize = 20_000;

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

/// Receives the numbers of candidates that were settled, by reason.
pub type Ledger<'a> = &'a (dyn Fn(Vec<(Cut, u128)>) + Sync);

/// A bound on the curves that a walk looks for, all taken together.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The sum of the totals of their heads, as curves of the domain.
    pub total: i64,
    /// How much larger the total of a class can be than that of its curve, through blown-down curves.
    pub slack: i64,
}

impl Budget {
    pub fn allows(self, head: Head, curves: usize) -> bool {
        (head.total() - self.slack) * curves as i64 <= self.total
    }
}

pub struct Sweep<'a> {
    pub sections: &'a Sections,
    pub degree: i64,
    /// Irreducible curves, none of them in the shells.
    pub known: &'a [Class],
    pub subspace: Option<&'a Subspace>,
    /// With it, only one class among its rearrangements is reached.
    pub symmetry: Option<&'a Symmetry>,
    pub real_only: bool,
    pub budget: Option<Budget>,
    pub reaches: &'a [Reach],
    pub ledger: Option<Ledger<'a>>,
}

impl<'a> Sweep<'a> {
    pub fn new(sections: &'a Sections, degree: i64, known: &'a [Class]) -> Self {
        Self {
            sections,
            degree,
            known,
            subspace: None,
            symmetry: None,
            real_only: false,
            budget: None,
            reaches: &[],
            ledger: None,
        }
    }

    /// The cut that takes a whole shell, if there is one.
    fn rules_out(&self, head: Head) -> Option<Cut> {
        let beyond = self.reaches.iter().find(|reach| !reach.allows(head, self.degree));
        let over = || self.budget.filter(|budget| !budget.allows(head, 1)).map(|budget| Cut::Contact(budget.total));
        beyond.map(|reach| Cut::Beyond(reach.class.clone())).or_else(over)
    }

    /// Hands each class that survives the cuts to `judge`. A limit there does not stop the walk,
    /// and the one for the least class is returned.
    pub fn run(&self, plan: &Plan, judge: &(dyn Fn(Class) -> Result<(), Limit> + Sync)) -> Result<(), Limit> {
        let (limit, parallel) = (Mutex::new(None), plan.is_large());
        for (shell, count) in &plan.shells {
            if let Some(cut) = self.rules_out(shell.head) {
                if let Some((ledger, count)) = self.ledger.zip(*count) {
                    ledger(vec![(cut, count)]);
                }
                continue;
            }
            let counts = self.ledger.and(*count).and_then(|_| Counts::of(shell));
            let walk = |start: &[i64], length, arrive: &mut dyn FnMut(&[i64])| {
                let mut cutter = Cutter::new(self, shell, counts.as_ref(), arrive);
                shell.walk(start, length, &mut cutter);
                cutter.report();
            };
            let finish = |start: &[i64]| {
                walk(start, shell.points(), &mut |multiplicities| {
                    if let Err(reason) = judge(shell.class(multiplicities)) {
                        let (class, mut least) = (shell.class(multiplicities), locked(&limit));
                        *least = least.take().filter(|(earlier, _)| *earlier < class).or(Some((class, reason)));
                    }
                });
            };
            if parallel && shell.points() > SPLIT_AT {
                let mut starts = Vec::new();
                walk(&[], SPLIT_AT, &mut |prefix| starts.push(prefix.to_vec()));
                match &starts[..] {
                    [only] => finish(only),
                    _ => drop(in_parallel(starts.par_iter(), |start| finish(start))),
                }
            } else {
                finish(&[]);
            }
        }
        if plan.shells.len() > MOST_SHELLS {
            return Err(Limit(format!("the candidates have more heads than the limit of {MOST_SHELLS}")));
        }
        locked(&limit).take().map_or(Ok(()), |(_, reason)| Err(reason))
    }
}
