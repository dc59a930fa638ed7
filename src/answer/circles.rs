//! The question `circles`.

use super::Watch;
use super::points::has_real_domain;
use crate::algebra::cancel::Cancel;
use crate::analysis::Analysis;
use crate::analysis::Route;
use crate::basepoints::point::plain_points;
use crate::curves::multiple::{Multiple, multiple_curves};
use crate::model::real_structure::RealPoints;
use crate::place::place;
use crate::search::circles::{Choice, Circle, CircleFamily, Circles};
use crate::search::families::attempt;
use crate::search::mapped::Mapped;
use crate::search::progress::Phase;

/// The member of a moving family that a choice picks.
#[derive(Clone, Debug)]
pub struct Chosen {
    /// `None` if that member is no circle, or if the choice picks none.
    pub circle: Option<Circle>,
    /// Whether no choice was made, so that it is only an example.
    pub is_example: bool,
}

#[derive(Debug)]
pub struct CirclesAnswer {
    pub circles: Circles,
    /// For each of the families, a member, if it moves and one was asked for.
    pub chosen: Vec<Option<Chosen>>,
}

pub fn circles(analysis: &Analysis, watch: Watch) -> Circles {
    let mut circles = match &analysis.route {
        Route::Map(model) => with_multiple(model, analysis.real_points() != Some(RealPoints::None), watch),
        Route::Lines(surface) => {
            watch.phase(Phase::Circles);
            let mut circles = Circles::default();
            circles.incomplete = attempt(|| {
                surface.find_circles(&mut circles);
                Ok(())
            });
            circles
        }
        Route::Equation(why) => Circles::unknown((*why).into()),
    };
    circles.incomplete = circles.incomplete.take().or_else(|| {
        attempt(|| {
            for line in circles.lines.iter_mut().filter(|line| line.curve.is_none()) {
                line.curve = place(analysis, &line.family.class, line.family.sections.unwrap_or(1))?;
            }
            Ok(())
        })
    });
    circles
}

/// The circles, and of each family that moves the chosen member or else an example.
pub fn circles_and_members(analysis: &Analysis, choice: Option<&Choice>, watch: Watch) -> CirclesAnswer {
    let circles = circles(analysis, watch);
    let pick = |family| match choice {
        Some(choice) => member(analysis, &circles, family, choice),
        None => example(analysis, &circles, family),
    };
    // The families that were found before a cancellation still get their members.
    let chosen = Cancel::new().enter(|| circles.families.iter().map(pick).collect());
    CirclesAnswer { circles, chosen }
}

/// The circles that the classes give, and those that are covered more than once.
/// If the model has a real point, a real member of each real family passes through it. If not, no member is a circle or a line.
pub fn with_multiple(model: &Mapped, has_real_points: bool, watch: Watch) -> Circles {
    let mut circles = model.circles(watch.0);
    if !has_real_points {
        circles.families.clear();
        circles.lines.clear();
    }
    if circles.incomplete.is_none() && !model.map.forms()[0].is_zero() {
        watch.phase(Phase::InSpace);
        circles.incomplete = attempt(|| {
            for Multiple { curve, preimage } in [multiple_curves(model, 2)?, multiple_curves(model, 1)?].concat() {
                circles.add_multiple(model, curve, &preimage)?;
            }
            Ok(())
        });
    }
    circles
}

/// A member with real points, if one of the first few has them.
fn example(analysis: &Analysis, circles: &Circles, family: &CircleFamily) -> Option<Chosen> {
    let choice = |attempt: u8| match analysis.mapped().filter(|model| model.map.is_real()) {
        Some(model) => Choice::Through(plain_points(model.map.domain(), attempt.into(), family.sections - 1)),
        None => Choice::step((5 + 7 * attempt) % Choice::STEPS),
    };
    let attempts = if has_real_domain(analysis) { 8 } else { Choice::STEPS };
    let mut members = (0..attempts).filter_map(|attempt| member(analysis, circles, family, &choice(attempt))?.circle);
    Some(Chosen { circle: Some(members.find(|circle| circle.has_real_points)?), is_example: true })
}

/// `None` for a single circle, which leaves nothing to choose.
pub fn member(analysis: &Analysis, circles: &Circles, family: &CircleFamily, choice: &Choice) -> Option<Chosen> {
    (family.sections > 1).then(|| Chosen { circle: analysis.circle(circles, family, choice), is_example: false })
}
