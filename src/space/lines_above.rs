//! All lines of a surface through the points of its section z = 0 that have one algebraic x.

use std::sync::atomic::{AtomicBool, Ordering};

use itertools::Itertools;

use super::contact::{Condition, Tangents, obstruction, obstruction_orders, on_tangents};
use super::lines_through::lines_through;
use super::orbit::LineOrbit;
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::number::{Number, Reduction};
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::prime::Residue;
use crate::algebra::quaternary::Quaternary;
use crate::algebra::ring::{Integers, Ring};

/// The surface is no cone, and its section contains no line and has the term yᵈ.
///
/// The multiple roots in y, which are the singular points of the section, are few and are looked at exactly.
/// The simple ones nearly always carry one line or none, and primes show which.
pub fn lines_above(form: &Quaternary<Number>, x: &Extension) -> Vec<LineOrbit> {
    let (field, polys) = (&x.field, Polys(&x.field));
    let form = form.map(field, |c| x.embed(c));
    let curve = Bivariates(field).at_x(Condition::of(field, &form, 0).constant_term(), &x.root);
    let repeated = gcd::univariate(field, &[curve.clone(), polys.derivative(&curve)]);
    let multiple = gcd::squarefree(field, &repeated);
    let simple = polys.quotient(&curve, &polys.mul(&repeated, &multiple)).unwrap_or(curve);

    let exactly = |ys: &Poly<Number>| roots(field, ys).iter().flat_map(|y| lines_through(&form, x, y)).collect_vec();
    let mut lines = exactly(&multiple);
    match at_most_one_line(&form, x, &simple) {
        Some(line) => lines.extend(line),
        None => lines.extend(exactly(&simple)),
    }
    lines
}

/// What a prime shows of the lines through some points. Every line reduces to one, so there are no more than it shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Count {
    None,
    One,
    Unknown,
}

/// A guess that is no line is so rare that after this many the exact route takes over.
const WRONG_GUESSES: usize = 2;

/// The line through one of the points whose y is a root of `simple`, if there is one. `None` if there may be several.
///
/// With P the field's polynomial, P' times a coordinate is about as short as P, so these products are what is guessed.
fn at_most_one_line(form: &Quaternary<Number>, x: &Extension, simple: &Poly<Number>) -> Option<Option<LineOrbit>> {
    let field = &x.field;
    let weight = field.element(Polys(&Integers).derivative(field.polynomial()), 1.into());
    let (is_a_line, mut wrong) = (AtomicBool::new(false), 0);
    let image = |reduction: &Reduction| {
        let reduced = Reduced {
            ring: reduction,
            form: form.try_map(reduction, |c| c.reduce(reduction))?,
            x: x.root.reduce(reduction)?,
        };
        let simple = simple.try_map(reduction, |c| c.reduce(reduction)).filter(|f| f.degree() == simple.degree())?;
        let (count, coordinates) = reduced.line(&simple, is_a_line.load(Ordering::Relaxed))?;
        is_a_line.fetch_or(count == Count::One, Ordering::Relaxed);
        let weight = weight.reduce(reduction)?;
        Some((count, coordinates.iter().map(|c| reduction.mul(c, &weight)).collect()))
    };
    field.lift_multiple(image, |count, guess, _| match (count, &guess[..]) {
        (Count::None, _) => Ok(Some(None)),
        (Count::One, [weight, y, a, b]) => {
            let point = vec![weight.clone(), field.mul(weight, &x.root), y.clone(), field.zero()];
            let direction = vec![field.zero(), a.clone(), b.clone(), weight.clone()];
            let line = LineOrbit::new(field.clone(), x.base_generator.clone(), [point, direction]);
            wrong += 1;
            if line.lies_on(form) { Ok(Some(Some(line))) } else { (wrong > WRONG_GUESSES).then_some(None).ok_or(0) }
        }
        _ => Ok(None),
    })
}

type Element = Poly<Residue>;

/// The surface and x, modulo a prime.
struct Reduced<'a> {
    ring: &'a Reduction,
    form: Quaternary<Element>,
    x: Element,
}

impl Reduced<'_> {
    /// The count, and for one line 1 and its y, a and b. With `is_a_line`, the first conditions that leave one candidate
    /// are trusted, as an earlier prime tried the others. `None` if the prime is of no use.
    fn line(&self, simple: &Poly<Element>, is_a_line: bool) -> Option<(Count, Vec<Element>)> {
        let (ring, polys) = (self.ring, Polys(self.ring));
        let y = match self.candidates(simple)?.coefficients() {
            [_] => return Some((Count::None, Vec::new())),
            [constant, _] => ring.neg(constant),
            _ => return Some((Count::Unknown, Vec::new())),
        };
        let condition =
            |order| Condition::of(ring, &self.form, order).at(ring, |f| Bivariates(ring).evaluate(f, [&self.x, &y]));
        let tangents = Tangents::of(ring, &condition(1))?;
        // A condition of full degree keeps every direction away from the plane, so that it reduces to a root.
        let (mut common, mut is_bounded) = (Poly::ZERO, false);
        for order in 2..=self.form.degree() {
            let next = tangents.restrict(ring, &condition(order));
            is_bounded |= next.degree() == order;
            common = polys.euclid(&next, &common)?;
            if is_bounded && common.degree() <= usize::from(is_a_line) {
                break;
            }
        }
        Some(match common.coefficients() {
            [_] if is_bounded => (Count::None, Vec::new()),
            [constant, _] if is_bounded => {
                let a = ring.neg(constant);
                (Count::One, vec![ring.one(), y, a.clone(), polys.evaluate(&tangents.b, &a)])
            }
            _ => (Count::Unknown, Vec::new()),
        })
    }

    /// The monic factor of `simple` at whose roots the obstructions vanish. It has the y of every line.
    fn candidates(&self, simple: &Poly<Element>) -> Option<Poly<Element>> {
        let (ring, polys) = (self.ring, Polys(self.ring));
        let mut common = polys.monic(simple)?;
        for order in obstruction_orders(self.form.degree()) {
            if common.degree() > 1 {
                let points = Quotient { base: ring.clone(), modulus: common.clone() };
                let slice = |f: &Bivariate<Element>| points.reduce(&Bivariates(ring).at_x(f, &self.x));
                let condition = |order| Condition::of(ring, &self.form, order).at(&points, slice);
                let first = condition(1);
                let [second, other] = [2, order].map(|order| on_tangents(&points, &first, &condition(order), order));
                common = polys.euclid(&common, &obstruction(&points, &second, &other, order))?;
            }
        }
        Some(common)
    }
}
