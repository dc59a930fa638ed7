//! The singular points of a plane curve, also the infinitely near ones, and the forms that they impose.

use itertools::Itertools;

use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::number::NumberField;
use crate::algebra::poly::Polys;
use crate::algebra::quaternary::Quaternaries;
use crate::algebra::ring::Ring;
use crate::basepoints::chart::{Chart, Patch};
use crate::basepoints::orbit::Site;
use crate::series::prescribed::forms_through;
use crate::space::zeros::zeros_in_plane;
use crate::surface::definition::Direction;
use crate::surface::domain::{Degree, Domain, Form};

/// An orbit of singular points, with the curve's multiplicities on the way to it and there.
pub type Singularity = (Site, Vec<i64>);

/// The singular points of a reduced curve, each before those over it. A point on an exceptional curve can be singular
/// only in the direction of a multiple tangent.
pub fn singularities(field: &NumberField, curve: &Form) -> Vec<Singularity> {
    let (ring, degree) = (Quaternaries(field), curve.total_degree());
    let form = ring.sum_of(curve.entries().map(|([i, j], c)| ([degree - i - j, i, j, 0], c.clone())));
    let mut pending = Vec::new();
    for point in zeros_in_plane(field, &[0, 1, 2].map(|coordinate| ring.derivative(&form, coordinate))) {
        let patch = Patch::of(Domain::Plane, |index| field.is_zero(&point.coordinates[index]));
        let Some(chart) = Chart::at(patch, point.coordinates[..3].to_vec()).normalized(&point.field) else { continue };
        pending
            .push((Site { field: point.field, coefficient_generator: point.coefficient_generator, chart }, Vec::new()));
    }
    let mut found = Vec::new();
    while let Some((site, mut along)) = pending.pop() {
        let (multiplicity, jet) = site.jet_of(std::slice::from_ref(curve), Degree::Plane(degree), &along, None);
        if multiplicity < 2 {
            continue;
        }
        along.push(multiplicity as i64);
        let (field, cone) = (&site.field, jet.tangent_cones(&site.field, multiplicity).swap_remove(0));
        let multiple = gcd::univariate(field, &[cone.clone(), Polys(field).derivative(&cone)]);
        let slopes = roots(field, &multiple).into_iter().map(|slope| (Direction::Slope(slope.root.clone()), slope));
        let vertical =
            (cone.degree() + 2 <= multiplicity).then(|| (Direction::Vertical, Extension::within(field, field.zero())));
        for (direction, extension) in slopes.chain(vertical) {
            let near = site.extended(&extension);
            pending.push((Site { chart: near.chart.towards(direction), ..near }, along.clone()));
        }
        found.push((site, along));
    }
    found
}

/// Whether an irreducible curve of this degree with these singular points has genus 0.
pub fn leave_genus_zero(field: &NumberField, degree: usize, singularities: &[Singularity]) -> bool {
    let drop = |(site, along): &Singularity| along.last().map_or(0, |m| (m * (m - 1)) as usize) * site.field.degree();
    singularities.iter().map(drop).sum::<usize>() == (degree - 1) * (degree - 2) * field.degree()
}

/// The forms of degree n - 2 that have multiplicity m - 1 where a curve of degree n has m. On a rational curve they
/// cut out all divisors of degree n - 2, apart from the singular points.
pub fn adjoints(field: &NumberField, degree: usize, singularities: &[Singularity]) -> Vec<Form> {
    let lowered = |(site, along): &Singularity| (site.clone(), along.iter().map(|m| m - 1).collect());
    forms_through(field, Degree::Plane(degree - 2), &singularities.iter().map(lowered).collect_vec())
}
