//! The part of an equation's real zeros that is worth seeing.

use itertools::Itertools;

use super::locus::{Locus, samples};
use super::polynomial::Polynomial;
use super::tetrahedra::mesh;
use crate::picture::ball::{Ball, Extent};
use crate::picture::mesh::Detail;
use crate::picture::vector::{Point, distance, dot, eigen, norm, quantiles, unit};

/// How often the ball may move to where the samples of the last ball were.
const ROUNDS: usize = 5;

/// The point that, as the origin, leaves the least of the terms of degree d - 1. Those are N + Σ cᵢ·∂ᵢT after a
/// translation by c, where T has the terms of degree d. Their size is measured in Bombieri's norm, which rotations
/// keep, so every symmetry of the surface fixes this point.
fn centre(polynomial: &Polynomial) -> Point {
    let factorial = |n: usize| (1..=n).map(|k| k as f64).product::<f64>();
    let weighted = |f: &Polynomial| {
        let terms = f.terms().filter(|(exponents, _)| exponents.iter().sum::<usize>() + 1 == polynomial.degree);
        terms.map(|(exponents, c)| c * exponents.map(factorial).iter().product::<f64>().sqrt()).collect_vec()
    };
    let (next, slopes) = (weighted(polynomial), [0, 1, 2].map(|axis| weighted(&polynomial.derivative(axis))));
    let products = |vector: &Vec<f64>| slopes.each_ref().map(|slope| dot(slope, vector));
    let ((values, vectors), right) =
        (eigen(slopes.iter().map(|slope| products(slope).into()).collect()), products(&next));
    // It does not move along a direction that changes next to nothing.
    let damping = 1e-14 * dot(&values, &values) + f64::MIN_POSITIVE;
    let parts = [0, 1, 2].map(|i| dot(&vectors[i], &right) * values[i] / (values[i] * values[i] + damping));
    [0, 1, 2].map(|axis| -(0..3).map(|i| parts[i] * vectors[i][axis]).sum::<f64>())
}

/// The distances from the origin at which the terms of two degrees are equally large, and larger than all others.
/// They are the slopes of the Newton polygon, and the surface changes its shape only near them.
fn scales(polynomial: &Polynomial) -> Vec<f64> {
    let mut sizes = vec![0.0; polynomial.degree + 1];
    polynomial.terms().for_each(|([i, j, k], c)| sizes[i + j + k] = c.abs().max(sizes[i + j + k]));
    let degrees = (0..sizes.len()).filter(|&degree| sizes[degree] > 0.0).collect_vec();
    let next = |&(low, _): &(usize, f64)| {
        let balance = |&high: &usize| (high, (sizes[low] / sizes[high]).powf(1.0 / (high - low) as f64));
        degrees.iter().filter(|&&high| high > low).map(balance).min_by(|a, b| a.1.total_cmp(&b.1))
    };
    std::iter::successors(degrees.first().map(|&low| (low, 0.0)), next).skip(1).map(|(_, scale)| scale).collect()
}

/// A ball of about the surface's place and size, from the coefficients: among those about the origin or the
/// [`centre`] with one of the [`scales`], the one where random lines meet the most curved points at a moderate distance.
pub fn rough_ball(polynomial: &Polynomial) -> Ball {
    let about = |centre: Point| {
        let scales = scales(&polynomial.substituted(&Ball { centre, radius: 1.0 }.restoring()));
        // Rounding leaves small terms at a centre that is singular.
        let scales = scales.into_iter().filter(move |&radius| radius > 1e-4 * norm(&centre));
        scales.dedup_by(|a, b| *b < 2.0 * a).pad_using(1, |_| 1.0).map(move |radius| Ball { centre, radius })
    };
    let merit = |ball: &Ball| {
        let locus = Locus::new(polynomial.substituted(&ball.restoring()));
        let points = samples(&locus.polynomial, 150).into_iter().filter(|point| norm(point) < 3.0);
        points.map(|point| 0.1 + locus.curvature(point).abs().min(1.0)).sum::<f64>()
    };
    let balls = [[0.0; 3], centre(polynomial)].into_iter().dedup().flat_map(about).map(|ball| (merit(&ball), ball));
    balls.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(Ball::UNIT, |(_, ball)| ball)
}

/// Where the real zeros lie. Samples from a ball show a better ball, until that hardly moves.
pub fn extent(polynomial: &Polynomial) -> Extent {
    let (mut ball, mut is_curved) = (rough_ball(polynomial), false);
    for _ in 0..ROUNDS {
        let locus = Locus::new(polynomial.substituted(&ball.restoring()));
        let points = samples(&locus.polynomial, 1200);
        if let Some(whole) = bounding(&locus.polynomial, &points) {
            return Extent::Bounded(ball.enlarging(whole));
        }
        let Some(bent) = bending(&locus, &points) else { break };
        (ball, is_curved) = (ball.enlarging(bent), true);
        if norm(&bent.centre) < 0.3 && (0.6..1.6).contains(&bent.radius) {
            break;
        }
    }
    // The samples are random, and a symmetric surface should be cut off symmetrically.
    let is_near = |point: &Point| distance(point, &ball.centre) < 0.25 * ball.radius;
    let ball = Ball { centre: [centre(polynomial), [0.0; 3]].into_iter().find(is_near).unwrap_or(ball.centre), ..ball };
    if is_curved { Extent::Bent(reaching_out(polynomial, ball)) } else { Extent::Developable(ball) }
}

/// An unbounded surface may bend most on a bounded piece. If the ball cuts nothing, it grows to show the next piece too.
fn reaching_out(polynomial: &Polynomial, ball: Ball) -> Ball {
    let locus = Locus::new(polynomial.substituted(&ball.restoring()));
    if mesh(&locus, Detail::SURVEY).vertices.iter().any(|vertex| norm(&vertex.position) > 0.97) {
        return ball;
    }
    let outside =
        samples(&locus.polynomial, 1200).iter().map(|point| norm(point)).filter(|&far| far > 1.0).reduce(f64::min);
    Ball { radius: ball.radius * outside.filter(|&far| far < 8.0).map_or(1.0, |far| 1.7 * far), ..ball }
}

/// A ball around the whole surface, if a mesh of twice the ball around the samples stays clear of its rim.
fn bounding(polynomial: &Polynomial, points: &[Point]) -> Option<Ball> {
    let (all, half) = (Ball::enclosing(points)?, Ball::around(&points.iter().map(|&p| (p, 1.0)).collect_vec(), 0.5)?);
    let wider = Some(Ball { radius: 2.0 * all.radius, ..all }).filter(|_| all.radius < 12.0 * half.radius)?;
    let survey = mesh(&Locus::new(polynomial.substituted(&wider.restoring())), Detail::SURVEY);
    let vertices = survey.vertices.iter().map(|vertex| vertex.position).collect_vec();
    vertices.iter().all(|vertex| norm(vertex) < 0.97).then_some(())?;
    Some(Ball::enclosing(&vertices).map_or(all, |ball| wider.enlarging(ball)))
}

/// A ball around most of the Gaussian curvature. A sample at p, whose tangent plane is δ from the origin, stands for
/// an area proportional to (1 + |p|²)^(3/2) / (1 + δ²)^(1/2).
fn bending(locus: &Locus, points: &[Point]) -> Option<Ball> {
    let weight = |&point: &Point| {
        let height = dot(&unit(locus.gradient(point)), &point);
        locus.curvature(point).abs() * (1.0 + dot(&point, &point)).powf(1.5) / height.hypot(1.0)
    };
    let weights = points.iter().map(weight).collect_vec();
    // A sample beside a singular point must not outweigh the rest.
    let most = quantiles(weights.iter().map(|&weight| (weight, 1.0)).collect(), &[0.95])?[0];
    let weighted = points.iter().copied().zip(weights.iter().map(|weight| weight.min(most))).collect_vec();
    let ball = Ball::around(&weighted, 0.4).filter(|_| most > 0.0)?;
    Some(Ball { radius: 2.0 * ball.radius, ..ball })
}
