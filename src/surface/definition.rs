//! What a surface file says, once it is read and checked.

use super::domain::Degree;
use super::equation::Equation;
pub use super::expression::Substitution;
use super::map::Map;
use crate::algebra::number::{Number, NumberField};

/// How a surface is given.
#[derive(Clone, Debug)]
pub enum Definition {
    /// A homogeneous map.
    Map(Map),
    /// Affine formulas, homogenized for P² and for P¹×P¹. Their x and y are the `parameters`,
    /// one for each of the file's variables.
    Affine { maps: Vec<Map>, parameters: [Substitution; 2] },
    /// An equation in P³. It may be reducible, or have a repeated factor.
    Equation(Equation),
    /// The complete series of a degree through given points.
    Basepoints { field: NumberField, degree: Degree, orbits: Vec<PrescribedOrbit> },
}

/// The homogeneous coordinate that is 0 at infinity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Infinity {
    First,
    Last,
}

/// A basepoint with all its conjugates over the field of coefficients.
#[derive(Clone, Debug)]
pub struct PrescribedOrbit {
    /// The field of the point and of every direction over it.
    pub field: NumberField,
    /// The generator of the field of coefficients, in `field`.
    pub coefficient_generator: Number,
    /// Three or four homogeneous coordinates, each factor's first non-zero one being 1.
    pub coordinates: Vec<Number>,
    pub cluster: Cluster,
    /// The line of the file that gives the point.
    pub line: usize,
}

/// A point's multiplicity, and the points infinitely near to it.
#[derive(Clone, Debug)]
pub struct Cluster {
    pub multiplicity: usize,
    pub near: Vec<(Direction<Number>, Cluster)>,
}

/// A tangent direction at the origin of local coordinates (u, v).
///
/// At a point of the domain, u and v are the coordinates that were not scaled to 1, in order,
/// less their values at the point. A direction gives the coordinates at the next point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Direction<E> {
    /// v = slope·u. The next coordinates are (u, v/u - slope).
    Slope(E),
    /// u = 0. The next coordinates are (u/v, v).
    Vertical,
}
