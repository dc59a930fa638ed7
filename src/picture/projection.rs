//! Linear maps from Pⁿ to P³, whose first coordinate is zero at the infinity of the picture.

use itertools::Itertools;

use super::curve::Curve;
use super::surface::Surface;
use super::vector::{affine, applied, axis, combination, dot, inverse, median, norm, principal_axes, rejected, unit};

#[derive(Clone, Debug)]
pub struct Projection {
    pub name: String,
    /// Four linear forms.
    pub rows: Vec<Vec<f64>>,
}

/// Among more curves than this, a single one at infinity is a reason to look for a better chart.
const FEW: usize = 12;

/// What a surface's own affine chart is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OwnChart {
    /// Circles are only round in it, an affine map or an equation is given in it, and an export must have its coordinates.
    Required,
    Preferred,
    Arbitrary,
}

/// The views of a surface with some curves and so many families, the best first.
pub fn projections(surface: &Surface, curves: &[&Curve], families: usize, own: OwnChart) -> Vec<Projection> {
    let (points, size) = (&surface.points, surface.magnified.len());
    let coordinates = |chosen: [usize; 4]| {
        let names = chosen[1..].iter().filter(|&&i| i < size).map(|i| format!("y{i}")).join(", ");
        Projection { name: format!("({names})/y{}", chosen[0]), rows: chosen.map(|i| axis(size, i)).to_vec() }
    };
    let mut all = match size {
        ..=3 => vec![coordinates([0, 1, 2, 3])],
        4 => [[0, 1, 2, 3], [1, 0, 2, 3], [2, 0, 1, 3], [3, 0, 1, 2]].map(coordinates).to_vec(),
        _ => vec![orthogonal(points, size), coordinates([0, 1, 2, 3]), coordinates([0, size - 3, size - 2, size - 1])],
    };
    if size == 5 && points.iter().all(|point| (point[0].abs() - norm(&point[1..])).abs() < 1e-9) {
        let mut stereographic = Projection { name: "stereographic projection".into(), ..coordinates([0, 1, 2, 3]) };
        stereographic.rows[0][4] = -1.0;
        all.insert(0, stereographic);
    }
    let lost = curves.iter().filter(|curve| all[0].is_at_infinity(&curve.points)).count();
    let shows_enough = if curves.len() > FEW { lost == 0 } else { 2 * lost <= curves.len() + families };
    let is_good =
        !all[0].is_at_infinity(points) && (own == OwnChart::Required || own == OwnChart::Preferred && shows_enough);
    all.retain(|projection| !projection.is_at_infinity(points));
    let magnified = surface.magnified.iter().enumerate().filter(|(_, power)| **power != 0);
    let factors = magnified.map(|(i, power)| format!(", y{i} times 1e{power}")).join("");
    all.iter_mut().for_each(|projection| projection.name += &factors);
    // An equation can only follow a projection that has an inverse.
    let balanced = surface.has_points().then(|| balanced(points, size));
    if let Some(balanced) = balanced.filter(|chart| surface.map().is_some() || inverse(&chart.rows).is_some()) {
        all.insert(usize::from(is_good), balanced);
    }
    all
}

impl Projection {
    pub fn image(&self, point: &[f64]) -> [f64; 4] {
        std::array::from_fn(|i| dot(&self.rows[i], point))
    }

    pub fn is_at_infinity(&self, points: &[Vec<f64>]) -> bool {
        !points.is_empty() && points.iter().all(|point| affine(self.image(point)).is_none())
    }
}

/// Three orthonormal forms near the first three axes. They lean towards the other axes, since a
/// projection along an axis of symmetry folds the surface onto itself.
fn leaning(size: usize, axes: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let mut rows: Vec<Vec<f64>> = Vec::new();
    for i in 0..3 {
        let lean =
            |k: usize| if k < 3 { f64::from(k == i) } else { 0.4 * ((1 + 2 * i + 5 * k * (i + 1)) as f64).sin() };
        let mut row = combination(&(0..axes.len()).map(lean).collect_vec(), axes);
        row.resize(size, 0.0);
        rows.push(unit(rows.iter().fold(row, |row, earlier| rejected(&row, earlier))));
    }
    rows
}

/// Keeps the affine chart, and the three directions in which the surface spreads most.
fn orthogonal(points: &[Vec<f64>], size: usize) -> Projection {
    let centre = (0..size).map(|i| median(points.iter().map(|p| p[i] / p[0])).unwrap_or(0.0)).collect_vec();
    let directions = points.iter().map(|point| unit(combination(&[1.0, -point[0]], &[point.clone(), centre.clone()])));
    let (_, axes) = principal_axes(size - 1, directions.map(|direction| direction[1..].to_vec()));
    let rows = leaning(size - 1, &axes).into_iter().map(|row| [vec![0.0], row].concat());
    Projection { name: "orthogonal projection".into(), rows: [axis(size, 0)].into_iter().chain(rows).collect() }
}

/// Coordinates in which the surface spreads alike in all directions, with infinity far from it.
fn balanced(points: &[Vec<f64>], size: usize) -> Projection {
    let points = points.iter().step_by(points.len() / 600 + 1).collect_vec();
    let mut frame = (0..size).map(|i| axis(size, i)).collect_vec();
    let images = |frame: &[Vec<f64>]| points.iter().map(|point| unit(applied(frame, point))).collect_vec();
    // Tyler's iteration. A direction in which the surface does not extend at all is dropped.
    for _ in 0..if size > 30 { 2 } else { 8 } {
        let (spreads, axes) = principal_axes(frame.len(), images(&frame).into_iter());
        let kept = spreads.iter().zip(&axes).filter(|&(&spread, _)| spread > 1e-14 * spreads[0]);
        let scaled = |(spread, axis): (&f64, &Vec<f64>)| axis.iter().map(|c| c / spread.sqrt()).collect_vec();
        frame = kept.map(|pair| combination(&scaled(pair), &frame)).collect();
    }
    let images = images(&frame);
    let clearance = |form: &[f64]| images.iter().map(|image| -1.0 / (dot(form, image).abs() + 0.15)).sum::<f64>();
    let mut random = fastrand::Rng::with_seed(1);
    let (mut weight, mut best) = (axis(frame.len(), 0), f64::NEG_INFINITY);
    for round in 0..400 {
        let stride = 8.0 * 0.985f64.powi(round);
        let trial = unit(weight.iter().map(|c| c + stride * (random.f64() - 0.5)).collect_vec());
        let score = clearance(&trial);
        if score > best {
            (weight, best) = (trial, score);
        }
    }
    let (_, mut axes) = principal_axes(frame.len(), images.iter().map(|image| rejected(image, &weight)));
    axes.pop();
    let rows = [weight].into_iter().chain(leaning(frame.len(), &axes)).map(|row| combination(&row, &frame));
    Projection { name: "a balanced chart".into(), rows: rows.collect() }
}
