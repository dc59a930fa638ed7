//! Everything that an export writes, gathered before a word of it is written.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use rayon::prelude::*;

use super::Watch;
use super::by_equation::exact_lines;
use super::circles::circles;
use super::families::{Extras, Families, families};
use super::meetings::{Meetings, meetings};
use super::mesh::{Meshed, mesh};
use super::series::{Half, Numbers, SeriesAnswer, series};
use crate::algebra::cancel::in_parallel;
use crate::algebra::limit::Limit;

use crate::analysis::Analysis;
use crate::curves::inverse::Parametrization;
use crate::curves::of_exact::{self, parametrization};
use crate::curves::subject::Subject;
use crate::in_space::SpaceCurve;
use crate::in_space::census::Census;
use crate::search::circles::Circles;
use crate::search::families::{Incomplete, Query};
use crate::search::progress::Phase;
use crate::space::arrangement::Line;

/// The curves to export.
#[derive(Clone, Debug)]
pub enum Selection {
    Lines,
    Conics,
    LinesAndConics,
    Circles,
    These(Subject),
}

/// What a format uses. Nothing else is computed.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    /// The series and the parametrization of each selected class.
    pub series: bool,
    /// The whole answers of `lines`, `conics` and `circles`, whatever is selected.
    pub searches: bool,
    /// Which of the selected curves meet.
    pub meetings: bool,
    /// The faces of the surface, and the segments of the selected curves.
    pub mesh: bool,
}

impl Needs {
    /// The selected curves alone.
    pub const CURVES: Self = Self { series: false, searches: false, meetings: false, mesh: false };
}

pub struct Searches {
    pub lines: Families,
    /// Both are `None` on a surface without a lattice.
    pub conics: Option<Families>,
    pub circles: Option<Arc<Circles>>,
}

pub struct Gathered {
    pub subject: Subject,
    /// One for each class of the subject, if they are needed.
    pub curves: Vec<SeriesAnswer>,
    /// If those are needed, an exact curve or family for each of them, and then for each curve in space of the subject.
    /// A pencil on a surface without a map has one member, unless its field is large.
    pub parametrizations: Vec<Option<Parametrization>>,
    pub searches: Option<Searches>,
    /// The lines in space, if all lines are selected.
    pub census: Option<Census>,
    /// Empty unless they are needed.
    pub meetings: Meetings,
    pub mesh: Option<Meshed>,
}

/// On a surface without a lattice, "lines and conics" are the lines. Each search runs at most once. Nothing is given unless all of it is complete.
pub fn gather(analysis: &Analysis, selection: Selection, needs: Needs, watch: Watch) -> Result<Gathered, Incomplete> {
    let extras = Extras { meetings: needs.searches || needs.meetings, ..Extras::IN_SPACE };
    let search = |degree| families(analysis, Query::new(degree, 0), extras, watch).complete();
    let all_circles = || {
        let found = circles(analysis, watch);
        found.incomplete.clone().map_or(Ok(Arc::new(found)), Err)
    };
    let has_lattice = analysis.model().is_ok();
    let searches = match needs.searches {
        true => Some(Searches {
            lines: search(1)?,
            conics: has_lattice.then(|| search(2)).transpose()?,
            circles: has_lattice.then(all_circles).transpose()?,
        }),
        false => None,
    };
    let of_degrees = |degrees: &[u32]| {
        let known = |degree| {
            searches.as_ref().and_then(|found| if degree == 1 { Some(&found.lines) } else { found.conics.as_ref() })
        };
        let new: Vec<_> =
            degrees.iter().filter(|&&degree| known(degree).is_none()).map(|&degree| search(degree)).try_collect()?;
        Ok::<_, Incomplete>(all_of(&degrees.iter().filter_map(|&degree| known(degree)).chain(&new).collect_vec()))
    };
    let (subject, census) = match selection {
        Selection::These(subject) => (subject, None),
        Selection::Circles => {
            let known = searches.as_ref().and_then(|found| found.circles.clone());
            (every_family(known.map_or_else(all_circles, Ok)?), None)
        }
        Selection::LinesAndConics if has_lattice => of_degrees(&[1, 2])?,
        Selection::Lines | Selection::LinesAndConics => of_degrees(&[1])?,
        Selection::Conics => of_degrees(&[2])?,
    };
    let curves = if needs.series { all_series(analysis, &subject, watch)? } else { Vec::new() };
    let meetings = if needs.meetings { meetings(analysis, &subject)? } else { Meetings::default() };
    let parametrizations =
        if needs.series { parametrizations(analysis, &curves, &subject.in_space())? } else { Vec::new() };
    let mesh = needs.mesh.then(|| {
        watch.phase(Phase::Drawing);
        mesh(analysis, &subject)
    });
    Ok(Gathered { subject, curves, parametrizations, searches, census, meetings, mesh })
}

fn parametrizations(
    analysis: &Analysis,
    of_classes: &[SeriesAnswer],
    in_space: &[SpaceCurve],
) -> Result<Vec<Option<Parametrization>>, Limit> {
    let Some(coefficients) = analysis.coefficients() else { return Ok(Vec::new()) };
    let of_curve = |curve: &SpaceCurve| parametrization(curve.exact.as_ref()?, &coefficients);
    if analysis.model().is_err() {
        let lines = in_space.iter().zip(exact_lines(analysis, in_space)?);
        return Ok(lines.map(|(curve, line)| of_curve(curve).or_else(|| Some(of_line(&line)))).collect());
    }
    let of_class = |found: &SeriesAnswer| match &found.cut_out {
        Some(cut_out) => cut_out.curve.as_ref().and_then(of_curve).or_else(|| cut_out.line.as_ref().map(of_line)),
        None => found.curves.as_ref()?.parametrization().cloned(),
    };
    Ok(of_classes.iter().map(of_class).chain(in_space.iter().map(of_curve)).collect())
}

fn of_line(Line { orbit, subfield, .. }: &Line) -> Parametrization {
    of_exact::line(subfield, &orbit.coefficient_generator, orbit.points.clone())
}

fn every_family(circles: Arc<Circles>) -> Subject {
    let all = circles.families.iter().positions(|family| family.same_as.is_none()).collect();
    Subject::Circles(circles, all)
}

fn all_of(found: &[&Families]) -> (Subject, Option<Census>) {
    let classes = found.iter().flat_map(|found| found.classes()).map(|family| family.class.clone()).collect();
    let multiple = found.iter().flat_map(|found| &found.census).flat_map(|census| census.apart().cloned());
    let lines = found.iter().find(|found| found.query.degree == 1);
    (Subject::InSpace(classes, multiple.collect()), lines.and_then(|lines| lines.census.clone()))
}

fn all_series(analysis: &Analysis, subject: &Subject, watch: Watch) -> Result<Vec<SeriesAnswer>, Incomplete> {
    let (classes, done) = (subject.classes(), AtomicUsize::new(0));
    watch.phase(Phase::Parametrizing);
    let answers = in_parallel(classes.par_iter(), |class| {
        let answer = series(analysis, class, &[], Half::Both, Numbers::Exact, Watch::NOBODY);
        watch.steps(done.fetch_add(1, Ordering::Relaxed) + 1, classes.len());
        answer.complete()
    });
    answers.into_iter().collect()
}
