//! A line or a conic over the least field that it can be written in.

use itertools::Itertools;

use super::enclosure::Enclosure;
use super::locus::{ConicType, Locus, discriminant};
use crate::algebra::ball::BigBalls;
use crate::algebra::compare::Flat;
use crate::algebra::embedding::Subfield;
use crate::algebra::linear::{oriented, primitive, row_space};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::ring::{Field, Ring};

/// The pivots are the earliest possible, and the form's last coefficient that is not zero is 1. So equal curves have
/// equal entries. These generate the field, which is therefore real exactly if the curve is.
#[derive(Clone, Debug)]
pub struct Exact {
    pub subfield: Subfield,
    pub locus: Locus<Number>,
}

/// The multiple of a vector whose last entry that is not zero is 1.
fn monic(field: &NumberField, vector: &[Number]) -> Option<Vec<Number>> {
    let inverse = field.inverse(vector.iter().rfind(|c| !field.is_zero(c))?)?;
    Some(vector.iter().map(|c| field.mul(c, &inverse)).collect())
}

impl Locus<Number> {
    /// The span of some vectors, with the earliest pivots; `None` unless it is a line or a plane.
    pub fn span_of(field: &NumberField, vectors: &[Vec<Number>]) -> Option<Self> {
        let reversed = |vector: &[Number]| vector.iter().rev().cloned().collect_vec();
        let echelon = row_space(field, vectors.first()?.len(), &vectors.iter().map(|v| reversed(v)).collect_vec());
        let basis: Vec<_> = echelon.iter().rev().map(|v| Some(reversed(&monic(field, v)?))).collect::<Option<_>>()?;
        let pivots = basis.iter().map(|v| v.iter().position(|c| !field.is_zero(c))).collect::<Option<_>>()?;
        (2..=3).contains(&basis.len()).then_some(Self { pivots, basis, form: Vec::new() })
    }

    /// The conic in this plane that has these coefficients in the pivots; `None` if it falls apart.
    pub fn with_equation(self, field: &NumberField, form: &[Number]) -> Option<Self> {
        (!field.is_zero(&discriminant(field, form))).then_some(Self { form: monic(field, form)?, ..self })
    }

    /// The line through two points, or the conic with these coefficients of its terms in the weights of three.
    /// `None` if the points are dependent, or the conic falls apart.
    pub fn spanned_by(field: &NumberField, points: &[Vec<Number>], form: &[Number]) -> Option<Self> {
        let span = Self::span_of(field, points).filter(|span| span.basis.len() == points.len())?;
        if form.is_empty() {
            return Some(span);
        }
        let form = span.in_pivots(field, points, form);
        span.with_equation(field, &form)
    }

    pub fn enclosure(&self, subfield: &Subfield, balls: &BigBalls) -> Option<Enclosure> {
        let Enclosure { basis, form, .. } = self.map(|entry| subfield.ball(entry, balls.bits));
        Enclosure::through(balls, &basis, &form)
    }
}

impl Exact {
    pub fn new(subfield: &Subfield, locus: &Locus<Number>) -> Self {
        let (subfield, entries) = subfield.generated_by(&locus.entries().cloned().collect_vec());
        let mut entries = entries.into_iter();
        Self { locus: locus.map(|entry| entries.next().unwrap_or_else(|| entry.clone())), subfield }
    }

    pub fn field(&self) -> &NumberField {
        self.subfield.field()
    }

    pub fn is_real(&self) -> bool {
        self.subfield.is_real()
    }

    /// `None` for a line.
    pub fn conic_type(&self) -> Option<ConicType> {
        match self.is_real() {
            true => self.locus.real_type(self.field(), |number| Some(self.subfield.sign(number))),
            false => (self.locus.degree() == 2).then_some(ConicType::NotReal),
        }
    }

    /// A multiple of a vector that has coprime integer coefficients, and no minus sign in front.
    pub fn whole(&self, vector: &[Number]) -> Vec<Number> {
        oriented(self.field(), primitive(self.field(), vector))
    }

    /// Points with integer coefficients that span the line or the plane.
    pub fn whole_points(&self) -> Vec<Vec<Number>> {
        let echelon = row_space(self.field(), self.locus.basis[0].len(), &self.locus.basis);
        echelon.iter().map(|point| self.whole(point)).collect()
    }

    /// The hyperplanes that cut out the line or the plane, with integer coefficients.
    pub fn hyperplanes(&self) -> Vec<Vec<Number>> {
        let field = self.field();
        self.locus.hyperplanes([field.zero(), field.one()], |c| field.neg(c)).iter().map(|h| self.whole(h)).collect()
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        let entries = |curve: &Self| Flat {
            subfield: curve.subfield.clone(),
            basis: vec![curve.locus.entries().cloned().collect()],
        };
        self.locus.pivots == other.locus.pivots && entries(self) == entries(other)
    }
}
