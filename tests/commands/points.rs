//! Members of families, picked by points in space and by angles.

use itertools::Itertools;
use serde_json::Value;

use crate::{json, printed, run, text};

const TORUS: &str = "(2 + cos u) cos v, (2 + cos u) sin v, sin u";

fn reals(value: &Value) -> Vec<f64> {
    value.as_array().unwrap().iter().map(|c| c.as_f64().unwrap()).collect()
}

/// The radii of the chosen circles, each of which is checked to pass through the point.
fn radii(surface: &str, flag: [&str; 2], point: [f64; 3]) -> Vec<String> {
    let answer = json(&["circles", surface, flag[0], flag[1]]);
    let radius = |family: &Value| {
        let circle = &family["member"];
        let (centre, radius) = (reals(&circle["center"]), circle["radius"].as_f64().unwrap());
        let distance = (0..3).map(|i| (point[i] - centre[i]).powi(2)).sum::<f64>().sqrt();
        let plane = reals(&circle["plane"][0]);
        let height = plane[0] + (0..3).map(|i| plane[i + 1] * point[i]).sum::<f64>();
        assert!((distance - radius).abs() < 1e-9 && height.abs() < 1e-9, "{surface}: {circle}");
        format!("{radius:.3}")
    };
    answer["families"].as_array().unwrap().iter().map(radius).sorted().collect()
}

#[test]
fn a_point_of_a_hyperboloid_lies_on_two_lines() {
    for surface in ["x^2/4 + y^2 - z^2 = 1", "2 cosh u cos v, cosh u sin v, sinh u"] {
        let answer = printed(&["lines", surface, "--at", "2,0,0"], "");
        assert!(
            ["t*(0, 1, 1)", "t*(0, 1, -1)"].iter().all(|way| answer.contains(&format!("(2, 0, 0) + {way}"))),
            "{answer}"
        );
    }
}

#[test]
fn a_point_of_a_torus_lies_on_four_circles() {
    let (point, expected) = ([2.5, 0.0, 0.75f64.sqrt()], ["1.000", "2.000", "2.000", "2.500"]);
    for surface in [TORUS, "(x^2+y^2+z^2+3)^2 = 16(x^2+y^2)"] {
        assert_eq!(radii(surface, ["--at", "5/2, 0, sqrt(3)/2"], point), expected);
    }
    assert_eq!(radii(TORUS, ["--through", "u=pi/3,v=0"], point), expected);
    // Without names, the values are the tangents of the half angles.
    assert_eq!(radii(TORUS, ["--through", "1,0"], [2.0, 0.0, 1.0]), ["1.000", "2.000", "2.000", "2.000"]);
    // No value of the tangents gives this point.
    assert_eq!(radii(TORUS, ["--at", "-1,0,0"], [-1.0, 0.0, 0.0]), ["1.000", "1.000", "2.000", "2.000"]);
}

#[test]
fn a_point_picks_circles_without_a_real_map_and_without_any() {
    assert_eq!(radii("two-piece-cubic", ["--at", "1,sqrt(5),2"], [1.0, 5f64.sqrt(), 2.0]), ["2.449"]);
    assert_eq!(radii("(x^2+y^2+z^2)^2 + x^2 + 2y^2 + 3z^2 = 15", ["--at", "1,1,1"], [1.0; 3]).len(), 2);
}

#[test]
fn every_real_pencil_shows_a_member_with_real_points() {
    for surface in ["two-piece-cubic", "x^2 + y^2 = (z^2 - 1)(4 - z^2)", "(x^2+y^2+z^2)^2 + x^2 + 2y^2 + 3z^2 = 1"] {
        let circles = json(&["circles", surface]);
        let pencils = circles["families"].as_array().unwrap().iter().filter(|family| family["h0"] == 2).collect_vec();
        assert!(!pencils.is_empty() && pencils.iter().all(|pencil| pencil["member"]["radius"].is_f64()), "{surface}");
        let conics = json(&["conics", surface]);
        let of_class =
            |class| conics["families"].as_array().unwrap().iter().find(|conic| conic["class"] == class).cloned();
        assert!(pencils.iter().all(|pencil| of_class(pencil["class"].clone()).unwrap()["member"]["real"] == true));
    }
}

#[test]
fn a_point_off_the_surface_or_on_several_sheets_is_refused() {
    for (surface, point, words) in [
        ("torus", "1,1,1", "does not lie on the surface"),
        ("u v, u, v^2", "0,0,1", "2 sheets"),
        ("torus", "1,1", "3"),
        ("schur", "0,0,0", "not rational"),
    ] {
        let output = run(&["conics", surface, "--at", point], "");
        assert!(!output.status.success() && text(&output.stderr).contains(words), "{}", text(&output.stderr));
    }
}

#[test]
fn a_surface_without_real_points_has_no_circle() {
    for surface in ["x^2 + y^2 + z^2 + 1", "x^2 + y^2 + z^4 + 1", "x^2 + y^2 + 1 = 0", "x^2 + 2y^2 + 3z^2 + 1"] {
        let answer = json(&["circles", surface]);
        assert_eq!(
            [&answer["families"], &answer["lines"]].map(|list| list.as_array().unwrap().len()),
            [0, 0],
            "{surface}"
        );
    }
}
