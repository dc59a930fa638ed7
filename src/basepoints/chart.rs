//! Local coordinates at a point of the domain, or at a point infinitely near to one.

use crate::algebra::ring::Field;
use crate::surface::definition::Direction;
use crate::surface::domain::Domain;

/// An affine patch of the domain, named by the homogeneous coordinates that vary in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Patch {
    pub domain: Domain,
    /// The indices of the coordinates that are u and v.
    pub locals: [usize; 2],
}

impl Patch {
    /// The patch in which a point is described: that of each factor's first non-zero coordinate.
    pub fn of(domain: Domain, is_zero: impl Fn(usize) -> bool) -> Self {
        let locals = match domain {
            Domain::Plane => match (is_zero(0), is_zero(1)) {
                (false, _) => [1, 2],
                (true, false) => [0, 2],
                (true, true) => [0, 1],
            },
            Domain::Product => [0, 2].map(|first| if is_zero(first) { first } else { first + 1 }),
        };
        Self { domain, locals }
    }

    /// The patch of x and y.
    pub fn affine(domain: Domain) -> Self {
        Self::of(domain, |_| false)
    }

    /// The coordinate by which the one at `index` is divided.
    pub fn pivot(self, index: usize) -> usize {
        match self.domain {
            Domain::Plane => 3 - self.locals[0] - self.locals[1],
            Domain::Product => self.locals[index / 2] ^ 1,
        }
    }

    /// The homogeneous coordinates of the point (u, v).
    pub fn point<E: Clone>(self, one: E, [u, v]: [E; 2]) -> Vec<E> {
        let mut coordinates = vec![one; self.domain.coordinates().len()];
        (coordinates[self.locals[0]], coordinates[self.locals[1]]) = (u, v);
        coordinates
    }
}

/// A point of the domain, and the directions that lead from it to an infinitely near point.
#[derive(Clone, Debug)]
pub struct Chart<E> {
    pub patch: Patch,
    /// Homogeneous coordinates. Where there are directions, the pivots are 1.
    pub origin: Vec<E>,
    pub directions: Vec<Direction<E>>,
}

impl<E> Chart<E> {
    pub fn at(patch: Patch, origin: Vec<E>) -> Self {
        Self { patch, origin, directions: Vec::new() }
    }

    pub fn try_map<T>(&self, mut image: impl FnMut(&E) -> Option<T>) -> Option<Chart<T>> {
        let origin = self.origin.iter().map(&mut image).collect::<Option<_>>()?;
        let directions = self.directions.iter().map(|direction| match direction {
            Direction::Slope(slope) => image(slope).map(Direction::Slope),
            Direction::Vertical => Some(Direction::Vertical),
        });
        Some(Chart { patch: self.patch, origin, directions: directions.collect::<Option<_>>()? })
    }

    pub fn map<T>(&self, mut image: impl FnMut(&E) -> T) -> Chart<T> {
        let origin = self.origin.iter().map(&mut image).collect();
        let directions = self.directions.iter().map(|direction| match direction {
            Direction::Slope(slope) => Direction::Slope(image(slope)),
            Direction::Vertical => Direction::Vertical,
        });
        Chart { patch: self.patch, origin, directions: directions.collect() }
    }
}

impl<E: Clone> Chart<E> {
    /// The same chart with its pivots scaled to 1; `None` if one is not certainly invertible.
    pub fn normalized<F: Field<Element = E>>(&self, field: &F) -> Option<Self> {
        let local =
            |index: usize| Some(field.mul(&self.origin[index], &field.inverse(&self.origin[self.patch.pivot(index)])?));
        let [u, v] = self.patch.locals.map(local);
        Some(Self { origin: self.patch.point(field.one(), [u?, v?]), ..self.clone() })
    }

    pub fn towards(&self, direction: Direction<E>) -> Self {
        let mut chart = self.clone();
        chart.directions.push(direction);
        chart
    }
}
