//! Taking fixed curves off a class, by intersection numbers alone.

use super::Model;
use crate::algebra::cancel::checkpoint;
use crate::lattice::class::Class;

/// A curve that every member of a class contains.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Removal {
    pub curve: Class,
    pub times: i64,
    /// The class that was left when the curve was found in it.
    pub from: Class,
}

/// Takes an irreducible curve C that is fixed in `rest` off it. While rest·C < 0, the curve is part of every member. So
/// it is taken off until the product is no longer negative, and at least once.
pub fn remove(rest: &mut Class, curve: &Class, removals: &mut Vec<Removal>) {
    let (product, square) = (rest.dot(curve), curve.square());
    let times = if product < 0 && square < 0 { (product + square + 1) / square } else { 1 };
    removals.push(Removal { curve: curve.clone(), times, from: rest.clone() });
    *rest = rest.plus(-times, curve);
}

impl Model {
    /// Whether the class meets h or a generator of the heads negatively. Those are nef, so it then has no member.
    pub fn is_plainly_empty(&self, class: &Class) -> bool {
        class.head().degree().is_none() || self.lattice().degree(class) < 0
    }

    /// A class with the same h⁰ that is plainly empty, or meets none of these irreducible curves negatively.
    /// The curves that were taken off are added to `removals`.
    pub fn unload(&self, class: &Class, curves: &[Class], removals: &mut Vec<Removal>) -> Class {
        let mut rest = class.clone();
        while let Some(curve) =
            curves.iter().find(|curve| rest.dot(curve) < 0).filter(|_| !self.is_plainly_empty(&rest))
        {
            checkpoint();
            remove(&mut rest, curve, removals);
        }
        rest
    }
}
