use super::*;
use crate::surface::note::Note;

fn of(text: &str) -> Equation {
    equation(&format!("equation = '{text}'"))
}

#[test]
fn an_equation_is_one_form_in_every_convention() {
    let plain = of("x^3/2 + y^3 + 1.5z^3 - 1/2");
    let spellings = [
        "x^3 + 2y^3 + 3z^3 == 1",
        "x^3+2y^3+3z^3-w^3",
        "x1^3+2x2^3+3x3^3 = x0^3",
        "x1^3+2x2^3+3x3^3 = x4^3",
        "X^3+2Y^3+3Z^3 = T^3",
        "y₁³ + 2y₂³ + 3y₃³ = y₀³",
        "F(x, y, z) = x**3 + 2*y**3 + 3*z**3 - 1",
        "x^2 + 2y^3/x + 3z^3/x = 1/x",
    ];
    for text in spellings {
        assert_eq!(of(text), plain, "{text}");
    }
    let keys = [
        "variables = ['a', 'b', 'c']\nequation = 'a^3 + 2b^3 + 3c^3 = 1'",
        "variables = ['a', 'b', 'c', 'd']\nequation = 'b^3 + 2c^3 + 3d^3 = a^3'",
        "infinity = 'last'\nequation = 'x0^3 + 2x1^3 + 3x2^3 = x3^3'",
        "equation = 'x^3 + w y^3 + f = 1'\n[where]\nw = 2\nf = '(w + 1)z^3'",
    ];
    for text in keys {
        assert_eq!(equation(text), plain, "{text}");
    }
}

#[test]
fn roots_are_cleared_and_a_note_says_so() {
    let cases = [
        ("(sqrt(x^2 + y^2) - 2)^2 + z^2 = 1", "(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + y^2)"),
        ("z = sqrt(1 - x^2 - y^2)", "z^2 + x^2 + y^2 = 1"),
        ("z = x/sqrt(x^2 + y^2)", "z^2(x^2 + y^2) = x^2"),
        ("z = sqrt(x) + sqrt(4x)", "z^2 = 9x"),
        ("z = ||x| - 1|", "(z^2 - x^2 - 1)^2 = 4x^2"),
        ("z = (xy)^(2/3)", "z^3 = x^2y^2"),
        ("sqrt(x) + sqrt(y) = z", "(z^2 - x - y)^2 = 4xy"),
    ];
    for (text, cleared) in cases {
        let (found, expected) = (of(text), of(cleared));
        assert!(found == expected || found == of(&format!("0 = {}", cleared.replace('=', "- (") + ")")), "{text}");
        assert_eq!(parse(&format!("equation = '{text}'")).unwrap().notes, [Note::ClearedRoots]);
    }
}

#[test]
fn what_is_no_equation_of_a_surface_is_refused_with_its_cause() {
    let refusals = [
        ("x - x = 0", "every point"),
        ("1 = 2", "no point"),
        ("z = sin(x)", "not algebraic"),
        ("x^2 + y^2 + z^2 <= 1", "inequality"),
        ("x = y = z", "has one"),
        ("x^2 + y^2 = w", "homogeneous"),
        ("x^2 + y^2 + z^2 = r^2", "`r`"),
        ("x2 + y2 - z2 = 1", "write `x^2`"),
        ("x^100 = y", "limit"),
        ("√x + √y + √z + √(x+1) + √(y+1) = 1", "limit"),
    ];
    for (text, words) in refusals {
        assert_refused(&format!("equation = '{text}'"), words);
    }
    assert_refused("equation = ['x', 'y']", "one equation");
    assert_refused("equation = 'x'\nmap = ['x0', 'x1', 'x2']", "not both");
}

#[test]
fn a_graph_with_a_root_of_both_variables_is_an_equation() {
    assert_eq!(equation(&file("['u', 'v']", &["v", "sqrt(u^2 + 2v^2)", "u"])), of("y^2 = z^2 + 2x^2"));
    assert_refused(&file("['u', 'v']", &["u", "v", "z + sqrt(uv)"]), "`z`");
    assert_refused(&file("['u', 'v']", &["2u", "v", "sqrt(uv)"]), "not rational");
}
