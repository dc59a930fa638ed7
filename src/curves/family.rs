//! Everything that is computed about the curves of one family.

use super::image::Images;
use super::inverse::Parametrization;
use super::member::{Member, attempts, force_a_component, member_through, picking_points};
use super::of_exact;
use super::pencil::{Fibre, reducible_members, transversal};
use super::reparametrize::{Reparametrization, reparametrize};
use super::shape::Shape;
use super::single::{exceptional, parametrize};
use crate::algebra::ball::BigBalls;
use crate::algebra::limit::Limit;
use crate::basepoints::point::Point;
use crate::lattice::class::Class;
use crate::search::families::Incomplete;
use crate::search::mapped::Mapped as Model;
use crate::series::exact::Defined;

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
    /// The class is irreducible, of positive degree, and has this many sections. Its series may be `known`.
    pub fn of(
        model: &Model,
        class: &Class,
        sections: usize,
        through: &[Point],
        known: Option<Defined>,
    ) -> Result<Self, Incomplete> {
        let (forest, rational) = (model.forest(), model.lattice().genus(class) == 0);
        let over =
            if sections == 1 { model.exceptional_point(class) } else { model.exceptional_member(class, through) };
        if let Some(point) = over {
            let parametrization = exceptional(model, point);
            return Ok(Self::Single {
                member: None,
                shape: Shape::of(model, class, &parametrization),
                parametrization,
            });
        }
        let through = if sections == 1 { &[] } else { through };
        if through.is_empty() && !rational {
            return Ok(Self::NotRational);
        }
        let defined = known.map_or_else(|| Defined::of(forest, class), Ok)?;
        if through.is_empty() && sections == 2 {
            let map = reparametrize(model, class, &defined, &transversal(model, class)?)?;
            let reducible = reducible_members(model, class, &|balls: &BigBalls| Some(map.pencil.enclosure(balls)))?;
            return Ok(Self::Pencil { reducible, map });
        }
        let falls_apart = !through.is_empty() && force_a_component(&defined.series, class, through);
        let mut outcome = Self::NoMember;
        for attempt in attempts(through, sections) {
            let points = picking_points(model.map.domain(), through, sections, attempt);
            let Some(member) = member_through(&defined.series, class, &points) else { break };
            if falls_apart || !rational {
                return Ok(Self::Unparametrized(member));
            }
            let found = match through.iter().any(Point::is_special) {
                true => through_special_point(model, class, &member, &defined)?,
                false => parametrize(model, class, &member, &defined)?.or_else(|| by_its_image(model, class, &member)),
            };
            if let Some(parametrization) = found {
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

/// A line or a conic, from its equations in space. Unlike [`parametrize`], this is not misled by contracted components.
fn by_its_image(model: &Model, class: &Class, member: &Member) -> Option<Parametrization> {
    let degree = Some(model.lattice().degree(class) as usize).filter(|&degree| degree <= 2)?;
    let image = Images::new(model).exact_of_form(&member.series).filter(|image| image.locus.degree() == degree)?;
    of_exact::parametrization(&image, &model.forest().coefficients)
}

/// Such a member may have components in the domain that it lacks in space, so a failure proves nothing beyond conics.
fn through_special_point(
    model: &Model,
    class: &Class,
    member: &Member,
    defined: &Defined,
) -> Result<Option<Parametrization>, Limit> {
    if model.lattice().degree(class) <= 2 {
        return Ok(by_its_image(model, class, member));
    }
    let failure = || Limit("the member was not parametrized, as the map blows up or contracts at that point".into());
    parametrize(model, class, member, defined)?.ok_or_else(failure).map(Some)
}
