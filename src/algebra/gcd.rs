//! Greatest common divisors of polynomials over number fields.
//!
//! Each is computed modulo primes and proved by division. Modulo a prime that keeps a leading
//! coefficient invertible, the gcd can only grow. So a common divisor of that degree is the gcd.

use super::bivariate::{Bivariate, Bivariates};
use super::number::{Number, NumberField, Reduction};
use super::poly::{Poly, Polys};
use super::ring::{Field, Ring};

/// The monic gcd; zero if every polynomial is.
pub fn univariate(field: &NumberField, polynomials: &[Poly<Number>]) -> Poly<Number> {
    let polynomials: Vec<_> = polynomials.iter().filter(|f| !f.is_zero()).collect();
    if polynomials.is_empty() {
        return Poly::ZERO;
    }
    let ring = Polys(field);
    let image = |reduction: &Reduction| {
        let prime = &reduction.base;
        let common = match field.degree() {
            1 => univariate_image(prime, &polynomials, |c| c.at(prime, &prime.zero()))?
                .map(reduction, |&c| Polys(prime).constant(c)),
            _ => univariate_image(reduction, &polynomials, |c| c.reduce(reduction))?,
        };
        Some(((), common.into_coefficients()))
    };
    field.lift(image, |(), guess| {
        let guess = ring.from(guess);
        (guess.degree() == 0 || polynomials.iter().all(|f| ring.rem_monic(f, &guess).is_zero())).then_some(guess)
    })
}

/// The monic gcd of the reductions; `None` if the first of them loses its degree. Over Q they are taken in the prime
/// field itself, which is many times faster than in a [`Reduction`] of degree 1.
fn univariate_image<F: Field>(
    field: &F,
    polynomials: &[&Poly<Number>],
    reduce: impl Fn(&Number) -> Option<F::Element>,
) -> Option<Poly<F::Element>> {
    let (ring, (first, others)) = (Polys(field), polynomials.split_first()?);
    let mut common = ring.monic(&first.try_map(field, &reduce).filter(|f| f.degree() == first.degree())?)?;
    for other in others {
        if common.degree() > 0 {
            common = ring.euclid(&other.try_map(field, &reduce)?, &common)?;
        }
    }
    Some(common)
}

/// The polynomial with the same roots as `f`, each once.
pub fn squarefree(field: &NumberField, f: &Poly<Number>) -> Poly<Number> {
    if f.degree() < 2 {
        return f.clone();
    }
    let ring = Polys(field);
    ring.quotient(f, &univariate(field, &[f.clone(), ring.derivative(f)])).unwrap_or_else(|| f.clone())
}

/// Polynomials as their gcd times cofactors.
#[derive(Clone, Debug)]
pub struct Split {
    pub common: Bivariate<Number>,
    pub cofactors: Vec<Bivariate<Number>>,
}

/// Splits off the gcd, scaled so that its last term is monic. It is 1 if every polynomial is zero.
pub fn bivariate(field: &NumberField, polynomials: &[Bivariate<Number>]) -> Split {
    let ring = Bivariates(field);
    let trivial = || Split { common: ring.one(), cofactors: polynomials.to_vec() };
    let Some(first) = polynomials.iter().filter(|f| !f.is_zero()).min_by_key(|f| f.total_degree()) else {
        return trivial();
    };
    let mut random = fastrand::Rng::with_seed(0);
    let image = |reduction: &Reduction| {
        let prime = &reduction.base;
        let mut draw = || prime.random(&mut random);
        let common = match field.degree() {
            1 => bivariate_image(prime, first, polynomials, |c| c.at(prime, &prime.zero()), draw)?
                .map_entries(reduction, |&c| Polys(prime).constant(c)),
            _ => bivariate_image(
                reduction,
                first,
                polynomials,
                |c| c.reduce(reduction),
                || Polys(prime).constant(draw()),
            )?,
        };
        let (support, values) = common.entries().map(|(monomial, c)| (monomial, c.clone())).unzip();
        Some((support, values))
    };
    field.lift(image, |support: &Vec<_>, guess| {
        let common = ring.sum_of(support.iter().copied().zip(guess));
        if common.total_degree() == 0 {
            return Some(trivial());
        }
        let cofactors = polynomials.iter().map(|f| ring.quotient(f, &common)).collect::<Option<_>>()?;
        Some(Split { common, cofactors })
    })
}

/// [`of_two`] for the reductions of `first` and of a random combination of all; `None` if `first` loses its degree.
fn bivariate_image<F: Field>(
    field: &F,
    first: &Bivariate<Number>,
    polynomials: &[Bivariate<Number>],
    reduce: impl Fn(&Number) -> Option<F::Element>,
    mut draw: impl FnMut() -> F::Element,
) -> Option<Bivariate<F::Element>> {
    let images = polynomials.iter().map(|f| f.try_map_entries(field, &reduce)).collect::<Option<Vec<_>>>()?;
    let weights: Vec<_> = images.iter().map(|_| draw()).collect();
    let image = first.try_map_entries(field, &reduce).filter(|f| f.total_degree() == first.total_degree())?;
    of_two(field, [&image, &Bivariates(field).combination(&weights, &images)], [draw(), draw()])
}

/// A polynomial of at least the gcd's degree, and the gcd itself for lucky `shear` and `offset`.
/// The shear makes the gcd monic in y, so that its values on parallel lines can be interpolated.
pub fn of_two<F: Field>(
    field: &F,
    pair: [&Bivariate<F::Element>; 2],
    [shear, offset]: [F::Element; 2],
) -> Option<Bivariate<F::Element>> {
    let (ring, lines) = (Bivariates(field), Polys(field));
    // Most pairs are coprime, and one line x = offset + shear·y shows it.
    let line = lines.from(vec![offset.clone(), shear.clone()]);
    let on_line = pair.map(|f| Polys(&lines).evaluate(&ring.transposed(f), &line));
    lines.monic(&on_line[0]).filter(|f| f.degree() == pair[0].total_degree())?;
    let degree = lines.euclid(&on_line[0], &on_line[1])?.degree();
    if degree == 0 {
        return Some(ring.one());
    }
    let [f, g] = pair.map(|f| ring.sheared(f, &shear));
    let slice = |i| {
        let x = field.add(&offset, &field.small(i as i64));
        lines.euclid(&ring.at_x(&f, &x), &ring.at_x(&g, &x)).filter(|slice| slice.degree() == degree)
    };
    let slices = (0..=degree).map(slice).collect::<Option<Vec<_>>>()?;
    let shift = lines.from(vec![field.neg(&offset), field.one()]);
    let row = |j| {
        let values: Vec<_> = slices.iter().map(|slice| lines.coefficient(slice, j)).collect();
        Some(lines.compose(&lines.interpolate(&values)?, &shift))
    };
    let common = Polys(&lines).from((0..=degree).map(row).collect::<Option<_>>()?);
    let common = ring.sheared(&common, &field.neg(&shear));
    Some(ring.scale(&common, &field.inverse(common.leading()?.leading()?)?))
}

/// The product of the distinct irreducible factors of `f`, which is not zero.
pub fn reduced_curve(field: &NumberField, f: &Bivariate<Number>) -> Bivariate<Number> {
    let [by_x, by_y] = Bivariates(field).gradient(f);
    bivariate(field, &[f.clone(), by_x, by_y]).cofactors.swap_remove(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::planted::{in_each_field, random_bivariate};
    use crate::algebra::prime::large_primes;

    #[test]
    fn planted_common_factors_are_recovered() {
        in_each_field(6, |field, random| {
            let ring = Bivariates(field);
            for [width, height] in [[0, 0], [2, 0], [0, 1], [2, 2]] {
                let [common, f, g] =
                    [[width, height], [1, 2], [2, 1]].map(|bidegree| random_bivariate(field, bidegree, random));
                let products = [ring.mul(&f, &common), ring.zero(), ring.mul(&g, &common)];
                let split = bivariate(field, &products);
                assert_eq!((&split.common, &split.cofactors), (&common, &vec![f.clone(), ring.zero(), g]));
                assert_eq!(reduced_curve(field, &ring.mul(&products[0], &common)), products[0]);
                let slices = products.map(|f| ring.at_x(&f, &field.small(3)));
                assert_eq!(Some(univariate(field, &slices)), Polys(field).monic(&ring.at_x(&common, &field.small(3))));
            }
        });
    }

    #[test]
    fn a_factor_that_is_common_only_modulo_the_first_prime_is_not_taken() {
        let field = NumberField::rationals();
        let prime = large_primes().next().unwrap().prime() as i64;
        let ring = Polys(&field);
        assert_eq!(univariate(&field, &[ring.of(&[1, 1]), ring.of(&[1 + prime, 1])]), ring.one());
    }
}
