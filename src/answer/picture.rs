//! The curves that a picture should show, by name, and the scene that they make.

use std::fmt;

use itertools::Itertools;

use super::Watch;
use super::export::{Needs, Selection, gather};
use crate::analysis::Analysis;
use crate::basepoints::point::Point;
use crate::curves::subject::Subject;
use crate::lattice::class::Class;
use crate::picture::scene::Scene;
use crate::search::circles::Choice;
use crate::search::families::Incomplete;
use crate::search::progress::Phase;

/// Some curves. Its text is what the command line calls them.
#[derive(Clone, Debug, PartialEq)]
pub enum Pick {
    Lines,
    Conics,
    Circles,
    Nothing,
    Class(Class),
    /// By its index among the lines that no class stands for.
    Line(usize),
    /// Likewise among the conics.
    Conic(usize),
    /// A family of circles by its index, or that member of it which is so many [steps](Choice::step) on.
    Circle(usize, Option<u8>),
}

#[derive(Debug)]
pub enum Failure {
    Incomplete(Incomplete),
    /// The surface has no curve of this name.
    Missing(Pick),
}

impl fmt::Display for Pick {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Lines => write!(f, "--lines"),
            Self::Conics => write!(f, "--conics"),
            Self::Circles => write!(f, "--circles"),
            Self::Nothing => write!(f, "--no-curves"),
            Self::Class(class) => write!(f, "{class}"),
            Self::Line(index) => write!(f, "line-{}", index + 1),
            Self::Conic(index) => write!(f, "conic-{}", index + 1),
            Self::Circle(index, None) => write!(f, "circles-{}", index + 1),
            Self::Circle(index, Some(step)) => write!(f, "circles-{}:{step}", index + 1),
        }
    }
}

impl Pick {
    /// Reads a name such as `line-2`, `circles-1` or `circles-1:5`.
    pub fn numbered(name: &str) -> Option<Self> {
        let index = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
        match name.split_once('-')? {
            ("line", number) => index(number).map(Self::Line),
            ("conic", number) => index(number).map(Self::Conic),
            ("circles", rest) => match rest.split_once(':') {
                Some((number, step)) => Some(Self::Circle(index(number)?, Some(step.parse().ok()?))),
                None => Some(Self::Circle(index(rest)?, None)),
            },
            _ => None,
        }
    }

    pub fn selection(&self) -> Selection {
        match self {
            Self::Lines | Self::Line(_) => Selection::Lines,
            Self::Conics | Self::Conic(_) => Selection::Conics,
            Self::Circles | Self::Circle(..) => Selection::Circles,
            Self::Nothing => Selection::These(Subject::Nothing),
            Self::Class(class) => Selection::These(Subject::Classes(vec![class.clone()])),
        }
    }

    /// Its part of what its selection gives.
    fn among(&self, all: &Subject, through: &[Point]) -> Option<Subject> {
        match (self, all) {
            (Self::Line(index) | Self::Conic(index), _) => {
                Some(Subject::InSpace(Vec::new(), vec![all.in_space().get(*index)?.clone()]))
            }
            (&Self::Circle(index, step), Subject::Circles(circles, _)) => {
                circles.families.get(index)?;
                let points = (!through.is_empty()).then(|| Choice::Through(through.to_vec()));
                Some(match step.map(Choice::step).or(points) {
                    Some(choice) => Subject::Circle(circles.clone(), index, choice),
                    None => Subject::Circles(circles.clone(), vec![index]),
                })
            }
            _ => Some(all.clone()),
        }
    }
}

/// The scene with these curves, and of a family the members through the points. With no pick at all it has the
/// first of the lines, the circles and the conics of which any are seen, as all together would hide each other.
pub fn scene(analysis: &Analysis, picks: &[Pick], through: &[Point], watch: Watch) -> Result<Scene, Failure> {
    if picks.is_empty() {
        let kinds = [Pick::Lines, Pick::Circles, Pick::Conics];
        for kind in kinds.into_iter().take(if analysis.model().is_ok() { 3 } else { 1 }) {
            let scene = scene(analysis, &[kind], through, watch)?;
            if scene.shows_a_curve() {
                return Ok(scene);
            }
        }
        return scene(analysis, &[Pick::Nothing], through, watch);
    }
    let mut subjects = Vec::new();
    // Names of one kind that follow each other share their search.
    for alike in picks.chunk_by(|a, b| {
        matches!(
            (a, b),
            (Pick::Line(_), Pick::Line(_)) | (Pick::Conic(_), Pick::Conic(_)) | (Pick::Circle(..), Pick::Circle(..))
        )
    }) {
        let all = gather(analysis, alike[0].selection(), Needs::CURVES, watch).map_err(Failure::Incomplete)?.subject;
        let part = |pick: &Pick| pick.among(&all, through).ok_or_else(|| Failure::Missing(pick.clone()));
        subjects.extend(alike.iter().map(part).try_collect::<_, Vec<_>, _>()?);
    }
    watch.phase(Phase::Drawing);
    Ok(Scene::of_all(analysis, &subjects, through))
}
