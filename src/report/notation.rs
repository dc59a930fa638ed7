//! Numbers and polynomials as ASCII that any algebra system reads.

use itertools::Itertools;
use num_complex::Complex64;
use num_traits::{One, Signed, Zero};

use super::text::{Span, Text, text};
use crate::algebra::bivariate::Bivariate;
use crate::algebra::embedding::Subfield;
use crate::algebra::number::{Number, NumberField};
use crate::analysis::Analysis;
use crate::surface::domain::Degree;
use crate::surface::field::notation::in_generator;
pub use crate::surface::field::notation::{monomial, sum, univariate, written as radical, written_up_to_scale};

/// The name of every number field's generator.
pub const GENERATOR: &str = "a";

/// A polynomial in the two variables with these names.
pub fn bivariate<E>(f: &Bivariate<E>, names: [&str; 2], coefficient: impl Fn(&E) -> String) -> String {
    sum(f.entries().rev().map(|(exponents, c)| (coefficient(c), monomial(&names, &exponents))))
}

/// A polynomial in the field's generator.
pub fn number(n: &Number) -> String {
    in_generator(n, GENERATOR)
}

/// Six significant digits.
pub fn real(x: f64) -> String {
    let magnitude = if x == 0.0 { 0.0 } else { x.abs().log10().floor() };
    let trimmed = |digits: &str| {
        if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }.to_string()
    };
    if (-4.0..6.0).contains(&magnitude) {
        return trimmed(&format!("{:.*}", (5.0 - magnitude) as usize, x + 0.0));
    }
    let scientific = format!("{x:.5e}");
    scientific
        .split_once('e')
        .map_or(scientific.clone(), |(digits, exponent)| format!("{}e{exponent}", trimmed(digits)))
}

pub fn complex(z: Complex64) -> String {
    sum([(real(z.re), String::new()), (real(z.im), "i".into())])
}

/// `(a:b:c)`.
pub fn projective(coordinates: impl IntoIterator<Item = String>) -> String {
    format!("({})", coordinates.into_iter().join(":"))
}

/// `(a, b, c)`.
pub fn tuple(entries: impl IntoIterator<Item = String>) -> String {
    format!("({})", entries.into_iter().join(", "))
}

/// Decimals scaled so that the first one that is not zero is 1.
pub fn normalized(values: &[Complex64]) -> Vec<Complex64> {
    let first = values.iter().copied().find(|z| !z.is_zero()).unwrap_or(Complex64::ONE);
    let cleaned = |z: Complex64| {
        let part = |x: f64| if x.abs() < 1e-13 * z.norm() { 0.0 } else { x };
        Complex64::new(part(z.re), part(z.im))
    };
    values.iter().map(|z| cleaned(z.fdiv(first))).collect()
}

/// What the generator stands for, such as `a = sqrt(5)`; `None` for Q.
pub fn generator(subfield: &Subfield) -> Option<Text> {
    let field = subfield.field();
    let value = (field.degree() > 1).then(|| subfield.approximate(&field.generator()))?;
    let sign = if value.re + value.im < 0.0 { "-" } else { "" };
    Some(match field.polynomial().coefficients() {
        [c, b, a] if b.is_zero() && a.is_one() => {
            let root = if c.is_one() {
                "i".into()
            } else if c.is_positive() {
                format!("i*sqrt({c})")
            } else {
                format!("sqrt({})", -c)
            };
            Span::value(format!("a = {}", complex(value)), format!("a = {sign}{root}")).into()
        }
        _ => {
            let polynomial =
                Span::value(format!("a polynomial of degree {}", field.degree()), minimal_polynomial(field));
            text![format!("a ≈ {}, a root of ", complex(value)), polynomial]
        }
    })
}

pub fn minimal_polynomial(field: &NumberField) -> String {
    univariate(field.polynomial(), GENERATOR, ToString::to_string)
}

/// The names of a surface's homogeneous parameters.
pub struct Parameters(pub Vec<String>);

impl Parameters {
    /// The file's own, unless they are affine, or were replaced, or could be mistaken for a number, or are not plain ASCII.
    pub fn of(analysis: &Analysis) -> Self {
        let (usual, own) = (analysis.domain().coordinates(), &analysis.file.variables);
        let plain = |name: &String| {
            name.bytes().all(|byte| byte.is_ascii_alphanumeric()) && ![GENERATOR, "i"].contains(&name.as_str())
        };
        let are_kept = analysis.cover.is_none() && analysis.parametrization.is_none();
        Self(if are_kept && own.len() == usual.len() && own.iter().all(plain) {
            own.clone()
        } else {
            usual.iter().map(ToString::to_string).collect()
        })
    }

    /// The form with these coefficients of its monomials, in lexicographic order.
    pub fn terms(&self, degree: Degree, terms: impl IntoIterator<Item = ([usize; 2], String)>) -> String {
        let terms =
            terms.into_iter().map(|(monomial, c)| (degree.exponents(monomial), c)).sorted_by(|a, b| b.0.cmp(&a.0));
        sum(terms.map(|(exponents, c)| (c, monomial(&self.0, &exponents))))
    }

    pub fn form<E>(&self, degree: Degree, form: &Bivariate<E>, coefficient: impl Fn(&E) -> String) -> String {
        self.terms(degree, form.entries().map(|(monomial, c)| (monomial, coefficient(c))))
    }

    /// A form from the decimals of its coefficients, as they are.
    pub fn scaled_form(&self, degree: Degree, coefficients: &[Complex64]) -> String {
        self.terms(degree, degree.monomials().into_iter().zip(coefficients.iter().copied().map(complex)))
    }

    /// The same, scaled so that the first is 1.
    pub fn decimal_form(&self, degree: Degree, coefficients: &[Complex64]) -> String {
        self.scaled_form(degree, &normalized(coefficients))
    }

    /// The coordinates of the surface's map, if it has one.
    pub fn map(analysis: &Analysis) -> Vec<String> {
        let Some(model) = analysis.mapped() else { return Vec::new() };
        let (map, names) = (&model.map, Self::of(analysis));
        let coefficient =
            written_up_to_scale(map.field(), map.forms().iter().flat_map(|form| form.entries().map(|(_, c)| c)));
        map.forms().iter().map(|form| names.form(map.degree(), form, &coefficient)).collect()
    }
}

/// y0, …, yn.
pub fn target_coordinates(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("y{index}")).collect()
}

pub fn point_label(point: usize) -> String {
    format!("p{}", point + 1)
}

/// Says what `a` is, if it occurs.
pub fn field_line<'a>(subfield: &Subfield, mut numbers: impl Iterator<Item = &'a Number>) -> Option<Text> {
    numbers.any(|n| !n.is_rational()).then(|| generator(subfield)).flatten().map(|generator| text!["where ", generator])
}

pub fn linear_form(coefficients: Vec<String>) -> String {
    let names = target_coordinates(coefficients.len());
    sum(coefficients.into_iter().zip(names))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signs_and_parentheses_are_placed() {
        let terms = [("-1", "x"), ("a-1", "y"), ("0", "z"), ("1e-7", "w"), ("-2/3", "")];
        assert_eq!(sum(terms.map(|(c, m)| (c.to_string(), m.to_string()))), "-x+(a-1)*y+1e-7*w-2/3");
    }

    #[test]
    fn decimals_are_short() {
        assert_eq!([0.0, -0.0, 100.0, 0.408_248_29, -1.5e-9].map(real), ["0", "0", "100", "0.408248", "-1.5e-9"]);
        assert_eq!(complex(Complex64::new(0.5, -1.0)), "0.5-i");
    }
}
