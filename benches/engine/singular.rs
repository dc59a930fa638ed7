//! The usual route to the lines on a surface in P³: its equation, then Gröbner bases for the lines in it.

use std::process::Command;

use itertools::Itertools;
use serde_json::Value;

use crate::process::{command, measure, ratsurf};

/// The equation in a generic frame: from a map, and from an affine equation that is in one already.
const FROM_MAP: &str = "
ring domain = 0, (x0, x1, x2), dp;
matrix frame[4][4] = -19, -9, -16, 16,  7, -16, -13, 20,  -23, 9, -19, -11,  -1, -21, -13, -14;
ideal forms = ideal(matrix(ideal(MAP)) * frame);
ideal nothing;
ring target = 0, (y(0..3)), dp;
ideal equation = preimage(domain, forms, nothing);";
const FROM_EQUATION: &str = "
ring given = 0, (w, x, y, z), dp;
ideal affine = homog(EQUATION, w);
ring target = 0, (y(0..3)), dp;
map renamed = given, y(0), y(1), y(2), y(3);
ideal equation = renamed(affine);";

/// That frame puts each line into the chart (1 : z : p + q·z : r + slope·z), with a value of s of its own.
const LINES: &str = r#"
LIB "rootsur.lib";
ring lines = 0, (p, q, r, s, z), dp;
map onLine = target, 1, z, p + q*z, r + SLOPE*z;
ideal conditions = coeffs(onLine(equation)[1], z);
ring unknowns = 0, (p, q, r, s), dp;
option(redSB);
ideal solved = std(imap(lines, conditions));
ring triangular = 0, (p, q, r, s), lp;
poly last = fglm(unknowns, solved)[1];
last = last / gcd(last, diff(last, s));
write(":w COUNTS", string(deg(last)) + " " + string(nrroots(last)));
quit;
"#;

fn answer(arguments: &[&str]) -> Value {
    serde_json::from_slice(&command(arguments).output().expect("ratsurf starts").stdout).expect("a JSON document")
}

pub fn compare(label: &str, surface: &str) {
    let info = answer(&["info", surface]);
    let map = info["map"].as_array().into_iter().flatten().filter_map(Value::as_str).join(", ");
    side_by_side(&format!("lines on {label}"), surface, &FROM_MAP.replace("MAP", &map), "s");
}

pub fn compare_equation(label: &str, equation: &str) {
    side_by_side(label, equation, &FROM_EQUATION.replace("EQUATION", equation), "(s + p - 2*q + 3*r)");
}

/// Prints both costs, after checking that the two count the same lines and real lines.
fn side_by_side(label: &str, surface: &str, start: &str, slope: &str) {
    let [script, counts] = [(); 2].map(|()| tempfile::NamedTempFile::new().expect("a temporary file"));
    std::fs::write(
        &script,
        [start, &LINES.replace("SLOPE", slope).replace("COUNTS", &counts.path().display().to_string())].concat(),
    )
    .expect("a temporary file");

    let ours = ratsurf(&["lines", surface]);
    println!("  {label:<40}{ours}");
    let Ok(theirs) = measure(Command::new("Singular").arg("-q").arg(script.path())) else {
        return println!("    Singular is not installed");
    };
    let lines = answer(&["lines", surface]);
    let counts = std::fs::read_to_string(&counts).expect("Singular's counts");
    assert_eq!(counts.trim(), format!("{} {}", lines["distinct_lines"], lines["real_lines"]));
    println!("    {:<38}{theirs}  {:.0} times as long", "Singular", theirs.time.div_duration_f64(ours.time));
}
