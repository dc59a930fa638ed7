//! Number fields Q(a), with exact arithmetic and reduction modulo primes.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::bivariate::Bivariate;
use super::integer::{content, gcd, lcm};
use super::lift::{Fractions, lift, lift_in_parallel};
use super::poly::{IntPoly, Poly, Polys, Quotient};
use super::prime::{PrimeField, Residue};
use super::ring::{Field, Integers, Ring};

const INTEGER_POLYS: Polys<Integers> = Polys(&Integers);

/// The field Q(a), where a is a root of an irreducible integer polynomial. It need not be monic.
///
/// A field of coefficients also knows which root a is, and how its numbers are written. Arithmetic depends on
/// neither, and fields with one polynomial are equal.
#[derive(Clone, Debug)]
pub struct NumberField {
    polynomial: IntPoly,
    chosen_root: Option<usize>,
    radicals: Option<Arc<Radicals>>,
}

impl PartialEq for NumberField {
    fn eq(&self, other: &Self) -> bool {
        self.polynomial == other.polynomial
    }
}

impl Eq for NumberField {}

/// How to write the numbers of a field as rational combinations of words, such as `sqrt(2)` or `cos(pi/7)^2`.
#[derive(Clone, Debug)]
pub struct Radicals {
    /// The word for 1 is empty.
    pub words: Vec<String>,
    /// The coordinates in these words of each power of the generator, below the field's degree.
    pub powers: Vec<Vec<Number>>,
}

/// An element of a [`NumberField`]: a polynomial in a over a positive denominator, in lowest terms.
/// A rational number has the same form in every field.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number {
    numerator: IntPoly,
    denominator: BigInt,
}

/// A number field modulo a prime: a product of finite fields.
pub type Reduction = Quotient<PrimeField>;

impl Number {
    /// `denominator` is not zero, and `numerator` has a lower degree than the field.
    pub fn new(numerator: IntPoly, denominator: BigInt) -> Self {
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let common = content([&denominator].into_iter().chain(numerator.coefficients())) * denominator.signum();
        if common.is_one() {
            return Self { numerator, denominator };
        }
        Self { numerator: numerator.map(&Integers, |c| c / &common), denominator: denominator / common }
    }

    /// The rational number n/d, for d ≠ 0.
    pub fn fraction(n: BigInt, d: BigInt) -> Self {
        Self::new(INTEGER_POLYS.constant(n), d)
    }

    pub fn numerator(&self) -> &IntPoly {
        &self.numerator
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The coefficient of a power of the generator, a rational number.
    pub fn coordinate(&self, power: usize) -> Self {
        Self::fraction(INTEGER_POLYS.coefficient(&self.numerator, power), self.denominator.clone())
    }

    pub fn is_rational(&self) -> bool {
        self.numerator.degree() == 0
    }

    /// The size of the longest integer in this number.
    pub fn bits(&self) -> u64 {
        self.numerator.coefficients().iter().map(BigInt::bits).fold(self.denominator.bits(), u64::max)
    }

    /// The image in another field, given the image of the generator.
    pub fn at<F: Field>(&self, field: &F, generator: &F::Element) -> Option<F::Element> {
        self.divided(field, Polys(field).evaluate(&self.numerator.over(field), generator))
    }

    pub fn reduce(&self, reduction: &Reduction) -> Option<Poly<Residue>> {
        let field = &reduction.base;
        let numerator = self.numerator.over(field);
        if self.denominator.is_one() {
            return Some(numerator);
        }
        Some(Polys(field).scale(&numerator, &field.inverse(&field.integer(&self.denominator))?))
    }

    /// The image of the number, from that of its numerator.
    pub(super) fn divided<F: Field>(&self, field: &F, numerator: F::Element) -> Option<F::Element> {
        if self.denominator.is_one() {
            return Some(numerator);
        }
        Some(field.mul(&numerator, &field.inverse(&field.integer(&self.denominator))?))
    }
}

/// The positive rational number by which to multiply `numbers` to make their coefficients coprime
/// integers.
pub fn primitive_scale<'a>(numbers: impl IntoIterator<Item = &'a Number> + Clone) -> Number {
    let denominator = common_denominator(numbers.clone());
    let common = content(numbers.into_iter().flat_map(|n| n.numerator.coefficients()));
    Number::fraction(denominator, common.max(BigInt::one()))
}

/// The size of the sum of the absolute values of all coefficients of some numbers without denominators.
pub fn norm_bits<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> u64 {
    numbers.into_iter().flat_map(|c| c.numerator.coefficients()).map(BigInt::abs).sum::<BigInt>().bits()
}

impl NumberField {
    /// `polynomial` is irreducible over Q, and its coefficients are coprime.
    pub fn new(polynomial: IntPoly) -> Self {
        debug_assert!(polynomial.degree() > 0 && content(polynomial.coefficients()).is_one());
        Self { polynomial, chosen_root: None, radicals: None }
    }

    /// The same field with a standing for the root of this index. Its radicals were those of another root.
    pub(super) fn at_root(&self, index: usize) -> Self {
        Self { chosen_root: Some(index), ..Self::new(self.polynomial.clone()) }
    }

    pub fn with_radicals(self, radicals: Radicals) -> Self {
        Self { radicals: Some(Arc::new(radicals)), ..self }
    }

    /// The index of the root that a stands for; `None` for the largest real one.
    pub fn chosen_root(&self) -> Option<usize> {
        self.chosen_root
    }

    pub fn radicals(&self) -> Option<&Radicals> {
        self.radicals.as_deref()
    }

    pub fn rationals() -> Self {
        Self::new(INTEGER_POLYS.variable())
    }

    pub fn polynomial(&self) -> &IntPoly {
        &self.polynomial
    }

    pub fn degree(&self) -> usize {
        self.polynomial.degree()
    }

    /// How much one more factor can add to the size of a product when that is reduced. Reducing one power of the
    /// generator multiplies the norm, and the denominator, by at most the norm of the field's polynomial.
    pub fn reduction_bits(&self) -> u64 {
        (self.degree() as u64 - 1) * self.polynomial_bits()
    }

    /// The size of the sum of the absolute values of the polynomial's coefficients.
    pub fn polynomial_bits(&self) -> u64 {
        self.polynomial.coefficients().iter().map(BigInt::abs).sum::<BigInt>().bits()
    }

    pub fn generator(&self) -> Number {
        self.element(INTEGER_POLYS.variable(), BigInt::one())
    }

    /// numerator(a)/denominator, for a numerator of any degree.
    pub fn element(&self, numerator: IntPoly, mut denominator: BigInt) -> Number {
        let Some((leading, lower)) = self.polynomial.coefficients().split_last() else {
            return Number::new(numerator, denominator);
        };
        let mut rest = numerator.into_coefficients();
        if rest.len() > lower.len() && !leading.is_one() {
            // This power of the leading coefficient makes every step of the division exact.
            let scale = leading.pow((rest.len() - lower.len()) as u32);
            rest.iter_mut().for_each(|c| *c *= &scale);
            denominator *= scale;
        }
        let rest = INTEGER_POLYS.from(rest);
        let reduced = (rest.degree() >= lower.len())
            .then(|| INTEGER_POLYS.div_rem_with(&rest, &self.polynomial, |c| Some(c / leading)))
            .flatten();
        Number::new(reduced.map_or(rest, |(_, rest)| rest), denominator)
    }

    /// Whether Σ aᵢ·bᵢ is zero. The field's polynomial is primitive, so it then divides over the integers.
    pub fn is_orthogonal(&self, a: &[Number], b: &[Number]) -> bool {
        let [(a, _), (b, _)] = [a, b].map(over_one_denominator);
        divides(&self.polynomial, &INTEGER_POLYS.dot(&a, &b))
    }

    /// An element of a smaller field, whose generator is `generator` in this one.
    pub fn substitute(&self, number: &Number, generator: &Number) -> Number {
        self.substitution(generator, number.numerator.degree())(number)
    }

    /// [`NumberField::substitute`] in every coefficient of some polynomials.
    pub fn substitute_all(&self, polynomials: &[Bivariate<Number>], generator: &Number) -> Vec<Bivariate<Number>> {
        let degrees = polynomials.iter().flat_map(Bivariate::entries).map(|(_, c)| c.numerator.degree());
        let substitute = self.substitution(generator, degrees.max().unwrap_or(0));
        polynomials.iter().map(|f| f.map_entries(self, &substitute)).collect()
    }

    /// Puts `generator` into numbers whose numerators have at most this degree. They share its powers, so that none of
    /// them takes a product in this field.
    fn substitution(&self, generator: &Number, degree: usize) -> impl Fn(&Number) -> Number {
        let is_identity = degree == 0 || *generator == self.generator();
        let powers = (!is_identity).then(|| over_one_denominator(&self.powers(generator, degree)));
        move |number| match &powers {
            Some((powers, denominator)) if !number.is_rational() => {
                let terms = powers.iter().zip(number.numerator.coefficients());
                let sum =
                    terms.fold(Poly::ZERO, |sum, (power, c)| INTEGER_POLYS.add(&sum, &INTEGER_POLYS.scale(power, c)));
                Number::new(sum, denominator * &number.denominator)
            }
            _ => number.clone(),
        }
    }

    /// `None` if the prime divides the leading coefficient.
    pub fn reduction(&self, base: PrimeField) -> Option<Reduction> {
        let modulus = Polys(&base).monic(&self.polynomial.over(&base))?;
        (modulus.degree() == self.degree()).then_some(Quotient { base, modulus })
    }

    /// [`lift`] for a list of elements of this field.
    pub fn lift<Shape: Ord + Clone, Answer>(
        &self,
        mut image: impl FnMut(&Reduction) -> Option<(Shape, Vec<Poly<Residue>>)>,
        mut accept: impl FnMut(&Shape, Vec<Number>) -> Option<Answer>,
    ) -> Answer {
        let flat_image = |base| image(&self.reduction(base)?).map(|(shape, own)| (shape, self.flattened(base, &own)));
        lift(flat_image, |shape, guess| accept(shape, self.gathered(guess)))
    }

    /// [`lift_in_parallel`] for a vector over this field. A guess has no denominators, and agrees with the images times
    /// one integer.
    pub fn lift_multiple<Shape: Ord + Clone + Send, Answer>(
        &self,
        image: impl Fn(&Reduction) -> Option<(Shape, Vec<Poly<Residue>>)> + Sync,
        mut accept: impl FnMut(&Shape, Vec<Number>, u64) -> Result<Answer, u64>,
    ) -> Answer {
        let flat_image = |base| image(&self.reduction(base)?).map(|(shape, own)| (shape, self.flattened(base, &own)));
        lift_in_parallel(flat_image, |shape, guess, bits| {
            accept(shape, self.gathered(Fractions { denominator: BigInt::one(), ..guess }), bits)
        })
    }

    /// All coefficients, from the highest power down. Those tend to be the shortest, and so give the denominator soonest.
    fn flattened(&self, base: PrimeField, elements: &[Poly<Residue>]) -> Vec<Residue> {
        let places = itertools::iproduct!((0..self.degree()).rev(), elements);
        places.map(|(power, element)| Polys(&base).coefficient(element, power)).collect()
    }

    /// Undoes [`NumberField::flattened`].
    fn gathered(&self, Fractions { mut numerators, denominator }: Fractions) -> Vec<Number> {
        let count = numerators.len() / self.degree();
        let element = |index: usize| {
            let coefficients = numerators[index..].iter_mut().step_by(count).rev().map(std::mem::take);
            Number::new(INTEGER_POLYS.from(coefficients.collect()), denominator.clone())
        };
        (0..count).map(element).collect()
    }

    fn combine(&self, a: &Number, b: &Number, operation: impl Fn(&IntPoly, &IntPoly) -> IntPoly) -> Number {
        if a.denominator == b.denominator {
            return Number::new(operation(&a.numerator, &b.numerator), a.denominator.clone());
        }
        let common = gcd(&a.denominator, &b.denominator);
        let (for_a, for_b) = (&b.denominator / &common, &a.denominator / &common);
        let numerator =
            operation(&INTEGER_POLYS.scale(&a.numerator, &for_a), &INTEGER_POLYS.scale(&b.numerator, &for_b));
        let denominator = &a.denominator * for_a;
        if common.is_one() { Number { numerator, denominator } } else { Number::new(numerator, denominator) }
    }
}

impl Ring for NumberField {
    type Element = Number;

    fn zero(&self) -> Number {
        Number { numerator: Poly::ZERO, denominator: BigInt::one() }
    }
    fn integer(&self, n: &BigInt) -> Number {
        Number { numerator: INTEGER_POLYS.integer(n), denominator: BigInt::one() }
    }
    fn add(&self, a: &Number, b: &Number) -> Number {
        self.combine(a, b, |x, y| INTEGER_POLYS.add(x, y))
    }
    fn sub(&self, a: &Number, b: &Number) -> Number {
        self.combine(a, b, |x, y| INTEGER_POLYS.sub(x, y))
    }
    fn mul(&self, a: &Number, b: &Number) -> Number {
        self.element(INTEGER_POLYS.mul(&a.numerator, &b.numerator), &a.denominator * &b.denominator)
    }
    fn is_zero(&self, a: &Number) -> bool {
        a.numerator.is_zero()
    }

    /// Reduces once, not once for each term.
    fn dot(&self, a: &[Number], b: &[Number]) -> Number {
        let [(a, below_a), (b, below_b)] = [a, b].map(over_one_denominator);
        self.element(INTEGER_POLYS.dot(&a, &b), below_a * below_b)
    }

    fn convolve(&self, a: &[Number], b: &[Number]) -> Vec<Number> {
        let [(a, below_a), (b, below_b)] = [a, b].map(over_one_denominator);
        let denominator = below_a * below_b;
        // With gaps between the coefficients, one product of integer polynomials holds them all.
        let stride = [&a, &b].iter().map(|side| side.iter().map(Poly::degree).max().unwrap_or(0)).sum::<usize>() + 1;
        let spread = |side: &[IntPoly]| side.iter().flat_map(|c| INTEGER_POLYS.padded(c, stride)).collect::<Vec<_>>();
        let product = Integers.convolve(&spread(&a), &spread(&b));
        let coefficients = product.chunks(stride).take(a.len() + b.len() - 1);
        coefficients.map(|c| self.element(INTEGER_POLYS.from(c.to_vec()), denominator.clone())).collect()
    }
}

/// Whether a primitive polynomial divides another.
pub fn divides(divisor: &IntPoly, f: &IntPoly) -> bool {
    let divide = |c: &BigInt| {
        let (quotient, rest) = c.div_rem(divisor.leading()?);
        rest.is_zero().then_some(quotient)
    };
    INTEGER_POLYS.div_rem_with(f, divisor, divide).is_some_and(|(_, rest)| rest.is_zero())
}

fn over_one_denominator(numbers: &[Number]) -> (Vec<IntPoly>, BigInt) {
    let denominator = common_denominator(numbers);
    let scaled = |n: &Number| match n.denominator == denominator {
        true => n.numerator.clone(),
        false => INTEGER_POLYS.scale(&n.numerator, &(&denominator / &n.denominator)),
    };
    (numbers.iter().map(scaled).collect(), denominator)
}

fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> BigInt {
    let fractions = numbers.into_iter().filter(|n| !n.denominator.is_one());
    fractions.fold(BigInt::one(), |all, n| if all == n.denominator { all } else { lcm(&all, &n.denominator) })
}

impl Field for NumberField {
    fn inverse(&self, a: &Number) -> Option<Number> {
        let leading = a.numerator.leading().filter(|c| !c.is_zero())?;
        if a.is_rational() {
            return Some(Number::fraction(a.denominator.clone(), leading.clone()));
        }
        self.lift(
            |reduction| Some(((), vec![reduction.inverse(&a.reduce(reduction)?)?])),
            |(), mut guess| (self.mul(a, &guess[0]) == self.one()).then(|| guess.pop()),
        )
    }

    fn pivot_quality(&self, a: &Number) -> Option<f64> {
        (!self.is_zero(a)).then(|| -((a.bits() * (1 + a.numerator.degree() as u64)) as f64))
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;

    /// Q, a real quadratic field, and two fields whose generators are not integral.
    pub fn sample_fields() -> Vec<NumberField> {
        let polynomials: [&[i64]; 4] = [&[0, 1], &[-5, 0, 1], &[2, 1, 0, 3], &[7, -1, 0, 0, 0, 2]];
        polynomials.iter().map(|p| NumberField::new(INTEGER_POLYS.of(p))).collect()
    }

    pub fn random_number(field: &NumberField, random: &mut fastrand::Rng) -> Number {
        let numerator: Vec<i64> = (0..field.degree()).map(|_| random.i64(-99..100)).collect();
        Number::new(INTEGER_POLYS.of(&numerator), random.i64(1..7).into())
    }

    #[test]
    fn the_field_axioms_hold() {
        let mut random = fastrand::Rng::with_seed(5);
        for field in sample_fields() {
            let at_generator = Polys(&field).evaluate(&field.polynomial().over(&field), &field.generator());
            assert_eq!(at_generator, field.zero());
            for _ in 0..30 {
                let [a, b, c] = [(); 3].map(|()| random_number(&field, &mut random));
                let expanded = field.sub(&field.mul(&a, &b), &field.mul(&a, &c));
                assert_eq!(field.mul(&a, &field.sub(&b, &c)), expanded);
                if let Some(inverse) = field.inverse(&a) {
                    assert_eq!(field.mul(&field.mul(&b, &a), &inverse), b);
                }
            }
        }
    }
}
