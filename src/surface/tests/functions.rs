//! Substitutions and constants. The reference is the same formula in floating point.

use std::f64::consts::PI;

use super::*;
use crate::algebra::embedding::Embeddings;
use crate::surface::field::notation::written;
use crate::surface::note::Note;

/// The affine coordinates of the file's map at a point (x, y) of its new parameters.
fn image(text: &str, [x, y]: [f64; 2]) -> Vec<f64> {
    let map = map(text);
    let field = Embeddings::of(map.field()).principal();
    let term = |([i, j], c): ([usize; 2], _)| field.approximate(c).re * x.powi(i as i32) * y.powi(j as i32);
    let values = map.forms().iter().map(|form| form.entries().map(term).sum::<f64>()).collect_vec();
    values[1..].iter().map(|value| value / values[0]).collect()
}

fn parameters(text: &str) -> [String; 2] {
    match parse(text).unwrap_or_else(|error| panic!("{error}")).definition {
        Definition::Affine { parameters, .. } => parameters.map(|parameter| parameter.to_string()),
        _ => panic!("not affine: {text}"),
    }
}

#[test]
fn each_substitution_is_named_and_keeps_the_values() {
    let (u, v) = (0.7f64, 0.3f64);
    let cases = [
        ("v cos(u/2) + sin u", v * (u / 2.0).cos() + u.sin(), "tan(u/4)", (u / 4.0).tan()),
        ("cos(u/2) + sin(2u/3)", (u / 2.0).cos() + (2.0 * u / 3.0).sin(), "tan(u/12)", (u / 12.0).tan()),
        ("cos(2 pi u)", (2.0 * PI * u).cos(), "tan(pi*u)", (PI * u).tan()),
        ("sin(u + pi/3)", (u + PI / 3.0).sin(), "tan(u/2+pi/6)", (u / 2.0 + PI / 6.0).tan()),
        ("cos(u) + sin(u - pi/5)", u.cos() + (u - PI / 5.0).sin(), "tan(u/2)", (u / 2.0).tan()),
        ("cos(u) + tan(u + pi/4)", u.cos() + (u + PI / 4.0).tan(), "tan(u/2)", (u / 2.0).tan()),
        ("cos(u) + cot(u/2 - pi/6)", u.cos() + 1.0 / (u / 2.0 - PI / 6.0).tan(), "tan(u/2)", (u / 2.0).tan()),
        (
            "sec(u + 1) + csc(2u + 2)",
            1.0 / (u + 1.0).cos() + 1.0 / (2.0 * u + 2.0).sin(),
            "tan(u/2+1/2)",
            ((u + 1.0) / 2.0).tan(),
        ),
        ("tan u", u.tan(), "tan(u)", u.tan()),
        ("v e^u + exp(-2u)", v * u.exp() + (-2.0 * u).exp(), "exp(u)", u.exp()),
        ("cosh(u/2) - 3sinh u + tanh u", (u / 2.0).cosh() - 3.0 * u.sinh() + u.tanh(), "exp(u/2)", (u / 2.0).exp()),
        ("2^u + 2^(2u + 1/2)", u.exp2() + (2.0 * u + 0.5).exp2(), "exp(log(2)*u)", u.exp2()),
        ("u^1.5 + u", u.powf(1.5) + u, "sqrt(u)", u.sqrt()),
        ("u^(1/2) + u^(-1/3)", u.sqrt() + 1.0 / u.cbrt(), "u^(1/6)", u.powf(1.0 / 6.0)),
        ("u sqrt(1 - u) + sqrt(2 - 2u)", u * (1.0 - u).sqrt() + (2.0 - 2.0 * u).sqrt(), "sqrt(1-u)", (1.0 - u).sqrt()),
        ("u + sqrt(1 + u^2)/3", u + u.hypot(1.0) / 3.0, "u+sqrt(u^2+1)", u + u.hypot(1.0)),
        ("u + sqrt(4 - u^2)", u + (4.0 - u * u).sqrt(), "u/(2+sqrt(4-u^2))", u / (2.0 + (4.0 - u * u).sqrt())),
    ];
    for (formula, value, name, parameter) in cases {
        assert_eq!(parameters(&affine(formula)), [name, "v"], "{formula}");
        let found = image(&affine(formula), [parameter, v])[2];
        assert!((found - value).abs() < 1e-9, "{formula}: {found}, not {value}");
    }
}

#[test]
fn constants_have_their_real_values_and_are_written_so_that_they_read_back() {
    let cases = [
        ("2^(1/3)", 2f64.cbrt(), 3),
        (r"\sqrt[3]{-2} + sqrt(2)", 2f64.sqrt() - 2f64.cbrt(), 6),
        ("sqrt(1 + sqrt(2))", (1.0 + 2f64.sqrt()).sqrt(), 4),
        ("sqrt(3 - 2sqrt(2))", 2f64.sqrt() - 1.0, 2),
        ("sqrt(2 - sqrt(2))", (2.0 - 2f64.sqrt()).sqrt(), 4),
        ("1/(1 - 5^(1/4))", 1.0 / (1.0 - 5f64.powf(0.25)), 4),
        ("cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))", 1.0, 1),
        ("cos(pi/7)", (PI / 7.0).cos(), 3),
        ("cos(3pi/7)", (3.0 * PI / 7.0).cos(), 3),
        ("sin(2pi/7)", (2.0 * PI / 7.0).sin(), 6),
        ("tan(pi/12)", (PI / 12.0).tan(), 2),
        ("cos(40°)", (PI / 4.5).cos(), 3),
        ("cos(pi/7) - cos(2pi/7) + cos(3pi/7)", 0.5, 1),
        ("cos(pi/15) + sqrt(5)", (PI / 15.0).cos() + 5f64.sqrt(), 4),
    ];
    for (formula, value, degree) in cases {
        let (text, found) = (affine(formula), map(&affine(formula)));
        assert!((image(&text, [0.0; 2])[2] - value).abs() < 1e-12, "{formula}");
        assert_eq!(found.field().degree(), degree, "{formula}");
        let [below, above] = [0, 3].map(|i| written(found.field(), found.forms()[i].entry([0, 0]).unwrap()));
        let difference = format!("({above})/({below}) - ({formula})");
        assert_eq!(map(&affine(&difference)), map(&affine("0")), "{difference}");
    }
}

#[test]
fn other_programs_spell_the_same_formula() {
    let spellings = [
        "7//5*pow(u, 2) + Math.cos(Math.PI*v)",
        "1.4*np.power(u, 2) + np.cos(np.pi*v)",
        "Rational(7, 5)*u**2 + sp.cos(pi*v)",
        "7/5 u.^2 + cospi(v)",
        r"\sqrt{\frac{49}{25}}u^2 + \cos \pi v",
        "7/5 Power[u, 2] + Cos[Pi v]",
        "7/5*u^2 + cos(%pi*v)",
    ];
    for spelling in spellings {
        assert_eq!(map(&affine(spelling)), map(&affine("7/5*u^2 + cos(pi*v)")), "{spelling}");
    }
}

#[test]
fn a_note_says_when_the_formulas_reach_only_a_part() {
    let notes = |formula| parse(&affine(formula)).unwrap().notes;
    assert_eq!(notes("sqrt(1 - u) + e^v"), [Note::OneSigned(vec!["sqrt(1-u)".into(), "exp(v)".into()])]);
    assert_eq!(notes("u^(1/3) + cos(v/2)"), []);
}

#[test]
fn infinity_makes_formulas_in_two_variables_homogeneous() {
    let roman = |formulas: &[&str], key: &str| format!("{}\n{key}", file("['u', 'v']", formulas));
    let (first, last) = (["1+u^2+v^2", "uv", "v", "u"], ["uv", "v", "u", "1+u^2+v^2"]);
    let affine = roman(&["uv/(1+u^2+v^2)", "v/(1+u^2+v^2)", "u/(1+u^2+v^2)"], "");
    assert_eq!(map(&roman(&first, "infinity = 'first'")), map(&affine));
    assert_eq!(map(&roman(&last, "infinity = 'last'")), map(&affine));
    assert_eq!(map(&roman(&first, "")).ambient_dimension(), 4);
    assert_eq!(parse(&roman(&first, "")).unwrap().notes, [Note::AffineSpace(4)]);
    assert_refused(&roman(&first, "infinity = 0"), "\"first\" or \"last\"");
}
