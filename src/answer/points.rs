//! From typed points to those that pick a member of a family.

use itertools::Itertools;

use crate::algebra::compositum::Compositum;
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::quaternary::Quaternaries;
use crate::algebra::ring::{Field, Ring};
use crate::analysis::Analysis;
use crate::basepoints::point::Point;
use crate::curves::preimage::{InSpace, preimage};
use crate::search::mapped::Mapped;
use crate::surface::definition::Definition;
use crate::surface::domain::{Degree, Domain, Form};
use crate::surface::equation::Equation;
use crate::surface::error::InputError;
use crate::surface::map::{Map, on_sphere};
use crate::surface::point::{Frame, PointReader, TypedPoint};

/// The points in a text that [`PointReader`] reads. One in space must lie on the surface, and on one sheet of it.
pub fn points(analysis: &Analysis, text: &str) -> Result<Vec<Point>, InputError> {
    if text.is_empty() {
        return Ok(Vec::new());
    }
    analysis.needed_model()?;
    let (file, domain, ambient_dimension) = (&*analysis.file, analysis.domain(), analysis.ambient_dimension());
    let typed = PointReader { file, domain, ambient_dimension }.read(text)?;
    let located = |point: &TypedPoint| {
        located(analysis, point).map_err(|cause| InputError::new("", format!("the point {} {cause}", point.written)))
    };
    typed.iter().map(located).collect()
}

/// Whether the real points of a domain give those of the surface.
pub fn has_real_domain(analysis: &Analysis) -> bool {
    analysis.mapped().is_some_and(|model| model.map.is_real())
}

/// A refusal goes on after the name of the point.
fn located(analysis: &Analysis, typed: &TypedPoint) -> Result<Point, String> {
    let (subfield, name) = (Embeddings::of(&typed.field).principal(), Some(typed.written.clone()));
    let in_space = match (typed.frame, &analysis.file.definition) {
        (Frame::Domain, _) if !has_real_domain(analysis) => {
            return Err("is one of a domain, but this surface has no real map: give a point in space".into());
        }
        (Frame::Domain, _) => {
            let point = Point::new(analysis.domain(), &subfield, typed.coordinates.clone());
            return Ok(Point { name: name.filter(|_| point.subfield.field().degree() > 1), ..point });
        }
        (Frame::Formulas, Definition::Affine { maps, .. }) => {
            let in_domain = in_domain(analysis.domain(), &typed.field, &typed.coordinates);
            if let Some(coordinates) = in_domain.filter(|_| analysis.cover.is_none()) {
                return Ok(Point { name, ..Point::new(analysis.domain(), &subfield, coordinates) });
            }
            image(&maps[0], &subfield, &typed.coordinates, analysis.on_sphere)?
        }
        _ => InSpace { subfield, coordinates: typed.coordinates.clone() },
    };
    let point = match (analysis.mapped(), &analysis.equation) {
        (Some(model), _) => on_one_sheet(model, &in_space)?,
        (None, Some(equation)) => on_equation(equation, &in_space)?,
        (None, None) => return Err(OFF.into()),
    };
    Ok(Point { name, ..point })
}

const OFF: &str = "does not lie on the surface. Its coordinates must be exact, such as sqrt(2) and not 1.414";

/// A point of P¹×P¹ in the domain; `None` if it lies at infinity and the domain is the plane.
fn in_domain(domain: Domain, field: &NumberField, coordinates: &[Number]) -> Option<Vec<Number>> {
    let ratio = |first: usize| Some(field.mul(&coordinates[first + 1], &field.inverse(&coordinates[first])?));
    Some(if domain == Domain::Product { coordinates.to_vec() } else { vec![field.one(), ratio(0)?, ratio(2)?] })
}

/// The value of the formulas at a point of P¹×P¹.
fn image(map: &Map, subfield: &Subfield, at: &[Number], is_on_sphere: bool) -> Result<InSpace, String> {
    let over = Compositum::of(&Embeddings::of(map.field()).principal(), subfield);
    let (field, at) = (over.field(), at.iter().map(|c| over.of_second(c)).collect_vec());
    let degree: Degree = Domain::Product.degree_of(map.forms());
    let value = |form: &Form| {
        form.entries().fold(field.zero(), |sum, (monomial, c)| {
            let powers = degree.exponents(monomial).into_iter().zip(&at).map(|(e, at)| field.pow(at, e as u64));
            field.add(&sum, &powers.fold(over.of_first(c), |product, power| field.mul(&product, &power)))
        })
    };
    let coordinates = map.forms().iter().map(value).collect_vec();
    let coordinates = if is_on_sphere { on_sphere(field, &coordinates) } else { coordinates };
    match coordinates.iter().all(|c| field.is_zero(c)) {
        true => Err("is one where the formulas have no value".into()),
        false => Ok(InSpace { subfield: over.subfield.clone(), coordinates }),
    }
}

/// The one point of the blow-up over a point in space, or a point of a curve that is contracted to it.
fn on_one_sheet(model: &Mapped, target: &InSpace) -> Result<Point, String> {
    let found = preimage(model, target).map_err(|limit| format!("was not located: {limit}"))?;
    if found.iter().any(|point| point.is_contracted) {
        let usable = found.into_iter().filter(|point| point.is_contracted);
        let usable = usable.filter(|point| point.subfield.is_real() || !model.map.is_real());
        let simplest = usable.min_by_key(|point| (point.subfield.field().degree(), point.over.len()));
        return simplest.ok_or_else(|| "is singular, and no real point over it was found".into());
    }
    match found.len() {
        0 => Err(OFF.into()),
        1 => found.into_iter().next().ok_or_else(String::new),
        sheets => Err(format!(
            "lies on {sheets} sheets of the surface, each with members of its own: pick one by a point of the domain"
        )),
    }
}

/// A point of a cubic or a cyclide that is known by its lines.
fn on_equation(equation: &Equation, point: &InSpace) -> Result<Point, String> {
    let own = Embeddings::of(equation.field()).principal();
    let over = Compositum::of(&own, &point.subfield);
    let (field, coordinates) = (over.field(), point.coordinates.iter().map(|c| over.of_second(c)).collect_vec());
    let form = equation.form().map(field, |c| over.of_first(c));
    if !field.is_zero(&Quaternaries(field).evaluate(&form, &coordinates)) {
        return Err(OFF.into());
    }
    if equation.degree() > 3 && field.is_zero(&coordinates[0]) {
        return Err("lies at infinity, where a cyclide has two sheets".into());
    }
    Ok(Point::new(Domain::Product, &point.subfield, point.coordinates.clone()))
}
