//! From a written basepoint to an orbit of distinct points over its own number field.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::tables::{Basepoint, Quotient, Tree};
use crate::algebra::extension::{self, Extension};
use crate::algebra::factor::irreducible_factors;
use crate::algebra::gcd;
use crate::algebra::number::{Number, NumberField, primitive_scale};
use crate::algebra::poly::{IntPoly, Poly, Polys};
use crate::algebra::ring::{Field, Integers, Ring};
use crate::surface::definition::{Cluster, Direction, PrescribedOrbit};
use crate::surface::domain::Form;
use crate::surface::error::{At, Fault};
use crate::surface::limits::{self, Budget, words};
use crate::surface::text::shortened;

pub struct Orbits<'a> {
    /// The field of coefficients.
    pub field: &'a NumberField,
    /// What a [`Quotient`] points into.
    pub forms: &'a [Form],
    pub budget: &'a mut Budget,
    pub found: Vec<PrescribedOrbit>,
}

impl Orbits<'_> {
    /// Adds the orbits of a table. An orbit over Q may fall apart over the square roots of the file.
    pub fn add(&mut self, written: &Basepoint) -> Result<(), Fault> {
        let places = match &written.polynomial {
            Some((polynomial, name)) => self.roots(&self.univariate(polynomial.numerator), name).at(polynomial.at)?,
            None => vec![Extension::within(self.field, self.field.zero())],
        };
        for place in places {
            let mut coordinates = Vec::new();
            for factor in &written.factors {
                let values: Vec<_> = factor.iter().map(|&c| self.value(c, &place)).try_collect()?;
                let first = values.iter().find(|c| !place.field.is_zero(c));
                let first =
                    first.ok_or_else(|| Fault::new(written.at, "homogeneous coordinates cannot all be zero"))?;
                let scale = self.inverse(&place.field, first).at(written.at)?;
                for value in &values {
                    coordinates.push(self.product(&place.field, value, &scale).at(written.at)?);
                }
            }
            let cluster = self.cluster(&written.tree, &place)?;
            let Extension { field, base_generator: coefficient_generator, .. } = place;
            let orbit = PrescribedOrbit { field, coefficient_generator, coordinates, cluster, line: written.line };
            self.check_new(&orbit).at(written.at)?;
            self.found.push(orbit);
        }
        Ok(())
    }

    fn univariate(&self, index: usize) -> Poly<Number> {
        self.forms[index].coefficients().first().cloned().unwrap_or(Poly::ZERO)
    }

    /// A root of each factor of a minimal polynomial over the field of coefficients.
    fn roots(&mut self, polynomial: &Poly<Number>, name: &str) -> Result<Vec<Extension>, String> {
        let coefficients = polynomial.coefficients();
        let (scale, width) = (primitive_scale(coefficients), self.field.degree() as u64);
        let degree = polynomial.degree() as u64 * width;
        let bits = coefficients.iter().map(Number::bits).max().unwrap_or(0) + scale.bits();
        let length = words(if width == 1 { bits } else { degree * (bits + size(self.field)) });
        self.budget.spend((degree * degree).saturating_mul(100 * degree + 300 * length + length * length))?;
        let is_rational = coefficients.iter().all(Number::is_rational);
        if is_rational {
            let integral =
                polynomial.map(&Integers, |c| Polys(&Integers).coefficient(self.field.mul(c, &scale).numerator(), 0));
            let factors = irreducible_factors(&integral);
            if factors[0].degree() < integral.degree() {
                let factors = shortened(&factors.iter().map(|factor| written_out(factor, name)).join(", "), 400);
                return Err(format!(
                    "this polynomial is reducible. Give each of its factors a [[basepoint]] of its own: {factors}"
                ));
            }
        }
        let places = extension::roots(self.field, polynomial);
        let degrees: Vec<_> = places.iter().map(|place| place.field.degree() / self.field.degree()).collect();
        if !is_rational && degrees != [polynomial.degree()] {
            let degrees = degrees.iter().join(", ");
            return Err(format!(
                "this polynomial is reducible over the square roots in this file, with factors of degree {degrees}"
            ));
        }
        Ok(places)
    }

    fn product(&mut self, field: &NumberField, a: &Number, b: &Number) -> Result<Number, String> {
        let (terms, degree) = ([a, b].map(|n| n.numerator().degree() as u64 + 1), field.degree() as u64);
        let steps = (terms[0] + terms[1]).saturating_sub(degree + 1);
        let length = words(a.bits() + b.bits() + steps * size(field));
        self.budget.spend((terms[0] * terms[1] + steps * degree + 10).saturating_mul(100 + length * length))?;
        let product = field.mul(a, b);
        limits::check_bits(product.bits())?;
        Ok(product)
    }

    fn inverse(&mut self, field: &NumberField, a: &Number) -> Result<Number, String> {
        if !a.is_rational() {
            // The inverse is about as long as the resultant of the numerator and the field's polynomial.
            let degree = field.degree() as u64;
            let length = words(degree * a.bits() + a.numerator().degree() as u64 * size(field));
            self.budget.spend(length.saturating_mul(degree * (50 * degree + 100 * length + 2000)))?;
        }
        field.inverse(a).ok_or_else(|| "division by zero".into())
    }

    /// A polynomial over `field` at one of its elements, with each coefficient taken through `image`.
    fn horner<E>(
        &mut self,
        field: &NumberField,
        polynomial: &Poly<E>,
        at: &Number,
        mut image: impl FnMut(&mut Self, &E) -> Result<Number, String>,
    ) -> Result<Number, String> {
        let mut value = field.zero();
        for c in polynomial.coefficients().iter().rev() {
            value = field.add(&self.product(field, &value, at)?, &image(self, c)?);
        }
        Ok(value)
    }

    fn value(&mut self, quotient: Quotient, place: &Extension) -> Result<Number, Fault> {
        let field = &place.field;
        let coefficient = |orbits: &mut Self, c: &Number| {
            if field == orbits.field && place.base_generator == field.generator() {
                return Ok(c.clone());
            }
            let divided = |_: &mut Self, n: &BigInt| Ok(Number::fraction(n.clone(), c.denominator().clone()));
            orbits.horner(field, c.numerator(), &place.base_generator, divided)
        };
        let mut at_root = |index| self.horner(field, &self.univariate(index), &place.root, coefficient).at(quotient.at);
        let numerator = at_root(quotient.numerator)?;
        let Some(denominator) = quotient.denominator.map(at_root).transpose()? else { return Ok(numerator) };
        self.inverse(field, &denominator).and_then(|inverse| self.product(field, &numerator, &inverse)).at(quotient.at)
    }

    fn cluster(&mut self, tree: &Tree, place: &Extension) -> Result<Cluster, Fault> {
        let mut near = Vec::new();
        for (direction, next) in &tree.near {
            let direction = match direction {
                Direction::Slope(slope) => Direction::Slope(self.value(*slope, place)?),
                Direction::Vertical => Direction::Vertical,
            };
            if near.iter().any(|(other, _)| *other == direction) {
                return Err(Fault::new(next.at, "this direction is given twice at one point"));
            }
            near.push((direction, self.cluster(next, place)?));
        }
        Ok(Cluster { multiplicity: tree.multiplicity, near })
    }

    /// Checks that the points of an orbit differ from all earlier ones, and from each other unless
    /// the root is there for conjugate directions.
    fn check_new(&mut self, orbit: &PrescribedOrbit) -> Result<(), String> {
        if !has_irrational_slope(&orbit.cluster) && self.coincidences(orbit, orbit)? > 1 {
            return Err(
                "two roots of the polynomial give the same point. Use the root in a coordinate, as in [\"a\", 0]"
                    .into(),
            );
        }
        for index in 0..self.found.len() {
            // Equal points have fields of one degree, as their coordinates generate those fields.
            if self.found[index].field.degree() == orbit.field.degree() {
                let earlier = self.found[index].clone();
                if self.coincidences(orbit, &earlier)? > 0 {
                    let line = earlier.line;
                    return Err(format!(
                        "this point is given twice, first on line {line}. Use `multiplicity` or `near` there"
                    ));
                }
            }
        }
        Ok(())
    }

    /// The number of points in the orbit `other` that equal one given point of `orbit`.
    ///
    /// They are the roots of the polynomial of `other`'s field at which its coordinates, and its
    /// copy of the field of coefficients, take the values that they have in `orbit`.
    fn coincidences(&mut self, orbit: &PrescribedOrbit, other: &PrescribedOrbit) -> Result<usize, String> {
        let (field, ring) = (&orbit.field, Polys(&orbit.field));
        let pairs = orbit.coordinates.iter().zip(&other.coordinates);
        let pairs: Vec<_> = pairs.chain([(&orbit.coefficient_generator, &other.coefficient_generator)]).collect();
        if pairs.iter().any(|(a, b)| (a.is_rational() || b.is_rational()) && a != b) {
            return Ok(0);
        }
        let difference = |(a, b): &(&Number, &Number)| {
            let scaled = field.mul(a, &field.integer(b.denominator()));
            ring.sub(&b.numerator().over(field), &ring.constant(scaled))
        };
        let mut equations: Vec<_> = pairs.iter().map(difference).filter(|f| !f.is_zero()).collect();
        equations.push(other.field.polynomial().over(field));
        equations.sort_by_key(Poly::degree);
        if equations[0].degree() == 1 && std::ptr::eq(orbit, other) {
            return Ok(1);
        }
        let (degree, least) = (field.degree() as u64, equations[0].degree() as u64);
        let length = words(pairs.iter().map(|(a, b)| a.bits() + b.bits()).fold(size(field), u64::max));
        self.budget.spend(20_000 + 30 * least * degree.pow(3) + 100 * degree * length * (length + 30))?;
        Ok(gcd::univariate(field, &equations).degree())
    }
}

fn has_irrational_slope(cluster: &Cluster) -> bool {
    let is_irrational = |direction: &Direction<Number>| matches!(direction, Direction::Slope(m) if !m.is_rational());
    cluster.near.iter().any(|(direction, near)| is_irrational(direction) || has_irrational_slope(near))
}

/// The bits in the longest coefficient of the field's polynomial.
fn size(field: &NumberField) -> u64 {
    field.polynomial().coefficients().iter().map(BigInt::bits).max().unwrap_or(0)
}

/// A polynomial with a positive leading coefficient, as a formula.
fn written_out(polynomial: &IntPoly, name: &str) -> String {
    let term = |(power, c): (usize, &BigInt)| {
        let sign = if c.is_negative() { " - " } else { " + " };
        let factor = if c.magnitude().is_one() { String::new() } else { format!("{}*", c.magnitude()) };
        match power {
            0 => format!("{sign}{}", c.magnitude()),
            1 => format!("{sign}{factor}{name}"),
            _ => format!("{sign}{factor}{name}^{power}"),
        }
    };
    let terms = polynomial.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    terms.map(term).join("").trim_start_matches(" + ").to_owned()
}
