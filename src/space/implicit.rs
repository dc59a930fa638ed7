//! The equation of the image of a map to P³.

use std::cell::Cell;

use super::plane_sections::Slicer;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::by_places::lift_by_places;
use crate::algebra::limit::Limit;
use crate::algebra::linear::exact_kernel;
use crate::algebra::number::{Number, NumberField, norm_bits};
use crate::algebra::place::Place;
use crate::algebra::quaternary::{Exponents, Quaternaries};
use crate::algebra::ring::{Field, Ring};
use crate::surface::equation::Equation;
use crate::surface::limits::DEGREE;
use crate::surface::map::Map;

/// The equation of the image of a map to P³, which is a surface whose degree is known to be `degree`.
///
/// Modulo each prime that is used, only one form of that degree vanishes at certain points of the surface. So that is
/// the reduction of the equation, and it vanishes on the whole map. The guess from those primes therefore gives a
/// multiple of their product when the map is put into it, and that is zero once the product exceeds its size.
pub fn implicit_equation(map: &Map, degree: usize) -> Result<Equation, Limit> {
    let field = map.field();
    let coordinate_bits = map.forms().iter().map(|f| norm_bits(f.entries().map(|(_, c)| c))).max().unwrap_or(0);
    let growth = degree as u64 * (coordinate_bits + field.reduction_bits());
    lifted(map, degree, 1, |guess, modulus_bits| {
        norm_bits(guess.form().terms().map(|(_, c)| c)) + growth < modulus_bits
    })
}

/// The equation of the image of a map to P³ that reaches a general point of a surface about `sheets` times.
///
/// Points of the surface that lie on no curve of a lower degree prove the degree, and the map is put into the equation.
pub fn equation_of_cover(map: &Map, sheets: usize) -> Result<Equation, Limit> {
    let field = map.field();
    let mut slicers = Place::drawn(field, map.forms()).filter_map(|place| slicer(map, &place, 2 * sheets));
    let mut degree = 1;
    if plane(map).is_none() {
        while degree <= DEGREE && slicers.find_map(|slicer| slicer.exceeds(degree)) == Some(true) {
            degree += 1;
        }
    }
    let ring = Bivariates(field);
    lifted(map, degree, sheets, |guess, _| guess.form().at(&ring, |c| ring.constant(c.clone()), map.forms()).is_zero())
}

/// Points that impose too few conditions, or an unlucky prime, spoil an image. So many spoilt ones mean a fault.
const MOST_FAILURES: usize = 12;

/// The first guess of this degree that `is_proved` accepts. It is told the size in bits of the product of the primes.
fn lifted(
    map: &Map,
    degree: usize,
    sheets: usize,
    is_proved: impl Fn(&Equation, u64) -> bool,
) -> Result<Equation, Limit> {
    if let Some(plane) = plane(map) {
        return Ok(plane);
    }
    if degree > DEGREE {
        return Err(Limit(format!("the equation has a degree above the limit of {DEGREE} for any polynomial")));
    }
    let (field, failures) = (map.field(), Cell::new(0));
    let image = |place: &Place| {
        let Some(form) = slicer(map, place, sheets * (1 + failures.get()))?.equation(degree) else {
            failures.set(failures.get() + 1);
            return (failures.get() > MOST_FAILURES).then(Default::default);
        };
        let scale = place.field.inverse(form.terms().next_back()?.1)?;
        Some(form.terms().map(|(exponents, c)| (exponents, place.field.mul(c, &scale))).unzip())
    };
    lift_by_places(field, image, |support: &Vec<Exponents>, coefficients, modulus_bits| {
        if support.is_empty() {
            return Some(Err(Limit(format!("no equation was found within the limit of {MOST_FAILURES} attempts"))));
        }
        let guess = with_terms(field, support, coefficients);
        is_proved(&guess, modulus_bits).then_some(Ok(guess))
    })
}

fn slicer(map: &Map, place: &Place, oversampling: usize) -> Option<Slicer> {
    Some(Slicer::new(place.field, place.polynomials(map.forms())?, oversampling))
}

fn with_terms(field: &NumberField, support: &[Exponents], coefficients: Vec<Number>) -> Equation {
    Equation::new(field.clone(), &Quaternaries(field).sum_of(support.iter().copied().zip(coefficients)))
}

/// The linear relation among the coordinates, if the image is a plane.
fn plane(map: &Map) -> Option<Equation> {
    let (field, ring) = (map.field(), Bivariates(map.field()));
    let row = |monomial| map.forms().iter().rev().map(|form| ring.coefficient(form, monomial)).collect();
    let relation = exact_kernel(field, 4, &map.degree().monomials().into_iter().map(row).collect::<Vec<_>>()).pop()?;
    Some(with_terms(field, &[[0, 0, 0, 1], [0, 0, 1, 0], [0, 1, 0, 0], [1, 0, 0, 0]], relation))
}
