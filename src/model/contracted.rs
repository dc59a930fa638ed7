//! The irreducible curves of the blow-up Z that have degree 0.
//!
//! Their squares are negative. So one with a section is irreducible unless it meets a component
//! negatively, and a component has a smaller head, or the same head and a smaller genus.

use std::sync::Mutex;

use super::SMALL_RANK;
use super::ramification::{contracted_curve, projected};
use super::resolution::Resolution;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::cancel::locked;
use crate::algebra::factor::is_absolutely_irreducible;
use crate::algebra::ring::Ring;
use crate::basepoints::forest::Forest;
use crate::lattice::class::{Class, Head};
use crate::lattice::ellipsoid::{Ellipsoid, Level};
use crate::lattice::sweep::cuts::{Budget, Cuts};
use crate::lattice::sweep::plan::Plan;
use crate::lattice::sweep::sweep;
use crate::lattice::symmetry::Symmetry;
use crate::series::Limit;
use crate::series::exact::Series;
use crate::surface::map::Map;

/// A random projection to P³ hardly ever contracts a further curve. After so many that do, the walk goes on alone.
const PROJECTIONS: usize = 4;

/// The sum of the contracted curves that are not exceptional. It is a curve that contains them all and has degree 0.
fn contracted_locus(map: &Map, forest: &Forest) -> Option<Class> {
    let (field, lattice, mut random) = (map.field(), &forest.lattice, fastrand::Rng::with_seed(0));
    let is_contracted = |curve: &Class| lattice.degree(curve) == 0;
    let affine_part = |_| {
        let forms =
            if map.forms().len() > 4 { projected(field, map.forms(), 4, &mut random) } else { map.forms().to_vec() };
        let curve = contracted_curve(field, &forms)?;
        Some(forest.strict_transform(&curve, map.domain().degree_of(std::slice::from_ref(&curve))))
            .filter(is_contracted)
    };
    // The lines outside the affine part are the form 1, in the degree of a generator.
    let degrees = Head::generators(map.domain()).into_iter().filter_map(Head::degree);
    let boundary =
        degrees.map(|degree| forest.strict_transform(&Bivariates(field).one(), degree)).filter(is_contracted);
    Some(boundary.fold((0..PROJECTIONS).find_map(affine_part)?, |sum, line| sum.plus(1, &line)))
}

/// Whether the only member of a class is proved to be irreducible in the domain.
fn is_one_curve(forest: &Forest, class: &Class) -> bool {
    Series::of(forest, class).is_ok_and(|series| {
        let domain = class.head().domain();
        series.degree == Some(domain.degree_of(&series.basis))
            && is_absolutely_irreducible(series.field(), &series.basis[0])
    })
}

/// The exceptional curves, whatever their degree, and then the other contracted curves.
pub fn contracted_curves(resolution: &Resolution) -> Result<Vec<Class>, Limit> {
    let (map, sections) = (&*resolution.map, &*resolution.sections);
    let (forest, lattice) = (&sections.forest, &sections.forest.lattice);
    let mut curves: Vec<_> = (0..forest.len()).map(|point| forest.exceptional_curve(point)).collect();
    let large = lattice.basis().len() > SMALL_RANK;
    // The sum of those that are still to be found.
    let mut missing = large.then(|| contracted_locus(map, forest)).flatten();
    // A contracted curve is part of a hyperplane section.
    for total in 1..=lattice.h.head().total() {
        // A sum of several curves has one with at most half its head.
        if let Some(last) =
            missing.take_if(|sum| 2 * total > sum.head().total() || total > 1 && is_one_curve(forest, sum))
        {
            curves.extend(Some(last).filter(|last| !last.is_zero()));
            break;
        }
        for genus in 0..=total * total / 2 {
            let ellipsoid = Ellipsoid { h: &lattice.h, degree: 0, level: Level::Genus(genus) };
            let plan = Plan::new(ellipsoid.shells(total).filter(|shell| shell.head.total() == total), large);
            let symmetry = plan.is_large().then(|| resolution.symmetry());
            let found = Mutex::new(Vec::new());
            let budget = missing.as_ref().map(|sum| Budget { total: sum.head().total(), slack: 0 });
            let cuts = Cuts { known: &curves, symmetry, budget, ranks: Some(sections), ..Cuts::default() };
            sweep(&plan, &cuts, &|class| {
                if curves.iter().all(|curve| curve.dot(&class) >= 0) && sections.has_at_least(&class, 1)? {
                    let conjugates = Symmetry::expand(symmetry, class)?;
                    locked(&found).extend(conjugates);
                }
                Ok(())
            })?;
            let mut found = locked(&found);
            found.sort();
            missing = missing.map(|sum| found.iter().fold(sum, |sum, curve| sum.minus(curve)));
            curves.append(&mut found);
        }
    }
    Ok(curves)
}
