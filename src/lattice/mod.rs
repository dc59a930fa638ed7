//! Classes, their intersection product, the involution, and walks over ellipsoids. Integers only.

pub mod algorithm_one;
pub mod class;
pub mod configuration;
pub mod count;
pub mod ellipsoid;
pub mod involution;
pub mod subspace;
pub mod sweep;
pub mod symmetry;
pub mod walk;

use class::{Class, Head};
use involution::{Involution, NotAnInvolution};

use crate::surface::combination::parse_combination;
use crate::surface::error::InputError;

/// The Picard lattice of the blown-up domain, with its distinguished classes and its real structure.
#[derive(Clone, Debug)]
pub struct Lattice {
    /// The class of a hyperplane section.
    pub h: Class,
    /// The canonical class.
    pub k: Class,
    /// Complex conjugation. It fixes h and k.
    pub sigma: Involution,
}

impl Lattice {
    /// The lattice in which σ sends each basepoint to its entry in `conjugates`.
    pub fn new(h: Class, conjugates: Vec<usize>) -> Self {
        let k = Class::new(Head::canonical(h.head().domain()), vec![-1; conjugates.len()]);
        Self { h, k, sigma: Involution::Permutation(conjugates) }
    }

    /// The same lattice with another σ, given by the image of each element of [`Lattice::basis`].
    pub fn with_involution(&self, images: Vec<Class>) -> Result<Self, NotAnInvolution> {
        let sigma = Involution::new(&self.basis(), images)?;
        if !(sigma.fixes(&self.h) && sigma.fixes(&self.k)) {
            return Err(NotAnInvolution::MovesDistinguished);
        }
        Ok(Self { sigma, ..self.clone() })
    }

    pub fn points(&self) -> usize {
        self.h.multiplicities().len()
    }

    /// The class with this head that passes through no basepoint.
    pub fn of_head(&self, head: Head) -> Class {
        Class::new(head, vec![0; self.points()])
    }

    pub fn zero(&self) -> Class {
        self.h.times(0)
    }

    /// The total transform of a basepoint.
    pub fn e(&self, point: usize) -> Class {
        Class::exceptional(self.h.head().domain(), self.points(), point)
    }

    /// e0, e1, …, or l1, l2, e1, ….
    pub fn basis(&self) -> Vec<Class> {
        let heads = Head::generators(self.h.head().domain()).into_iter();
        heads.map(|head| self.of_head(head)).chain((0..self.points()).map(|i| self.e(i))).collect()
    }

    pub fn degree(&self, class: &Class) -> i64 {
        self.h.dot(class)
    }

    /// The arithmetic genus.
    pub fn genus(&self, class: &Class) -> i64 {
        (class.square() + self.k.dot(class)) / 2 + 1
    }

    /// The Euler characteristic. By Riemann-Roch it is at most h⁰, if the head is effective.
    pub fn euler_characteristic(&self, class: &Class) -> i64 {
        (class.square() - self.k.dot(class)) / 2 + 1
    }

    /// The image under the involution σ.
    pub fn conjugate(&self, class: &Class) -> Class {
        self.sigma.apply(class)
    }

    pub fn is_real(&self, class: &Class) -> bool {
        self.sigma.fixes(class)
    }

    /// The basepoint q with σ(ep) = eq; `None` if σ(ep) is a curve of the domain, as it can be where the map is not real.
    pub fn conjugate_point(&self, point: usize) -> Option<usize> {
        let image = self.conjugate(&self.e(point));
        image.multiplicities().iter().position(|&m| m < 0).filter(|&other| image == self.e(other))
    }

    /// Reads a class written in the basis, h and k.
    pub fn parse(&self, text: &str) -> Result<Class, InputError> {
        let mut classes = self.basis();
        let mut names: Vec<String> = classes.iter().map(Class::to_string).collect();
        names.extend(["h".into(), "k".into()]);
        classes.extend([self.h.clone(), self.k.clone()]);
        let coefficients = parse_combination(text, &names)?;
        Ok(classes.iter().zip(coefficients).fold(self.zero(), |sum, (class, times)| sum.plus(times, class)))
    }
}
