//! Moving one node to each root, until the roots are provably apart.
//!
//! For distinct nodes z₁, …, zₙ, let wᵢ = f(zᵢ)/(aₙ·∏(zᵢ - zⱼ)). The roots of f are the eigenvalues
//! of diag(z) - w·(1, …, 1). By Gershgorin's theorem, if the discs of radius n·|wᵢ| around the
//! nodes are disjoint, then each holds exactly one root. If they are not, the roots of
//! 1 + Σ wᵢ/(x - zᵢ), which are those of f, give better nodes. So only the values of f need a high
//! precision, as in the secular algorithm of Bini and Robol.

use itertools::Itertools;

use super::aberth::{polynomial_roots, secular_roots};
use super::cluster::{clusters, resolve};
use super::wide::Wide;
use super::{ROUGH, evaluate, moved};
use crate::algebra::ball::{Balls, BigBall, BigBalls, FastBalls, Magnitude};
use crate::algebra::cancel::checkpoint;
use crate::algebra::ring::Ring;

/// A root, and a lower bound for its distance to 0 and to the other roots. That clearance is at
/// least 16·n times the radius of the ball.
pub struct Isolated {
    pub ball: BigBall,
    pub clearance: Magnitude,
}

struct Node {
    point: BigBall,
    /// f at the point, to about 50 bits, once it is computed.
    value: Option<BigBall>,
    /// The precision that the last value needed.
    bits: u64,
}

impl Node {
    fn move_to(&mut self, point: BigBall) {
        (self.point, self.value) = (point, None);
    }

    /// The loop ends even at a root, because enough bits make the evaluation exact.
    fn value(&mut self, coefficients: &[BigBall]) -> &BigBall {
        self.value.get_or_insert_with(|| {
            self.bits = self.bits.max(self.point.midpoint_bits() + 64);
            loop {
                let value = evaluate(&BigBalls { bits: self.bits }, coefficients, &self.point);
                let missing = value.least_modulus().map(|size| value.radius().exponent() + 50 - size.exponent());
                match missing {
                    _ if value.radius().is_zero() => return value,
                    Some(..=0) => return value,
                    Some(missing) => self.bits += missing as u64 + 32,
                    None => self.bits += self.bits / 2,
                }
            }
        })
    }
}

/// How the nodes lie to each other.
struct Layout {
    differences: Vec<Vec<Wide>>,
    /// Lower bounds for the distance from each node to 0 and to the other nodes.
    nearest: Vec<Magnitude>,
    /// Lower bounds for |aₙ·∏(zᵢ - zⱼ)|.
    products: Vec<Magnitude>,
}

impl Layout {
    /// The error is a node that coincides with 0 or with another one.
    fn new(nodes: &[Node], leading: Magnitude) -> Result<Self, usize> {
        let count = nodes.len();
        let mut nearest: Vec<_> = (0..count).map(|i| nodes[i].point.least_modulus().ok_or(i)).try_collect()?;
        let mut differences = vec![vec![Wide::ZERO; count]; count];
        let mut products = vec![leading; count];
        for i in 0..count {
            checkpoint();
            for j in 0..i {
                let difference = ROUGH.sub(&nodes[i].point, &nodes[j].point);
                let distance = difference.least_modulus().ok_or(i)?;
                differences[i][j] = Wide::from(&difference);
                differences[j][i] = -differences[i][j];
                for k in [i, j] {
                    nearest[k] = nearest[k].min(distance);
                    products[k] = products[k].mul_down(distance);
                }
            }
        }
        Ok(Self { differences, nearest, products })
    }

    fn is_small(&self, index: usize, radius: Magnitude) -> bool {
        radius * Magnitude::count(32 * self.nearest.len()) <= self.nearest[index]
    }

    /// The radius of the Gershgorin disc, if that is small, given a bound for |f| at the node.
    fn small_radius(&self, index: usize, value: Magnitude) -> Option<Magnitude> {
        let radius = Magnitude::count(self.nearest.len()) * value / self.products[index];
        self.is_small(index, radius).then_some(radius)
    }

    /// If all discs are small, two of them cover at most 1/16 of the way between their nodes.
    fn certify(&self, nodes: &[Node], radii: impl Iterator<Item = Option<Magnitude>>) -> Option<Vec<Isolated>> {
        itertools::izip!(nodes, radii, &self.nearest)
            .map(|(node, radius, nearest)| {
                let ball = node.point.clone().with_radius(radius?);
                Some(Isolated { ball, clearance: nearest.times_power_of_two(-1) })
            })
            .collect()
    }

    /// Tries the proof with hardware floating point, which is enough for most polynomials.
    fn certify_quickly(&self, nodes: &[Node], coefficients: &[BigBall]) -> Option<Vec<Isolated>> {
        let coefficients = coefficients.iter().map(|c| FastBalls.convert(c)).collect_vec();
        let radii = nodes.iter().enumerate().map(|(index, node)| {
            let size = FastBalls.log2_size(&evaluate(&FastBalls, &coefficients, &FastBalls.convert(&node.point)));
            size.is_finite().then(|| self.small_radius(index, Magnitude::new(1.0, size.ceil() as i64)))?
        });
        self.certify(nodes, radii)
    }
}

/// Lays out the nodes, after pushing apart those that coincide.
fn separate(nodes: &mut [Node], leading: Magnitude, random: &mut fastrand::Rng) -> Layout {
    loop {
        match Layout::new(nodes, leading) {
            Ok(layout) => return layout,
            Err(index) => {
                let point = &nodes[index].point;
                let size = point.least_modulus().map_or(0, Magnitude::exponent);
                let last_place = size - point.midpoint_bits() as i64;
                let push = Wide::from_polar(last_place as f64 + 4.0, random.f64() * std::f64::consts::TAU);
                nodes[index].move_to(moved(&nodes[index].point, push));
            }
        }
    }
}

/// All roots of a squarefree polynomial with exact coefficients, the first and last not zero.
pub fn isolate(coefficients: &[BigBall]) -> Vec<Isolated> {
    let Some(leading) = coefficients.last().and_then(BigBall::least_modulus) else { return Vec::new() };
    let rough = coefficients.iter().map(Wide::from).collect_vec();
    let node = |z: Wide| Node { point: z.to_ball(), value: None, bits: 0 };
    let mut nodes = polynomial_roots(&rough).into_iter().map(node).collect_vec();
    let count = nodes.len();
    let mut random = fastrand::Rng::with_seed(0);
    let mut layout = separate(&mut nodes, leading, &mut random);
    if let Some(roots) = layout.certify_quickly(&nodes, coefficients) {
        return roots;
    }
    let mut may_zoom = false;
    loop {
        let radii =
            (0..count).map(|i| layout.small_radius(i, nodes[i].value(coefficients).greatest_modulus())).collect_vec();
        if let Some(roots) = layout.certify(&nodes, radii.iter().copied()) {
            return roots;
        }
        // The secular step gains only 53/k bits on a cluster of k roots, so it alternates with zooming.
        let unsettled = (0..count).filter(|&i| may_zoom && radii[i].is_none());
        let mut zoomed = false;
        for cluster in clusters(unsettled, &layout.differences, |i| nodes[i].point.greatest_modulus()) {
            let node = &nodes[cluster.members[0]];
            let points = resolve(coefficients, &cluster, &node.point, node.bits);
            for (&index, point) in cluster.members.iter().zip(points.into_iter().flatten()) {
                nodes[index].move_to(point);
                zoomed = true;
            }
        }
        may_zoom = !zoomed;
        if !zoomed {
            let weight = |i: usize| {
                let others = layout.differences[i].iter().filter(|difference| !difference.is_zero());
                let product = others.fold(rough[count], |product, &difference| product * difference);
                Wide::from(nodes[i].value(coefficients)) * product.inverse()
            };
            let weights = (0..count).map(weight).collect_vec();
            for (i, offset) in secular_roots(&weights, &layout.differences, &mut random).into_iter().enumerate() {
                if radii[i].is_none() || !layout.is_small(i, offset.modulus() * Magnitude::count(count)) {
                    let point = moved(&nodes[i].point, offset);
                    nodes[i].move_to(point);
                }
            }
        }
        layout = separate(&mut nodes, leading, &mut random);
    }
}
