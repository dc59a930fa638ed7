//! Everything that is computed about the curves of one family.

use itertools::Itertools;

use super::inverse::Parametrization;
use super::member::{Member, member_through};
use super::pencil::{Fibre, Reparametrization, reducible_members, reparametrize};
use super::shape::Shape;
use super::single::{exceptional, parametrize};
use crate::lattice::class::Class;
use crate::search::families::Incomplete;
use crate::search::mapped::Mapped as Model;
use crate::series::exact::Defined;
use crate::surface::point::{Point, small_pairs};

/// How many sets of points are tried for a member, when the user gives none.
const ATTEMPTS: u64 = 8;

#[derive(Clone, Debug)]
pub enum Curves {
    /// A rigid curve, or the member of a family through some points.
    Single {
        member: Option<Member>,
        parametrization: Parametrization,
        shape: Shape,
    },
    Pencil {
        map: Reparametrization,
        reducible: Vec<Fibre>,
    },
    /// The member through the points has a higher genus, or falls apart.
    Unparametrized(Member),
    /// No member passes through all the points.
    NoMember,
    /// The genus is not 0, and no member was picked.
    NotRational,
}

impl Curves {
    /// The class is irreducible, of positive degree, and has this many sections.
    pub fn of(model: &Model, class: &Class, sections: usize, through: &[Point]) -> Result<Self, Incomplete> {
        let (forest, rational) = (model.forest(), model.lattice().genus(class) == 0);
        if let Some(point) = model.exceptional_point(class).filter(|_| sections == 1) {
            let parametrization = exceptional(model, point);
            return Ok(Self::Single { member: None, shape: Shape::of(model, class, &parametrization), parametrization });
        }
        let through = if sections == 1 { &[] } else { through };
        if through.is_empty() && !rational {
            return Ok(Self::NotRational);
        }
        if through.is_empty() && sections == 2 {
            let map = reparametrize(model, class)?;
            return Ok(Self::Pencil { reducible: reducible_members(model, class, &map.pencil)?, map });
        }
        let defined = Defined::of(forest, class)?;
        let mut outcome = Self::NoMember;
        for attempt in 0..if through.len() + 1 < sections { ATTEMPTS } else { 1 } {
            let missing = (sections - 1).saturating_sub(through.len());
            let more = small_pairs(attempt, 3 + missing + 2 * attempt as usize).take(missing);
            let points =
                through.iter().cloned().chain(more.map(|at| Point::affine(model.map.domain(), at))).collect_vec();
            let Some(member) = member_through(&defined.series, points) else { break };
            if let Some(parametrization) =
                rational.then(|| parametrize(model, class, &member, &defined)).transpose()?.flatten()
            {
                let shape = Shape::of(model, class, &parametrization);
                return Ok(Self::Single { member: (sections > 1).then_some(member), parametrization, shape });
            }
            outcome = Self::Unparametrized(member);
        }
        Ok(outcome)
    }

    pub fn parametrization(&self) -> Option<&Parametrization> {
        match self {
            Self::Single { parametrization, .. }
            | Self::Pencil { map: Reparametrization { parametrization, .. }, .. } => Some(parametrization),
            _ => None,
        }
    }
}
