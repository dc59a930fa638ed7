//! The inverse of a birational map (t, s) from the surface to P¹×P¹, by interpolation at rational points of the domain.
//!
//! It is given by polynomials X in t and s. Their degree in t is that of a curve on which s is constant, and conversely.

use itertools::Itertools;

use super::inverse::products;
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::linear::{Kernel, transposed};
use crate::algebra::number::Number;
use crate::algebra::ring::{Field, Ring};
use crate::algebra::span::Span;
use crate::basepoints::point::small_pairs;

/// What is known at one point of the domain: X(t, s) is a multiple of its image.
#[derive(Clone, Debug)]
pub struct Sample<E> {
    /// The denominator and the numerator of t, and those of s.
    pub t: Vec<E>,
    pub s: Vec<E>,
    pub image: Vec<E>,
}

/// Points of the domain that nearly always determine `count` polynomials of these degrees. Later attempts have more.
pub fn sample_points(degrees: [usize; 2], count: usize, attempt: usize) -> Vec<[Number; 2]> {
    let terms = (degrees[0] + 1) * (degrees[1] + 1);
    let wanted = (terms + (terms - 1).div_ceil(count - 1)) << attempt;
    small_pairs(attempt as u64, 2 * wanted).take(wanted).collect()
}

pub fn values_at<R: Ring>(ring: &R, forms: &[Bivariate<R::Element>], [x, y]: &[R::Element; 2]) -> Vec<R::Element> {
    forms.iter().map(|f| Bivariates(ring).evaluate(f, [x, y])).collect()
}

/// Whether the ratios of two pencils are seen to have independent differentials at some point.
pub fn are_independent<F: Field>(field: &F, pencils: [[&Bivariate<F::Element>; 2]; 2]) -> bool {
    let (ring, mut random) = (Bivariates(field), fastrand::Rng::with_seed(0));
    (0..8).any(|_| {
        let [x, y] = [(); 2].map(|()| field.small(random.i64(-99..100)));
        let at = |f: &Bivariate<F::Element>| ring.evaluate(f, [&x, &y]);
        let [ds, dt] = pencils.map(|[q, p]| {
            let [dq, dp] = [q, p].map(|f| ring.gradient(f));
            [0, 1].map(|i| field.sub(&field.mul(&at(q), &at(&dp[i])), &field.mul(&at(p), &at(&dq[i]))))
        });
        field.pivot_quality(&field.sub(&field.mul(&ds[0], &dt[1]), &field.mul(&ds[1], &dt[0]))).is_some()
    })
}

/// A basis of the X of these degrees in t and s that fit the samples, in the layout of
/// [`polynomials`](super::inverse::polynomials). Over balls or modulo a prime it spans a space that holds the true
/// solutions, and is theirs if it has their dimension. `None` if the samples are too special to tell.
///
/// As many samples as there are terms determine X by its values there, which are their images times unknown factors.
/// At each further sample the value is a known combination of those, and has to be a multiple of the image.
pub fn interpolate<F: Field + Clone>(
    field: &F,
    samples: &[Sample<F::Element>],
    degrees: [usize; 2],
) -> Option<Vec<Vec<F::Element>>> {
    let terms = (degrees[0] + 1) * (degrees[1] + 1);
    let (mut span, mut base, mut values, mut rows) =
        (Span::new(field.clone(), terms), Vec::new(), Vec::new(), Vec::new());
    for Sample { t, s, image } in samples {
        let pivot = image.iter().position(|c| field.pivot_quality(c).is_some())?;
        let [of_t, of_s] =
            [(t, degrees[0]), (s, degrees[1])].map(|(own, d)| field.homogeneous_powers([&own[0], &own[1]], d));
        let monomials = products(field, &of_s, &of_t);
        let Some(weights) = span.insert(&monomials) else {
            base.push(image);
            values.push(monomials);
            continue;
        };
        (span.dimension() == terms).then_some(())?;
        let condition = |other: usize| {
            let minor = |own: &[F::Element]| {
                field.sub(&field.mul(&image[pivot], &own[other]), &field.mul(&image[other], &own[pivot]))
            };
            weights.iter().zip(&base).map(|(weight, own)| field.mul(weight, &minor(own))).collect_vec()
        };
        rows.extend((0..image.len()).filter(|&other| other != pivot).map(condition));
    }
    let mut columns = Span::new(field.clone(), terms);
    let is_regular =
        transposed(field, &values).iter().all(|column| column.len() == terms && columns.insert(column).is_none());
    (is_regular && !rows.is_empty()).then_some(())?;
    let solution = |factors: Vec<F::Element>| {
        rows.iter().all(|row| field.pivot_quality(&field.dot(row, &factors)).is_none()).then_some(())?;
        let coordinate = |index: usize| {
            columns
                .express(&factors.iter().zip(&base).map(|(factor, own)| field.mul(factor, &own[index])).collect_vec())
        };
        Some(transposed(field, &(0..base[0].len()).map(coordinate).collect::<Option<Vec<_>>>()?).concat())
    };
    Kernel::of(field, terms, &rows).into_basis().into_iter().map(solution).collect()
}
