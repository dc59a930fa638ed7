//! σ for a map that is not real.
//!
//! Such a map has P¹×P¹ for its domain, and conjugation takes each fibre of its first parameter t to one. So σ fixes the
//! class of those fibres, and permutes those of their components that are curves of Y. With k they span the lattice.
//!
//! The conjugate of an exceptional curve is found from an arc that crosses it in a general point. The conjugate arc
//! crosses the conjugate curve, so it runs through basepoints until its direction moves with that general point.

use itertools::Itertools;

use super::pulled_back;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::cancel::checkpoint;
use crate::algebra::compare::Flat;
use crate::algebra::embedding::Subfield;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::{Field, Ring};
use crate::basepoints::forest::Forest;
use crate::basepoints::orbit::Site;
use crate::lattice::class::Class;
use crate::surface::definition::Direction;
use crate::surface::domain::{Degree, Domain, Form};
use crate::surface::map::Conjugation;

/// A curve in a fibre: the value of t; then, for an exceptional curve, the value of s and the slope at each further
/// blow-up. `None` is ∞.
type Address = Vec<Option<Number>>;

/// A function on an arc, as a denominator and a numerator. They are polynomials in the arc's parameter ε, for x, and in
/// the point λ at which it crosses, for y.
type Fraction = [Form; 2];

/// The images under σ of the lattice's basis. `conjugation` is that of the forest's map.
///
/// The surface that is left without the `blown_down` curves must be real, as Y is. Those curves stay fixed.
pub fn conjugate_basis(forest: &Forest, conjugation: &Conjugation, blown_down: &[Class]) -> Option<Vec<Class>> {
    let (lattice, on_y) = (&forest.lattice, |class: &Class| pulled_back(class, blown_down));
    let own: Vec<Address> = forest.orbits.iter().map(|orbit| address(&orbit.site)).collect::<Option<_>>()?;
    let mut conjugates = vec![None; own.len()];
    let fibre = lattice.of_head(Degree::Product(1, 0).into());
    // A total transform is its curve and the total transforms of the later points on that curve.
    let mut images = vec![lattice.zero(); forest.len()];
    for point in (0..forest.len()).rev() {
        checkpoint();
        if !on_y(&forest.exceptional_curve(point)).is_zero() {
            let (orbit, subfield) = (forest.point(point).orbit, forest.point(point).subfield.conjugate());
            if conjugates[orbit].is_none() {
                conjugates[orbit] = conjugate_address(&forest.orbits[orbit].site, conjugation);
            }
            let curve = curve_at(forest, &own, conjugates[orbit].as_ref()?, &subfield)?;
            images[point] = images[point].plus(1, &on_y(&curve));
        }
        for earlier in forest.proximate_to(point) {
            images[earlier] = images[earlier].plus(1, &images[point]);
        }
    }
    // k = -2·l1 - 2·l2 + e1 + e2 + … gives the other ruling.
    let both_rulings = images.iter().fold(on_y(&lattice.k).times(-1), |sum, image| sum.plus(1, image)).divided(2)?;
    let all = [on_y(&fibre), both_rulings.minus(&on_y(&fibre))].into_iter().chain(images);
    Some(all.zip(lattice.basis()).map(|(image, class)| image.plus(1, &class).minus(&on_y(&class))).collect())
}

/// The class of the irreducible curve of Z whose address this is, under an embedding of its field.
fn curve_at(forest: &Forest, addresses: &[Address], wanted: &[Option<Number>], subfield: &Subfield) -> Option<Class> {
    let numbers = |address: &[Option<Number>], subfield: &Subfield| Flat {
        subfield: subfield.clone(),
        basis: vec![address.iter().flatten().cloned().collect()],
    };
    let address = |point: usize| &addresses[forest.point(point).orbit];
    let begins_so = |&point: &usize| {
        let start = &address(point)[..wanted.len()];
        start.iter().map(Option::is_some).eq(wanted.iter().map(Option::is_some))
            && numbers(start, &forest.point(point).subfield) == numbers(wanted, subfield)
    };
    if wanted.len() > 1 {
        let point = (0..forest.len()).filter(|&point| address(point).len() == wanted.len()).find(begins_so)?;
        return Some(forest.exceptional_curve(point));
    }
    // The fibre is vertical at each of its points, and at each next point that it passes.
    let vertical = (0..forest.len()).filter(|&point| address(point)[2..].iter().all(Option::is_none));
    Some(forest.lattice.of_head(Degree::Product(1, 0).into()).through(&vertical.filter(begins_so).collect_vec()))
}

/// The address of the exceptional curve over a point.
fn address(Site { field, chart, .. }: &Site) -> Option<Address> {
    (chart.patch.domain == Domain::Product).then_some(())?;
    let values = chart.origin.chunks(2).map(|pair| Some(field.mul(&pair[1], &field.inverse(&pair[0])?)));
    let slopes = chart.directions.iter().map(|direction| match direction {
        Direction::Slope(slope) => Some(slope.clone()),
        Direction::Vertical => None,
    });
    Some(values.chain(slopes).collect())
}

/// The homogeneous coordinates of an arc that crosses the exceptional curve over a point, at the slope λ.
fn arc(Site { field, chart, .. }: &Site) -> Vec<Form> {
    let ring = Bivariates(field);
    let start = [[1, 0], [1, 1]].map(|monomial| ring.sum_of([(monomial, field.one())]));
    let locals = chart.directions.iter().rev().fold(start, |[u, v], direction| match direction {
        Direction::Slope(slope) => [u.clone(), ring.mul(&u, &ring.add(&v, &ring.constant(slope.clone())))],
        Direction::Vertical => [ring.mul(&u, &v), v],
    });
    let mut coordinates = chart.origin.iter().map(|c| ring.constant(c.clone())).collect_vec();
    for (index, local) in chart.patch.locals.into_iter().zip(&locals) {
        coordinates[index] = ring.add(&coordinates[index], local);
    }
    coordinates
}

/// A function of the parameters, on the [`arc`] of a point.
fn on_arc(site: &Site, function: &[Form; 2]) -> Fraction {
    let (field, ring, degree) = (&site.field, Bivariates(&site.field), Domain::Product.degree_of(function));
    let powers = arc(site).iter().map(|coordinate| ring.powers(coordinate, degree.total())).collect_vec();
    let term = |(monomial, c)| {
        let factors = degree.exponents(monomial).into_iter().zip(&powers).map(|(power, powers)| &powers[power]);
        factors.fold(ring.constant(field.substitute(c, &site.coefficient_generator)), |term, f| ring.mul(&term, f))
    };
    function.each_ref().map(|f| f.entries().map(term).fold(ring.zero(), |sum, term| ring.add(&sum, &term)))
}

/// The address of the curve that is conjugate to the exceptional curve over a point, with each number still to be
/// conjugated.
fn conjugate_address(site: &Site, conjugation: &Conjugation) -> Option<Address> {
    let (field, ring) = (&site.field, Bivariates(&site.field));
    let (t, mut u) = centred(field, on_arc(site, &conjugation.first))?;
    let Some((s, mut v)) = centred(field, on_arc(site, &conjugation.second)) else { return Some(vec![t]) };
    let mut address = vec![t, s];
    while let Some((slope, next)) = centred(field, [ring.mul(&v[0], &u[1]), ring.mul(&v[1], &u[0])]) {
        checkpoint();
        *(if slope.is_some() { &mut v } else { &mut u }) = next;
        address.push(slope);
    }
    Some(address)
}

/// The value of a function at ε = 0, and the local coordinate there: the function less that value, or at ∞ its inverse.
/// `None` if the value moves with λ.
fn centred(field: &NumberField, fraction: Fraction) -> Option<(Option<Number>, Fraction)> {
    let (ring, in_lambda) = (Bivariates(field), Polys(field));
    let terms = |f: &Form| f.entries().filter(|(_, c)| !field.is_zero(c)).map(|(m, c)| (m, c.clone())).collect_vec();
    let order = fraction.iter().flat_map(terms).map(|([i, _], _)| i).min()?;
    let [below, above] = fraction.map(|f| ring.sum_of(terms(&f).into_iter().map(|([i, j], c)| ([i - order, j], c))));
    let [first_below, first_above]: [Poly<Number>; 2] = [&below, &above].map(|f| ring.at_x(f, &field.zero()));
    if first_below.is_zero() {
        return Some((None, [above, below]));
    }
    let value = in_lambda.quotient(&first_above, &first_below).filter(|value| value.degree() == 0)?;
    let value = in_lambda.coefficient(&value, 0);
    let rest = ring.sub(&above, &ring.scale(&below, &value));
    Some((Some(value), [below, rest]))
}
