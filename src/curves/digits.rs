//! Decimals of vectors, with every digit that is shown proved by balls.

use itertools::Itertools;
use num_complex::Complex64;

use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::embedding::decimal;
use crate::algebra::ring::{Field, Ring};
use crate::search::mapped::Mapped as Model;

/// A part of a number that is shown has this many bits right.
const RIGHT_BITS: f64 = 30.0;
/// A part that is shown as zero is this many bits smaller than the largest entry beside it.
const NEGLIGIBLE_BITS: f64 = 50.0;
/// Doubles hold numbers between 2 to minus this power and 2 to this power, and their ratios.
const LARGEST_EXPONENT: f64 = 500.0;

/// The size of the longest integer in the map.
pub fn map_bits(model: &Model) -> u64 {
    model.map.forms().iter().flat_map(|form| form.entries().map(|(_, c)| c.bits())).max().unwrap_or(0)
}

/// A precision that nearly always suffices. Long coefficients can bring basepoints close to a special position.
pub fn usual_bits(model: &Model) -> u64 {
    256 + (2 * map_bits(model)).min(2048).next_multiple_of(64)
}

/// Whether each real and imaginary part is known to many digits, or is negligible.
pub fn are_sharp(balls: &BigBalls, entries: &[BigBall]) -> bool {
    let Some(largest) = entries.iter().filter_map(|entry| balls.pivot_quality(entry)).reduce(f64::max) else {
        return false;
    };
    let is_sharp = |part: BigBall| match balls.pivot_quality(&part) {
        Some(size) => balls.log2_radius(&part) + RIGHT_BITS < size,
        None => balls.log2_size(&part) + NEGLIGIBLE_BITS < largest,
    };
    entries.iter().flat_map(|entry| [balls.real_part(entry), balls.imaginary_part(entry)]).all(is_sharp)
}

/// The decimals of a vector, divided by its first entry that is not negligible. `None` if the balls are too wide, or
/// the entries too far apart for doubles.
pub fn decimals(balls: &BigBalls, entries: &[BigBall]) -> Option<Vec<Complex64>> {
    let inverse = entries.iter().find_map(|entry| balls.inverse(entry))?;
    let scaled = entries.iter().map(|entry| balls.mul(entry, &inverse)).collect_vec();
    let fit = scaled.iter().filter_map(|entry| balls.pivot_quality(entry)).all(|size| size.abs() < LARGEST_EXPONENT);
    (fit && are_sharp(balls, &scaled)).then(|| scaled.iter().map(|entry| decimal(balls, entry)).collect())
}

/// Another basis of the same span, in the form of [`exact_kernel`](crate::algebra::linear::exact_kernel): each vector ends
/// in a 1, where the others have 0. An entry that may be zero is passed over. `None` unless they are seen to be independent.
pub fn echelon(balls: &BigBalls, mut rest: Vec<Vec<BigBall>>) -> Option<Vec<Vec<BigBall>>> {
    let mut found: Vec<Vec<BigBall>> = Vec::new();
    for column in (0..rest.first().map_or(0, Vec::len)).rev() {
        let qualities =
            rest.iter().enumerate().filter_map(|(row, own)| Some((row, balls.pivot_quality(&own[column])?)));
        let Some((row, _)) = qualities.max_by(|a, b| a.1.total_cmp(&b.1)) else { continue };
        let inverse = balls.inverse(&rest[row][column])?;
        let mut vector = rest.swap_remove(row).iter().map(|entry| balls.mul(entry, &inverse)).collect_vec();
        vector[column] = balls.one();
        for other in rest.iter_mut().chain(&mut found) {
            let factor = balls.neg(&other[column]);
            other.iter_mut().zip(&vector).for_each(|(entry, own)| balls.add_product(entry, &factor, own));
            other[column] = balls.zero();
        }
        found.insert(0, vector);
    }
    rest.is_empty().then_some(found)
}
