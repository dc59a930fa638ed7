//! Each route on surfaces whose answer is known.

use super::equation::{Method, Parametrization, of_equation};
use crate::basepoints::forest::Forest;
use crate::space::lines::lines;
use crate::space::tests::equation;

fn parametrized(text: &str) -> Option<Parametrization> {
    let equation = equation(text);
    of_equation(&equation, &|| lines(&equation, &|_| {}).unwrap().orbits)
}

/// The map is birational, and has this route, reality and degree of its field.
#[track_caller]
fn check(text: &str, route: Method, real: bool, field_degree: usize) {
    let found = parametrized(text).unwrap_or_else(|| panic!("no map for {text}"));
    let map = &found.maps[0];
    assert_eq!((found.method, map.is_real(), map.field().degree()), (route, real, field_degree), "{text}");
    assert_eq!(Forest::resolve(&[map]).unwrap().lattice.h.square(), equation(text).degree() as i64, "{text}");
}

#[test]
fn planes_quadrics_and_monoids_are_projected_from_a_real_point() {
    for (text, field_degree) in [
        ("x + 2y = 3", 1),
        ("z = 2xy", 1),
        ("x^2 + y^2 + z^2 = 1", 1),
        ("3x^2 + 5y^2 + 7z^2 + xy = 163", 1),
        ("x^2 + y^2 + z^2 = 7", 2),
        ("(1000x - 12345)^2 + (999y - 777)^2 + (1001z)^2 = 7", 2),
        ("x^2 + y^2 + z^2 = sqrt(2) - 1", 4),
        ("x^2 = y^2 z", 1),
        ("xyz = 1", 1),
        ("z = x^5 - 3x y^4 + y", 1),
        ("x^2y^2 + y^2z^2 + z^2x^2 = xyz", 1),
    ] {
        check(text, Method::Projection, true, field_degree);
    }
}

#[test]
fn a_cone_is_parametrized_if_its_section_is_rational() {
    for (text, field_degree) in [
        ("x^2 + y^2 = 1", 1),
        ("x^2 + y^2 = 3z^2", 2),
        ("y^2 z = x^3 + x^2 z", 1),
        ("(x^2 + y^2)^2 = x^2 - y^2", 1),
        ("(x^2 + y^2 - 1)^3 + 27x^2y^2", 1),
        ("(y - x^2)^2 = x^5", 1),
        ("(x^2 + y^2 + x)^2 = 2(x^2 + y^2)", 1),
    ] {
        check(text, Method::Cone, true, field_degree);
    }
    assert!(parametrized("x^3 + y^3 + z^3").is_none() && parametrized("y^2 = x^4 + 1").is_none());
}

#[test]
fn a_surface_of_revolution_has_a_real_map_if_it_has_one_piece() {
    for (text, real, field_degree) in [
        ("(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + y^2)", true, 1),
        ("x^2 + y^2 + z^4 = 1", true, 1),
        // The parabola (r + 5z + 307)² = 4(11 - z), whose rational points are far from the origin.
        ("(x^2 + y^2 + (5z + 307)^2 - 4(11 - z))^2 = 4(x^2 + y^2)(5z + 307)^2", true, 1),
        ("x^2 + z^2 = y^3(1 - y)^3", true, 1),
        ("x^2 + y^2 = z^4 + 2", true, 2),
        ("x^2 + y^2 = z^3 - z", false, 2),
        ("2x^2 + 3y^2 = (z^2 - 1)(4 - z^2)", false, 2),
        ("x^2 + y^2 + z^2 = (x + 2y + 3z)^5 - 4(x + 2y + 3z)", false, 2),
    ] {
        check(text, Method::Revolution, real, field_degree);
    }
}

#[test]
fn conic_bundles_cyclides_and_smooth_cubics_take_their_own_routes() {
    check("x^3 + x^2z^2 = y^2 + x", Method::Planes, true, 1);
    check("x^3 + y^3 + z^3 = 1", Method::SkewLines, true, 1);
    check("(x^2 + y^2 + z^2)^2 = x^2 + 2y^2 + 3z^2", Method::Inversion, true, 1);
    check("(x^2 + y^2 + z^2 + 4)^2 = 4(3x - 2)^2 + 32y^2", Method::TwoNodes, true, 1);
}

/// Norm(ℓ)·Trace(1/ℓ) for ℓ = 1 + xθ + yθ² + zθ³, where θ⁴ = c. Its nodes are defined over the field of θ.
#[test]
fn a_cubic_with_four_conjugate_nodes_has_a_map_over_its_own_field() {
    for (c, field_degree) in [("2", 1), ("(-3)", 1), ("sqrt(3)", 2)] {
        check(&format!("1 - {c}*(2x z + y^2) + {c}*x^2 y + {c}^2*y z^2"), Method::FourNodes, true, field_degree);
    }
}

/// Its real map needs three square roots, the last of a number with dozens of digits.
#[test]
fn a_short_map_that_is_not_real_goes_before_a_huge_real_one() {
    let q = "(x^2 + y^2 + z^2)";
    let [r, x, y, z] = ["16 + 136x + 16y - 64z + 357q", "4x + 17q", "4y + 2q", "4z - 8q"].map(|f| f.replace('q', q));
    check(&format!("({r})^2 - 44({x})^2 - 44({y})^2 - 8({z})^2 + 76{q}^2"), Method::TwoNodes, false, 4);
}

/// It has two conjugate nodes, and real lines over a field of degree 6, which give a real map of many pages.
#[test]
fn long_bundles_are_not_tried_once_there_is_a_map() {
    let cubic = "84*y0^3+112*y0^2*y1+180*y0^2*y2-48*y0^2*y3+37*y0*y1^2+126*y0*y1*y2-20*y0*y1*y3-215*y0*y2^2\
        -348*y0*y2*y3-12*y0*y3^2-36*y1^3-37*y1^2*y2-118*y1^2*y3-130*y1*y2^2-168*y1*y2*y3-92*y1*y3^2-121*y2^3-82*y2^2*y3\
        +24*y2*y3^2-24*y3^3";
    check(cubic, Method::Planes, false, 2);
}

#[test]
fn a_surface_without_real_points_says_so() {
    for (text, has_real_points) in [
        ("x^2 + y^2 + z^2 + 1", false),
        ("x^2 + y^2 + z^4 + 1", false),
        ("x^2 + y^2 + z^2", false),
        ("(x^2 + y^2 + z^2 + 1)^2 + x^2 + 2y^2", false),
        ("x^2 + y^2 = z^3 - z", true),
    ] {
        let found = parametrized(text).unwrap();
        assert_eq!((found.maps[0].is_real(), found.has_real_points), (false, has_real_points), "{text}");
    }
}

#[test]
fn no_route_is_no_map() {
    for text in [
        "x^4 + y^4 + z^4 = 1",
        "x^3 + 3y^3 + z^3 - 2x^2 + 5xy - x + 7",
        "(x^2 + y^2)^2 + z^4 + z = 1 + x^2 + y^2",
        "(x^2 + y^2 + z^2)^2 - 8x^2 - 6y^2 + 4z^2 + 1",
        "(x + y + 1)^16 + (x - 2z)^16 + (y + 3z - 1)^16 = 5 + x",
    ] {
        assert!(parametrized(text).is_none(), "{text}");
    }
}
