//! Each export, run in the program that it is for.

use std::io::{ErrorKind, Write};
use std::process::Command;

use crate::{printed, text};

/// Names that have broken one program or another, on a surface with long coefficients.
const AWKWARD: &str = r#"
name = 'Colour coding: red, θ − x₁ Поверхность 曲面 Łęczna Möbius -- !` ?` "50%" $x_1$ ~^\ 🍩'
description = "coding=none -* { \" https://example.org/0123456789/abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyz"
variables = ["θ", "φ"]
map = ["θ", "φ/2*sqrt(5)", "θ^2 - 7^150/3^150*φ^2"]
"#;

/// Python refuses to read a number as long as this one.
const LONG: &str = "variables = ['u', 'v']\nmap = ['u', 'v', '(10^900)^5*u*v']";

/// A name or a file, and the number of its lines and conics.
const SURFACES: [(&str, usize); 15] = [
    (AWKWARD, 3),
    (LONG, 3),
    ("roman", 4),
    ("enneper", 3),
    ("two-nodes", 15),
    ("torus", 9),
    ("clebsch", 54),
    ("fermat", 54),
    ("whitney", 4),
    ("veronese", 1),
    ("sphere", 3),
    ("plane", 2),
    // Without a map, one check serves a Galois orbit of lines.
    ("fermat-quintic", 21),
    ("equation = 'x^3 + 2y^3 + 4z^3 + x y z = sqrt(2)'", 3),
    ("two-piece-cubic", 14),
];

fn exported(surface: &str, format: &str) -> String {
    let (name, input) = if surface.contains('=') { ("-", surface) } else { (surface, "") };
    printed(&["export", name, "--format", format], input)
}

/// Whether a program succeeds on a file, and all that it prints. `None` if it is not installed, which is a failure
/// if `RATSURF_REQUIRE` names it.
fn run_in(command: &[&str], file: &str, contents: &str) -> Option<(bool, String)> {
    let (program, folder) = (command[0], tempfile::tempdir().unwrap());
    std::fs::write(folder.path().join(file), contents).unwrap();
    match Command::new(program).args(&command[1..]).arg(file).current_dir(folder.path()).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            assert!(
                !std::env::var("RATSURF_REQUIRE").unwrap_or_default().contains(program),
                "{program} is not installed"
            );
            // Unlike eprintln, this is not hidden when the test passes.
            let remark = format!("{program} is not installed, so its export is not tested\n");
            std::io::stderr().write_all(remark.as_bytes()).unwrap();
            None
        }
        output => output.map(|output| (output.status.success(), text(&[output.stdout, output.stderr].concat()))).ok(),
    }
}

/// These programs start slowly, so one file has all the scripts. The last has a curve that is off its surface.
fn confirms_the_curves(command: &[&str], format: &str, spoil: [&str; 2], complaint: &str) {
    let mut file = String::new();
    for (surface, curves) in SURFACES {
        let script = exported(surface, format);
        assert_eq!(script.matches("lies on the surface").count(), curves, "{surface}");
        file += &script.replace("quit;", "");
    }
    let spoiled = printed(&["export", "two-nodes", "e5", "--format", format], "");
    assert!(spoiled.contains(spoil[0]));
    file += &spoiled.replace(spoil[0], spoil[1]);
    let Some((_, answer)) = run_in(command, &format!("all.{format}"), &file) else { return };
    let curves: usize = SURFACES.iter().map(|(_, curves)| curves).sum();
    assert_eq!(answer.matches("lies on the surface").count(), curves, "{answer}");
    assert!(answer.contains("triple line 3 lies") && answer.contains(complaint) && !answer.contains(" ? "), "{answer}");
}

#[test]
fn singular_confirms_the_curves() {
    confirms_the_curves(
        &["Singular", "-q"],
        "sing",
        ["along1 = space, ", "along1 = space, t^3+"],
        "e5 FAILED\n1 failures",
    );
}

#[test]
fn macaulay2_confirms_the_curves() {
    confirms_the_curves(
        &["M2", "--script"],
        "m2",
        ["curveRing, space, {", "curveRing, space, {t^3+"],
        "assertion failed",
    );
}

#[test]
fn sage_confirms_the_curves() {
    confirms_the_curves(&["sage"], "sage", ["R(f) for f in [", "R(f) for f in [t^3+"], "AssertionError");
}

#[test]
fn latex_sets_every_name_and_formula_within_the_page() {
    let alphabets: String = ('\u{a1}'..'\u{530}').chain('\u{2010}'..'\u{2300}').collect();
    let every_letter = format!("description = '{alphabets}'\nmap = ['x0', 'x1', 'x2']");
    for surface in [AWKWARD, LONG, &every_letter, "enneper", "torus", "schur", "blum-cyclide"] {
        let document = exported(surface, "latex");
        let Some((succeeds, log)) = run_in(&["pdflatex", "-interaction=nonstopmode"], "a.tex", &document) else {
            return;
        };
        assert!(succeeds && !log.contains("Overfull") && !log.contains("Warning"), "{log}");
    }
}

#[test]
fn latex_has_greek_letters_fractions_and_the_multiple_lines() {
    let document = exported("variables = ['α', 'β', 'γ']\nmap = ['α^2', 'α*β', 'α*γ', 'β^2+γ^2']", "latex");
    assert!(document.contains(r"\alpha \,\beta") && !document.contains(" alpha"), "{document}");
    assert!(exported("clebsch", "latex").contains(r"\frac{1}{2}\,\sqrt{5}"));
    assert_eq!(exported("enneper", "latex").matches("A real triple line").count(), 3);
}

/// The numbers of nodes and edges that Graphviz lays out.
#[test]
fn graphviz_lays_out_every_graph() {
    let graphs = [
        ("clebsch", "dot", [27, 135]),
        ("two-nodes", "dot", [10, 12]),
        ("roman", "dot", [3, 0]),
        ("schur", "dot", [64, 576]),
        (AWKWARD, "dot", [2, 1]),
        ("cubic-e6", "forest", [6, 5]),
        ("torus", "forest", [4, 2]),
        ("plane", "forest", [0, 0]),
    ];
    for (surface, format, counts) in graphs {
        let Some((succeeds, layout)) = run_in(&["dot", "-Tplain"], "a.gv", &exported(surface, format)) else { return };
        assert!(succeeds && layout.starts_with("graph ") && layout.ends_with("stop\n"), "{layout}");
        let count = |word| layout.lines().filter(|line| line.starts_with(word)).count();
        assert_eq!(["node ", "edge "].map(count), counts, "{surface}");
    }
}
