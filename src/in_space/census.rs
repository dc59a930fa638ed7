//! All the lines, or all the conics, of a surface as sets of points.

use super::SpaceCurve;
use crate::algebra::limit::Limit;
use crate::lattice::class::Class;

/// What is wanted of a member of each family that moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Members {
    None,
    /// Its type and its decimals.
    ToShow,
    /// Also its exact form, wherever that is a way to decide its type. It may be very long.
    #[default]
    InFull,
}

#[derive(Clone, Debug, Default)]
pub struct Census {
    /// Whether some of the curves move. For lines, the surface is then ruled.
    pub moves: bool,
    /// Each curve once: first those that are covered more than once, and then the others that do not move.
    pub curves: Vec<SpaceCurve>,
    /// A member of each real family that moves, where one was found.
    pub members: Vec<(Class, SpaceCurve)>,
    /// Whether those are the members through given points. Then a family without one has none that stays whole.
    pub members_are_picked: bool,
    /// The classes of degree 2 whose curve covers a line twice, and so is no conic.
    pub double_lines: Vec<Class>,
    /// For each line, the others that it meets, in rising order. It is asked only on a surface that has an equation.
    pub meets: Option<Result<Vec<Vec<usize>>, Limit>>,
}

impl Census {
    /// The number of complex curves; `None` if there is no end of them.
    pub fn distinct(&self) -> Option<usize> {
        (!self.moves).then_some(self.curves.len())
    }

    /// How many of those are real.
    pub fn real(&self) -> Option<usize> {
        (!self.moves).then(|| self.curves.iter().filter(|curve| curve.real).count())
    }

    pub fn multiple(&self) -> impl Iterator<Item = &SpaceCurve> {
        self.curves.iter().filter(|curve| curve.is_multiple())
    }

    /// The curves that no one class stands for: the multiple ones, and all on a surface without a lattice. They lead.
    pub fn apart(&self) -> impl Iterator<Item = &SpaceCurve> {
        self.curves.iter().filter(|curve| curve.sheets != Some(1))
    }

    /// The curve of a class that does not move.
    pub fn curve_of(&self, class: &Class) -> Option<&SpaceCurve> {
        self.curves.iter().find(|curve| curve.classes.contains(class))
    }

    pub fn member_of(&self, class: &Class) -> Option<&SpaceCurve> {
        self.members.iter().find(|(own, _)| own == class).map(|(_, member)| member)
    }
}
