//! The least subfield of C that holds two given ones.

use super::embedding::{Embeddings, Subfield};
use super::extension::{Extension, roots};
use super::number::{Number, NumberField};

/// A subfield of C, with the places in it of two smaller ones.
#[derive(Clone, Debug)]
pub struct Compositum {
    pub subfield: Subfield,
    /// The generators of the two smaller fields.
    pub generators: [Number; 2],
}

impl Compositum {
    /// The generator of `second` is a root of its polynomial over `first`. Each such root gives a field, and just one
    /// embedding of one of those fields agrees with both given ones.
    pub fn of(first: &Subfield, second: &Subfield) -> Self {
        let (a, b) = (first.field(), second.field());
        if b.degree() == 1 || a == b && first.index == second.index {
            return Self { subfield: first.clone(), generators: [a.generator(), b.generator()] };
        }
        if a.degree() == 1 {
            return Self { subfield: second.clone(), generators: [a.generator(), b.generator()] };
        }
        let agreeing = |Extension { field, base_generator, root }: Extension| {
            let mut above = Embeddings::of(&field).over(first, &base_generator).into_iter();
            let subfield = above.find(|own| own.restricted(&second.embeddings, &root).index == second.index)?;
            Some(Self { subfield, generators: [base_generator, root] })
        };
        let found = roots(a, &b.polynomial().over(a)).into_iter().find_map(agreeing);
        found.expect("two subfields of C generate one")
    }

    pub fn field(&self) -> &NumberField {
        self.subfield.field()
    }

    /// A number of the first field, in this one.
    pub fn of_first(&self, number: &Number) -> Number {
        self.field().substitute(number, &self.generators[0])
    }

    /// A number of the second field, in this one.
    pub fn of_second(&self, number: &Number) -> Number {
        self.field().substitute(number, &self.generators[1])
    }
}
