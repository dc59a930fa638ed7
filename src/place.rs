//! Where in space the lines or conics of one class are.

use crate::algebra::limit::Limit;
use crate::analysis::{Analysis, Route};
use crate::basepoints::point::Point;
use crate::by_lines::pencil::Member;
use crate::curves::census::plain_member;
use crate::curves::image::Images;
use crate::curves::member::{attempts, picking_points};
use crate::in_space::SpaceCurve;
use crate::in_space::census::Members;
use crate::lattice::class::Class;

/// The single curve of an irreducible class with this h⁰, or a real member of it. `None` unless that is a line or a conic.
pub fn place(analysis: &Analysis, class: &Class, sections: usize) -> Result<Option<SpaceCurve>, Limit> {
    let Ok(lattice) = analysis.model().map(|model| model.lattice()) else { return Ok(None) };
    let is_line_or_conic = (1..=2).contains(&lattice.degree(class)) && lattice.genus(class) == 0;
    Ok(match (&analysis.route, sections) {
        _ if !is_line_or_conic || sections > 1 && !lattice.is_real(class) => None,
        (Route::Map(model), 1) => Some(Images::new(model).of_rigid(class)?),
        (Route::Map(model), _) => plain_member(&Images::new(model), class, sections, Members::ToShow),
        (Route::Lines(surface), 1) => surface.line_in_space(class),
        (Route::Lines(surface), _) => surface.sample(class),
        (Route::Equation(_), _) => None,
    })
}

/// A member through the points of a family of lines or conics with this h⁰. If they are too few, small ones are added.
/// `None` if no member that stays whole was found.
pub fn member(
    analysis: &Analysis,
    class: &Class,
    sections: usize,
    through: &[Point],
) -> Result<Option<SpaceCurve>, Limit> {
    if let Some(surface) = analysis.by_lines() {
        let [point] = through else { return Err(Limit("one point picks a member of a pencil".into())) };
        return Ok(match surface.member(class, &surface.point(point))? {
            Member::Conic(conic) => Some(*conic),
            Member::Lines(_) => None,
        });
    }
    let Some(model) = analysis.mapped() else { return Ok(None) };
    let images = Images::new(model);
    let with_more = |attempt| {
        images.member(class, sections, &picking_points(model.map.domain(), through, sections, attempt), Members::InFull)
    };
    attempts(through, sections).find_map(|attempt| with_more(attempt).transpose()).transpose()
}
