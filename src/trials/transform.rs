//! Changes of a map that keep its surface, or its circles.

use fastrand::Rng;
use itertools::Itertools;

use crate::algebra::bivariate::Bivariates;
use crate::algebra::linear::exact_kernel;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::Polys;
use crate::algebra::ring::{Integers, Ring};
use crate::surface::domain::{Domain, Form};
use crate::surface::map::{Map, lifted};

pub type Change = fn(&Map, &mut Rng) -> Map;

/// The forms after a random invertible matrix.
fn mixed(map: &Map, forms: &[Form], random: &mut Rng) -> Vec<Form> {
    let field = map.field();
    loop {
        let mut row = |_| forms.iter().map(|_| field.small(random.i64(-2..=2))).collect_vec();
        let matrix: Vec<Vec<Number>> = forms.iter().map(&mut row).collect();
        if exact_kernel(field, forms.len(), &matrix).is_empty() {
            return matrix.iter().map(|row| Bivariates(field).combination(row, forms)).collect();
        }
    }
}

pub fn monomials<const N: usize>(map: &Map, exponents: [[usize; 2]; N]) -> [Form; N] {
    exponents.map(|monomial| Bivariates(map.field()).sum_of([(monomial, map.field().one())]))
}

/// The map with these polynomials for its homogeneous parameters.
pub fn composed(map: &Map, domain: Domain, parameters: &[Form]) -> Map {
    let ring = Bivariates(map.field());
    let term = |(monomial, c): (_, &Number)| {
        let factors = map.degree().exponents(monomial).into_iter().zip(parameters);
        factors.fold(ring.constant(c.clone()), |all, (power, f)| ring.mul(&all, &ring.pow(f, power as u64)))
    };
    let form = |f: &Form| f.entries().map(term).fold(ring.zero(), |sum, term| ring.add(&sum, &term));
    Map::new(domain, map.field().clone(), &map.forms().iter().map(form).collect_vec())
}

fn with_forms(map: &Map, forms: &[Form]) -> Map {
    Map::new(map.domain(), map.field().clone(), forms)
}

pub fn linear_parameters(map: &Map, random: &mut Rng) -> Map {
    let [one, x, y] = monomials(map, [[0, 0], [1, 0], [0, 1]]);
    let parameters = match map.domain() {
        Domain::Plane => mixed(map, &[one, x, y], random),
        Domain::Product => [mixed(map, &[one.clone(), y], random), mixed(map, &[one, x], random)].concat(),
    };
    composed(map, map.domain(), &parameters)
}

/// (x, y) ↦ (1/x, 1/y) on P², or (x, x·y) on P¹×P¹; half of the time in a random frame.
pub fn cremona(map: &Map, random: &mut Rng) -> Map {
    let map = if random.bool() { linear_parameters(map, random) } else { map.clone() };
    match map.domain() {
        Domain::Plane => composed(&map, Domain::Plane, &monomials(&map, [[1, 1], [0, 1], [1, 0]])),
        Domain::Product => composed(&map, Domain::Product, &monomials(&map, [[0, 0], [1, 0], [0, 0], [1, 1]])),
    }
}

/// (x, y) ↦ (x + √2, √2·y), for a map over Q.
pub fn irrational_parameters(map: &Map, _: &mut Rng) -> Map {
    let field = NumberField::new(Polys(&Integers).of(&[-2, 0, 1]));
    let (map, ring, root) = (Map::new(map.domain(), field.clone(), map.forms()), Bivariates(&field), field.generator());
    let [one, x, y] = monomials(&map, [[0, 0], [1, 0], [0, 1]]);
    let [x, y] = [ring.add(&x, &ring.scale(&one, &root)), ring.scale(&y, &root)];
    let parameters = if map.domain() == Domain::Plane { vec![one, x, y] } else { vec![one.clone(), x, one, y] };
    composed(&map, map.domain(), &parameters)
}

pub fn other_domain(map: &Map, _: &mut Rng) -> Map {
    let domain = if map.domain() == Domain::Plane { Domain::Product } else { Domain::Plane };
    Map::new(domain, map.field().clone(), map.forms())
}

pub fn common_factor(map: &Map, random: &mut Rng) -> Map {
    let factor = mixed(map, &monomials(map, [[0, 0], [1, 0], [0, 1], [1, 1]]), random).remove(0);
    with_forms(map, &map.forms().iter().map(|f| Bivariates(map.field()).mul(f, &factor)).collect_vec())
}

pub fn linear_target(map: &Map, random: &mut Rng) -> Map {
    with_forms(map, &mixed(map, map.forms(), random))
}

/// A reflection in a random hyperplane, a scaling and a translation.
pub fn similarity(map: &Map, random: &mut Rng) -> Map {
    let (field, ring, (first, rest)) = (map.field(), Bivariates(map.field()), map.forms().split_first().unwrap());
    let normal = rest.iter().map(|_| field.small(random.i64(1..=3))).collect_vec();
    let (along, norm) = (ring.combination(&normal, rest), field.dot(&normal, &normal));
    let moved = rest.iter().zip(&normal).map(|(f, n)| {
        let weights = [norm.clone(), field.mul(&field.small(-2), n), field.small(random.i64(-3..=3))];
        ring.combination(&weights, &[f.clone(), along.clone(), first.clone()])
    });
    with_forms(map, &[first.clone()].into_iter().chain(moved).collect_vec())
}

/// x ↦ x/|x|², after a similarity.
pub fn inversion(map: &Map, random: &mut Rng) -> Map {
    let mut forms = lifted(&Bivariates(map.field()), similarity(map, random).forms());
    forms.swap_remove(0);
    with_forms(map, &forms)
}
