//! A rational pencil: a class that meets its members once, and its reducible members.

use itertools::Itertools;
use num_complex::Complex64;

use super::digits::{are_sharp, usual_bits};
use super::single::cutting_classes;
use crate::algebra::ball::{BigBall, BigBalls};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::embedding::{decimal, refine};
use crate::algebra::linear::Kernel;
use crate::algebra::ring::{Field, Ring};
use crate::lattice::class::Class;
use crate::search::families::{Incomplete, Query};
use crate::search::mapped::Mapped as Model;
use crate::search::verdict::{Component, Role};
use crate::series::Limit;
use crate::series::conjugates::most_conjugates;
use crate::series::restrict::coefficient_vectors;

/// A curve that meets each member once is sought up to this degree.
const HIGHEST_SECTION: u32 = 12;

/// Balls around the forms f0 and f1 of a pencil, at every high enough precision.
pub type PencilInBalls<'a> = &'a dyn Fn(&BigBalls) -> Option<Vec<Bivariate<BigBall>>>;

/// A member that falls apart.
#[derive(Clone, Debug)]
pub struct Fibre {
    pub components: Vec<Component>,
    /// Its value of s; `None` for infinity.
    pub at: Option<Complex64>,
}

fn rational_curves(model: &Model, degree: u32) -> Result<Vec<Class>, Incomplete> {
    Ok(model.all_families(Query::new(degree, 0))?.into_iter().map(|family| family.class).collect())
}

/// A class that tells apart exactly the points that one of the two does.
pub fn both(a: &Class, b: &Class) -> Class {
    a.times(1 << 20).plus(1, b)
}

/// Whether a class cuts out a complete series of degree 1 on the general member.
fn cuts_once(model: &Model, pencil: &Class, class: &Class) -> bool {
    let sections = |class: &Class| model.verdict(class).sections();
    class.dot(pencil) == 1
        && sections(class).zip(sections(&class.minus(pencil))).is_some_and(|(all, constant)| all == constant + 2)
}

/// Such a class: over the pencil's own field if possible, else real if possible, else over a small field.
pub fn transversal(model: &Model, pencil: &Class) -> Result<Class, Incomplete> {
    let with_fibres = |curve: &Class| {
        (0..=(-curve.square()).max(0) + 2).map(|j| curve.plus(j, pencil)).find(|class| cuts_once(model, pencil, class))
    };
    if let Some(class) = cutting_classes(model, pencil).into_iter().find(|class| cuts_once(model, pencil, class)) {
        return Ok(class);
    }
    let mut curves =
        model.contracted.iter().chain(model.exceptional.iter().map(|(_, curve)| curve)).cloned().collect_vec();
    for degree in 1..=HIGHEST_SECTION {
        curves.extend(rational_curves(model, degree)?);
        let cost = |curve: &&Class| {
            (
                !model.lattice().is_real(curve),
                most_conjugates(model.forest(), &both(pencil, curve)),
                curve.square().abs(),
            )
        };
        let best = curves.iter().filter(|curve| curve.dot(pencil) == 1).sorted_by_key(cost).find_map(with_fibres);
        if let Some(class) = best.filter(|_| degree >= 2) {
            return Ok(class);
        }
    }
    Err(Limit(format!("no curve up to the limit of degree {HIGHEST_SECTION} meets each member once")).into())
}

/// A reducible member of a rational pencil has a rational component of at most half its degree.
pub fn reducible_members(model: &Model, class: &Class, pencil: PencilInBalls) -> Result<Vec<Fibre>, Incomplete> {
    let mut curves = model.contracted.clone();
    for degree in 1..=model.lattice().degree(class) / 2 {
        curves.extend(rational_curves(model, degree as u32)?);
    }
    let mut fibres: Vec<Fibre> = Vec::new();
    for curve in curves.iter().filter(|curve| curve.dot(class) == 0) {
        if fibres.iter().all(|fibre| fibre.components.iter().all(|component| component.class != *curve)) {
            let rest = model.verdict(&class.minus(curve));
            rest.count?;
            let mut components = rest.components;
            match components.iter_mut().find(|component| component.class == *curve) {
                Some(component) => component.multiplicity += 1,
                None => components.push(Component { class: curve.clone(), multiplicity: 1, role: Role::Fixed }),
            }
            components.sort_by(|a, b| a.class.cmp(&b.class));
            fibres.push(Fibre { components, at: value_of_s(model, pencil, [curve, &class.minus(curve)]) });
        }
    }
    Ok(fibres)
}

/// s = f1/f0 on the member that is the sum of two rigid classes; `None` if balls cannot tell it from infinity.
/// The product of their forms is w0·f0 + w1·f1, so s is -w0/w1.
fn value_of_s(model: &Model, pencil: PencilInBalls, parts: [&Class; 2]) -> Option<Complex64> {
    refine(usual_bits(model), |balls| {
        let form = |part: &Class| {
            let degree = part.head().degree()?;
            let coefficients = model.sections.enclosure(balls, degree, part, 1)?.pop()?;
            Some(Bivariates(balls).sum_of(degree.monomials().into_iter().zip(coefficients)))
        };
        let forms = [pencil(balls)?, vec![Bivariates(balls).mul(&form(parts[0])?, &form(parts[1])?)]].concat();
        let relation =
            Kernel::of(balls, 3, &coefficient_vectors(balls, &forms)).into_basis().into_iter().exactly_one().ok()?;
        let [w0, w1] = [&relation[0], &relation[1]];
        are_sharp(balls, &relation[..2]).then_some(())?;
        Some(
            balls
                .inverse(w1)
                .map(|inverse| decimal(balls, &balls.neg(&balls.mul(w0, &inverse))))
                .filter(|s| s.is_finite()),
        )
    })
}
