//! The guide that applies the cuts at each node of a walk, and counts what they take.

use std::collections::BTreeMap;

use super::cuts::{Cut, Cuts, Descent};
use crate::lattice::count::Counts;
use crate::lattice::walk::{Guide, Rest, Shell};
use crate::surface::domain::Degree;

/// Known curves beyond this many are left to the judge, which sees far fewer classes.
const MOST_CURVES: usize = 256;

/// Counts are handed on after this many cuts, so that progress shows.
const REPORT_EVERY: usize = 4096;

/// A cut whose curve is still an index.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    Curve(usize),
    Other(Cut),
}

pub struct Cutter<'a, F> {
    cuts: &'a Cuts<'a>,
    shell: &'a Shell<'a>,
    counts: Option<&'a Counts>,
    /// For each position, the known curves that pass there, and from where on their products only fall.
    passing: Vec<Vec<(usize, i64, bool)>>,
    /// The product with each known curve, for each length of the prefix.
    products: Vec<Vec<i64>>,
    /// The earlier point of the same block of the symmetry, and the size of the block.
    before: Vec<Option<(usize, usize)>>,
    /// The number of linear conditions, for each length of the prefix.
    conditions: Vec<i64>,
    /// It is set up at its first use, which a small walk never comes to.
    descent: Option<Box<dyn Descent + 'a>>,
    tally: BTreeMap<Reason, u128>,
    unreported: usize,
    arrive: F,
}

impl<'a, F: FnMut(&[i64])> Cutter<'a, F> {
    pub fn new(cuts: &'a Cuts<'a>, shell: &'a Shell<'a>, counts: Option<&'a Counts>, arrive: F) -> Self {
        let (points, curves) = (shell.points(), &cuts.known[..cuts.known.len().min(MOST_CURVES)]);
        let mut passing = vec![Vec::new(); points];
        for (index, curve) in curves.iter().enumerate() {
            let falls_from = curve.multiplicities().iter().rposition(|&m| m < 0).unwrap_or(0);
            for (position, &m) in curve.multiplicities().iter().enumerate().filter(|(_, m)| **m != 0) {
                passing[position].push((index, m, position >= falls_from));
            }
        }
        let mut before = vec![None; points];
        for block in cuts.symmetry.iter().flat_map(|symmetry| &symmetry.blocks) {
            block.windows(2).for_each(|pair| before[pair[1]] = Some((pair[0], block.len())));
        }
        let products = vec![curves.iter().map(|curve| shell.head.dot(curve.head())).collect(); points + 1];
        let (conditions, tally) = (vec![0; points + 1], BTreeMap::new());
        Self { cuts, shell, counts, passing, products, before, conditions, descent: None, tally, unreported: 0, arrive }
    }

    /// Why no curve that is sought has multiplicities that begin with `prefix`. The cheapest tests come first.
    fn reason(&mut self, prefix: &[i64], rest: Rest) -> Option<Reason> {
        let (cuts, position) = (self.cuts, prefix.len() - 1);
        let m = prefix[position];
        if let Some((earlier, block)) = self.before[position].filter(|&(earlier, _)| m != prefix[earlier]) {
            if m > prefix[earlier] {
                return Some(Reason::Other(Cut::Conjugate));
            }
            // A class that is not constant on a block has at least as many conjugates as that has points.
            if let Some(budget) = cuts.budget.filter(|budget| !budget.allows(self.shell.head, block)) {
                return Some(Reason::Other(Cut::Contact(budget.total)));
            }
        }
        if cuts.conjugates.and_then(|conjugates| prefix.get(conjugates[position])).is_some_and(|&other| other != m) {
            return Some(Reason::Other(Cut::NotReal));
        }
        let (earlier, later) = self.products.split_at_mut(prefix.len());
        later[0].copy_from_slice(&earlier[position]);
        for &(curve, multiplicity, only_falls) in &self.passing[position] {
            later[0][curve] -= m * multiplicity;
            if only_falls && later[0][curve] < 0 {
                return Some(Reason::Curve(curve));
            }
        }
        if cuts.subspace.is_some_and(|subspace| !subspace.may_meet(self.shell, cuts.degree, prefix, rest)) {
            return Some(Reason::Other(Cut::BlownDown));
        }
        if prefix.len() == self.shell.points()
            && cuts.symmetry.is_some_and(|s| s.meets_a_conjugate_negatively(&self.shell.class(prefix)))
        {
            return Some(Reason::Other(Cut::MeetsConjugate));
        }
        self.leaves_no_form(prefix).then_some(Reason::Other(Cut::NoSections))
    }

    /// Whether no form has these first multiplicities. The ranks are computed only once there are as many conditions as unknowns, and then shared
    /// by everything below. With one form left, a further point costs one evaluation.
    fn leaves_no_form(&mut self, prefix: &[i64]) -> bool {
        let (length, m) = (prefix.len(), prefix[prefix.len() - 1]);
        self.conditions[length] = self.conditions[length - 1] + m * (m + 1) / 2;
        self.descent.iter_mut().for_each(|descent| descent.back_to(length - 1));
        let enough = |degree: &Degree| m > 0 && self.conditions[length] >= degree.dimension() as i64;
        let Some(degree) = self.shell.head.degree().filter(enough) else { return false };
        self.descent = self.descent.take().or_else(|| self.cuts.ranks?.descent(degree));
        self.descent.as_mut().is_some_and(|descent| descent.bound(prefix) == 0)
    }

    fn record(&mut self, reason: Reason, count: impl FnOnce(&Counts) -> u128) {
        if let Some(counts) = self.counts {
            let sum = self.tally.entry(reason).or_default();
            *sum = sum.saturating_add(count(counts));
            self.unreported += 1;
            if self.unreported >= REPORT_EVERY {
                self.report();
            }
        }
    }

    /// Hands the counts so far to the ledger.
    pub fn report(&mut self) {
        self.unreported = 0;
        let named = std::mem::take(&mut self.tally).into_iter().map(|(reason, count)| match reason {
            Reason::Curve(index) => (Cut::Meets(self.cuts.known[index].clone()), count),
            Reason::Other(cut) => (cut, count),
        });
        if let Some(ledger) = self.cuts.ledger {
            ledger(named.collect());
        }
    }
}

impl<F: FnMut(&[i64])> Guide for Cutter<'_, F> {
    fn enter(&mut self, prefix: &[i64], rest: Rest) -> bool {
        self.reason(prefix, rest).map(|reason| self.record(reason, |counts| counts.below(rest))).is_none()
    }

    fn arrive(&mut self, prefix: &[i64]) {
        (self.arrive)(prefix);
        if prefix.len() == self.shell.points() {
            self.record(Reason::Other(Cut::Judged), |_| 1);
        }
    }
}
