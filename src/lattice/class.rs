//! Divisor classes on a blow-up of P² or P¹×P¹.

use std::cmp::{Ordering, Reverse};
use std::fmt;

use crate::surface::domain::{Degree, Domain};

/// The part of a class that comes from the domain: d·e0, or a·l1 + b·l2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Head {
    domain: Domain,
    /// The second is 0 on P².
    coefficients: [i64; 2],
}

impl From<Degree> for Head {
    fn from(degree: Degree) -> Self {
        let (a, b) = match degree {
            Degree::Plane(d) => (d, 0),
            Degree::Product(a, b) => (a, b),
        };
        Self { domain: degree.domain(), coefficients: [a as i64, b as i64] }
    }
}

impl Head {
    /// The head with these coefficients of the generators.
    pub fn new(domain: Domain, coefficients: &[i64]) -> Self {
        Self { domain, coefficients: [coefficients[0], coefficients.get(1).copied().unwrap_or(0)] }
    }

    pub fn canonical(domain: Domain) -> Self {
        Self { domain, coefficients: if domain == Domain::Plane { [-3, 0] } else { [-2, -2] } }
    }

    /// e0, or l1 and l2. They are nef.
    pub fn generators(domain: Domain) -> Vec<Self> {
        let all = [[1, 0], [0, 1]].map(|coefficients| Self { domain, coefficients });
        all[..if domain == Domain::Plane { 1 } else { 2 }].to_vec()
    }

    /// A line, or the diagonal.
    pub fn section(domain: Domain) -> Self {
        Self { domain, coefficients: [1, i64::from(domain == Domain::Product)] }
    }

    pub fn domain(self) -> Domain {
        self.domain
    }

    pub fn dot(self, other: Self) -> i64 {
        let ([a, b], [c, d]) = (self.coefficients, other.coefficients);
        if self.domain == Domain::Plane { a * c } else { a * d + b * c }
    }

    pub fn times(self, factor: i64) -> Self {
        Self { coefficients: self.coefficients.map(|c| c * factor), ..self }
    }

    /// The least effective heads whose product with this one is more than `product`. This one is effective and not zero.
    pub fn least_exceeding(self, product: i64) -> Vec<Self> {
        let head = |coefficients| Self { coefficients, ..self };
        match (self.domain, self.coefficients) {
            (Domain::Plane, [d, _]) | (_, [0, d]) => vec![head([product / d + 1, 0])],
            (_, [a, 0]) => vec![head([0, product / a + 1])],
            (_, [a, b]) => {
                (0..=product / b + 1).map(|c| head([c, ((product - b * c).div_euclid(a) + 1).max(0)])).collect()
            }
        }
    }

    /// d, or a + b: the product with a line, or with the diagonal.
    pub fn total(self) -> i64 {
        self.coefficients[0] + self.coefficients[1]
    }

    pub fn is_zero(self) -> bool {
        self.coefficients == [0, 0]
    }

    /// The degree of the forms in this class; `None` if a coefficient is negative.
    pub fn degree(self) -> Option<Degree> {
        let [a, b] = self.coefficients.map(usize::try_from);
        Some(if self.domain == Domain::Plane { Degree::Plane(a.ok()?) } else { Degree::Product(a.ok()?, b.ok()?) })
    }

    /// The arithmetic genus of a curve in the domain.
    pub fn genus(self) -> i64 {
        (self.dot(self) + self.dot(Self::canonical(self.domain))) / 2 + 1
    }
}

/// A divisor class: a curve in the domain, less multiples of the exceptional classes e1, e2, ….
///
/// It is displayed in plain ASCII, as in `2e0-e1-e2`. Classes are ordered by their degree in the
/// domain, then so that e1 comes before e2.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Class {
    head: Head,
    multiplicities: Vec<i64>,
}

impl Class {
    /// head - Σ multiplicity·e.
    pub(crate) fn new(head: Head, multiplicities: Vec<i64>) -> Self {
        Self { head, multiplicities }
    }

    pub(crate) fn exceptional(domain: Domain, points: usize, point: usize) -> Self {
        Self::new(Head::new(domain, &[0]), (0..points).map(|i| -i64::from(i == point)).collect())
    }

    pub(crate) fn head(&self) -> Head {
        self.head
    }

    pub(crate) fn multiplicities(&self) -> &[i64] {
        &self.multiplicities
    }

    /// Its coefficients in the basis e0, e1, …, or l1, l2, e1, ….
    pub(crate) fn coefficients(&self) -> impl Iterator<Item = i64> {
        let heads = if self.head.domain == Domain::Plane { 1 } else { 2 };
        self.head.coefficients.into_iter().take(heads).chain(self.multiplicities.iter().map(|m| -m))
    }

    /// The intersection number with another class of the same surface.
    pub fn dot(&self, other: &Self) -> i64 {
        self.head.dot(other.head)
            - self.multiplicities.iter().zip(&other.multiplicities).map(|(a, b)| a * b).sum::<i64>()
    }

    /// The self-intersection number.
    pub fn square(&self) -> i64 {
        self.dot(self)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.head.is_zero() && self.multiplicities.iter().all(|&m| m == 0)
    }

    fn map(&self, other: &Self, combine: impl Fn(i64, i64) -> i64) -> Self {
        let coefficients = [0, 1].map(|i| combine(self.head.coefficients[i], other.head.coefficients[i]));
        let multiplicities = self.multiplicities.iter().zip(&other.multiplicities).map(|(&a, &b)| combine(a, b));
        Self::new(Head { coefficients, ..self.head }, multiplicities.collect())
    }

    /// self + times·other.
    pub(crate) fn plus(&self, times: i64, other: &Self) -> Self {
        self.map(other, |a, b| a + times * b)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(-1, other)
    }

    pub(crate) fn times(&self, factor: i64) -> Self {
        self.map(self, |a, _| a * factor)
    }

    /// self/divisor, if that is a class.
    pub(crate) fn divided(&self, divisor: i64) -> Option<Self> {
        Some(self.map(self, |a, _| a / divisor)).filter(|part| part.times(divisor) == *self)
    }

    /// The same class with `points` basepoints: pulled back if that is more, pushed forward if fewer.
    pub(crate) fn resized(&self, points: usize) -> Self {
        let mut resized = self.clone();
        resized.multiplicities.resize(points, 0);
        resized
    }

    /// The same class with one more simple condition at each of these points.
    pub(crate) fn through(&self, points: &[usize]) -> Self {
        let mut class = self.clone();
        points.iter().for_each(|&point| class.multiplicities[point] += 1);
        class
    }
}

impl Ord for Class {
    fn cmp(&self, other: &Self) -> Ordering {
        let head = |class: &Self| (class.head.total(), Reverse(class.head.coefficients));
        let key = |&m: &i64| (Reverse(m.abs()), m);
        (head(self).cmp(&head(other)))
            .then_with(|| self.multiplicities.iter().map(key).cmp(other.multiplicities.iter().map(key)))
    }
}

impl PartialOrd for Class {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Class {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let [a, b] = self.head.coefficients;
        let head =
            if self.head.domain == Domain::Plane { [('e', 0, a), ('e', 0, 0)] } else { [('l', 1, a), ('l', 2, b)] };
        let tail = (1..).zip(&self.multiplicities).map(|(index, m)| ('e', index, -m));
        let (mut text, mut digits) = (String::with_capacity(64), itoa::Buffer::new());
        for (letter, index, coefficient) in head.into_iter().chain(tail).filter(|term| term.2 != 0) {
            if coefficient < 0 || !text.is_empty() {
                text.push(if coefficient < 0 { '-' } else { '+' });
            }
            if coefficient.abs() != 1 {
                text += digits.format(coefficient.abs());
            }
            text.push(letter);
            text += digits.format(index);
        }
        formatter.pad(if text.is_empty() { "0" } else { &text })
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use crate::lattice::Lattice;

    use super::*;

    #[test]
    fn classes_print_as_they_are_read() {
        let cases = [
            (Degree::Plane(3), ["0", "e2-e3", "2e0-e1-2e3", "-3e0+e1"]),
            (Degree::Product(2, 2), ["l1", "-l2", "l1+2l2-e1", "e3"]),
        ];
        for (degree, texts) in cases {
            let lattice = Lattice::new(Class::new(degree.into(), vec![1; 3]), vec![0, 2, 1]);
            for text in texts {
                assert_eq!(lattice.parse(text).unwrap().to_string(), text);
            }
            assert_eq!(lattice.parse("h+k").unwrap(), lattice.zero());
            assert_eq!(lattice.conjugate(&lattice.parse("e1-e2").unwrap()).to_string(), "e1-e3");
            assert_eq!(lattice.genus(&lattice.h), 1);
        }
    }
}
