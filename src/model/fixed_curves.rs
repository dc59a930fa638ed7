//! Splitting a class into irreducible curves and a nef class. A curve that meets the class negatively is then one of those.
//!
//! The series of the class is computed modulo primes only. Its fixed curve is lifted from there as a guess, which needs no
//! proof: whatever was guessed, its components are true curves. That the rest is nef is proved at one prime.

use itertools::Itertools;

use super::Model;
use super::components::component_classes;
use crate::algebra::bivariate::{Bivariate, Bivariates, Monomial};
use crate::algebra::by_places::lift_by_places;
use crate::algebra::gcd;
use crate::algebra::linear::transposed;
use crate::algebra::place::Place;
use crate::algebra::prime::Residue;
use crate::algebra::ring::Ring;
use crate::basepoints::forest::Forest;
use crate::basepoints::reduced::Reduced;
use crate::lattice::class::{Class, Head};
use crate::surface::domain::{Degree, Form};

/// A fixed curve of a higher degree would cost more to lift and to factor than it is likely to save.
const LARGEST_FIXED_CURVE: usize = 16;

/// What the members of a series have in common.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fixed<Curve> {
    /// There is no member, or the curve is too large.
    Unknown,
    /// No curve of the domain.
    Nothing,
    /// The line outside the affine part that has this generator as its head, by its index.
    Boundary(usize),
    Affine(Curve),
}

/// What two random members have in common at a place; `None` if the place or the choices are unlucky. Only `Nothing` is
/// proved, for the series modulo the prime. A curve comes as its monomials and their coefficients, the last of them 1.
fn fixed_at(
    forest: &Forest,
    class: &Class,
    degree: Degree,
    place: &Place,
) -> Option<(Fixed<Vec<Monomial>>, Vec<Residue>)> {
    let plainly = |fixed| Some((fixed, Vec::new()));
    let series = Reduced::of(forest, place)?.series(class, degree);
    let Some(series) = series.filter(|series| series.dimension() > 0) else { return plainly(Fixed::Unknown) };
    let (prime, ring, mut random) = (&place.field, Bivariates(&place.field), fastrand::Rng::with_seed(0));
    let columns = transposed(prime, &series.into_basis());
    let members: [Bivariate<Residue>; 2] = [(); 2].map(|()| {
        let weights = columns[0].iter().map(|_| prime.random(&mut random)).collect_vec();
        ring.sum_of(degree.monomials().into_iter().zip(columns.iter().map(|column| prime.dot(&weights, column))))
    });
    let (own, generators) = (Head::from(degree.domain().degree_of(&members)), Head::generators(degree.domain()));
    // A boundary line is the form 1, so it is fixed if the members fit into the degree that it leaves.
    let is_fixed = |line: &Head| generators.iter().all(|&g| own.dot(g) + line.dot(g) <= class.head().dot(g));
    if let Some(index) = generators.iter().position(is_fixed) {
        return plainly(Fixed::Boundary(index));
    }
    let common = gcd::of_two(prime, members.each_ref(), [(); 2].map(|()| prime.random(&mut random)))?;
    match common.total_degree() {
        0 => plainly(Fixed::Nothing),
        1..=LARGEST_FIXED_CURVE => {
            let (monomials, coefficients) = common.entries().map(|(monomial, &c)| (monomial, c)).unzip();
            Some((Fixed::Affine(monomials), coefficients))
        }
        _ => plainly(Fixed::Unknown),
    }
}

/// [`fixed_at`], with the curve lifted to the field of coefficients and reduced.
fn fixed_in(forest: &Forest, class: &Class, degree: Degree) -> Fixed<Form> {
    let field = forest.coefficients.field();
    let accept = |fixed: &Fixed<Vec<Monomial>>, coefficients, _| {
        Some(match fixed {
            Fixed::Unknown => Fixed::Unknown,
            Fixed::Nothing => Fixed::Nothing,
            Fixed::Boundary(index) => Fixed::Boundary(*index),
            Fixed::Affine(monomials) => {
                let curve = Bivariates(field).sum_of(monomials.iter().copied().zip(coefficients));
                Fixed::Affine(gcd::reduced_curve(field, &curve))
            }
        })
    };
    lift_by_places(field, |place| fixed_at(forest, class, degree, place), accept)
}

impl Model {
    /// Whether a class is proved to be a sum of some of the `curves` and a nef class. Those are irreducible curves of Z,
    /// among them the exceptional ones, and the fixed curves that are found on the way are added to them.
    ///
    /// It fails unless the Galois group fixes the class and permutes the curves.
    pub fn splits(&self, class: &Class, curves: &mut Vec<Class>) -> bool {
        let Some(resolution) = self.resolution() else { return false };
        let mut rest = class.clone();
        loop {
            rest = self.unload(&rest, curves, &mut Vec::new());
            let Some(degree) = rest.head().degree().filter(|_| !self.is_plainly_empty(&rest)) else { return false };
            let fixed = match fixed_in(resolution.forest(), &rest, degree) {
                Fixed::Unknown => return false,
                // The rest meets no exceptional curve negatively, and any other curve properly.
                Fixed::Nothing => return true,
                Fixed::Boundary(index) => vec![resolution.boundary()[index].clone()],
                Fixed::Affine(curve) => component_classes(&resolution.sections, &curve),
            };
            for curve in fixed {
                rest = rest.minus(&curve);
                if !curves.contains(&curve) {
                    curves.push(curve);
                }
            }
        }
    }
}
