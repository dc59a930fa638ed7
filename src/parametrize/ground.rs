//! The field over which a route works, and what a route gives.

use crate::algebra::bivariate::Bivariates;
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::extension::Extension;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::surface::domain::Form;
use crate::surface::field::extend::with_square_root;
use crate::surface::map::Conjugation;

/// A subfield of C that holds the coefficients of the equation, and that complex conjugation maps to itself.
#[derive(Clone, Debug)]
pub struct Ground {
    pub field: NumberField,
    /// The generator of the equation's field, in this one.
    pub coefficient_generator: Number,
    subfield: Subfield,
    /// The complex conjugate of this field's generator.
    conjugate_generator: Number,
}

impl Ground {
    /// A real field of coefficients itself.
    pub fn of(field: &NumberField) -> Self {
        Self::real(field.clone(), field.generator())
    }

    fn real(field: NumberField, coefficient_generator: Number) -> Self {
        let subfield = Embeddings::of(&field).principal();
        Self { conjugate_generator: field.generator(), field, coefficient_generator, subfield }
    }

    /// An extension of this real field, in which its generator is `generator`, once for each real embedding over ours.
    pub fn real_extensions(&self, field: &NumberField, generator: &Number) -> Vec<Self> {
        if field.degree() == self.field.degree() {
            return vec![self.clone()];
        }
        let real = Embeddings::of(field).over(&self.subfield, generator).into_iter().rev().filter(Subfield::is_real);
        real.map(|above| Self::real(above.as_field(), field.substitute(&self.coefficient_generator, generator)))
            .collect()
    }

    /// The field of the square root of a real number, and how this one lies in it.
    pub fn with_square_root(&self, radicand: &Number) -> (Self, Extension) {
        let root = with_square_root(&self.field, radicand);
        let (field, subfield) = (root.field.clone(), Embeddings::of(&root.field).principal());
        let is_imaginary = subfield.sign(&root.embed(radicand)).is_lt();
        let conjugate_root = if is_imaginary { field.neg(&root.root) } else { root.root.clone() };
        let in_the_root = root.polynomial_of(&self.field, &field.generator());
        let conjugate = in_the_root.map(&field, |c| root.embed(&self.conjugate(c)));
        let conjugate_generator = Polys(&field).evaluate(&conjugate, &conjugate_root);
        let coefficient_generator = root.embed(&self.coefficient_generator);
        (Self { field, coefficient_generator, subfield, conjugate_generator }, root)
    }

    pub fn is_real(&self) -> bool {
        self.subfield.is_real()
    }

    pub fn conjugate(&self, number: &Number) -> Number {
        self.field.substitute(number, &self.conjugate_generator)
    }

    /// For a real number.
    pub fn is_positive(&self, number: &Number) -> bool {
        self.subfield.sign(number).is_gt()
    }

    /// A number of the equation's field, in this one.
    pub fn embed(&self, number: &Number) -> Number {
        self.field.substitute(number, &self.coefficient_generator)
    }

    /// The same field, with itself in the place of the equation's. It starts a route within a route.
    pub fn as_base(&self) -> Self {
        Self { coefficient_generator: self.field.generator(), ..self.clone() }
    }

    /// Undoes [`Ground::as_base`], for a field that was reached from `base`.
    pub fn over(self, base: &Self) -> Self {
        Self { coefficient_generator: self.embed(&base.coefficient_generator), ..self }
    }
}

/// A birational map in two affine parameters.
#[derive(Clone, Debug)]
pub struct Found {
    pub ground: Ground,
    pub forms: Vec<Form>,
    /// It is there if the field is not real.
    pub conjugation: Option<Conjugation>,
    /// Whether a smooth model of the surface has a real point.
    pub has_real_points: bool,
}

impl Found {
    /// A map over a real field.
    pub fn real(ground: Ground, forms: Vec<Form>) -> Self {
        Self { ground, forms, conjugation: None, has_real_points: true }
    }
}

/// 1 and the two parameters.
pub fn parameters(field: &NumberField) -> [Form; 3] {
    [[0, 0], [1, 0], [0, 1]].map(|monomial| Bivariates(field).sum_of([(monomial, field.one())]))
}

/// Vectors of numbers as constant forms.
pub fn constants(field: &NumberField, vectors: &[Vec<Number>]) -> Vec<Vec<Form>> {
    vectors.iter().map(|vector| vector.iter().map(|c| Bivariates(field).constant(c.clone())).collect()).collect()
}

/// A matrix with each entry mapped.
pub fn entrywise<A, B>(matrix: &[Vec<A>], image: impl Fn(&A) -> B) -> Vec<Vec<B>> {
    matrix.iter().map(|row| row.iter().map(&image).collect()).collect()
}
