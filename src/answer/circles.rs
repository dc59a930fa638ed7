//! The question `circles`.

use super::Watch;
use crate::algebra::cancel::Cancel;
use crate::analysis::Analysis;
use crate::analysis::NoLattice;
use crate::search::circles::{Choice, Circle, CircleFamily, Circles};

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
    let circles = match analysis.mapped() {
        Some(model) => model.circles(watch.0),
        None => Circles::unknown(NoLattice::NotFound.into()),
    };
    let pick = |family| member(analysis, &circles, family, choice?);
    // The families that were found before a cancellation still get their members.
    let chosen = Cancel::new().enter(|| circles.families.iter().map(pick).collect());
    CirclesAnswer { circles, chosen }
}

/// `None` for a single circle, which leaves nothing to choose.
pub fn member(analysis: &Analysis, circles: &Circles, family: &CircleFamily, choice: &Choice) -> Option<Chosen> {
    (family.sections > 1)
        .then(|| Chosen { circle: analysis.mapped().and_then(|model| circles.member(model, family, choice)) })
}
