//! Coordinates in which a rational conic or quadric has small coefficients, so that its points are small too.
//!
//! It is what a bundle's module does over K[t], but over the integers: small primes are taken out of the determinant
//! by passing to sublattices, and the lattice is then reduced.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::ground::entrywise;
use crate::algebra::cancel::checkpoint;
use crate::algebra::determinant::square_determinant;
use crate::algebra::integer::content;
use crate::algebra::linear::{combination, primitive, restricted, unit};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::Polys;
use crate::algebra::ring::{Integers, Ring};

/// Primes below this are looked for in the determinant.
const PRIMES_BELOW: u64 = 30_000;
/// A form whose numbers have more bits is left as it is.
const LONGEST: u64 = 400;

type Matrix = Vec<Vec<BigInt>>;

/// Integer vectors, and the form on them divided by the gcd of its entries.
#[derive(Clone)]
struct Lattice {
    basis: Matrix,
    form: Matrix,
}

/// A basis in which an invertible symmetric matrix is small; `None` if that is not rational, or is too long.
pub fn reduced_frame(field: &NumberField, matrix: &[Vec<Number>]) -> Option<Vec<Vec<Number>>> {
    let entries = primitive(field, &matrix.concat());
    entries.iter().all(|entry| entry.is_rational() && entry.bits() <= LONGEST).then_some(())?;
    let whole = entries.iter().map(|entry| Polys(&Integers).coefficient(entry.numerator(), 0)).collect_vec();
    let form = whole.chunks(matrix.len()).map(<[BigInt]>::to_vec).collect();
    let mut lattice = Lattice { basis: units(matrix.len()), form };
    let mut rest = Some(lattice.volume()).filter(|volume| !volume.is_zero())?;
    for prime in 2..PRIMES_BELOW {
        if (&rest % prime).is_zero() {
            while (&rest % prime).is_zero() {
                rest /= prime;
            }
            lattice = std::iter::successors(Some(lattice), |lattice| lattice.lowered(prime)).last()?;
        }
    }
    Some(entrywise(&lattice.reduced().basis, |c| field.integer(c)))
}

fn units(size: usize) -> Matrix {
    (0..size).map(|index| unit(&Integers, size, index)).collect()
}

impl Lattice {
    fn volume(&self) -> BigInt {
        square_determinant(&Integers, &self.form).abs()
    }

    /// The lattice that these combinations of the basis span.
    fn spanned_by(&self, weights: &Matrix) -> Self {
        checkpoint();
        let form = restricted(&Integers, &self.form, weights);
        let common = content(form.iter().flatten());
        let basis = weights.iter().map(|weights| combination(&Integers, weights, &self.basis)).collect();
        Self { basis, form: entrywise(&form, |entry| entry / &common) }
    }

    /// The vectors that are orthogonal to one modulo a prime; `None` if all are.
    fn orthogonal_to(&self, vector: &[BigInt], prime: u64) -> Option<Self> {
        let (prime, values) = (BigInt::from(prime), combination(&Integers, vector, &self.form));
        let (pivot, inverse) = values.iter().enumerate().find_map(|(j, value)| Some((j, value.modinv(&prime)?)))?;
        let mut weights = units(values.len());
        for (i, row) in weights.iter_mut().enumerate() {
            row[pivot] = if i == pivot { prime.clone() } else { (-&values[i] * &inverse).mod_floor(&prime) };
        }
        Some(self.spanned_by(&weights))
    }

    /// A point of the quadric modulo a prime on each edge of the frame that has one.
    fn points_modulo(&self, prime: u64) -> Vec<Vec<BigInt>> {
        let residue = |i: usize, j: usize| self.form[i][j].mod_floor(&prime.into()).to_u64().unwrap_or(0);
        let on_edge = |edge: Vec<usize>| {
            let [a, b, c] = [residue(edge[0], edge[0]), residue(edge[0], edge[1]), residue(edge[1], edge[1])];
            let t = (0..prime).find(|t| (a + 2 * b * t + c * t * t) % prime == 0)?;
            let mut point = unit(&Integers, self.form.len(), edge[0]);
            point[edge[1]] = t.into();
            Some(point)
        };
        (0..self.form.len()).permutations(2).filter_map(on_edge).collect()
    }

    /// A sublattice with a smaller determinant. If the form is a pair of planes modulo the prime, one of them gives it.
    /// Otherwise each step lowers its rank modulo the prime, until the prime divides it.
    fn lowered(&self, prime: u64) -> Option<Self> {
        let (volume, size, mut lattice) = (self.volume(), self.form.len(), self.clone());
        (&volume % prime).is_zero().then_some(())?;
        for _ in 0..size {
            let by_value = (0..size).sorted_by_key(|&i| (&lattice.form[i][i] % prime).is_zero());
            let next = by_value.filter_map(|i| lattice.orthogonal_to(&unit(&Integers, size, i), prime)).next()?;
            let planes =
                lattice.points_modulo(prime).into_iter().filter_map(|point| lattice.orthogonal_to(&point, prime));
            if let Some(smaller) = planes.chain([next.clone()]).find(|other| other.volume() < volume) {
                return Some(smaller);
            }
            lattice = next;
        }
        None
    }

    /// The minor of the first `size` rows, and of the first columns with `last` for the last one.
    fn minor(&self, size: usize, last: usize) -> BigInt {
        let row = |row: &Vec<BigInt>| (1..=size).map(|j| row[if j == size { last } else { j - 1 }].clone()).collect();
        square_determinant(&Integers, &self.form[..size].iter().map(row).collect_vec())
    }

    /// The reduction of Lenstra, Lenstra and Lovász, with absolute values. It stops at a point of the quadric.
    fn reduced(mut self) -> Self {
        let (size, mut k) = (self.form.len(), 1);
        while k < size && !self.form[0][0].is_zero() {
            for j in (0..k).rev() {
                let (mut weights, below) = (units(size), self.minor(j + 1, j));
                weights[k][j] = -(self.minor(j + 1, k) * 2_u32 + &below).div_floor(&(below * 2));
                self = self.spanned_by(&weights);
            }
            let mut exchange = units(size);
            exchange.swap(k - 1, k);
            let exchanged = self.spanned_by(&exchange);
            if exchanged.minor(k, k - 1).abs() * 4 < self.minor(k, k - 1).abs() * 3 {
                (self, k) = (exchanged, (k - 1).max(1));
            } else {
                k += 1;
            }
        }
        self
    }
}
