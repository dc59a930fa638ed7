//! A map in terms of two functions that generate all those on its image.

use itertools::Itertools;

use super::candidates::Function;
use super::invariants::Pencil;
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::interpolation::{Interpolator, monomial_count, monomials_at};
use crate::algebra::linear::transposed;
use crate::algebra::number::NumberField;
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::ring::{Field, Ring};
use crate::surface::domain::Form;

/// Coprime polynomials of at most this degree in two functions, whose ratios are those of the forms at many random
/// points. Each is given by its coefficients of the graded monomials. `None` if the degree is too low.
pub fn rewritten(
    field: &PrimeField,
    forms: &[Bivariate<Residue>],
    parameters: [&Pencil; 2],
    degree: usize,
) -> Option<Vec<Vec<Residue>>> {
    let (ring, mut random) = (Bivariates(field), fastrand::Rng::with_seed(field.prime()));
    let (parameters, pivot) =
        (parameters.map(|pencil| pencil.polynomials(field)), forms.iter().find(|f| !f.is_zero())?);
    let (mut monomials, mut images) = (Vec::new(), Vec::new());
    for _ in 0..2 * monomial_count(degree) + 4 {
        let point = [(); 2].map(|()| field.random(&mut random));
        let at = |f| ring.evaluate(f, point.each_ref());
        let [first, second] =
            parameters.each_ref().map(|[above, below]| Some(field.mul(&at(above), &field.inverse(&at(below))?)));
        monomials.push(monomials_at(field, degree, [&first?, &second?]));
        let scale = field.inverse(&at(pivot))?;
        images.push(forms.iter().map(|form| field.mul(&at(form), &scale)).collect_vec());
    }
    let interpolator = Interpolator::new(*field, transposed(field, &monomials))?;
    // A random combination of the affine coordinates has their common denominator.
    let weights = forms.iter().map(|_| field.random(&mut random)).collect_vec();
    let [_, denominator] =
        interpolator.fraction(&images.iter().map(|image| field.dot(image, &weights)).collect_vec())?;
    let scales = monomials.iter().map(|values| field.dot(values, &denominator)).collect_vec();
    let numerator = |index: usize| {
        interpolator
            .polynomial(&images.iter().zip(&scales).map(|(image, scale)| field.mul(&image[index], scale)).collect_vec())
    };
    (0..forms.len()).map(numerator).collect()
}

/// Whether `new`, with the two functions for its variables, is exactly the map `old`.
pub fn is_rewriting(field: &NumberField, old: &[Form], new: &[Form], parameters: &[Function; 2]) -> bool {
    let ring = Bivariates(field);
    let composed = composed(field, new, parameters);
    let Some(pivot) = composed.iter().position(|form| !form.is_zero()) else { return false };
    old.iter()
        .zip(&composed)
        .all(|(old_form, form)| ring.mul(old_form, &composed[pivot]) == ring.mul(form, &old[pivot]))
}

/// The forms with two functions for their variables, over a common denominator.
fn composed(field: &NumberField, forms: &[Form], parameters: &[Function; 2]) -> Vec<Form> {
    let ring = Bivariates(field);
    let [first, second] = [0, 1].map(|index| {
        let degree = forms.iter().map(|form| form.bidegree()[index]).max().unwrap_or(0);
        let Function { numerator, denominator } = &parameters[index];
        let (above, below) = (ring.powers(numerator, degree), ring.powers(denominator, degree));
        above.iter().zip(below.iter().rev()).map(|(above, below)| ring.mul(above, below)).collect_vec()
    });
    let substituted = |form: &Form| {
        let rows = form.coefficients().iter().map(|row| ring.combination(row.coefficients(), &first)).collect_vec();
        ring.dot(&rows, &second)
    };
    forms.iter().map(substituted).collect()
}
