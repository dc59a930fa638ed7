//! The numbers of a field of coefficients, as ASCII formulas.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::relations::{combination, vector};
use crate::algebra::integer::split_square;
use crate::algebra::number::{Number, NumberField, Radicals, primitive_scale};
use crate::algebra::poly::Poly;
use crate::algebra::ring::{Field, Ring};

/// The generator of a field of coefficients that has no radicals.
pub const COEFFICIENT_GENERATOR: &str = "b";

/// A product of powers; empty for 1.
pub fn monomial(names: &[impl AsRef<str>], exponents: &[usize]) -> String {
    let power =
        |(name, &exponent): (&str, &usize)| if exponent == 1 { name.to_string() } else { format!("{name}^{exponent}") };
    names.iter().map(AsRef::as_ref).zip(exponents).filter(|(_, exponent)| **exponent > 0).map(power).join("*")
}

/// The sum of coefficient·monomial. A coefficient that is a sum itself gets parentheses.
pub fn sum(terms: impl IntoIterator<Item = (String, String)>) -> String {
    let mut text = String::new();
    for (coefficient, monomial) in terms.into_iter().filter(|(coefficient, _)| coefficient != "0") {
        let compound = coefficient
            .as_bytes()
            .windows(2)
            .any(|pair| matches!(pair, [before, b'+' | b'-'] if !b"e(".contains(before)));
        let term = match coefficient.as_str() {
            _ if monomial.is_empty() => coefficient,
            "1" => monomial,
            "-1" => format!("-{monomial}"),
            _ if compound => format!("({coefficient})*{monomial}"),
            _ => format!("{coefficient}*{monomial}"),
        };
        if !text.is_empty() && !term.starts_with('-') {
            text.push('+');
        }
        text += &term;
    }
    if text.is_empty() { "0".into() } else { text }
}

pub fn univariate<E>(f: &Poly<E>, name: &str, coefficient: impl Fn(&E) -> String) -> String {
    sum(f.coefficients().iter().enumerate().rev().map(|(power, c)| (coefficient(c), monomial(&[name], &[power]))))
}

/// A number as a polynomial in a generator of this name.
pub fn in_generator(n: &Number, name: &str) -> String {
    univariate(n.numerator(), name, |c| match n.denominator().is_one() {
        true => c.to_string(),
        false => BigRational::new(c.clone(), n.denominator().clone()).to_string(),
    })
}

/// The product of formulas that are products themselves, or empty for 1.
pub(super) fn product<'a>(factors: impl IntoIterator<Item = &'a str>) -> String {
    factors.into_iter().filter(|factor| !factor.is_empty()).join("*")
}

/// The square root of an integer that is not zero, with a positive real or imaginary part; empty for 1.
pub(super) fn square_root(n: &BigInt) -> String {
    let real = if n.magnitude().is_one() { String::new() } else { format!("sqrt({})", n.magnitude()) };
    product([if n.is_negative() { "i" } else { "" }, &real])
}

/// The sum of rational multiples of words.
pub(super) fn combined(coordinates: &[Number], words: &[String]) -> String {
    sum(coordinates.iter().zip(words).map(|(c, word)| (in_generator(c, ""), word.clone())))
}

/// The radicals that the field was given. Q and a quadratic field have some in any case.
pub(super) fn radicals(field: &NumberField) -> Option<Radicals> {
    let one = vec![Number::fraction(BigInt::one(), BigInt::one())];
    match (field.radicals(), field.polynomial().coefficients()) {
        (Some(given), _) => Some(given.clone()),
        (None, [_, _]) => Some(Radicals { words: vec![String::new()], powers: vec![one] }),
        (None, [c, b, a]) => {
            let (factor, radicand) = split_square(&(b * b - 4 * a * c));
            // Of two real roots the larger comes last, and of two others the upper one comes first.
            let is_upper = field.chosen_root().is_none_or(|root| (root == 1) == radicand.is_positive());
            let root = Number::fraction(if is_upper { factor } else { -factor }, 2 * a.abs());
            let generator = vec![Number::fraction(-b, 2 * a), root];
            Some(Radicals { words: vec![String::new(), square_root(&radicand)], powers: vec![one, generator] })
        }
        _ => None,
    }
}

/// So many coefficients are tried as the one that is made rational, and so many are measured.
const SCALES_TRIED: usize = 8;
const COEFFICIENTS_MEASURED: usize = 40;

/// Writes the coefficients of forms that count only up to a common factor, times a factor that leaves them short, and
/// whole and coprime as written.
pub fn written_up_to_scale<'a>(
    field: &NumberField,
    all: impl Iterator<Item = &'a Number>,
) -> impl Fn(&Number) -> String {
    let all = all.filter(|n| !field.is_zero(n)).collect_vec();
    let scale = field.radicals().map_or(field.one(), |radicals| {
        let whole = |factor: Number, numbers: &[&Number]| {
            let in_words =
                |n: &&Number| combination(&vector(&field.mul(n, &factor)), &radicals.powers, radicals.words.len());
            field.mul(&factor, &primitive_scale(&numbers.iter().flat_map(in_words).collect_vec()))
        };
        let measured = &all[..all.len().min(COEFFICIENTS_MEASURED)];
        let length = |factor: &Number| {
            let scale = whole(factor.clone(), measured);
            measured.iter().map(|n| written(field, &field.mul(n, &scale)).len()).sum::<usize>()
        };
        let inverses =
            all.iter().rev().filter(|n| !n.is_rational()).take(SCALES_TRIED).filter_map(|n| field.inverse(n));
        let signed = inverses.flat_map(|inverse| [field.neg(&inverse), inverse]);
        whole([field.one()].into_iter().chain(signed).min_by_key(length).unwrap_or(field.one()), &all)
    });
    move |n| written(field, &field.mul(n, &scale))
}

/// A number of a field of coefficients: in radicals and cosines where the field has them, and else in its generator.
pub fn written(field: &NumberField, n: &Number) -> String {
    let in_words = |radicals: &Radicals| {
        combined(&combination(&vector(n), &radicals.powers, radicals.words.len()), &radicals.words)
    };
    match field.radicals() {
        _ if n.is_rational() => in_generator(n, ""),
        Some(given) => in_words(given),
        None => radicals(field).as_ref().map_or_else(|| in_generator(n, COEFFICIENT_GENERATOR), in_words),
    }
}
