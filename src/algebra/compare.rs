//! Exact comparison of algebraic numbers from different fields, without a common field.

use std::cmp::Ordering;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;
use petgraph::unionfind::UnionFind;

use super::ball::{Balls, BigBall, BigBalls};
use super::embedding::{Embeddings, Subfield, integer_polynomial, overlap, refine};
use super::gcd;
use super::integer::lcm;
use super::linear::exact_kernel;
use super::number::{Number, NumberField};
use super::poly::Polys;
use super::ring::{Field, Integers, Ring};

/// A complex algebraic number, as a root of its minimal polynomial.
#[derive(Clone, Debug)]
pub struct Algebraic(Subfield);

impl PartialEq for Algebraic {
    fn eq(&self, other: &Self) -> bool {
        self.0.field() == other.0.field() && self.0.index == other.0.index
    }
}

impl Algebraic {
    pub fn new(subfield: &Subfield, number: &Number) -> Self {
        let (field, integers) = (subfield.field(), Polys(&Integers));
        let powers = field.powers(number, if number.is_rational() { 1 } else { field.degree() });
        let row = |i| powers.iter().map(|power| power.coordinate(i)).collect();
        let rows: Vec<Vec<Number>> = (0..field.degree()).map(row).collect();
        // The first relation in echelon form is the one of least degree, and there are more powers than rows.
        let relation = exact_kernel(&NumberField::rationals(), powers.len(), &rows).swap_remove(0);
        let minimal = integers.from(relation.iter().map(|c| integers.coefficient(c.numerator(), 0)).collect());
        Self(Embeddings::of(&NumberField::new(minimal)).locate(|bits| subfield.ball(number, bits)))
    }

    pub fn is_real(&self) -> bool {
        self.0.is_real()
    }

    fn ball(&self, balls: &BigBalls) -> BigBall {
        self.0.embeddings.roots.ball(self.0.index, balls.bits)
    }

    /// By the real part, then by the imaginary part.
    pub fn compare(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        let difference = |balls: &BigBalls| balls.sub(&self.ball(balls), &other.ball(balls));
        let fine = BigBalls { bits: 256 };
        let level = Self(self.0.conjugate()) == *other
            || !(self.is_real() && other.is_real())
                && fine.may_be_zero(&fine.real_part(&difference(&fine)))
                && self.has_the_real_part_of(other);
        refine(64, |balls| {
            let difference = difference(balls);
            balls.real_sign(&if level { balls.imaginary_part(&difference) } else { difference })
        })
    }

    /// Twice each real part is a sum of two conjugates. All such sums are the roots of an integer
    /// polynomial, which tells exactly how many are distinct. Once the balls fall into that many
    /// clusters, the sums in one cluster are equal.
    fn has_the_real_part_of(&self, other: &Self) -> bool {
        let both = [&self.0, &other.0];
        // Conjugates have the same sums, which are listed once.
        let sides = &both[..if both[0].field() == both[1].field() { 1 } else { 2 }];
        let scale =
            sides.iter().filter_map(|z| z.field().polynomial().leading()).fold(BigInt::ONE, |a, b| lcm(&a, &b.abs()));
        let pairs = |z: &Subfield| (0..z.field().degree()).combinations_with_replacement(2).collect_vec();
        let sums: Vec<_> = sides
            .iter()
            .enumerate()
            .flat_map(|(side, z)| pairs(z).into_iter().map(move |p| (side, p[0], p[1])))
            .collect();
        let values = |balls: &BigBalls| {
            let root = |side: usize, i| both[side].embeddings.roots.ball(i, balls.bits);
            let scale = balls.integer(&scale);
            sums.iter().map(|&(side, i, j)| balls.mul(&scale, &balls.add(&root(side, i), &root(side, j)))).collect_vec()
        };
        let rationals = NumberField::rationals();
        let distinct = gcd::squarefree(&rationals, &integer_polynomial(values).over(&rationals)).degree();
        let clusters = refine(256, |balls| {
            let (values, mut clusters) = (values(balls), UnionFind::new(sums.len()));
            let pairs = (0..sums.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
            let merges = pairs.filter(|&(i, j)| overlap(balls, &values[i], &values[j]) && clusters.union(i, j)).count();
            (sums.len() - merges == distinct).then_some(clusters)
        });
        let cluster = |side: usize| {
            let (i, j) = (both[side].index, both[side].conjugate().index);
            sums.iter().position(|&sum| sum == (side % sides.len(), i.min(j), i.max(j))).map(|at| clusters.find(at))
        };
        cluster(0) == cluster(1)
    }
}

/// A linear subspace of projective space that is defined over a number field.
#[derive(Clone, Debug)]
pub struct Flat {
    pub subfield: Subfield,
    /// In reduced echelon form, each with a last entry of 1, so that equal spaces have equal bases.
    pub basis: Vec<Vec<Number>>,
}

impl Flat {
    /// `basis` is in reduced echelon form, up to a factor for each vector.
    pub fn new(subfield: Subfield, basis: &[Vec<Number>]) -> Self {
        let field = subfield.field();
        let monic = |vector: &Vec<Number>| {
            let inverse = vector.iter().rfind(|c| !field.is_zero(c)).and_then(|last| field.inverse(last));
            inverse.map_or_else(|| vector.clone(), |inverse| vector.iter().map(|c| field.mul(c, &inverse)).collect())
        };
        Self { basis: basis.iter().map(monic).collect(), subfield }
    }
}

/// Balls refute it, and minimal polynomials prove it.
impl PartialEq for Flat {
    fn eq(&self, other: &Self) -> bool {
        let (balls, pairs) = (BigBalls { bits: 128 }, || self.basis.iter().flatten().zip(other.basis.iter().flatten()));
        let (here, there) = (&self.subfield, &other.subfield);
        let are_equal = |(a, b): (&Number, &Number)| match a.is_rational() || b.is_rational() {
            true => a == b,
            false => Algebraic::new(here, a) == Algebraic::new(there, b),
        };
        self.basis.len() == other.basis.len()
            && pairs().all(|(a, b)| overlap(&balls, &here.ball(a, balls.bits), &there.ball(b, balls.bits)))
            && pairs().all(are_equal)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The root with the largest imaginary part, plus 1/10^digits if there are any digits.
    fn upper_root(polynomial: &[i64], digits: u32) -> Algebraic {
        let field = NumberField::new(Polys(&Integers).of(polynomial));
        let height = |z: &Subfield| z.approximate(&field.generator()).im;
        let subfield = Embeddings::of(&field).subfields().max_by(|a, b| height(a).total_cmp(&height(b))).unwrap();
        let nudge = Number::fraction(digits.min(1).into(), BigInt::from(10).pow(digits));
        Algebraic::new(&subfield, &field.add(&field.generator(), &nudge))
    }

    #[test]
    fn equal_real_parts_are_told_from_nearly_equal_ones() {
        // i, and 1.618…·i.
        let (low, high) = ([1, 0, 1], [1, 0, 3, 0, 1]);
        assert_eq!(upper_root(&low, 0).compare(&upper_root(&high, 0)), Ordering::Less);
        assert_eq!(upper_root(&low, 200).compare(&upper_root(&high, 0)), Ordering::Greater);
        assert_eq!(upper_root(&high, 200).compare(&upper_root(&low, 200)), Ordering::Greater);
    }

    #[test]
    fn one_number_is_recognised_in_two_fields() {
        let field = NumberField::new(Polys(&Integers).of(&[1, 0, 0, 0, 1]));
        let square = field.pow(&field.generator(), 2);
        let is_i = |z: &Subfield| Algebraic::new(z, &square) == upper_root(&[1, 0, 1], 0);
        assert_eq!(Embeddings::of(&field).subfields().filter(is_i).count(), 2);
    }
}
