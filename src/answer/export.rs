//! Everything that an export writes, gathered before a word of it is written.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use rayon::prelude::*;

use super::Watch;
use super::circles::circles;
use super::families::{Extras, Families, families};
use super::meetings::{Meetings, meetings};
use super::series::{Half, Numbers, SeriesAnswer, series};
use crate::algebra::cancel::in_parallel;
use crate::analysis::Analysis;
use crate::curves::subject::Subject;
use crate::in_space::census::Census;
use crate::search::circles::Circles;
use crate::search::families::{Incomplete, Query};
use crate::search::progress::Phase;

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
}

impl Needs {
    /// The selected curves alone.
    pub const CURVES: Self = Self { series: false, searches: false, meetings: false };
}

pub struct Searches {
    pub lines: Families,
    pub conics: Families,
    pub circles: Arc<Circles>,
}

pub struct Gathered {
    pub subject: Subject,
    /// One for each class of the subject, if they are needed.
    pub curves: Vec<SeriesAnswer>,
    pub searches: Option<Searches>,
    /// The lines in space, if all lines are selected.
    pub census: Option<Census>,
    /// Empty unless they are needed.
    pub meetings: Meetings,
}

/// Each search runs at most once. Nothing is given unless all of it is complete.
pub fn gather(analysis: &Analysis, selection: Selection, needs: Needs, watch: Watch) -> Result<Gathered, Incomplete> {
    let extras = Extras { meetings: needs.searches || needs.meetings, ..Extras::IN_SPACE };
    let search = |degree| families(analysis, Query::new(degree, 0), extras, watch).complete();
    let all_circles = || {
        let found = circles(analysis, watch);
        found.incomplete.clone().map_or(Ok(Arc::new(found)), Err)
    };
    let searches = match needs.searches {
        true => Some(Searches { lines: search(1)?, conics: search(2)?, circles: all_circles()? }),
        false => None,
    };
    let (subject, census) = match (selection, &searches) {
        (Selection::These(subject), _) => (subject, None),
        (Selection::Circles, Some(searches)) => (every_family(searches.circles.clone()), None),
        (Selection::Circles, None) => (every_family(all_circles()?), None),
        (Selection::Lines, Some(searches)) => all_of(&[&searches.lines]),
        (Selection::Lines, None) => all_of(&[&search(1)?]),
        (Selection::Conics, Some(searches)) => all_of(&[&searches.conics]),
        (Selection::Conics, None) => all_of(&[&search(2)?]),
        (Selection::LinesAndConics, Some(searches)) => all_of(&[&searches.lines, &searches.conics]),
        (Selection::LinesAndConics, None) => all_of(&[&search(1)?, &search(2)?]),
    };
    let curves = if needs.series { all_series(analysis, &subject, watch)? } else { Vec::new() };
    let meetings = if needs.meetings { meetings(analysis, &subject)? } else { Meetings::default() };
    Ok(Gathered { subject, curves, searches, census, meetings })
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
