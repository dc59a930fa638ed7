//! Square roots that lie in a number field.

use crate::algebra::extension::roots;
use crate::algebra::integer::split_square;
use crate::algebra::number::{Number, NumberField, primitive_scale};
use crate::algebra::place::Place;
use crate::algebra::poly::Polys;
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::ring::{Integers, Ring};

/// A number that is no square passes for one at about half of all places.
const PLACES: usize = 20;

/// A quick test for squares in one field.
#[derive(Clone, Debug)]
pub struct Squares {
    pub places: Vec<Place>,
}

/// Euler's criterion.
pub fn is_square_modulo(prime: &PrimeField, residue: &Residue) -> bool {
    prime.pow(residue, prime.prime() / 2) != prime.small(-1)
}

impl Squares {
    pub fn of(field: &NumberField) -> Self {
        Self { places: Place::all(field).take(PLACES).collect() }
    }

    /// False proves that the product of the numbers is no square.
    pub fn may_hold(&self, factors: &[&Number]) -> bool {
        self.places.iter().all(|Place { field, generator }| {
            let residues = factors.iter().map(|factor| factor.at(field, generator).unwrap_or_else(|| field.zero()));
            is_square_modulo(field, &residues.fold(field.one(), |product, next| field.mul(&product, &next)))
        })
    }
}

/// A square root within the field, if there is one.
pub fn square_root(field: &NumberField, number: &Number) -> Option<Number> {
    let found = roots(field, &Polys(field).from(vec![field.neg(number), field.zero(), field.one()])).pop()?;
    (found.field.degree() == field.degree()).then_some(found.root)
}

/// The number times a rational square that makes it short. It is not zero.
pub fn without_squares(field: &NumberField, number: &Number) -> Number {
    let scale = primitive_scale([number]);
    let (_, rest) = split_square(&(Polys(&Integers).coefficient(scale.numerator(), 0) * scale.denominator()));
    field.mul(&field.mul(number, &scale), &field.integer(&rest))
}
