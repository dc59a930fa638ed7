//! The numbers in a surface's row of the catalog, as text.

use std::fmt;

use super::text::superscript;
use crate::answer::catalog::{Summary, Tally};

pub const LEGEND: &str = "Counts are real/all families. * marks a ruled surface, ? an incomplete count.";

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let counts = if self.all == 0 { "0".into() } else { format!("{}/{}", self.real, self.all) };
        formatter.pad(&format!("{counts}{}{}", if self.ruled { "*" } else { "" }, if self.complete { "" } else { "?" }))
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
}
