//! Lattice reduction that is guided by floating point, but whose results do not depend on it: the
//! row operations are exact and unimodular, and a row is dropped only with a proof.

use itertools::Itertools;

use crate::algebra::cancel::checkpoint;

/// Entries stay below this, so that they are exact as `f64`.
pub const ENTRY_LIMIT: i64 = 1 << 52;
const LOVASZ: f64 = 0.9;
const MOST_PASSES: usize = 20;

/// The basis of a lattice.
pub type Rows = Vec<Vec<i64>>;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(x, y)| *x -= factor * y);
}

/// The coordinates of the rows in their Gram-Schmidt frame: a lower triangular matrix.
fn triangle(rows: &Rows) -> Vec<Vec<f64>> {
    let mut rests = rows.iter().map(|row| row.iter().map(|&x| x as f64).collect_vec()).collect_vec();
    let mut triangle = vec![vec![0.0; rows.len()]; rows.len()];
    for j in 0..rows.len() {
        checkpoint();
        let length = dot(&rests[j], &rests[j]).sqrt();
        let direction = rests[j].iter().map(|x| x / length).collect_vec();
        triangle[j][j] = length;
        for i in j + 1..rows.len() {
            triangle[i][j] = dot(&rests[i], &direction);
            subtract(&mut rests[i], triangle[i][j], &direction);
        }
    }
    triangle
}

fn largest(row: &[i64]) -> f64 {
    row.iter().map(|x| x.abs()).max().unwrap_or(0) as f64
}

/// One run of the LLL algorithm, which updates `triangle` as it goes. It tells whether it changed
/// the order, or gives `None` if the numbers ran out of range.
fn pass(rows: &mut Rows, triangle: &mut [Vec<f64>]) -> Option<bool> {
    let mut bounds = rows.iter().map(|row| largest(row)).collect_vec();
    let (mut k, mut swaps) = (1, 0);
    while k < rows.len() && swaps < 1000 * rows.len().pow(2) {
        checkpoint();
        let ((earlier, later), (frame, coordinates)) = (rows.split_at_mut(k), triangle.split_at_mut(k));
        let mut changed = false;
        for j in (0..k).rev() {
            if coordinates[0][j].abs() > 0.51 * frame[j][j].abs() {
                let factor = (coordinates[0][j] / frame[j][j]).round();
                bounds[k] = Some(bounds[k] + factor.abs() * bounds[j]).filter(|&b| b < ENTRY_LIMIT as f64)?;
                later[0].iter_mut().zip(&earlier[j]).for_each(|(x, y)| *x -= factor as i64 * y);
                subtract(&mut coordinates[0][..=j], factor, &frame[j]);
                changed = true;
            }
        }
        if changed {
            bounds[k] = largest(&rows[k]);
        }
        let (along, across) = (triangle[k][k - 1], triangle[k][k]);
        let square = along * along + across * across;
        if square < LOVASZ * triangle[k - 1][k - 1].powi(2) {
            rows.swap(k - 1, k);
            bounds.swap(k - 1, k);
            triangle.swap(k - 1, k);
            // A rotation of the frame makes the matrix triangular again.
            let (cos, sin) = (along / square.sqrt(), across / square.sqrt());
            for row in &mut triangle[k - 1..] {
                (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
            }
            (k, swaps) = ((k - 1).max(1), swaps + 1);
        } else {
            k += 1;
        }
    }
    Some(swaps > 0)
}

/// Reduces the basis, and drops rows that no vector of squared length at most `bound` needs.
pub fn reduce(rows: &mut Rows, bound: f64) {
    for _ in 0..MOST_PASSES {
        let mut triangle = triangle(rows);
        if pass(rows, &mut triangle) == Some(false) {
            // A vector is at least as long as the Gram-Schmidt vector of the last row that it uses.
            if triangle.last().and_then(|row| row.last()).is_some_and(|length| length * length > bound)
                && let Some(squares) = least_squared_lengths(rows, &triangle)
            {
                rows.truncate(squares.iter().rposition(|&square| square <= bound).map_or(0, |last| last + 1));
            }
            return;
        }
    }
}

/// Proved lower bounds for the squared lengths of the Gram-Schmidt vectors.
///
/// Adding multiples of earlier rows to a row does not change those vectors. `triangle` suggests
/// multiples that make the rows nearly orthogonal, and they are added exactly. If the cosines
/// between each new row and the others then sum to less than 1/16, the matrix of cosines has no
/// eigenvalue below 15/16, so each row keeps that share of its squared length. The cosines are
/// rounded by less than 2⁻⁵² times the length of a row, far within the margin from 15/16 to 0.9.
fn least_squared_lengths(rows: &Rows, triangle: &[Vec<f64>]) -> Option<Vec<f64>> {
    const UNIT: f64 = (1u64 << 36) as f64;
    let mut straightened = Vec::new();
    for (i, row) in rows.iter().enumerate() {
        checkpoint();
        let mut exact = row.iter().map(|&x| i128::from(x) * UNIT as i128).collect_vec();
        let mut coordinates = triangle[i].clone();
        for j in (0..i).rev() {
            let factor = coordinates[j] / triangle[j][j];
            subtract(&mut coordinates[..j], factor, &triangle[j]);
            let multiple = i128::from((factor * UNIT) as i64);
            for (x, &y) in exact.iter_mut().zip(&rows[j]) {
                *x = x.checked_sub(multiple * i128::from(y))?;
            }
        }
        straightened.push(exact.iter().map(|&x| x as f64 / UNIT).collect_vec());
    }
    let squares = straightened.iter().map(|row| dot(row, row)).collect_vec();
    let mut cosines = vec![0.0; rows.len()];
    for i in 0..rows.len() {
        checkpoint();
        for j in 0..i {
            let cosine = dot(&straightened[i], &straightened[j]).abs() / (squares[i] * squares[j]).sqrt();
            cosines[i] += cosine;
            cosines[j] += cosine;
        }
    }
    cosines.iter().all(|&sum| sum < 1.0 / 16.0).then(|| squares.iter().map(|square| 0.9 * square).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_planted_subset_sum_is_all_that_remains() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut weights = (0..9).map(|_| random.i64(0..1 << 36)).collect_vec();
        weights.push(-weights[1] - weights[4]);
        let mut rows = (0..10).map(|i| (0..10).map(|j| i64::from(i == j)).chain([weights[i]]).collect()).collect();
        reduce(&mut rows, 3.0);
        let sizes = rows.iter().map(|row| row.iter().map(|x| x.abs()).collect_vec()).collect_vec();
        assert_eq!(sizes, [[0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0]]);
    }

    #[test]
    fn a_wrong_frame_proves_nothing() {
        let rows = vec![vec![100, 0], vec![100, 1]];
        assert_eq!(least_squared_lengths(&rows, &[vec![100.0, 0.0], vec![0.0, 100.0]]), None);
        assert_eq!(least_squared_lengths(&rows, &triangle(&rows)), Some(vec![9000.0, 0.9]));
    }
}
