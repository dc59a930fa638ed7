//! Formulas and constants on the command line.

use itertools::Itertools;
use serde_json::Value;

use crate::{json, printed, run, text};

#[test]
fn an_argument_may_be_the_formulas() {
    for formulas in ["u, v, u^2-v^3", "-u, v, u^2-v^3", "z = x^2-y^3"] {
        assert_eq!(json(&["implicit", formulas])["degree"], 3, "{formulas}");
    }
    assert_eq!(printed(&["implicit", "-"], "x = u\ny = v\nz = uv\n"), printed(&["implicit", "u, v, uv"], ""));
    assert_eq!(json(&["implicit", "z = x^n y", "--set", "n=4"])["degree"], 5);
}

#[test]
fn constants_are_printed_as_they_were_typed() {
    let formulas = "u, v, cos(pi/7) u + 2^(1/3) v";
    assert_eq!(json(&["implicit", formulas])["equation"], "cos(pi/7)*y1+2^(1/3)*y2-y3");
    assert!(printed(&["info", formulas], "").contains("y3 = cos(pi/7)*x1+2^(1/3)*x2\n"));
    assert!(text(&run(&["info", "u, u^2, u^3"], "").stderr).starts_with("error: the image is a curve"));
}

#[test]
fn every_answer_says_how_four_formulas_were_read() {
    let roman = "1+u^2+v^2, uv, v, u";
    for command in ["info", "lines"] {
        assert_eq!(printed(&[command, roman], "").matches("in 4-space").count(), 1, "{command}");
        assert!(json(&[command, roman])["notes"].to_string().contains("infinity"), "{command}");
    }
    assert!(text(&run(&["implicit", roman], "").stderr).contains("add infinity"));
    assert_eq!(json(&["lines", "(1+u^2+v^2 : uv : v : u)"])["notes"], Value::Null);
}

#[test]
fn the_catalog_follows_a_constant_through_a_range() {
    let column = |family: &str, setting: &str, key: &str| {
        let rows = json(&["catalog", family, "--set", setting])["surfaces"].as_array().unwrap().clone();
        rows.iter().map(|row| row.pointer(key).map_or("none".into(), Value::to_string)).join(" ")
    };
    assert_eq!(column("torus-family", "R=1.5..0.5:0.5", "/circles/real"), "4 2 2");
    assert_eq!(column("torus-family", "r=0,1", "/degree"), "none 4");
    assert_eq!(column("cubic-family", "t=0.1..-0.1", "/lines/real"), "27 21 15");
}

#[test]
fn a_setting_that_cannot_be_used_is_refused() {
    let refusals: [(&[&str], i32, &str); 5] = [
        (&["info", "torus-family", "--set", "R"], 2, "as in R=3"),
        (&["info", "torus-family", "--set", "s=2"], 1, "no name `s`"),
        (&["info", "torus-family", "--set", "R=1..2"], 1, "`ratsurf catalog`"),
        (&["catalog", "torus-family", "--set", "s=1..2"], 1, "no name `s`"),
        (&["catalog", "--set", "R=1..2"], 2, "one surface"),
    ];
    for (arguments, status, words) in refusals {
        let output = run(arguments, "");
        assert!(output.status.code() == Some(status) && text(&output.stderr).contains(words), "{arguments:?}");
    }
}
