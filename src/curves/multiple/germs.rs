//! The images of the branches of the double curve as power series, and which of them are lines or conics.
//!
//! No root is computed. A coefficient is a remainder by the polynomial of some points, and stands for its values at them.

use itertools::{Itertools, iproduct};

use super::double_curve::DoubleCurve;
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::cancel::checkpoint;
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::ring::{Field, Ring};
use crate::in_space::locus::TERMS;

pub type Points = Quotient<PrimeField>;
/// The first coefficients of a power series in t.
type Series = Vec<Poly<Residue>>;

/// The terms of a power series that tell whether a curve of this degree goes on like it.
pub fn order_for(degree: usize) -> usize {
    3 * degree
}

/// Curves in space, one through the image of each point.
pub struct Germs {
    pub points: Points,
    coordinates: Vec<Series>,
}

impl DoubleCurve {
    /// The germs of its branches that map onto lines, or onto conics.
    ///
    /// Functions on a curve are linearly dependent exactly if their Wronskian is zero, and the point is random. So the
    /// image is a point if two random coordinates are dependent, a line if three are, and plane if four are. A plane
    /// curve is a conic if the six products of three are.
    pub fn germs_of_degree(&self, degree: usize, random: &mut fastrand::Rng) -> Option<Vec<Germs>> {
        let (field, polys) = (&self.field, Polys(&self.field));
        let (mut equation, mut left, mut found) = (self.equation.clone(), self.points.clone(), Vec::new());
        // A branch of multiplicity m is a simple one of the derivative of order m - 1.
        while left.degree() > 0 && !equation.is_zero() {
            let [derivative, _] = Bivariates(field).gradient(&equation);
            let repeated = polys.euclid(&left, &Polys(&polys).coefficient(&derivative, 0))?;
            let germs = self.germs(&equation, &polys.quotient(&left, &repeated)?, degree + 2)?;
            let [flat, flatter] = [degree + 2, degree + 1].map(|count| germs.dependent(&germs.drawn(count, random)));
            let (flat, flatter) = (flat?, flatter?);
            let mut kept =
                self.germs(&equation, &polys.quotient(&flat, &polys.euclid(&flat, &flatter)?)?, order_for(degree))?;
            if degree == 2 {
                kept =
                    self.germs(&equation, &kept.dependent(&kept.products(&kept.drawn(3, random)))?, order_for(degree))?;
            }
            found.extend((kept.points.modulus.degree() > 0).then_some(kept));
            (equation, left) = (derivative, repeated);
        }
        Some(found)
    }

    /// The map along the branches x + δ(t) of `equation` through some of its simple zeros on the line.
    fn germs(&self, equation: &Bivariate<Residue>, zeros: &Poly<Residue>, order: usize) -> Option<Germs> {
        let points = Quotient { base: self.field, modulus: Polys(&self.field).monic(zeros)? };
        if zeros.degree() == 0 {
            return Some(Germs { points, coordinates: vec![vec![Poly::ZERO; order]; self.forms.len()] });
        }
        let taylor = taylor_coefficients(&points, equation, order)?;
        let factor = points.neg(&points.inverse(&taylor[1][0])?);
        // powers[i] is δⁱ. Its term of order l needs only the earlier terms of δ, unless i = 1.
        let mut powers = vec![vec![points.zero(); order]; order];
        powers[0][0] = points.one();
        for l in 1..order {
            for i in 2..=l {
                powers[i][l] = product_term(&points, &powers[1], &powers[i - 1], l);
            }
            powers[1][l] = points.mul(&factor, &substituted_term(&points, &taylor, &powers, l));
        }
        let along = |form| {
            let taylor = taylor_coefficients(&points, form, order)?;
            Some((0..order).map(|l| substituted_term(&points, &taylor, &powers, l)).collect())
        };
        let coordinates = self.forms.iter().map(along).collect::<Option<_>>()?;
        Some(Germs { points, coordinates })
    }
}

/// For each i and j with a sum below `order`, the coefficient of δⁱtʲ in f(x + δ, t).
fn taylor_coefficients(points: &Points, f: &Bivariate<Residue>, order: usize) -> Option<Vec<Series>> {
    let (field, ring, rows) = (&points.base, Bivariates(&points.base), Polys(&points.base));
    let (mut derivative, mut all) = (f.clone(), Vec::new());
    for i in 0..order {
        all.push(Polys(&rows).padded(&derivative, order - i).iter().map(|row| points.reduce(row)).collect());
        derivative = ring.scale(&ring.gradient(&derivative)[0], &field.inverse(&field.small(i as i64 + 1))?);
    }
    Some(all)
}

/// The coefficient of tˡ in f(x + δ(t), t).
fn substituted_term(points: &Points, taylor: &[Series], powers: &[Series], l: usize) -> Poly<Residue> {
    checkpoint();
    let pairs = iproduct!(0..=l, 0..=l).filter(|(i, j)| i + j <= l);
    let (own, others): (Vec<_>, Vec<_>) = pairs.map(|(i, j)| (taylor[i][j].clone(), powers[i][l - j].clone())).unzip();
    points.dot(&own, &others)
}

fn product_term(points: &Points, a: &Series, b: &Series, l: usize) -> Poly<Residue> {
    points.dot(&a[..=l], &b[..=l].iter().rev().cloned().collect_vec())
}

/// For each set of the series, given by its bits, the determinant of as many first terms as it has members.
fn minors(points: &Points, series: &[Series], rows: usize) -> Vec<Poly<Residue>> {
    let mut minors = vec![points.one()];
    for set in 1..1usize << series.len() {
        checkpoint();
        let row = set.count_ones() as usize - 1;
        let members = (0..series.len()).rev().filter(|member| set >> member & 1 == 1 && row < rows);
        let term = |(place, member): (usize, usize)| {
            let entry = &series[member][row];
            (if place % 2 == 0 { entry.clone() } else { points.neg(entry) }, minors[set ^ 1 << member].clone())
        };
        let (entries, cofactors): (Vec<_>, Vec<_>) = members.enumerate().map(term).unzip();
        minors.push(points.dot(&entries, &cofactors));
    }
    minors
}

/// The weights with which the series sum to `wanted` in as many terms as there are series, by Cramer's rule.
/// `None` if at some point they are not unique.
fn weights(points: &Points, series: &[Series], wanted: &Series) -> Option<Series> {
    let count = series.len();
    let (minors, all) = (minors(points, &[series, std::slice::from_ref(wanted)].concat(), count), (2 << count) - 1);
    let inverse = points.inverse(&minors[all ^ 1 << count])?;
    let weight = |own: usize| {
        let quotient = points.mul(&minors[all ^ 1 << own], &inverse);
        if (count - own) % 2 == 1 { quotient } else { points.neg(&quotient) }
    };
    Some((0..count).map(weight).collect())
}

impl Germs {
    fn combined(&self, weights: &[Residue]) -> Series {
        let constants = weights.iter().map(|&weight| Polys(&self.points.base).constant(weight)).collect_vec();
        let term = |l: usize| self.points.dot(&constants, &self.coordinates.iter().map(|c| c[l].clone()).collect_vec());
        (0..self.coordinates[0].len()).map(term).collect()
    }

    /// So many random combinations of the coordinates.
    fn drawn(&self, count: usize, random: &mut fastrand::Rng) -> Vec<Series> {
        let mut weights = || self.coordinates.iter().map(|_| self.points.base.random(random)).collect_vec();
        (0..count).map(|_| self.combined(&weights())).collect()
    }

    /// The [`TERMS`] in three series.
    fn products(&self, three: &[Series]) -> Vec<Series> {
        let product = |[i, j]: [usize; 2]| {
            (0..three[0].len()).map(|l| product_term(&self.points, &three[i], &three[j], l)).collect()
        };
        TERMS.map(product).to_vec()
    }

    /// The points at which the Wronskian of the series is zero.
    fn dependent(&self, series: &[Series]) -> Option<Poly<Residue>> {
        Polys(&self.points.base).euclid(&self.points.modulus, &minors(&self.points, series, series.len()).pop()?)
    }

    /// Numbers that depend only on the line or the conic of a germ. Two or three linear forms are coordinates on its span.
    /// First come the points at which one of them is 1 and the others are 0, and then the coefficients of the conic's
    /// equation, of which the last is 1. `None` if the forms are special for one of the curves.
    pub fn invariants(&self, linear_forms: &[Vec<Residue>]) -> Option<Vec<Poly<Residue>>> {
        let (points, own) = (&self.points, linear_forms.iter().map(|form| self.combined(form)).collect_vec());
        let by_coordinate = self.coordinates.iter().map(|c| weights(points, &own, c)).collect::<Option<Vec<_>>>()?;
        let mut invariants = iproduct!(0..own.len(), &by_coordinate).map(|(point, c)| c[point].clone()).collect_vec();
        if own.len() == 3 {
            let products = self.products(&own);
            invariants.extend(weights(points, &products[..5], &products[5])?.iter().map(|weight| points.neg(weight)));
            invariants.push(points.one());
        }
        Some(invariants)
    }
}
