//! The depth-first walk over the multiplicities that go with one head (Fincke-Pohst).

use super::class::{Class, Head};
use crate::algebra::cancel::checkpoint;

/// The vectors m ≥ 0 with Σ weight·m = linear and Σ m(m - offset) = quadratic. The offset is 0 or 1.
#[derive(Clone, Debug)]
pub struct Shell<'a> {
    pub head: Head,
    weights: &'a [i64],
    offset: i64,
    whole: Rest,
    /// For each position, the sum of the weights from there on, and of their squares.
    tails: Vec<(i64, i64)>,
}

/// What the multiplicities from `position` on must still add up to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rest {
    pub position: usize,
    linear: i64,
    quadratic: i64,
}

/// Steers a walk, and receives its results.
pub trait Guide {
    /// Whether to go on below `prefix`, whose shorter prefixes were all entered before.
    fn enter(&mut self, _prefix: &[i64], _rest: Rest) -> bool {
        true
    }

    /// A prefix of the length at which the walk ends.
    fn arrive(&mut self, prefix: &[i64]);
}

impl<F: FnMut(&[i64])> Guide for F {
    fn arrive(&mut self, prefix: &[i64]) {
        self(prefix);
    }
}

impl<'a> Shell<'a> {
    /// `None` if the shell is plainly empty.
    pub fn new(head: Head, weights: &'a [i64], linear: i64, offset: i64, quadratic: i64) -> Option<Self> {
        let mut tails = vec![(0, 0); weights.len() + 1];
        for (i, weight) in weights.iter().enumerate().rev() {
            tails[i] = (tails[i + 1].0 + weight, tails[i + 1].1 + weight * weight);
        }
        let shell = Self { head, weights, offset, whole: Rest { position: 0, linear, quadratic }, tails };
        shell.is_feasible(shell.whole).then_some(shell)
    }

    pub fn points(&self) -> usize {
        self.weights.len()
    }

    pub fn whole(&self) -> Rest {
        self.whole
    }

    pub fn class(&self, multiplicities: &[i64]) -> Class {
        Class::new(self.head, multiplicities.to_vec())
    }

    /// Σ (2m - offset)² over the open multiplicities.
    pub fn radius_squared(&self, rest: Rest) -> i64 {
        4 * rest.quadratic + self.offset * (self.points() - rest.position) as i64
    }

    /// The Cauchy-Schwarz inequality for the weights and the vector 2m - offset.
    fn is_feasible(&self, rest: Rest) -> bool {
        if rest.position == self.points() {
            return rest.linear == 0 && rest.quadratic == 0;
        }
        let (sum, squares) = self.tails[rest.position];
        let product = i128::from(2 * rest.linear - self.offset * sum);
        rest.quadratic >= 0 && product * product <= i128::from(self.radius_squared(rest)) * i128::from(squares)
    }

    fn after(&self, rest: Rest, m: i64) -> Rest {
        let linear = rest.linear - m * self.weights[rest.position];
        Rest { position: rest.position + 1, linear, quadratic: rest.quadratic - m * (m - self.offset) }
    }

    /// The values that the next multiplicity can take, with what each leaves.
    pub fn steps(&self, rest: Rest) -> impl Iterator<Item = (i64, Rest)> {
        (0..)
            .map(move |m| (m, self.after(rest, m)))
            .take_while(|(_, next)| next.quadratic >= 0)
            .filter(|&(_, next)| self.is_feasible(next))
    }

    /// Walks from `start`, a prefix that an earlier walk arrived at, down to prefixes of `length`.
    pub fn walk(&self, start: &[i64], length: usize, guide: &mut impl Guide) {
        let mut rest = self.whole;
        for (i, &m) in start.iter().enumerate() {
            rest = self.after(rest, m);
            if !guide.enter(&start[..=i], rest) {
                return;
            }
        }
        self.descend(&mut start.to_vec(), rest, length, guide);
    }

    fn descend(&self, prefix: &mut Vec<i64>, rest: Rest, length: usize, guide: &mut impl Guide) {
        checkpoint();
        if prefix.len() == length {
            return guide.arrive(prefix);
        }
        for (m, next) in self.steps(rest) {
            prefix.push(m);
            if guide.enter(prefix, next) {
                self.descend(prefix, next, length, guide);
            }
            prefix.pop();
        }
    }

    /// Every class of the shell.
    pub fn for_each(&self, mut visit: impl FnMut(Class)) {
        self.walk(&[], self.points(), &mut |multiplicities: &[i64]| visit(self.class(multiplicities)));
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::lattice::Lattice;
    use crate::lattice::count::Counts;
    use crate::lattice::ellipsoid::{Ellipsoid, Level};
    use crate::surface::domain::Degree;

    #[test]
    fn the_walk_and_the_count_agree_with_brute_force() {
        let mut random = fastrand::Rng::with_seed(10);
        let mut seen = 0;
        for round in 0..40 {
            let degree = if round % 2 == 0 { Degree::Plane(5) } else { Degree::Product(3, 4) };
            let h = Class::new(degree.into(), (0..3).map(|_| random.i64(1..3)).collect());
            let lattice = Lattice::new(h.clone(), vec![0, 1, 2]);
            let (degree, genus) = (random.i64(0..12), random.i64(0..2));
            let mut found = Vec::new();
            let ellipsoid = Ellipsoid { h: &h, degree, level: Level::Genus(genus) };
            for shell in ellipsoid.shells(i64::MAX) {
                let before = found.len();
                shell.for_each(|class| found.push(class));
                assert_eq!(Counts::of(&shell).map(|counts| counts.total()), Some((found.len() - before) as u128));
            }
            let second = if round % 2 == 0 { 0 } else { 7 };
            let expected = itertools::iproduct!(0..=7, 0..=second, 0..7, 0..7, 0..7)
                .map(|(a, b, x, y, z)| Class::new(Head::new(h.head().domain(), &[a, b]), vec![x, y, z]))
                .filter(|c| !c.head().is_zero() && lattice.degree(c) == degree && lattice.genus(c) == genus);
            seen += found.len();
            assert_eq!(found.into_iter().sorted().collect_vec(), expected.sorted().collect_vec());
        }
        assert!(seen > 20);
    }
}
