//! A surface in P³ by its equation.

use crate::algebra::number::{Number, NumberField, primitive_scale};
use crate::algebra::place::Place;
use crate::algebra::quaternary::{Quaternaries, Quaternary};

/// A form in y0, …, y3 of positive degree, scaled to coprime integer coefficients. y0 is 0 at infinity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    field: NumberField,
    form: Quaternary<Number>,
}

impl Equation {
    /// `form` is homogeneous and not constant, and `field` is a field of coefficients as for a map.
    pub fn new(field: NumberField, form: &Quaternary<Number>) -> Self {
        let form = Quaternaries(&field).scale(form, &primitive_scale(form.terms().map(|(_, c)| c)));
        Self { field, form }
    }

    pub fn field(&self) -> &NumberField {
        &self.field
    }

    pub fn form(&self) -> &Quaternary<Number> {
        &self.form
    }

    /// Places of the field, of which all but the first are drawn by a hash of the form.
    pub fn places(&self) -> impl Iterator<Item = Place> {
        Place::drawn(&self.field, &self.form)
    }

    pub fn degree(&self) -> usize {
        self.form.degree()
    }
}
