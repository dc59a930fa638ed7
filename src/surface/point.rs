//! Rational points of the domain, as a user types them.

use super::domain::Domain;
use super::error::{Fault, InputError};
use super::values::Values;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::ring::{Field, Ring};

/// Three or four rational homogeneous coordinates. Those of one factor are not all zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Point(pub Vec<Number>);

impl Point {
    pub fn affine(domain: Domain, [x, y]: [Number; 2]) -> Self {
        let one = || NumberField::rationals().one();
        Self(if domain == Domain::Plane { vec![one(), x, y] } else { vec![one(), x, one(), y] })
    }

    /// Its x and y, unless it lies outside the affine part.
    pub fn affine_coordinates(&self) -> Option<[Number; 2]> {
        let rationals = NumberField::rationals();
        let ratio =
            |above: usize, below: usize| Some(rationals.mul(&self.0[above], &rationals.inverse(&self.0[below])?));
        Some([ratio(1, 0)?, if self.0.len() == 3 { ratio(2, 0) } else { ratio(3, 2) }?])
    }
}

/// Values of x and y from -`reach` to `reach`, without end and the same on every run.
pub fn small_pairs(seed: u64, reach: usize) -> impl Iterator<Item = [Number; 2]> {
    let (mut random, rationals, reach) = (fastrand::Rng::with_seed(seed), NumberField::rationals(), reach as i64);
    std::iter::repeat_with(move || [(); 2].map(|()| rationals.small(random.i64(-reach..=reach))))
}

/// So many points with small coordinates, the same on every run. Later attempts are less likely to be special.
pub fn plain_points(domain: Domain, attempt: usize, count: usize) -> Vec<Point> {
    let pairs = small_pairs(attempt as u64, 2 + count / 2 + attempt * attempt);
    pairs.take(count).map(|at| Point::affine(domain, at)).collect()
}

/// Reads points such as `(1, 2/3)`, the values of x and y, or `(1:0:3)`, or `(1:2; 0:1)` on P¹×P¹.
/// A single point needs no parentheses.
pub fn parse_points(text: &str, domain: Domain) -> Result<Vec<Point>, InputError> {
    let refuse = |fault| InputError::in_text("point", text, fault);
    let offset = |part: &str| part.as_ptr() as usize - text.as_ptr() as usize;
    let rationals = NumberField::rationals();
    let number = |part: &str| {
        let mut values = Values::default();
        values.push(part).map_err(|fault| Fault::new(offset(part) + fault.at, fault.cause))?;
        let rational = values.finish().ok().and_then(|(_, mut numbers)| numbers.pop()).filter(Number::is_rational);
        rational.ok_or_else(|| Fault::new(offset(part), "a point needs rational coordinates"))
    };
    let point = |part: &str| {
        let numbers = part.split([',', ':', ';']).map(number).collect::<Result<Vec<_>, Fault>>()?;
        let coordinates = match &numbers[..] {
            [x, y] if !part.contains(':') => Point::affine(domain, [x.clone(), y.clone()]).0,
            _ if numbers.len() == domain.coordinates().len() => numbers,
            _ => {
                return Err(Fault::new(
                    offset(part),
                    format!("a point is (x, y) or ({})", domain.coordinates().join(":")),
                ));
            }
        };
        let mut factors = coordinates.chunks(if domain == Domain::Plane { 3 } else { 2 });
        match factors.any(|factor| factor.iter().all(|c| rationals.is_zero(c))) {
            true => Err(Fault::new(offset(part), "homogeneous coordinates cannot all be zero")),
            false => Ok(Point(coordinates)),
        }
    };
    let parts = text.split(['(', ')', '[', ']']).filter(|part| !part.trim_matches([' ', ',', ';']).is_empty());
    parts.map(point).collect::<Result<_, _>>().map_err(refuse)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn affine_and_homogeneous_points_are_read() {
        let read = |text| parse_points(text, Domain::Plane);
        assert_eq!(read("(0.5, -3), (1:0:2)"), read("[1:1/2:-3] (1, 0, 2)"));
        assert_eq!(parse_points("2, 3", Domain::Product), parse_points("(1:2; 1:3)", Domain::Product));
        assert_eq!(read("(1, 2) (3, 4)").unwrap().len(), 2);
        for (text, cause) in [("(1)", "(x, y)"), ("(0:0:0)", "zero"), ("(1, q)", "q")] {
            assert!(read(text).unwrap_err().cause().contains(cause), "{text}");
        }
    }
}
