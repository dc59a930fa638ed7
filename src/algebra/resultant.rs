//! Resultants over fields whose elements do not grow, and from those over number fields.

use super::bivariate::{Bivariate, Bivariates};
use super::by_places::{integers_by_places, integers_by_primes, splits_often};
use super::linear::primitive;
use super::number::{Number, NumberField, norm_bits, primitive_scale};

use super::poly::{Poly, Polys};
use super::ring::Field;

/// The determinant of the Sylvester matrix of `a` and `b`, taken to have the given degrees.
pub fn resultant<F: Field>(field: &F, pair: [Poly<F::Element>; 2], degrees: [usize; 2]) -> Option<F::Element> {
    let ring = Polys(field);
    let ([mut a, mut b], [mut m, mut n]) = (pair, degrees);
    let mut product = field.one();
    while m > 0 && n > 0 {
        if b.degree() < n {
            // The first column of the matrix holds a's leading coefficient alone.
            product = field.mul(&product, &ring.coefficient(&a, m));
            n -= 1;
        } else {
            let (_, rest) = ring.div_rem(&a, &b)?;
            if m * n % 2 == 1 {
                product = field.neg(&product);
            }
            (a, b, m, n) = (b, rest, n, m);
            if b.is_zero() {
                return Some(field.zero());
            }
        }
    }
    let last = if m == 0 { (ring.coefficient(&a, 0), n) } else { (ring.coefficient(&b, 0), m) };
    Some(field.mul(&product, &field.pow(&last.0, last.1 as u64)))
}

/// The resultant of f and g with respect to y, a polynomial in x.
pub fn eliminate_y<F: Field>(field: &F, pair: [&Bivariate<F::Element>; 2]) -> Option<Poly<F::Element>> {
    let value =
        |x| resultant(field, pair.map(|f| Bivariates(field).at_x(f, &field.small(x as i64))), pair.map(Poly::degree));
    Polys(field).interpolate(&(0..=eliminant_degree(pair)).map(value).collect::<Option<Vec<_>>>()?)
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
