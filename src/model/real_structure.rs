//! The topology of the real points of Y, from the action of σ on its lattice.
//!
//! Let ρ be the rank of Y, and let Y have a real point. Its real points form a compact surface.
//! - By Lefschetz's formula, their Euler characteristic is 2 less the trace of σ.
//! - By Comessatti's, their Betti numbers modulo 2 add up to ρ + 2 - 2r, where r is the rank of 1 + σ modulo 2.
//! - They are orientable exactly if k has the form c + σ(c).
//! - An orientable piece is a sphere, unless it is a torus and the only piece.

use std::collections::BTreeMap;

use super::Model;
use crate::lattice::class::Class;

/// A compact surface, as far as the lattice tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RealPoints {
    None,
    Torus,
    /// So many spheres, with so many projective planes summed onto them. The lattice does not tell onto which.
    Pieces {
        pieces: usize,
        cross_caps: usize,
    },
}

impl RealPoints {
    pub fn pieces(self) -> usize {
        match self {
            Self::None => 0,
            Self::Torus => 1,
            Self::Pieces { pieces, .. } => pieces,
        }
    }

    pub fn euler_characteristic(self) -> i64 {
        if let Self::Pieces { pieces, cross_caps } = self { 2 * pieces as i64 - cross_caps as i64 } else { 0 }
    }

    pub fn is_orientable(self) -> bool {
        !matches!(self, Self::Pieces { cross_caps: 1.., .. })
    }
}

/// The span of some classes modulo 2, by a basis in echelon form.
#[derive(Default)]
struct Parities(BTreeMap<usize, Vec<bool>>);

impl Parities {
    /// Adds a class, and says whether the span has grown.
    fn insert(&mut self, class: &Class) -> bool {
        let mut odd: Vec<bool> = class.coefficients().map(|c| c % 2 != 0).collect();
        while let Some(first) = odd.iter().position(|&is_odd| is_odd) {
            let Some(known) = self.0.get(&first) else { return self.0.insert(first, odd).is_none() };
            odd.iter_mut().zip(known).for_each(|(own, other)| *own ^= other);
        }
        false
    }
}

impl Model {
    /// The real points of Y, if it has any. The numbers are worked out on Z, where each real curve that is blown down
    /// adds a cross-cap, and each conjugate pair adds nothing.
    pub fn real_points(&self) -> RealPoints {
        let (lattice, basis, mut norms) = (self.lattice(), self.lattice().basis(), Parities::default());
        let diagonal = |(index, class)| lattice.conjugate(class).coefficients().nth(index).unwrap_or(0);
        let trace: i64 = basis.iter().enumerate().map(diagonal).sum();
        let rank = basis.iter().filter(|class| norms.insert(&class.plus(1, &lattice.conjugate(class)))).count() as i64;
        let is_orientable = !norms.insert(&self.anticanonical_class());
        let extra = self.blown_down.iter().filter(|curve| lattice.is_real(curve)).count() as i64;
        let (euler, betti) = (2 - trace + extra, basis.len() as i64 + 2 - 2 * rank - extra);
        let (pieces, loops) = (((betti + euler) / 4) as usize, ((betti - euler) / 2) as usize);
        if is_orientable && loops > 0 { RealPoints::Torus } else { RealPoints::Pieces { pieces, cross_caps: loops } }
    }
}
