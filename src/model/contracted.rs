//! The irreducible curves of the blow-up Z that have degree 0.

use std::sync::Mutex;

use itertools::Itertools;

use super::SMALL_RANK;
use super::components::component_classes;
use super::ramification::{contracted_curve, projected};
use super::resolution::Resolution;
use crate::algebra::cancel::locked;
use crate::lattice::class::Class;
use crate::lattice::ellipsoid::{Ellipsoid, Level};
use crate::lattice::sweep::cuts::Cuts;
use crate::lattice::sweep::plan::Plan;
use crate::lattice::sweep::sweep;
use crate::series::Limit;

/// The exceptional curves, whatever their degree, and then the other contracted curves, by rising head and genus.
pub fn contracted_curves(resolution: &Resolution) -> Result<Vec<Class>, Limit> {
    let forest = resolution.forest();
    let exceptional = (0..forest.len()).map(|point| forest.exceptional_curve(point)).collect_vec();
    if forest.lattice.basis().len() <= SMALL_RANK {
        return by_walk(resolution, exceptional);
    }
    Ok([exceptional, by_factoring(resolution)].concat())
}

/// The contracted curves of the domain, as components of the curve on which the derivatives of the map say that it is
/// constant. A projection to P³ keeps them all, and if it adds any, their degrees give them away.
pub fn by_factoring(resolution: &Resolution) -> Vec<Class> {
    let (map, lattice, mut random) = (&resolution.map, &resolution.forest().lattice, fastrand::Rng::with_seed(0));
    // Few projections flatten the surface.
    let affine_part = loop {
        let (field, forms) = (map.field(), map.forms());
        let forms = if forms.len() > 4 { projected(field, forms, 4, &mut random) } else { forms.to_vec() };
        if let Some(curve) = contracted_curve(field, &forms) {
            break curve;
        }
    };
    let curves =
        component_classes(&resolution.sections, &affine_part).into_iter().chain(resolution.boundary().to_vec());
    let contracted = curves.filter(|curve| lattice.degree(curve) == 0);
    contracted.sorted_by_key(|curve| (curve.head().total(), lattice.genus(curve), curve.clone())).collect()
}

/// The exceptional `curves`, followed by the contracted curves of the domain. On a small lattice this is the faster way.
///
/// Their squares are negative. So a class of degree 0 with a section is irreducible unless it meets a component
/// negatively, and a component has a smaller head, or the same head and a smaller genus.
pub fn by_walk(resolution: &Resolution, mut curves: Vec<Class>) -> Result<Vec<Class>, Limit> {
    let (sections, h) = (&*resolution.sections, &resolution.forest().lattice.h);
    // A contracted curve is part of a hyperplane section.
    for total in 1..=h.head().total() {
        for genus in 0..=total * total / 2 {
            let ellipsoid = Ellipsoid { h, degree: 0, level: Level::Genus(genus) };
            let plan = Plan::new(ellipsoid.shells(total).filter(|shell| shell.head.total() == total), false);
            let found = Mutex::new(Vec::new());
            sweep(&plan, &Cuts { known: &curves, ranks: Some(sections), ..Cuts::default() }, &|class| {
                if curves.iter().all(|curve| curve.dot(&class) >= 0) && sections.has_at_least(&class, 1)? {
                    locked(&found).push(class);
                }
                Ok(())
            })?;
            curves.extend(locked(&found).drain(..).sorted());
        }
    }
    Ok(curves)
}
