//! The parametrization of one rational curve, over a small field.

use itertools::Itertools;

use super::branch::pencil_at_a_point;
use super::conic;
use super::inverse::{Parametrization, polynomials, present_coordinate, products, proportionality};
use super::member::Member;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::gcd;
use crate::algebra::linear::{exact_kernel, row_space};
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::lattice::class::{Class, Head};
use crate::search::mapped::Mapped as Model;
use crate::series::Limit;
use crate::series::exact::{Defined, Series};
use crate::series::restrict::{coefficient_vectors, exceptional_image};
use crate::surface::domain::Form;

/// Classes over the field of `class` with which to cut its curves: the pencils and nets of the
/// domain, -k at the points that it passes, which meets a (-1)-curve once, and then adjoint classes,
/// which cut out complete series by Kawamata-Viehweg vanishing.
pub fn cutting_classes(model: &Model, class: &Class) -> Vec<Class> {
    let (forest, lattice, domain) = (model.forest(), model.lattice(), model.map.domain());
    let of_head = |head| Class::new(head, vec![0; forest.len()]);
    let section = of_head(Head::section(domain));
    let alone = |&point: &usize| {
        (0..forest.len()).all(|other| other == point || forest.point(other).orbit != forest.point(point).orbit)
    };
    let rational = (0..forest.len()).filter(alone).filter(|&point| forest.parent(point).is_none());
    let adjoint = |nef: Class| model.pull_back(&lattice.k.plus(1, class).plus(1, &nef));
    let adjoints = (1..=3).map(|times| section.times(times)).chain([lattice.h.clone()]).map(adjoint);
    let passed = (0..forest.len()).filter(|&point| class.multiplicities()[point] > 0).collect_vec();
    let anticanonical = of_head(lattice.k.head()).times(-1).through(&passed);
    let heads = Head::generators(domain).into_iter().map(of_head);
    heads
        .chain(rational.map(|point| section.through(&[point])))
        .chain((lattice.degree(class) == 1).then(|| lattice.h.clone()))
        .chain([anticanonical].into_iter().filter(|other| other.dot(class) == 1))
        .chain(adjoints.sorted())
        .filter(|other| other.dot(class) > 0)
        .collect()
}

/// The exceptional curve over a point.
pub fn exceptional(model: &Model, point: usize) -> Parametrization {
    let (forest, image) = (model.forest(), exceptional_image(&model.map, model.forest(), point));
    Parametrization::of_curve(
        forest.point(point).subfield.clone(),
        forest.orbit(point).site.coefficient_generator.clone(),
        image,
    )
}

/// A member of a family of genus 0, whose series is `defined`. `None` if the member falls apart.
pub fn parametrize(
    model: &Model,
    class: &Class,
    member: &Member,
    defined: &Defined,
) -> Result<Option<Parametrization>, Limit> {
    let (series, degree) = (&member.series, model.lattice().degree(class) as usize);
    let restricted = series.restricted(member.equation(), model.map.forms(), model.map.degree());
    let span = row_space(series.field(), restricted.len(), &coefficient_vectors(series.field(), &restricted));
    if let (1, [a, b]) = (degree, &span[..]) {
        let line = a.iter().zip(b).map(|(a, b)| Polys(series.field()).from(vec![a.clone(), b.clone()])).collect();
        return Ok(Some(Parametrization::of_curve(
            series.subfield.clone(),
            series.coefficient_generator.clone(),
            line,
        )));
    }
    let cutting = cutting_classes(model, class);
    for other in cutting.iter().filter(|other| other.dot(class) == 1) {
        let Some(system) = defined.beside(model.forest(), other)? else { continue };
        if let Some(pencil) = pencil_on(member, &member.beside(&system)) {
            return Ok(by_pencil(model, member, &pencil, degree));
        }
    }
    if degree == 2 && span.len() == 3 {
        return Ok(conic::parametrize(model, member, &span));
    }
    // A complete series on the curve becomes a pencil of degree 1 when it is made to vanish at a point.
    let adjoints = cutting
        .iter()
        .filter(|other| model.pull_back(other) == **other && other.head().total() + 3 > class.head().total());
    for other in adjoints.sorted_by_key(|other| other.dot(class)) {
        let Some(system) = defined.beside(model.forest(), other)? else { continue };
        if let Some((member, system)) =
            pencil_at_a_point(model, member, &member.beside(&system), other.dot(class) as usize)?
            && let Some(pencil) = pencil_on(&member, &system)
        {
            return Ok(by_pencil(model, &member, &pencil, degree));
        }
    }
    defined.shortfall.clone().map_or(Ok(None), Err)
}

/// Two forms of `system` that are independent on the member.
fn pencil_on(member: &Member, system: &Series) -> Option<Series> {
    let (series, field) = (&member.series, member.series.field());
    let on_curve = series.remainders(member.equation(), &system.basis, system.degree?);
    let independent = |pair: &[usize; 2]| {
        exact_kernel(field, 2, &coefficient_vectors(field, &pair.map(|index| on_curve[index].clone()))).is_empty()
    };
    let pair = (0..on_curve.len()).array_combinations().find(independent)?;
    Some(Series { basis: pair.map(|index| system.basis[index].clone()).to_vec(), ..system.clone() })
}

/// Takes for t the ratio of two forms that are independent on the member, and have one moving zero there at most.
/// On an irreducible member t is then a coordinate. So `None` proves that it falls apart.
fn by_pencil(model: &Model, member: &Member, pencil: &Series, degree: usize) -> Option<Parametrization> {
    let (series, field, system_degree) = (&member.series, member.series.field(), pencil.degree?);
    let restrict = |forms: &[Form], degree| series.remainders(member.equation(), forms, degree);
    let (ring, forms) = (Bivariates(field), series.embed(model.map.forms()));
    let terms = ring.homogeneous_powers([&pencil.basis[0], &pencil.basis[1]], degree);
    let whole = (0..degree).fold(model.map.degree(), |sum, _| sum.plus(system_degree));
    let equations = coefficient_vectors(field, &restrict(&products(&ring, &forms, &terms), whole));
    let rows = proportionality(field, &equations, forms.len(), present_coordinate(field, &equations, forms.len())?);
    let solution = exact_kernel(field, forms.len() * (degree + 1), &rows).into_iter().next()?;
    let map = polynomials(field, &solution, forms.len(), degree + 1);
    let found = Parametrization {
        subfield: series.subfield.clone(),
        coefficient_generator: series.coefficient_generator.clone(),
        map,
    };
    // A solution of the full degree without a common factor covers all of the member.
    (found.degree() == degree && gcd::univariate(field, &found.curve()).degree() == 0).then_some(found)
}
