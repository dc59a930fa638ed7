//! How large the head of a curve can be, where the surface projects linearly onto its domain.
//!
//! Let A be a line of P², or a ruling of P¹×P¹, and let D = h - m·A have a member. An irreducible curve c
//! is then part of that member, or else c·D ≥ 0, which says m·(c·A) ≤ h·c. On a graph or a monoid that
//! leaves only heads up to the degree, however many basepoints there are.

use super::searcher::Searcher;
use crate::lattice::class::{Class, Head};
use crate::lattice::sweep::cuts::HeadBound;
use crate::model::SMALL_RANK;

/// A rank over more monomials than this would cost more than it is likely to save.
const MOST_MONOMIALS: usize = 300;

impl Searcher {
    /// For each generator, the bound with the largest m that is proved. Small surfaces need none.
    pub fn head_bounds(&self) -> &[HeadBound] {
        self.memory.head_bounds.get_or_init(|| {
            if self.minimal_rank() <= SMALL_RANK {
                return Vec::new();
            }
            let strongest = |generator| (1..).map_while(|times| self.head_bound(generator, times)).last();
            Head::generators(self.lattice().h.head().domain()).into_iter().filter_map(strongest).collect()
        })
    }

    /// The bound from h - times·generator, if that class is proved to have a member.
    fn head_bound(&self, generator: Head, times: i64) -> Option<HeadBound> {
        let lattice = self.lattice();
        let (class, mut removals) = (self.pull_back(&lattice.h.plus(-times, &lattice.of_head(generator))), Vec::new());
        let rest = self.unload(&class, &self.known_curves(), &mut removals);
        let is_small = rest.head().degree()?.dimension() <= MOST_MONOMIALS;
        let has_member = is_small && !self.is_plainly_empty(&rest) && self.has_at_least(&rest, 1) == Ok(true);
        // A contracted curve is never a candidate.
        let fixed = removals.iter().map(|removal| &removal.curve).filter(|curve| lattice.degree(curve) > 0);
        let parts = fixed.chain([&rest]).map(Class::head).collect();
        has_member.then_some(HeadBound { class, generator, times, parts })
    }

    /// False only if no irreducible curve has this head and this degree.
    pub(super) fn allows_head(&self, head: Head, degree: i64) -> bool {
        self.head_bounds().iter().all(|bound| bound.allows(head, degree))
    }
}
