//! Real points of a curve that is given by its equation in the domain.

use itertools::Itertools;

use super::atlas::{Charted, Place};
use crate::picture::vector::{between, unit};

/// A fit needs five points. More make it steady, and show when it is wrong.
const MOST_SAMPLES: usize = 40;

/// The images of the points where an equation changes its sign along the grid, as unit vectors.
/// Each is found by bisection. An oval that fits within one cell of the grid is missed.
pub fn samples(map: &Charted, equation: &Charted) -> Vec<Vec<f64>> {
    let is_positive = |place| equation.first::<1>(place)[0] > 0.0;
    let mut edges = Vec::new();
    for square in 0..map.atlas.squares() {
        let (places, side) = map.atlas.grid(square);
        let signs = places.iter().map(|&place| is_positive(place)).collect_vec();
        let across = (1..places.len()).filter(|i| i % side != 0).map(|i| (i - 1, i));
        for (i, j) in across.chain((side..places.len()).map(|i| (i - side, i))).filter(|&(i, j)| signs[i] != signs[j]) {
            edges.push(if signs[i] { [places[i], places[j]] } else { [places[j], places[i]] });
        }
    }
    let root = |&[mut positive, mut negative]: &[Place; 2]| {
        for _ in 0..42 {
            let middle = Place { at: between(positive.at, negative.at, 0.5), ..positive };
            *(if is_positive(middle) { &mut positive } else { &mut negative }) = middle;
        }
        positive
    };
    let roots = edges.iter().step_by(edges.len().div_ceil(MOST_SAMPLES).max(1)).map(root);
    roots.filter(|&place| !map.atlas.in_hole(place, 0.5)).map(|place| unit(map.values(place))).collect()
}
