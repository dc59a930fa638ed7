//! A cubic surface with two skew lines: a line that meets both has one more point on it.

use itertools::Itertools;

use super::ground::{Found, Ground, constants, parameters};
use super::tidy::size;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::extension::Extension;
use crate::algebra::gcd;
use crate::algebra::linear::{combination, exact_kernel, row_space};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::Polys;
use crate::algebra::quaternary::Quaternary;
use crate::algebra::ring::Ring;
use crate::space::orbit::LineOrbit;
use crate::surface::domain::Form;

/// So many pairs of lines are compared for the shortest map.
const PAIRS: usize = 12;

/// A line that meets both lines, at a + θ·b for the two roots θ of a quadratic polynomial.
struct Transversal {
    a: Vec<Form>,
    b: Vec<Form>,
    /// The product of those roots.
    norm: Number,
}

/// The map from two skew lines that lie over the equation's field, or are conjugate over it.
pub fn by_skew_lines(ground: &Ground, form: &Quaternary<Number>, lines: &[LineOrbit]) -> Option<Found> {
    let (field, ring) = (&ground.field, Bivariates(&ground.field));
    let of_degree = |degree: usize| lines.iter().filter(move |line| line.field.degree() == degree * field.degree());
    let rational = of_degree(1).array_combinations().filter_map(|pair| Transversal::of_two(field, pair));
    let all = rational.chain(of_degree(2).filter_map(|line| Transversal::of_conjugates(field, line)));
    // The form on x·a + y·b is (norm·x² + … + y²) times a linear form, which its values at a and b give.
    let third_point = |Transversal { a, b, norm }| {
        let value = |point: &[Form]| form.at(&ring, |c| ring.constant(c.clone()), point);
        let weights = [ring.scale(&value(&b), &norm), ring.neg(&value(&a))];
        gcd::bivariate(field, &combination(&ring, &weights, &[a, b])).cofactors
    };
    Some(Found::real(ground.clone(), all.take(PAIRS).map(third_point).min_by_key(|forms| size(forms))?))
}

impl Transversal {
    /// Through the point u of one line and the point v of the other, with θ = ±1.
    fn of_two(field: &NumberField, lines: [&LineOrbit; 2]) -> Option<Self> {
        let (ring, [one, u, v]) = (Bivariates(field), parameters(field));
        let points = lines.map(|line| row_space(field, 4, &line.points)).concat();
        exact_kernel(field, 4, &points).is_empty().then_some(())?;
        let mix = |sign: &Form| [one.clone(), u.clone(), sign.clone(), ring.mul(sign, &v)];
        let [a, b] = [1, -1].map(|sign| combination(&ring, &mix(&ring.small(sign)), &constants(field, &points)));
        Some(Self { a, b, norm: field.small(-1) })
    }

    /// Through the point u + θ·v of a line over K(θ), and through its conjugate.
    fn of_conjugates(field: &NumberField, line: &LineOrbit) -> Option<Self> {
        let (larger, base_generator) = (&line.field, line.coefficient_generator.clone());
        let theta = Extension { field: larger.clone(), base_generator, root: larger.generator() };
        let [p, q] = row_space(larger, 4, &line.points).try_into().ok()?;
        let turned = q.iter().map(|c| larger.mul(c, &theta.root)).collect_vec();
        let part = |point: &Vec<Number>, power| {
            point.iter().map(|c| Polys(field).coefficient(&theta.polynomial_of(field, c), power)).collect_vec()
        };
        let [a, b] = [0, 1].map(|power| [&p, &q, &turned].map(|point| part(point, power)));
        exact_kernel(field, 4, &[&a[..2], &b[..2]].concat()).is_empty().then_some(())?;
        let [a, b] =
            [a, b].map(|points| combination(&Bivariates(field), &parameters(field), &constants(field, &points)));
        Some(Self { a, b, norm: Polys(field).coefficient(&theta.minimal_polynomial(field), 0) })
    }
}
