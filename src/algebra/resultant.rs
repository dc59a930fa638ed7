//! Resultants over fields whose elements do not grow, and from those over number fields.

use itertools::Itertools;

use super::bivariate::{Bivariate, Bivariates};
use super::by_places::{integers_by_places, integers_by_primes, splits_often};
use super::linear::primitive;
use super::number::{Number, NumberField, norm_bits, primitive_scale};
use super::poly::{Poly, Polys};
use super::ring::Field;

/// So many resultants go through Euclid's algorithm side by side, and share its inversions.
const SIDE_BY_SIDE: usize = 32;

/// A resultant on its way: `factor` times that of the pair, which is taken to have these degrees.
struct Partial<E> {
    factor: E,
    pair: [Poly<E>; 2],
    degrees: [usize; 2],
}

impl<E: Clone> Partial<E> {
    /// Goes on until the next step is a division by the second polynomial, and gives its leading coefficient.
    /// `None` if no division is left.
    fn next_divisor<F: Field<Element = E>>(&mut self, field: &F) -> Option<E> {
        let ([a, b], [m, n]) = (&self.pair, &mut self.degrees);
        while *m > 0 && b.degree() < *n {
            // The first column of the matrix holds a's leading coefficient alone.
            self.factor = field.mul(&self.factor, &Polys(field).coefficient(a, *m));
            *n -= 1;
        }
        b.leading().filter(|_| *m > 0 && *n > 0).cloned()
    }

    /// One step of Euclid's algorithm, given the inverse of [`Partial::next_divisor`].
    fn divide<F: Field<Element = E>>(&mut self, field: &F, inverse: &E) -> Option<()> {
        let ([a, b], [m, n]) = (std::mem::replace(&mut self.pair, [Poly::ZERO, Poly::ZERO]), self.degrees);
        let rest = Polys(field).rem_with(a, &b, |c| Some(field.mul(c, inverse)))?;
        if m * n % 2 == 1 {
            self.factor = field.neg(&self.factor);
        }
        (self.pair, self.degrees) = ([b, rest], [n, m]);
        Some(())
    }

    /// The resultant, once one of the degrees is 0.
    fn value<F: Field<Element = E>>(&self, field: &F) -> E {
        let ([a, b], [m, n]) = (&self.pair, self.degrees);
        let (constant, rows) = if m == 0 { (a, n) } else { (b, m) };
        field.mul(&self.factor, &field.pow(&Polys(field).coefficient(constant, 0), rows as u64))
    }
}

/// The determinant of the Sylvester matrix of `a` and `b`, taken to have the given degrees.
pub fn resultant<F: Field>(field: &F, pair: [Poly<F::Element>; 2], degrees: [usize; 2]) -> Option<F::Element> {
    resultants(field, [pair], degrees)?.pop()
}

/// [`resultant`] for each of several pairs.
fn resultants<F: Field>(
    field: &F,
    pairs: impl IntoIterator<Item = [Poly<F::Element>; 2]>,
    degrees: [usize; 2],
) -> Option<Vec<F::Element>> {
    let mut all = pairs.into_iter().map(|pair| Partial { factor: field.one(), pair, degrees }).collect_vec();
    loop {
        let (divisors, unfinished): (Vec<_>, Vec<_>) =
            all.iter_mut().filter_map(|partial| Some((partial.next_divisor(field)?, partial))).unzip();
        if unfinished.is_empty() {
            return Some(all.iter().map(|partial| partial.value(field)).collect());
        }
        for (partial, inverse) in unfinished.into_iter().zip(field.inverses(&divisors)?) {
            partial.divide(field, &inverse)?;
        }
    }
}

/// The resultant of f and g with respect to y, a polynomial in x.
pub fn eliminate_y<F: Field>(field: &F, pair: [&Bivariate<F::Element>; 2]) -> Option<Poly<F::Element>> {
    let highest = pair[0].bidegree()[0].max(pair[1].bidegree()[0]);
    let mut values = Vec::new();
    for nodes in (0..=eliminant_degree(pair) as i64).collect_vec().chunks(SIDE_BY_SIDE) {
        let above = |&x: &i64| {
            let powers = field.powers(&field.small(x), highest);
            pair.map(|f| f.map(field, |row| field.dot(row.coefficients(), &powers)))
        };
        values.extend(resultants(field, nodes.iter().map(above), pair.map(Poly::degree))?);
    }
    Polys(field).interpolate(&values)
}

fn eliminant_degree<E>(pair: [&Bivariate<E>; 2]) -> usize {
    let [[f_x, f_y], [g_x, g_y]] = pair.map(Bivariate::bidegree);
    (f_x * g_y + f_y * g_x).min(pair[0].total_degree() * pair[1].total_degree())
}

/// [`eliminate_y`] over a number field, up to a rational factor.
///
/// As a polynomial in x and the generator, the determinant has a 1-norm of at most the product of those of its rows.
pub fn exact_eliminant(field: &NumberField, pair: [&Bivariate<Number>; 2]) -> Poly<Number> {
    let pair = pair.map(|f| Bivariates(field).scale(f, &primitive_scale(f.entries().map(|(_, c)| c))));
    let [f_bits, g_bits] = pair.each_ref().map(|f| norm_bits(f.entries().map(|(_, c)| c)));
    let [f_rows, g_rows] = [pair[1].degree() as u64, pair[0].degree() as u64];
    let (bits, factors, pair) = (f_bits * f_rows + g_bits * g_rows, f_rows + g_rows, pair.each_ref());
    let scaled = match splits_often(field) {
        true => integers_by_places(field, bits, factors, |place, _| {
            reduced_eliminant(&place.field, pair, |c| place.number(c))
        }),
        false => integers_by_primes(field, bits, factors, |prime, _| {
            let reduction = field.reduction(prime)?;
            reduced_eliminant(&reduction, pair, |c| c.reduce(&reduction))
        }),
    };
    Polys(field).from(primitive(field, &scaled))
}

/// All coefficients of the eliminant in a reduction; `None` unless that keeps the degrees in y.
fn reduced_eliminant<F: Field>(
    field: &F,
    pair: [&Bivariate<Number>; 2],
    reduce: impl Fn(&Number) -> Option<F::Element>,
) -> Option<Vec<F::Element>> {
    let [f, g] = pair.map(|f| f.try_map_entries(field, &reduce).filter(|image| image.degree() == f.degree()));
    Some(Polys(field).padded(&eliminate_y(field, [&f?, &g?])?, eliminant_degree(pair) + 1))
}

/// The gcd of the resultants of one random combination of the polynomials with two others, and
/// the degree of the first of those resultants.
pub fn common_eliminant<F: Field>(
    field: &F,
    polynomials: &[Bivariate<F::Element>],
    mut random: impl FnMut() -> F::Element,
) -> Option<(Poly<F::Element>, usize)> {
    let [f, g, other] = [(); 3].map(|()| {
        let weights: Vec<_> = polynomials.iter().map(|_| random()).collect();
        Bivariates(field).combination(&weights, polynomials)
    });
    let first = eliminate_y(field, [&f, &g]).filter(|first| !first.is_zero())?;
    Some((Polys(field).euclid(&first, &eliminate_y(field, [&f, &other])?)?, first.degree()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::planted::{in_each_field, random_bivariate};
    use crate::algebra::prime::PrimeField;
    use crate::algebra::ring::Ring;

    #[test]
    fn the_resultant_from_primes_is_that_of_euclid() {
        in_each_field(9, |field, random| {
            let pair = [[2, 2], [1, 3]].map(|bidegree| random_bivariate(field, bidegree, random));
            let [lifted, direct] =
                [exact_eliminant(field, pair.each_ref()), eliminate_y(field, pair.each_ref()).unwrap()];
            assert!(direct.degree() > 0);
            assert_eq!(primitive(field, lifted.coefficients()), primitive(field, direct.coefficients()));
        });
    }

    #[test]
    fn the_resultant_is_the_product_of_values_at_planted_roots() {
        let field = PrimeField::new(101);
        let ring = Polys(&field);
        let mut random = fastrand::Rng::with_seed(8);
        for round in 0..500 {
            let roots: Vec<_> = (0..round % 5).map(|_| field.random(&mut random)).collect();
            let degree = round % 7;
            let b = ring.from((0..=degree).map(|_| field.small(random.i64(-1..2))).collect());
            let expected = roots.iter().fold(field.one(), |all, root| field.mul(&all, &ring.evaluate(&b, root)));
            let a = ring.with_roots(&roots);
            assert_eq!(resultant(&field, [a.clone(), b.clone()], [roots.len(), degree]), Some(expected));
            let swapped = if roots.len() * degree % 2 == 1 { field.neg(&expected) } else { expected };
            assert_eq!(resultant(&field, [b, a], [degree, roots.len()]), Some(swapped));
        }
    }
}
