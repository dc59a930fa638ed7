//! The promises of the command line: keys, exit statuses, and the same answer on every run.

use serde_json::{Value, json as value};

use crate::{json, printed, run, text};

#[test]
fn info_gives_the_forest_and_the_lattice() {
    let info = json(&["info", "two-nodes"]);
    assert_eq!(info["basis"], value!(["e0", "e1", "e2", "e3", "e4", "e5"]));
    assert_eq!([&info["h"], &info["k"]], ["3e0-e1-e2-e3-e4-e5", "-3e0+e1+e2+e3+e4+e5"]);
    assert_eq!(info["contracted"], value!(["e4-e5", "e0-e1-e2-e3"]));
    assert_eq!([&info["basepoints"][4]["label"], &info["basepoints"][4]["parent"]], ["p5", "p4"]);
    assert_eq!(json(&["info", "roman", "--sphere"])["involution"]["e1"], "e2");
    assert_eq!(printed(&["two-nodes"], ""), printed(&["info", "two-nodes"], ""));
}

#[test]
fn each_verdict_has_its_example() {
    let examples = [
        ("two-nodes", "e0-e1-e2-e4", "empty"),
        ("hyperboloid", "e1", "subfamily"),
        ("hyperboloid", "e0-e1", "irreducible"),
        ("two-nodes", "e0-e1-e2", "unassigned-basepoints"),
        ("two-nodes", "e0-e1-e5", "reducible"),
        ("two-nodes", "2e0-2e4", "multiple-of-pencil"),
        ("two-nodes", "e0-e1-e2-e3", "contracted"),
    ];
    for (surface, class, verdict) in examples {
        assert_eq!(json(&["explain", surface, class])["verdict"], verdict, "{class}");
    }
    let rejected = json(&["lines", "cubic-15-cremona", "--all"])["rejected"].clone();
    assert!(rejected.as_array().unwrap().iter().any(|candidate| candidate["verdict"] == "same-curve"));
}

#[test]
fn a_filter_rejects_with_its_reason() {
    let real = json(&["lines", "fermat", "--real", "--all"]);
    let verdicts: Vec<_> = real["rejected"].as_array().unwrap().iter().map(|c| c["verdict"].as_str()).collect();
    assert_eq!((real["families"].as_array().unwrap().len(), verdicts), (3, vec![Some("not-real"); 24]));
    assert_eq!(json(&["conics", "two-nodes", "--h0", "1"])["families"], value!([]));
}

#[test]
fn a_class_of_degree_2_that_covers_a_line_is_labelled() {
    let file = "variables = ['u', 'v']\nmap = ['u^2', 'v', 'u*v', 'u^2*v', 'u^3*v']";
    assert!(printed(&["conics", "-"], file).contains("covers a line twice"));
}

#[test]
fn the_decimals_of_a_parametrization_are_those_of_its_exact_form() {
    let curve = &json(&["series", "fermat", "e0-e1-e4"])["curve"];
    assert_eq!(curve["map"], value!(["(-a+1)*t", "-1", "1", "2*t"]));
    assert_eq!(curve["decimals"], value!(["(1-1.73205*i)*t", "-1", "1", "2*t"]));
}

#[test]
fn a_member_is_picked_by_points() {
    let member = &json(&["circles", "torus", "--through", "0,0"])["families"][0]["member"];
    assert!(member["radius"].as_f64().is_some_and(|radius| radius > 0.0));
    let conic = json(&["series", "roman", "e0", "--through", "1,1", "--through", "2,3"]);
    assert_eq!(conic["member"]["equation"], "x0-2*x1+x2");
}

#[test]
fn the_output_is_the_same_for_any_number_of_threads() {
    for command in [&["curves", "bordiga", "--degree", "5", "--all"][..], &["curves", "castelnuovo", "--degree", "4"]] {
        let outputs = ["1", "2", "7"].map(|threads| printed(&[command, &["--threads", threads]].concat(), ""));
        assert!(outputs[0].len() > 10_000 && outputs.iter().all(|output| *output == outputs[0]));
    }
}

#[test]
fn the_exit_status_tells_bad_input_from_bad_usage_and_from_an_incomplete_answer() {
    let bad = run(&["lines", "-", "--json"], "map = ['x0', 'x1', 'x2 + y']");
    assert_eq!((bad.status.code(), bad.stdout.len()), (Some(1), 0));
    assert!(text(&bad.stderr).contains("stdin:1:26"), "{}", text(&bad.stderr));
    let covering = run(&["info", "-"], "variables = ['u', 'v']\nmap = ['u^9', 'v^9', 'u^18', 'v^18']");
    assert!(text(&covering.stderr).contains("not birational: 81 to 1"));
    assert_eq!(run(&["curves", "roman"], "").status.code(), Some(2));

    let endless = run(&["curves", "bordiga", "--degree", "200", "--timeout", "0.2", "--json"], "");
    let document: Value = serde_json::from_slice(&endless.stdout).unwrap();
    assert_eq!((endless.status.code(), &document["complete"]), (Some(3), &Value::Bool(false)));
    assert!(document["reason"].as_str().unwrap().contains("limit"));
}

#[test]
fn there_are_completions_and_a_manual_page() {
    assert!(printed(&["completions", "bash"], "").contains("--hyperplane"));
    assert!(printed(&["man"], "").contains(".TH ratsurf"));
}

#[test]
fn a_circle_on_two_sheets_counts_once_and_one_that_nearly_is_counts_twice() {
    let circles = |height: &str| {
        let file = format!("variables = ['u', 'v']\nmap = ['(1+u^2-u)cos(v)', 'sin(v)', '{height}']");
        serde_json::from_str::<serde_json::Value>(&printed(&["circles", "-", "--json"], &file)).unwrap()
    };
    let (double, near) = (circles("(u^2-u)u"), circles("(u^2-u)u+1e-90u"));
    assert_eq!((&double["distinct_families"], &double["families"][1]["same_as"]), (&1.into(), &0.into()));
    assert_eq!((&near["distinct_families"], near["families"][1]["same_as"].is_null()), (&2.into(), true));
}
