//! Recognizing a ruled surface by its equation, and finding the lines that meet all its rulings.

use itertools::Itertools;

use super::contact::{Condition, Tangents};
use super::flecnodes::Section;
use super::frame::Frame;
use super::orbit::LineOrbit;
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::by_places::lift_by_places;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::linear::{Kernel, exact_kernel, row_space};
use crate::algebra::number::Number;
use crate::algebra::place::Place;
use crate::algebra::pluecker::{klein, pluecker, spanning_points};
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::prime::Residue;
use crate::algebra::quaternary::{Quaternaries, Quaternary, monomials};
use crate::algebra::ring::Ring;
use crate::surface::equation::Equation;

/// That a surface other than a cone is ruled rests on this many random points, each modulo its own 62-bit prime.
const TRIALS: usize = 4;

/// Whether the derivative in some direction is zero, which makes that direction a vertex.
pub fn is_cone(equation: &Equation) -> bool {
    let field = equation.field();
    let gradient = [0, 1, 2, 3].map(|coordinate| Quaternaries(field).derivative(equation.form(), coordinate));
    let row =
        |monomial| gradient.iter().map(|f| f.coefficient(monomial).cloned().unwrap_or_else(|| field.zero())).collect();
    !exact_kernel(field, 4, &monomials(equation.degree() - 1).into_iter().map(row).collect_vec()).is_empty()
}

/// The equation modulo a prime, in random coordinates.
pub fn in_random_frame(equation: &Equation, place: &Place) -> Option<(Frame, Quaternary<Residue>)> {
    let frame = Frame::random(place.field.prime());
    Some((frame, frame.new_form(&place.field, &equation.form().try_map(&place.field, |c| place.number(c))?)))
}

/// Whether random points are flecnodes, on an irreducible surface of degree 3 or more. By the theorem of Monge, Salmon
/// and Cayley, all points are if and only if it is ruled. So false is a proof.
pub fn is_covered_by_flecnodes(equation: &Equation) -> bool {
    let value = |place: Place| {
        let (prime, (_, form)) = (place.field, in_random_frame(equation, &place)?);
        Some(Section::new(prime, &form)?.resultants_above(&prime.one())?[0].is_zero())
    };
    equation.places().filter_map(value).take(TRIALS).all(|is_zero| is_zero)
}

/// The lines that meet every ruling, on a ruled surface of degree 3 or more that is no cone. There are at most two.
/// Every line outside the rulings is among them, as a ruling passes through each of its points.
///
/// To meet a line is a linear condition on Plücker coordinates. Its solutions are guessed from random rulings, and each
/// that is a line is checked exactly to lie on the surface.
pub fn directrices(equation: &Equation) -> Vec<LineOrbit> {
    let field = equation.field();
    let image = |place: &Place| Some(((), complexes(equation, place)?.concat()));
    let mut previous = None;
    let stands = |_: &(), guess: Vec<Number>, _| previous.replace(guess.clone()).filter(|previous| *previous == guess);
    let solutions = lift_by_places(field, image, stands);
    let rational = |line: &[Number]| (Extension::within(field, field.zero()), line.to_vec());
    let candidates = match solutions.chunks(6).collect_vec()[..] {
        [only] => vec![rational(only)],
        [first, second] => {
            let ring = Polys(field);
            let pencil = first.iter().zip(second).map(|(p, q)| ring.from(vec![p.clone(), q.clone()])).collect_vec();
            let member = |at: Extension| {
                let value = |f: &Poly<Number>| Polys(&at.field).evaluate(&f.map(&at.field, |c| at.embed(c)), &at.root);
                let line = pencil.iter().map(value).collect();
                (at, line)
            };
            roots(field, &klein(&ring, &pencil)).into_iter().map(member).chain([rational(second)]).collect()
        }
        _ => Vec::new(),
    };
    let on_the_surface = |(at, line): (Extension, Vec<Number>)| {
        let points = row_space(&at.field, 4, &spanning_points(&at.field, &line)).try_into().ok()?;
        let orbit = LineOrbit::new(at.field.clone(), at.base_generator.clone(), points);
        orbit.lies_on(&equation.form().map(&at.field, |c| at.embed(c))).then_some(orbit)
    };
    candidates.into_iter().filter_map(on_the_surface).collect()
}

/// A basis of the Plücker vectors that meet the rulings through the points of a section above a few values of x.
fn complexes(equation: &Equation, place: &Place) -> Option<Vec<Vec<Residue>>> {
    let (prime, (frame, form)) = (&place.field, in_random_frame(equation, place)?);
    let conditions = (0..=form.degree()).map(|order| Condition::of(prime, &form, order)).collect_vec();
    let mut kernel = Kernel::everything(prime, 6);
    for x in (1..=6).map(|x| prime.small(x)) {
        let slice = |f: &Bivariate<Residue>| Bivariates(prime).at_x(f, &x);
        let points = Quotient { base: *prime, modulus: Polys(prime).monic(&slice(conditions[0].constant_term()))? };
        let (polys, tangents) = (Polys(&points), Tangents::of(&points, &conditions[1].at(&points, slice))?);
        let mut others =
            conditions[2..].iter().map(|condition| tangents.restrict(&points, &condition.at(&points, slice)));
        let common = others.try_fold(Poly::ZERO, |common, next| polys.euclid(&next, &common))?;
        // On a developable surface the one root may be double.
        let single = polys.quotient(&common, &polys.euclid(&common, &polys.derivative(&common))?)?;
        let [constant, _] = single.coefficients() else { return None };
        let a = points.neg(constant);
        let point = [points.one(), Polys(prime).constant(x), Polys(prime).variable(), points.zero()];
        let direction = [points.zero(), a.clone(), polys.evaluate(&tangents.b, &a), points.one()];
        let ruling = pluecker(&points, [&frame.old_point(&points, &point), &frame.old_point(&points, &direction)]);
        for power in 0..form.degree() {
            kernel.impose(prime, &ruling.iter().rev().map(|p| Polys(prime).coefficient(p, power)).collect_vec());
        }
    }
    Some(kernel.into_basis())
}
