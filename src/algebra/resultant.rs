//! Resultants over fields whose elements do not grow.

use super::bivariate::{Bivariate, Bivariates};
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
    let [[f_x, f_y], [g_x, g_y]] = pair.map(Bivariate::bidegree);
    let degree = (f_x * g_y + f_y * g_x).min(pair[0].total_degree() * pair[1].total_degree());
    let value = |x| resultant(field, pair.map(|f| Bivariates(field).at_x(f, &field.small(x as i64))), [f_y, g_y]);
    Polys(field).interpolate(&(0..=degree).map(value).collect::<Option<Vec<_>>>()?)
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
    use crate::algebra::prime::PrimeField;
    use crate::algebra::ring::Ring;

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
