//! Lines and conics of Pⁿ, recovered from a few of their points.

use std::f64::consts::TAU;

use itertools::Itertools;
use num_complex::Complex64;

use super::mesh::Detail;
use super::vector::{Segment, affine, applied, clipped, combination, eigen, principal_axes, unit};

/// The closed curve centre + cos·first + sin·second, in homogeneous coordinates.
/// A line has the centre zero.
#[derive(Clone, Debug)]
pub struct Loop([Vec<f64>; 3]);

/// The real and the imaginary parts.
fn parts(numbers: &[Complex64]) -> [Vec<f64>; 2] {
    [numbers.iter().map(|c| c.re).collect(), numbers.iter().map(|c| c.im).collect()]
}

/// The vector scaled to length 1.
pub fn normalized<V: AsMut<[Complex64]>>(mut vector: V) -> V {
    let length = vector.as_mut().iter().fold(f64::MIN_POSITIVE, |length, c| length.hypot(c.norm()));
    vector.as_mut().iter_mut().for_each(|c| *c = c.unscale(length));
    vector
}

impl Loop {
    /// The real line through some points, whose real and imaginary parts then span it too.
    pub fn line(points: &[Vec<Complex64>]) -> Self {
        let (_, axes) = principal_axes(points[0].len(), points.iter().flat_map(|point| parts(point)));
        Self([vec![0.0; axes[0].len()], axes[0].clone(), axes[1].clone()])
    }

    /// The real line, or the smooth conic with real points, through all these points, if they clearly span one.
    /// Their span is that of the leading eigenvectors of their moments, and the moments off it must vanish.
    pub fn fit(degree: i64, points: &[Vec<Complex64>]) -> Option<Self> {
        let rank = usize::try_from(degree + 1).ok().filter(|rank| (2..=3).contains(rank))?;
        let (spreads, mut axes) = principal_axes(points.first()?.len(), points.iter().flat_map(|point| parts(point)));
        let is_flat = spreads.get(rank).is_none_or(|&beyond| beyond < 1e-13 * spreads[0]);
        (is_flat && *spreads.get(rank - 1)? > 1e-9 * spreads[0]).then_some(())?;
        axes.truncate(rank);
        if rank == 2 {
            return Some(Self::line(points));
        }
        Self::conic_through(points, &axes, [0, 1, 2].map(|i| spreads[i].sqrt()))
    }

    /// The conic through points of the plane with these orthonormal axes, along which they spread by `scales`.
    /// Its equation is the one relation among the quadratic monomials of the points. If that has the eigenvalues
    /// a, b > 0 > c, with eigenvectors u, v, w, then w/√-c + cos·u/√a + sin·v/√b runs through its zeros.
    fn conic_through(points: &[Vec<Complex64>], axes: &[Vec<f64>], scales: [f64; 3]) -> Option<Self> {
        let monomials = points.iter().flat_map(|point| {
            let [re, im] = parts(point).map(|part| applied(axes, &part));
            let [x, y, z] = normalized([0, 1, 2].map(|i| Complex64::new(re[i], im[i]) / scales[i]));
            parts(&[x * x, y * y, z * z, 2.0 * x * y, 2.0 * x * z, 2.0 * y * z])
        });
        let (errors, equations) = principal_axes(6, monomials);
        (errors[4] > 1e-7 * errors[0] && errors[5] < 1e-12 * errors[0]).then_some(())?;
        let matrix = [[0, 3, 4], [3, 1, 5], [4, 5, 2]].map(|row| row.map(|i| equations[5][i]).to_vec());
        let (values, vectors) = eigen(matrix.to_vec());
        (values[0] > 0.0 && values[2] < 0.0 && values.iter().all(|value| value.abs() > 1e-6)).then_some(())?;
        // The centre is the eigenvector whose sign the other two do not share.
        let order = if values[1] > 0.0 { [2, 0, 1] } else { [0, 1, 2] };
        let vector = |i: usize| [0, 1, 2].map(|k| vectors[i][k] * scales[k] / values[i].abs().sqrt());
        Some(Self(order.map(|i| combination(&vector(i), axes))))
    }

    /// Its image under the linear map with these rows.
    pub fn mapped(&self, rows: &[Vec<f64>]) -> Self {
        Self(self.0.each_ref().map(|vector| applied(rows, vector)))
    }

    pub fn at(&self, angle: f64) -> Vec<f64> {
        combination(&[1.0, angle.cos(), angle.sin()], &self.0)
    }

    pub fn is_line(&self) -> bool {
        self.0[0].iter().all(|&c| c == 0.0)
    }

    /// Its image under a projection to P³, as far as it lies in the unit ball.
    pub fn segments(&self, projection: &[Vec<f64>]) -> Vec<Segment> {
        let [centre, first, second] = self.mapped(projection).0;
        let at = |angle: f64| -> [f64; 4] {
            let (sin, cos) = angle.sin_cos();
            unit(std::array::from_fn(|i| centre[i] + cos * first[i] + sin * second[i]))
        };
        // Half a turn covers a line.
        let arcs = if self.is_line() { 8 } else { 16 };
        let mut open = (0..arcs).rev().map(|i| [i, i + 1].map(|i| f64::from(i) * TAU / 16.0)).collect_vec();
        let mut segments = Vec::new();
        while let Some([from, to]) = open.pop() {
            let middle = (from + to) / 2.0;
            let [start, end] = [from, to].map(at);
            if Detail::FINE.must_split([start, at(middle), end]) {
                open.extend([[middle, to], [from, middle]].into_iter().filter(|_| to - from > 1e-9));
            } else if let (Some(a), Some(b), true) = (affine(start), affine(end), start[0] * end[0] > 0.0) {
                segments.extend(clipped([a, b]));
            }
        }
        segments
    }
}
