//! How large the head of a curve can be, where the surface projects linearly onto its domain.
//!
//! Let A be a line of P², or a ruling of P¹×P¹, and let D = h - m·A have a member. An irreducible curve c
//! is then part of that member, or else c·D ≥ 0, which says m·(c·A) ≤ h·c. On a graph or a monoid that
//! leaves only heads up to the degree, however many basepoints there are.

use super::model::{Model, SMALL_RANK};
use crate::lattice::class::{Class, Head};

/// A rank over more monomials than this would cost more than it is likely to save.
const MOST_MONOMIALS: usize = 300;

#[derive(Debug)]
pub struct Reach {
    /// D, on the minimal model.
    pub class: Class,
    generator: Head,
    times: i64,
    /// The heads of its known fixed curves, and of what they leave. Each component fits into one of them.
    parts: Vec<Head>,
}

impl Reach {
    /// False only if no irreducible curve has this head and this degree.
    pub fn allows(&self, head: Head, degree: i64) -> bool {
        let generators = Head::generators(head.domain());
        self.times * head.dot(self.generator) <= degree
            || self.parts.iter().any(|part| generators.iter().all(|&g| head.dot(g) <= part.dot(g)))
    }
}

impl Model {
    /// For each generator, the bound with the largest m that is proved. Small surfaces need none.
    pub(super) fn reaches(&self) -> &[Reach] {
        self.reaches.get_or_init(|| {
            let generators =
                Head::generators(self.map.domain()).into_iter().filter(|_| self.minimal_rank() > SMALL_RANK);
            generators.filter_map(|generator| (1..).map_while(|times| self.reach(generator, times)).last()).collect()
        })
    }

    fn reach(&self, generator: Head, times: i64) -> Option<Reach> {
        let line = Class::new(generator, vec![0; self.forest().len()]);
        let (class, mut removals) = (self.pull_back(&self.lattice().h.plus(-times, &line)), Vec::new());
        let rest = self.unload(&class, &self.first_curves(), &mut removals);
        let is_small = rest.head().degree()?.dimension() <= MOST_MONOMIALS;
        let has_member = is_small && !self.is_plainly_empty(&rest) && self.sections.has_at_least(&rest, 1) == Ok(true);
        // A contracted curve is never a candidate.
        let fixed = removals.iter().map(|removal| &removal.curve).filter(|curve| self.lattice().degree(curve) > 0);
        has_member.then(|| Reach { class, generator, times, parts: fixed.chain([&rest]).map(Class::head).collect() })
    }

    #[cfg(test)]
    pub fn has_reach(&self) -> bool {
        !self.reaches().is_empty()
    }

    /// Whether every bound allows a curve with this head and this degree.
    pub(super) fn is_within_reach(&self, head: Head, degree: i64) -> bool {
        self.reaches().iter().all(|reach| reach.allows(head, degree))
    }
}
