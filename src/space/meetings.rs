//! Which of some lines of P³ meet, with proof.

use std::sync::{Arc, OnceLock};

use itertools::{Itertools, iproduct};
use rayon::prelude::*;

use super::arrangement::Line;
use super::orbit::LineOrbit;
use crate::algebra::ball::{Balls, BigBall, BigBalls, FastBall, FastBalls};
use crate::algebra::cancel::{cached, checkpoint, in_parallel};
use crate::algebra::embedding::Subfield;
use crate::algebra::limit::Limit;
use crate::algebra::number::Number;
use crate::algebra::pluecker::pluecker;
use crate::algebra::poly::Polys;
use crate::algebra::ring::{Integers, Ring};
use crate::in_space::SpaceCurve;

/// The precision doubles from this many bits on.
const FIRST_BITS: u64 = 128;
/// It takes so many values, up to 2¹⁶ bits.
const LEVELS: usize = 10;

/// For each line, the indices of the others that it meets, in rising order.
pub fn meetings(lines: &[Line]) -> Result<Vec<Vec<usize>>, Limit> {
    let by_orbit = (0..lines.len()).into_group_map_by(|&index| Arc::as_ptr(&lines[index].orbit));
    // The precision that a table needs grows with its width, so the larger orbit gives the rows.
    let by_size = |own: &Vec<usize>| (std::cmp::Reverse(lines[own[0]].orbit.field.degree()), own[0]);
    let members = by_orbit.into_values().sorted_by_key(by_size).collect_vec();
    let orbits = in_parallel(members.par_iter(), |own| Conjugates::of(&lines[own[0]]));
    let pairs = (0..orbits.len()).flat_map(|a| (a..orbits.len()).map(move |b| (a, b))).collect_vec();
    let tables = in_parallel(pairs.par_iter(), |&(a, b)| meeting_conjugates(&orbits[a], &orbits[b]));
    let mut met = vec![Vec::new(); lines.len()];
    for (&(a, b), table) in pairs.iter().zip(tables) {
        let table = table?;
        for (&i, &j) in iproduct!(&members[a], &members[b]).filter(|(i, j)| a != b || i < j) {
            if table[lines[i].subfield.index].contains(&lines[j].subfield.index) {
                met[i].push(j);
                met[j].push(i);
            }
        }
    }
    Ok(met.into_iter().update(|others| others.sort_unstable()).collect())
}

/// The pairs of indices, the lesser first, of the lines that doubles cannot show to be skew. No other pair meets.
pub fn near_pairs<'a>(lines: impl IntoIterator<Item = &'a SpaceCurve>) -> Vec<[usize; 2]> {
    let coordinates = |line: &SpaceCurve| {
        let rough = line.enclosure.map(|entry| FastBalls.convert(entry));
        pluecker(&FastBalls, [&rough.basis[0], &rough.basis[1]])
    };
    let all = lines.into_iter().map(coordinates).collect_vec();
    let may_meet = |&[i, j]: &[usize; 2]| FastBalls.may_be_zero(&side(&FastBalls, &all[i], &all[j]));
    (0..all.len()).array_combinations().filter(may_meet).collect()
}

/// The Plücker coordinates of a line under all embeddings of its field, also those that move the coefficients.
struct Conjugates<'a> {
    line: &'a Line,
    rough: Vec<[FastBall; 6]>,
    /// At each precision that has been asked for.
    fine: [OnceLock<Vec<[BigBall; 6]>>; LEVELS],
}

impl<'a> Conjugates<'a> {
    fn of(line: &'a Line) -> Self {
        let all = Self { line, rough: Vec::new(), fine: Default::default() };
        let rough = all.at(0).iter().map(|own| own.each_ref().map(|c| FastBalls.convert(c))).collect();
        Self { rough, ..all }
    }

    fn at(&self, level: usize) -> &[[BigBall; 6]] {
        let balls = &BigBalls { bits: FIRST_BITS << level };
        let coordinates = |subfield: Subfield| {
            checkpoint();
            let [p, q] = Line::new(self.line.orbit.clone(), subfield).points(balls);
            pluecker(balls, [&p, &q])
        };
        cached(&self.fine[level], || self.line.subfield.embeddings.subfields().map(coordinates).collect()).as_slice()
    }

    /// Each coordinate is a polynomial of some degree m over Z in the generator, whose own polynomial has some leading
    /// coefficient c. So c^m clears the denominators of a product that has each conjugate at most once. These are its bits.
    fn denominator_bits(&self) -> f64 {
        let LineOrbit { field, points, .. } = &*self.line.orbit;
        let degree = |point: &Vec<Number>| point.iter().map(|c| c.numerator().degree()).max().unwrap_or(0);
        let leading = Polys(&Integers).coefficient(field.polynomial(), field.degree());
        let bits = BigBalls { bits: FIRST_BITS }.log2_size(&BigBall::from(&leading)).max(0.0);
        (degree(&points[0]) + degree(&points[1])) as f64 * bits
    }
}

/// The side of two lines, from their Plücker coordinates. It is zero exactly if they meet.
fn side<R: Ring>(ring: &R, a: &[R::Element; 6], b: &[R::Element; 6]) -> R::Element {
    let mut sum = ring.zero();
    a.iter().zip(b.iter().rev()).for_each(|(a, b)| ring.add_product(&mut sum, a, b));
    sum
}

/// What is known of the sides of the conjugates of one line with those of another.
struct Table {
    /// For each row, the columns in which the side may be zero.
    doubtful: Vec<Vec<usize>>,
    /// A bound for log₂ of the product of all other entries, times the denominator of the whole table.
    certain_bits: f64,
}

impl Table {
    /// Takes out the entries that these balls show not to be zero. Returns a bound for log₂ of each that remains.
    fn narrow<B: Balls>(&mut self, balls: &B, rows: &[[B::Element; 6]], columns: &[[B::Element; 6]]) -> f64 {
        let mut largest = f64::NEG_INFINITY;
        for (row, in_doubt) in rows.iter().zip(&mut self.doubtful) {
            checkpoint();
            in_doubt.retain(|&column| {
                let entry = side(balls, row, &columns[column]);
                match balls.may_be_zero(&entry) {
                    true => largest = largest.max(balls.log2_size(&entry)),
                    false => self.certain_bits += balls.log2_size(&entry),
                }
                balls.may_be_zero(&entry)
            });
        }
        largest
    }

    /// By how many bits the doubtful entries are still too large to be known as zeros. At or below 0, they are known.
    fn missing_bits(&self, largest: f64) -> f64 {
        largest + ((self.certain_bits + 1.0) / self.doubtful.len() as f64).max(0.0)
    }
}

/// For each conjugate of one line, the conjugates of another that it meets.
///
/// Their sides form a table whose rows the Galois group permutes transitively, so each row has equally many zeros.
/// Let balls leave equally many entries in doubt in each row. If one of those is not zero, then one in each row is not.
/// But the product of all entries that are not zero is a rational number with a known denominator, and cannot be as
/// small as it would then be. So once the doubtful entries are small enough, they are zero.
fn meeting_conjugates(first: &Conjugates, second: &Conjugates) -> Result<Vec<Vec<usize>>, Limit> {
    let (height, width) = (first.rough.len(), second.rough.len());
    let denominator = width as f64 * first.denominator_bits() + height as f64 * second.denominator_bits();
    let mut table = Table { doubtful: vec![(0..width).collect(); height], certain_bits: denominator };
    let mut largest = table.narrow(&FastBalls, &first.rough, &second.rough);
    let (mut bits, mut levels) = (FastBalls.bits(), 0..LEVELS);
    loop {
        // A line meets itself, so rows with no other doubt, like rows with none, need no more.
        let known = usize::from(std::ptr::eq(first, second));
        let (counts, missing) = (table.doubtful.iter().map(Vec::len).all_equal_value(), table.missing_bits(largest));
        if counts.is_ok_and(|count| count == known || missing <= 0.0) {
            return Ok(table.doubtful);
        }
        // After an overflow of the rough balls, nothing tells how many bits it takes.
        let wanted = if bits < FIRST_BITS && !missing.is_finite() { 0.0 } else { bits as f64 + missing };
        let Some(level) = levels.find(|&level| (FIRST_BITS << level) as f64 >= wanted) else {
            return Err(Limit(format!("the proof would pass the limit of {} bits", FIRST_BITS << (LEVELS - 1))));
        };
        bits = FIRST_BITS << level;
        largest = table.narrow(&BigBalls { bits }, first.at(level), second.at(level));
    }
}
