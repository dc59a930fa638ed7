//! How large the head of a curve of low degree can be.
//!
//! Let B be a head, and let D = n·h - B be a sum of known curves and a nef class. Any other irreducible curve c has
//! c·D ≥ 0, which says c·B ≤ n·(h·c). The larger B is for its n, the fewer heads are left to walk, and the more of
//! the lines and conics come out of D as its fixed curves. As h² > 0, some n does this for every B.

use itertools::Itertools;

use super::searcher::{HeadBounds, Searcher, Stage};
use crate::algebra::cancel::cached;
use crate::lattice::class::Head;
use crate::lattice::count::Counts;
use crate::lattice::sweep::cuts::HeadBound;
use crate::model::SMALL_RANK;

/// The most monomials of a series that is tried although Riemann-Roch promises it no member.
const MOST_ON_CHANCE: usize = 120;

/// The most monomials of any series. A rank over more takes seconds.
const MOST_MONOMIALS: usize = 900;

/// The largest n that is tried.
const LARGEST_MULTIPLE: i64 = 12;

/// Heads with a larger total are ruled out along with the small ones, or not at all.
const LARGEST_TOTAL: i64 = 8;

/// A node of a walk costs about as much as this many products modulo a prime.
const COST_OF_NODE: f64 = 1000.0;

impl Searcher {
    /// The bounds for a search of this degree. Those of the conics serve all higher degrees. Small surfaces need none.
    pub fn head_bounds(&self, degree: i64) -> &HeadBounds {
        let degree = degree.clamp(1, 2);
        cached(&self.memory.head_bounds[degree as usize - 1], || self.find_head_bounds(degree))
    }

    fn find_head_bounds(&self, degree: i64) -> HeadBounds {
        let mut found = HeadBounds::default();
        if let Some(resolution) = self.resolution().filter(|_| self.minimal_rank() > SMALL_RANK) {
            if degree == 1 {
                found.on_z = self.curves_of_z.iter().chain(resolution.boundary()).unique().cloned().collect();
                self.bound_by_projections(&mut found);
            } else {
                found = self.head_bounds(1).clone();
            }
            self.bound_costly_heads(&mut found, degree);
            let positive = found.on_z.iter().filter(|curve| self.lattice().degree(curve) > 0);
            found.exceptions = positive.map(|curve| self.pull_back(curve)).filter(|curve| curve.square() < 0).collect();
        }
        found
    }

    fn bound(&self, multiple: i64, less: Head) -> HeadBound {
        let lattice = self.lattice();
        HeadBound { class: lattice.h.times(multiple).minus(&lattice.of_head(less)), multiple, less }
    }

    /// The monomials and the χ of what the known curves leave of a bound's class; `None` if that is plainly empty.
    fn size(&self, bound: &HeadBound, found: &HeadBounds) -> Option<(usize, i64)> {
        let rest = self.unload(&bound.class, &found.on_z, &mut Vec::new());
        let degree = rest.head().degree().filter(|_| !self.is_plainly_empty(&rest))?;
        Some((degree.dimension(), self.lattice().euler_characteristic(&rest)))
    }

    /// Adds the strongest bound from h less a multiple of each generator. A graph or a monoid has one, as it projects
    /// linearly onto its domain.
    fn bound_by_projections(&self, found: &mut HeadBounds) {
        for generator in Head::generators(self.lattice().h.head().domain()) {
            let mut strongest = None;
            for bound in (1..).map(|times| self.bound(1, generator.times(times))) {
                let is_small = self.size(&bound, found).is_some_and(|(monomials, _)| monomials <= MOST_ON_CHANCE);
                if !(is_small && self.splits(&bound.class, &mut found.on_z)) {
                    break;
                }
                strongest = Some(bound);
            }
            found.bounds.extend(strongest);
        }
    }

    /// Rules out each head for which that costs less than its walk would, from the small ones up.
    fn bound_costly_heads(&self, found: &mut HeadBounds, degree: i64) {
        let ellipsoid = self.ellipsoid(Stage { degree, genus: 0 });
        for shell in ellipsoid.shells(LARGEST_TOTAL) {
            if !found.allow(shell.head, degree) {
                continue;
            }
            // The ranks end a walk once as many points are chosen as determine a curve.
            let freedom = shell.head.degree().map_or(0, |degree| degree.dimension() - 1);
            let choices: f64 =
                (0..freedom.min(shell.points() / 2)).map(|i| (shell.points() - i) as f64 / (i + 1) as f64).product();
            let nodes = Counts::of(&shell).map_or(choices, |counts| choices.min(counts.total() as f64));
            let most = ((nodes * COST_OF_NODE).cbrt() as usize).min(MOST_MONOMIALS);
            if let Some(bound) = self.cheapest_bound(found, shell.head, degree, most)
                && self.splits(&bound.class, &mut found.on_z)
            {
                found.bounds.push(bound);
            }
        }
    }

    /// Among the bounds that rule out this head at this degree, the one whose series has the fewest monomials, and at
    /// most `most`. Riemann-Roch must promise that the series moves, or leave nothing of it but known curves.
    fn cheapest_bound(&self, found: &HeadBounds, head: Head, degree: i64, most: usize) -> Option<HeadBound> {
        let bounds =
            |multiple| head.least_exceeding(multiple * degree).into_iter().map(move |less| self.bound(multiple, less));
        let with_size = |bound: HeadBound| {
            let (monomials, sections) = self.size(&bound, found)?;
            (monomials <= most && sections >= monomials.min(2) as i64).then_some((monomials, bound))
        };
        let promising = (1..=LARGEST_MULTIPLE).flat_map(bounds).filter_map(with_size);
        promising.min_by_key(|(monomials, _)| *monomials).map(|(_, bound)| bound)
    }
}
