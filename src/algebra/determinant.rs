//! Small determinants over any ring, without division.

use super::ring::Ring;

/// The determinant of three vectors.
pub fn determinant<R: Ring>(ring: &R, rows: [[&R::Element; 3]; 3]) -> R::Element {
    let [a, b, c] = rows;
    let minor = |i: usize, j: usize| ring.sub(&ring.mul(b[i], c[j]), &ring.mul(b[j], c[i]));
    let terms = [(0, 1, 2), (1, 2, 0), (2, 0, 1)].map(|(first, i, j)| ring.mul(a[first], &minor(i, j)));
    terms.iter().fold(ring.zero(), |sum, term| ring.add(&sum, term))
}

/// The signed maximal minors of three vectors of length 4. They form a vector whose product with each of the three is
/// zero, and it is itself zero exactly if those are dependent.
pub fn cross_product<R: Ring>(ring: &R, vectors: [&[R::Element]; 3]) -> Vec<R::Element> {
    let columns = [[1, 2, 3], [2, 0, 3], [0, 1, 3], [1, 0, 2]];
    columns.map(|columns| determinant(ring, vectors.map(|vector| columns.map(|j| &vector[j])))).to_vec()
}

/// The determinant of a square matrix of a few rows, by expansion along the first.
pub fn square_determinant<R: Ring>(ring: &R, rows: &[Vec<R::Element>]) -> R::Element {
    let Some((first, rest)) = rows.split_first() else { return ring.one() };
    let cofactor = |column: usize| {
        let minor: Vec<_> = rest.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect();
        let value = square_determinant(ring, &minor);
        if column.is_multiple_of(2) { value } else { ring.neg(&value) }
    };
    ring.dot(first, &(0..rows.len()).map(cofactor).collect::<Vec<_>>())
}
