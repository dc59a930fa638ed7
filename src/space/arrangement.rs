//! The lines of a surface one by one, and which of them meet.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::lines::Lines;
use super::orbit::LineOrbit;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::cancel::checkpoint;
use crate::algebra::determinant::cross_product;
use crate::algebra::embedding::{Embeddings, Subfield, refine};
use crate::algebra::limit::Limit;
use crate::algebra::number::Number;
use crate::algebra::pluecker::pluecker;
use crate::algebra::poly::Polys;
use crate::algebra::ring::{Integers, Ring};
use crate::in_space::SpaceCurve;
use crate::surface::equation::Equation;

/// The most bits that are spent on proving that two lines meet.
const MOST_BITS: u64 = 1 << 20;

/// One line: an orbit under one embedding of its field.
#[derive(Clone, Debug)]
pub struct Line {
    pub orbit: Arc<LineOrbit>,
    pub subfield: Subfield,
}

impl Line {
    pub fn is_real(&self) -> bool {
        self.subfield.is_real()
    }

    pub fn is_in_orbit_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.orbit, &other.orbit)
    }

    pub fn lies_at_infinity(&self) -> bool {
        self.orbit.points.iter().all(|point| self.orbit.field.is_zero(&point[0]))
    }

    /// A number of the field of coefficients, in the line's field.
    pub fn embed(&self, number: &Number) -> Number {
        self.orbit.field.substitute(number, &self.orbit.coefficient_generator)
    }

    /// Balls around the two points that span it.
    pub fn points(&self, balls: &BigBalls) -> [Vec<BigBall>; 2] {
        self.orbit.points.each_ref().map(|point| point.iter().map(|c| self.subfield.ball(c, balls.bits)).collect())
    }

    /// The line as a set of points.
    pub fn in_space(&self) -> SpaceCurve {
        SpaceCurve::line(&self.subfield, &self.orbit.points, self.is_real())
    }

    /// Whether it passes through a point over the field of coefficients.
    pub fn passes_through(&self, point: &[Number]) -> bool {
        let ([p, q], point) = (&self.orbit.points, point.iter().map(|c| self.embed(c)).collect_vec());
        let field = &self.orbit.field;
        cross_product(field, [p, q, &point]).iter().all(|minor| field.is_zero(minor))
    }
}

#[derive(Clone, Debug)]
pub struct Arrangement {
    pub ruled: bool,
    /// The lines of one orbit stand together, and the real ones first in it.
    pub lines: Vec<Line>,
}

impl Arrangement {
    /// The lines of a surface with real coefficients.
    pub fn new(equation: &Equation, found: Lines) -> Self {
        let coefficients = Embeddings::of(equation.field()).principal();
        let conjugates = |orbit: LineOrbit| {
            let subfields = Embeddings::of(&orbit.field).over(&coefficients, &orbit.coefficient_generator);
            let orbit = Arc::new(orbit);
            let lines = subfields.into_iter().map(move |subfield| Line { orbit: orbit.clone(), subfield });
            lines.sorted_by_key(|line| !line.is_real())
        };
        let orbits = found.orbits.into_iter().sorted_by_key(|orbit| orbit.field.degree());
        Self { ruled: found.ruled, lines: orbits.flat_map(conjugates).collect() }
    }

    /// The index of a line's complex conjugate.
    pub fn conjugate(&self, index: usize) -> usize {
        let (line, image) = (&self.lines[index], self.lines[index].subfield.conjugate().index);
        let is_image = |other: &Line| other.is_in_orbit_of(line) && other.subfield.index == image;
        self.lines.iter().position(is_image).unwrap_or(index)
    }

    /// The lines orbit by orbit.
    pub fn orbits(&self) -> impl Iterator<Item = &[Line]> {
        self.lines.chunk_by(Line::is_in_orbit_of)
    }

    /// For each line, the indices of those that it meets in P³.
    pub fn meetings(&self) -> Result<Vec<Vec<usize>>, Limit> {
        let mut met = vec![Vec::new(); self.lines.len()];
        let numbered = self.lines.iter().enumerate().collect_vec();
        let orbits = numbered.chunk_by(|a, b| a.1.is_in_orbit_of(b.1)).map(|own| (own, Conjugates::of(own[0].1)));
        let orbits = orbits.sorted_by_key(|(_, all)| std::cmp::Reverse(all.rough.len())).collect_vec();
        for (place, (rows, larger)) in orbits.iter().enumerate() {
            for (columns, smaller) in &orbits[place..] {
                let meeting = meeting_conjugates(larger, smaller)?;
                for (&(i, a), &(j, b)) in iproduct!(*rows, *columns) {
                    if i != j && meeting[a.subfield.index].contains(&b.subfield.index) {
                        met[i].push(j);
                        met[j].push(i);
                    }
                }
            }
        }
        Ok(met.into_iter().map(|others| others.into_iter().sorted().dedup().collect()).collect())
    }
}

/// A line under all embeddings of its field, also those that move the coefficients.
struct Conjugates<'a> {
    line: &'a Line,
    /// Their Plücker coordinates, at the first precision that is tried.
    rough: Vec<[BigBall; 6]>,
}

const ROUGH: BigBalls = BigBalls { bits: 128 };

impl<'a> Conjugates<'a> {
    fn of(line: &'a Line) -> Self {
        let mut all = Self { line, rough: Vec::new() };
        all.rough = all.at(&ROUGH);
        all
    }

    fn at(&self, balls: &BigBalls) -> Vec<[BigBall; 6]> {
        if balls.bits == ROUGH.bits && !self.rough.is_empty() {
            return self.rough.clone();
        }
        let coordinates = |subfield: Subfield| {
            checkpoint();
            let [p, q] = Line { subfield, ..self.line.clone() }.points(balls);
            pluecker(balls, [&p, &q])
        };
        self.line.subfield.embeddings.subfields().map(coordinates).collect()
    }

    /// Each coordinate is a polynomial of some degree m over Z in the generator, whose own polynomial has some leading
    /// coefficient c. So c^m clears the denominators of a product that has each conjugate at most once. These are its bits.
    fn denominator_bits(&self) -> f64 {
        let LineOrbit { field, points, .. } = &*self.line.orbit;
        let degree = |point: &Vec<Number>| point.iter().map(|c| c.numerator().degree()).max().unwrap_or(0);
        let leading = Polys(&Integers).coefficient(field.polynomial(), field.degree());
        (degree(&points[0]) + degree(&points[1])) as f64 * ROUGH.log2_size(&BigBall::from(&leading)).max(0.0)
    }
}

/// It is zero exactly if the two lines meet.
fn side(balls: &BigBalls, a: &[BigBall; 6], b: &[BigBall; 6]) -> BigBall {
    balls.dot(a, &b.iter().rev().cloned().collect_vec())
}

/// For each conjugate of one line, the conjugates of another that it meets.
///
/// Their sides form a table whose rows the Galois group permutes transitively, so each row has equally many zeros.
/// Let balls leave equally many entries in doubt in each row. If one of those is not zero, then one in each row is not.
/// But the product of all entries that are not zero is a rational number with a known denominator, and cannot be as
/// small as it would then be. So once the doubtful entries are small enough, they are zero.
fn meeting_conjugates(first: &Conjugates, second: &Conjugates) -> Result<Vec<Vec<usize>>, Limit> {
    let (height, width) = (first.rough.len() as f64, second.rough.len() as f64);
    let denominator = width * first.denominator_bits() + height * second.denominator_bits();
    let mut doubtful = vec![(0..second.rough.len()).collect_vec(); first.rough.len()];
    let mut certain_bits = 0.0;
    refine(ROUGH.bits, |balls| {
        if balls.bits > MOST_BITS {
            return Some(Err(Limit(format!("which lines meet is undecided within the limit of {MOST_BITS} bits"))));
        }
        let (columns, mut largest) = (second.at(balls), f64::NEG_INFINITY);
        for (row, in_doubt) in first.at(balls).iter().zip(&mut doubtful) {
            checkpoint();
            in_doubt.retain(|&column| {
                let entry = side(balls, row, &columns[column]);
                match balls.may_be_zero(&entry) {
                    true => largest = largest.max(balls.log2_size(&entry)),
                    false => certain_bits += balls.log2_size(&entry),
                }
                balls.may_be_zero(&entry)
            });
        }
        let is_too_small = largest < 0.0 && height * largest + certain_bits + denominator < -1.0;
        (is_too_small && doubtful.iter().map(Vec::len).all_equal()).then(|| Ok(doubtful.clone()))
    })
}
