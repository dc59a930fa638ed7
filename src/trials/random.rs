//! Random surface files. Coordinates come from a small grid, so special positions are common.

use fastrand::Rng;
use itertools::Itertools;

use super::analysed;
use crate::report::notation::{Parameters, monomial};
use crate::surface::domain::Degree;

const POLYNOMIALS: [(&str, usize); 9] = [
    ("a^2+1", 2),
    ("a^2-2", 2),
    ("a^2+a+1", 2),
    ("2a^2-2a+3", 2),
    ("a^3-2", 3),
    ("a^3-3a+1", 3),
    ("a^4+1", 4),
    ("a^4-a-1", 4),
    ("a^5-a-1", 5),
];

pub fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// The `[[basepoint]]` tables of this many points, all of one multiplicity.
pub fn points(random: &mut Rng, product: bool, mut left: usize, multiplicity: usize) -> String {
    let (mut tables, mut taken) = (String::new(), Vec::new());
    while left > 0 {
        let (polynomial, size) = if random.usize(..3) == 0 { pick(random, &POLYNOMIALS) } else { ("", 1) };
        let length = if random.usize(..3) == 0 { random.usize(2..=4) } else { 1 };
        let [x, y, slope] = [(); 3].map(|()| random.i64(-2..=2));
        let point = match (size, product, random.usize(..6)) {
            (1, false, 0) => format!("[0, 1, {y}]"),
            (1, true, 0) => format!("[[0, 1], [1, {y}]]"),
            (1, ..) => format!("[{x}, {y}]"),
            (_, false, 0) => "[0, 1, 'a']".into(),
            (.., 1 | 2) => format!("['a', '{slope}a+{y}']").replace("+-", "-"),
            (.., 3) => format!("['{x}', 'a']"),
            _ => format!("['a', '{}']", pick(random, &["a^2", "a^2", "a^3", "a^2+a", "1/a"])),
        };
        let key = if size == 1 { point.clone() } else { polynomial.to_string() };
        if size * length > left || taken.contains(&key) {
            continue;
        }
        left -= size * length;
        taken.push(key);
        tables += &format!("[[basepoint]]\npoint = {point}\nmultiplicity = {multiplicity}\n");
        if size > 1 {
            tables += &format!("polynomial = '{polynomial}'\n");
        }
        // After a finite slope, the vertical direction would be a satellite point.
        let first = pick(random, &["0", "1", "-1", "'vertical'"]);
        let later = (2..length).map(|_| pick(random, if first == "'vertical'" { &["1", "2"] } else { &["0", "1"] }));
        let slopes = [first].into_iter().chain(later).take(length - 1).collect_vec();
        let near = |inner, slope| format!("[{{ slope = {slope}, multiplicity = {multiplicity}, near = {inner} }}]");
        tables += &format!("near = {}\n", slopes.into_iter().rev().fold("[]".to_string(), near));
    }
    tables
}

/// A point of multiplicity 2 off the grid: an ordinary one, a cusp with its satellite point, or a tacnode.
fn double_point(random: &mut Rng) -> String {
    let near = pick(random, &["", "", "chain = [0, 'vertical']\n", "near = [{ slope = 1, multiplicity = 2 }]\n"]);
    format!("[[basepoint]]\npoint = [3, {}]\nmultiplicity = 2\n{near}", random.i64(-2..=3))
}

/// The complete series through random points: mostly weak del Pezzo surfaces and conic bundles.
pub fn cluster(random: &mut Rng) -> String {
    let (degree, most, double) = pick(
        random,
        &[
            ("3", 6, false),
            ("3", 6, false),
            ("[2, 2]", 5, false),
            ("4", 9, false),
            ("4", 7, true),
            ("[2, 3]", 7, false),
        ],
    );
    let double = if double { double_point(random) } else { String::new() };
    let count = random.usize(most - 3..=most);
    format!("degree = {degree}\n{double}{}", points(random, degree.starts_with('['), count, 1))
}

/// A weak del Pezzo surface of degree 2 or 1, embedded by -2k or -3k.
fn pluricanonical(random: &mut Rng) -> String {
    let times = pick(random, &[2, 2, 3]);
    format!("degree = {}\n{}", 3 * times, points(random, false, 5 + times, times))
}

fn map_file(variables: &[impl AsRef<str>], formulas: impl Iterator<Item = String>) -> String {
    let quoted = variables.iter().map(|name| format!("'{}'", name.as_ref())).collect_vec();
    let variables = match quoted.len() {
        3 => quoted.join(", "),
        _ => quoted.chunks(2).map(|pair| format!("[{}]", pair.join(", "))).join(", "),
    };
    format!("variables = [{variables}]\nmap = [{}]\n", formulas.map(|formula| format!("'{formula}'")).join(", "))
}

/// Forms with few terms, whose basepoints come in long chains with satellites.
pub fn sparse(random: &mut Rng) -> String {
    let degree = pick(
        random,
        &[
            Degree::Plane(2),
            Degree::Plane(3),
            Degree::Plane(3),
            Degree::Plane(4),
            Degree::Product(1, 2),
            Degree::Product(2, 2),
        ],
    );
    let (names, count) = (degree.domain().coordinates(), pick(random, &[3, 4, 4, 4, 5, 6]));
    let form = |_| {
        let terms = pick(random, &[1, 1, 2, 2, 3]);
        let term = |_| {
            let exponents = degree.exponents(pick(random, &degree.monomials()));
            format!("({})*{}", pick(random, &[1, 1, 1, -1, 2]), monomial(names, &exponents))
        };
        (0..terms).map(term).join("+")
    };
    map_file(names, (0..count).map(form))
}

/// The graph of a quotient of polynomials with few terms. It has many basepoints, and projects onto its domain.
pub fn graph(random: &mut Rng) -> String {
    let mut polynomial = |degree, terms| {
        let monomials = Degree::Plane(degree).monomials();
        let term = |_| format!("({})*u^{}", pick(random, &[1, -1, 2, 3]), pick(random, &monomials).iter().join("*v^"));
        (0..terms).map(term).join("+")
    };
    format!("variables = ['u', 'v']\nmap = ['u', 'v', '(u^4+{})/(7+{})']\n", polynomial(4, 4), polynomial(3, 1))
}

/// Three quotients of polynomials with few terms. Each two denominators meet in basepoints.
pub fn three_denominators(random: &mut Rng) -> String {
    let monomials = Degree::Plane(3).monomials();
    let mut polynomial = || {
        let term = |_| format!("({})*u^{}", pick(random, &[1, -1, 2, 3]), pick(random, &monomials).iter().join("*v^"));
        (0..3).map(term).join("+")
    };
    let quotients = (0..3).map(|_| format!("'({})/({}+7u)'", polynomial(), polynomial())).join(", ");
    format!("variables = ['u', 'v']\nmap = [{quotients}]\n")
}

/// A surface through random points, projected to P³, where it has a double curve.
pub fn projected(random: &mut Rng) -> String {
    let Ok(analysis) = analysed(&cluster(random)) else { return sparse(random) };
    let forms = Parameters::map(&analysis);
    let combination = |index: usize| {
        let others = forms.iter().skip(4).map(|form| format!("+({})*({form})", random.i64(-1..=1)));
        forms[index].clone() + &others.collect::<String>()
    };
    map_file(&Parameters::of(&analysis).0, (0..forms.len().min(4)).map(combination))
}

pub fn surface(random: &mut Rng) -> String {
    pick(random, &[cluster, cluster, cluster, sparse, sparse, sparse, projected, projected, pluricanonical, graph])(
        random,
    )
}
