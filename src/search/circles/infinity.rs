//! Ruling out pairs of points on the absolute by intersection numbers, before any rank.
//!
//! Those points lie on the curves at infinity. Where two of them lie on one line, the conic through them often contains
//! that line, and proving so by a rank would take the field of both points.

use super::Joint;
use crate::algebra::gcd::reduced_curve;
use crate::lattice::class::Class;
use crate::model::components::{boundary_classes, component_classes};

impl Joint<'_> {
    /// Irreducible curves of the common blow-up, among them all that lie at infinity.
    pub(super) fn curves_at_infinity(&self) -> Vec<Class> {
        let (forest, map) = (&self.sections.forest, &self.model.map);
        let exceptional = (0..forest.len()).map(|point| forest.exceptional_curve(point));
        let affine = component_classes(self.sections, &reduced_curve(map.field(), &map.forms()[0]));
        exceptional.chain(boundary_classes(forest)).chain(affine).collect()
    }

    /// True only if no irreducible member of the class `conics` has the class `through` once a pair of points of Y is
    /// blown up. It would meet no other of the irreducible `curves` negatively.
    pub(super) fn has_no_irreducible_member(&self, conics: &Class, through: &Class, curves: &[Class]) -> bool {
        let on_y = |curve: &Class| self.model.pull_back(&curve.resized(self.model.forest().len()));
        curves.iter().any(|curve| through.dot(curve) < 0 && on_y(curve) != *conics)
    }
}
