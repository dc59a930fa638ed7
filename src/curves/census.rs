//! All the lines, or all the conics, of a surface with a map, as sets of points.

use itertools::Itertools;
use rayon::prelude::*;

use super::image::Images;
use super::multiple::{Multiple, multiple_curves};
use crate::algebra::ball::BigBalls;
use crate::algebra::cancel::in_parallel;
use crate::algebra::limit::Limit;
use crate::basepoints::point::{Point, plain_points};
use crate::in_space::SpaceCurve;
use crate::in_space::census::{Census, Members};
use crate::lattice::class::Class;
use crate::search::families::Candidate;
use crate::search::mapped::Mapped;

/// So many choices of points are tried for a member to show.
const ATTEMPTS: usize = 8;

/// `families` have genus 0 and this degree, which is 1 or 2. The curves that are covered more than once come first.
pub fn census(model: &Mapped, degree: usize, families: &[Candidate], wanted: Members) -> Result<Census, Limit> {
    let (images, multiple) = (Images::new(model), multiple_curves(model, degree)?);
    let (rigid, moving): (Vec<_>, Vec<_>) = families.iter().partition(|family| family.sections == Some(1));
    let is_simple =
        |family: &&Candidate| multiple.iter().all(|multiple| !multiple.curve.classes.contains(&family.class));
    let simple = rigid.into_iter().filter(is_simple).collect_vec();
    let simple = in_parallel(simple.par_iter(), |family| images.of_rigid(&family.class));
    let (simple, lower): (Vec<_>, Vec<_>) =
        simple.into_iter().process_results(|all| all.partition(|c| c.degree() == degree))?;
    let curves = multiple.into_iter().map(|Multiple { curve, .. }| curve).chain(simple).collect();

    let real = moving.iter().filter(|family| wanted != Members::None && family.real).collect_vec();
    let members = in_parallel(real.par_iter(), |family| {
        Some((family.class.clone(), plain_member(&images, &family.class, family.sections?, wanted)?))
    });
    Ok(Census {
        moves: !moving.is_empty(),
        curves,
        members: members.into_iter().flatten().collect(),
        double_lines: lower.into_iter().flat_map(|line| line.classes).collect(),
        meets: None,
        members_are_picked: false,
    })
}

/// A real member off infinity, through points of the domain with small coordinates if the map allows it.
pub fn plain_member(images: &Images, class: &Class, sections: usize, wanted: Members) -> Option<SpaceCurve> {
    let domain = class.head().degree()?.domain();
    let through = |points: Vec<Point>| images.member(class, sections, &points, wanted).ok().flatten();
    let choices = (0..ATTEMPTS).map(|attempt| plain_points(domain, attempt, sections - 1));
    let mut members = choices.filter(|points| images.member_may_be_real(class, sections, points)).filter_map(through);
    let among_real = || {
        let seen = images.real_members(class, 1).pop().filter(|seen| seen.is_sharp(&BigBalls { bits: 128 }))?;
        SpaceCurve::enclosed(true, |_| Some(seen.clone()), |_| Ok(None)).ok()
    };
    let member = members.find(|member| member.has_real_points() && !member.lies_at_infinity()).or_else(among_real)?;
    match member.conic {
        None => images.as_circle(class, &member.enclosure).or(Some(member)),
        Some(_) => Some(member),
    }
}
