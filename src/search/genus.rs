//! The geometric genus of the general member of a family.

use itertools::Itertools;

use super::mapped::Mapped;
use super::searcher::Searcher;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::by_places::splits_often;
use crate::algebra::determinant::determinant;
use crate::algebra::linear::transposed;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::resultant::resultant;
use crate::algebra::ring::{Field, Ring};
use crate::basepoints::genus::genus_of_general_member;
use crate::lattice::class::Class;
use crate::series::exact::Series;
use crate::series::restrict::along;
use crate::surface::domain::Degree;

/// What balls do not show at these precisions is left to exact algebra.
const PRECISIONS: [BigBalls; 2] = [BigBalls { bits: 384 }, BigBalls { bits: 3072 }];

impl Searcher {
    /// For an irreducible class of Y with this h⁰. It is the arithmetic genus unless the general member is singular on Y.
    /// `None` if the equation that would decide it is past a limit.
    pub fn geometric_genus(&self, class: &Class, sections: usize) -> Option<i64> {
        let genus = self.lattice().genus(class);
        if genus == 0 || sections > 1 && self.moves_freely(class, sections) {
            return Some(genus);
        }
        let model = self.mapped()?;
        if PRECISIONS.iter().any(|balls| model.shows_a_smooth_member(balls, class, sections) == Some(true)) {
            return Some(genus);
        }
        let series = Series::of(model.forest(), &model.without_blown_down(class, sections)?).ok()?;
        // Its singular points are found modulo primes that split completely, which a large Galois group makes too rare.
        let field = Some(series.field()).filter(|field| field.degree() <= 6 || splits_often(field))?;
        genus_of_general_member(field, &series.basis).ok()
    }

    /// Whether the numbers of a moving class prove that its general member is smooth.
    ///
    /// It could be singular only in a base point. The other members would then cut on its normalization a series of
    /// dimension h⁰ - 2 and of degree at most c² - 4, which Riemann-Roch shows to be special. That bounds h⁰ by the
    /// genus, and by Clifford's theorem also by c²/2. If -k is effective, Harbourne's theorem allows only simple base points.
    fn moves_freely(&self, class: &Class, sections: usize) -> bool {
        let sections = sections as i64;
        sections > self.lattice().genus(class) || 2 * sections > class.square() || self.is_anticanonical()
    }
}

impl Mapped {
    /// The class without the curves of degree 0 that all its members hold on Z. Its general form is irreducible.
    fn without_blown_down(&self, class: &Class, sections: usize) -> Option<Class> {
        let mut class = class.clone();
        let curves = self.curves_of_z.iter().filter(|curve| self.lattice().degree(curve) == 0).collect_vec();
        loop {
            let before = class.clone();
            for curve in &curves {
                if self.has_at_least(&class.minus(curve), sections).ok()? {
                    class = class.minus(curve);
                }
            }
            if class == before {
                return Some(class);
            }
        }
    }

    /// True only if some member of an irreducible class with a positive genus is smooth on Z.
    ///
    /// The discriminant of the member along a pencil of lines vanishes at least m(m - 1) times at the line through each
    /// basepoint of multiplicity m. Any further singular point gives a double root of what is left.
    fn shows_a_smooth_member(&self, balls: &BigBalls, class: &Class, sections: usize) -> Option<bool> {
        let (polys, degree, mut random) = (Polys(balls), class.head().degree()?, fastrand::Rng::with_seed(balls.bits));
        let basis = self.sections.enclosure(balls, degree, class, sections)?;
        let weights = basis.iter().map(|_| balls.small(random.i64(1..1000))).collect_vec();
        let coefficients = transposed(balls, &basis).into_iter().map(|column| balls.dot(&weights, &column));
        let member = Bivariates(balls).sum_of(degree.monomials().into_iter().zip(coefficients));
        let (pencil, charts) = (Lines::random(degree, &mut random), self.sections.charts(balls));
        let sheets = pencil.sheets();

        let rest_at = |t: i64| {
            let points = along(balls, &pencil.line(t), degree, &member);
            let mut known = polys.coefficient(&points, sheets);
            for (chart, &m) in charts.iter().zip(class.multiplicities()) {
                let incidence = pencil.incidence(balls, t, &chart.origin);
                known = balls.mul(&known, &balls.pow(&incidence, u64::try_from(m * (m - 1)).ok()?));
            }
            let discriminant = resultant(balls, [polys.derivative(&points), points], [sheets - 1, sheets])?;
            Some(balls.mul(&discriminant, &balls.inverse(&known)?))
        };
        let branch_points = 2 * self.lattice().genus(class) - 2 + 2 * sheets as i64;
        let rest: Poly<BigBall> = polys.interpolate(&(0..=branch_points).map(rest_at).collect::<Option<Vec<_>>>()?)?;
        let count = branch_points as usize;
        Some(!balls.may_be_zero(&resultant(balls, [rest.clone(), polys.derivative(&rest)], [count, count - 1])?))
    }
}

/// A pencil of lines of the domain. The line at t has the points `start + t·step + s·centre`.
/// On P¹×P¹ it is a fibre of the first factor: `step` is zero in the second factor, and `centre` in the first.
struct Lines {
    degree: Degree,
    start: Vec<i64>,
    step: Vec<i64>,
    centre: Vec<i64>,
}

impl Lines {
    fn random(degree: Degree, random: &mut fastrand::Rng) -> Self {
        let mut vector = || degree.domain().coordinates().iter().map(|_| random.i64(-999..1000)).collect_vec();
        let (start, mut step, mut centre) = (vector(), vector(), vector());
        if let Degree::Product(..) = degree {
            step[2..].fill(0);
            centre[..2].fill(0);
        }
        Self { degree, start, step, centre }
    }

    /// In how many points a line meets a curve of the degree.
    fn sheets(&self) -> usize {
        let (Degree::Plane(sheets) | Degree::Product(_, sheets)) = self.degree;
        sheets
    }

    /// The coordinates of a line, as linear polynomials in s.
    fn line(&self, t: i64) -> Vec<[i64; 2]> {
        (0..self.start.len()).map(|i| [self.start[i] + t * self.step[i], self.centre[i]]).collect()
    }

    /// A linear function of t that vanishes where the line holds the point.
    fn incidence(&self, balls: &BigBalls, t: i64, point: &[BigBall]) -> BigBall {
        let line = self.line(t).into_iter().map(|pair| pair.map(|c| balls.small(c))).collect_vec();
        match self.degree {
            Degree::Plane(_) => determinant(balls, [0, 1, 2].map(|i| [&line[i][0], &line[i][1], &point[i]])),
            Degree::Product(..) => balls.sub(&balls.mul(&line[0][0], &point[1]), &balls.mul(&line[1][0], &point[0])),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::basepoints::forest::Forest;
    use crate::surface::definition::Definition;
    use crate::surface::file::SurfaceFile;

    /// The numbers alone prove that these members are smooth, so both other methods have to agree.
    #[test]
    fn balls_and_blow_ups_agree_with_the_lattice() {
        for id in ["two-nodes", "clebsch", "torus", "blum"] {
            let map = match SurfaceFile::open(id).unwrap().definition {
                Definition::Map(map) => map,
                Definition::Affine { maps, .. } => maps[0].clone(),
                _ => panic!("{id} has no map"),
            };
            let model = Mapped::new(map.clone(), Forest::resolve(&[&map]).unwrap()).unwrap();
            for class in [1, 2].map(|times| model.lattice().h.times(times)) {
                let sections = model.count(&class).unwrap().sections;
                assert_eq!(model.shows_a_smooth_member(&PRECISIONS[1], &class, sections), Some(true), "{id}");
                let series = Series::of(model.forest(), &class).unwrap();
                let genus = genus_of_general_member(series.field(), &series.basis).unwrap();
                assert_eq!(genus, model.lattice().genus(&class), "{id}");
            }
        }
    }
}
