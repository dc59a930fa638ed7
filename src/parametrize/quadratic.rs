//! Conics and quadrics over a number field: a small point, and the projection from it.
//!
//! A quadratic form is given by its symmetric matrix. Unless said otherwise, that is real and invertible.

use itertools::Itertools;

use super::ground::{Found, Ground, constants, entrywise, parameters};
use super::integral::reduced_frame;
use super::squares::{Squares, is_square_modulo, square_root, without_squares};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::cancel::checkpoint;
use crate::algebra::linear::{combination, primitive, unit};
pub use crate::algebra::linear::{pairing, restricted};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::place::Place;
use crate::algebra::quaternary::Quaternary;
use crate::algebra::ring::Ring;
use crate::space::zeros::frame_around;

/// The search for a point tries so many lines through each of a few points.
const CHORDS: usize = 300;

/// The matrix of twice a quadratic form in the first `size` coordinates.
pub fn matrix_of(field: &NumberField, form: &Quaternary<Number>, size: usize) -> Vec<Vec<Number>> {
    let entry = |i, j| {
        let coefficient = form.coefficient([0, 1, 2, 3].map(|k| usize::from(k == i) + usize::from(k == j)));
        coefficient.map_or_else(|| field.zero(), |c| if i == j { field.add(c, c) } else { c.clone() })
    };
    (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
}

/// The other point of a quadric on the line from its point `centre` to `towards`.
pub fn second_point<R: Ring>(
    ring: &R,
    matrix: &[Vec<R::Element>],
    centre: &[R::Element],
    towards: &[R::Element],
) -> Vec<R::Element> {
    let twice = ring.mul(&ring.small(-2), &pairing(ring, matrix, centre, towards));
    combination(ring, &[pairing(ring, matrix, towards, towards), twice], &[centre.to_vec(), towards.to_vec()])
}

/// An orthogonal basis by Gram and Schmidt. It ends early, with a point of the quadric, if it comes upon one.
fn orthogonal_basis(field: &NumberField, matrix: &[Vec<Number>]) -> Vec<Vec<Number>> {
    let mut basis: Vec<Vec<Number>> = Vec::new();
    for index in (0..matrix.len()).rev() {
        let project = |u: Vec<Number>, axis: &Vec<Number>| {
            let weights = [pairing(field, matrix, axis, axis), field.neg(&pairing(field, matrix, &u, axis))];
            primitive(field, &combination(field, &weights, &[u, axis.clone()]))
        };
        let next = basis.iter().fold(unit(field, matrix.len(), index), project);
        basis.insert(0, next);
        if field.is_zero(&pairing(field, matrix, &basis[0], &basis[0])) {
            break;
        }
    }
    basis
}

pub fn has_real_points(ground: &Ground, matrix: &[Vec<Number>]) -> bool {
    let basis = orthogonal_basis(&ground.field, matrix);
    let values = basis.iter().map(|axis| pairing(&ground.field, matrix, axis, axis)).collect_vec();
    ground.field.is_zero(&values[0]) || !values.iter().map(|value| ground.is_positive(value)).all_equal()
}

/// Integer vectors that are not zero, up to sign, by rising height.
pub fn small_vectors(length: usize) -> impl Iterator<Item = Vec<i64>> {
    (1..).flat_map(move |height: i64| {
        let all = itertools::repeat_n(-height..=height, length).multi_cartesian_product();
        let new = all.filter(|v| v.iter().any(|c| c.abs() == height) && v.iter().find(|&&c| c != 0) > Some(&0));
        new.sorted_by_key(|v| (v.iter().map(|c| c.abs()).sum::<i64>(), v.iter().map(|c| -c).collect_vec()))
    })
}

/// The lines through one point of a frame, and through the integer combinations of the others.
struct Chords {
    centre: Vec<Number>,
    others: Vec<Vec<Number>>,
    /// The discriminant of the quadric on such a line, as a quadratic form in the combination.
    discriminant: Vec<Vec<Number>>,
}

impl Chords {
    /// Through each point of a frame.
    fn all(field: &NumberField, matrix: &[Vec<Number>], frame: &[Vec<Number>]) -> Vec<Self> {
        let through = |index| {
            let mut others = frame.to_vec();
            let centre = others.remove(index);
            let at = |u: &[Number], v: &[Number]| pairing(field, matrix, u, v);
            let entry = |u, v| {
                field.sub(&field.mul(&at(&centre, u), &at(&centre, v)), &field.mul(&at(&centre, &centre), &at(u, v)))
            };
            let discriminant = others.iter().map(|u| others.iter().map(|v| entry(u, v)).collect()).collect();
            Self { centre: centre.clone(), others, discriminant }
        };
        (0..frame.len()).rev().map(through).collect()
    }

    fn discriminant_at(&self, field: &NumberField, weights: &[i64]) -> Number {
        let weights = weights.iter().map(|&weight| field.small(weight)).collect_vec();
        pairing(field, &self.discriminant, &weights, &weights)
    }

    /// A point of the quadric on this line, if it has one over the field.
    fn point(&self, field: &NumberField, matrix: &[Vec<Number>], weights: &[i64]) -> Option<Vec<Number>> {
        let root = square_root(field, &self.discriminant_at(field, weights))?;
        let towards =
            combination(field, &weights.iter().map(|&weight| field.small(weight)).collect_vec(), &self.others);
        let along =
            [pairing(field, matrix, &self.centre, &towards), pairing(field, matrix, &self.centre, &self.centre)];
        let weights = [field.sub(&field.neg(&root), &along[0]), along[1].clone()];
        Some(primitive(field, &combination(field, &weights, &[self.centre.clone(), towards])))
    }
}

/// The frame of the coordinates, in which people write small points. Then a reduced one, and an orthogonal one.
fn frames<'a>(field: &'a NumberField, matrix: &'a [Vec<Number>]) -> impl Iterator<Item = Vec<Vec<Number>>> + 'a {
    let units = move || (0..matrix.len()).map(|index| unit(field, matrix.len(), index)).collect_vec();
    let others = move || {
        let reduced = reduced_frame(field, matrix).unwrap_or_else(units);
        let orthogonal = orthogonal_basis(field, &restricted(field, matrix, &reduced));
        let orthogonal = orthogonal.iter().map(|weights| combination(field, weights, &reduced)).collect();
        [reduced, orthogonal].into_iter().dedup().filter(move |frame| *frame != units())
    };
    std::iter::once_with(units).chain(std::iter::once_with(others).flatten())
}

/// A point over the field, if a bounded search finds one.
pub fn small_point(ground: &Ground, matrix: &[Vec<Number>]) -> Option<Vec<Number>> {
    let field = &ground.field;
    if ground.is_real() && !has_real_points(ground, matrix) {
        return None;
    }
    let squares = Squares::of(field);
    frames(field, matrix).find_map(|frame| {
        let corner = frame.iter().rfind(|corner| field.is_zero(&pairing(field, matrix, corner, corner)));
        corner.map(|corner| primitive(field, corner)).or_else(|| on_a_chord(field, matrix, &frame, &squares))
    })
}

/// Nearly all chords are ruled out modulo primes.
fn on_a_chord(
    field: &NumberField,
    matrix: &[Vec<Number>],
    frame: &[Vec<Number>],
    squares: &Squares,
) -> Option<Vec<Number>> {
    let pencils = Chords::all(field, matrix, frame);
    let reduced = |chords: &Chords| {
        let at_place = |place: &Place| {
            let rows = chords.discriminant.iter().map(|row| row.iter().map(|c| place.number(c)).collect());
            Some((place.field, rows.collect::<Option<Vec<Vec<_>>>>()?))
        };
        squares.places.iter().filter_map(at_place).collect_vec()
    };
    let residues = pencils.iter().map(reduced).collect_vec();
    small_vectors(matrix.len() - 1).take(CHORDS).find_map(|weights| {
        checkpoint();
        pencils.iter().zip(&residues).find_map(|(chords, residues)| {
            let may_be_square = residues.iter().all(|(prime, discriminant)| {
                let weights = weights.iter().map(|&weight| prime.small(weight)).collect_vec();
                is_square_modulo(prime, &pairing(prime, discriminant, &weights, &weights))
            });
            may_be_square.then(|| chords.point(field, matrix, &weights))?
        })
    })
}

/// A short real number whose square root gives [`small_point`] a point, where it has found none. It is positive if
/// the quadric has real points, as two vectors of the orthogonal frame then have opposite signs.
pub fn radicand(ground: &Ground, matrix: &[Vec<Number>]) -> Option<Number> {
    let field = &ground.field;
    let pencils = frames(field, matrix).flat_map(|frame| Chords::all(field, matrix, &frame)).collect_vec();
    let chords = itertools::iproduct!(small_vectors(matrix.len() - 1).take(4), &pencils);
    let radicands = chords.map(|(weights, chords)| without_squares(field, &chords.discriminant_at(field, &weights)));
    radicands.min_by_key(|radicand| (!ground.is_positive(radicand), radicand.bits()))
}

/// The projection of a conic or quadric from a real point, in one or two parameters. `None` if it has no real point.
pub fn stereographic(ground: &Ground, matrix: &[Vec<Number>]) -> Option<Found> {
    let Some(centre) = small_point(ground, matrix) else {
        let (larger, root) = ground.with_square_root(&radicand(ground, matrix).filter(|r| ground.is_positive(r))?);
        let is_larger = larger.field.degree() > ground.field.degree();
        return is_larger.then(|| stereographic(&larger, &entrywise(matrix, |c| root.embed(c))))?;
    };
    let (field, ring) = (&ground.field, Bivariates(&ground.field));
    let frame = constants(field, &frame_around(field, &centre));
    let (centre, screen) = frame.split_last()?;
    let towards = combination(&ring, &parameters(field)[..screen.len()], screen);
    Some(Found::real(ground.clone(), second_point(&ring, &constants(field, matrix), centre, &towards)))
}
