//! The field of the constants in some formulas, built by adjoining one positive real number after another.
//!
//! Its basis is the products of powers of these generators, each power below the generator's degree over the field
//! before it. So an element keeps its coordinates as the field grows, and they say how to write it.

use std::cell::OnceCell;
use std::cmp::Ordering;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::notation::{combined, product, square_root};
use super::relations::{Vector, dependencies};
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::embedding::{Embeddings, Subfield, refine};
use crate::algebra::integer::gcd;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;

/// The place of a number in the basis. The first is 1.
pub type Index = usize;

/// How a generator is written.
#[derive(Clone, Debug)]
pub enum Symbol {
    /// The square root of an integer.
    SquareRoot(BigInt),
    /// The root of this index of a formula.
    Root(String, usize),
    /// This multiple of the cosine of π over this number.
    Cosine(BigInt, usize),
}

#[derive(Clone, Debug)]
struct Generator {
    symbol: Symbol,
    /// Its degree over the field before it.
    degree: usize,
    /// The generator itself, in some field with an embedding.
    value: (NumberField, Number),
    subfield: OnceCell<Subfield>,
}

#[derive(Clone, Debug)]
pub struct Tower {
    generators: Vec<Generator>,
    /// The product of each two numbers of the basis, by its coordinates that are not zero. They are integers.
    table: Vec<Vec<Vec<(Index, BigInt)>>>,
    /// The size of the longest coordinate in the table.
    pub bits: u64,
    /// The most coordinates of one product in the table.
    pub density: u64,
    rationals: NumberField,
}

impl Default for Tower {
    fn default() -> Self {
        let table = vec![vec![vec![(0, BigInt::one())]]];
        Self { generators: Vec::new(), table, bits: 1, density: 1, rationals: NumberField::rationals() }
    }
}

impl Tower {
    pub fn degree(&self) -> usize {
        self.table.len()
    }

    pub fn product(&self, a: Index, b: Index) -> &[(Index, BigInt)] {
        &self.table[a][b]
    }

    /// A rational multiple of a number of the basis.
    pub fn term(&self, c: Number, index: Index) -> Vector {
        let mut element = self.zero();
        element[index] = c;
        element
    }

    pub fn scaled(&self, element: &[Number], factor: &Number) -> Vector {
        element.iter().map(|c| self.rationals.mul(c, factor)).collect()
    }

    /// The numbers of the basis that an element holds.
    pub fn support(element: &[Number]) -> impl Iterator<Item = Index> {
        element.iter().positions(|c| !c.numerator().is_zero())
    }

    pub fn has_square_roots_only(&self) -> bool {
        self.generators.iter().all(|generator| matches!(generator.symbol, Symbol::SquareRoot(_)))
    }

    /// Adjoins `value`, whose minimal polynomial over this field is `minimal`: monic, with integer coordinates.
    /// Returns its place in the basis.
    pub fn adjoin(&mut self, symbol: Symbol, minimal: &Poly<Vector>, value: (NumberField, Number)) -> Index {
        let (ring, before, degree) = (Polys(&*self), self.degree(), minimal.degree());
        let mut powers = vec![ring.one()];
        for last in 0..2 * degree - 2 {
            powers.push(ring.rem_monic(&ring.mul(&powers[last], &ring.variable()), minimal));
        }
        let one = || self.rationals.one();
        let entry = |a: Index, b: Index| {
            let below = self.mul(&self.term(one(), a % before), &self.term(one(), b % before));
            let coordinates = ring.scale(&powers[a / before + b / before], &below).into_coefficients().concat();
            Self::support(&coordinates).map(|i| (i, coordinates[i].numerator().coefficients()[0].clone())).collect_vec()
        };
        let size = before * degree;
        self.table = (0..size).map(|a| (0..size).map(|b| entry(a, b)).collect()).collect();
        let entries = self.table.iter().flatten();
        self.bits = entries.clone().flatten().map(|(_, c)| c.bits()).max().unwrap_or(1);
        self.density = entries.map(|entry| entry.len() as u64).max().unwrap_or(1);
        self.generators.push(Generator { symbol, degree, value, subfield: OnceCell::new() });
        before
    }

    /// Each generator, with its exponent in a number of the basis.
    fn factors(&self, mut index: Index) -> impl Iterator<Item = (&Generator, usize)> {
        let exponents = self.generators.iter().map(move |generator| {
            let exponent = index % generator.degree;
            index /= generator.degree;
            (generator, exponent)
        });
        exponents.filter(|(_, exponent)| *exponent > 0)
    }

    pub fn ball(&self, element: &[Number], balls: &BigBalls) -> BigBall {
        let power = |(generator, exponent): (&Generator, usize)| {
            let (field, number) = &generator.value;
            let subfield = generator.subfield.get_or_init(|| Embeddings::of(field).principal());
            balls.pow(&subfield.ball(number, balls.bits), exponent as u64)
        };
        let term = |index: Index| {
            let c = element[index].at(balls, &balls.zero()).expect("a denominator is an integer that is not zero");
            self.factors(index).map(power).fold(c, |product, factor| balls.mul(&product, &factor))
        };
        Self::support(element).map(term).fold(balls.zero(), |sum, term| balls.add(&sum, &term))
    }

    pub fn sign(&self, element: &[Number]) -> Ordering {
        match Self::support(element).collect_vec()[..] {
            [] => Ordering::Equal,
            [only] => element[only].numerator().coefficients()[0].cmp(&BigInt::ZERO),
            _ => refine(64, |balls| balls.real_sign(&self.ball(element, balls))),
        }
    }

    /// The inverse is the combination of the basis whose product with the element is 1.
    pub fn inverse(&self, element: &Vector) -> Option<Vector> {
        let multiples = (0..self.degree()).map(|index| self.mul(element, &self.term(self.rationals.one(), index)));
        dependencies(&multiples.chain([self.one()]).collect_vec()).pop()?
    }

    /// A number of the basis as an integer times a word, and a key that puts square roots in rising order.
    fn word(&self, index: Index) -> (BigInt, String, (Vec<String>, BigInt)) {
        let (mut factor, mut radicand, mut others) = (BigInt::one(), BigInt::one(), Vec::new());
        for (generator, exponent) in self.factors(index) {
            match &generator.symbol {
                Symbol::SquareRoot(n) => {
                    let common = gcd(&radicand, n);
                    radicand = radicand * n / (&common * &common);
                    factor *= common;
                }
                Symbol::Root(formula, 2) => others.push(format!("sqrt({formula})")),
                Symbol::Root(formula, root) if formula.bytes().all(|c| c.is_ascii_digit()) => {
                    others.push(format!("{formula}^({exponent}/{root})"));
                }
                Symbol::Root(formula, root) => others.push(format!("({formula})^({exponent}/{root})")),
                Symbol::Cosine(multiple, parts) => {
                    factor *= multiple.pow(exponent as u32);
                    let power = if exponent == 1 { String::new() } else { format!("^{exponent}") };
                    others.push(format!("cos(pi/{parts}){power}"));
                }
            }
        }
        let word = product([square_root(&radicand)].iter().chain(&others).map(String::as_str));
        (factor, word, (others, radicand))
    }

    /// Words for the basis, in the order of writing, and the coordinates of each element in these words.
    pub fn in_words(&self, elements: &[Vector]) -> (Vec<String>, Vec<Vector>) {
        let used = elements.iter().flat_map(|element| Self::support(element)).unique();
        let words = used.map(|index| (index, self.word(index))).sorted_by(|a, b| a.1.2.cmp(&b.1.2)).collect_vec();
        let coordinates = |element: &Vector| {
            let scaled = |index: Index, factor| self.rationals.mul(&element[index], &self.rationals.integer(factor));
            words.iter().map(|(index, (factor, ..))| scaled(*index, factor)).collect()
        };
        (words.iter().map(|(_, (_, word, _))| word.clone()).collect(), elements.iter().map(coordinates).collect())
    }

    pub fn written(&self, element: &Vector) -> String {
        let (words, coordinates) = self.in_words(std::slice::from_ref(element));
        combined(&coordinates[0], &words)
    }
}

impl Ring for Tower {
    type Element = Vector;

    fn zero(&self) -> Vector {
        vec![self.rationals.zero(); self.degree()]
    }
    fn integer(&self, n: &BigInt) -> Vector {
        self.term(self.rationals.integer(n), 0)
    }
    fn add(&self, a: &Vector, b: &Vector) -> Vector {
        a.iter().zip(b).map(|(x, y)| self.rationals.add(x, y)).collect()
    }
    fn sub(&self, a: &Vector, b: &Vector) -> Vector {
        a.iter().zip(b).map(|(x, y)| self.rationals.sub(x, y)).collect()
    }
    fn mul(&self, a: &Vector, b: &Vector) -> Vector {
        let (rationals, mut product) = (&self.rationals, self.zero());
        for (i, j) in iproduct!(Self::support(a), Self::support(b).collect_vec()) {
            let both = rationals.mul(&a[i], &b[j]);
            for (index, c) in &self.table[i][j] {
                rationals.add_product(&mut product[*index], &both, &rationals.integer(c));
            }
        }
        product
    }
    fn is_zero(&self, a: &Vector) -> bool {
        a.iter().all(|c| c.numerator().coefficients().iter().all(Zero::is_zero))
    }
}
