//! Quick upper bounds for h⁰: ranks modulo a prime if every basepoint is rational, and in f64 balls otherwise.

use std::collections::HashMap;

use crate::algebra::ball::{Balls, FastBall, FastBalls};
use crate::algebra::linear::Kernel;
use crate::algebra::prime::{PrimeField, Residue, large_primes};
use crate::algebra::ring::{Field, Ring};
use crate::basepoints::chart::Chart;
use crate::basepoints::forest::Forest;
use crate::basepoints::jet::conditions;
use crate::lattice::sweep::cuts::Descent;
use crate::surface::domain::Degree;

/// Beyond this many monomials, elimination in f64 loses all its accuracy.
pub const MOST_FOR_F64: usize = 66;

/// Beyond this many monomials, keeping a kernel for each point of a walk takes too much memory.
const MOST_FOR_RESIDUES: usize = 160;

/// Every point's chart, in the arithmetic that suits the forest.
#[derive(Debug)]
pub enum QuickCharts {
    Residues(PrimeField, Vec<Chart<Residue>>),
    Balls(Vec<Chart<FastBall>>),
}

type Rows<E> = Vec<Vec<E>>;

struct Kernels<'a, F: Field> {
    field: &'a F,
    forest: &'a Forest,
    charts: &'a [Chart<F::Element>],
    degree: Degree,
    /// The conditions at a point, by the multiplicities on the way to it.
    rows: HashMap<(usize, Vec<i64>), Rows<F::Element>>,
    /// Each with the number of points that it accounts for, which rises.
    kernels: Vec<(usize, Kernel<F::Element>)>,
}

impl<F: Field> Descent for Kernels<'_, F> {
    fn back_to(&mut self, point: usize) {
        self.kernels.retain(|(points, _)| *points <= point);
    }

    fn bound(&mut self, prefix: &[i64]) -> usize {
        let Self { field, forest, charts, degree, rows, kernels } = self;
        for point in (kernels.last().map_or(0, |last| last.0)..prefix.len()).filter(|&point| prefix[point] > 0) {
            let everything = || Kernel::everything(*field, degree.dimension());
            let mut kernel = kernels.last().map_or_else(everything, |last| last.1.clone());
            let rows = rows.entry((point, forest.along(point, prefix)));
            for row in rows.or_insert_with_key(|(_, along)| conditions(*field, *degree, &charts[point], along)) {
                kernel.impose(*field, row);
            }
            kernels.push((point + 1, kernel));
        }
        kernels.last().map_or(degree.dimension(), |last| last.1.dimension())
    }
}

/// A space that contains the series with these multiplicities.
pub fn kernel<F: Field>(
    field: &F,
    (forest, charts): (&Forest, &[Chart<F::Element>]),
    degree: Degree,
    multiplicities: &[i64],
) -> Kernel<F::Element> {
    let mut kernel = Kernel::everything(field, degree.dimension());
    for point in (0..forest.len()).filter(|&point| multiplicities[point] > 0) {
        if kernel.dimension() > 0 {
            let rows = conditions(field, degree, &charts[point], &forest.along(point, multiplicities));
            rows.iter().for_each(|row| kernel.impose(field, row));
        }
    }
    kernel
}

impl QuickCharts {
    pub fn of(forest: &Forest) -> Self {
        let modulo = |prime: PrimeField| {
            let chart = |point| {
                let site = Some(&forest.orbit(point).site).filter(|site| site.field.degree() == 1)?;
                site.chart.try_map(|c| c.at(&prime, &prime.zero()))
            };
            Some(Self::Residues(prime, (0..forest.len()).map(chart).collect::<Option<_>>()?))
        };
        let in_f64 = |point| forest.chart(point, 56).map(|ball| FastBalls.convert(ball));
        large_primes().next().and_then(modulo).unwrap_or_else(|| Self::Balls((0..forest.len()).map(in_f64).collect()))
    }

    /// `None` if the degree is too high for this arithmetic.
    pub fn bound(&self, forest: &Forest, degree: Degree, multiplicities: &[i64]) -> Option<usize> {
        match self {
            Self::Residues(prime, charts) => Some(kernel(prime, (forest, charts), degree, multiplicities).dimension()),
            Self::Balls(charts) => (degree.dimension() <= MOST_FOR_F64)
                .then(|| kernel(&FastBalls, (forest, charts), degree, multiplicities).dimension()),
        }
    }

    /// `None` if the degree is too high for this arithmetic.
    pub fn descent<'a>(&'a self, forest: &'a Forest, degree: Degree) -> Option<Box<dyn Descent + 'a>> {
        fn boxed<'a, F: Field>(
            field: &'a F,
            (forest, charts): (&'a Forest, &'a [Chart<F::Element>]),
            degree: Degree,
        ) -> Box<dyn Descent + 'a> {
            Box::new(Kernels { field, forest, charts, degree, rows: HashMap::new(), kernels: Vec::new() })
        }
        match self {
            Self::Residues(prime, charts) => {
                (degree.dimension() <= MOST_FOR_RESIDUES).then(|| boxed(prime, (forest, charts), degree))
            }
            Self::Balls(charts) => {
                (degree.dimension() <= MOST_FOR_F64).then(|| boxed(&FastBalls, (forest, charts), degree))
            }
        }
    }
}
