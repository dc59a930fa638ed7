//! The parameter space of a map, and the degrees of forms on it.
//!
//! A form is stored without its homogenizing variables, as a polynomial in x and y, beside its
//! [`Degree`]. On P², x = x1/x0 and y = x2/x0. On P¹×P¹, x = s1/s0 and y = t1/t0.

use crate::algebra::bivariate::{Bivariate, Monomial};
use crate::algebra::number::Number;

/// A form with exact coefficients, dehomogenized.
pub type Form = Bivariate<Number>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Domain {
    /// P², with coordinates x0, x1, x2.
    Plane,
    /// P¹×P¹, with coordinates s0, s1, t0, t1.
    Product,
}

/// The degree of a form on P², or its degrees in s and in t on P¹×P¹.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Degree {
    Plane(usize),
    Product(usize, usize),
}

impl Domain {
    /// The usual names of the homogeneous coordinates.
    pub fn coordinates(self) -> &'static [&'static str] {
        match self {
            Self::Plane => &["x0", "x1", "x2"],
            Self::Product => &["s0", "s1", "t0", "t1"],
        }
    }

    /// The least degree in which all these polynomials can be homogenized.
    pub fn degree_of<E>(self, polynomials: &[Bivariate<E>]) -> Degree {
        let most = |degree: &dyn Fn(&Bivariate<E>) -> usize| polynomials.iter().map(degree).max().unwrap_or(0);
        match self {
            Self::Plane => Degree::Plane(most(&|f| f.total_degree())),
            Self::Product => Degree::Product(most(&|f| f.bidegree()[0]), most(&|f| f.bidegree()[1])),
        }
    }
}

impl Degree {
    pub fn domain(self) -> Domain {
        match self {
            Self::Plane(_) => Domain::Plane,
            Self::Product(..) => Domain::Product,
        }
    }

    /// d on P², and a + b on P¹×P¹.
    pub fn total(self) -> usize {
        match self {
            Self::Plane(d) => d,
            Self::Product(a, b) => a + b,
        }
    }

    /// The degree of a product of two forms on one domain.
    pub fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Product(a, b), Self::Product(c, d)) => Self::Product(a + c, b + d),
            _ => Self::Plane(self.total() + other.total()),
        }
    }

    pub fn doubled(self) -> Self {
        self.plus(self)
    }

    /// The dimension of the space of forms.
    pub fn dimension(self) -> usize {
        match self {
            Self::Plane(d) => (d + 1) * (d + 2) / 2,
            Self::Product(a, b) => (a + 1) * (b + 1),
        }
    }

    /// A basis of the forms, with y's exponent rising slowest.
    pub fn monomials(self) -> Vec<Monomial> {
        match self {
            Self::Plane(d) => (0..=d).flat_map(|j| (0..=d - j).map(move |i| [i, j])).collect(),
            Self::Product(a, b) => (0..=b).flat_map(|j| (0..=a).map(move |i| [i, j])).collect(),
        }
    }

    /// The exponents of all homogeneous coordinates in a monomial of this degree.
    pub fn exponents(self, [i, j]: Monomial) -> Vec<usize> {
        match self {
            Self::Plane(d) => vec![d - i - j, i, j],
            Self::Product(a, b) => vec![a - i, i, b - j, j],
        }
    }
}
