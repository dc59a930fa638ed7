//! Van Hoeij's method: which p-adic factors belong to the same rational factor.
//!
//! The polynomial f·g'/g is additive in the factor g, and for a rational factor its coefficients
//! are small integers. So the 0-1 vectors of the rational factors are short vectors of a lattice.
//! The lattice shrinks as the coefficients are fed to it, but it never loses those vectors.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::hensel::Modulo;
use super::lll::{ENTRY_LIMIT, Rows, reduce};
use crate::algebra::cancel::checkpoint;
use crate::algebra::integer::symmetric;
use crate::algebra::poly::{IntPoly, Polys};
use crate::algebra::polygon::upper_hull;
use crate::algebra::ring::Ring;

/// The bits fed between two reductions: few enough for floating point to guide them.
const FEED_BITS: u64 = 20;

/// Classes of indices into `factors`, such that each rational factor of `f` is a union of classes.
/// The search ends after `patience` coefficients in a row that tell nothing new.
pub fn classes(f: &IntPoly, factors: &[IntPoly], ring: &Modulo, patience: usize) -> Vec<Vec<usize>> {
    let mut knapsack = Knapsack::new(factors.len());
    let descending = f.over(ring).into_coefficients().into_iter().rev().collect_vec();
    let mut series = factors.iter().map(|g| Series::new(g, ring)).collect_vec();
    let mut idle = 0;
    for bound in coefficient_bits(f).into_iter().rev() {
        let spare = (ring.0.bits() - 1).saturating_sub(bound);
        if spare < FEED_BITS || idle > patience || knapsack.is_solved() {
            break;
        }
        let column = series.iter_mut().map(|series| series.next(&descending, ring)).collect_vec();
        if knapsack.learns_from(&column, &ring.0, bound) {
            knapsack.feed(&column, &ring.0, bound, spare);
            idle = 0;
        } else if !column.iter().all(Zero::is_zero) {
            idle += 1;
        }
    }
    knapsack.classes()
}

/// For each power of x, a bound for the bits of its coefficient in f·g'/g, for every factor g.
///
/// A root a of g contributes Σ fₖ·a^(k-j-1) to the coefficient of xʲ, summed over k > j, or equally
/// minus the sum over k ≤ j. In one of the two sums, no term exceeds the Newton polygon at j + 1.
fn coefficient_bits(f: &IntPoly) -> Vec<u64> {
    let heights = f.coefficients().iter().map(|c| if c.is_zero() { f64::NEG_INFINITY } else { c.bits() as f64 });
    let terms = 2.0 * (f.degree() as f64).log2();
    let edge = |((i, left), (j, right)): ((usize, f64), (usize, f64))| {
        (1..=j - i).map(move |k| (left + (right - left) * k as f64 / (j - i) as f64 + terms).ceil() as u64 + 1)
    };
    upper_hull(heights).into_iter().tuple_windows().flat_map(edge).collect()
}

/// The coefficients of f·g'/g for a monic g, from the highest down.
struct Series {
    /// g without its leading term, and g', both from the constant term up.
    lower: Vec<BigInt>,
    derivative: Vec<BigInt>,
    known: Vec<BigInt>,
}

impl Series {
    fn new(g: &IntPoly, ring: &Modulo) -> Self {
        let derivative = Polys(ring).padded(&Polys(ring).derivative(g), g.degree());
        Self { lower: g.coefficients()[..g.degree()].to_vec(), derivative, known: Vec::new() }
    }

    /// One step of the long division of f·g' by g.
    fn next(&mut self, descending: &[BigInt], ring: &Modulo) -> BigInt {
        let dot_of_ends = |a: &[BigInt], b: &[BigInt]| {
            let length = a.len().min(b.len());
            ring.dot(&a[a.len() - length..], &b[b.len() - length..])
        };
        let product = dot_of_ends(&descending[..=self.known.len()], &self.derivative);
        let next = ring.sub(&product, &dot_of_ends(&self.known, &self.lower));
        self.known.push(next.clone());
        next
    }
}

/// A lattice whose rows begin with `weight` times a multiplicity for each factor, and go on with
/// one entry for each column that was fed. For a rational factor, no entry exceeds `weight`.
struct Knapsack {
    rows: Rows,
    count: usize,
    weight: i64,
}

impl Knapsack {
    fn new(count: usize) -> Self {
        let weight = count as i64 / 2 + 2;
        let rows = (0..count).map(|i| (0..count).map(|j| if i == j { weight } else { 0 }).collect()).collect();
        Self { rows, count, weight }
    }

    fn multiplicities(&self, row: &[i64]) -> impl Iterator<Item = i64> {
        row[..self.count].iter().map(|x| x / self.weight)
    }

    /// Factors that no row tells apart are not told apart by a rational factor.
    fn classes(&self) -> Vec<Vec<usize>> {
        let column = |&index: &usize| self.rows.iter().map(|row| row[index]).collect_vec();
        (0..self.count).into_group_map_by(column).into_values().sorted().collect()
    }

    fn is_solved(&self) -> bool {
        self.rows.len() < self.count && self.classes().len() <= self.rows.len()
    }

    /// Whether some row gives this column a sum that is too large for a rational factor.
    fn learns_from(&self, column: &[BigInt], modulus: &BigInt, bound: u64) -> bool {
        self.rows.iter().any(|row| {
            checkpoint();
            let sum: BigInt = self.multiplicities(row).zip(column).map(|(times, c)| c * times).sum();
            let total: i64 = self.multiplicities(row).map(i64::abs).sum();
            symmetric(&sum, modulus).bits() > bound + u64::from(total.max(1).ilog2()) + 1
        })
    }

    /// Adds an entry for the sum of the fractions column/modulus, modulo 1, and refines it by up to
    /// `spare` bits. For a rational factor that sum is below one unit of the last place, and the
    /// rounding of each fraction adds at most half a unit.
    fn feed(&mut self, column: &[BigInt], modulus: &BigInt, bound: u64, spare: u64) {
        let width = self.rows.first().map_or(self.count, Vec::len) + 1;
        self.rows.iter_mut().for_each(|row| row.push(0));
        self.rows.insert(0, (1..=width).map(|position| i64::from(position == width)).collect());
        let mut rests = column.iter().map(|c| symmetric(c, modulus)).collect_vec();
        let half = modulus >> 1;
        for _ in 0..spare / FEED_BITS {
            let next_digit = |rest: &mut BigInt| {
                let (digit, remainder) = ((&*rest << FEED_BITS) + &half as &BigInt).div_mod_floor(modulus);
                *rest = remainder - &half;
                digit.to_i128()
            };
            let Some(digits) = rests.iter_mut().map(next_digit).collect::<Option<Vec<_>>>() else { return };
            let refined = |row: &Vec<i64>| {
                let sum: i128 = self.multiplicities(row).zip(&digits).map(|(times, d)| i128::from(times) * d).sum();
                let entry = (i128::from(row[width - 1]) << FEED_BITS) + sum;
                (entry.abs() < ENTRY_LIMIT.into()).then_some(entry as i64)
            };
            let Some(entries) = self.rows.iter().map(refined).collect::<Option<Vec<_>>>() else { return };
            self.rows.iter_mut().zip(entries).for_each(|(row, entry)| row[width - 1] = entry);
            reduce(&mut self.rows, width as f64 * (self.weight as f64).powi(2));
            if self.is_solved() || !self.learns_from(column, modulus, bound) {
                return;
            }
        }
    }
}
