//! The question `explain`: the verdict on a class, with the curves that it falls into.

use num_complex::Complex64;

use super::Watch;
use crate::analysis::Analysis;
use crate::by_lines::series::Residual;
use crate::in_space::SpaceCurve;
use crate::lattice::class::Class;
use crate::search::families::Incomplete;
use crate::search::mapped::Mapped;
use crate::search::progress::Phase;
use crate::search::searcher::Searcher;
use crate::search::verdict::{Component, Kind, Role, Verdict};
use crate::series::conjugates::most_conjugates;
use crate::series::exact::Series;
use crate::surface::domain::Degree;
use crate::surface::error::InputError;

/// Larger series are left to the question `series`.
const MOST_MONOMIALS: usize = 66;
const MOST_FORMS: usize = 4;
/// Over a larger field, decimals read better, and cost nothing.
const MOST_CONJUGATES: u64 = 4;

pub struct Explained {
    pub model: Searcher,
    pub verdict: Verdict,
    /// One for each of the verdict's components, unless the verdict is reached without them.
    pub parts: Vec<Part>,
    /// For a family, unless it is undecided.
    pub geometric_genus: Option<i64>,
}

/// A component of a class, as a curve.
pub struct Part {
    /// Its own h⁰.
    pub sections: usize,
    pub location: Option<Location>,
}

/// Where a component lies in the domain, as far as that is quick to find and to read.
pub enum Location {
    /// It is the exceptional curve over this basepoint.
    Over(usize),
    /// On a surface without a map: it is this line in space.
    Line(Box<SpaceCurve>),
    /// On such a surface: forms through these lines cut it out.
    Residual(Residual),
    Exact(Series),
    /// The coefficients of a basis of forms of this degree.
    Decimal(Degree, Vec<Vec<Complex64>>),
}

impl Explained {
    pub fn incomplete(&self) -> Option<Incomplete> {
        self.verdict.count.clone().err().map(Incomplete::Limit)
    }
}

pub fn explain(analysis: &Analysis, class: &Class, watch: Watch) -> Result<Explained, InputError> {
    watch.phase(Phase::Judging);
    let model = analysis.needed_model()?.clone();
    let verdict = model.verdict(class);
    let rests_on_components = verdict.pull_back.is_none() && !matches!(verdict.kind, Kind::Empty | Kind::Undecided);
    let components = verdict.components.iter().filter(|_| rests_on_components);
    let family = verdict.sections().filter(|_| verdict.kind == Kind::Irreducible);
    Ok(Explained {
        geometric_genus: family.and_then(|sections| model.geometric_genus(class, sections)),
        parts: components.map(|component| part(analysis, &model, &verdict, component)).collect(),
        verdict,
        model,
    })
}

fn part(
    analysis: &Analysis,
    model: &Searcher,
    verdict: &Verdict,
    Component { class, multiplicity, role }: &Component,
) -> Part {
    let sections = match (role, verdict.sections()) {
        (Role::Moving, Some(sections)) if *multiplicity == 1 => sections,
        // A moving part that occurs several times is a pencil.
        (Role::Moving, _) => 2,
        _ => 1,
    };
    if let Some(surface) = analysis.by_lines() {
        let line = surface.line_in_space(class).map(|line| Location::Line(line.into()));
        return Part { sections, location: line.or_else(|| surface.residual(class).ok().map(Location::Residual)) };
    }
    let over = model.exceptional_point(class).filter(|_| sections == 1).map(Location::Over);
    Part { sections, location: over.or_else(|| brief_series(&model.mapped()?, class, sections)) }
}

/// The equation of a rigid class, or a basis of a small series. `None` if it is too large to show in passing.
fn brief_series(model: &Mapped, class: &Class, sections: usize) -> Option<Location> {
    let is_small = |degree: &Degree| degree.total() > 0 && degree.dimension() <= MOST_MONOMIALS;
    let degree = class.head().degree().filter(|degree| is_small(degree) && sections <= MOST_FORMS)?;
    let has_small_field = most_conjugates(model.forest(), class) <= MOST_CONJUGATES;
    Some(match has_small_field.then(|| Series::of(model.forest(), class)) {
        Some(Ok(series)) => Location::Exact(series),
        _ => Location::Decimal(degree, model.sections.approximate_basis(class, sections)),
    })
}
