//! A conic over K(t) as a quadratic form on a module over K[t], and the changes of that module which simplify it.

use itertools::Itertools;

use super::fibre::Fibre;
use crate::algebra::cancel::checkpoint;
use crate::algebra::determinant::determinant;
use crate::algebra::linear::unit;
use crate::algebra::number::{Number, NumberField, primitive_scale};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::{Field, Ring};

pub type Matrix = Vec<Vec<Poly<Number>>>;

/// Three vectors, and the matrix of the form on them, up to a factor.
#[derive(Clone, Debug)]
pub struct Module {
    pub field: NumberField,
    /// The first three entries of each are its coordinates in the first basis. Further ones are values of linear forms.
    pub vectors: Matrix,
    pub matrix: Matrix,
}

impl Module {
    pub fn new(field: &NumberField, matrix: Matrix) -> Self {
        Self { field: field.clone(), vectors: (0..3).map(|index| unit(&Polys(field), 3, index)).collect(), matrix }
    }

    pub fn determinant(&self) -> Poly<Number> {
        determinant(&Polys(&self.field), [0, 1, 2].map(|i| [0, 1, 2].map(|j| &self.matrix[i][j])))
    }

    /// Replaces vector i by own·(vector i) + other·(vector j).
    pub fn replace(&mut self, i: usize, own: &Poly<Number>, j: usize, other: &Poly<Number>) {
        let ring = Polys(&self.field);
        let mix = |a: &Poly<Number>, b: &Poly<Number>| ring.add(&ring.mul(a, own), &ring.mul(b, other));
        for rows in [&mut self.vectors, &mut self.matrix] {
            rows[i] = rows[i].iter().zip(&rows[j]).map(|(a, b)| mix(a, b)).collect();
        }
        self.matrix.iter_mut().for_each(|row| row[i] = mix(&row[i], &row[j]));
    }

    /// Adds a multiple of vector j to vector i, and clears its denominators.
    fn add(&mut self, i: usize, j: usize, times: &Poly<Number>) {
        checkpoint();
        self.replace(i, &Polys(&self.field).one(), j, times);
        let scale = primitive_scale(self.vectors[i][..3].iter().flat_map(Poly::coefficients));
        self.replace(i, &Polys(&self.field).constant(scale), j, &Poly::ZERO);
    }

    fn swap(&mut self, i: usize, j: usize) {
        self.vectors.swap(i, j);
        self.matrix.swap(i, j);
        self.matrix.iter_mut().for_each(|row| row.swap(i, j));
    }

    /// Divides the form by the fibre's polynomial, as often as that is possible.
    fn divide(&mut self, fibre: &Fibre) {
        let ring = Polys(&self.field);
        let divided =
            |row: &Vec<Poly<Number>>| row.iter().map(|entry| ring.quotient(entry, &fibre.polynomial)).collect();
        while let Some(matrix) = self.matrix.iter().map(divided).collect() {
            self.matrix = matrix;
        }
    }

    /// Passes to the vectors that lie on a line of the fibre's plane: an elementary transformation of the bundle.
    pub fn restrict(&mut self, fibre: &Fibre, line: &[Number]) {
        let residues = &fibre.at.field;
        let Some((pivot, inverse)) = (0..3).find_map(|j| Some((j, residues.neg(&residues.inverse(&line[j])?)))) else {
            return;
        };
        let mut lowered = Vec::new();
        for i in (0..3).filter(|&i| i != pivot) {
            lowered.push((i, fibre.at.polynomial_of(&self.field, &residues.mul(&line[i], &inverse))));
        }
        lowered.iter().for_each(|(i, times)| self.add(*i, pivot, times));
        self.replace(pivot, &fibre.polynomial, pivot, &Poly::ZERO);
        self.divide(fibre);
    }

    /// Makes the fibre a smooth conic or a pair of lines at which the determinant has a simple root. True in the
    /// second case.
    ///
    /// In a diagonal basis, each step multiplies a unit entry by p², and then divides all three by p if it can. While
    /// p² divides the determinant, at most two such steps lower its order.
    pub fn minimize(&mut self, fibre: &Fibre) -> bool {
        self.divide(fibre);
        loop {
            let ring = Polys(&self.field);
            let Some(rest) = ring.quotient(&self.determinant(), &fibre.polynomial) else { return false };
            if ring.quotient(&rest, &fibre.polynomial).is_none() {
                return true;
            }
            let conic = fibre.values(&self.matrix);
            let is_zero = |c: &Number| self.field.is_zero(c);
            let best = (0..3).min_by_key(|&i| (is_zero(&conic[i][i]), conic[i].iter().all(is_zero))).unwrap_or(0);
            self.restrict(fibre, &conic[best]);
        }
    }

    /// The reduction of Lenstra, Lenstra and Lovász, with degrees for lengths. It stops early, and is true, if the first
    /// vector becomes a point of the conic. Otherwise the orthogonalized vectors have rising degrees, which add up to
    /// that of the determinant. So a form of constant determinant becomes constant.
    pub fn reduce(&mut self) -> bool {
        let field = self.field.clone();
        let ring = Polys(&field);
        let nearest =
            |a: &Poly<Number>, b: &Poly<Number>| ring.div_rem(&ring.neg(a), b).map_or(Poly::ZERO, |(whole, _)| whole);
        let minor = |m: &Matrix, j: usize| ring.sub(&ring.mul(&m[0][0], &m[1][j]), &ring.mul(&m[0][1], &m[0][j]));
        loop {
            if let Some(point) = (0..3).find(|&i| self.matrix[i][i].is_zero()) {
                self.swap(0, point);
                return true;
            }
            self.add(1, 0, &nearest(&self.matrix[0][1], &self.matrix[0][0]));
            let (first, second) = (self.matrix[0][0].degree(), minor(&self.matrix, 1));
            if second.is_zero() || second.degree() < 2 * first {
                self.swap(0, 1);
                continue;
            }
            self.add(2, 1, &nearest(&minor(&self.matrix, 2), &second));
            self.add(2, 0, &nearest(&self.matrix[0][2], &self.matrix[0][0]));
            if self.determinant().degree() + first >= 2 * second.degree() {
                return false;
            }
            self.swap(1, 2);
        }
    }

    /// Makes a constant combination of the vectors the first one.
    pub fn start_with(&mut self, weights: &[Number]) {
        let field = self.field.clone();
        let (ring, pivot) = (Polys(&field), weights.iter().position(|c| !field.is_zero(c)).unwrap_or(0));
        self.replace(pivot, &ring.constant(weights[pivot].clone()), pivot, &Poly::ZERO);
        for (other, weight) in weights.iter().enumerate().skip(pivot + 1) {
            self.replace(pivot, &ring.one(), other, &ring.constant(weight.clone()));
        }
        self.swap(0, pivot);
    }

    /// The degree of each diagonal entry.
    pub fn degrees(&self) -> Vec<usize> {
        (0..3).map(|i| self.matrix[i][i].degree()).collect_vec()
    }
}
