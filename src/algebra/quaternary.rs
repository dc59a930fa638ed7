//! Sparse polynomials in the four coordinates y0, …, y3, over any ring.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::cancel::checkpoint;
use super::ring::Ring;

/// The exponents of y0, …, y3.
pub type Exponents = [usize; 4];

/// A polynomial: its terms that are not zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Quaternary<E>(BTreeMap<Exponents, E>);

impl<E> Quaternary<E> {
    /// The terms, in rising lexicographic order of their exponents.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Exponents, &E)> + Clone {
        self.0.iter().map(|(exponents, c)| (*exponents, c))
    }

    pub fn coefficient(&self, exponents: Exponents) -> Option<&E> {
        self.0.get(&exponents)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The total degree, taken to be 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.keys().map(|exponents| exponents.iter().sum()).max().unwrap_or(0)
    }

    /// The degree in one coordinate.
    pub fn degree_in(&self, coordinate: usize) -> usize {
        self.0.keys().map(|exponents| exponents[coordinate]).max().unwrap_or(0)
    }

    /// The image under a map of the coefficients into `ring`.
    pub fn map<R: Ring>(&self, ring: &R, mut image: impl FnMut(&E) -> R::Element) -> Quaternary<R::Element> {
        Quaternaries(ring).sum_of(self.terms().map(|(exponents, c)| (exponents, image(c))))
    }

    /// [`Quaternary::map`] for a map that may be undefined on some coefficient.
    pub fn try_map<R: Ring>(
        &self,
        ring: &R,
        mut image: impl FnMut(&E) -> Option<R::Element>,
    ) -> Option<Quaternary<R::Element>> {
        let terms: Option<Vec<_>> = self.terms().map(|(exponents, c)| Some((exponents, image(c)?))).collect();
        Some(Quaternaries(ring).sum_of(terms?))
    }

    /// The value at a point whose coordinates lie in `ring`, into which `scalar` maps the coefficients.
    /// With polynomials for coordinates, this substitutes them.
    pub fn at<R: Ring>(&self, ring: &R, scalar: impl Fn(&E) -> R::Element, point: &[R::Element]) -> R::Element {
        let terms: Vec<_> = self.terms().rev().collect();
        let last_powers = ring.powers(&point[3], self.degree_in(3));
        let term = |(exponents, c): &(Exponents, &E)| ring.mul(&scalar(c), &last_powers[exponents[3]]);
        horner(ring, &terms, 0, point, &term)
    }
}

/// Horner's rule in one coordinate after another. The terms descend, and agree in the earlier coordinates.
fn horner<R: Ring, E>(
    ring: &R,
    terms: &[(Exponents, &E)],
    coordinate: usize,
    point: &[R::Element],
    last: &dyn Fn(&(Exponents, &E)) -> R::Element,
) -> R::Element {
    if coordinate == 3 {
        return terms.iter().fold(ring.zero(), |sum, term| ring.add(&sum, &last(term)));
    }
    let raised = |value, times| (0..times).fold(value, |value, _| ring.mul(&value, &point[coordinate]));
    let (mut value, mut power) = (ring.zero(), terms.first().map_or(0, |(exponents, _)| exponents[coordinate]));
    for group in terms.chunk_by(|a, b| a.0[coordinate] == b.0[coordinate]) {
        checkpoint();
        let next = group[0].0[coordinate];
        value = ring.add(&raised(value, power - next), &horner(ring, group, coordinate + 1, point, last));
        power = next;
    }
    raised(value, power)
}

/// The exponents of all monomials of one degree, in rising lexicographic order.
pub fn monomials(degree: usize) -> Vec<Exponents> {
    let first_three = itertools::iproduct!(0..=degree, 0..=degree, 0..=degree);
    first_three.filter(|(a, b, c)| a + b + c <= degree).map(|(a, b, c)| [a, b, c, degree - a - b - c]).collect()
}

/// The ring of polynomials in y0, …, y3 over `R`.
#[derive(Debug)]
pub struct Quaternaries<'a, R>(pub &'a R);

type Over<R> = Quaternary<<R as Ring>::Element>;

impl<R: Ring> Quaternaries<'_, R> {
    /// The sum of these terms.
    pub fn sum_of(&self, terms: impl IntoIterator<Item = (Exponents, R::Element)>) -> Over<R> {
        let mut sum = BTreeMap::new();
        for (exponents, c) in terms {
            let total = match sum.remove(&exponents) {
                Some(earlier) => self.0.add(&earlier, &c),
                None => c,
            };
            if !self.0.is_zero(&total) {
                sum.insert(exponents, total);
            }
        }
        Quaternary(sum)
    }

    pub fn constant(&self, c: R::Element) -> Over<R> {
        self.sum_of([([0; 4], c)])
    }

    /// The linear form with these four coefficients.
    pub fn linear(&self, coefficients: &[R::Element]) -> Over<R> {
        let unit = |coordinate| [0, 1, 2, 3].map(|other| usize::from(other == coordinate));
        self.sum_of(coefficients.iter().enumerate().map(|(coordinate, c)| (unit(coordinate), c.clone())))
    }

    pub fn scale(&self, f: &Over<R>, factor: &R::Element) -> Over<R> {
        f.map(self.0, |c| self.0.mul(c, factor))
    }

    pub fn evaluate(&self, f: &Over<R>, point: &[R::Element]) -> R::Element {
        f.at(self.0, Clone::clone, point)
    }

    /// The form in the coordinates that belong to four points: its value at y0·p0 + … + y3·p3.
    pub fn in_frame(&self, f: &Over<R>, points: &[Vec<R::Element>]) -> Over<R> {
        let coordinate = |i: usize| self.linear(&points.iter().map(|point| point[i].clone()).collect::<Vec<_>>());
        f.at(self, |c| self.constant(c.clone()), &[0, 1, 2, 3].map(coordinate))
    }

    /// The partial derivative by one coordinate.
    pub fn derivative(&self, f: &Over<R>, coordinate: usize) -> Over<R> {
        self.sum_of(f.terms().filter(|(exponents, _)| exponents[coordinate] > 0).map(|(mut exponents, c)| {
            let factor = self.0.small(exponents[coordinate] as i64);
            exponents[coordinate] -= 1;
            (exponents, self.0.mul(c, &factor))
        }))
    }
}

impl<R: Ring> Ring for Quaternaries<'_, R> {
    type Element = Over<R>;

    fn zero(&self) -> Over<R> {
        Quaternary(BTreeMap::new())
    }

    fn integer(&self, n: &BigInt) -> Over<R> {
        self.constant(self.0.integer(n))
    }

    fn add(&self, a: &Over<R>, b: &Over<R>) -> Over<R> {
        self.sum_of(a.terms().chain(b.terms()).map(|(exponents, c)| (exponents, c.clone())))
    }

    fn sub(&self, a: &Over<R>, b: &Over<R>) -> Over<R> {
        let negated = b.terms().map(|(exponents, c)| (exponents, self.0.neg(c)));
        self.sum_of(a.terms().map(|(exponents, c)| (exponents, c.clone())).chain(negated))
    }

    fn mul(&self, a: &Over<R>, b: &Over<R>) -> Over<R> {
        let pairs = a.terms().inspect(|_| checkpoint()).flat_map(|left| b.terms().map(move |right| (left, right)));
        self.sum_of(pairs.map(|((m, x), (n, y))| ([0, 1, 2, 3].map(|i| m[i] + n[i]), self.0.mul(x, y))))
    }

    fn is_zero(&self, a: &Over<R>) -> bool {
        a.is_zero()
    }
}
