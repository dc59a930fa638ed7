//! A rational map from the domain to projective space.

use super::domain::{Degree, Domain, Form};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::gcd;
use crate::algebra::number::{NumberField, primitive_scale};
use crate::algebra::ring::Ring;

/// Forms of one degree without a common factor, scaled to coprime integer coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Map {
    field: NumberField,
    degree: Degree,
    forms: Vec<Form>,
    conjugation: Option<Conjugation>,
}

/// Complex conjugation in the parameters of a map of P¹×P¹ that is not real. The conjugate of the point with the
/// parameters (x, y) has the conjugates of x' and y' for its own. Each is given as a denominator and a numerator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conjugation {
    /// x' is a Möbius function of x, so the curves x = constant are a real pencil. It is x if that has real members.
    pub first: [Form; 2],
    pub second: [Form; 2],
}

impl Map {
    /// Divides out the common factor and homogenizes. Not every form is zero.
    ///
    /// `field` is a field of coefficients: it stands for its principal embedding.
    pub fn new(domain: Domain, field: NumberField, forms: &[Form]) -> Self {
        let forms = gcd::bivariate(&field, forms).cofactors;
        let scale = primitive_scale(forms.iter().flat_map(|f| f.entries().map(|(_, c)| c)));
        let forms: Vec<Form> = forms.iter().map(|f| Bivariates(&field).scale(f, &scale)).collect();
        Self { degree: domain.degree_of(&forms), field, forms, conjugation: None }
    }

    /// The same map, whose field is not real, with its [`Map::conjugation`].
    pub fn with_conjugation(self, conjugation: Conjugation) -> Self {
        Self { conjugation: Some(conjugation), ..self }
    }

    /// A real surface may have a map that is not real. Then the domain is P¹×P¹.
    pub fn conjugation(&self) -> Option<&Conjugation> {
        self.conjugation.as_ref()
    }

    pub fn is_real(&self) -> bool {
        self.conjugation.is_none()
    }

    pub fn field(&self) -> &NumberField {
        &self.field
    }

    pub fn degree(&self) -> Degree {
        self.degree
    }

    pub fn domain(&self) -> Domain {
        self.degree.domain()
    }

    /// The coordinates; the first is zero at infinity.
    pub fn forms(&self) -> &[Form] {
        &self.forms
    }

    /// The n of the target Pⁿ.
    pub fn ambient_dimension(&self) -> usize {
        self.forms.len() - 1
    }

    /// This map followed by the inverse stereographic projection onto the unit sphere.
    /// The first form must not be zero.
    pub fn on_sphere(&self) -> Self {
        let forms = on_sphere(&Bivariates(&self.field), &self.forms);
        Self { conjugation: self.conjugation.clone(), ..Self::new(self.domain(), self.field.clone(), &forms) }
    }
}

/// (y0², y0·y1, …, y0·yn, y1² + … + yn²): the point x as (1, x, |x|²). Circles become plane sections.
pub fn lifted<R: Ring>(ring: &R, coordinates: &[R::Element]) -> Vec<R::Element> {
    let products = coordinates.iter().map(|c| ring.mul(&coordinates[0], c));
    products.chain([ring.dot(&coordinates[1..], &coordinates[1..])]).collect()
}

/// The point of the unit sphere that the stereographic projection takes to this one.
pub fn on_sphere<R: Ring>(ring: &R, coordinates: &[R::Element]) -> Vec<R::Element> {
    let lifted = lifted(ring, coordinates);
    let (square, norm) = (&lifted[0], &lifted[coordinates.len()]);
    let doubled = lifted[1..coordinates.len()].iter().map(|c| ring.add(c, c));
    [ring.add(norm, square)].into_iter().chain(doubled).chain([ring.sub(norm, square)]).collect()
}
