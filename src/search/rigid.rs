//! The rigid irreducible curves of Y, found by rising degree and genus.
//!
//! Let c meet every contracted curve non-negatively. If c = C + D for an irreducible C and a
//! contracted D ≠ 0, then D² < 0 and k·D ≥ 0 on Y give genus(C) < genus(c). So a proper component
//! of c has a smaller degree, or the same degree and a smaller genus: it is of an earlier stage.

use std::sync::{Arc, Mutex};

use super::decompose::Finding;
use super::searcher::{RigidCurves, Searcher, Stage};
use crate::algebra::cancel::locked;
use crate::algebra::limit::Limit;
use crate::lattice::class::{Class, Head};
use crate::lattice::ellipsoid::{Ellipsoid, Level};
use crate::lattice::sweep::cuts::{Budget, Cuts};
use crate::lattice::sweep::plan::Plan;
use crate::lattice::sweep::sweep;
use crate::lattice::symmetry::Symmetry;
use crate::model::SMALL_RANK;
use crate::model::resolution::Resolution;

const FIRST: Stage = Stage { degree: 1, genus: 0 };

impl Searcher {
    pub(super) fn ellipsoid(&self, stage: Stage) -> Ellipsoid<'_> {
        Ellipsoid { h: &self.lattice().h, degree: stage.degree, level: Level::Genus(stage.genus) }
    }

    /// Every cut that applies to the walk of a stage. `known` holds no curve of this stage.
    pub(super) fn cuts<'a>(&'a self, stage: Stage, plan: &Plan, known: &'a [Class]) -> Cuts<'a> {
        // The cuts by contact and by symmetry take time to set up, which only a large walk repays.
        let costly = self.resolution().filter(|_| plan.is_large() && self.minimal_rank() > SMALL_RANK);
        // A line is smooth, so its class holds each blown-down class at most once.
        let slack = self.blown_down.iter().map(|class| class.head().total()).sum();
        let budget = costly.filter(|_| stage.degree == 1).and_then(Resolution::line_bound);
        let symmetry = costly.filter(|_| budget != Some(0) || slack > 0).map(Resolution::symmetry);
        Cuts {
            degree: stage.degree,
            known,
            subspace: Some(&self.memory.subspace),
            symmetry: symmetry.filter(|symmetry| !symmetry.blocks.is_empty()),
            budget: budget.map(|total| Budget { total, slack }),
            head_bounds: &self.head_bounds(stage.degree).bounds,
            ranks: self.resolution().map(Resolution::ranks),
            ..Cuts::default()
        }
    }

    /// The curves, and after them those that the bounds on the heads at this degree have brought to light.
    pub(super) fn with_exceptions(&self, curves: &[Class], degree: i64) -> Vec<Class> {
        let new = self.head_bounds(degree).exceptions.iter().filter(|curve| !curves.contains(curve));
        curves.iter().chain(new).cloned().collect()
    }

    /// The curves that may cut the walk of a stage.
    pub(super) fn of_other_stages(&self, curves: &[Class], stage: Stage) -> Vec<Class> {
        curves.iter().filter(|curve| self.stage(curve) != stage).cloned().collect()
    }

    /// An upper bound for the product of a nef class with any rigid irreducible curve C.
    ///
    /// With k² > 0, -k is effective. C is then one of its components, or has (-k·C, C²) = (1, -1) or (0, -2), and such
    /// classes lie on an ellipsoid. With k² ≤ 0 there may be no bound.
    fn largest_rigid_product(&self, nef: &Class) -> i64 {
        if self.minimal_rank() > SMALL_RANK {
            return i64::MAX;
        }
        let (minus_k, nef) = (self.anticanonical_class(), self.pull_back(nef));
        let bound =
            |(degree, square)| Ellipsoid { h: &minus_k, degree, level: Level::Square(square) }.largest_product(&nef);
        [(1, -1), (0, -2)].into_iter().filter_map(bound).fold(minus_k.dot(&nef), i64::max)
    }

    /// The curves before a stage, if they are known or few.
    pub(super) fn rigid_curves_at_hand(&self, before: Stage) -> Result<Option<Arc<Vec<Class>>>, Limit> {
        let known = locked(&self.memory.rigid).get(&i64::MAX).is_some_and(|list| list.next >= before);
        (known || before <= FIRST || self.minimal_rank() <= SMALL_RANK)
            .then(|| self.rigid_curves(before, i64::MAX))
            .transpose()
    }

    /// Irreducible curves, among them all rigid ones before a stage whose head's total is at most `cap`.
    pub(super) fn rigid_curves(&self, before: Stage, cap: i64) -> Result<Arc<Vec<Class>>, Limit> {
        let stored = locked(&self.memory.rigid).get(&cap).cloned();
        let mut list = stored.unwrap_or_else(|| RigidCurves { curves: Arc::new(self.known_curves()), next: FIRST });
        if list.next < before {
            let line = self.lattice().of_head(Head::section(self.lattice().h.head().domain()));
            let (last_degree, last_total) =
                (self.largest_rigid_product(&self.lattice().h), self.largest_rigid_product(&line).min(cap));
            while list.next < before {
                let Stage { degree, genus } = list.next;
                let total = self.ellipsoid(list.next).largest_product(&line).unwrap_or(0).min(last_total);
                // A curve of degree 1 is a line, so its genus is 0.
                list.next = if degree > last_degree {
                    Stage { degree: i64::MAX, genus: 0 }
                } else if total <= 0 || genus > total.saturating_mul(total) / 2 || degree == 1 && genus > 0 {
                    Stage { degree: degree + 1, genus: 0 }
                } else {
                    let found = self.rigid_curves_of(list.next, total, &list.curves)?;
                    Arc::make_mut(&mut list.curves).extend(found);
                    Stage { degree, genus: genus + 1 }
                };
                let mut lists = locked(&self.memory.rigid);
                if lists.get(&cap).is_none_or(|stored| stored.next < list.next) {
                    lists.insert(cap, list.clone());
                }
            }
        }
        Ok(list.curves)
    }

    /// The rigid irreducible curves of a stage that are not yet known, up to a total of their heads. `known` holds
    /// those of all earlier stages. A rigid class has χ ≤ h⁰ = 1, which spares most candidates a closer look.
    fn rigid_curves_of(&self, stage: Stage, largest_total: i64, known: &[Class]) -> Result<Vec<Class>, Limit> {
        let (ellipsoid, bounds) = (self.ellipsoid(stage), self.head_bounds(stage.degree));
        let shells = ellipsoid.shells(largest_total).filter(|shell| bounds.allow(shell.head, stage.degree));
        let plan = Plan::new(shells, self.minimal_rank() > SMALL_RANK);
        let (given, known) = (known.len(), &self.with_exceptions(known, stage.degree));
        let exceptions = known[given..].iter().filter(|curve| self.stage(curve) == stage).cloned().collect();
        let (others, found) = (self.of_other_stages(known, stage), Mutex::<Vec<_>>::new(exceptions));
        let cuts = self.cuts(stage, &plan, &others);
        sweep(&plan, &cuts, &|class| {
            if self.lattice().euler_characteristic(&class) <= 1
                && !known.contains(&class)
                && matches!(self.examine(&class, known)?, Finding::Free { count, .. } if count.sections == 1)
            {
                let conjugates = Symmetry::expand(cuts.symmetry, class)?;
                locked(&found).extend(conjugates);
            }
            Ok(())
        })?;
        let mut found = std::mem::take(&mut *locked(&found));
        found.sort();
        Ok(found)
    }
}
