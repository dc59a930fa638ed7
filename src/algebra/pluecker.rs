//! Plücker coordinates of the lines in P³.

use super::ring::Ring;

/// In this order, two lines meet if the product of one with the reverse of the other is zero.
const PAIRS: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [3, 1], [2, 3]];

/// The coordinates of the line through two points.
pub fn pluecker<R: Ring>(ring: &R, [p, q]: [&[R::Element]; 2]) -> [R::Element; 6] {
    PAIRS.map(|[i, j]| ring.sub(&ring.mul(&p[i], &q[j]), &ring.mul(&p[j], &q[i])))
}

/// Klein's quadratic form, which is zero exactly for the coordinates of a line.
pub fn klein<R: Ring>(ring: &R, line: &[R::Element]) -> R::Element {
    ring.dot(&line[..3], &[line[5].clone(), line[4].clone(), line[3].clone()])
}

/// The rows of the antisymmetric matrix of six coordinates. For those of a line they span it, and otherwise all of P³.
pub fn spanning_points<R: Ring>(ring: &R, line: &[R::Element]) -> Vec<Vec<R::Element>> {
    let mut matrix = vec![vec![ring.zero(); 4]; 4];
    for ([i, j], coordinate) in PAIRS.into_iter().zip(line) {
        (matrix[i][j], matrix[j][i]) = (coordinate.clone(), ring.neg(coordinate));
    }
    matrix
}
