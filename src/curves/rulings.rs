//! The lines of a ruled surface in P³ that may be covered more than once.
//!
//! The rulings form a curve on the Klein quadric. A ruling that occurs twice is a singular point of
//! that curve. Any other line of the surface meets every ruling, which is a linear condition.

use itertools::Itertools;

use super::pencil::reparametrize;
use super::preimage::LineOrbit;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::linear::{exact_kernel, row_space, transposed};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::resultant::exact_eliminant;
use crate::algebra::ring::Ring;
use crate::lattice::class::Class;
use crate::search::families::Incomplete;
use crate::search::mapped::Mapped as Model;

/// The indices of the Plücker coordinates. In this order, the Klein quadric is p0·p5 + p1·p4 + p2·p3.
const PAIRS: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [3, 1], [2, 3]];

/// Every line that is covered more than once is among these. The surface is no plane or quadric.
pub fn special_lines(model: &Model, ruling: &Class) -> Result<Vec<LineOrbit>, Incomplete> {
    let surface = reparametrize(model, ruling)?.parametrization;
    let (field, ring) = (surface.field(), Polys(surface.field()));
    let swapped = surface.map.iter().map(|f| Bivariates(field).transposed(f)).collect_vec();
    let [a, b] = [0, 1].map(|power| swapped.iter().map(|f| Polys(&ring).coefficient(f, power)).collect_vec());
    let minors = PAIRS.map(|[i, j]| ring.sub(&ring.mul(&a[i], &b[j]), &ring.mul(&a[j], &b[i])));
    let common = gcd::univariate(field, &minors);
    let curve = minors.iter().filter_map(|minor| ring.quotient(minor, &common)).collect_vec();
    let span = transposed(field, &curve.iter().map(|f| f.coefficients().to_vec()).collect_vec());

    let rational = |point: &Vec<Number>| (Extension::within(field, field.zero()), point.clone());
    let mut lines = span.last().into_iter().map(rational).collect_vec();
    lines.extend(at_roots(field, &curve, &singular_parameters(field, &curve)));
    let reversed = span.iter().map(|point| point.iter().rev().cloned().collect()).collect_vec();
    // On a cone, the lines that meet every ruling are all those through the vertex.
    match &exact_kernel(field, 6, &reversed)[..] {
        [only] => lines.push(rational(only)),
        [first, second] => {
            let pencil = first.iter().zip(second).map(|(p, q)| ring.from(vec![p.clone(), q.clone()])).collect_vec();
            lines.push(rational(second));
            lines.extend(at_roots(field, &pencil, &klein(&ring, &pencil)));
        }
        _ => {}
    }
    let orbit = |(extension, line): (Extension, Vec<Number>)| LineOrbit {
        points: points(&extension.field, &line),
        coefficient_generator: extension.embed(&surface.coefficient_generator),
        field: extension.field,
    };
    Ok(lines.into_iter().filter(|(at, line)| at.field.is_zero(&klein(&at.field, line))).map(orbit).collect())
}

fn klein<R: Ring>(ring: &R, line: &[R::Element]) -> R::Element {
    ring.dot(&line[..3], &line.iter().rev().cloned().collect_vec()[..3])
}

/// The rows of a line's Plücker matrix are points of it.
fn points(field: &NumberField, line: &[Number]) -> Vec<Vec<Number>> {
    let mut matrix = vec![vec![field.zero(); 4]; 4];
    for ([i, j], coordinate) in PAIRS.into_iter().zip(line) {
        (matrix[i][j], matrix[j][i]) = (coordinate.clone(), field.neg(coordinate));
    }
    row_space(field, 4, &matrix)
}

fn at_roots(field: &NumberField, curve: &[Poly<Number>], condition: &Poly<Number>) -> Vec<(Extension, Vec<Number>)> {
    let point = |at: Extension| {
        let value = |f: &Poly<Number>| Polys(&at.field).evaluate(&f.map(&at.field, |c| at.embed(c)), &at.root);
        let point = curve.iter().map(value).collect();
        (at, point)
    };
    roots(field, condition).into_iter().map(point).collect()
}

/// A non-zero polynomial that vanishes wherever two finite parameters give one point of the curve.
fn singular_parameters(field: &NumberField, curve: &[Poly<Number>]) -> Poly<Number> {
    let (ring, mut random) = (Bivariates(field), fastrand::Rng::with_seed(0));
    let in_x = curve.iter().map(|f| Polys(&Polys(field)).constant(f.clone())).collect_vec();
    let minor = |[f, g]: [_; 2]| ring.sub(&ring.mul(f, &ring.transposed(g)), &ring.mul(g, &ring.transposed(f)));
    let conditions = gcd::bivariate(field, &in_x.iter().array_combinations().map(minor).collect_vec()).cofactors;
    // The conditions are coprime, so nearly all pairs of combinations are too.
    let resultants = (2..).filter_map(|reach| {
        let [f, g] = [(); 2].map(|()| {
            let weights = conditions.iter().map(|_| field.small(random.i64(-reach..=reach))).collect_vec();
            ring.combination(&weights, &conditions)
        });
        (!f.is_zero() && !g.is_zero() && f.degree() + g.degree() > 0).then_some(())?;
        Some(exact_eliminant(field, [&f, &g])).filter(|resultant| !resultant.is_zero())
    });
    match conditions.iter().any(|f| !f.is_zero() && f.total_degree() == 0) {
        true => Polys(field).one(),
        false => gcd::univariate(field, &resultants.take(2).collect_vec()),
    }
}
