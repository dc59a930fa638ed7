//! The search for all families of a degree and a genus.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;
use rayon::prelude::*;

use super::decompose::Finding;
use super::progress::{Advance, Phase};
use super::searcher::{Searcher, Stage};
use super::verdict::Kind;
use crate::algebra::cancel::{checkpoint, in_parallel, interruptible, locked};
use crate::lattice::class::Class;
use crate::lattice::sweep::cuts::{Cut, Cuts};
use crate::lattice::sweep::plan::Plan;
use crate::lattice::sweep::sweep;
use crate::lattice::symmetry::{MOST_FAMILIES, Symmetry};
use crate::model::SMALL_RANK;
use crate::series::Limit;

/// The largest degree and genus that a query may have. It keeps all products within 64 bits.
pub const LARGEST_QUERY: u32 = 10_000;

/// Rejected candidates are listed one by one up to this number of candidates, and as groups beyond.
pub const MOST_LISTED: u128 = 200_000;

/// Which families to look for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Query {
    /// The degree h·c, from 1 to 10,000.
    pub degree: u32,
    /// The arithmetic genus on the minimal model, up to 10,000.
    pub genus: u32,
    /// Only families with this h⁰.
    pub sections: Option<usize>,
    /// Only families that complex conjugation fixes.
    pub real_only: bool,
}

impl Query {
    /// All but the plain question for lines are about classes.
    pub fn needs_a_lattice(self) -> bool {
        (self.degree, self.genus, self.sections) != (1, 0, None)
    }

    /// All families of this degree and genus.
    pub const fn new(degree: u32, genus: u32) -> Self {
        Self { degree, genus, sections: None, real_only: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Outcome {
    Family,
    /// Irreducible, but with another h⁰ than was asked for.
    OtherSections,
    /// Irreducible, but only real families were asked for.
    NotReal,
    Rejected(Kind),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    pub class: Class,
    /// h⁰, unless the class is undecided.
    pub sections: Option<usize>,
    pub real: bool,
    pub outcome: Outcome,
    /// That of a family's general member, unless it is undecided.
    pub geometric_genus: Option<i64>,
}

impl Candidate {
    /// A single real line.
    pub fn real_line(class: Class) -> Self {
        Self { class, sections: Some(1), real: true, outcome: Outcome::Family, geometric_genus: Some(0) }
    }
}

/// Events arrive from several threads, in no fixed order.
#[derive(Clone, Debug)]
pub enum Event {
    Advance(Advance),
    Candidate(Candidate),
}

pub type Observer<'a> = &'a (dyn Fn(Event) + Sync);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Incomplete {
    Cancelled,
    Limit(Limit),
}

impl From<Limit> for Incomplete {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// Runs a step of an answer, and says why it did not finish.
pub fn attempt(step: impl FnOnce() -> Result<(), Incomplete>) -> Option<Incomplete> {
    interruptible(step).map_or(Some(Incomplete::Cancelled), Result::err)
}

/// What a search found. The lists are sorted, so they are the same on every run.
#[derive(Clone, Debug)]
pub struct Findings {
    pub query: Query,
    pub families: Vec<Candidate>,
    /// The number of candidates, if they were counted.
    pub candidates: Option<u128>,
    /// With `explain`: every other candidate, unless there are too many.
    pub rejected: Vec<Candidate>,
    /// With `explain` and too many candidates to list: how many each cut settled.
    pub cuts: Vec<(Cut, u128)>,
    pub incomplete: Option<Incomplete>,
}

impl Findings {
    /// The families, or the reason why they are not all known.
    pub fn complete(self) -> Result<Vec<Candidate>, Incomplete> {
        self.incomplete.map_or(Ok(self.families), Err)
    }

    pub fn sorted(mut self) -> Self {
        self.families.sort_by(|a, b| a.class.cmp(&b.class));
        self.rejected.sort_by(|a, b| a.class.cmp(&b.class));
        self
    }
}

struct Search<'a> {
    model: &'a Searcher,
    query: Query,
    stage: Stage,
    explain: bool,
    observer: Option<Observer<'a>>,
    findings: Mutex<Findings>,
    cuts: Mutex<BTreeMap<Cut, u128>>,
}

impl Searcher {
    pub fn all_families(&self, query: Query) -> Result<Vec<Candidate>, Incomplete> {
        self.search(query, false, None).complete()
    }

    /// Finds the families. With `explain` it also accounts for every other candidate.
    /// A cancellation ends it early, with what was found until then.
    pub fn search(&self, query: Query, explain: bool, observer: Option<Observer>) -> Findings {
        self.search_unsorted(query, explain, observer).sorted()
    }

    /// With the lists as they were found, so that a cancellation need not wait for a million rows to be sorted.
    pub fn search_unsorted(&self, query: Query, explain: bool, observer: Option<Observer>) -> Findings {
        let findings = Findings {
            query,
            families: Vec::new(),
            candidates: None,
            rejected: Vec::new(),
            cuts: Vec::new(),
            incomplete: None,
        };
        let stage = Stage { degree: query.degree.into(), genus: query.genus.into() };
        let search = Search {
            model: self,
            query,
            stage,
            explain,
            observer,
            findings: Mutex::new(findings),
            cuts: Mutex::default(),
        };
        let incomplete = attempt(|| Ok(search.run()?));
        let mut findings =
            Findings { incomplete, ..search.findings.into_inner().unwrap_or_else(PoisonError::into_inner) };
        if explain && findings.candidates.is_none_or(|total| total > MOST_LISTED) {
            findings.cuts = locked(&search.cuts).clone().into_iter().collect();
        }
        findings
    }
}

impl Search<'_> {
    fn emit(&self, event: impl FnOnce() -> Event) {
        if let Some(observer) = self.observer {
            observer(event());
        }
    }

    fn advance(&self, advance: Advance) {
        self.emit(|| Event::Advance(advance));
    }

    /// The candidates that the shells may miss: the ei, the exceptional curves, and their pull-backs.
    fn headless(&self) -> Vec<Class> {
        let model = self.model;
        let curves = model.exceptional_curves_of_z().iter().enumerate();
        let own = curves.flat_map(|(point, curve)| [model.lattice().e(point), curve.clone()]);
        own.flat_map(|class| [model.pull_back(&class), class])
            .filter(|class| model.stage(class) == self.stage)
            .unique()
            .collect()
    }

    fn run(&self) -> Result<(), Limit> {
        let (model, query) = (self.model, self.query);
        if !(1..=LARGEST_QUERY).contains(&query.degree) || query.genus > LARGEST_QUERY {
            return Err(Limit(format!(
                "the degree must be at least 1, and the limit for it and for the genus is {LARGEST_QUERY}"
            )));
        }
        self.advance(Advance::Phase(Phase::Counting));
        let accounted = self.explain || self.observer.is_some();
        let ellipsoid = model.ellipsoid(self.stage);
        // The shells whose heads are ruled out matter only for the count of candidates.
        let bounds = model.head_bounds(self.stage.degree);
        let shells =
            ellipsoid.shells(i64::MAX).filter(|shell| accounted || bounds.allow(shell.head, self.stage.degree));
        let plan = Plan::new(shells, accounted || model.minimal_rank() > SMALL_RANK);
        let in_shells = |class: &Class| !class.head().is_zero() && class.multiplicities().iter().all(|&m| m >= 0);
        let outside: Vec<_> = self.headless().into_iter().filter(|class| !in_shells(class)).collect();
        let total = plan.total().map(|total| total + outside.len() as u128);
        locked(&self.findings).candidates = total.filter(|_| accounted);
        self.advance(Advance::Counted(total));

        // An exceptional curve of Y is irreducible as it stands.
        for class in outside.iter().filter(|class| model.exceptional_point(class).is_some()) {
            self.accept(vec![class.clone()], model.verdict(class).count?.sections)?;
        }
        // So is a known curve whose head is ruled out for all others, and its negative square makes it rigid.
        let is_spared =
            |curve: &&Class| model.stage(curve) == self.stage && !bounds.allow(curve.head(), self.stage.degree);
        let spared = bounds.exceptions.iter().filter(is_spared).filter(|curve| in_shells(curve)).cloned().collect_vec();
        self.accept(spared.clone(), 1)?;
        if !plan.shells.is_empty() {
            let known = model.with_exceptions(&self.rigid_curves()?, self.stage.degree);
            self.advance(Advance::Phase(Phase::Walking));
            self.walk(&plan, &known, &spared, total, accounted)?;
        }
        self.record([(Cut::Judged, outside.len() as u128)]);
        if self.explain && total.is_some_and(|total| total <= MOST_LISTED) {
            self.advance(Advance::Phase(Phase::Explaining));
            let mut all = outside;
            plan.shells.iter().for_each(|(shell, _)| shell.for_each(|class| all.push(class)));
            self.list(&all);
        }
        Ok(())
    }

    /// Those of the earlier stages, one degree at a time so that progress shows.
    fn rigid_curves(&self) -> Result<Arc<Vec<Class>>, Limit> {
        for degree in 1..=self.stage.degree {
            self.advance(Advance::Phase(Phase::RigidCurves(degree)));
            self.advance(Advance::Steps { done: degree as u128 - 1, of: self.stage.degree as u128 });
            self.model.rigid_curves(self.stage.min(Stage { degree: degree + 1, genus: 0 }), i64::MAX)?;
        }
        self.model.rigid_curves(self.stage, i64::MAX)
    }

    /// Adds to the counts of the cuts, and gives their sum.
    fn record(&self, cuts: impl IntoIterator<Item = (Cut, u128)>) -> u128 {
        let mut all = locked(&self.cuts);
        for (cut, count) in cuts {
            let sum = all.entry(cut).or_default();
            *sum = sum.saturating_add(count);
        }
        all.values().fold(0, |sum, &count| sum.saturating_add(count))
    }

    fn walk(
        &self,
        plan: &Plan,
        known: &[Class],
        spared: &[Class],
        total: Option<u128>,
        accounted: bool,
    ) -> Result<(), Limit> {
        let model = self.model;
        let ledger = |cuts: Vec<(Cut, u128)>| {
            let done = self.record(cuts);
            total.into_iter().for_each(|of| self.advance(Advance::Steps { done, of }));
        };
        let others = model.of_other_stages(known, self.stage);
        let cuts = model.cuts(self.stage, plan, &others);
        // The class that stands for its rearrangements need not be a real one.
        let conjugates =
            model.lattice().sigma.permutation().filter(|_| self.query.real_only && cuts.symmetry.is_none());
        let cuts = Cuts { conjugates, exceptions: spared, ledger: accounted.then_some(&ledger), ..cuts };
        sweep(plan, &cuts, &|class| match model.examine(&class, known)? {
            Finding::Free { count, times: 1 } => self.accept(Symmetry::expand(cuts.symmetry, class)?, count.sections),
            _ => Ok(()),
        })
    }

    fn candidate(&self, class: Class, kind: Kind, sections: Option<usize>) -> Candidate {
        let real = self.model.lattice().is_real(&class);
        let outcome = match kind {
            Kind::Irreducible if self.query.sections.is_some_and(|wanted| Some(wanted) != sections) => {
                Outcome::OtherSections
            }
            Kind::Irreducible if self.query.real_only && !real => Outcome::NotReal,
            Kind::Irreducible => Outcome::Family,
            kind => Outcome::Rejected(kind),
        };
        Candidate { class, sections, real, outcome, geometric_genus: None }
    }

    fn accept(&self, classes: Vec<Class>, sections: usize) -> Result<(), Limit> {
        let candidates = classes.into_iter().map(|class| self.candidate(class, Kind::Irreducible, Some(sections)));
        for family in candidates.filter(|candidate| candidate.outcome == Outcome::Family) {
            let family = Candidate { geometric_genus: self.model.geometric_genus(&family.class, sections), ..family };
            let mut findings = locked(&self.findings);
            if findings.families.len() >= MOST_FAMILIES {
                return Err(Limit(format!("there are more families than the limit of {MOST_FAMILIES}")));
            }
            self.emit(|| Event::Candidate(family.clone()));
            findings.families.push(family);
        }
        Ok(())
    }

    /// Gives every candidate its own verdict. That the families are complete is proved already.
    fn list(&self, classes: &[Class]) {
        let done = Mutex::new(0);
        let judge = |chunk: &[Class]| {
            for class in chunk {
                checkpoint();
                let verdict = self.model.verdict(class);
                let candidate = self.candidate(class.clone(), verdict.kind, verdict.sections());
                if candidate.outcome != Outcome::Family {
                    self.emit(|| Event::Candidate(candidate.clone()));
                    locked(&self.findings).rejected.push(candidate);
                }
            }
            let mut done = locked(&done);
            *done += chunk.len() as u128;
            self.advance(Advance::Steps { done: *done, of: classes.len() as u128 });
        };
        match classes.len() {
            0..=256 => judge(classes),
            _ => drop(in_parallel(classes.par_chunks(64), judge)),
        }
    }
}
