//! The field of definition of a class: that of the number θ which tells its conjugates apart.

use itertools::Itertools;

use super::conjugates::{CHOSEN, Conjugates, integral_root, leading};
use crate::algebra::ball::BigBall;
use crate::algebra::embedding::{Embeddings, Subfield, overlap, refine};
use crate::algebra::extension::adjoin;
use crate::algebra::integer::content;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{IntPoly, Polys};
use crate::algebra::ring::{Field, Integers, Ring};

/// The field of definition, and θ in it.
#[derive(Clone, Debug)]
pub struct ClassField {
    pub subfield: Subfield,
    pub coefficient_generator: Number,
    theta: Number,
}

impl Conjugates<'_> {
    /// R'(θ)·Σ aⁱ for i below `count`, where R is θ's polynomial and a runs over the generator's
    /// values at the embeddings of a layer that have the label. By Lagrange's formula, each is a
    /// polynomial in θ whose coefficients are integers, once a is scaled to an algebraic integer.
    fn scaled_sums(
        &self,
        theta: &Number,
        field: &NumberField,
        layer: usize,
        label: usize,
        count: usize,
    ) -> Vec<Number> {
        let embeddings = self.layer(layer);
        let polynomials: Vec<IntPoly> = refine(128, |balls| {
            let ring = Polys(balls);
            let powers: Vec<_> = (0..embeddings.roots.len())
                .map(|i| balls.powers(&integral_root(balls, embeddings, i), count - 1))
                .collect();
            let (resolvent, mut sums) = (self.polynomial.over(balls), vec![ring.zero(); count]);
            for (pattern, theta) in self.patterns.iter().zip(self.thetas(balls)) {
                let (others, _) = ring.div_rem_with(&resolvent, &ring.with_roots(&[theta]), |c| Some(c.clone()))?;
                for (exponent, sum) in sums.iter_mut().enumerate() {
                    let members = powers.iter().zip(&pattern[layer]).filter(|(_, group)| **group == Some(label));
                    let value = members.fold(balls.zero(), |value, (powers, _)| balls.add(&value, &powers[exponent]));
                    *sum = ring.add(sum, &ring.scale(&others, &value));
                }
            }
            sums.iter().map(|sum| sum.try_map(&Integers, BigBall::unique_integer)).collect()
        });
        let scales = Integers.powers(&leading(embeddings), count);
        polynomials
            .into_iter()
            .zip(scales)
            .map(|(sum, scale)| field.substitute(&Number::new(sum, scale), theta))
            .collect()
    }

    /// The first `count` power sums of the generator over a group, times a common non-zero factor.
    pub fn power_sums(&self, field: &ClassField, group: usize, count: usize) -> Vec<Number> {
        self.scaled_sums(&field.theta, field.subfield.field(), self.groups[group].orbit + 1, group, count)
    }

    pub fn field(&self) -> ClassField {
        // Undoing the scaling of a lone generator gives back the polynomial of its own field. In a
        // larger field, a leading coefficient would lengthen every product by a high power of itself.
        let layer = self.terms.iter().exactly_one().ok().map(|term| self.layer(term.layer));
        let scale = layer.filter(|layer| self.polynomial.degree() <= layer.roots.len()).map_or(1.into(), leading);
        let integers = Polys(&Integers);
        let scaled = integers.compose(&self.polynomial, &integers.scale(&integers.variable(), &scale));
        let common = content(scaled.coefficients());
        let extension = adjoin(scaled.map(&Integers, |c| c / &common));
        let field = &extension.field;
        let theta = field.mul(&extension.root, &field.integer(&scale));
        let embeddings = Embeddings::of(field);
        let subfield = refine(64, |balls| {
            let own = self.thetas(balls).swap_remove(0);
            embeddings.subfields().filter(|z| overlap(balls, &z.ball(&theta, balls.bits), &own)).exactly_one().ok()
        });
        let sums = (self.layer(0).roots.len() > 1).then(|| self.scaled_sums(&theta, field, 0, CHOSEN, 2));
        let generator = sums.and_then(|sums| Some(field.mul(&sums[1], &field.inverse(&sums[0])?)));
        ClassField { coefficient_generator: generator.unwrap_or_else(|| field.zero()), subfield, theta }
    }
}
