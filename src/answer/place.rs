//! Where in space the lines or conics of one class are.

use crate::algebra::limit::Limit;
use crate::analysis::{Analysis, Route};
use crate::curves::census::plain_member;
use crate::curves::image::Images;
use crate::in_space::SpaceCurve;
use crate::lattice::class::Class;

/// The single curve of an irreducible class with this h⁰, or a real member of it. `None` unless that is a line or a conic.
pub fn place(analysis: &Analysis, class: &Class, sections: usize) -> Result<Option<SpaceCurve>, Limit> {
    let Ok(lattice) = analysis.model().map(|model| model.lattice()) else { return Ok(None) };
    let is_line_or_conic = (1..=2).contains(&lattice.degree(class)) && lattice.genus(class) == 0;
    Ok(match (&analysis.route, sections) {
        _ if !is_line_or_conic || sections > 1 && !lattice.is_real(class) => None,
        (Route::Map(model), 1) => Some(Images::new(model).of_rigid(class)?),
        (Route::Map(model), _) => plain_member(&Images::new(model), class, sections),
        (Route::Lines(surface), 1) => surface.line_in_space(class),
        (Route::Lines(surface), _) => surface.sample(class),
        (Route::Equation(_), _) => None,
    })
}
