//! The equation of a map's image modulo a prime, from its sections by parallel planes.
//!
//! In affine coordinates x, y, z that are general modulo the prime, Newton's form of the equation is
//! F₀ + (z - c₀)·F₁ + (z - c₀)(z - c₁)·F₂ + …, where Fₖ(x, y) has degree d - k. The section by the plane z = cₖ
//! is an irreducible curve of degree d. So F₀ is its equation for k = 0, and each later Fₖ is the one
//! polynomial that cancels the earlier terms on its curve. These are d + 1 small linear systems in place of a large one.

use itertools::Itertools;
use rayon::prelude::*;

use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::cancel::{checkpoint, in_parallel};
use crate::algebra::interpolation::{from_graded, graded_monomials, monomial_count};
use crate::algebra::linear::transposed;
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::{Field, Ring};
use crate::algebra::span::Span;

/// A map to P³ modulo a prime, whose last coordinate is tilted at random.
pub struct Slicer {
    field: PrimeField,
    /// The forms of 1, x, y and z, where z = y3/y0 + a·x + b·y.
    forms: Vec<Bivariate<Residue>>,
    tilt: [Residue; 2],
    /// How many points are taken for each unknown. A point is worth less if its image is reached several times.
    oversampling: usize,
}

impl Slicer {
    /// The four forms are linearly independent.
    pub fn new(field: PrimeField, mut forms: Vec<Bivariate<Residue>>, oversampling: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(field.prime());
        let tilt = [(); 2].map(|()| field.random(&mut random));
        forms[3] = Bivariates(&field).combination(&[field.zero(), tilt[0], tilt[1], field.one()], &forms);
        Self { field, forms, tilt, oversampling }
    }

    /// Whether the points of a section lie on no curve of this degree, which proves that the surface has a higher one.
    pub fn exceeds(&self, degree: usize) -> Option<bool> {
        let columns = self.monomial_values(0, degree, monomial_count(degree))?;
        let mut span = Span::new(self.field, columns[0].len());
        Some(columns.iter().all(|column| span.insert(column).is_none()))
    }

    /// The form of this degree that vanishes at all the points taken; `None` unless there is just one, up to a factor.
    /// So if the image has an equation of this degree, this is its reduction.
    pub fn equation(&self, degree: usize) -> Option<Quaternary<Residue>> {
        let mut parts = vec![self.first_part(degree)?];
        for planes in (1..=degree).collect_vec().chunks(rayon::current_num_threads()) {
            let systems = in_parallel(planes.par_iter(), |&plane| self.system(plane, degree));
            for (&plane, system) in planes.iter().zip(systems) {
                let (columns, span) = system?;
                let known = self.earlier_terms(&parts, plane)?;
                parts.push(span.express(&self.combination(&known, &columns))?);
            }
        }
        Some(self.assembled(&parts, degree))
    }

    /// cₖ.
    fn level(&self, plane: usize) -> Residue {
        self.field.add(&self.field.mul(&self.tilt[0], &self.tilt[1]), &self.field.small(plane as i64))
    }

    /// The coefficients of F₀, the one relation among the monomials on the first plane.
    fn first_part(&self, degree: usize) -> Option<Vec<Residue>> {
        let (field, columns) = (&self.field, self.monomial_values(0, degree, monomial_count(degree))?);
        let mut span = Span::new(*field, columns[0].len());
        let relations = columns.iter().filter_map(|column| span.insert(column));
        let mut relation = relations.exactly_one().ok()?;
        relation.push(field.small(-1));
        Some(relation)
    }

    /// The values of all monomials on a later plane, and the span of those in Fₖ; `None` if these are dependent.
    fn system(&self, plane: usize, degree: usize) -> Option<(Vec<Vec<Residue>>, Span)> {
        let unknowns = monomial_count(degree - plane);
        let columns = self.monomial_values(plane, degree, unknowns)?;
        let mut span = Span::new(self.field, columns[0].len());
        columns[..unknowns].iter().all(|column| span.insert(column).is_none()).then_some((columns, span))
    }

    /// The coefficients of the polynomial in x and y with which Fₖ must agree on its curve.
    fn earlier_terms(&self, parts: &[Vec<Residue>], plane: usize) -> Option<Vec<Residue>> {
        let field = &self.field;
        let mut products = vec![field.one()];
        for earlier in 0..plane {
            products.push(field.mul(&products[earlier], &field.small((plane - earlier) as i64)));
        }
        let scale = field.neg(&field.inverse(&products.pop()?)?);
        Some(self.combination(&products.iter().map(|product| field.mul(product, &scale)).collect_vec(), parts))
    }

    fn combination(&self, weights: &[Residue], vectors: &[Vec<Residue>]) -> Vec<Residue> {
        let mut sum = vec![self.field.zero(); vectors.iter().map(Vec::len).max().unwrap_or(0)];
        for (weight, vector) in weights.iter().zip(vectors) {
            sum.iter_mut().zip(vector).for_each(|(total, entry)| self.field.add_product(total, weight, entry));
        }
        sum
    }

    /// Sums Newton's form, undoes the tilt and homogenizes.
    fn assembled(&self, parts: &[Vec<Residue>], degree: usize) -> Quaternary<Residue> {
        let field = &self.field;
        let plane_ring = Bivariates(field);
        let ring = Polys(&plane_ring);
        let mut sum = ring.zero();
        for (plane, part) in parts.iter().enumerate().rev() {
            let terms = [([0, 0], field.neg(&self.level(plane))), ([1, 0], self.tilt[0]), ([0, 1], self.tilt[1])];
            let factor = ring.from(vec![plane_ring.sum_of(terms), plane_ring.one()]);
            sum = ring.add(&ring.mul(&sum, &factor), &ring.constant(from_graded(field, part)));
        }
        let terms = sum.coefficients().iter().enumerate().flat_map(|(k, slice)| {
            slice.entries().filter_map(move |([i, j], c)| Some(([degree.checked_sub(i + j + k)?, i, j, k], *c)))
        });
        Quaternaries(field).sum_of(terms)
    }

    /// For each monomial up to `degree`, its values at enough points of a plane's curve for so many unknowns.
    ///
    /// The points with one value of the first parameter are the roots of a polynomial in the second. No root is
    /// computed: a value is a remainder by that polynomial, and stands for as many points as it has coefficients.
    fn monomial_values(&self, plane: usize, degree: usize, unknowns: usize) -> Option<Vec<Vec<Residue>>> {
        let (field, ring) = (&self.field, Bivariates(&self.field));
        let curve = ring.sub(&self.forms[3], &ring.scale(&self.forms[0], &self.level(plane)));
        let mut random = fastrand::Rng::with_seed(field.prime() + 1 + plane as u64);
        let mut columns = vec![Vec::new(); monomial_count(degree)];
        let fibres = (unknowns * self.oversampling).div_ceil(curve.degree().max(1)) + 2 * self.oversampling;
        for _ in 0..fibres {
            checkpoint();
            let first = field.random(&mut random);
            let modulus = Polys(field).monic(&ring.at_x(&curve, &first)).filter(|modulus| modulus.degree() > 0)?;
            let points = Quotient { base: *field, modulus };
            let [one, x, y] = [0, 1, 2].map(|index| points.reduce(&ring.at_x(&self.forms[index], &first)));
            let scale = points.inverse(&one)?;
            let [by_x, by_y] = [x, y].map(|coordinate| multiplication(&points, &points.mul(&coordinate, &scale)));
            let (start, count) = (columns[0].len(), points.modulus.degree());
            columns[0].extend(Polys(field).padded(&points.one(), count));
            for (index, [i, j]) in graded_monomials(degree).into_iter().enumerate().skip(1) {
                let (matrix, divisor) = if i > 0 { (&by_x, index - (i + j)) } else { (&by_y, index - j - 1) };
                let (earlier, own) = columns.split_at_mut(index);
                own[0].extend(matrix.iter().map(|row| field.dot(row, &earlier[divisor][start..])));
            }
        }
        Some(columns)
    }
}

/// The matrix of the multiplication by an element, on the coefficients of remainders.
fn multiplication(ring: &Quotient<PrimeField>, element: &Poly<Residue>) -> Vec<Vec<Residue>> {
    let (polys, size) = (Polys(&ring.base), ring.modulus.degree());
    let shifted = std::iter::successors(Some(element.clone()), |last| Some(ring.mul(last, &polys.variable())));
    transposed(&ring.base, &shifted.take(size).map(|column| polys.padded(&column, size)).collect_vec())
}
