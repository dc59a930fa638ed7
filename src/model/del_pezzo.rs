//! A smooth del Pezzo surface, of which the lattice tells everything.
//!
//! As -k is ample, adjunction leaves no curve of negative square but the (-1)-curves, and by Riemann-Roch every class
//! with c² = k·c = -1 is one. A nef class has no higher cohomology, by Kodaira's vanishing theorem.

use crate::lattice::Lattice;
use crate::lattice::algorithm_one::classes;
use crate::lattice::class::Class;
use crate::series::sections::{Count, Proof};

/// Why a lattice is not that of a del Pezzo surface with a birational morphism.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotDelPezzo {
    #[error("k² is not positive")]
    TooManyPoints,
    #[error("h is not nef with a positive square")]
    NoHyperplaneClass,
}

#[derive(Debug)]
pub struct DelPezzo {
    /// All the (-1)-curves, in order.
    pub exceptional: Vec<Class>,
    /// The other extremal rays of the cone of curves. From rank 3 on there are none.
    moving: Vec<Class>,
}

impl DelPezzo {
    pub fn new(lattice: &Lattice) -> Result<Self, NotDelPezzo> {
        if lattice.k.square() <= 0 {
            return Err(NotDelPezzo::TooManyPoints);
        }
        let with = |against_minus_k, square| {
            let mut found = Vec::new();
            classes(&lattice.k.times(-1), against_minus_k, square, |class| found.push(class));
            found.sort();
            found
        };
        let moving = match lattice.basis().len() {
            1 => with(3, 1),
            2 => with(2, 0),
            _ => Vec::new(),
        };
        let surface = Self { exceptional: with(1, -1), moving };
        let is_nef = surface.exceptional.iter().chain(&surface.moving).all(|curve| lattice.degree(curve) >= 0);
        if is_nef && lattice.h.square() > 0 { Ok(surface) } else { Err(NotDelPezzo::NoHyperplaneClass) }
    }

    /// h⁰ of any class. A (-1)-curve that it meets negatively is part of every member, and is taken off. Each step
    /// lowers the product with the ample class -k. So this ends with a class that is nef or has no member.
    pub fn count(&self, lattice: &Lattice, class: &Class) -> Count {
        let mut rest = class.clone();
        while lattice.k.dot(&rest) <= 0 && self.moving.iter().all(|curve| rest.dot(curve) >= 0) {
            match self.exceptional.iter().find(|curve| rest.dot(curve) < 0) {
                Some(curve) => rest = rest.plus(rest.dot(curve), curve),
                None => {
                    return Count { sections: lattice.euler_characteristic(&rest) as usize, proof: Proof::Vanishing };
                }
            }
        }
        Count { sections: 0, proof: Proof::Lattice }
    }
}
