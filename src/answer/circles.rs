//! The question `circles`.

use super::Watch;
use crate::algebra::cancel::Cancel;
use crate::analysis::Analysis;
use crate::analysis::Route;
use crate::search::circles::{Choice, Circle, CircleFamily, Circles};
use crate::search::families::attempt;
use crate::search::progress::Phase;

/// The member of a moving family that a choice picks.
#[derive(Clone, Debug)]
pub struct Chosen {
    /// `None` if that member is no circle, or if the choice picks none.
    pub circle: Option<Circle>,
}

#[derive(Debug)]
pub struct CirclesAnswer {
    pub circles: Circles,
    /// For each of the families, its chosen member, if it moves and a choice was made.
    pub chosen: Vec<Option<Chosen>>,
}

pub fn circles(analysis: &Analysis, choice: Option<&Choice>, watch: Watch) -> CirclesAnswer {
    let circles = match &analysis.route {
        Route::Map(model) => model.circles(watch.0),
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
    let pick = |family| member(analysis, &circles, family, choice?);
    // The families that were found before a cancellation still get their members.
    let chosen = Cancel::new().enter(|| circles.families.iter().map(pick).collect());
    CirclesAnswer { circles, chosen }
}

/// `None` for a single circle, which leaves nothing to choose.
pub fn member(analysis: &Analysis, circles: &Circles, family: &CircleFamily, choice: &Choice) -> Option<Chosen> {
    let circle = || match (&analysis.route, choice) {
        (Route::Map(model), _) => circles.member(model, family, choice),
        (Route::Lines(surface), Choice::Angle(angle)) => surface.circle_at(&family.class, *angle),
        _ => None,
    };
    (family.sections > 1).then(|| Chosen { circle: circle() })
}
