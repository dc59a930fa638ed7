//! A vector as a calculus book writes it: `u i + v j + uv k`.

use itertools::Itertools;

use super::brackets::outside;

const AXES: [char; 3] = ['i', 'j', 'k'];

/// The three coordinates, if every term of the sum ends in one of i, j and k, and each of these occurs.
pub fn coordinates(formula: &str) -> Option<[String; 3]> {
    let follows_operand = |at: usize| formula[..at].trim_end().ends_with(|c: char| !"*/^+-−".contains(c));
    let starts = outside(formula).filter(|&(at, c)| "+-−".contains(c) && follows_operand(at)).map(|(at, _)| at);
    let mut sums = [(); 3].map(|()| String::new());
    for (start, end) in [0].into_iter().chain(starts).chain([formula.len()]).tuple_windows() {
        let term = formula[start..end].trim();
        let axis = AXES.iter().position(|&axis| term.ends_with(axis))?;
        let factor = term[..term.len() - 1].trim_end_matches([' ', '*', '·']);
        let is_sign = factor.chars().all(|c| "+-− ".contains(c));
        sums[axis].extend([factor, if is_sign { "1" } else { "" }]);
    }
    sums.iter().all(|sum| !sum.is_empty()).then(|| sums.map(|sum| sum.trim_start_matches(['+', ' ']).into()))
}
