use num_rational::BigRational;

use super::*;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::number::Number;
use crate::algebra::ring::{Field, Ring};
use crate::surface::domain::Degree;
use crate::surface::field::notation::written;

#[track_caller]
fn assert_same(file: fn(&str) -> String, plain: &str, spellings: &[&str]) {
    for spelling in spellings {
        assert_eq!(map(&file(spelling)), map(&file(plain)), "{spelling}");
    }
}

#[test]
fn every_spelling_of_a_form_gives_the_same_map() {
    let spellings = [
        "2x0x1 - x2**2/2",
        "2 x0 x1 - 1/2 x2^2",
        "2(x0)(x1) + -0.5*x2^(2)",
        "2*x_0*x_(1) - 5e-1*x_2^2",
        "2*x[0]*x[[1]] - 5.*^-1 Subscript[x, 2]^2",
        r"2\,x_{0}\cdot x_1 - \frac{1}{2}x_{2}^{2}",
        r"$\left(2x_0\right)\times x_1 - \tfrac12x_2^2$",
        r"\dfrac{4x_0x_1 - x_2^2}{2}",
        "2x₀·x₁ − ½x₂²",
        "2_000/1000x^1_0x^{1}_{1} - x²₂/2",
        "2𝑥₀\u{a0}×\u{200b}𝑥₁ – 2⁻¹𝑥₂²",
        "--2*x0*x1 + - + .50*x2^2^1",
        "-x2^2*2^-1 + 4^(1/2)*x1*x0",
    ];
    assert_same(quadratic, "2*x0*x1 - 1/2*x2^2", &spellings);
}

#[test]
fn square_roots_are_exact_and_positive() {
    let spellings =
        ["Sqrt[12]x0x1", "2√3x₀x₁", r"\sqrt{12}x_0x_1", "6/math.sqrt(3)*x0*x1", "sqrt(2)sqrt(6)x0x1", "12^0.5 x0 x1"];
    assert_same(quadratic, "2*sqrt(3)*x0*x1", &spellings);
    assert_same(quadratic, "(sqrt(3) - sqrt(2))*x0*x1", &["x0*x1/(sqrt(2) + sqrt(3))"]);
    let found = map(&quadratic("(1 - sqrt(2) + 2sqrt(3) + sqrt(45) - sqrt(28) + sqrt(6))*x0*x1"));
    let terms = "1-sqrt(2)+2*sqrt(3)+3*sqrt(5)+sqrt(6)-2*sqrt(7)";
    let [unit, coefficient] = [(0, [0, 0]), (3, [1, 0])].map(|(i, monomial)| found.forms()[i].entry(monomial).unwrap());
    let ratio = found.field().mul(coefficient, &found.field().inverse(unit).unwrap());
    assert_eq!((found.field().degree(), written(found.field(), &ratio)), (16, terms.into()));
}

#[test]
fn roots_that_cancel_leave_the_rationals() {
    assert_same(
        quadratic,
        "x0*x1",
        &["(sqrt(2) + 1)(sqrt(2) - 1)x0x1", "sqrt(1009*1009*7)/sqrt(7)/1009*x0*x1 + sqrt(0)"],
    );
    for factor in ["sqrt(2)", "(1 + sqrt(5))", "(x0 + sqrt(3)*x1)"] {
        assert_eq!(map(&format!("map = ['{factor}x0', '{factor}x1', '{factor}x2']")), map("map = ['x0', 'x1', 'x2']"));
    }
}

#[test]
fn angles_become_tangents_of_their_halves() {
    assert_same(
        affine,
        "(1 - u^2)/(1 + u^2)",
        &["cos(u)", "cos u", "Cos[-u]", r"\cos{u}", "cosu", "1/sec(u)", "np.cos(u)"],
    );
    let beside_cosine = |formula: &str| affine(&format!("cos(u) + {formula}"));
    assert_same(beside_cosine, "2sin(u)cos(u)", &["Sin[2 u]", "sin 2u", r"2\sin u\cos u", "2tan(u)cos²(u)"]);
    assert_same(affine, "1 - cos(u)^2", &["sin^2(u)", r"\sin^{2} u", "sin²u", "csc^-2(u)"]);
    assert_same(beside_cosine, "cos(u)cos(2v) + sin(u)sin(2v)", &["cos(u - 2v)", r"\cos\left(2v-u\right)"]);
    assert_same(affine, "v*2*u/(1 + u^2)", &["vsinu", "sin(u)v"]);
}

#[test]
fn greek_names_are_one_name_in_every_spelling() {
    let greek = |formula: &str| file("['θ', 'phi']", &["1", "2", formula]);
    assert_same(greek, "theta*cos(phi)", &["θ cos φ", r"\theta\cos\varphi", r"\[Theta] Cos[\[Phi]]", "𝜃cosϕ"]);
    assert_eq!(parse(&greek("θ")).unwrap().variables, ["theta", "phi"]);
}

#[test]
fn denominators_stay_small() {
    let sum = (0..60).map(|n| format!("u^{}/((1+u^2)^{}*(sqrt(2)+v)^{})", n % 3, n % 4, n % 5)).join(" + ");
    assert_eq!(map(&affine(&sum)).degree(), Degree::Product(8, 4));
    let Definition::Affine { maps, .. } =
        parse(&file("['u', 'v']", &["(3+cos u)cos v", "(3+cos u)sin v", "sin u"])).unwrap().definition
    else {
        panic!("not affine")
    };
    assert_eq!(maps.iter().map(Map::degree).collect_vec(), [Degree::Plane(4), Degree::Product(2, 2)]);
}

#[test]
fn what_is_ambiguous_or_not_rational_is_refused_with_its_cause() {
    let refusals = [
        ("u/2v", "ambiguous"),
        ("1/(1+u)(1+v)", "ambiguous"),
        ("1/2√3", "ambiguous"),
        ("u 2", "ambiguous"),
        ("1 000", "ambiguous"),
        ("cos u^2", "ambiguous"),
        ("cos u v", "ambiguous"),
        ("sin^-1(u)", "ambiguous"),
        ("u2", "write `u^2`"),
        ("u^2_0", "unknown variable `u0`"),
        ("2₀u", "unexpected"),
        ("0,5u", "decimals with a point"),
        ("u^2 = v", "this is an equation"),
        ("u + cos(u)", "not rational"),
        ("cos(u) + cos(u + 1)", "not rational"),
        ("cos(u) + cos(sqrt(2)u)", "irrational ratio"),
        ("u + cosh(u)", "not rational"),
        ("cos(u) + exp(u)", "not rational"),
        ("log(u)", "not a rational function"),
        ("sqrt(u) + sqrt(1 + u)", "only one function"),
        ("sqrt(1 + u^3)", "not rational"),
        ("cos(uv)", "not rational"),
        ("cos(sin(u))", "not rational"),
        ("pi*u", "not algebraic"),
        ("u^v", "not rational"),
        ("sqrt(-2)", "not real"),
        ("I*u", "real"),
        ("u/(v - v)", "zero"),
        ("cot(0)", "zero"),
        ("0^0", "zero"),
        ("(u + v]", "expected `)`"),
        ("u + v)", "closes no"),
        ("u +", "ends too early"),
        ("", "empty"),
        (r"\oint u", "LaTeX"),
    ];
    for (formula, words) in refusals {
        assert_refused(&affine(formula), words);
    }
    assert_refused(&file("['e', 'f']", &["e", "f", "2e-1"]), "ambiguous");
    assert_refused(&quadratic("x0^3/x1"), "affine");
    assert_refused(&quadratic("x0 + x1^2"), "homogeneous");
    assert_refused(&quadratic("x0"), "same degree");
    assert_refused(&file("[['a', 'b'], ['c', 'd']]", &["ac", "bd", "ab"]), "bidegree (2, 0)");
}

/// A random formula and its value at a point, unless it divides by zero there.
fn planted(random: &mut fastrand::Rng, point: &[BigRational; 2], depth: usize) -> Option<(String, BigRational)> {
    let integer = |n: i32| BigRational::from_integer(n.into());
    if depth == 0 {
        let (n, variable) = (random.i32(0..9), random.usize(0..4));
        return Some(if variable < 2 {
            (["u", "v"][variable].into(), point[variable].clone())
        } else {
            (n.to_string(), integer(n))
        });
    }
    let ((a, x), (b, y)) = (planted(random, point, depth - 1)?, planted(random, point, depth - 1)?);
    Some(match random.usize(0..6) {
        0 => (format!("{a} + {b}"), x + y),
        1 => (format!("{a} − ({b})"), x - y),
        2 => (format!("({a})({b})"), x * y),
        3 => (format!("-({a})**2"), -(&x * &x)),
        _ if y == integer(0) => return None,
        4 => (format!("({a})/({b})"), x / y),
        _ => (format!("\\frac{{{a}}}{{{b}}}"), x / y),
    })
}

#[test]
fn random_formulas_take_their_planted_values() {
    let mut random = fastrand::Rng::with_seed(1);
    let number = |q: &BigRational| Number::fraction(q.numer().clone(), q.denom().clone());
    for _ in 0..cases(300) {
        let point = [(); 2].map(|()| BigRational::new(random.i32(-99..99).into(), 7.into()));
        let Some((formula, value)) = planted(&mut random, &point, 4) else { continue };
        let found = map(&affine(&formula));
        let at =
            |i: usize| Bivariates(found.field()).evaluate(&found.forms()[i], [&number(&point[0]), &number(&point[1])]);
        assert!(!found.field().is_zero(&at(0)), "{formula}");
        assert_eq!(found.field().mul(&at(0), &number(&value)), at(3), "{formula}");
    }
}
