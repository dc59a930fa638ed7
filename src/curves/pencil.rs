//! A rational pencil as the parameter lines of a new parametrization, and its reducible members.

use itertools::Itertools;
use num_complex::Complex64;

use super::inverse::{Parametrization, homogeneous_powers, products, solve};
use super::single::cutting_classes;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::number::NumberField;
use crate::algebra::ring::Ring;
use crate::lattice::class::Class;
use crate::search::families::{Incomplete, Query};
use crate::search::mapped::Mapped as Model;
use crate::search::verdict::{Component, Role};
use crate::series::Limit;
use crate::series::conjugates::{Conjugates, most_conjugates};
use crate::series::exact::Series;
use crate::series::restrict::coefficient_vectors;
use crate::surface::domain::Form;
use crate::surface::point::small_pairs;

/// A curve that meets each member once is sought up to this degree.
const HIGHEST_SECTION: u32 = 12;

/// H∘G, and the basis f0, f1 of the pencil for which the member at s is f1 = s·f0.
#[derive(Clone, Debug)]
pub struct Reparametrization {
    pub parametrization: Parametrization,
    pub pencil: Series,
}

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
fn both(a: &Class, b: &Class) -> Class {
    a.times(1 << 20).plus(1, b)
}

/// Whether a class cuts out a complete series of degree 1 on the general member.
fn cuts_once(model: &Model, pencil: &Class, class: &Class) -> bool {
    let sections = |class: &Class| model.verdict(class).sections();
    class.dot(pencil) == 1
        && sections(class).zip(sections(&class.minus(pencil))).is_some_and(|(all, constant)| all == constant + 2)
}

/// Such a class: over the pencil's own field if possible, else real if possible, else over a small field.
fn transversal(model: &Model, pencil: &Class) -> Result<Class, Incomplete> {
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

/// Whether the ratios of two pencils are seen to have independent differentials at some point.
fn are_independent(field: &NumberField, pencils: [[&Form; 2]; 2]) -> bool {
    let ring = Bivariates(field);
    small_pairs(0, 32).take(32).any(|[x, y]| {
        let at = |f: &Form| ring.evaluate(f, [&x, &y]);
        let [ds, dt] = pencils.map(|[q, p]| {
            let [dq, dp] = [q, p].map(|f| ring.gradient(f));
            [0, 1].map(|i| field.sub(&field.mul(&at(q), &at(&dp[i])), &field.mul(&at(p), &at(&dq[i]))))
        });
        field.mul(&ds[0], &dt[1]) != field.mul(&ds[1], &dt[0])
    })
}

/// The map times each tⁱsʲ up to the degrees, for the pencils that give t and s.
fn all_products<R: Ring>(
    ring: &R,
    map: &[R::Element],
    pencils: [[&R::Element; 2]; 2],
    degrees: [usize; 2],
) -> Vec<R::Element> {
    let [of_t, of_s] = [0, 1].map(|index| homogeneous_powers(ring, pencils[index], degrees[index]));
    products(ring, map, &products(ring, &of_s, &of_t))
}

/// The class is a pencil of genus 0. With a second pencil that meets its members once, it gives a
/// birational map to P¹×P¹, whose inverse is G.
pub fn reparametrize(model: &Model, class: &Class) -> Result<Reparametrization, Incomplete> {
    let (forest, other) = (model.forest(), transversal(model, class)?);
    let conjugates = Conjugates::of(forest, &both(class, &other))
        .map_err(|_| Limit("the field of a curve that meets each member once is past the limit".into()))?;
    let over = conjugates.field();
    let (pencil, system) =
        (Series::over(forest, class, &conjugates, &over)?, Series::over(forest, &other, &conjugates, &over)?);
    let (field, forms) = (pencil.field(), pencil.embed(model.map.forms()));
    let degrees = [class, &other].map(|class| model.lattice().degree(class) as usize);
    let fibres = [&pencil.basis[0], &pencil.basis[1]];
    let mut pairs = system.basis.iter().array_combinations();
    let map = pairs.find(|&pair| are_independent(field, [pair, fibres])).and_then(|pair| {
        let (pencils, count, width) = ([pair, fibres], forms.len(), degrees[0] + 1);
        // There is a solution. So if a few points leave only one, that is it.
        let points = 2 * width * (degrees[1] + 1);
        let at_points = small_pairs(0, points).take(points).map(|[x, y]| {
            let at = |f: &Form| Bivariates(field).evaluate(f, [&x, &y]);
            let values = pencils.map(|pencil| pencil.map(at));
            all_products(field, &forms.iter().map(at).collect_vec(), values.each_ref().map(|v| v.each_ref()), degrees)
        });
        let few = solve(field, &at_points.collect_vec(), count, width, 1).into_iter().exactly_one();
        few.ok().or_else(|| {
            let everywhere = coefficient_vectors(field, &all_products(&Bivariates(field), &forms, pencils, degrees));
            solve(field, &everywhere, count, width, 1).into_iter().next()
        })
    });
    let map = map.ok_or_else(|| Limit(format!("{other} does not separate the points of a member")))?;
    let parametrization = Parametrization {
        subfield: pencil.subfield.clone(),
        coefficient_generator: pencil.coefficient_generator.clone(),
        map,
    };
    Ok(Reparametrization { parametrization, pencil })
}

/// A reducible member of a rational pencil has a rational component of at most half its degree.
pub fn reducible_members(model: &Model, class: &Class, pencil: &Series) -> Result<Vec<Fibre>, Incomplete> {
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

/// s = f1/f0 on the member that is the sum of two rigid classes, in decimals.
fn value_of_s(model: &Model, pencil: &Series, parts: [&Class; 2]) -> Option<Complex64> {
    let monomials = pencil.degree?.monomials();
    let [a, b] = parts.map(|part| {
        let coefficients = model.sections.approximate_basis(part, 1).concat();
        part.head().degree().into_iter().flat_map(|degree| degree.monomials()).zip(coefficients).collect_vec()
    });
    // In echelon form, each basis form is the only one with its last monomial.
    let [w0, w1] = [0, 1].map(|index| {
        let (last, scale) = monomials
            .iter()
            .rev()
            .find_map(|&m| Some((m, pencil.basis[index].entry(m).filter(|c| !pencil.field().is_zero(c))?)))?;
        let terms = itertools::iproduct!(&a, &b)
            .filter(|((m, _), (n, _))| [m[0] + n[0], m[1] + n[1]] == last)
            .map(|((_, x), (_, y))| x * y);
        let (sum, size) = terms.fold((Complex64::ZERO, 0.0), |(sum, size), term| (sum + term, size + term.norm()));
        Some(if sum.norm() < 1e-12 * size { Complex64::ZERO } else { sum.fdiv(pencil.subfield.approximate(scale)) })
    });
    w1.filter(|w1| *w1 != Complex64::ZERO).zip(w0).map(|(w1, w0)| -w0.fdiv(w1))
}
