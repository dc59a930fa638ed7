//! Where the lines of a surface may meet the plane z = 0: at flecnodes, where some line has contact of order 3, and
//! only at those where one has contact of order 4 as well.

use std::ops::Range;

use itertools::Itertools;
use rayon::prelude::*;

use super::contact::{Condition, Tangents, obstruction, obstruction_orders};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::by_places::{integers_by_places, lift_by_places};
use crate::algebra::cancel::in_parallel;
use crate::algebra::gcd;
use crate::algebra::number::{Number, NumberField, norm_bits};
use crate::algebra::place::Place;
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::quaternary::Quaternary;
use crate::algebra::resultant::eliminate_y;
use crate::algebra::ring::{Field, Ring};

/// A surface of degree d ≥ 3 modulo a prime, whose form has the term yᵈ.
///
/// Its **eliminant** of an order k is the resultant of the conditions 1, 2 and k, multiplied over the d points of the
/// section above x, with the denominator cleared. It vanishes at the x of every line's point.
pub struct Section {
    field: PrimeField,
    degree: usize,
    /// Those of the orders 0 to 4.
    conditions: Vec<Condition<Residue>>,
}

/// The degree of the resultant of the conditions 1, 2 and k as a polynomial in the point.
fn resultant_degree(degree: usize, order: usize) -> usize {
    2 * order * (degree - 1) + order * (degree - 2) + 2 * (degree - order)
}

/// The degree that the resultant has on the section. That of order 3 does not depend on the plane at infinity, which
/// lowers it to Salmon's 11d - 24.
fn degree_on_section(degree: usize, order: usize) -> usize {
    resultant_degree(degree, order) - if order == 3 { 6 } else { 0 }
}

/// The highest possible degree of an eliminant.
fn eliminant_degree(degree: usize, order: usize) -> usize {
    degree * degree_on_section(degree, order)
}

impl Section {
    pub fn new(field: PrimeField, form: &Quaternary<Residue>) -> Option<Self> {
        let degree = form.degree();
        form.coefficient([0, 0, degree, 0])?;
        Some(Self { field, degree, conditions: (0..=4).map(|order| Condition::of(&field, form, order)).collect() })
    }

    fn at_place(form: &Quaternary<Number>, place: &Place) -> Option<Self> {
        Self::new(place.field, &form.try_map(&place.field, |c| place.number(c))?)
    }

    /// For each order, the resultant of the conditions at the d points above one x: its remainder by the section, as a
    /// polynomial in y. `None` if the section has a vertical tangent or a flex there.
    pub fn resultants_above(&self, x: &Residue) -> Option<Vec<Poly<Residue>>> {
        let (field, slice) = (&self.field, |f: &Bivariate<Residue>| Bivariates(&self.field).at_x(f, x));
        let points = Quotient { base: *field, modulus: Polys(field).monic(&slice(self.curve()))? };
        let first = self.conditions[1].at(&points, slice);
        let tangents = Tangents::of(&points, &first)?;
        let condition = |order: usize| tangents.restrict(&points, &self.conditions[order].at(&points, slice));
        let second = condition(2);
        // The obstruction of order k is the resultant times curvature^(k-1) / slope^2k.
        let slope_squared = points.pow(first.entry([0, 1])?, 2);
        let step = points.mul(&slope_squared, &points.inverse(second.coefficients().get(2)?)?);
        let resultant = |order: usize| {
            let correction = points.mul(&slope_squared, &points.pow(&step, order as u64 - 1));
            points.mul(&correction, &obstruction(&points, &second, &condition(order), order))
        };
        Some(obstruction_orders(self.degree).into_iter().map(resultant).collect())
    }

    fn curve(&self) -> &Bivariate<Residue> {
        self.conditions[0].constant_term()
    }

    /// The remainder of a resultant by the section has no higher degree than the resultant. So it is interpolated from
    /// d times fewer values of x than the eliminant needs, and those are the expensive ones.
    fn eliminants(&self) -> Option<Vec<Poly<Residue>>> {
        let (field, polys, orders) = (&self.field, Polys(&self.field), obstruction_orders(self.degree));
        let start = field.random(&mut fastrand::Rng::with_seed(field.prime()));
        let above = |node: usize| self.resultants_above(&field.add(&start, &field.small(node as i64)));
        let values = self.each(0..degree_on_section(self.degree, *orders.last()?) + 1, above)?;
        let shift = polys.from(vec![field.neg(&start), field.one()]);
        let eliminant = |index: usize| {
            let degree = degree_on_section(self.degree, orders[index]);
            let row = |power: usize| {
                let own = values[..=degree - power].iter().map(|at_node| polys.coefficient(&at_node[index], power));
                Some(polys.compose(&polys.interpolate(&own.collect_vec())?, &shift))
            };
            let remainder = Polys(&polys).from((0..self.degree).map(row).collect::<Option<_>>()?);
            let rows = resultant_degree(self.degree, orders[index]) - remainder.degree();
            let missing = field.pow(self.curve().entry([0, self.degree])?, rows as u64);
            Some(polys.scale(&eliminate_y(field, [self.curve(), &remainder])?, &missing))
        };
        self.each(0..orders.len(), eliminant)
    }

    /// The results of some tasks, if all have one. On a cubic they are too short to share out.
    fn each<T: Send>(&self, tasks: Range<usize>, task: impl Fn(usize) -> Option<T> + Sync + Send) -> Option<Vec<T>> {
        match self.degree {
            3 => tasks.map(task).collect(),
            _ => in_parallel(tasks.into_par_iter(), task).into_iter().collect(),
        }
    }

    /// The gcd of the eliminants: monic, or else the only one, whose coefficients need no denominator.
    /// `None` unless that of order 3 has its full degree. Then no line meets the plane at infinity,
    /// and the gcd over the number field has at most this degree.
    pub fn common_factor(&self) -> Option<Poly<Residue>> {
        let eliminants = self.eliminants().filter(|all| all[0].degree() == eliminant_degree(self.degree, 3))?;
        eliminants[1..].iter().try_fold(eliminants[0].clone(), |common, next| Polys(&self.field).euclid(next, &common))
    }
}

/// The gcd of the eliminants as it seems to be from a few primes, at one place of which it is `known`. Nothing checks it here.
pub fn guessed_common_factor(
    field: &NumberField,
    form: &Quaternary<Number>,
    known: (&Place, &Poly<Residue>),
) -> Poly<Number> {
    let image = |place: &Place| {
        let factor =
            if place == known.0 { known.1.clone() } else { Section::at_place(form, place)?.common_factor()? };
        Some(((), factor.into_coefficients()))
    };
    lift_by_places(field, image, |(), guess, _| Some(Polys(field).from(guess)))
}

/// The gcd of the eliminants, for a form with integer coefficients. They are computed in full, from as many primes as
/// their size asks for. `report` is told the share of those that are done.
///
/// Let |F| be the sum of the sizes of all coefficients, and |x| = 1. At a point with m = max(1, |y|), the condition of
/// order j has coefficients whose sizes sum to at most |F|·(d choose j)·m^(d-j). Hadamard's inequality, in an orthonormal
/// basis of the tangent directions, bounds the resultant by |c₁|^2k·(2|c₂|)^k·2^k·|cₖ|². By Landau's inequality, the
/// product of the m over the d points, times the coefficient of yᵈ, is at most |F|. Cauchy's then bounds each coefficient.
pub fn exact_common_factor(field: &NumberField, form: &Quaternary<Number>, report: &dyn Fn(f64)) -> Poly<Number> {
    let (degree, orders) = (form.degree(), obstruction_orders(form.degree()));
    let order = degree.min(4);
    // The eliminant has this degree in the coefficients, and the binomial coefficients are below d^j.
    let factors = (degree * (3 * order + 2) + resultant_degree(degree, order)) as u64;
    let constants = (degree * order) as f64 * (6.0 * (degree as f64).log2() + 2.0);
    let bits = factors * norm_bits(form.terms().map(|(_, c)| c)) + constants.ceil() as u64;
    let lengths = orders.iter().map(|&order| eliminant_degree(degree, order) + 1).collect_vec();
    let image = |place: &Place, share: f64| {
        report(share);
        let eliminants = Section::at_place(form, place)?.eliminants()?;
        Some(eliminants.iter().zip(&lengths).flat_map(|(f, &length)| Polys(&place.field).padded(f, length)).collect())
    };
    let mut coefficients = integers_by_places(field, bits, factors, image).into_iter();
    let eliminants = lengths.iter().map(|&length| Polys(field).from(coefficients.by_ref().take(length).collect()));
    gcd::univariate(field, &eliminants.collect_vec())
}
