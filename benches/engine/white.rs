//! White surfaces: the maximal minors of a d×(d+1) matrix of linear forms have d(d+1)/2 basepoints.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;

/// The coefficient for each triple of exponents.
type Form = BTreeMap<[usize; 3], BigInt>;

/// A surface file, from a seeded matrix whose entries have coefficients of this many digits.
pub fn surface(degree: usize, digits: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    // The minors of the rows so far, by their sets of columns.
    let mut minors = BTreeMap::from([(0u32, Form::from([([0; 3], 1.into())]))]);
    for _ in 0..degree {
        let mut coefficient = || (0..digits).fold(BigInt::ZERO, |high, _| high * 10 + random.i64(-4..=5));
        let row = (0..=degree).map(|_| [(); 3].map(|()| coefficient())).collect_vec();
        let mut next = BTreeMap::<u32, Form>::new();
        for ((columns, minor), column) in itertools::iproduct!(&minors, 0..=degree) {
            if columns >> column & 1 == 0 {
                let (sum, odd) = (next.entry(columns | 1 << column).or_default(), (columns >> column).count_ones() % 2);
                for ((exponents, c), variable) in itertools::iproduct!(minor, 0..3) {
                    let mut exponents = *exponents;
                    exponents[variable] += 1;
                    *sum.entry(exponents).or_default() += c * &row[column][variable] * if odd == 1 { -1 } else { 1 };
                }
            }
        }
        minors = next;
    }
    let written = |form: &Form| form.iter().map(|([a, b, c], n)| format!("({n})*x0^{a}*x1^{b}*x2^{c}")).join("+");
    format!("map = [{}]\n", minors.values().map(|minor| format!("'{}'", written(minor))).join(",\n"))
}
