//! The lines and conics in space of a surface that has no map, and which lines meet on one that has an equation.

use std::cell::Cell;

use itertools::{Itertools, iproduct};
use rayon::prelude::*;

use super::Watch;
use crate::algebra::cancel::{checkpoint, in_parallel};
use crate::algebra::limit::Limit;
use crate::analysis::{Analysis, Route};
use crate::by_lines::ByLines;
use crate::curves::image::Images;
use crate::in_space::SpaceCurve;
use crate::in_space::census::Census;
use crate::lattice::class::Class;
use crate::search::families::Incomplete;
use crate::search::mapped::Mapped;
use crate::search::progress::Phase;
use crate::space::arrangement::{Arrangement, Line};
use crate::space::lines::Step;
use crate::space::meetings::{meetings, near_pairs};

/// The lines (`degree` 1) or the conics (2) as sets of points. Without a lattice, only the lines are known.
pub fn census(analysis: &Analysis, degree: u32, with_members: bool, watch: Watch) -> Result<Census, Incomplete> {
    match (&analysis.route, degree) {
        (Route::Lines(surface), 1) => {
            let curves = in_parallel(surface.classes.par_iter(), |class| surface.line_in_space(class));
            Ok(Census { curves: curves.into_iter().flatten().collect(), ..Census::default() })
        }
        (Route::Lines(surface), _) => Ok(conics(surface, with_members)),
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

/// Some lines of a surface that has an equation, over their own fields. On a ruled surface, none may be a ruling.
pub fn exact_lines(analysis: &Analysis, wanted: &[SpaceCurve]) -> Result<Vec<Line>, Limit> {
    let all = &analysis.lines(&|_| {})?.lines;
    let seen = in_parallel(all.par_iter(), Line::in_space);
    let exactly = |curve: &SpaceCurve| {
        checkpoint();
        let alike = seen.iter().positions(|line| line.enclosure.may_equal(&curve.enclosure)).exactly_one();
        alike.map(|index| all[index].clone()).map_err(|_| Limit("two lines are too close to be told apart".into()))
    };
    wanted.iter().map(exactly).collect()
}

/// All conics move in pencils, but for the absolute, along which a cyclide is double.
fn conics(surface: &ByLines, with_members: bool) -> Census {
    let real: Vec<_> =
        surface.pencils().into_iter().filter(|class| with_members && surface.model.lattice().is_real(class)).collect();
    let members = in_parallel(real.par_iter(), |class| Some((class.clone(), surface.sample(class)?)));
    Census {
        moves: true,
        curves: surface.double_conic().into_iter().collect(),
        members: members.into_iter().flatten().collect(),
        ..Census::default()
    }
}

/// For each line of the census of a surface in P³, the others that it meets as a set of points.
pub fn lines_met(analysis: &Analysis, census: &Census, watch: Watch) -> Result<Vec<Vec<usize>>, Limit> {
    watch.phase(Phase::Meetings);
    match &analysis.route {
        Route::Map(model) => met_on_model(analysis, model, census),
        // A smooth cubic is its own model.
        Route::Lines(surface) if surface.is_cubic() => {
            Ok(surface.classes.iter().map(|class| surface.lines_with(class, 1)).collect())
        }
        _ => meetings(&analysis.lines(&|_| {})?.lines),
    }
}

/// Two lines meet if they do on the model, or pass through the same singular point of the normalization. They can also
/// cross on a double curve, which the model does not see. Then their exact points decide.
fn met_on_model(analysis: &Analysis, model: &Mapped, census: &Census) -> Result<Vec<Vec<usize>>, Limit> {
    let (lines, points) = (&census.curves, model.singularities());
    let meets = |line: &SpaceCurve, curves: &[Class]| iproduct!(&line.classes, curves).any(|(a, b)| a.dot(b) > 0);
    let on_model = |&[i, j]: &[usize; 2]| {
        let (a, b) = (&lines[i], &lines[j]);
        meets(a, &b.classes) || points.iter().any(|at| meets(a, &at.curves) && meets(b, &at.curves))
    };
    let (certain, doubtful): (Vec<_>, Vec<_>) = near_pairs(lines).into_iter().partition(on_model);
    let in_doubt = doubtful.iter().flatten().copied().sorted().dedup().collect_vec();
    let curves = in_doubt.iter().map(|&index| lines[index].clone()).collect_vec();
    let exact = match census.moves || curves.iter().all(|line| line.exact.is_some()) {
        true => curves.iter().map(|line| exact_by_the_map(model, line)).try_collect()?,
        // The equation gives a line over its least field, and the map over a far larger one.
        false => exact_lines(analysis, &curves)?,
    };
    let crossings = meetings(&exact)?;
    let in_space = crossings.iter().enumerate().flat_map(|(a, others)| others.iter().map(move |&b| [a, b]));
    let mut met = vec![Vec::new(); lines.len()];
    for [i, j] in certain.into_iter().chain(in_space.map(|pair| pair.map(|index| in_doubt[index]))) {
        met[i].push(j);
        met[j].push(i);
    }
    Ok(met.into_iter().map(|others| others.into_iter().sorted().dedup().collect()).collect())
}

fn exact_by_the_map(model: &Mapped, line: &SpaceCurve) -> Result<Line, Limit> {
    let found = match (&line.exact, line.classes.first()) {
        (None, Some(class)) => Images::new(model).exact_of_rigid(class)?,
        (known, _) => known.clone(),
    };
    found.as_ref().map(Line::from).ok_or_else(|| Limit("two of them may cross over too large a field".into()))
}
