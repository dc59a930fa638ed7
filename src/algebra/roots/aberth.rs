//! Aberth's simultaneous iteration with 53-bit numbers. It proposes roots and proves nothing.

use std::f64::consts::TAU;

use itertools::Itertools;
use num_complex::Complex64;

use super::wide::Wide;
use crate::algebra::ball::Magnitude;
use crate::algebra::cancel::checkpoint;
use crate::algebra::polygon::upper_hull;

const MOST_SWEEPS: usize = 100;

/// Applies `improve` to each index until it returns false for that index.
fn sweep(count: usize, mut improve: impl FnMut(usize, usize) -> bool) {
    let mut moving = (0..count).collect_vec();
    for round in 0..MOST_SWEEPS {
        moving.retain(|&index| {
            checkpoint();
            improve(index, round)
        });
        if moving.is_empty() {
            break;
        }
    }
}

/// Whether `value` is lost in the rounding of terms whose sizes sum to `terms`.
fn is_noise(value: Wide, terms: Magnitude) -> bool {
    value.modulus() <= terms.times_power_of_two(-50)
}

/// An edge of the Newton polygon tells how many roots have about which size.
fn starting_points(coefficients: &[Wide]) -> Vec<Wide> {
    let corners = upper_hull(coefficients.iter().map(|c| c.modulus().log2()));
    let mut points = vec![Wide::ZERO; corners.first().map_or(0, |corner| corner.0)];
    for (&(i, left), &(j, right)) in corners.iter().tuple_windows() {
        let count = (j - i) as f64;
        // The offset keeps the points from being symmetric about the real axis.
        let angle = |k| TAU * k as f64 / count + 0.7 + 2.4 * i as f64;
        points.extend((0..j - i).map(|k| Wide::from_polar((left - right) / count, angle(k))));
    }
    points
}

pub fn polynomial_roots(coefficients: &[Wide]) -> Vec<Wide> {
    let mut points = starting_points(coefficients);
    let sizes = coefficients.iter().map(|c| c.modulus()).collect_vec();
    sweep(points.len(), |index, _| {
        let (z, modulus) = (points[index], points[index].modulus());
        let (mut value, mut slope, mut terms) = (Wide::ZERO, Wide::ZERO, Magnitude::ZERO);
        for (&c, &size) in coefficients.iter().zip(&sizes).rev() {
            (value, slope, terms) = (value * z + c, slope * z + value, terms * modulus + size);
        }
        if is_noise(value, terms) {
            return false;
        }
        let others = points[..index].iter().chain(&points[index + 1..]);
        let repulsion = others.fold(Wide::ZERO, |sum, &other| sum + (z - other).inverse());
        points[index] = z - value * (slope - value * repulsion).inverse();
        true
    });
    points
}

/// The roots of 1 + Σ wⱼ/(x - zⱼ), as offsets from the nodes zⱼ, where `differences[i][j]` is
/// zᵢ - zⱼ. The nearer the nodes are to the roots, the better this form is conditioned.
pub fn secular_roots(weights: &[Wide], differences: &[Vec<Wide>], random: &mut fastrand::Rng) -> Vec<Wide> {
    let mut offsets = vec![Wide::ZERO; weights.len()];
    sweep(weights.len(), |i, round| {
        let offset = offsets[i];
        let (mut rest, mut rest_slope, mut repulsion) = (Wide::ONE, Wide::ZERO, Wide::ZERO);
        let mut terms = Magnitude::count(1);
        for j in (0..weights.len()).filter(|&j| j != i) {
            let from_node = differences[i][j] + offset;
            let pole = from_node.inverse();
            let term = weights[j] * pole;
            (rest, rest_slope, terms) = (rest + term, rest_slope - term * pole, terms + term.modulus());
            repulsion = repulsion + ((from_node - offsets[j]).inverse() - pole);
        }
        // The function times x - zᵢ, which has no pole at this node.
        let (value, slope) = (rest * offset + weights[i], rest_slope * offset + rest);
        if is_noise(value, terms * offset.modulus() + weights[i].modulus()) {
            return false;
        }
        let mut step = value * (slope - value * repulsion).inverse();
        if round == 0 {
            // Without this, nodes on the real axis could never leave it.
            step = step * Complex64::new(1.0, (random.f64() - 0.5) / 16.0).into();
        }
        offsets[i] = offset - step;
        !is_noise(step, offset.modulus())
    });
    offsets
}
