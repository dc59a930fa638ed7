//! Surfaces with many basepoints, whose candidates are far too many to walk.

use itertools::{Itertools, iproduct};

/// A polynomial with this many terms of at most this degree, and coefficients of one digit.
fn sparse(random: &mut fastrand::Rng, degree: usize, terms: usize) -> String {
    let mut monomials = iproduct!(0..=degree, 0..=degree).filter(|(i, j)| i + j <= degree).collect_vec();
    random.shuffle(&mut monomials);
    let term =
        |(i, j): &(usize, usize)| format!("({})*u^{i}*v^{j}", random.i64(1..=7) * if random.bool() { 1 } else { -1 });
    monomials[..terms].iter().map(term).join("+")
}

fn map_file(formulas: &[String]) -> String {
    format!("variables = ['u', 'v']\nmap = ['{}']\n", formulas.join("', '"))
}

/// A seeded map whose three coordinates have different denominators of degree up to 3.
pub fn three_denominators(seed: u64) -> String {
    let random = &mut fastrand::Rng::with_seed(seed);
    let quotient = |()| {
        let (degree, terms) = (random.usize(3..=4), random.usize(2..=4));
        format!("({})/({})", sparse(random, degree, terms), sparse(random, 3, 3))
    };
    map_file(&[(); 3].map(quotient))
}

/// A graph of this degree, whose d(d-1) basepoints lie on many lines.
pub fn separated_graph(degree: usize) -> String {
    map_file(&["u".into(), "v".into(), format!("(u^{degree}-v)/(v^{}-2)", degree - 1)])
}

/// The forms of a degree through so many seeded rational points that five are left.
pub fn rational_points(degree: usize) -> (usize, String) {
    let (count, mut random) = ((degree + 1) * (degree + 2) / 2 - 5, fastrand::Rng::with_seed(1));
    let points = std::iter::repeat_with(|| [(); 2].map(|()| random.i64(-99..100))).unique().take(count);
    (
        count,
        format!("degree = {degree}\n{}", points.map(|point| format!("[[basepoint]]\npoint = {point:?}\n")).join("")),
    )
}
