//! The numbers in a surface's row of a catalog.

use std::sync::Arc;

use super::Watch;
use super::circles::circles;
use super::families::{Extras, Families, families};
use super::info::info;
use super::open::open;
use crate::basepoints::refusal::Refusal;
use crate::in_space::census::Members;
use crate::lattice::configuration;
use crate::search::circles::distinct;
use crate::search::families::Query;
use crate::surface::file::SurfaceFile;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub real: usize,
    pub all: usize,
    pub complete: bool,
    /// Some of the lines move.
    pub ruled: bool,
}

#[derive(Clone, Debug)]
pub struct Summary {
    pub degree: i64,
    pub ambient: usize,
    /// Each line counts once, however it is covered.
    pub lines: Tally,
    /// `None` on a surface without a lattice.
    pub by_lattice: Option<ByLattice>,
}

/// The numbers that only a lattice gives.
#[derive(Clone, Debug)]
pub struct ByLattice {
    pub basepoints: usize,
    /// Those of the normalization.
    pub singularities: String,
    /// `None` outside P³.
    pub singular_curve: Option<bool>,
    /// Each conic counts once, and a class that covers a line twice does not.
    pub conics: Tally,
    /// `all` includes single circles without real points.
    pub circles: Tally,
}

impl Summary {
    pub fn is_complete(&self) -> bool {
        self.lines.complete && self.by_lattice.iter().all(|more| more.conics.complete && more.circles.complete)
    }
}

fn tally(answer: &Families) -> Tally {
    let reality: Vec<_> = match &answer.census {
        Some(census) => {
            let moving = answer.classes().iter().filter(|family| family.sections != Some(1));
            moving.map(|family| family.real).chain(census.curves.iter().map(|curve| curve.real)).collect()
        }
        None => answer.classes().iter().map(|family| family.real).collect(),
    };
    Tally {
        real: reality.iter().filter(|&&real| real).count(),
        all: reality.len(),
        complete: answer.incomplete.is_none(),
        ruled: answer.query.degree == 1 && answer.census.as_ref().is_some_and(|census| census.moves),
    }
}

/// Opens a surface, and counts its lines, conics and circles. A cancellation leaves the counts incomplete.
pub fn summary(file: Arc<SurfaceFile>, sphere: bool) -> Result<Summary, Refusal> {
    let watch = Watch::NOBODY;
    let analysis = &open(file, sphere, watch)?;
    let extras = Extras { members: Members::None, ..Extras::IN_SPACE };
    let count = |degree| tally(&families(analysis, Query::new(degree, 0), extras, watch));
    let lines = count(1);
    let by_lattice = analysis.model().ok().map(|model| {
        let (info, conics, circles) = (info(analysis), count(2), circles(analysis, watch));
        let (real, complete) = (distinct(&circles.families).count(), circles.incomplete.is_none());
        ByLattice {
            basepoints: model.lattice().points(),
            singularities: configuration::summary(&info.singularities),
            singular_curve: info.singular_curve,
            conics,
            circles: Tally { real, all: real + distinct(&circles.pointless).count(), complete, ruled: false },
        }
    });
    Ok(Summary { degree: analysis.degree(), ambient: analysis.ambient_dimension(), lines, by_lattice })
}
