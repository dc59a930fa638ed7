//! h⁰ of a class, with a proof.
//!
//! Ranks over balls, or modulo a prime, bound h⁰ from above, and Riemann-Roch bounds it from below.
//! Where the bounds stay apart, exact linear algebra decides.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use num_complex::Complex64;

use super::Limit;
use super::bounds::{QuickCharts, kernel};
use super::exact::checked_degree;
use super::routes::cheapest;
use crate::algebra::ball::{Balls, BigBall, BigBalls, FastBalls};
use crate::algebra::bivariate::Bivariate;
use crate::algebra::cancel::locked;
use crate::algebra::embedding::{decimal, refine};
use crate::algebra::linear::Kernel;
use crate::algebra::poly::Polys;
use crate::algebra::prime::large_primes;
use crate::basepoints::chart::Chart;
use crate::basepoints::forest::Forest;
use crate::basepoints::jet::conditions;
use crate::lattice::class::Class;
use crate::lattice::sweep::cuts::{Descent, Ranks};
use crate::surface::domain::{Degree, Form};

/// How a value of h⁰ was proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// By intersection numbers with known curves.
    Lattice,
    /// By Riemann-Roch, for a class whose h¹ is known to vanish.
    Vanishing,
    /// A rank over balls of this many bits meets the Riemann-Roch bound.
    Balls(u64),
    /// A rank modulo a prime meets the Riemann-Roch bound.
    Modular,
    /// By exact linear algebra over a field of this degree.
    Exact(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub sections: usize,
    pub proof: Proof,
}

type Charts = Arc<Vec<Chart<BigBall>>>;

#[derive(Debug)]
pub struct Sections {
    pub forest: Forest,
    quick_charts: OnceLock<QuickCharts>,
    charts: Mutex<HashMap<u64, Charts>>,
    /// The classes whose rank really drops. One proof serves all the conjugates.
    special: Mutex<HashMap<Class, Count>>,
}

impl Ranks for Sections {
    fn descent(&self, degree: Degree) -> Option<Box<dyn Descent + '_>> {
        self.quick_charts().descent(&self.forest, degree)
    }
}

impl Sections {
    pub fn new(forest: Forest) -> Self {
        Self { forest, quick_charts: OnceLock::new(), charts: Mutex::default(), special: Mutex::default() }
    }

    /// Every point's chart.
    pub fn charts(&self, balls: &BigBalls) -> Charts {
        let known = locked(&self.charts).get(&balls.bits).cloned();
        known.unwrap_or_else(|| {
            let charts: Charts =
                Arc::new((0..self.forest.len()).map(|point| self.forest.chart(point, balls.bits)).collect());
            locked(&self.charts).insert(balls.bits, charts.clone());
            charts
        })
    }

    fn quick_charts(&self) -> &QuickCharts {
        self.quick_charts.get_or_init(|| QuickCharts::of(&self.forest))
    }

    /// Balls around a basis of a series with `sections` members, at this precision or not at all.
    pub fn enclosure(
        &self,
        balls: &BigBalls,
        degree: Degree,
        class: &Class,
        sections: usize,
    ) -> Option<Vec<Vec<BigBall>>> {
        let basis = kernel(balls, (&self.forest, &self.charts(balls)), degree, class.multiplicities()).into_basis();
        (basis.len() == sections).then_some(basis)
    }

    /// Decimals of a basis of a series with `sections` members. They are real for a real class.
    pub fn approximate_basis(&self, class: &Class, sections: usize) -> Vec<Vec<Complex64>> {
        let Some(degree) = class.head().degree() else { return Vec::new() };
        refine(128, |balls| {
            let basis = self.enclosure(balls, degree, class, sections)?;
            let sharp = basis.iter().flatten().all(|c| balls.log2_radius(c) < balls.log2_size(c).max(0.0) - 60.0);
            sharp.then(|| basis.iter().map(|vector| vector.iter().map(|c| decimal(balls, c)).collect()).collect())
        })
    }

    /// Balls around forms over the map's field.
    pub fn forms(&self, balls: &BigBalls, forms: &[Form]) -> Vec<Bivariate<BigBall>> {
        forms.iter().map(|f| f.map_entries(balls, |c| self.forest.coefficients.ball(c, balls.bits))).collect()
    }

    /// An upper bound for a class that is constant on orbits, whose conditions are then rational.
    fn modular_bound(&self, degree: Degree, class: &Class) -> Option<usize> {
        let forest = &self.forest;
        let mut along: Vec<Option<Vec<i64>>> = vec![None; forest.orbits.len()];
        for point in 0..forest.len() {
            let own = forest.along(point, class.multiplicities());
            (*along[forest.point(point).orbit].get_or_insert_with(|| own.clone()) == own).then_some(())?;
        }
        let prime = large_primes().next().filter(|_| forest.coefficients.field().degree() == 1)?;
        let mut kernel = Kernel::everything(&prime, degree.dimension());
        for (orbit, along) in forest.orbits.iter().zip(along) {
            let reduction = orbit.site.field.reduction(prime)?;
            for row in conditions(&reduction, degree, &orbit.site.chart.try_map(|c| c.reduce(&reduction))?, &along?) {
                for power in 0..orbit.site.field.degree() {
                    kernel.impose(
                        &prime,
                        &row.iter().map(|entry| Polys(&prime).coefficient(entry, power)).collect::<Vec<_>>(),
                    );
                }
            }
        }
        Some(kernel.dimension())
    }

    fn quick_bound(&self, degree: Degree, class: &Class) -> Option<usize> {
        self.quick_charts().bound(&self.forest, degree, class.multiplicities())
    }

    /// Whether h⁰ ≥ `wanted`. That is often settled without h⁰ itself.
    pub fn has_at_least(&self, class: &Class, wanted: usize) -> Result<bool, Limit> {
        let Some(degree) = checked_degree(class)? else { return Ok(wanted == 0) };
        if self.forest.lattice.euler_characteristic(class) >= wanted as i64 {
            return Ok(true);
        }
        Ok(self.quick_bound(degree, class).is_none_or(|bound| bound >= wanted) && self.count(class)?.sections >= wanted)
    }

    /// h⁰ with its proof. Ever sharper upper bounds are tried against that of Riemann-Roch, and then exact algebra.
    pub fn count(&self, class: &Class) -> Result<Count, Limit> {
        let Some(degree) = checked_degree(class)? else { return Ok(Count { sections: 0, proof: Proof::Lattice }) };
        if let Some(&count) = locked(&self.special).get(class) {
            return Ok(count);
        }
        let sections = self.forest.lattice.euler_characteristic(class).max(0) as usize;
        let rational = matches!(self.quick_charts(), QuickCharts::Residues(..));
        if self.quick_bound(degree, class) == Some(sections) {
            return Ok(Count {
                sections,
                proof: if rational { Proof::Modular } else { Proof::Balls(FastBalls.bits()) },
            });
        }
        let with_balls = |factor: u64| {
            let balls = BigBalls { bits: (factor * (128 + 2 * degree.dimension() as u64)).next_power_of_two() };
            self.enclosure(&balls, degree, class, sections).map(|_| Count { sections, proof: Proof::Balls(balls.bits) })
        };
        // Over rational points, the quick bound was the modular one.
        let bounded = if rational {
            None
        } else if let Some(bound) = self.modular_bound(degree, class) {
            (bound == sections).then_some(Count { sections, proof: Proof::Modular })
        } else {
            with_balls(1).or_else(|| with_balls(4))
        };
        bounded.map_or_else(|| self.exactly(class, degree).or_else(|limit| with_balls(64).ok_or(limit)), Ok)
    }

    /// h⁰ as the size of an exact basis.
    fn exactly(&self, class: &Class, degree: Degree) -> Result<Count, Limit> {
        let (series, served) = cheapest(&self.forest, class, degree)?;
        let count = Count { sections: series.basis.len(), proof: Proof::Exact(series.field().degree()) };
        locked(&self.special).extend(served.into_iter().map(|class| (class, count)));
        Ok(count)
    }
}
