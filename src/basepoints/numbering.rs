//! The order of the basepoints, decided exactly so that it is the same everywhere.

use std::cell::OnceCell;
use std::cmp::{Ordering, Reverse};

use super::orbit::Orbit;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::compare::Algebraic;
use crate::algebra::embedding::Subfield;
use crate::algebra::number::Number;
use crate::algebra::ring::{Field, Ring};
use crate::surface::definition::Direction;
use crate::surface::domain::Domain;

const ROUGH: BigBalls = BigBalls { bits: 64 };

/// A coordinate or a slope: a ball, and the exact number for when balls cannot decide.
struct Value<'a> {
    subfield: &'a Subfield,
    quotient: [&'a Number; 2],
    ball: Option<BigBall>,
    exact: OnceCell<Option<Algebraic>>,
}

impl<'a> Value<'a> {
    fn new(subfield: &'a Subfield, quotient: [&'a Number; 2]) -> Self {
        let [above, below] = quotient.map(|number| subfield.ball(number, 48));
        Self {
            subfield,
            quotient,
            ball: ROUGH.inverse(&below).map(|inverse| ROUGH.mul(&above, &inverse)),
            exact: OnceCell::new(),
        }
    }

    fn exact(&self) -> Option<&Algebraic> {
        let field = self.subfield.field();
        let compute =
            || Some(Algebraic::new(self.subfield, &field.mul(self.quotient[0], &field.inverse(self.quotient[1])?)));
        self.exact.get_or_init(compute).as_ref()
    }

    /// `conjugate` says that the two are known to be complex conjugates.
    fn compare(&self, other: &Self, conjugate: bool) -> Ordering {
        if self.quotient == other.quotient && self.quotient.iter().all(|number| number.is_rational()) {
            return Ordering::Equal;
        }
        let difference = self.ball.as_ref().zip(other.ball.as_ref()).map(|(a, b)| ROUGH.sub(a, b));
        let rough = difference.and_then(|d| ROUGH.real_sign(&if conjugate { ROUGH.imaginary_part(&d) } else { d }));
        let exact = || self.exact().zip(other.exact()).map_or(Ordering::Equal, |(a, b)| a.compare(b));
        rough.filter(|order| order.is_ne()).unwrap_or_else(exact)
    }
}

/// One step of the comparison: whether the point lies at infinity, then its values.
type Step<'a> = (bool, Vec<Value<'a>>);

fn steps<'a>(orbit: &'a Orbit, subfield: &'a Subfield, one: &'a Number) -> Vec<Step<'a>> {
    let chart = &orbit.site.chart;
    let coordinate = |index| Value::new(subfield, [&chart.origin[index], &chart.origin[chart.patch.pivot(index)]]);
    let infinite = |index| subfield.field().is_zero(&chart.origin[index]);
    match (chart.directions.last(), chart.patch.domain) {
        (Some(Direction::Vertical), _) => vec![(true, Vec::new())],
        (Some(Direction::Slope(slope)), _) => vec![(false, vec![Value::new(subfield, [slope, one])])],
        (None, Domain::Plane) => vec![(infinite(0), vec![coordinate(2), coordinate(1)])],
        (None, Domain::Product) => vec![(infinite(0), vec![coordinate(1)]), (infinite(2), vec![coordinate(3)])],
    }
}

/// Orders the points of the domain, or the points over one point. Each is an orbit's index with an
/// embedding. A conjugate that is among them comes right after its partner.
pub fn ordered(orbits: &[Orbit], siblings: Vec<(usize, Subfield)>) -> Vec<(usize, Subfield)> {
    if siblings.len() < 2 {
        return siblings;
    }
    let one = siblings[0].1.field().one();
    let keys: Vec<_> = siblings.iter().map(|(orbit, subfield)| steps(&orbits[*orbit], subfield, &one)).collect();
    let are_conjugate = |a: usize, b: usize| {
        a != b && siblings[a].0 == siblings[b].0 && siblings[a].1.conjugate().index == siblings[b].1.index
    };
    let coarse = |a: usize| (Reverse(orbits[siblings[a].0].multiplicities[0]), !siblings[a].1.is_real());
    let mut order: Vec<usize> = (0..siblings.len()).collect();
    order.sort_by(|&a, &b| {
        keys[a].iter().zip(&keys[b]).fold(coarse(a).cmp(&coarse(b)), |order, ((far, values), (other_far, others))| {
            let pairs = values.iter().zip(others);
            pairs.fold(order.then(far.cmp(other_far)), |order, (x, y)| {
                order.then_with(|| x.compare(y, are_conjugate(a, b)))
            })
        })
    });
    let mut paired = Vec::new();
    for &point in &order {
        if !paired.contains(&point) {
            paired.push(point);
            paired.extend(order.iter().find(|&&other| are_conjugate(point, other)));
        }
    }
    paired.into_iter().map(|index| siblings[index].clone()).collect()
}
