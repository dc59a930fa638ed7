//! Surfaces that are given by a degree and basepoints: the map is the complete series.

use super::exact::{form, rational_rows};
use crate::algebra::ball::{BigBall, BigBalls};
use crate::algebra::embedding::{Embeddings, overlap};
use crate::algebra::linear::{exact_kernel, row_space};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::ring::Ring;
use crate::basepoints::chart::{Chart, Patch};
use crate::basepoints::forest::Forest;
use crate::basepoints::jet::conditions;
use crate::basepoints::orbit::Site;
use crate::basepoints::refusal::Refusal;
use crate::surface::definition::{Cluster, Direction, PrescribedOrbit};
use crate::surface::domain::{Degree, Domain, Form};
use crate::surface::map::Map;

/// How the basepoints of the series differ from the points that it was built from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Surprise {
    /// Every member contains a curve of this total degree, which was divided out.
    FixedCurve(usize),
    /// These basepoints were not asked for.
    Forced(Vec<usize>),
    /// These have another multiplicity than was asked for.
    OtherMultiplicity(Vec<usize>),
    /// A point given at this line of the file is no basepoint.
    Missing(usize),
}

/// Each point of the orbit's cluster, with the multiplicities on the way to it.
fn points(domain: Domain, orbit: &PrescribedOrbit) -> Vec<(Chart<Number>, Vec<i64>)> {
    let patch = Patch::of(domain, |index| orbit.field.is_zero(&orbit.coordinates[index]));
    let mut pending: Vec<(_, Vec<i64>, &Cluster)> =
        vec![(Chart::at(patch, orbit.coordinates.clone()), Vec::new(), &orbit.cluster)];
    let mut points = Vec::new();
    while let Some((chart, mut along, cluster)) = pending.pop() {
        along.push(cluster.multiplicity as i64);
        pending.extend(
            cluster.near.iter().map(|(direction, near)| (chart.towards(direction.clone()), along.clone(), near)),
        );
        points.push((chart, along));
    }
    points
}

/// A basis of the forms that have some multiplicity at each of these points and its conjugates. A point comes with the
/// multiplicities on the way to it and at itself, and the points on that way are among the others.
pub fn forms_through(base: &NumberField, degree: Degree, points: &[(Site, Vec<i64>)]) -> Vec<Form> {
    // The unknowns are rational: each coefficient's coordinates in the field of coefficients.
    let mut rows = Vec::new();
    for (Site { field, coefficient_generator, chart }, along) in points {
        let powers = field.powers(coefficient_generator, base.degree() - 1);
        for row in conditions(field, degree, chart, along) {
            let spread: Vec<_> =
                itertools::iproduct!(&row, &powers).map(|(entry, power)| field.mul(entry, power)).collect();
            rows.extend(rational_rows(field, &spread));
        }
    }
    let (width, powers) = (degree.dimension(), base.powers(&base.generator(), base.degree() - 1));
    let spanning = exact_kernel(&NumberField::rationals(), width * base.degree(), &rows);
    let mut basis: Vec<Vec<Number>> =
        spanning.iter().map(|v| v.chunks(base.degree()).map(|c| base.dot(c, &powers)).collect()).collect();
    if base.degree() > 1 {
        basis = row_space(base, width, &basis);
    }
    basis.into_iter().map(|vector| form(base, degree, vector)).collect()
}

pub fn complete_series(base: &NumberField, degree: Degree, orbits: &[PrescribedOrbit]) -> Result<Map, Refusal> {
    let mut sites = Vec::new();
    for orbit in orbits {
        for (chart, along) in points(degree.domain(), orbit) {
            let (field, coefficient_generator) = (orbit.field.clone(), orbit.coefficient_generator.clone());
            sites.push((Site { field, coefficient_generator, chart }, along));
        }
    }
    let forms = forms_through(base, degree, &sites);
    if forms.len() < 3 {
        return Err(Refusal::SeriesTooSmall(forms.len()));
    }
    Ok(Map::new(degree.domain(), base.clone(), &forms))
}

fn same_point(balls: &BigBalls, a: &Chart<BigBall>, b: &Chart<BigBall>) -> bool {
    let same_direction = |pair: (&Direction<BigBall>, &Direction<BigBall>)| match pair {
        (Direction::Slope(a), Direction::Slope(b)) => overlap(balls, a, b),
        (a, b) => matches!((a, b), (Direction::Vertical, Direction::Vertical)),
    };
    a.patch == b.patch
        && a.directions.len() == b.directions.len()
        && a.origin.iter().zip(&b.origin).all(|(a, b)| overlap(balls, a, b))
        && a.directions.iter().zip(&b.directions).all(same_direction)
}

/// Compares the forest of the series with what was asked for.
pub fn surprises(forest: &Forest, degree: Degree, orbits: &[PrescribedOrbit]) -> Vec<Surprise> {
    let h = &forest.lattice.h;
    let fixed = degree.total() - h.head().total() as usize;
    let mut surprises: Vec<_> = (fixed > 0).then_some(Surprise::FixedCurve(fixed)).into_iter().collect();
    // Enough bits to tell apart any two numbers as long as those in the file.
    let longest = orbits.iter().flat_map(|orbit| &orbit.coordinates).map(Number::bits).max().unwrap_or(0);
    let balls = BigBalls { bits: 256 + 4 * longest };
    let charts: Vec<_> = (0..forest.len()).map(|point| forest.chart(point, balls.bits)).collect();
    let mut asked = vec![None; forest.len()];
    for orbit in orbits {
        let subfields = Embeddings::of(&orbit.field).over(&forest.coefficients, &orbit.coefficient_generator);
        for (subfield, (chart, along)) in itertools::iproduct!(&subfields, &points(degree.domain(), orbit)) {
            let chart = chart.map(|number| subfield.ball(number, balls.bits));
            match charts.iter().position(|other| same_point(&balls, &chart, other)) {
                Some(point) => asked[point] = along.last().copied(),
                None => surprises.push(Surprise::Missing(orbit.line)),
            }
        }
    }
    surprises.dedup();
    let unexpected = (0..forest.len()).filter(|&point| asked[point] != Some(h.multiplicities()[point]));
    let (forced, other): (Vec<_>, Vec<_>) = unexpected.partition(|&point| asked[point].is_none());
    surprises.extend((!forced.is_empty()).then_some(Surprise::Forced(forced)));
    surprises.extend((!other.is_empty()).then_some(Surprise::OtherMultiplicity(other)));
    surprises
}
