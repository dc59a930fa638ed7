//! Single curves and pencils on the real surface in Pⁿ.

use super::conic::Loop;
use super::forms::Forms;
use super::map::atlas::Charted;

/// What cuts out a curve or a pencil.
#[derive(Clone, Debug)]
pub(super) enum Equations {
    /// Forms on the domain of the map.
    InDomain(Charted),
    /// Two forms in P³. The curves on which both vanish do not count, and a single curve is given by the first.
    InSpace(Forms),
}

#[derive(Clone, Debug)]
pub struct Curve {
    /// A curve that is only known by some points has none.
    pub(super) equation: Option<Equations>,
    /// Some of its real points, if they were found.
    pub(super) points: Vec<Vec<f64>>,
    /// A line or a conic is drawn from this, and any other curve is traced.
    pub(super) fit: Option<Loop>,
    pub(super) is_contracted: bool,
}

/// The real members of a class: one curve, or a pencil chosen from its series.
#[derive(Clone, Debug)]
pub struct Pencil {
    pub(super) equations: Equations,
    pub(super) degree: i64,
}

impl Pencil {
    pub fn moves(&self) -> bool {
        !matches!(&self.equations, Equations::InDomain(equations) if equations.forms().count() == 1)
    }
}

impl Curve {
    /// Why nothing of it is seen, if that is so.
    pub fn absence(&self) -> &'static str {
        if self.points.is_empty() { "no real branch found" } else { "out of view" }
    }

    /// Its equation in the homogeneous coordinates of the domain.
    pub fn equation(&self) -> Option<&Forms> {
        if let Some(Equations::InDomain(equation)) = &self.equation { Some(equation.forms()) } else { None }
    }
}
