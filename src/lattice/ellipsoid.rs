//! The classes of one degree and one genus, or one degree and one square.
//!
//! As h² > 0, the product is negative definite on h's orthogonal complement. So these classes lie
//! on an ellipsoid. It is cut into one [`Shell`] for each head.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::class::{Class, Head};
use super::walk::Shell;
use crate::algebra::cancel::checkpoint;

/// The quadratic condition on a class.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    Genus(i64),
    Square(i64),
}

#[derive(Clone, Copy, Debug)]
pub struct Ellipsoid<'a> {
    /// Its square is positive.
    pub h: &'a Class,
    pub degree: i64,
    pub level: Level,
}

impl Ellipsoid<'_> {
    /// An upper bound for f·c over the ellipsoid; `None` if that has no real point.
    pub fn largest_product(&self, f: &Class) -> Option<i64> {
        let h = self.h;
        let k = Class::new(Head::canonical(h.head().domain()), vec![-1; h.multiplicities().len()]);
        // The condition is y² = square for y = 2c + shift.
        let (shift, square) = match self.level {
            Level::Genus(genus) => (k.clone(), k.square() + 8 * (genus - 1)),
            Level::Square(square) => (k.times(0), 4 * square),
        };
        let [hh, hy, hf] = [h.square(), 2 * self.degree + h.dot(&shift), h.dot(f)].map(BigInt::from);
        // Cauchy-Schwarz for the parts of y and f that are orthogonal to h, times h².
        let (y_across, f_across) = (&hy * &hy - &hh * square, &hf * &hf - &hh * f.square());
        if y_across.is_negative() {
            return None;
        }
        let twice: BigInt = (hy * hf + (y_across * f_across).sqrt()) / hh - f.dot(&shift);
        Some(twice.to_i64().unwrap_or(i64::MAX) / 2)
    }

    /// The shells with an effective non-zero head whose total is at most `largest`, by rising total.
    pub fn shells(&self, largest: i64) -> impl Iterator<Item = Shell<'_>> {
        let (domain, points) = (self.h.head().domain(), self.h.multiplicities().len());
        let generators = Head::generators(domain);
        let section = Class::new(Head::section(domain), vec![0; points]);
        let totals = 1..=self.largest_product(&section).unwrap_or(0).min(largest);
        let splits = move |total| (0..=if generators.len() == 1 { 0 } else { total }).map(move |b| [total - b, b]);
        totals.flat_map(splits).filter_map(move |coefficients| {
            checkpoint();
            let head = Head::new(domain, &coefficients);
            let (offset, quadratic) = match self.level {
                Level::Genus(genus) => (1, 2 * (head.genus() - genus)),
                Level::Square(square) => (0, head.dot(head) - square),
            };
            Shell::new(head, self.h.multiplicities(), head.dot(self.h.head()) - self.degree, offset, quadratic)
        })
    }
}
