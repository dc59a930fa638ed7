//! Linear relations over Q among the elements of a field.

use crate::algebra::linear::exact_kernel;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::ring::{Field, Ring};

/// Rational coordinates in some basis. Those past its end are zero.
pub type Vector = Vec<Number>;

/// The coordinates of a number in the powers of its field's generator.
pub fn vector(number: &Number) -> Vector {
    (0..=number.numerator().degree()).map(|power| number.coordinate(power)).collect()
}

/// Each vector as a combination of those before it, in which only independent ones take part.
/// `None` for a vector that is independent of those before it.
pub fn dependencies(vectors: &[Vector]) -> Vec<Option<Vector>> {
    let rationals = NumberField::rationals();
    let height = vectors.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let row = |i| vectors.iter().map(|vector| vector.get(i).cloned().unwrap_or_else(|| rationals.zero())).collect();
    let mut found = vec![None; vectors.len()];
    // In echelon form, each relation ends in a vector that no other relation holds.
    for relation in exact_kernel(&rationals, vectors.len(), &(0..height).map(row).collect::<Vec<_>>()) {
        if let Some(last) = relation.iter().rposition(|c| !rationals.is_zero(c))
            && let Some(scale) = rationals.inverse(&rationals.neg(&relation[last]))
        {
            found[last] = Some(relation[..last].iter().map(|c| rationals.mul(c, &scale)).collect());
        }
    }
    found
}

/// The sum of weight·vector, with `length` coordinates.
pub fn combination(weights: &[Number], vectors: &[Vector], length: usize) -> Vector {
    let rationals = NumberField::rationals();
    let mut sum = vec![rationals.zero(); length];
    for (weight, vector) in weights.iter().zip(vectors) {
        sum.iter_mut().zip(vector).for_each(|(total, c)| rationals.add_product(total, weight, c));
    }
    sum
}
