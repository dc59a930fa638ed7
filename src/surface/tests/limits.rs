use super::*;
use crate::surface::domain::Degree;
use crate::surface::limits::{FILE_BYTES, NESTING};

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn nesting_is_read_up_to_its_limit_and_refused_past_it() {
    on_a_small_stack(|| {
        for (open, close, levels) in
            [("(", ")", 1), ("sqrt(", ")", 1), ("√", "", 1), ("1^", "", 1), (r"\frac{", "}{1}", 2)]
        {
            let formula = |depth| affine(&nested(open, "1", close, depth));
            assert_eq!(map(&formula(NESTING / levels)), map(&affine("1")));
            assert_refused(&formula(NESTING / levels + 1), "limit");
            assert_refused(&formula(50_000), "limit");
        }
        assert_refused(&affine(&"sin^".repeat(50_000)), "limit");
        assert_refused(&format!("map = {}", nested("[", "", "]", 20_000)), "limit");
    });
}

#[test]
fn a_megabyte_of_terms_or_signs_is_read() {
    on_a_small_stack(|| {
        assert_eq!(map(&quadratic(&["3*x0*x1"; 140_000].join("+"))), map(&quadratic("420000x0x1")));
        assert_eq!(map(&affine(&("-".repeat(1 << 20) + "u"))), map(&affine("u")));
    });
}

#[test]
fn high_degrees_and_long_numbers_are_read() {
    let long = "7".repeat(10_000);
    assert_eq!(map(&quadratic(&format!("{long}x0x1/{long}"))), map(&quadratic("x0x1")));
    assert_eq!(
        map("map = ['(x0+2x1+3x2)^40', '(x0-x1+x2)^40', '(5x0+x1-x2)^40', 'x0^40']").degree(),
        Degree::Plane(40)
    );
    assert_eq!(map(&affine("(1+u+v)^40/(2+u-v)^40 + 1")).degree(), Degree::Product(40, 40));
    let common = "map = ['(x0+2x1+3x2)^38*x0^2', '(x0+2x1+3x2)^38*x1^2', '(x0+2x1+3x2)^38*x2^2']";
    assert_eq!(map(common).degree(), Degree::Plane(2));
    assert_eq!(map(&affine("u(√2 + √3 + √5 + √7 + √11)")).field().degree(), 32);
}

#[test]
fn past_a_limit_the_refusal_names_it() {
    let refusals = [
        (affine("9^9^9^9"), "size of a number"),
        (affine(&"9".repeat(30_000)), "size of a number"),
        (affine("1e999999999999999999999"), "size of a number"),
        (affine("2^(10^30)"), "exponent"),
        (affine("(u + v)^1000000000"), "degree"),
        (affine(&"u".repeat(200)), "degree"),
        (affine("cos(1000u) + cos(u)"), "degree"),
        (affine("√2 + √3 + √5 + √7 + √11 + √13"), "degree of the field"),
        (affine("cos(pi/997)"), "degree of the field"),
        (affine("2^(1/31) + 3^(1/31)"), "degree of the field"),
        (affine("u^0.333"), "degree"),
        (affine("(10^100*u + 10^100*v + 1)^120"), "work"),
        (affine(&["(u + v + 1)^100"; 1000].join("+")), "work"),
        (file("[['a', 'b'], ['c', 'd']]", &["a", "c", "(a + b + c + d + 1)^120"]), "work"),
        (format!("map = [{}]", ["1"; 2000].join(",")), "coordinates"),
        ((0..2000).map(|n| format!("k{n}{} = 1\n", ".a".repeat(70))).collect(), "TOML tokens"),
        ("#".repeat(FILE_BYTES + 1), "size"),
    ];
    for (text, limit) in refusals {
        assert_refused(&text, limit);
        assert_refused(&text, "limit");
    }
}
