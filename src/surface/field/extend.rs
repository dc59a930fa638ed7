//! Larger fields of coefficients, whose embeddings and notations extend those of a smaller one.

use itertools::{Itertools, iproduct};

use super::notation::{product, radicals, square_root, written};
use super::relations::{combination, dependencies, vector};
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::extension::{self, Extension};
use crate::algebra::integer::split_square;
use crate::algebra::number::{Number, NumberField, Radicals};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;

/// The roots of `f` in C, for the embedding of `base`: each in its field, which has the embedding that gives it.
/// Roots whose field has a degree above `most` are left out.
pub fn embedded_roots(base: &NumberField, f: &Poly<Number>, most: usize) -> Vec<(Extension, Subfield)> {
    let below = Embeddings::of(base).principal();
    let embedded = |root: Extension| match root.field.degree() == base.degree() {
        true => vec![(Extension::within(base, root.root), below.clone())],
        false => (Embeddings::of(&root.field).over(&below, &root.base_generator).into_iter())
            .map(|above| (Extension { field: above.as_field(), ..root.clone() }, above))
            .collect(),
    };
    extension::roots(base, f).into_iter().filter(|root| root.field.degree() <= most).flat_map(embedded).collect()
}

/// The field of the square root of a number: of the root with a positive real part, or else on the upper imaginary axis.
/// It is `base` itself if the number is a square there, and it has radicals if `base` has.
pub fn with_square_root(base: &NumberField, radicand: &Number) -> Extension {
    let f = Polys(base).from(vec![base.neg(radicand), base.zero(), base.one()]);
    let is_principal = |(root, subfield): &(Extension, Subfield)| {
        let value = subfield.approximate_projectively(std::slice::from_ref(&root.root))[0];
        value.re > 0.0 || value.re == 0.0 && value.im > 0.0
    };
    let Some((root, _)) = embedded_roots(base, &f, usize::MAX).into_iter().find(is_principal) else {
        return Extension::within(base, base.zero());
    };
    let Some(below) = radicals(base).filter(|_| root.field.degree() > base.degree().max(2)) else { return root };
    let (factor, word) = root_in_words(base, radicand);
    let field = &root.field;
    let old = field.powers(&root.base_generator, base.degree() - 1);
    let new = old.iter().map(|power| field.mul(power, &root.root)).collect_vec();
    let generators = field.powers(&field.generator(), field.degree() - 1);
    // The powers of the old generator, and the root times them, are a basis.
    let vectors = old.iter().chain(&new).chain(&generators).map(vector).collect_vec();
    let in_words = |weights: Vec<Number>| {
        let (plain, with_root) = weights.split_at(old.len());
        let with_root = with_root.iter().map(|weight| base.mul(weight, &factor)).collect_vec();
        [plain, &with_root].map(|weights| combination(weights, &below.powers, below.words.len())).concat()
    };
    let powers = dependencies(&vectors).into_iter().flatten().map(in_words).collect();
    let words = iproduct!(["", &word], &below.words).map(|(root, old)| product([old, root])).collect();
    Extension { field: field.clone().with_radicals(Radicals { words, powers }), ..root }
}

/// The square root as a rational factor and a word.
fn root_in_words(base: &NumberField, radicand: &Number) -> (Number, String) {
    if let [numerator] = radicand.numerator().coefficients() {
        let (factor, rest) = split_square(&(numerator * radicand.denominator()));
        return (Number::fraction(factor, radicand.denominator().clone()), square_root(&rest));
    }
    let subfield = Embeddings::of(base).principal();
    let word = match subfield.is_real() && subfield.sign(radicand).is_lt() {
        true => format!("i*sqrt({})", written(base, &base.neg(radicand))),
        false => format!("sqrt({})", written(base, radicand)),
    };
    (base.one(), word)
}
