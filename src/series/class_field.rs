//! The field of definition of a class: that of the number θ which tells its conjugates apart.

use std::cmp::Ordering;

use itertools::Itertools;

use super::conjugates::{CHOSEN, Conjugates, Pattern, integral_root, leading};
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::embedding::{Embeddings, Subfield, overlap, refine};
use crate::algebra::extension::adjoin;
use crate::algebra::integer::content;
use crate::algebra::linear::transposed;
use crate::algebra::number::{Number, NumberField, Reduction};
use crate::algebra::poly::{IntPoly, Poly, Polys};
use crate::algebra::prime::Residue;
use crate::algebra::ring::{Field, Integers, Ring};

/// The field of definition, and θ in it.
#[derive(Clone, Debug)]
pub struct ClassField {
    pub subfield: Subfield,
    pub coefficient_generator: Number,
    theta: Number,
}

/// The field of a class inside that of a class that tells more points apart.
#[derive(Clone, Debug)]
pub struct Inclusion {
    /// The smaller field's θ is the ratio of these two numbers of the larger. The ratio itself would be far longer.
    fraction: [Number; 2],
    /// The same θ in the smaller field, where it is linear in the generator.
    theta: Number,
    degree: usize,
}

impl Inclusion {
    /// The homomorphism from the numbers of the smaller field that have no denominator to a reduction of the larger.
    /// `None` for a few primes, among them those that divide the discriminant of the larger field's θ.
    pub fn modulo<'a>(&self, reduction: &'a Reduction) -> Option<impl Fn(&Number) -> Poly<Residue> + use<'a>> {
        let [above, below] = self.fraction.each_ref().map(|number| number.reduce(reduction));
        let theta = reduction.mul(&above?, &reduction.inverse(&below?)?);
        let [offset, slope] = [0, 1].map(|power| self.theta.coordinate(power).reduce(reduction));
        let generator = match self.degree {
            1 => reduction.zero(),
            _ => reduction.mul(&reduction.sub(&theta, &offset?), &reduction.inverse(&slope?)?),
        };
        let (prime, powers) = (&reduction.base, reduction.powers(&generator, self.degree - 1));
        let columns = transposed(prime, &powers.into_iter().map(Poly::into_coefficients).collect_vec());
        Some(move |number: &Number| {
            let coefficients = prime.integers(number.numerator().coefficients());
            Polys(prime).from(columns.iter().map(|column| prime.dot(column, &coefficients)).collect())
        })
    }
}

impl Conjugates<'_> {
    /// R'(θ)·v as a polynomial in θ, for each of some algebraic integers v of the field, where R is θ's polynomial.
    /// `values` gives the conjugates of each, by pattern. By Lagrange's formula the coefficients are integers.
    fn weighted(&self, values: impl Fn(&BigBalls) -> Vec<Vec<BigBall>>) -> Vec<IntPoly> {
        let rough = BigBalls { bits: 64 };
        let size = |numbers: Vec<BigBall>| numbers.iter().map(|z| rough.log2_size(z)).fold(0.0, f64::max) + 1.0;
        let bits = self.patterns.len() as f64 * size(self.thetas(&rough)) + size(values(&rough).concat());
        refine(bits as u64 + 64, |balls| {
            let (ring, values) = (Polys(balls), values(balls));
            let (resolvent, mut sums) = (self.polynomial.over(balls), vec![ring.zero(); values.len()]);
            for (index, theta) in self.thetas(balls).into_iter().enumerate() {
                // The sums are real, so one of two complex conjugate terms stands for both.
                let share = match self.patterns[index].cmp(&self.complex_conjugate(&self.patterns[index])) {
                    Ordering::Less => continue,
                    Ordering::Equal => 1,
                    Ordering::Greater => 2,
                };
                let (others, _) = ring.div_rem_with(&resolvent, &ring.with_roots(&[theta]), |c| Some(c.clone()))?;
                for (sum, values) in sums.iter_mut().zip(&values) {
                    *sum = ring.add(sum, &ring.scale(&others, &balls.mul(&values[index], &balls.small(share))));
                }
            }
            sums.iter().map(|sum| sum.try_map(&Integers, BigBall::unique_integer)).collect()
        })
    }

    fn complex_conjugate(&self, pattern: &Pattern) -> Pattern {
        let mirrored = |(layer, labels): (usize, &Vec<_>)| {
            (0..labels.len()).map(|index| labels[self.layer(layer).roots.conjugate(index)]).collect()
        };
        pattern.iter().enumerate().map(mirrored).collect()
    }

    /// R'(θ)·Σ aⁱ for i below `count`, where a runs over the generator's values at the embeddings of a layer that have
    /// the label.
    fn scaled_sums(
        &self,
        theta: &Number,
        field: &NumberField,
        layer: usize,
        label: usize,
        count: usize,
    ) -> Vec<Number> {
        let embeddings = self.layer(layer);
        let polynomials = self.weighted(|balls| {
            let powers: Vec<_> = (0..embeddings.roots.len())
                .map(|i| balls.powers(&integral_root(balls, embeddings, i), count - 1))
                .collect();
            let power_sum = |pattern: &Pattern, exponent: usize| {
                let members = powers.iter().zip(&pattern[layer]).filter(|(_, group)| **group == Some(label));
                members.fold(balls.zero(), |value, (powers, _)| balls.add(&value, &powers[exponent]))
            };
            (0..count).map(|exponent| self.patterns.iter().map(|own| power_sum(own, exponent)).collect()).collect()
        });
        let scales = Integers.powers(&leading(embeddings), count);
        polynomials
            .into_iter()
            .zip(scales)
            .map(|(sum, scale)| field.substitute(&Number::new(sum, scale), theta))
            .collect()
    }

    /// For each pattern, the index of the one that it gives for a class which tells no more points apart than this one.
    fn restrictions(&self, coarser: &Conjugates) -> Option<Vec<usize>> {
        let label = |layer: usize, own: usize| {
            let embedding = self.patterns[0][layer].iter().position(|other| *other == Some(own))?;
            coarser.patterns[0][layer][embedding]
        };
        let restricted = |pattern: &Pattern| {
            let layers = pattern.iter().enumerate();
            let image: Pattern =
                layers.map(|(layer, own)| own.iter().map(|&own| label(layer, own?)).collect()).collect();
            coarser.patterns.iter().position(|other| *other == image)
        };
        self.patterns.iter().map(restricted).collect()
    }

    /// How the fields of some classes lie in `field`, which is this class's. `None` if one of them tells apart
    /// points that this one does not.
    pub fn inclusions(&self, field: &ClassField, smaller: &[(&Conjugates, &ClassField)]) -> Option<Vec<Inclusion>> {
        let restrictions = smaller.iter().map(|(other, _)| self.restrictions(other)).collect::<Option<Vec<_>>>()?;
        let numerators = self.weighted(|balls| {
            let by_pattern = |((other, _), indices): (&(&Conjugates, _), &Vec<usize>)| {
                let thetas = other.thetas(balls);
                indices.iter().map(|&index| thetas[index].clone()).collect()
            };
            smaller.iter().zip(&restrictions).map(by_pattern).collect()
        });
        let at_theta = |f: IntPoly| field.subfield.field().substitute(&Number::new(f, 1.into()), &field.theta);
        let inclusion = |(numerator, (_, own)): (IntPoly, &(_, &ClassField))| Inclusion {
            fraction: [numerator, Polys(&Integers).derivative(&self.polynomial)].map(at_theta),
            theta: own.theta.clone(),
            degree: own.subfield.field().degree(),
        };
        Some(numerators.into_iter().zip(smaller).map(inclusion).collect())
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
