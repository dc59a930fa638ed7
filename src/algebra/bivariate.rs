//! Dense polynomials in x and y: polynomials in y whose coefficients are polynomials in x.

use num_bigint::BigInt;

use super::poly::{Poly, Polys};
use super::ring::{Field, Ring};

pub type Bivariate<E> = Poly<Poly<E>>;

/// The exponents of x and y.
pub type Monomial = [usize; 2];

impl<E> Poly<Poly<E>> {
    /// Every stored coefficient, some of them zero, with y's exponent rising slowest.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (Monomial, &E)> + Clone {
        let rows = self.coefficients().iter().enumerate();
        rows.flat_map(|(j, row)| row.coefficients().iter().enumerate().map(move |(i, c)| ([i, j], c)))
    }

    pub fn entry(&self, [i, j]: Monomial) -> Option<&E> {
        self.coefficients().get(j)?.coefficients().get(i)
    }

    /// The degrees in x and in y.
    pub fn bidegree(&self) -> Monomial {
        [self.coefficients().iter().map(Poly::degree).max().unwrap_or(0), self.degree()]
    }

    pub fn total_degree(&self) -> usize {
        self.entries().map(|([i, j], _)| i + j).max().unwrap_or(0)
    }

    pub fn map_entries<R: Ring>(&self, ring: &R, mut image: impl FnMut(&E) -> R::Element) -> Bivariate<R::Element> {
        self.map(&Polys(ring), |row| row.map(ring, &mut image))
    }

    pub fn try_map_entries<R: Ring>(
        &self,
        ring: &R,
        mut image: impl FnMut(&E) -> Option<R::Element>,
    ) -> Option<Bivariate<R::Element>> {
        self.try_map(&Polys(ring), |row| row.try_map(ring, &mut image))
    }
}

/// The ring of polynomials in x and y over `R`.
#[derive(Debug)]
pub struct Bivariates<'a, R>(pub &'a R);

type Over<R> = Bivariate<<R as Ring>::Element>;

impl<R: Ring> Bivariates<'_, R> {
    /// The sum of these terms.
    pub fn sum_of(&self, terms: impl IntoIterator<Item = (Monomial, R::Element)>) -> Over<R> {
        let mut rows: Vec<Vec<R::Element>> = Vec::new();
        for ([i, j], c) in terms {
            rows.resize_with(rows.len().max(j + 1), Vec::new);
            let row = &mut rows[j];
            row.resize_with(row.len().max(i + 1), || self.0.zero());
            row[i] = if self.0.is_zero(&row[i]) { c } else { self.0.add(&row[i], &c) };
        }
        Polys(&Polys(self.0)).from(rows.into_iter().map(|row| Polys(self.0).from(row)).collect())
    }

    pub fn constant(&self, c: R::Element) -> Over<R> {
        self.sum_of([([0, 0], c)])
    }

    pub fn coefficient(&self, f: &Over<R>, monomial: Monomial) -> R::Element {
        f.entry(monomial).cloned().unwrap_or_else(|| self.0.zero())
    }

    pub fn scale(&self, f: &Over<R>, factor: &R::Element) -> Over<R> {
        f.map_entries(self.0, |c| self.0.mul(c, factor))
    }

    /// Σ weight·f.
    pub fn combination(&self, weights: &[R::Element], polynomials: &[Over<R>]) -> Over<R> {
        weights.iter().zip(polynomials).fold(self.zero(), |sum, (w, f)| self.add(&sum, &self.scale(f, w)))
    }

    /// The polynomial in y that is left at a value of x.
    pub fn at_x(&self, f: &Over<R>, x: &R::Element) -> Poly<R::Element> {
        f.map(self.0, |row| Polys(self.0).evaluate(row, x))
    }

    pub fn evaluate(&self, f: &Over<R>, [x, y]: [&R::Element; 2]) -> R::Element {
        Polys(self.0).evaluate(&self.at_x(f, x), y)
    }

    /// f(y, x).
    pub fn transposed(&self, f: &Over<R>) -> Over<R> {
        self.sum_of(f.entries().map(|([i, j], c)| ([j, i], c.clone())))
    }

    /// The derivatives by x and by y.
    pub fn gradient(&self, f: &Over<R>) -> [Over<R>; 2] {
        let inner = Polys(self.0);
        [f.map(&inner, |row| inner.derivative(row)), Polys(&inner).derivative(f)]
    }

    /// f(x + shear·y, y).
    pub fn sheared(&self, f: &Over<R>, shear: &R::Element) -> Over<R> {
        if self.0.is_zero(shear) {
            return f.clone();
        }
        let inner = Polys(self.0);
        let x_plus_shear = Polys(&inner).from(vec![inner.from(vec![self.0.zero(), shear.clone()]), inner.one()]);
        self.transposed(&Polys(&inner).compose(&self.transposed(f), &x_plus_shear))
    }
}

impl<F: Field> Bivariates<'_, F> {
    /// f/g, if g divides f.
    pub fn quotient(&self, f: &Over<F>, g: &Over<F>) -> Option<Over<F>> {
        let inner = Polys(self.0);
        let leading = g.leading()?;
        let inverse = self.0.inverse(leading.leading()?)?;
        let divide = |row: &Poly<F::Element>| {
            let (quotient, rest) = inner.div_rem_with(row, leading, |c| Some(self.0.mul(c, &inverse)))?;
            rest.is_zero().then_some(quotient)
        };
        let (quotient, rest) = Polys(&inner).div_rem_with(f, g, divide)?;
        rest.is_zero().then_some(quotient)
    }
}

impl<R: Ring> Ring for Bivariates<'_, R> {
    type Element = Over<R>;

    fn zero(&self) -> Over<R> {
        Poly::ZERO
    }
    fn integer(&self, n: &BigInt) -> Over<R> {
        self.constant(self.0.integer(n))
    }
    fn add(&self, a: &Over<R>, b: &Over<R>) -> Over<R> {
        Polys(&Polys(self.0)).add(a, b)
    }
    fn sub(&self, a: &Over<R>, b: &Over<R>) -> Over<R> {
        Polys(&Polys(self.0)).sub(a, b)
    }
    fn mul(&self, a: &Over<R>, b: &Over<R>) -> Over<R> {
        Polys(&Polys(self.0)).mul(a, b)
    }
    fn is_zero(&self, a: &Over<R>) -> bool {
        a.is_zero()
    }
}
