//! Splits a class of Y into its fixed curves and its moving part.

use super::searcher::Searcher;
use crate::lattice::class::Class;
use crate::model::unloading::{Removal, remove};
use crate::series::Limit;
use crate::series::exact::checked_degree;
use crate::series::sections::{Count, Proof};

/// Beyond this many monomials, a search for rigid curves is tried before a rank.
const MOST_FOR_RANKS_FIRST: usize = 500;

/// Beyond this many monomials, vanishing theorems are tried before anything else.
const MOST_BEFORE_REIDER: usize = 150;

/// Up to this degree, that search is also tried for a class that is past the limit for ranks.
const LOW_DEGREE: i64 = 8;

/// What one look at a class shows.
#[derive(Clone, Debug)]
pub enum Finding {
    Empty(Proof),
    /// The curve is part of every member, if there is any.
    Fixed(Class),
    /// There is no fixed component but perhaps the class itself, which is `times` an irreducible one.
    Free {
        count: Count,
        times: i64,
    },
}

#[derive(Clone, Debug)]
pub struct Decomposition {
    pub count: Count,
    pub removals: Vec<Removal>,
    /// What is left after the removals.
    pub rest: Class,
    /// With a section, the rest is this many times an irreducible class, or is zero.
    pub times: i64,
}

impl Searcher {
    /// The first of the irreducible curves without which the class keeps all its sections. That is what it means for
    /// a curve to be fixed.
    fn fixed_among(&self, class: &Class, sections: usize, curves: &[Class]) -> Result<Option<Finding>, Limit> {
        for curve in curves.iter().filter(|&curve| curve != class) {
            let rest = self.unload(&class.minus(curve), curves, &mut Vec::new());
            if !self.is_plainly_empty(&rest) && self.has_at_least(&rest, sections)? {
                return Ok(Some(Finding::Fixed(curve.clone())));
            }
        }
        Ok(None)
    }

    /// The finding for a class without a fixed component. By Bertini its general member is irreducible, or else the
    /// class is h⁰ - 1 times a pencil, as every pencil on a rational surface is linear.
    fn free(&self, class: &Class, count: Count) -> Result<Finding, Limit> {
        let times = count.sections as i64 - 1;
        let pencil = (times > 1).then(|| class.divided(times)).flatten();
        let composed = pencil.map(|pencil| self.has_at_least(&pencil, 2)).transpose()? == Some(true);
        Ok(Finding::Free { count, times: if composed { times } else { 1 } })
    }

    /// Looks at a class of positive degree. `known` holds every rigid curve of an earlier stage that
    /// could be a component.
    pub(super) fn examine(&self, class: &Class, known: &[Class]) -> Result<Finding, Limit> {
        if let Some(curve) = known.iter().find(|curve| class.dot(curve) < 0 && *curve != class) {
            return Ok(Finding::Fixed(curve.clone()));
        }
        let lattice = self.lattice();
        let (square, against_k) = (class.square(), -lattice.k.dot(class));
        let count = Count { sections: lattice.euler_characteristic(class).max(0) as usize, proof: Proof::Vanishing };
        // From here on the class is nef if it has a section and its square is not negative.
        if square == 0 && against_k > 0 {
            return Ok(Finding::Free { count, times: against_k / 2 });
        }
        // A nef class of genus 0 is a tree of rational curves, so it has no h¹ and no basepoints.
        // Harbourne proves the same for -k·c ≥ 2 when -k is effective.
        if square >= -1 && lattice.genus(class) == 0 || square > 0 && against_k >= 2 && self.is_anticanonical() {
            return Ok(Finding::Free { count, times: 1 });
        }
        let count = if square < 0 && known.contains(class) {
            Count { sections: 1, proof: Proof::Lattice }
        } else {
            self.count(class)?
        };
        if count.sections == 0 {
            return Ok(Finding::Empty(count.proof));
        }
        // A negative square needs a component that is met negatively, and that can only be the class.
        if square < 0 {
            return Ok(Finding::Free { count, times: 1 });
        }
        self.fixed_among(class, count.sections, known)?.map_or_else(|| self.free(class, count), Ok)
    }

    /// [`Searcher::examine`] without a list of rigid curves, on a surface that may have very many.
    fn examine_alone(&self, class: &Class, first: &[Class]) -> Result<Finding, Limit> {
        let (stage, total) = (self.stage(class), class.head().total());
        if let Some(known) = self.rigid_curves_at_hand(stage)? {
            return self.examine(class, &known);
        }
        if class.head().degree().is_some_and(|degree| degree.dimension() > MOST_BEFORE_REIDER)
            && self.is_free_by_reider(class)?
        {
            let sections = self.lattice().euler_characteristic(class) as usize;
            return Ok(Finding::Free { count: Count { sections, proof: Proof::Vanishing }, times: 1 });
        }
        // The multiples of h have no basepoints.
        if class.times(self.degree()) == self.lattice().h.times(stage.degree) && stage.degree % self.degree() == 0 {
            return self.free(class, self.count(class)?);
        }
        if class.head().degree().is_none_or(|degree| degree.dimension() > MOST_FOR_RANKS_FIRST) {
            (stage.degree > LOW_DEGREE).then(|| checked_degree(class)).transpose()?;
            return self.examine(class, &self.rigid_curves(stage, total)?);
        }
        let count = self.count(class)?;
        if count.sections == 0 {
            return Ok(Finding::Empty(count.proof));
        }
        if let Some(fixed) = self.fixed_among(class, count.sections, first)? {
            return Ok(fixed);
        }
        if count.sections > 1
            && self.resolution().is_some_and(|map| map.has_no_fixed_plane_curve(class, count.sections))
        {
            return self.free(class, count);
        }
        // If the only member falls apart, then one of its parts has at most half the head.
        for cap in 1..=if count.sections == 1 { total / 2 } else { total } {
            let known = self.rigid_curves(stage, cap)?;
            let negative =
                known.iter().find(|curve| class.dot(curve) < 0 && *curve != class).cloned().map(Finding::Fixed);
            if let Some(fixed) =
                negative.map_or_else(|| self.fixed_among(class, count.sections, &known), |fixed| Ok(Some(fixed)))?
            {
                return Ok(fixed);
            }
        }
        self.free(class, count)
    }

    /// Splits a class that is pulled back from Y into its fixed curves and the rest, and gives its h⁰. Taking a fixed
    /// curve off keeps h⁰ and lowers the product with an ample class, so this ends.
    pub(super) fn decompose(&self, class: &Class) -> Result<Decomposition, Limit> {
        let (first, mut removals, mut rest) = (self.known_curves(), Vec::new(), class.clone());
        let (count, times) = loop {
            rest = self.unload(&rest, &first, &mut removals);
            // The contracted curves are negative definite, so a sum of them meets one negatively.
            if self.is_plainly_empty(&rest) || self.lattice().degree(&rest) == 0 {
                break (Count { sections: usize::from(rest.is_zero()), proof: Proof::Lattice }, 0);
            }
            match self.examine_alone(&rest, &first)? {
                Finding::Empty(proof) => break (Count { sections: 0, proof }, 0),
                Finding::Fixed(curve) => remove(&mut rest, &curve, &mut removals),
                Finding::Free { count, times } => break (count, times),
            }
        };
        Ok(Decomposition { count, removals, rest, times })
    }
}
