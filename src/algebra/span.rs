//! Linear relations among long vectors.

use super::cancel::checkpoint;
use super::prime::PrimeField;
use super::ring::Field;

/// The span of independent vectors of one length, in the order in which they were inserted.
///
/// This is Crout's elimination: every entry is one dot product, which the field reduces only once.
/// Over balls or a product of fields, "dependent" means only that independence was not seen, unless the span is everything.
#[derive(Clone, Debug)]
pub struct Span<F: Field = PrimeField> {
    field: F,
    /// For each coordinate, its entries in the reduced vectors. Those after its own pivot are zero, and left out.
    coordinates: Vec<Vec<F::Element>>,
    is_pivot: Vec<bool>,
    steps: Vec<Step<F::Element>>,
}

/// An inserted vector, less `multiples` of the earlier reduced ones, times `scale`, has 1 at `pivot`.
#[derive(Clone, Debug)]
struct Step<E> {
    multiples: Vec<E>,
    scale: E,
    pivot: usize,
}

impl<F: Field> Span<F> {
    pub fn new(field: F, length: usize) -> Self {
        Self { field, coordinates: vec![Vec::new(); length], is_pivot: vec![false; length], steps: Vec::new() }
    }

    pub fn dimension(&self) -> usize {
        self.steps.len()
    }

    /// Adds a vector that is independent of the others. For any other, returns what [`Span::express`] does.
    pub fn insert(&mut self, vector: &[F::Element]) -> Option<Vec<F::Element>> {
        let (field, (multiples, rest)) = (&self.field, self.reduce(vector));
        let first = rest.iter().enumerate().find_map(|(index, entry)| Some((index, field.inverse(entry)?)));
        let Some((pivot, scale)) = first else { return Some(self.in_inserted_vectors(multiples)) };
        self.is_pivot[pivot] = true;
        for (index, entry) in rest.iter().enumerate().filter(|&(index, _)| !self.is_pivot[index]) {
            self.coordinates[index].push(field.mul(entry, &scale));
        }
        self.steps.push(Step { multiples, scale, pivot });
        None
    }

    /// The weights with which the inserted vectors sum to this one; `None` if it is outside their span.
    pub fn express(&self, vector: &[F::Element]) -> Option<Vec<F::Element>> {
        let (multiples, rest) = self.reduce(vector);
        rest.iter().all(|entry| self.field.is_zero(entry)).then(|| self.in_inserted_vectors(multiples))
    }

    /// The multiples of the reduced vectors that clear every pivot, and what is then left.
    fn reduce(&self, vector: &[F::Element]) -> (Vec<F::Element>, Vec<F::Element>) {
        checkpoint();
        let field = &self.field;
        let left = |index: usize, multiples: &[F::Element]| {
            field.sub(&vector[index], &field.dot(multiples, &self.coordinates[index]))
        };
        let mut multiples = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            multiples.push(left(step.pivot, &multiples));
        }
        let rest = (0..vector.len()).map(|i| if self.is_pivot[i] { field.zero() } else { left(i, &multiples) });
        let rest = rest.collect();
        (multiples, rest)
    }

    fn in_inserted_vectors(&self, mut weights: Vec<F::Element>) -> Vec<F::Element> {
        let field = &self.field;
        for (index, step) in self.steps.iter().enumerate().rev() {
            weights[index] = field.mul(&weights[index], &step.scale);
            let factor = field.neg(&weights[index]);
            weights.iter_mut().zip(&step.multiples).for_each(|(w, multiple)| field.add_product(w, &factor, multiple));
        }
        weights
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::ring::Ring;

    #[test]
    fn a_planted_relation_is_found() {
        let (field, mut random) = (PrimeField::new(1_000_000_007), fastrand::Rng::with_seed(1));
        let mut draw = |length| (0..length).map(|_| field.random(&mut random)).collect::<Vec<_>>();
        let (mut vectors, weights) = ((0..6).map(|_| draw(9)).collect::<Vec<_>>(), draw(6));
        vectors[0][0] = field.zero();
        let mut span = Span::new(field, 9);
        assert!(vectors.iter().all(|vector| span.insert(vector).is_none()));
        let entry = |i: usize| field.dot(&weights, &vectors.iter().map(|vector| vector[i]).collect::<Vec<_>>());
        assert_eq!(span.insert(&(0..9).map(entry).collect::<Vec<_>>()), Some(weights));
        assert_eq!(span.express(&draw(9)), None);
    }
}
