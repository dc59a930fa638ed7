//! The lattice and σ, from which lines meet and which are conjugate.

use itertools::Itertools;
use rayon::prelude::*;

use super::embedding::{Embedding, kernel};
use crate::algebra::ball::{Balls, BigBall, BigBalls, FastBalls};
use crate::algebra::cancel::in_parallel;
use crate::algebra::embedding::refine;
use crate::lattice::Lattice;
use crate::lattice::class::{Class, Head};
use crate::space::arrangement::Arrangement;
use crate::surface::domain::Domain;

/// The intersection numbers of the lines on Y.
///
/// Balls prove that two lines do not meet. Once they leave a line no more partners than it is known to have, it meets
/// all of those.
fn products(embedding: &Embedding, arrangement: &Arrangement) -> Vec<Vec<i64>> {
    let spans = |balls: &BigBalls| in_parallel(arrangement.lines.par_iter(), |line| embedding.span(balls, line));
    refine(64, |balls| {
        let spans = spans(balls);
        products_by(&FastBalls, embedding, &spans).or_else(|| products_by(balls, embedding, &spans))
    })
}

/// [`products`] from two points of each line; `None` if these balls are too wide.
fn products_by<B: Balls>(balls: &B, embedding: &Embedding, spans: &[[Vec<BigBall>; 2]]) -> Option<Vec<Vec<i64>>> {
    // Scaling keeps a point, and brings its coordinates into the range of doubles.
    let scaled = |point: &Vec<BigBall>| {
        let exact = BigBalls { bits: balls.bits() };
        let size = point.iter().map(|c| c.greatest_modulus().exponent()).max().unwrap_or(0);
        point.iter().map(|c| balls.convert(&exact.times_power_of_two(c, -size))).collect_vec()
    };
    let spans = spans.iter().map(|span| span.each_ref().map(scaled)).collect_vec();
    let (mut products, width) = (vec![vec![-1; spans.len()]; spans.len()], embedding.degree() + 1);
    for (i, own) in spans.iter().enumerate() {
        let hyperplanes = kernel(balls, width, own, width - 2)?;
        for (j, other) in spans[..i].iter().enumerate() {
            // Two lines meet if one is projected from the other to a point.
            let [p, q] = other.each_ref().map(|point| hyperplanes.iter().map(|h| balls.dot(h, point)).collect_vec());
            let minor = |[a, b]: [usize; 2]| balls.sub(&balls.mul(&p[a], &q[b]), &balls.mul(&p[b], &q[a]));
            let may_meet = (0..width - 2).array_combinations().all(|pair| balls.may_be_zero(&minor(pair)));
            (products[i][j], products[j][i]) = (may_meet.into(), may_meet.into());
        }
    }
    let partners = |row: &Vec<i64>| row.iter().filter(|&&product| product == 1).count();
    products.iter().all(|row| partners(row) <= embedding.neighbours()).then_some(products)
}

/// Lines by their indices, as the bits of a word.
type LineSet = u32;

/// Adds each set that has the lines of `set`, and `more` disjoint ones among the `candidates`. Early lines come first.
fn add_disjoint_sets(missed: &[LineSet], set: LineSet, mut candidates: LineSet, more: usize, found: &mut Vec<LineSet>) {
    if more == 0 {
        return found.push(set);
    }
    while candidates != 0 {
        let line = candidates.trailing_zeros() as usize;
        candidates ^= 1 << line;
        add_disjoint_sets(missed, set | 1 << line, candidates & missed[line], more - 1, found);
    }
}

/// All sets of so many disjoint lines, each in rising order.
fn disjoint_sets(products: &[Vec<i64>], size: usize) -> Vec<Vec<usize>> {
    let missed = |row: &Vec<i64>| row.iter().positions(|&product| product == 0).map(|line| 1 << line).sum();
    let mut found = Vec::new();
    add_disjoint_sets(&products.iter().map(missed).collect_vec(), 0, (1 << products.len()) - 1, size, &mut found);
    found.into_iter().map(|set| (0..products.len()).filter(|line| set >> line & 1 == 1).collect()).collect()
}

/// The lattice in the basis of a blow-down to the plane, and the class of each line.
///
/// Any 9 - d disjoint lines on a del Pezzo surface of degree d can be blown down. The set that is taken is one that σ
/// keeps, if there is one. Its real lines come first, and then each other line beside its conjugate.
pub fn of_lines(embedding: &Embedding, arrangement: &Arrangement) -> Option<(Lattice, Vec<Class>)> {
    let (products, points) = (products(embedding, arrangement), 9 - embedding.degree());
    let conjugate = (0..products.len()).map(|line| arrangement.conjugate(line)).collect_vec();
    let strays = |set: &Vec<usize>| set.iter().filter(|&&line| !set.contains(&conjugate[line])).count();
    let mut blown_down = disjoint_sets(&products, points).into_iter().min_by_key(strays)?;
    blown_down.sort_by_key(|&line| (conjugate[line] != line, line.min(conjugate[line])));

    let class = |degree: i64, multiplicities| Class::new(Head::new(Domain::Plane, &[degree]), multiplicities);
    // A line has the product 1 with h = 3e0 - e1 - e2 - …, which gives its degree in the plane.
    let of_line = |row: &Vec<i64>| {
        let multiplicities = blown_down.iter().map(|&line| row[line]).collect_vec();
        class((1 + multiplicities.iter().sum::<i64>()) / 3, multiplicities)
    };
    let (h, classes) = (class(3, vec![1; points]), products.iter().map(of_line).collect_vec());
    let images = blown_down.iter().map(|&line| classes[conjugate[line]].clone()).collect_vec();
    let of_e0 = images.iter().fold(h.clone(), |sum, image| sum.plus(1, image)).divided(3)?;
    let lattice = Lattice::new(h, (0..points).collect()).with_involution([vec![of_e0], images].concat()).ok()?;
    Some((lattice, classes))
}
