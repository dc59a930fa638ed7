//! The curves that a pencil of surfaces cuts on a surface, apart from those that all its members contain.
//!
//! A member is given by two forms F and G of the pencil, as the zeros of F/G. The fixed curves cancel in that quotient.

use itertools::Itertools;

use super::polynomial::Polynomial;
use crate::picture::forms::{Coordinates, Forms};
use crate::picture::vector::{distance, dot, unit};

const MOST_SAMPLES: usize = 40;

/// The gradient on the unit sphere, by central differences.
fn gradient(function: impl Fn(Coordinates) -> f64, at: Coordinates) -> Coordinates {
    let moved =
        |axis: usize, by: f64| function(unit(std::array::from_fn(|i| if i == axis { at[i] + by } else { at[i] })));
    std::array::from_fn(|axis| (moved(axis, 1e-7) - moved(axis, -1e-7)) / 2e-7)
}

/// Points of a member as unit vectors, by Newton's method from those points of the surface where F/G is least.
pub fn samples(surface: &Polynomial, points: &[Vec<f64>], member: &Forms) -> Vec<Vec<f64>> {
    let on_surface = |at: Coordinates| surface.homogeneous_value(at);
    let quotient = |at: Coordinates| {
        let [numerator, denominator] = member.first(at);
        numerator / denominator
    };
    // The shortest step that solves both linearized equations is a combination of their gradients.
    let step = |at: Coordinates| {
        let (u, v, f, g) = (gradient(on_surface, at), gradient(quotient, at), on_surface(at), quotient(at));
        let (uu, uv, vv) = (dot(&u, &u), dot(&u, &v), dot(&v, &v));
        let [a, b] = [f * vv - g * uv, g * uu - f * uv].map(|c| c / (uu * vv - uv * uv));
        unit(std::array::from_fn(|i| at[i] - a * u[i] - b * v[i]))
    };
    let settled = |start: Coordinates| {
        let mut path = std::iter::successors(Some(start), |&at| Some(step(at))).take(12).tuple_windows();
        path.find(|(before, after)| distance(before, after) < 1e-11).map(|(_, point)| point.to_vec())
    };
    let starts = points.iter().filter_map(|point| Coordinates::try_from(&point[..]).ok());
    let starts = starts.sorted_by_cached_key(|&at| quotient(at).abs().to_bits());
    starts.take(MOST_SAMPLES).filter_map(settled).collect()
}

/// The value of F/G, or NaN so far from the member that a change of sign would be a pole.
pub fn quotient_near_member([numerator, denominator]: [f64; 2]) -> f64 {
    if numerator.abs() < denominator.abs() { numerator / denominator } else { f64::NAN }
}
