//! Solution spaces of linear conditions.

use itertools::{Itertools, iproduct};
use num_traits::Signed;

use super::cancel::{Bulky, checkpoint};
use super::number::{Number, NumberField, Reduction, primitive_scale};
use super::poly::Polys;
use super::ring::{Field, Ring};

/// A basis of the vectors that satisfy the conditions imposed so far.
///
/// A condition that cannot be proved independent of the earlier ones is passed over. So over balls,
/// or modulo a prime, the dimension is an upper bound for the true one. Where the two are equal,
/// the balls enclose a true basis.
#[derive(Clone, Debug)]
pub struct Kernel<E> {
    basis: Vec<Vec<E>>,
    /// For each basis vector, the column in which it has 1 and all the others have 0.
    free: Vec<usize>,
}

impl<E: Clone> Kernel<E> {
    pub fn everything<F: Field<Element = E>>(field: &F, width: usize) -> Self {
        let unit = |j| (0..width).map(|i| if i == j { field.one() } else { field.zero() }).collect();
        Self { basis: (0..width).map(unit).collect(), free: (0..width).collect() }
    }

    pub fn of<F: Field<Element = E>>(field: &F, width: usize, rows: &[Vec<E>]) -> Self {
        let mut kernel = Self::everything(field, width);
        rows.iter().for_each(|row| kernel.impose(field, row));
        kernel
    }

    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    pub fn into_basis(self) -> Vec<Vec<E>> {
        self.basis
    }

    /// Among equally good pivots the first is taken. Modulo a prime that makes the basis the reduced
    /// echelon one, in which the 1 of each vector is its last non-zero entry.
    pub fn impose<F: Field<Element = E>>(&mut self, field: &F, row: &[E]) {
        checkpoint();
        let mut values: Vec<E> = self.basis.iter().map(|vector| field.dot(row, vector)).collect();
        let qualities = values.iter().enumerate().filter_map(|(j, value)| Some((j, field.pivot_quality(value)?)));
        let Some((pivot, _)) = qualities.reduce(|best, next| if next.1 > best.1 { next } else { best }) else {
            return;
        };
        let Some(inverse) = field.inverse(&values.remove(pivot)) else { return };
        let (spent, inverse) = (self.basis.remove(pivot), field.neg(&inverse));
        self.free.remove(pivot);
        for (vector, value) in self.basis.iter_mut().zip(&values).filter(|(_, value)| !field.is_zero(value)) {
            checkpoint();
            let factor = field.mul(value, &inverse);
            vector.iter_mut().zip(&spent).for_each(|(entry, s)| field.add_product(entry, &factor, s));
        }
    }
}

/// The vector with 1 at `index`, and 0 elsewhere.
pub fn unit<R: Ring>(ring: &R, length: usize, index: usize) -> Vec<R::Element> {
    (0..length).map(|i| ring.small((i == index).into())).collect()
}

/// Σ weight·vector.
pub fn combination<R: Ring>(ring: &R, weights: &[R::Element], vectors: &[Vec<R::Element>]) -> Vec<R::Element> {
    transposed(ring, vectors).iter().map(|column| ring.dot(weights, column)).collect()
}

/// The same vector, scaled by a positive rational to have coprime integer coefficients.
pub fn primitive(field: &NumberField, vector: &[Number]) -> Vec<Number> {
    let scale = primitive_scale(vector);
    vector.iter().map(|entry| field.mul(entry, &scale)).collect()
}

/// The vector or its negative, whichever is written without a minus sign in front.
pub fn oriented(field: &NumberField, vector: Vec<Number>) -> Vec<Number> {
    match vector.iter().find_map(|entry| entry.numerator().leading()) {
        Some(first) if first.is_negative() => vector.iter().map(|entry| field.neg(entry)).collect(),
        _ => vector,
    }
}

/// In a field of at least this degree, a kernel that [`FEW_PRIMES`] do not give is weighted.
pub const LARGE_FIELD: usize = 7;
const FEW_PRIMES: usize = 4;

/// The reduced echelon basis of the exact kernel, each vector scaled to integer coefficients.
///
/// The dimension modulo a prime is an upper bound, so that many verified vectors are a basis.
///
/// With P the field's polynomial, P'(a) times a number is written with integers that are about
/// deg P times shorter than the number's own. So long vectors are scaled by P'(a).
pub fn exact_kernel(field: &NumberField, width: usize, rows: &[Vec<Number>]) -> Vec<Vec<Number>> {
    if width == 0 {
        return Vec::new();
    }
    let (rows, mut primes) = (rows.iter().map(|row| primitive(field, row)).collect::<Bulky<_>>(), 0);
    let image = |reduction: &Reduction| {
        let base = &reduction.base;
        if field.degree() == 1 {
            let kernel = reduced_kernel(base, width, &rows.0, |entry| entry.at(base, &base.zero()))?;
            let entries = kernel.basis.concat().into_iter().map(|c| Polys(base).constant(c));
            return Some(((kernel.free, false), entries.collect()));
        }
        let kernel = reduced_kernel(reduction, width, &rows.0, |entry| entry.reduce(reduction))?;
        primes += 1;
        let weighted = primes > FEW_PRIMES && field.degree() >= LARGE_FIELD;
        let weight = if weighted { Polys(base).derivative(&field.polynomial().over(base)) } else { reduction.one() };
        Some(((kernel.free, weighted), kernel.basis.concat().iter().map(|c| reduction.mul(c, &weight)).collect()))
    };
    field.lift(image, |_, guess| {
        let basis = guess.chunks(width).map(|vector| primitive(field, vector)).collect_vec();
        iproduct!(&basis, &rows.0)
            .inspect(|_| checkpoint())
            .all(|(vector, row)| field.is_orthogonal(row, vector))
            .then_some(basis)
    })
}

/// The reduced echelon basis of the span of the vectors.
pub fn row_space(field: &NumberField, width: usize, vectors: &[Vec<Number>]) -> Vec<Vec<Number>> {
    exact_kernel(field, width, &exact_kernel(field, width, vectors))
}

fn reduced_kernel<F: Field>(
    field: &F,
    width: usize,
    rows: &[Vec<Number>],
    reduce: impl Fn(&Number) -> Option<F::Element>,
) -> Option<Kernel<F::Element>> {
    let mut kernel = Kernel::everything(field, width);
    for row in rows {
        if kernel.dimension() > 0 {
            kernel.impose(field, &row.iter().map(&reduce).collect::<Option<Vec<_>>>()?);
        }
    }
    Some(kernel)
}

/// The matrix whose rows are the columns of this one. Short rows are padded with zeros.
pub fn transposed<R: Ring>(ring: &R, rows: &[Vec<R::Element>]) -> Vec<Vec<R::Element>> {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    (0..width).map(|j| rows.iter().map(|row| row.get(j).cloned().unwrap_or_else(|| ring.zero())).collect()).collect()
}

pub fn pairing<R: Ring>(ring: &R, matrix: &[Vec<R::Element>], u: &[R::Element], v: &[R::Element]) -> R::Element {
    ring.dot(u, &matrix.iter().map(|row| ring.dot(row, v)).collect_vec())
}

/// The matrix of the same form on the span of some vectors.
pub fn restricted<R: Ring>(ring: &R, matrix: &[Vec<R::Element>], basis: &[Vec<R::Element>]) -> Vec<Vec<R::Element>> {
    basis.iter().map(|u| basis.iter().map(|v| pairing(ring, matrix, u, v)).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::tests::random_number;
    use crate::algebra::planted::in_each_field;
    use crate::algebra::prime::large_primes;

    #[test]
    fn a_planted_solution_is_recovered() {
        in_each_field(7, |field, random| {
            let mut planted: Vec<_> = (0..4).map(|_| random_number(field, random)).collect();
            let rows: Vec<_> = (0..7)
                .map(|_| {
                    let mut row: Vec<_> = (0..4).map(|_| random_number(field, random)).collect();
                    row.push(field.neg(&field.dot(&row, &planted)));
                    row
                })
                .collect();
            planted.push(field.one());
            assert_eq!(exact_kernel(field, 5, &rows), [primitive(field, &planted)]);
        });
    }

    #[test]
    fn a_rank_that_drops_only_modulo_the_first_prime_is_not_believed() {
        let field = NumberField::rationals();
        let prime = large_primes().next().unwrap().prime() as i64;
        let rows = [[1, 1], [1, 1 + prime]].map(|row| row.map(|n| field.small(n)).to_vec());
        assert!(exact_kernel(&field, 2, &rows).is_empty());
    }
}
