//! The usual route to the lines on a surface in P³: its equation, then Gröbner bases for the lines in it.

use std::process::Command;

use itertools::Itertools;
use serde_json::Value;

use crate::process::{command, measure, ratsurf};

/// A generic frame puts each line into the chart (1 : z : p + q·z : r + s·z), with a value of s of its own.
const SCRIPT: &str = r#"
LIB "rootsur.lib";
ring domain = 0, (x0, x1, x2), dp;
matrix frame[4][4] = -19, -9, -16, 16,  7, -16, -13, 20,  -23, 9, -19, -11,  -1, -21, -13, -14;
ideal forms = ideal(matrix(ideal(MAP)) * frame);
ideal nothing;
ring target = 0, (y(0..3)), dp;
ideal equation = preimage(domain, forms, nothing);
ring lines = 0, (p, q, r, s, z), dp;
map onLine = target, 1, z, p + q*z, r + s*z;
ideal conditions = coeffs(onLine(equation)[1], z);
ring unknowns = 0, (p, q, r, s), dp;
option(redSB);
ideal solved = std(imap(lines, conditions));
ring triangular = 0, (p, q, r, s), lp;
poly last = fglm(unknowns, solved)[1];
string(deg(last)) + " " + string(nrroots(last));
quit;
"#;

fn answer(arguments: &[&str]) -> Value {
    serde_json::from_slice(&command(arguments).output().expect("ratsurf starts").stdout).expect("a JSON document")
}

/// Prints both costs, after checking that the two count the same lines and real lines.
pub fn compare(label: &str, surface: &str) {
    let info = answer(&["info", surface]);
    let map = info["map"].as_array().into_iter().flatten().filter_map(Value::as_str).join(", ");
    let script = tempfile::NamedTempFile::new().expect("a temporary file");
    std::fs::write(&script, SCRIPT.replace("MAP", &map)).expect("a temporary file");
    let mut singular = Command::new("Singular");
    singular.arg("-q").arg(script.path());

    let ours = ratsurf(&["lines", surface]);
    println!("  {:<40}{ours}", format!("lines on {label}"));
    let Ok(output) = singular.output() else { return println!("    Singular is not installed") };
    let lines = answer(&["lines", surface])["families"].as_array().cloned().unwrap_or_default();
    let counts = format!("{} {}", lines.len(), lines.iter().filter(|line| line["real"] == true).count());
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), counts);
    let theirs = measure(&mut singular).expect("Singular starts");
    println!("    {:<38}{theirs}  {:.0} times as long", "Singular", theirs.time.div_duration_f64(ours.time));
}
