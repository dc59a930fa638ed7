//! The common zeros of coprime polynomials in x and y, one for each Galois orbit.
//!
//! Every zero returned is verified exactly. That none is missing is not proved here: it fails only
//! for unlucky random choices, which the caller detects by a count, and then tries again.

use num_bigint::BigInt;

use super::bivariate::{Bivariate, Bivariates};
use super::by_places::lift_by_places;
use super::extension::{Extension, roots};
use super::gcd;
use super::lift::lift;
use super::number::{Number, NumberField, divides};
use super::place::Place;
use super::poly::{IntPoly, Poly, Polys};
use super::prime::PrimeField;
use super::resultant::common_eliminant;
use super::ring::{Integers, Ring};

/// The point (x, y/weight).
#[derive(Clone, Debug)]
pub struct CommonZero {
    pub field: NumberField,
    /// The generator of the polynomials' field, in `field`.
    pub base_generator: Number,
    pub x: Number,
    pub y: Number,
    /// 1, except in a field so large that dividing would make y many times longer.
    pub weight: Number,
}

/// There are more zeros than the caller allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyZeros;

/// From this degree on, y is left as a quotient.
const LARGE_FIELD: usize = 9;

/// A different `attempt` makes different random choices.
pub fn common_zeros(
    base: &NumberField,
    polynomials: &[Bivariate<Number>],
    most: usize,
    attempt: u64,
) -> Result<Vec<CommonZero>, TooManyZeros> {
    let mut zeros = Vec::new();
    for x in roots(base, &eliminant(base, polynomials, most, attempt)?) {
        let field = &x.field;
        if let Some(zero) =
            (base.degree() == 1 && field.degree() >= LARGE_FIELD).then(|| as_quotient(&x, polynomials)).flatten()
        {
            zeros.push(zero);
            continue;
        }
        zeros.extend(zeros_above(&x, polynomials).into_iter().map(|y| CommonZero {
            base_generator: y.embed(&x.base_generator),
            x: y.embed(&x.root),
            weight: y.field.one(),
            y: y.root,
            field: y.field,
        }));
    }
    Ok(zeros)
}

/// The y of the common zeros whose x is this root, one for each Galois orbit over its field.
pub fn zeros_above(x: &Extension, polynomials: &[Bivariate<Number>]) -> Vec<Extension> {
    let (field, embedded) = (&x.field, x.field.substitute_all(polynomials, &x.base_generator));
    let slices: Vec<_> = embedded.iter().map(|f| Bivariates(field).at_x(f, &x.root)).collect();
    roots(field, &gcd::univariate(field, &slices))
}

/// A squarefree polynomial that vanishes at the x of every common zero.
fn eliminant(
    base: &NumberField,
    polynomials: &[Bivariate<Number>],
    most: usize,
    attempt: u64,
) -> Result<Poly<Number>, TooManyZeros> {
    let mut random = fastrand::Rng::with_seed(attempt);
    // Zeros of all the leading coefficients in y are roots too, and need not be common zeros.
    let most = most + polynomials.iter().map(|f| f.bidegree()[0]).max().unwrap_or(0);
    let image = |place: &Place| {
        let (prime, ring) = (&place.field, Polys(&place.field));
        let (common, _) = common_eliminant(prime, &place.polynomials(polynomials)?, || prime.random(&mut random))?;
        let reduced = ring.quotient(&common, &ring.euclid(&common, &ring.derivative(&common))?)?;
        Some(if reduced.degree() > most { (false, Vec::new()) } else { (true, reduced.into_coefficients()) })
    };
    // Nothing checks a guess here, so a later attempt asks for it to stand through more primes.
    let (mut previous, mut stood) = (None, 0);
    lift_by_places(base, image, |&few, guess, _| {
        stood = if previous.replace(guess.clone()).is_some_and(|previous| previous == guess) { stood + 1 } else { 0 };
        (stood >= attempt).then(|| if few { Ok(Polys(base).from(guess)) } else { Err(TooManyZeros) })
    })
}

/// The zero over the generator x of a field, if it is the only one and a simple root in y.
///
/// With P the field's polynomial, y·P'(x) is about as long as P, while y is deg P times longer.
fn as_quotient(x: &Extension, polynomials: &[Bivariate<Number>]) -> Option<CommonZero> {
    let (field, integers) = (&x.field, Polys(&Integers));
    let whole = |c: &Number| (c.denominator() == &1.into()).then(|| integers.coefficient(c.numerator(), 0));
    let polynomials: Vec<_> = polynomials.iter().map(|f| f.try_map_entries(&Integers, whole)).collect::<Option<_>>()?;
    let derivative = integers.derivative(field.polynomial());
    let image = |prime: PrimeField| {
        let reduction = field.reduction(prime)?;
        let mut common = Poly::ZERO;
        for f in &polynomials {
            if common.degree() != 1 {
                let slice = f.map(&reduction, |row| reduction.reduce(&row.over(&prime)));
                common = Polys(&reduction).euclid(&common, &slice)?;
            }
        }
        let [constant, _] = common.coefficients() else { return Some((false, Vec::new())) };
        let scaled = reduction.mul(&reduction.neg(constant), &derivative.over(&prime));
        Some((true, Polys(&prime).padded(&scaled, field.degree())))
    };
    let mut failures = 0;
    lift(image, |&single, guess| {
        let (y, weight) = (integers.from(guess.numerators), integers.scale(&derivative, &guess.denominator));
        if single && vanish(&polynomials, &y, &weight, field.polynomial()) {
            let [y, weight] = [y, weight].map(|p| Number::new(p, 1.into()));
            let (base_generator, x) = (x.base_generator.clone(), x.root.clone());
            return Some(Some(CommonZero { field: field.clone(), base_generator, x, y, weight }));
        }
        failures += 1;
        (!single || failures > 2).then_some(None)
    })
}

/// Whether every f(x, y/weight) is zero modulo the primitive polynomial `modulus`.
fn vanish(polynomials: &[Bivariate<BigInt>], y: &IntPoly, weight: &IntPoly, modulus: &IntPoly) -> bool {
    let ring = Polys(&Integers);
    let degree = polynomials.iter().map(Poly::degree).max().unwrap_or(0);
    let (of_y, of_weight) = (ring.powers(y, degree), ring.powers(weight, degree));
    let terms: Vec<_> = of_y.iter().zip(of_weight.iter().rev()).map(|(a, b)| ring.mul(a, b)).collect();
    polynomials.iter().all(|f| divides(modulus, &ring.dot(f.coefficients(), &terms)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn planted_orbits_are_recovered() {
        let base = NumberField::rationals();
        let ring = Bivariates(&base);
        let of = |terms: &[([usize; 2], i64)]| ring.sum_of(terms.iter().map(|&(m, c)| (m, base.small(c))));
        for degree in [1, 2, 5, 11] {
            // The points with 3x^degree = x + 1 and y = x² + 2, and the two with x = 4 and y² = 7.
            let orbit =
                [of(&[([degree, 0], 3), ([1, 0], -1), ([0, 0], -1)]), of(&[([0, 1], 1), ([2, 0], -1), ([0, 0], -2)])];
            let pair = [of(&[([1, 0], 1), ([0, 0], -4)]), of(&[([0, 2], 1), ([0, 0], -7)])];
            let products: Vec<_> = itertools::iproduct!(&orbit, &pair).map(|(f, g)| ring.mul(f, g)).collect();
            let mut zeros = common_zeros(&base, &products, 100, 0).unwrap();
            let over_four = zeros.remove(zeros.iter().position(|zero| zero.x == base.small(4)).unwrap());
            assert_eq!(over_four.field.pow(&over_four.y, 2), base.small(7));
            let [CommonZero { field, x, y, weight, .. }] = &zeros[..] else { panic!("{zeros:?}") };
            assert_eq!(field.degree(), degree);
            assert_eq!(*y, field.mul(weight, &field.add(&field.pow(x, 2), &field.small(2))));
        }
    }
}
