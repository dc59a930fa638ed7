//! The singular fibres of a conic bundle, and the square roots that take them apart.

use itertools::Itertools;

use crate::algebra::extension::{Extension, roots};
use crate::algebra::linear::combination;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::resultant::resultant;
use crate::algebra::ring::Ring;
use crate::parametrize::ground::entrywise;
use crate::parametrize::squares::{Squares, square_root};

/// Up to this degree of a fibre, a norm from its field is cheap.
const NORM_DEGREE: usize = 9;

/// A value of t, with its conjugates over the field K of the bundle.
#[derive(Clone, Debug)]
pub struct Fibre {
    pub at: Extension,
    /// Irreducible over K.
    pub polynomial: Poly<Number>,
}

impl Fibre {
    /// One for each irreducible factor.
    pub fn all(field: &NumberField, f: &Poly<Number>) -> Vec<Self> {
        roots(field, f).into_iter().map(|at| Self { polynomial: at.minimal_polynomial(field), at }).collect()
    }

    pub fn values(&self, matrix: &[Vec<Poly<Number>>]) -> Vec<Vec<Number>> {
        entrywise(matrix, |entry| self.at.value(entry))
    }
}

/// A fibre that is a pair of distinct lines.
#[derive(Clone, Debug)]
pub struct LinePair {
    pub fibre: Fibre,
    /// The lines are defined over the fibre's field and the square root of this.
    discriminant: Number,
    squares: Squares,
    /// Their equations, if they are defined over the fibre's field.
    pub lines: Option<[Vec<Number>; 2]>,
}

impl LinePair {
    /// `None` unless the matrix has rank 2 at the fibre, given that it is singular there.
    pub fn new(fibre: Fibre, matrix: &[Vec<Poly<Number>>]) -> Option<Self> {
        let (field, conic) = (&fibre.at.field, fibre.values(matrix));
        let on_side = |[i, j]: [usize; 2]| {
            let discriminant =
                field.sub(&field.mul(&conic[i][j], &conic[i][j]), &field.mul(&conic[i][i], &conic[j][j]));
            (!field.is_zero(&discriminant)).then_some((i, j, discriminant))
        };
        // This side of the triangle of coordinates meets each line in a point. The polar of that point is the line.
        let (i, j, discriminant) = (0..3).array_combinations().find_map(on_side)?;
        let squares = Squares::of(field);
        let points = |root: Number| match field.is_zero(&conic[i][i]) {
            true => [[field.one(), field.zero()], [conic[j][j].clone(), field.mul(&field.small(-2), &conic[i][j])]],
            false => [field.neg(&root), root].map(|root| [field.sub(&root, &conic[i][j]), conic[i][i].clone()]),
        };
        let root = squares.may_hold(&[&discriminant]).then(|| square_root(field, &discriminant)).flatten();
        let polar = |point: [Number; 2]| combination(field, &point, &[conic[i].clone(), conic[j].clone()]);
        let lines = root.map(|root| points(root).map(polar));
        Some(Self { fibre, discriminant, squares, lines })
    }

    /// The number of conjugate fibres that it stands for.
    pub fn count(&self) -> usize {
        self.fibre.polynomial.degree()
    }

    /// Whether the square root of a number of K seems to define the two lines.
    pub fn splits_by(&self, radicand: &Number) -> bool {
        self.squares.may_hold(&[&self.discriminant, &self.fibre.at.embed(radicand)])
    }

    /// A number of K to try for [`LinePair::splits_by`]. For an odd number of fibres no other can do it.
    pub fn likely_radicand(&self, base: &NumberField) -> Option<Number> {
        (self.count() <= NORM_DEGREE).then_some(())?;
        let pair = [Polys(base).monic(&self.fibre.polynomial)?, self.fibre.at.polynomial_of(base, &self.discriminant)];
        if pair[1].degree() == 0 {
            return pair[1].leading().cloned();
        }
        let degrees = pair.each_ref().map(Poly::degree);
        let norm = resultant(base, pair.clone(), degrees)?;
        if self.count() != 2 {
            return Some(norm);
        }
        // If D has the norm n², then D·(trace + 2n) = (D + n)².
        let ([constant, linear], root) = (Polys(base).padded(&pair[1], 2).try_into().ok()?, square_root(base, &norm)?);
        let trace = base.sub(&base.add(&constant, &constant), &base.mul(&linear, &pair[0].coefficients()[1]));
        Some(base.add(&trace, &base.add(&root, &root)))
    }
}
