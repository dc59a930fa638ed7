//! The series of a class, as forms in space through residual lines.
//!
//! Y is projectively normal. So if m·h - c is a sum R of lines, the forms of degree m that vanish on R cut out R and
//! the members of c, and every member arises so.

use itertools::Itertools;
use num_complex::Complex64;

use super::ByLines;
use super::embedding::{Monomial, combined, kernel, value};
use super::point::SpacePoint;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::cancel::checkpoint;
use crate::algebra::embedding::{decimal, refine};
use crate::algebra::limit::Limit;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::{Field, Ring};
use crate::lattice::class::Class;

/// The highest degree of the forms.
const HIGHEST_DEGREE: usize = 6;

/// Points whose conditions this precision does not show to be independent are given up.
const MOST_BITS: u64 = 4096;

/// The lines that complete a class to a multiple of h.
#[derive(Clone, Debug)]
pub struct Residual {
    /// The multiple of h.
    pub degree: usize,
    /// The class of each line, with its multiplicity.
    pub lines: Vec<(Class, usize)>,
}

#[derive(Clone, Debug)]
pub struct SpaceSeries {
    pub residual: Residual,
    pub monomials: Vec<Monomial>,
    /// A basis in echelon form, by certified decimals of its coefficients.
    pub basis: Vec<Vec<Complex64>>,
}

impl SpaceSeries {
    /// The terms of a form in P³, from its coefficients. On a cyclide it is multiplied by y0, to clear y4.
    pub fn in_space(&self, coefficients: impl Iterator<Item = f64>) -> Vec<([usize; 4], f64)> {
        let lift = usize::from(self.monomials.iter().any(|monomial| monomial[4] > 0));
        let terms = |(&[w, x, y, z, last], c): (&Monomial, f64)| match last {
            0 => vec![([w + lift, x, y, z], c)],
            _ => vec![([w, x + 2, y, z], c), ([w, x, y + 2, z], c), ([w, x, y, z + 2], c)],
        };
        self.monomials.iter().zip(coefficients).flat_map(terms).collect()
    }
}

/// The reduced echelon form of independent rows, where a column in which all balls hold zero has no pivot.
fn echelon(balls: &BigBalls, mut rows: Vec<Vec<BigBall>>) -> Option<Vec<Vec<BigBall>>> {
    for done in 0..rows.len() {
        let best_in = |column: usize| {
            let qualities = (done..rows.len()).filter_map(|row| Some((balls.pivot_quality(&rows[row][column])?, row)));
            qualities.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, row)| (row, column))
        };
        let (row, column) = (0..rows[0].len()).find_map(best_in)?;
        rows.swap(done, row);
        let pivot = combined(balls, &[balls.inverse(&rows[done][column])?], &rows[done..=done]);
        for row in &mut rows {
            checkpoint();
            let factor = balls.neg(&row[column]);
            row.iter_mut().zip(&pivot).for_each(|(entry, own)| balls.add_product(entry, &factor, own));
        }
        rows[done] = pivot;
    }
    Some(rows)
}

impl ByLines {
    fn is_effective(&self, class: &Class) -> bool {
        self.model.has_at_least(class, 1) == Ok(true)
    }

    /// The residual of the least degree. Every effective class of Y is a sum of lines. They are taken off one by one:
    /// each with its conjugate while that is possible, so that the forms are real, and otherwise the least used.
    pub fn residual(&self, class: &Class) -> Result<Residual, Limit> {
        let multiples = (1..=HIGHEST_DEGREE).map(|m| (m, self.lattice().h.times(m as i64).minus(class)));
        let past =
            || Limit(format!("the forms in space that cut out {class} are past the limit of degree {HIGHEST_DEGREE}"));
        let (degree, mut rest) = multiples.into_iter().find(|(_, rest)| self.is_effective(rest)).ok_or_else(past)?;
        let mut uses = vec![0; self.classes.len()];
        while !rest.is_zero() {
            let by_use = (0..uses.len()).sorted_by_key(|&line| uses[line]).collect_vec();
            let real = by_use.iter().filter(|_| self.lattice().is_real(&rest));
            let real = real.map(|&line| [line, self.arrangement.conjugate(line)].into_iter().dedup().collect_vec());
            let less = |step: &[usize]| step.iter().fold(rest.clone(), |rest, &line| rest.minus(&self.classes[line]));
            let mut steps = real.chain(by_use.iter().map(|&line| vec![line]));
            let step = steps.find(|step| self.is_effective(&less(step))).ok_or_else(past)?;
            rest = less(&step);
            step.into_iter().for_each(|line| uses[line] += 1);
        }
        let lines = self.classes.iter().cloned().zip(uses).filter(|(_, times)| *times > 0).sorted().collect();
        Ok(Residual { degree, lines })
    }

    /// The conditions that a form vanishes to some order along a germ of a curve.
    fn along(balls: &BigBalls, monomials: &[Monomial], germ: &[Poly<BigBall>], order: usize) -> Vec<Vec<BigBall>> {
        let ring = Polys(balls);
        let values = monomials.iter().map(|monomial| value(&ring, monomial, germ)).collect_vec();
        (0..order).map(|power| values.iter().map(|value| ring.coefficient(value, power)).collect()).collect()
    }

    /// The conditions that a form vanishes on the residual. A line has the square -1, so the first derivative across it
    /// that is not zero has degree m + k - 1 at most, if the multiplicity is below k. So m + k points are enough.
    pub(super) fn conditions(&self, balls: &BigBalls, residual: &Residual) -> Option<Vec<Vec<BigBall>>> {
        let (monomials, mut rows) = (self.embedding.monomials(residual.degree), Vec::new());
        for (class, order) in &residual.lines {
            let span = [self.embedding.span(balls, self.line_of(class)?)];
            for step in 0..residual.degree + order {
                let point = combined(balls, &[balls.one(), balls.small(step as i64 - 2)], &span[0]);
                rows.extend(Self::along(
                    balls,
                    &monomials,
                    &self.embedding.germ(balls, &point, &span, *order)?,
                    *order,
                ));
            }
        }
        Some(rows)
    }

    /// The condition that the member passes through a point: there, the form vanishes to a higher order than the residual.
    pub(super) fn through(&self, balls: &BigBalls, residual: &Residual, point: &SpacePoint) -> Option<Vec<BigBall>> {
        let lines = residual.lines.iter().filter_map(|(class, times)| Some((self.line_of(class)?, times)));
        let (spans, orders): (Vec<_>, Vec<usize>) = lines
            .filter(|(line, _)| point.lies_on(line))
            .map(|(line, times)| (self.embedding.span(balls, line), times))
            .unzip();

        let order = 1 + orders.iter().sum::<usize>();
        let germ = self.embedding.germ(balls, &self.embedding.point(balls, &point.balls(balls)), &spans, order)?;
        Self::along(balls, &self.embedding.monomials(residual.degree), &germ, order).pop()
    }

    /// The series of a class that has h⁰ = `sections`, or its part through some points of the surface.
    pub fn series(&self, class: &Class, sections: usize, points: &[SpacePoint]) -> Result<SpaceSeries, Limit> {
        let residual = self.residual(class)?;
        let monomials = self.embedding.monomials(residual.degree);
        let dimension = sections.checked_sub(points.len()).filter(|&dimension| dimension > 0);
        let dimension = dimension.ok_or_else(|| Limit(format!("{} points at most pick a member", sections - 1)))?;
        let attempt = |balls: &BigBalls| {
            let whole = kernel(balls, monomials.len(), &self.conditions(balls, &residual)?, sections)?;
            let values = |point: &SpacePoint| {
                let row = self.through(balls, &residual, point)?;
                Some(whole.iter().map(|form| balls.dot(form, &row)).collect())
            };
            let weights = kernel(balls, sections, &points.iter().map(values).collect::<Option<Vec<_>>>()?, dimension)?;
            let basis = echelon(balls, weights.iter().map(|weights| combined(balls, weights, &whole)).collect())?;
            let is_sharp = |c: &BigBall| balls.log2_radius(c) < balls.log2_size(c).max(0.0) - 80.0;
            let decimals = |form: &Vec<BigBall>| form.iter().map(|c| decimal(balls, c)).collect();
            basis.iter().flatten().all(is_sharp).then(|| basis.iter().map(decimals).collect())
        };
        let basis = refine(256, |balls| match attempt(balls) {
            None if balls.bits < MOST_BITS || points.is_empty() => None,
            found => Some(found),
        });
        let dependent = || Limit("the points could not be shown to impose independent conditions".into());
        Ok(SpaceSeries { basis: basis.ok_or_else(dependent)?, residual, monomials })
    }
}
