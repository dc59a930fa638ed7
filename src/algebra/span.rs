//! Linear relations among long vectors modulo a prime.

use super::cancel::checkpoint;
use super::prime::{PrimeField, Residue};
use super::ring::{Field, Ring};

/// The span of independent vectors of one length, in the order in which they were inserted.
///
/// This is Crout's elimination: every entry is one dot product, which the field reduces only once.
#[derive(Clone, Debug)]
pub struct Span {
    field: PrimeField,
    /// For each coordinate, its entries in the reduced vectors. Those after its own pivot are zero, and left out.
    coordinates: Vec<Vec<Residue>>,
    is_pivot: Vec<bool>,
    steps: Vec<Step>,
}

/// An inserted vector, less `multiples` of the earlier reduced ones, times `scale`, has 1 at `pivot`.
#[derive(Clone, Debug)]
struct Step {
    multiples: Vec<Residue>,
    scale: Residue,
    pivot: usize,
}

impl Span {
    pub fn new(field: PrimeField, length: usize) -> Self {
        Self { field, coordinates: vec![Vec::new(); length], is_pivot: vec![false; length], steps: Vec::new() }
    }

    /// Adds a vector that is independent of the others. For any other, returns what [`Span::express`] does.
    pub fn insert(&mut self, vector: &[Residue]) -> Option<Vec<Residue>> {
        let (field, (multiples, rest)) = (self.field, self.reduce(vector));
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
    pub fn express(&self, vector: &[Residue]) -> Option<Vec<Residue>> {
        let (multiples, rest) = self.reduce(vector);
        rest.iter().all(|entry| self.field.is_zero(entry)).then(|| self.in_inserted_vectors(multiples))
    }

    /// The multiples of the reduced vectors that clear every pivot, and what is then left.
    fn reduce(&self, vector: &[Residue]) -> (Vec<Residue>, Vec<Residue>) {
        checkpoint();
        let field = &self.field;
        let left = |index: usize, multiples: &[Residue]| {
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

    fn in_inserted_vectors(&self, mut weights: Vec<Residue>) -> Vec<Residue> {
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
