//! All lines of a surface through one exact point of the plane z = 0, however singular it is.

use itertools::Itertools;

use super::contact::{Condition, Tangents};
use super::orbit::LineOrbit;
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::place::Place;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::quaternary::Quaternary;
use crate::algebra::resultant::{eliminate_y, exact_eliminant};
use crate::algebra::ring::Ring;
use crate::algebra::zeros::zeros_above;

/// The form is over the field of x, and y extends that. The surface is no cone, its section contains no line, and the
/// form has the term yᵈ. So the lines are the common zeros (a, b) of the conditions, and these are finitely many.
pub fn lines_through(form: &Quaternary<Number>, x: &Extension, y: &Extension) -> Vec<LineOrbit> {
    let field = &y.field;
    let (form, point) = (form.map(field, |c| y.embed(c)), [y.embed(&x.root), y.root.clone()]);
    if surely_has_none(field, &form, &point) {
        return Vec::new();
    }
    let conditions = conditions_at(field, &form, &point);
    let mut lines = Vec::new();
    for a in roots(field, &first_coordinates(field, &conditions)) {
        for b in zeros_above(&a, &conditions) {
            let (top, embed) = (&b.field, |c: &Number| b.embed(&a.embed(c)));
            let on_plane = vec![top.one(), embed(&point[0]), embed(&point[1]), top.zero()];
            let direction = vec![top.zero(), b.embed(&a.root), b.root.clone(), top.one()];
            lines.push(LineOrbit::new(top.clone(), embed(&y.embed(&x.base_generator)), [on_plane, direction]));
        }
    }
    lines
}

/// The conditions that are not zero, by rising order.
fn conditions_at<R: Ring>(
    ring: &R,
    form: &Quaternary<R::Element>,
    point: &[R::Element; 2],
) -> Vec<Bivariate<R::Element>> {
    let at_point = |f: &Bivariate<R::Element>| Bivariates(ring).evaluate(f, point.each_ref());
    let conditions = (1..=form.degree()).map(|order| Condition::of(ring, form, order).at(ring, at_point));
    conditions.filter(|condition| !condition.is_zero()).collect()
}

/// Whether the conditions have no common zero modulo a prime, not even at infinity. A line would reduce to one.
fn surely_has_none(field: &NumberField, form: &Quaternary<Number>, point: &[Number; 2]) -> bool {
    let at_place = |place: Place| {
        let (prime, mut random) = (&place.field, fastrand::Rng::with_seed(0));
        let point = [place.number(&point[0])?, place.number(&point[1])?];
        let conditions = conditions_at(prime, &form.try_map(prime, |c| place.number(c))?, &point);
        // The lowest condition has the degree of its order unless the point is worse on the section than on the surface.
        let lowest =
            conditions.first().filter(|lowest| lowest.total_degree() + conditions.len() == form.degree() + 1)?;
        let [one, other] = [(); 2].map(|()| {
            let weights = conditions.iter().map(|_| prime.random(&mut random)).collect_vec();
            eliminate_y(prime, [lowest, &Bivariates(prime).combination(&weights, &conditions)])
        });
        let one = one.filter(|one| one.degree() == lowest.total_degree() * form.degree())?;
        Some(Polys(prime).euclid(&one, &other?)?.degree() == 0)
    };
    Place::all(field).take(2).find_map(at_place) == Some(true)
}

/// A polynomial that is not zero, and vanishes at the a of every common zero of the conditions.
fn first_coordinates(field: &NumberField, conditions: &[Bivariate<Number>]) -> Poly<Number> {
    let Some((lowest, others)) = conditions.split_first() else { return Polys(field).one() };
    if let Some(tangents) = Tangents::of(field, lowest).filter(|_| lowest.total_degree() == 1 && lowest.degree() == 1) {
        return gcd::univariate(field, &others.iter().map(|other| tangents.restrict(field, other)).collect_vec());
    }
    // The conditions have no common factor, so nearly every combination is coprime to the lowest one.
    let mut random = fastrand::Rng::with_seed(0);
    let resultants = (2..).map(|reach| {
        let weights = others.iter().map(|_| field.small(random.i64(1..=reach))).collect_vec();
        exact_eliminant(field, [lowest, &Bivariates(field).combination(&weights, others)])
    });
    gcd::univariate(field, &resultants.filter(|resultant| !resultant.is_zero()).take(2).collect_vec())
}
