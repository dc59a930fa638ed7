//! The basepoints modulo a prime at which they keep their configuration.
//!
//! The blow-up in the reduced points then has the same lattice and the same exceptional curves, and a class with a
//! member has one there too, as a rank can only drop. So a class that is nef modulo the prime is nef.

use itertools::Itertools;

use super::chart::Chart;
use super::forest::Forest;
use super::jet::conditions;
use super::orbit::Site;
use crate::algebra::linear::Kernel;
use crate::algebra::number::Reduction;
use crate::algebra::place::Place;
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::ring::{Field, Ring};
use crate::lattice::class::Class;
use crate::surface::definition::Direction;
use crate::surface::domain::Degree;

/// All points of an orbit at once: a chart over a product of finite fields.
struct ReducedOrbit {
    algebra: Reduction,
    chart: Chart<Poly<Residue>>,
}

pub struct Reduced<'a> {
    forest: &'a Forest,
    pub prime: PrimeField,
    orbits: Vec<ReducedOrbit>,
}

impl ReducedOrbit {
    /// The points that lie over a place of the field of coefficients. `None` if the prime ramifies, if a coordinate
    /// becomes infinite, or if a slope becomes zero, which could make a point proximate to one more.
    fn of(site: &Site, place: &Place) -> Option<Self> {
        let (polys, whole) = (Polys(&place.field), site.field.reduction(place.field)?);
        (polys.euclid(&whole.modulus, &polys.derivative(&whole.modulus))?.degree() == 0).then_some(())?;
        let difference = polys.sub(&site.coefficient_generator.reduce(&whole)?, &polys.constant(place.generator));
        let algebra = Quotient { base: place.field, modulus: polys.euclid(&whole.modulus, &difference)? };
        let chart = site.chart.try_map(|c| Some(algebra.reduce(&c.reduce(&whole)?)))?.normalized(&algebra)?;
        let keeps_slope = |pair| match pair {
            (Direction::Slope(exact), Direction::Slope(reduced)) => {
                site.field.is_zero(&exact) || algebra.inverse(&reduced).is_some()
            }
            _ => true,
        };
        let mut directions = site.chart.directions.iter().cloned().zip(chart.directions.iter().cloned());
        directions.all(keeps_slope).then_some(Self { algebra, chart })
    }

    /// A function of the chart alone, which for most values of `base` is different at different points.
    fn signature(&self, base: Residue) -> Poly<Residue> {
        let algebra = &self.algebra;
        let patch = self.chart.patch.locals.map(|index| algebra.small(index as i64));
        let mut digits = [&patch[..], &self.chart.origin].concat();
        digits.extend(self.chart.directions.iter().flat_map(|direction| match direction {
            Direction::Slope(slope) => [algebra.one(), slope.clone()],
            Direction::Vertical => [algebra.small(2), algebra.zero()],
        }));
        Polys(algebra).evaluate(&Polys(algebra).from(digits), &Polys(&algebra.base).constant(base))
    }

    /// Imposes the conditions over the prime field that amount to one condition at every point.
    fn impose(&self, kernel: &mut Kernel<Residue>, row: &[Poly<Residue>]) {
        let prime = &self.algebra.base;
        for power in 0..self.algebra.modulus.degree() {
            kernel.impose(prime, &row.iter().map(|entry| Polys(prime).coefficient(entry, power)).collect_vec());
        }
    }
}

impl<'a> Reduced<'a> {
    /// `None` unless the reduced points are proved to be distinct, and proximate as before. That fails at few places.
    pub fn of(forest: &'a Forest, place: &Place) -> Option<Self> {
        let prime = place.field;
        let orbits: Vec<_> =
            forest.orbits.iter().map(|orbit| ReducedOrbit::of(&orbit.site, place)).collect::<Option<_>>()?;
        let points: usize = orbits.iter().map(|orbit| orbit.algebra.modulus.degree()).sum();
        // The signatures are distinct if no polynomial of a degree below their number vanishes at them all.
        let base = prime.random(&mut fastrand::Rng::with_seed(prime.prime()));
        let mut vanishing = Kernel::everything(&prime, points);
        for orbit in &orbits {
            orbit.impose(&mut vanishing, &orbit.algebra.powers(&orbit.signature(base), points.saturating_sub(1)));
        }
        (points == forest.len() && vanishing.dimension() == 0).then_some(Self { forest, prime, orbits })
    }

    /// The forms of a class modulo the prime. `None` unless the class is the same at all points of each orbit.
    pub fn series(&self, class: &Class, degree: Degree) -> Option<Kernel<Residue>> {
        let forest = self.forest;
        let mut kernel = Kernel::everything(&self.prime, degree.dimension());
        for (index, orbit) in self.orbits.iter().enumerate() {
            let points = (0..forest.len()).filter(|&point| forest.point(point).orbit == index);
            let along = points.map(|point| forest.along(point, class.multiplicities())).all_equal_value().ok()?;
            if kernel.dimension() > 0 {
                conditions(&orbit.algebra, degree, &orbit.chart, &along)
                    .iter()
                    .for_each(|row| orbit.impose(&mut kernel, row));
            }
        }
        Some(kernel)
    }
}
