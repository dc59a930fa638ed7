//! The irreducible curves of the blow-up Z that have degree 0.
//!
//! Their squares are negative. So one with a section is irreducible unless it meets a component
//! negatively, and a component has a smaller head, or the same head and a smaller genus.

use std::sync::{Mutex, OnceLock};

use super::model::SMALL_RANK;
use super::ramification::ramification_curve;
use super::sweep::{Budget, Plan, Sweep};
use super::symmetry::Symmetry;
use crate::algebra::cancel::locked;
use crate::lattice::class::{Class, Head};
use crate::lattice::ellipsoid::{Ellipsoid, Level};
use crate::series::Limit;
use crate::series::sections::Sections;
use crate::surface::map::Map;

/// The exceptional curves, whatever their degree, and then the other contracted curves.
pub fn contracted_curves(map: &Map, sections: &Sections, symmetry: &OnceLock<Symmetry>) -> Result<Vec<Class>, Limit> {
    let (forest, lattice) = (&sections.forest, &sections.forest.lattice);
    let mut curves: Vec<_> = (0..forest.len()).map(|point| forest.exceptional_curve(point)).collect();
    let large = lattice.basis().len() > SMALL_RANK;
    // A contracted curve is part of a hyperplane section. It is also ramified, which bounds the sum of
    // the heads, apart from the lines outside the affine part of the domain.
    let ramified = large.then(|| ramification_curve(map.field(), map.forms())).flatten();
    let budget = ramified.map(|curve| map.domain().degree_of(&[curve]).total() as i64);
    let boundary_lines = Head::generators(map.domain()).len() as i64;
    for total in 1..=lattice.h.head().total() {
        let spent: i64 = curves.iter().map(|curve| curve.head().total()).sum();
        let lines = curves.iter().filter(|curve| curve.head().total() == 1).count() as i64;
        if budget.is_some_and(|budget| total > 1 && total > budget - (spent - lines.min(boundary_lines))) {
            break;
        }
        for genus in 0..=total * total / 2 {
            let ellipsoid = Ellipsoid { h: &lattice.h, degree: 0, level: Level::Genus(genus) };
            let plan = Plan::new(ellipsoid.shells(total).filter(|shell| shell.head.total() == total), large);
            let symmetry = plan.is_large().then(|| symmetry.get_or_init(|| Symmetry::of(forest)));
            let found = Mutex::new(Vec::new());
            let budget = budget.map(|total| Budget { total: total + boundary_lines, slack: 0 });
            Sweep { symmetry, budget, ..Sweep::new(sections, 0, &curves) }.run(&plan, &|class| {
                if curves.iter().all(|curve| curve.dot(&class) >= 0) && sections.has_at_least(&class, 1)? {
                    let conjugates = Symmetry::expand(symmetry, class)?;
                    locked(&found).extend(conjugates);
                }
                Ok(())
            })?;
            let mut found = locked(&found);
            found.sort();
            curves.append(&mut found);
        }
    }
    Ok(curves)
}
