//! Factoring modulo an odd prime, by the method of Cantor and Zassenhaus.

use std::cell::OnceCell;

use itertools::Itertools;

use crate::algebra::cancel::checkpoint;
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::ring::Ring;

/// The distinct roots, in the order of [`Residue`]. The zero polynomial is given none.
pub fn roots_modulo(field: &PrimeField, f: &Poly<Residue>) -> Vec<Residue> {
    let ring = Polys(field);
    let Some(monic) = ring.monic(f).filter(|f| f.degree() > 0) else { return Vec::new() };
    let frobenius = Frobenius::new(field, monic);
    let linear = gcd(field, &frobenius.ring.modulus, &ring.sub(&frobenius.of_variable, &ring.variable()));
    let mut random = fastrand::Rng::with_seed(0);
    let factors = split(field, linear, 1, || ring.from(vec![field.random(&mut random), field.one()]));
    factors.iter().map(|factor| field.neg(&ring.coefficient(factor, 0))).sorted().collect()
}

/// The degrees of the irreducible factors, ascending; `None` unless `f` is squarefree.
pub fn factor_degrees(field: &PrimeField, f: &Poly<Residue>) -> Option<Vec<usize>> {
    Some(DistinctDegrees::new(field, f)?.degrees())
}

/// The monic gcd. Euclid's algorithm cannot fail over a field.
fn gcd(field: &PrimeField, a: &Poly<Residue>, b: &Poly<Residue>) -> Poly<Residue> {
    Polys(field).euclid(a, b).unwrap_or_else(|| Polys(field).one())
}

/// Divides `f` by its gcd with `other`, and returns that gcd unless it is 1.
fn take_common(field: &PrimeField, f: &mut Poly<Residue>, other: &Poly<Residue>) -> Option<Poly<Residue>> {
    let common = Some(gcd(field, f, other)).filter(|common| common.degree() > 0)?;
    *f = Polys(field).quotient(f, &common)?;
    Some(common)
}

pub fn is_squarefree(field: &PrimeField, f: &Poly<Residue>) -> bool {
    !f.is_zero() && gcd(field, f, &Polys(field).derivative(f)).degree() == 0
}

/// The p-th power modulo a polynomial, which is a linear map.
struct Frobenius {
    ring: Quotient<PrimeField>,
    of_variable: Poly<Residue>,
    matrix: OnceCell<Vec<Vec<Residue>>>,
}

impl Frobenius {
    fn new(field: &PrimeField, modulus: Poly<Residue>) -> Self {
        let ring = Quotient { base: *field, modulus };
        let of_variable = ring.pow(&ring.reduce(&Polys(field).variable()), field.prime());
        Self { ring, of_variable, matrix: OnceCell::new() }
    }

    fn apply(&self, a: &Poly<Residue>) -> Poly<Residue> {
        checkpoint();
        let (field, degree) = (&self.ring.base, self.ring.modulus.degree());
        let matrix = self.matrix.get_or_init(|| {
            let powers = self.ring.powers(&self.of_variable, degree - 1);
            (0..degree).map(|i| powers.iter().map(|power| Polys(field).coefficient(power, i)).collect()).collect()
        });
        Polys(field).from(matrix.iter().map(|row| field.dot(row, a.coefficients())).collect())
    }
}

/// A squarefree polynomial, split into the products of its irreducible factors of each degree.
pub struct DistinctDegrees {
    frobenius: Frobenius,
    parts: Vec<(usize, Poly<Residue>)>,
}

impl DistinctDegrees {
    /// `None` unless `f` is squarefree.
    pub fn new(field: &PrimeField, f: &Poly<Residue>) -> Option<Self> {
        /// A gcd costs several products, so this many degrees share one.
        const BATCH: usize = 6;
        let ring = Polys(field);
        let mut rest = ring.monic(f).filter(|f| is_squarefree(field, f))?;
        let frobenius = Frobenius::new(field, rest.clone());
        let mut parts = Vec::new();
        let (mut power, mut done) = (frobenius.of_variable.clone(), 0);
        while rest.degree() >= 2 * (done + 1) {
            // x^(p^d) - x is the product of the irreducible polynomials whose degree divides d.
            let last = (done + BATCH.min(done + 1)).min(rest.degree() / 2);
            let mut tests = Vec::new();
            for degree in done + 1..=last {
                if degree > 1 {
                    power = frobenius.apply(&power);
                }
                tests.push((degree, ring.rem_monic(&ring.sub(&power, &ring.variable()), &rest)));
            }
            let product = tests.iter().fold(ring.one(), |all, (_, test)| ring.rem_monic(&ring.mul(&all, test), &rest));
            if let Some(mut found) = take_common(field, &mut rest, &product) {
                parts.extend(tests.iter().filter_map(|(d, test)| Some((*d, take_common(field, &mut found, test)?))));
            }
            done = last;
        }
        if rest.degree() > 0 {
            parts.push((rest.degree(), rest));
        }
        Some(Self { frobenius, parts })
    }

    pub fn field(&self) -> &PrimeField {
        &self.frobenius.ring.base
    }

    pub fn degrees(&self) -> Vec<usize> {
        self.parts.iter().flat_map(|(degree, part)| std::iter::repeat_n(*degree, part.degree() / degree)).collect()
    }

    /// The monic irreducible factors.
    pub fn factors(&self) -> Vec<Poly<Residue>> {
        let (field, ring) = (self.field(), Polys(self.field()));
        let mut random = fastrand::Rng::with_seed(0);
        let factors = |(degree, part): &(usize, Poly<Residue>)| {
            // Modulo each factor, the trace of a random element is a random constant.
            split(field, part.clone(), *degree, || {
                let element = ring.from((0..part.degree()).map(|_| field.random(&mut random)).collect());
                (1..*degree).fold(element.clone(), |trace, _| ring.add(&self.frobenius.apply(&trace), &element))
            })
        };
        self.parts.iter().flat_map(factors).collect()
    }
}

/// Splits a monic product of distinct irreducible factors of one degree. `sample` gives polynomials
/// that are constant modulo each factor, and the factors part by whether that constant is a square.
fn split(
    field: &PrimeField,
    product: Poly<Residue>,
    degree: usize,
    mut sample: impl FnMut() -> Poly<Residue>,
) -> Vec<Poly<Residue>> {
    let mut pieces = vec![product];
    while pieces.iter().any(|piece| piece.degree() > degree) {
        let sample = sample();
        for index in 0..pieces.len() {
            if pieces[index].degree() > degree {
                let ring = Quotient { base: *field, modulus: pieces[index].clone() };
                let character = ring.pow(&ring.reduce(&sample), field.prime() / 2);
                let squares = take_common(field, &mut pieces[index], &ring.sub(&character, &ring.one()));
                pieces.extend(squares);
            }
        }
    }
    pieces.retain(|piece| piece.degree() > 0);
    pieces
}
