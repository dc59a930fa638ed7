//! The numbers in a surface's row of the catalog, as text.

use std::fmt;

use super::text::superscript;
use crate::answer::catalog::{ByLattice, Summary, Tally};

pub const LEGEND: &str = "Counts are real/all families. * ruled, ? incomplete, - needs a lattice.";

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let counts = if self.all == 0 { "0".into() } else { format!("{}/{}", self.real, self.all) };
        formatter.pad(&format!("{counts}{}{}", if self.ruled { "*" } else { "" }, if self.complete { "" } else { "?" }))
    }
}

impl Summary {
    /// A number that only a lattice gives.
    pub fn cell(&self, number: impl Fn(&ByLattice) -> String) -> String {
        self.by_lattice.as_ref().map_or("-".into(), number)
    }

    /// Such as "none", "2A1", "curve" or "2A1+curve".
    pub fn singular(&self) -> String {
        self.cell(|more| match (more.singularities.as_str(), more.singular_curve) {
            ("none", Some(true)) => "curve".into(),
            (points, Some(true)) => format!("{points}+curve"),
            (points, _) => points.into(),
        })
    }

    /// Its fields as the cells of a table.
    pub fn cells(&self) -> Vec<String> {
        vec![
            self.degree.to_string(),
            format!("P{}", superscript(self.ambient)),
            self.cell(|more| more.basepoints.to_string()),
            self.singular(),
            self.lines.to_string(),
            self.cell(|more| more.conics.to_string()),
            self.cell(|more| more.circles.to_string()),
        ]
    }
}
