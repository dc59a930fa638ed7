//! Between maps and equations: implicitizing, and the lines on an equation.

use std::path::Path;

use itertools::Itertools;

use crate::process::ratsurf;
use crate::singular;

const CUBIC: &str = "x^3 + y^3 + z^3 - y^2*z - 3*x*z^2 - 3*x^2 - 3*y^2 + y*z + 3*x + z + 1";
const BOUR: &str = "r cos t - r^2 cos(2t)/2, -r sin t - r^2 sin(2t)/2, 4/3 r^(3/2) cos(3t/2)";
const TREFOIL: &str = "cos(2u)(4 + cos(3u) + cos(v)/2), sin(2u)(4 + cos(3u) + cos(v)/2), sin(3u) + sin(v)/2";

/// Forms in X, Y, Z and W with many lines, or with just one.
const FORMS: [(&str, &str); 4] = [
    ("Schur's quartic, 64", "X*(X^3-Y^3)-Z*(Z^3-W^3)"),
    ("a quartic, 1", "X*(X^3+2*Y^3-3*Z^3+5*W^3+X*Y*Z)+Y*(7*Z^3+W^3-X*Z*W+Y^2*Z)"),
    ("a sextic, 180", "X*Y*(X^4-Y^4)-Z*W*(Z^4-W^4)"),
    ("Maschke's octic, 352", "X^8+Y^8+Z^8+W^8+168*(X*Y*Z*W)^2+14*(X^4*Y^4+X^4*Z^4+X^4*W^4+Y^4*Z^4+Y^4*W^4+Z^4*W^4)"),
];

const CONJUGATE_NODES: [(&str, &str); 3] = [
    ("a cubic with two", "(x + 2y)(z^2 + 2) + z(3x^2 - x y + 2y^2) + x^2 - 3y^2 + 2x^3 - x^2 y + y^3"),
    (
        "a cubic with four",
        "-28 + 41x + 28y + 54z + 62x^2 - 3x y - 97x z - y^2 - 56y z - 32z^2 - 48x^3 - 84x^2 y \
        + 36x^2 z - 17x y^2 + 52x y z - 3y^3 + y^2 z + 19y z^2 + 17z^3",
    ),
    ("a cyclide with two", "(x^2 + y^2 + z^2)^2 - 44(x^2 + y^2) - 8z^2 + 3z + 76"),
];

/// Its map takes two square roots, and some of its lines cross on its double line.
const TALL_BUNDLE: &str = "(3 - z - 2z^2) x^2 - y^2 z^2 + z^4 + 2z";

pub fn all(folder: &Path) {
    let row = |label: &str, command: &str, text: String| {
        let path = folder.join("surface.toml");
        std::fs::write(&path, text).expect("a temporary file");
        println!("  {label:<40}{}", ratsurf(&[command, &path.display().to_string()]));
    };
    let lines = |label: &str, equation: &str| row(label, "lines", format!("equation = '{equation}'"));

    println!("\nImplicit equations");
    for (label, formulas) in [("Bour's surface, degree 16", BOUR), ("a trefoil tube, degree 20", TREFOIL)] {
        println!("  {label:<40}{}", ratsurf(&["implicit", formulas]));
    }
    row("a bicubic patch, degree 18", "implicit", patch(|i, j| i <= 3 && j <= 3));
    row(
        "a patch of degree 26",
        "implicit",
        patch(|i, j| i <= 4 && j <= 4 && (1..=6).contains(&(i + j)) && [i, j] != [4, 0]),
    );

    println!("\nLines on an equation, in dense coordinates");
    singular::compare_equation("a cubic, 27", CUBIC);
    for search in ["conics", "circles"] {
        println!("    {search:<38}{}", ratsurf(&[search, CUBIC]));
    }
    singular::compare_equation(FORMS[0].0, &dense(FORMS[0].1));
    FORMS[1..].iter().for_each(|(label, form)| lines(label, &dense(form)));

    println!("\nConics on an equation whose nodes are conjugate");
    for (label, equation) in CONJUGATE_NODES {
        println!("  {label:<40}{}", ratsurf(&["conics", equation]));
    }

    println!("\nA quartic with a double line, whose map needs a field of degree 4");
    for command in ["lines", "conics", "circles"] {
        println!("  {command:<40}{}", ratsurf(&[command, TALL_BUNDLE]));
    }

    println!("\nGrowth with the degree d: a random surface through one line, and Fermat's with 3d² lines");
    for degree in [4, 6, 8, 12, 16] {
        lines(&format!("degree {degree}, one line"), &through_a_line(degree, 1));
    }
    for degree in [4, 6, 8, 12] {
        lines(&format!("degree {degree}, Fermat"), &format!("x^{degree}+y^{degree}+z^{degree}+1"));
    }
    println!("\nGrowth with the coefficients: a random surface through one line");
    for (degree, digits) in itertools::iproduct!([3, 4], [10, 100, 1000]) {
        lines(&format!("degree {degree}, {digits} digits"), &through_a_line(degree, digits));
    }
}

/// The form in coordinates in which no coefficient is zero.
fn dense(form: &str) -> String {
    let coordinates = [('X', "(2*x-y+z+3)"), ('Y', "(x+2*y-3*z+1)"), ('Z', "(3*x+y+z-2)"), ('W', "(x-y+2*z+2)")];
    coordinates.iter().fold(form.into(), |form: String, (name, linear)| form.replace(*name, linear))
}

fn coefficient(random: &mut fastrand::Rng, digits: usize) -> String {
    let sign = if random.bool() { '+' } else { '-' };
    std::iter::once(sign).chain((0..digits).map(|_| random.char('1'..='9'))).collect()
}

/// A random equation that vanishes on the z-axis.
fn through_a_line(degree: usize, digits: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let monomials = itertools::iproduct!(0..=degree, 0..=degree, 0..=degree);
    let monomials = monomials.filter(|(i, j, k)| i + j > 0 && i + j + k <= degree);
    monomials.map(|(i, j, k)| format!("{}*x^{i}*y^{j}*z^{k}", coefficient(&mut random, digits))).collect()
}

/// A rational patch with two-digit coefficients at these powers of u and v. Its degree is twice their polygon's area.
fn patch(has_term: impl Fn(usize, usize) -> bool) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let powers = itertools::iproduct!(0..=9, 0..=9).filter(|&(i, j)| has_term(i, j)).collect_vec();
    let mut coordinate = || powers.iter().map(|(i, j)| format!("{}*u^{i}*v^{j}", coefficient(&mut random, 2))).join("");
    format!("variables = ['u', 'v']\ninfinity = 'first'\nmap = {:?}", [(); 4].map(|()| coordinate()))
}
