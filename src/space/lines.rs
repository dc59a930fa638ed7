//! The lines on any surface in P³, from its equation.
//!
//! Every line meets a plane. In general coordinates, the x of that point is a root of two eliminants of the contact
//! conditions. Their gcd is factored, and the lines above each of its roots are found in that root's field.

use itertools::Itertools;
use rayon::prelude::*;

use super::flecnodes::{Section, exact_common_factor, guessed_common_factor};
use super::frame::Frame;
use super::lines_above::lines_above;
use super::orbit::LineOrbit;
use super::ruled::{directrices, in_random_frame, is_cone, is_covered_by_flecnodes};
use crate::algebra::cancel::in_parallel;
use crate::algebra::extension::roots;
use crate::algebra::limit::Limit;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::place::Place;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::prime::Residue;
use crate::algebra::quaternary::Quaternary;
use crate::surface::equation::Equation;

/// The highest degree of a surface whose lines are sought from its equation.
pub const HIGHEST_DEGREE: usize = 16;
/// Special frames are rare, and rarer with each attempt.
const ATTEMPTS: usize = 48;

#[derive(Clone, Debug)]
pub struct Lines {
    pub ruled: bool,
    /// Each line once. On a ruled surface, only those that meet every ruling without passing through a vertex.
    pub orbits: Vec<LineOrbit>,
}

/// How far the search has come.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Finding where the lines meet a plane.
    Locating,
    /// Proving that there are no other such points, with the share that is done.
    Bounding(f64),
    /// Finding the lines through those points.
    Solving,
}

/// All lines on a surface whose equation is irreducible over C.
pub fn lines(equation: &Equation, report: &dyn Fn(Step)) -> Result<Lines, Limit> {
    if equation.degree() <= 2 || is_cone(equation) {
        return Ok(Lines { ruled: true, orbits: Vec::new() });
    }
    if equation.degree() > HIGHEST_DEGREE {
        return Err(Limit(format!("lines are found from an equation up to the limit of degree {HIGHEST_DEGREE}")));
    }
    if is_covered_by_flecnodes(equation) {
        return Ok(Lines { ruled: true, orbits: directrices(equation) });
    }
    report(Step::Locating);
    let (frame, roots) = general_frame(equation)?;
    let field = equation.field();
    let found = if roots.all == 0 {
        Vec::new()
    } else {
        in_frame(field, &frame.new_form(field, equation.form()), roots, report)
    };
    let in_old_frame = |LineOrbit { field, coefficient_generator, points }| {
        let points = points.map(|point: Vec<Number>| frame.old_point(&field, &point));
        LineOrbit::new(field, coefficient_generator, points)
    };
    Ok(Lines { ruled: false, orbits: found.into_iter().map(in_old_frame).collect() })
}

/// The roots of the gcd of the eliminants modulo a prime. Over the number field there are at most `all`.
#[derive(Clone, Debug)]
struct RootCount {
    all: usize,
    distinct: usize,
    place: Place,
    common: Poly<Residue>,
}

fn count_roots(place: &Place, form: &Quaternary<Residue>) -> Option<RootCount> {
    let (polys, common) = (Polys(&place.field), Section::new(place.field, form)?.common_factor()?);
    let repeated = polys.euclid(&common, &polys.derivative(&common))?;
    Some(RootCount { all: common.degree(), distinct: common.degree() - repeated.degree(), place: *place, common })
}

/// A frame with small entries in which the first eliminant has its full degree, so that the section contains no line
/// and no line meets it at infinity. It also keeps apart what a random frame does, which only saves work.
fn general_frame(equation: &Equation) -> Result<(Frame, RootCount), Limit> {
    let mut usual: Option<RootCount> = None;
    for (attempt, place) in (0..).zip(equation.places().take(ATTEMPTS)) {
        let (frame, reduced) =
            (Frame::new(attempt).unshifted(), equation.form().try_map(&place.field, |c| place.number(c)));
        let Some(count) = reduced.and_then(|form| count_roots(&place, &frame.new_form(&place.field, &form))) else {
            continue;
        };
        if count.distinct < count.all && usual.is_none() {
            usual = in_random_frame(equation, &place).and_then(|(_, form)| count_roots(&place, &form));
        }
        if usual
            .as_ref()
            .is_none_or(|usual| count.all <= usual.all && count.all - count.distinct <= usual.all - usual.distinct)
        {
            return Ok((frame, count));
        }
    }
    Err(Limit(format!("no plane in general position was found within the limit of {ATTEMPTS} attempts")))
}

/// If the roots are simple and a guess of the gcd has a line above each, there is no room for another root.
/// Otherwise the gcd is computed exactly.
fn in_frame(field: &NumberField, form: &Quaternary<Number>, count: RootCount, report: &dyn Fn(Step)) -> Vec<LineOrbit> {
    let above_roots = |common: &Poly<Number>| {
        report(Step::Solving);
        let orbits = roots(field, common);
        match &orbits[..] {
            [only] => vec![(only.field.degree(), lines_above(form, only))],
            _ => in_parallel(orbits.par_iter(), |x| (x.field.degree(), lines_above(form, x))),
        }
    };
    let fills_the_count = |found: &Vec<(usize, Vec<LineOrbit>)>| {
        let with_lines = found.iter().filter(|(_, lines)| !lines.is_empty());
        with_lines.map(|(conjugates, _)| conjugates).sum::<usize>() == count.all * field.degree()
    };
    let guessed = (count.distinct == count.all)
        .then(|| above_roots(&guessed_common_factor(field, form, (&count.place, &count.common))));
    let exact = || above_roots(&exact_common_factor(field, form, &|share| report(Step::Bounding(share))));
    guessed.filter(fills_the_count).unwrap_or_else(exact).into_iter().flat_map(|(_, lines)| lines).collect_vec()
}
