//! The verdict on a class of high degree, by vanishing theorems instead of a large rank.

use super::searcher::Searcher;
use crate::lattice::class::Class;
use crate::series::Limit;

/// The most monomials of the small class whose fixed curves are looked for.
const MOST_MONOMIALS: usize = 150;

/// So many small classes are tried.
const ATTEMPTS: usize = 3;

impl Searcher {
    /// Whether a class c of Y is proved to have no basepoint, no h¹ and an irreducible general member.
    ///
    /// Let L = c - k, and let L - 2h be nef. Then h¹ = 0 by Kawamata-Viehweg. If L² ≥ 5, then by Reider a basepoint lies
    /// on a curve E with (L·E, E²) = (0, -1) or (1, 0). That has degree 0, so its square is negative, and so it is -1.
    /// Then k·E is odd, and a contracted curve F has L·F = 0 and k·F ≠ 0. Without one, c² > 0 and Bertini give the rest.
    pub fn is_free_by_reider(&self, class: &Class) -> Result<bool, Limit> {
        let (lattice, minus_k) = (self.lattice(), self.anticanonical_class());
        let adjoint = class.plus(1, &minus_k);
        let is_harmless = |curve: &Class| adjoint.dot(curve) > 0 || minus_k.dot(curve) == 0;
        Ok(class.square() > 0
            && adjoint.square() >= 5
            && self.contracted.iter().all(is_harmless)
            && self.is_plainly_nef(&adjoint.plus(-2, &lattice.h))?)
    }

    /// Whether a class meets no known curve negatively, and is a sum of known curves, a multiple of h and a small series
    /// without a fixed curve. It then meets every other curve properly.
    fn is_plainly_nef(&self, class: &Class) -> Result<bool, Limit> {
        let (lattice, known) = (self.lattice(), self.known_curves());
        if known.iter().any(|curve| class.dot(curve) < 0) {
            return Ok(false);
        }
        let most = class.head().total() / lattice.h.head().total();
        let rests = (0..=most).rev().map(|times| self.unload(&class.plus(-times, &lattice.h), &known, &mut Vec::new()));
        let is_small = |rest: &Class| rest.head().degree().is_none_or(|degree| degree.dimension() <= MOST_MONOMIALS);
        let moves = |rest: &Class| !self.is_plainly_empty(rest) && lattice.euler_characteristic(rest) >= 2;
        for rest in rests.take_while(is_small).filter(moves).take(ATTEMPTS) {
            let sections = self.count(&rest)?.sections;
            if self.resolution().is_some_and(|map| map.has_no_fixed_plane_curve(&rest, sections)) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
