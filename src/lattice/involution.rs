//! The action σ of complex conjugation on the classes.

use super::class::Class;

/// An isometry of order at most 2, by the images of the basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Involution {
    /// It fixes the heads, and sends each ei to the ej named here. That is how it acts for a real map.
    Permutation(Vec<usize>),
    /// The image of each element of the basis.
    General(Vec<Class>),
}

/// Why some classes are not the images of the basis under a complex conjugation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotAnInvolution {
    #[error("σ needs one class of the lattice for each element of the basis")]
    OtherLattice,
    #[error("σ does not keep the intersection product")]
    NoIsometry,
    #[error("σ applied twice is not the identity")]
    OtherOrder,
    #[error("σ does not fix h and k")]
    MovesDistinguished,
}

impl Involution {
    /// The linear map that sends `basis` to `images`, if that is an isometry and its own inverse.
    pub fn new(basis: &[Class], images: Vec<Class>) -> Result<Self, NotAnInvolution> {
        let shape = |class: &Class| (class.head().domain(), class.multiplicities().len());
        if !basis.iter().map(shape).eq(images.iter().map(shape)) {
            return Err(NotAnInvolution::OtherLattice);
        }
        let mut pairs = itertools::iproduct!(0..basis.len(), 0..basis.len());
        if pairs.any(|(i, j)| images[i].dot(&images[j]) != basis[i].dot(&basis[j])) {
            return Err(NotAnInvolution::NoIsometry);
        }
        if images.iter().zip(basis).any(|(image, class)| combination(image, &images) != *class) {
            return Err(NotAnInvolution::OtherOrder);
        }
        let heads = basis.iter().take_while(|class| !class.head().is_zero()).count();
        let point_of = |image: &Class| basis[heads..].iter().position(|e| e == image);
        let permutation: Option<Vec<_>> = images[heads..].iter().map(point_of).collect();
        Ok(permutation.filter(|_| images[..heads] == basis[..heads]).map_or(Self::General(images), Self::Permutation))
    }

    pub fn apply(&self, class: &Class) -> Class {
        match self {
            Self::Permutation(points) => {
                Class::new(class.head(), points.iter().map(|&point| class.multiplicities()[point]).collect())
            }
            Self::General(images) => combination(class, images),
        }
    }

    pub fn fixes(&self, class: &Class) -> bool {
        match self {
            Self::Permutation(points) => {
                points.iter().zip(class.multiplicities()).all(|(&point, &m)| class.multiplicities()[point] == m)
            }
            Self::General(_) => self.apply(class) == *class,
        }
    }

    /// The conjugate of each basepoint, if σ does no more than to permute those.
    pub fn permutation(&self) -> Option<&[usize]> {
        match self {
            Self::Permutation(points) => Some(points),
            Self::General(_) => None,
        }
    }
}

/// The class with each element of the basis replaced by its image.
fn combination(class: &Class, images: &[Class]) -> Class {
    class.coefficients().zip(images).fold(class.times(0), |sum, (times, image)| sum.plus(times, image))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lattice::Lattice;
    use crate::surface::domain::Degree;

    fn with_images(degree: Degree, points: usize, images: &str) -> Result<Lattice, NotAnInvolution> {
        let lattice = Lattice::new(Class::new(degree.into(), vec![1; points]), (0..points).collect());
        lattice.with_involution(images.split(' ').map(|text| lattice.parse(text).unwrap()).collect())
    }

    #[test]
    fn conjugation_need_not_fix_the_heads() {
        let cremona = with_images(Degree::Plane(3), 3, "2e0-e1-e2-e3 e0-e2-e3 e0-e1-e3 e0-e1-e2").unwrap();
        assert_eq!(cremona.conjugate(&cremona.parse("e0-e1-e2").unwrap()).to_string(), "e3");
        assert!(cremona.is_real(&cremona.parse("e0-e1").unwrap()) && !cremona.is_real(&cremona.e(0)));
        let sphere = with_images(Degree::Product(1, 1), 0, "l2 l1").unwrap();
        assert_eq!(sphere.conjugate(&sphere.parse("2l1+l2").unwrap()).to_string(), "l1+2l2");
        let swap = with_images(Degree::Plane(3), 2, "e0 e2 e1").unwrap();
        assert_eq!((swap.sigma.permutation(), sphere.sigma.permutation()), (Some(&[1, 0][..]), None));
    }

    #[test]
    fn what_is_no_conjugation_is_refused() {
        let refusal = |images| with_images(Degree::Plane(3), 3, images).unwrap_err();
        assert_eq!(refusal("e0 e1 e2"), NotAnInvolution::OtherLattice);
        assert_eq!(refusal("e0 e1 e1 e3"), NotAnInvolution::NoIsometry);
        assert_eq!(refusal("e0 e2 e3 e1"), NotAnInvolution::OtherOrder);
        assert_eq!(refusal("e0 -e1 e2 e3"), NotAnInvolution::MovesDistinguished);
    }
}
