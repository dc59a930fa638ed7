//! Powers of ten that bring a map with very large or very small coefficients within reach of a mesh.

use itertools::Itertools;

use crate::basepoints::chart::Patch;
use crate::picture::forms::Coordinates;
use crate::picture::vector::median;
use crate::surface::domain::Degree;

/// The coefficients that are looked at, of each kind.
const MOST_TERMS: usize = 100;

/// What a power of ten in a unit costs, beside one by which the average term is off.
const RELUCTANCE: f64 = 0.1;

/// Powers of ten that lift the forms which rounding would lose beside the largest. Forms of like
/// size get the same power, so that a huge sphere stays round.
pub fn magnifications(forms: &[Vec<f64>]) -> Vec<i32> {
    let size = |form: &Vec<f64>| form.iter().fold(0.0, |most, c| c.abs().max(most)).log10();
    let sizes = forms.iter().map(size).enumerate().filter(|(_, size)| *size > -300.0);
    let (mut powers, mut power) = (vec![0; forms.len()], 0);
    for (index, size) in sizes.sorted_by(|a, b| b.1.total_cmp(&a.1)) {
        if size + f64::from(power) < -6.0 {
            power = -size.round() as i32;
        }
        powers[index] = power;
    }
    powers
}

/// The sizes of the parameters at which the terms of the map are most alike, and so where the surface
/// bends: for (u, v, (u² + v²)/1000) that is 1000. No chart has a size to more than the power `highest`.
pub fn units(degree: Degree, forms: &[Vec<f64>], highest: i64) -> Coordinates {
    let monomials = degree.monomials();
    let term = |(&[i, j], c): (&[usize; 2], &f64)| (c.abs() > 0.0).then(|| [i as f64, j as f64, c.abs().log10()]);
    // The affine coordinates share one scale. Where they have a term of the denominator, it may be a translation.
    let proper = |form: &Vec<f64>| {
        let terms = monomials.iter().zip(form).zip(&forms[0]).filter(|(_, below)| **below == 0.0);
        terms.filter_map(|(pair, _)| term(pair)).collect_vec()
    };
    let kinds =
        [monomials.iter().zip(&forms[0]).filter_map(term).collect_vec(), forms.iter().flat_map(proper).collect()];
    let kinds = kinds.map(|terms| terms.iter().copied().step_by(terms.len() / MOST_TERMS + 1).collect_vec());
    let count = kinds.iter().map(Vec::len).sum::<usize>() as f64;
    let cost = |powers: &[i32; 2]| {
        let [a, b] = powers.map(f64::from);
        let spread = |terms: &Vec<[f64; 3]>| {
            let sizes = terms.iter().map(|[i, j, size]| size + a * i + b * j);
            let middle = median(sizes.clone()).unwrap_or(0.0);
            sizes.map(|size| (size - middle).abs()).sum::<f64>()
        };
        kinds.iter().map(spread).sum::<f64>() + RELUCTANCE * count * (a.abs() + b.abs())
    };
    // The squares of the values must stay within the range of f64.
    let most = (100 / highest.max(1)).min(6) as i32;
    let tried = itertools::iproduct!(-most..=most, -most..=most).map(|(a, b)| ([a, b], cost(&[a, b])));
    let best = tried.min_by(|a, b| a.1.total_cmp(&b.1)).map_or([0; 2], |(powers, _)| powers);
    let point = Patch::affine(degree.domain()).point(1.0, best.map(|power| 10f64.powi(power)));
    std::array::from_fn(|i| point.get(i).copied().unwrap_or(1.0))
}
