//! The lines and conics in space of a surface that has no map.

use std::cell::Cell;

use rayon::prelude::*;

use super::Watch;
use crate::algebra::cancel::in_parallel;
use crate::analysis::{Analysis, Route};
use crate::by_lines::ByLines;
use crate::in_space::SpaceCurve;
use crate::in_space::census::Census;
use crate::search::families::Incomplete;
use crate::search::progress::Phase;
use crate::space::arrangement::Arrangement;
use crate::space::lines::Step;

/// The lines (`degree` 1) or the conics (2) as sets of points. Without a lattice, only the lines are known.
pub fn census(analysis: &Analysis, degree: u32, watch: Watch) -> Result<Census, Incomplete> {
    match (&analysis.route, degree) {
        (Route::Lines(surface), 1) => {
            let curves = in_parallel(surface.classes.par_iter(), |class| surface.line_in_space(class));
            Ok(Census { curves: curves.into_iter().flatten().collect(), ..Census::default() })
        }
        (Route::Lines(surface), _) => Ok(conics(surface)),
        (Route::Equation(why), 2..) => Err((*why).into()),
        _ => {
            let found = arrangement(analysis, watch)?;
            watch.phase(Phase::InSpace);
            let curves = in_parallel(found.lines.par_iter(), |line| SpaceCurve { sheets: None, ..line.in_space() });
            Ok(Census { moves: found.ruled, curves, ..Census::default() })
        }
    }
}

fn arrangement<'a>(analysis: &'a Analysis, watch: Watch) -> Result<&'a Arrangement, Incomplete> {
    let current = Cell::new(None);
    let enter = |phase| {
        if current.replace(Some(phase)) != Some(phase) {
            watch.phase(phase);
        }
    };
    Ok(analysis.lines(&|step| match step {
        Step::Locating => enter(Phase::LocatingLines),
        Step::Bounding(share) => {
            enter(Phase::BoundingLines);
            watch.steps((share * 1000.0) as usize, 1000);
        }
        Step::Solving => enter(Phase::SolvingLines),
    })?)
}

/// All conics move in pencils, but for the absolute, along which a cyclide is double.
fn conics(surface: &ByLines) -> Census {
    let real: Vec<_> = surface.pencils().into_iter().filter(|class| surface.model.lattice().is_real(class)).collect();
    let members = in_parallel(real.par_iter(), |class| Some((class.clone(), surface.sample(class)?)));
    Census {
        moves: true,
        curves: surface.double_conic().into_iter().collect(),
        members: members.into_iter().flatten().collect(),
        ..Census::default()
    }
}
