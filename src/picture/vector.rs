//! Small vectors and symmetric matrices.

use itertools::Itertools;

use crate::algebra::cancel::checkpoint;

pub type Point = [f64; 3];
pub type Segment = [Point; 2];

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub fn norm(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

/// The vector scaled to length 1, or left at zero.
pub fn unit<V: AsMut<[f64]>>(mut vector: V) -> V {
    let length = norm(vector.as_mut()).max(f64::MIN_POSITIVE);
    vector.as_mut().iter_mut().for_each(|c| *c /= length);
    vector
}

pub fn minus<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    std::array::from_fn(|i| a[i] - b[i])
}

/// The point at this fraction of the way from `a` to `b`.
pub fn between<const N: usize>(a: [f64; N], b: [f64; N], fraction: f64) -> [f64; N] {
    std::array::from_fn(|i| a[i] + fraction * (b[i] - a[i]))
}

pub fn cross(a: Point, b: Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub fn area([a, b, c]: [Point; 3]) -> f64 {
    norm(&cross(minus(b, a), minus(c, a))) / 2.0
}

/// The affine point of homogeneous coordinates, unless it is at infinity as far as floats can tell.
pub fn affine([weight, rest @ ..]: [f64; 4]) -> Option<Point> {
    (weight.abs() > 1e-9 * norm(&rest)).then(|| rest.map(|c| c / weight))
}

/// Σ weight·vector.
pub fn combination(weights: &[f64], vectors: &[Vec<f64>]) -> Vec<f64> {
    let length = vectors.first().map_or(0, Vec::len);
    (0..length).map(|i| weights.iter().zip(vectors).map(|(weight, vector)| weight * vector[i]).sum()).collect()
}

/// The matrix with these rows, applied to a vector.
pub fn applied(rows: &[Vec<f64>], vector: &[f64]) -> Vec<f64> {
    rows.iter().map(|row| dot(row, vector)).collect()
}

pub fn axis(length: usize, index: usize) -> Vec<f64> {
    (0..length).map(|i| f64::from(i == index)).collect()
}

/// The vector less its part along the unit vector `normal`.
pub fn rejected(vector: &[f64], normal: &[f64]) -> Vec<f64> {
    let along = dot(vector, normal);
    vector.iter().zip(normal).map(|(c, n)| c - along * n).collect()
}

/// The values below which these shares of the total weight lie. The samples are (value, weight).
pub fn quantiles(mut samples: Vec<(f64, f64)>, shares: &[f64]) -> Option<Vec<f64>> {
    samples.retain(|(value, weight)| value.is_finite() && weight.is_finite());
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut total = 0.0;
    for (_, weight) in &mut samples {
        total += *weight;
        *weight = total;
    }
    let at = |share: &f64| samples.get(samples.partition_point(|sample| sample.1 < share * total));
    shares.iter().map(|share| Some(at(share)?.0)).collect()
}

pub fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    Some(quantiles(values.map(|value| (value, 1.0)).collect(), &[0.5])?[0])
}

/// The eigenvalues and eigenvectors of Σ v·vᵀ, the largest first.
pub fn principal_axes<V: AsRef<[f64]>>(size: usize, vectors: impl Iterator<Item = V>) -> (Vec<f64>, Vec<Vec<f64>>) {
    let mut moments = vec![vec![0.0; size]; size];
    for vector in vectors {
        checkpoint();
        for (row, a) in moments.iter_mut().zip(vector.as_ref()) {
            row.iter_mut().zip(vector.as_ref()).for_each(|(entry, b)| *entry += a * b);
        }
    }
    eigen(moments)
}

/// The eigenvalues and eigenvectors of a symmetric matrix, the largest first, by Jacobi's rotations.
pub fn eigen(mut matrix: Vec<Vec<f64>>) -> (Vec<f64>, Vec<Vec<f64>>) {
    let size = matrix.len();
    let mut vectors = (0..size).map(|i| axis(size, i)).collect_vec();
    for _ in 0..10 {
        for (p, q) in (0..size).flat_map(|q| (0..q).map(move |p| (p, q))) {
            checkpoint();
            if matrix[p][q].abs() <= 1e-17 * (matrix[p][p].abs() + matrix[q][q].abs()) {
                continue;
            }
            let (sin, cos) = ((2.0 * matrix[p][q] / (matrix[p][p] - matrix[q][q])).atan() / 2.0).sin_cos();
            let turned = |a: f64, b: f64| (cos * a + sin * b, cos * b - sin * a);
            matrix.iter_mut().for_each(|row| (row[p], row[q]) = turned(row[p], row[q]));
            for rows in [&mut matrix, &mut vectors] {
                (rows[p], rows[q]) = rows[p].iter().zip(&rows[q]).map(|(&a, &b)| turned(a, b)).unzip();
            }
        }
    }
    let pairs = vectors.into_iter().enumerate().map(|(i, vector)| (matrix[i][i], vector));
    pairs.sorted_by(|a, b| b.0.total_cmp(&a.0)).unzip()
}

/// The part of a segment inside the unit ball.
pub fn clipped([a, b]: Segment) -> Option<Segment> {
    let step = minus(b, a);
    let (square, along) = (dot(&step, &step), dot(&a, &step));
    let root = (along * along - square * (dot(&a, &a) - 1.0)).sqrt();
    let (from, to) = (((-along - root) / square).max(0.0), ((-along + root) / square).min(1.0));
    (root > 0.0 && from < to).then(|| [between(a, b, from), between(a, b, to)])
}

/// Where the linear function with these values at the corners of a triangle is zero.
pub fn zero_segment<const N: usize>(corners: [[f64; N]; 3], values: [f64; 3]) -> Option<[[f64; N]; 2]> {
    let mut ends = [(0, 1), (1, 2), (2, 0)]
        .into_iter()
        .filter(|&(i, j)| (values[i] > 0.0) != (values[j] > 0.0))
        // Both triangles at an edge must find the very same point.
        .map(|(i, j)| if values[i] > 0.0 { (i, j) } else { (j, i) })
        .map(|(i, j)| between(corners[i], corners[j], values[i] / (values[i] - values[j])));
    Some([ends.next()?, ends.next()?])
}

/// The inverse of a square matrix, by elimination with pivoting; `None` if it is singular.
pub fn inverse(rows: &[Vec<f64>]) -> Option<Vec<Vec<f64>>> {
    let size = rows.len();
    let mut rows = rows.iter().enumerate().map(|(i, row)| [row.clone(), axis(size, i)].concat()).collect_vec();
    for column in 0..size {
        let pivot = (column..size).max_by_key(|&row| rows[row][column].abs().to_bits())?;
        rows.swap(column, pivot);
        let pivot = rows[column].iter().map(|c| c / rows[column][column]).collect_vec();
        rows.iter_mut().for_each(|row| *row = combination(&[1.0, -row[column]], &[row.clone(), pivot.clone()]));
        rows[column] = pivot;
    }
    rows.iter().flatten().all(|c| c.is_finite()).then(|| rows.iter().map(|row| row[size..].to_vec()).collect())
}

/// A zero of a continuous function between two pairs (argument, value) whose values differ in sign, by the Illinois
/// form of regula falsi: an end that stays has its value halved.
pub fn root_between(mut kept: (f64, f64), mut last: (f64, f64), tolerance: f64, function: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..60 {
        let at = last.0 + (kept.0 - last.0) * last.1 / (last.1 - kept.1);
        let new = (at, function(at));
        if (at - last.0).abs() < tolerance || new.1 == 0.0 {
            return at;
        }
        kept = if (new.1 > 0.0) == (last.1 > 0.0) { (kept.0, kept.1 / 2.0) } else { last };
        last = new;
    }
    last.0
}
