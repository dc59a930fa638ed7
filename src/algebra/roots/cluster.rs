//! Zooming in on roots that lie very close together. This proposes nodes and proves nothing.

use itertools::Itertools;

use super::aberth::polynomial_roots;
use super::moved;
use super::wide::Wide;
use crate::algebra::ball::{BigBall, BigBalls, Magnitude};
use crate::algebra::cancel::checkpoint;
use crate::algebra::ring::{Field, Ring};

/// Two or more nodes that are far nearer to each other than to 0 and to the rest.
pub struct Cluster {
    pub members: Vec<usize>,
    /// The greatest distance from the first member to another one.
    width: Magnitude,
}

/// Disjoint clusters, each the smallest one around one of the `seeds`.
pub fn clusters(
    seeds: impl Iterator<Item = usize>,
    differences: &[Vec<Wide>],
    modulus: impl Fn(usize) -> Magnitude,
) -> Vec<Cluster> {
    let gap = Magnitude::count(32 * differences.len());
    let mut taken = vec![false; differences.len()];
    let mut clusters = Vec::new();
    for seed in seeds {
        checkpoint();
        let distance = |index: usize| differences[seed][index].modulus();
        let mut members = (0..differences.len()).collect_vec();
        members.sort_by_cached_key(|&index| distance(index).exponent());
        let outside = |size| members.get(size).map_or(modulus(seed), |&next| distance(next).min(modulus(seed)));
        let Some(size) = (2..=members.len()).find(|&size| distance(members[size - 1]) * gap < outside(size)) else {
            continue;
        };
        members.truncate(size);
        if members.iter().all(|&index| !taken[index]) {
            members.iter().for_each(|&index| taken[index] = true);
            clusters.push(Cluster { width: distance(members[size - 1]), members });
        }
    }
    clusters
}

/// The Taylor coefficients at `centre`, up to the given order.
fn taylor(balls: &BigBalls, coefficients: &[BigBall], centre: &BigBall, order: usize) -> Vec<BigBall> {
    let mut shifted = coefficients.to_vec();
    for done in 0..=order {
        for i in (done + 1..shifted.len()).rev() {
            let (low, high) = shifted.split_at_mut(i);
            balls.add_product(&mut low[i - 1], &high[0], centre);
        }
    }
    shifted.truncate(order + 1);
    shifted
}

/// New nodes for a cluster near `start`, if its roots prove to be much closer than its nodes.
///
/// A cluster of k roots surrounds a simple root of the (k-1)-th derivative, to which Newton's
/// method converges quadratically. There, the Taylor polynomial of degree k tells the roots apart.
pub fn resolve(coefficients: &[BigBall], cluster: &Cluster, start: &BigBall, bits: u64) -> Option<Vec<BigBall>> {
    let order = cluster.members.len();
    let mut balls = BigBalls { bits };
    let mut centre = start.clone();
    let mut last_spread = f64::INFINITY;
    loop {
        let terms = taylor(&balls, coefficients, &centre, order);
        let top = terms[order].least_modulus()?.log2();
        // About log₂ of the largest root, if the lower terms had these sizes.
        let root_size = |size: fn(&BigBall) -> Magnitude| {
            (0..order).map(|j| (size(&terms[j]).log2() - top) / (order - j) as f64).fold(f64::NEG_INFINITY, f64::max)
        };
        let spread = root_size(BigBall::greatest_modulus);
        if root_size(|term| term.radius().times_power_of_two(50)) > spread {
            balls.bits *= 2;
            continue;
        }
        if spread >= last_spread - 2.0 {
            let offsets = || polynomial_roots(&terms.iter().map(Wide::from).collect_vec());
            let is_closer = spread < cluster.width.log2() - 4.0;
            return is_closer.then(|| offsets().into_iter().map(|offset| moved(&centre, offset)).collect());
        }
        last_spread = spread;
        let slope = balls.mul(&terms[order], &balls.small(order as i64));
        let step = balls.mul(&terms[order - 1], &balls.inverse(&slope)?);
        let depth = (centre.greatest_modulus().log2() - spread).max(0.0) as u64;
        centre = BigBalls { bits: 2 * depth + 64 }.sub(&centre, &step).with_radius(Magnitude::ZERO);
    }
}
