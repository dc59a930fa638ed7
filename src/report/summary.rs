//! The numbers in a surface's row of the catalog.

use std::fmt;

use super::results::Results;
use super::text::superscript;
use crate::lattice::configuration::summary;
use crate::search::analysis::Analysis;
use crate::search::circles::distinct;
use crate::search::families::Query;

pub const LEGEND: &str = "Counts are real/all families. * marks a ruled surface, ? an incomplete count.";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub real: usize,
    pub all: usize,
    pub complete: bool,
    /// Some of the lines move.
    pub ruled: bool,
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let counts = if self.all == 0 { "0".into() } else { format!("{}/{}", self.real, self.all) };
        formatter.pad(&format!("{counts}{}{}", if self.ruled { "*" } else { "" }, if self.complete { "" } else { "?" }))
    }
}

#[derive(Clone, Debug)]
pub struct Summary {
    pub degree: i64,
    pub ambient: usize,
    pub basepoints: usize,
    /// Those of the normalization.
    pub singularities: String,
    /// `None` outside P³.
    pub singular_curve: Option<bool>,
    /// In P³, each line counts once, however it is covered.
    pub lines: Tally,
    /// Without the classes that cover a line twice.
    pub conics: Tally,
    /// `all` includes single circles without real points.
    pub circles: Tally,
}

fn tally(analysis: &Analysis, degree: u32) -> Tally {
    let results = Results::new(analysis, analysis.model.search(Query::new(degree, 0), false, None), true);
    let multiple = results.census.as_ref().map_or(&[][..], |census| &census.multiple);
    let merged: Vec<_> =
        multiple.iter().flat_map(|line| &line.classes).chain(results.double_lines.iter().flatten()).collect();
    let single = results.findings.families.iter().filter(|family| !merged.contains(&&family.class));
    let reality: Vec<_> = single.map(|family| family.real).chain(multiple.iter().map(|line| line.real)).collect();
    Tally {
        real: reality.iter().filter(|&&real| real).count(),
        all: reality.len(),
        complete: results.findings.incomplete.is_none(),
        ruled: results.census.is_some_and(|census| census.ruled),
    }
}

impl Summary {
    /// Such as "none", "2A1", "curve" or "2A1+curve".
    pub fn singular(&self) -> String {
        match (self.singularities.as_str(), self.singular_curve) {
            ("none", Some(true)) => "curve".into(),
            (points, Some(true)) => format!("{points}+curve"),
            (points, _) => points.into(),
        }
    }

    /// Its fields as the cells of a table.
    pub fn cells(&self) -> Vec<String> {
        let Self { degree, ambient, basepoints, lines, conics, circles, .. } = self;
        let shape =
            [degree.to_string(), format!("P{}", superscript(*ambient)), basepoints.to_string(), self.singular()];
        shape.into_iter().chain([lines, conics, circles].map(Tally::to_string)).collect()
    }

    pub fn of(analysis: &Analysis) -> Self {
        let (model, lines, conics) = (&analysis.model, tally(analysis, 1), tally(analysis, 2));
        let circles = model.circles(None);
        let (real, complete) = (distinct(&circles.families).count(), circles.incomplete.is_none());
        Self {
            degree: model.degree(),
            ambient: model.map.ambient_dimension(),
            basepoints: model.forest().len(),
            singularities: summary(&model.singularities()),
            singular_curve: model.has_singular_curve(),
            lines,
            conics,
            circles: Tally { real, all: real + distinct(&circles.pointless).count(), complete, ruled: false },
        }
    }
}
