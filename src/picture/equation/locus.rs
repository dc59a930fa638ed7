//! The real zeros of a polynomial: points on them, their curvature, and their singular points.

use std::f64::consts::PI;

use itertools::Itertools;

use super::polynomial::{Polynomial, Several};
use crate::algebra::cancel::checkpoint;
use crate::picture::vector::{Point, affine, cross, distance, dot, eigen, minus, norm, rejected, root_between, unit};

/// The sign is looked at so many times along a line.
const STEPS: usize = 40;

/// A polynomial with its derivatives. The methods work best where the zeros are of about unit size.
pub struct Locus {
    pub polynomial: Polynomial,
    first: Several<3>,
    /// The upper triangle of the Hessian, row by row.
    second: Several<6>,
}

impl Locus {
    pub fn new(polynomial: Polynomial) -> Self {
        let first = [0, 1, 2].map(|axis| polynomial.derivative(axis));
        let second = [[0, 0], [0, 1], [0, 2], [1, 1], [1, 2], [2, 2]].map(|[i, j]| first[i].derivative(j));
        Self { first: Several::new(&first), second: Several::new(&second), polynomial }
    }

    pub fn gradient(&self, point: Point) -> Point {
        self.first.values(point)
    }

    fn hessian(&self, point: Point) -> [Point; 3] {
        let [xx, xy, xz, yy, yz, zz] = self.second.values(point);
        [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]
    }

    /// The Gaussian curvature gᵀ·adj(H)·g / |g|⁴ at a smooth point, for the gradient g and the Hessian H.
    /// It is 0 if it is mere rounding beside the square of |H| / |g|.
    pub fn curvature(&self, point: Point) -> f64 {
        let (gradient, [a, b, c]) = (self.gradient(point), self.hessian(point));
        let adjugate = [cross(b, c), cross(c, a), cross(a, b)];
        let normal = unit(gradient);
        let product = dot(&normal, &adjugate.map(|row| dot(&row, &normal)));
        if product.abs() > 1e-7 * norm([a, b, c].as_flattened()).powi(2) {
            product / dot(&gradient, &gradient)
        } else {
            0.0
        }
    }

    /// The singular point that Newton's method for the gradient reaches within `reach` of a start.
    /// The steps are damped, so that beside a singular curve they go straight to it and not along it.
    pub fn singular_point(&self, start: Point, reach: f64) -> Option<Point> {
        let (mut point, slope) = (start, norm(&self.gradient(start)));
        for _ in 0..24 {
            let step = damped_step(self.hessian(point), self.gradient(point));
            point = Some(minus(point, step)).filter(|point| distance(point, &start) <= reach)?;
            if norm(&step) < 1e-9 * reach {
                break;
            }
        }
        let is_critical = norm(&self.gradient(point)) <= 1e-2 * slope;
        (is_critical && self.polynomial.value(point).abs() <= 1e-5 * slope * distance(&point, &start)).then_some(point)
    }

    /// The singular points near some samples, but for those on a singular curve: from a point of such a curve,
    /// a step along the kernel of the Hessian does not lead back.
    pub fn isolated_singular_points(&self, samples: &[Point]) -> Vec<Point> {
        let mut found: Vec<Point> = Vec::new();
        for point in samples.iter().filter_map(|&sample| self.singular_point(sample, 0.5 + 0.5 * norm(&sample))) {
            checkpoint();
            let stride = 0.05 * (1.0 + norm(&point));
            if found.iter().any(|other| distance(other, &point) < 0.3 * stride) {
                continue;
            }
            let (values, vectors) = eigen(self.hessian(point).map(Vec::from).to_vec());
            let flattest = &vectors[values.iter().position_min_by_key(|value| value.abs().to_bits()).unwrap_or(0)];
            let back = self.singular_point(minus(point, [0, 1, 2].map(|i| stride * flattest[i])), 2.0 * stride);
            found.extend(back.filter(|back| distance(back, &point) < 0.3 * stride).map(|_| point));
        }
        found
    }
}

/// The x that makes |Hx - g|² + 10⁻⁵·|H|²·|x|² least, for a symmetric H. It is near H⁻¹g, but has no part along the
/// directions that H nearly annihilates. The damping also keeps the normal equations fit for Cramer's rule.
fn damped_step(hessian: [Point; 3], gradient: Point) -> Point {
    let size = norm(hessian.as_flattened()).max(f64::MIN_POSITIVE);
    let rows = hessian.map(|row| row.map(|c| c / size));
    let [a, b, c] = [0, 1, 2].map(|i| [0, 1, 2].map(|j| dot(&rows[i], &rows[j]) + if i == j { 1e-5 } else { 0.0 }));
    let (adjugate, right) = ([cross(b, c), cross(c, a), cross(a, b)], rows.map(|row| dot(&row, &gradient) / size));
    let determinant = dot(&a, &adjugate[0]);
    adjugate.map(|row| dot(&row, &right) / determinant)
}

/// The points where a polynomial changes sign along so many random lines. The lines are great circles of the sphere
/// over P³, so by Crofton's formula the points are spread evenly by the area on that sphere.
pub fn samples(polynomial: &Polynomial, lines: usize) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(7);
    let mut direction = || loop {
        let vector = [(); 4].map(|()| 2.0 * random.f64() - 1.0);
        if norm(&vector) <= 1.0 {
            break unit(vector);
        }
    };
    let steps = (0..=STEPS).map(|step| PI * step as f64 / STEPS as f64).map(|angle| (angle, angle.sin_cos()));
    let (steps, mut points) = (steps.collect_vec(), Vec::new());
    for _ in 0..lines {
        checkpoint();
        let start = direction();
        let across = unit(rejected(&direction(), &start));
        let at = |(sin, cos): (f64, f64)| std::array::from_fn(|i| cos * start[i] + sin * across[i]);
        let values = steps.iter().map(|&(angle, turn)| (angle, polynomial.homogeneous_value(at(turn))));
        for (from, to) in values.tuple_windows().filter(|(from, to)| (from.1 > 0.0) != (to.1 > 0.0)) {
            let angle = root_between(from, to, 1e-10, |angle| polynomial.homogeneous_value(at(angle.sin_cos())));
            points.extend(affine(at(angle.sin_cos())));
        }
    }
    points
}
