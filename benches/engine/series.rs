//! The way from a class down to its series, and pictures.

use std::process::Command;

use itertools::Itertools;
use serde_json::Value;

use crate::process::{Cost, command, measure, once};

const THROUGH: [&str; 5] = ["series", "u, v, (v^2-u^3-u^2)/(u^2+v^2-1)", "4e0-e1-2e2-2e3-2e4-e6", "--through", "0,1"];

/// Without `--json`.
fn as_text(arguments: &[&str]) -> Cost {
    measure(Command::new(env!("CARGO_BIN_EXE_ratsurf")).args(arguments)).expect("ratsurf starts")
}

fn lines_and_conics(surface: &str) -> Vec<String> {
    let classes = |search| {
        let output = command(&[search, surface]).output().expect("ratsurf starts");
        let answer: Value = serde_json::from_slice(&output.stdout).expect("a JSON document");
        let families = answer["families"].as_array().into_iter().flatten();
        families.filter_map(|family| Some(family["class"].as_str()?.to_string())).collect_vec()
    };
    ["lines", "conics"].into_iter().flat_map(classes).collect()
}

/// `random_cubic` lies over six conjugate points.
pub fn all(random_cubic: &str) {
    println!("\nThe slowest series among all lines and conics");
    let surfaces = [("cubic-s6", "cubic-s6"), ("a random cubic", random_cubic), ("del-pezzo-2", "del-pezzo-2")];
    for (label, surface) in surfaces {
        let classes = lines_and_conics(surface);
        let slowest = |cost: fn(&[&str]) -> Cost| {
            let costs = classes.iter().map(|class| cost(&["series", surface, class]));
            costs.max_by_key(|cost| (!cost.finished, cost.time)).expect("a class")
        };
        println!("  {label}\n    {:<38}{}\n    {:<38}{}", "text", slowest(as_text), "exact JSON", slowest(once));
    }
    println!("  {:<40}{}", "a member of a quartic family", as_text(&THROUGH));

    println!("\nPictures of 1600×1200");
    for surface in ["clebsch", "torus", "roman", "bordiga", "blum-cyclide", "schur", "barth"] {
        println!("  {surface:<40}{}", as_text(&["export", surface, "--format", "png"]));
    }
}
