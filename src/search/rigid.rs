//! The rigid irreducible curves of Y, found by rising degree and genus.
//!
//! Let c meet every contracted curve non-negatively. If c = C + D for an irreducible C and a
//! contracted D ≠ 0, then D² < 0 and k·D ≥ 0 on Y give genus(C) < genus(c). So a proper component
//! of c has a smaller degree, or the same degree and a smaller genus: it is of an earlier stage.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::contact::line_bound;
use super::decompose::Finding;
use super::model::{Model, SMALL_RANK};
use super::sweep::{Budget, Plan, Sweep};
use super::symmetry::Symmetry;
use crate::algebra::cancel::locked;
use crate::lattice::class::{Class, Head};
use crate::lattice::ellipsoid::{Ellipsoid, Level};
use crate::series::Limit;

/// A degree and a genus, ordered as they are searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stage {
    pub degree: i64,
    pub genus: i64,
}

/// Irreducible curves, among them every rigid one of a stage before `next`.
#[derive(Clone, Debug)]
struct Atlas {
    curves: Arc<Vec<Class>>,
    next: Stage,
}

/// One atlas for each bound on the total of the heads.
#[derive(Debug, Default)]
pub struct Atlases(Mutex<HashMap<i64, Atlas>>);

const FIRST: Stage = Stage { degree: 1, genus: 0 };

impl Model {
    pub(super) fn stage(&self, class: &Class) -> Stage {
        Stage { degree: self.lattice().degree(class), genus: self.lattice().genus(class) }
    }

    pub(super) fn ellipsoid(&self, stage: Stage) -> Ellipsoid<'_> {
        Ellipsoid { h: &self.lattice().h, degree: stage.degree, level: Level::Genus(stage.genus) }
    }

    /// A sweep with every cut that applies. `known` holds no curve of this stage.
    pub(super) fn sweep<'a>(&'a self, stage: Stage, plan: &Plan, known: &'a [Class]) -> Sweep<'a> {
        let large = plan.is_large() && self.minimal_rank() > SMALL_RANK;
        // A line is smooth, so its class holds each blown-down class at most once.
        let slack = self.blown_down.iter().map(|class| class.head().total()).sum();
        let budget = (large && stage.degree == 1).then(|| line_bound(&self.map)).flatten();
        let symmetry = (large && (budget != Some(0) || slack > 0))
            .then(|| self.symmetry.get_or_init(|| Symmetry::of(self.forest())));
        Sweep {
            subspace: Some(&self.subspace),
            symmetry: symmetry.filter(|symmetry| !symmetry.blocks.is_empty()),
            budget: budget.map(|total| Budget { total, slack }),
            reaches: self.reaches(),
            ..Sweep::new(&self.sections, stage.degree, known)
        }
    }

    /// The curves that may cut the walk of a stage.
    pub(super) fn of_other_stages(&self, curves: &[Class], stage: Stage) -> Vec<Class> {
        curves.iter().filter(|curve| self.stage(curve) != stage).cloned().collect()
    }

    /// With k² > 0, -k is effective. A rigid curve is then one of its components, or has
    /// (-k·C, C²) = (1, -1) or (0, -2). That bounds its product with a nef class.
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
        let known = locked(&self.atlases.0).get(&i64::MAX).is_some_and(|atlas| atlas.next >= before);
        (known || before <= FIRST || self.minimal_rank() <= SMALL_RANK)
            .then(|| self.rigid_curves(before, i64::MAX))
            .transpose()
    }

    /// Irreducible curves, among them all rigid ones before a stage whose head's total is at most `cap`.
    pub(super) fn rigid_curves(&self, before: Stage, cap: i64) -> Result<Arc<Vec<Class>>, Limit> {
        let stored = locked(&self.atlases.0).get(&cap).cloned();
        let mut atlas = stored.unwrap_or_else(|| Atlas { curves: Arc::new(self.first_curves()), next: FIRST });
        if atlas.next < before {
            let line = Class::new(Head::section(self.map.domain()), vec![0; self.forest().len()]);
            let (last_degree, last_total) =
                (self.largest_rigid_product(&self.lattice().h), self.largest_rigid_product(&line).min(cap));
            while atlas.next < before {
                let Stage { degree, genus } = atlas.next;
                let total = self.ellipsoid(atlas.next).largest_product(&line).unwrap_or(0).min(last_total);
                // A curve of degree 1 is a line, so its genus is 0.
                atlas.next = if degree > last_degree {
                    Stage { degree: i64::MAX, genus: 0 }
                } else if total <= 0 || genus > total.saturating_mul(total) / 2 || degree == 1 && genus > 0 {
                    Stage { degree: degree + 1, genus: 0 }
                } else {
                    let found = self.rigid_curves_of(atlas.next, total, &atlas.curves)?;
                    Arc::make_mut(&mut atlas.curves).extend(found);
                    Stage { degree, genus: genus + 1 }
                };
                let mut atlases = locked(&self.atlases.0);
                if atlases.get(&cap).is_none_or(|stored| stored.next < atlas.next) {
                    atlases.insert(cap, atlas.clone());
                }
            }
        }
        Ok(atlas.curves)
    }

    fn rigid_curves_of(&self, stage: Stage, largest_total: i64, known: &[Class]) -> Result<Vec<Class>, Limit> {
        let ellipsoid = self.ellipsoid(stage);
        let shells = ellipsoid.shells(largest_total).filter(|shell| self.is_within_reach(shell.head, stage.degree));
        let plan = Plan::new(shells, self.minimal_rank() > SMALL_RANK);
        if plan.shells.is_empty() {
            return Ok(Vec::new());
        }
        let (others, found) = (self.of_other_stages(known, stage), Mutex::new(Vec::new()));
        let sweep = self.sweep(stage, &plan, &others);
        sweep.run(&plan, &|class| {
            if self.lattice().euler_characteristic(&class) <= 1
                && !known.contains(&class)
                && matches!(self.examine(&class, known)?, Finding::Free { count, .. } if count.sections == 1)
            {
                let conjugates = Symmetry::expand(sweep.symmetry, class)?;
                locked(&found).extend(conjugates);
            }
            Ok(())
        })?;
        let mut found = std::mem::take(&mut *locked(&found));
        found.sort();
        Ok(found)
    }
}
