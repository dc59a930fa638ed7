//! A walk with cuts over the shells of one ellipsoid, on all cores when it is large.

pub mod cuts;
mod cutter;
pub mod plan;

use std::sync::Mutex;

use cuts::{Cut, Cuts};
use cutter::Cutter;
use plan::{MOST_SHELLS, Plan};
use rayon::prelude::*;

use super::class::Class;
use super::count::Counts;
use super::walk::Shell;
use crate::algebra::cancel::{in_parallel, locked};
use crate::algebra::limit::Limit;

/// Threads share out the prefixes of this length.
const SPLIT_AT: usize = 4;

/// Hands each class of the plan that survives the cuts to `judge`, in no fixed order.
///
/// A limit there does not stop the walk. The one for the least class is returned, so it is the same on every run.
pub fn sweep(plan: &Plan, cuts: &Cuts, judge: &(dyn Fn(Class) -> Result<(), Limit> + Sync)) -> Result<(), Limit> {
    let least = Mutex::new(None);
    for (shell, count) in &plan.shells {
        if let Some(cut) = cuts.rules_out(shell.head) {
            if let Some((ledger, count)) = cuts.ledger.zip(*count) {
                let spared = cuts.exceptions.iter().filter(|curve| curve.head() == shell.head).count() as u128;
                ledger(
                    [(cut, count - spared), (Cut::Judged, spared)].into_iter().filter(|entry| entry.1 > 0).collect(),
                );
            }
            continue;
        }
        let counts = cuts.ledger.and(*count).and_then(|_| Counts::of(shell));
        sweep_shell(shell, cuts, counts.as_ref(), plan.is_large(), &|multiplicities| {
            if let Err(limit) = judge(shell.class(multiplicities)) {
                let (class, mut least) = (shell.class(multiplicities), locked(&least));
                *least = least.take().filter(|(earlier, _)| *earlier < class).or(Some((class, limit)));
            }
        });
    }
    if plan.shells.len() > MOST_SHELLS {
        return Err(Limit(format!("the candidates have more heads than the limit of {MOST_SHELLS}")));
    }
    locked(&least).take().map_or(Ok(()), |(_, limit)| Err(limit))
}

fn sweep_shell(shell: &Shell, cuts: &Cuts, counts: Option<&Counts>, parallel: bool, visit: &(dyn Fn(&[i64]) + Sync)) {
    let walk = |start: &[i64], length, arrive: &mut dyn FnMut(&[i64])| {
        let mut cutter = Cutter::new(cuts, shell, counts, arrive);
        shell.walk(start, length, &mut cutter);
        cutter.report();
    };
    let finish = |start: &[i64]| walk(start, shell.points(), &mut |multiplicities| visit(multiplicities));
    if !parallel || shell.points() <= SPLIT_AT {
        return finish(&[]);
    }
    let mut starts = Vec::new();
    walk(&[], SPLIT_AT, &mut |prefix| starts.push(prefix.to_vec()));
    match &starts[..] {
        [only] => finish(only),
        _ => drop(in_parallel(starts.par_iter(), |start| finish(start))),
    }
}
