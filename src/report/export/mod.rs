//! A surface with its curves, written for other programs.

mod latex;
mod script;

use serde_json::{Value, json};

use super::{json, obj};
use crate::algebra::cancel::checkpoint;
use crate::analysis::Analysis;
use crate::answer::export::{Gathered, Needs, Searches};
use crate::answer::info::info;
use crate::answer::series::SeriesAnswer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Json,
    Latex,
    Sage,
    Singular,
    Macaulay2,
    Obj,
}

impl Format {
    pub const ALL: [Self; 6] = [Self::Json, Self::Latex, Self::Sage, Self::Singular, Self::Macaulay2, Self::Obj];

    fn name_and_extension(self) -> (&'static str, &'static str) {
        match self {
            Self::Json => ("json", "json"),
            Self::Latex => ("latex", "tex"),
            Self::Sage => ("sage", "sage"),
            Self::Singular => ("singular", "sing"),
            Self::Macaulay2 => ("macaulay2", "m2"),
            Self::Obj => ("obj", "obj"),
        }
    }

    pub fn name(self) -> &'static str {
        self.name_and_extension().0
    }

    pub fn extension(self) -> &'static str {
        self.name_and_extension().1
    }

    /// What must be computed before it can be written.
    pub fn needs(self) -> Needs {
        Needs { series: self != Self::Obj, multiple: self == Self::Obj, searches: self == Self::Json }
    }

    /// By its name or its extension.
    pub fn named(text: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|format| text.eq_ignore_ascii_case(format.name()) || text.eq_ignore_ascii_case(format.extension()))
    }
}

/// The layout of an exported JSON document. Later releases only add keys to it.
const JSON_VERSION: u32 = 1;

/// `gathered` is what the format [needs](Format::needs).
pub fn export(analysis: &Analysis, format: Format, Gathered { subject, curves, searches }: &Gathered) -> String {
    match format {
        Format::Obj => obj::obj(analysis, subject),
        Format::Json => format!("{:#}\n", document(analysis, searches.as_ref(), curves)),
        Format::Latex => latex::document(analysis, curves),
        Format::Sage => script::write(&script::SAGE, analysis, curves),
        Format::Singular => script::write(&script::SINGULAR, analysis, curves),
        Format::Macaulay2 => script::write(&script::MACAULAY2, analysis, curves),
    }
}

fn document(analysis: &Analysis, searches: Option<&Searches>, curves: &[SeriesAnswer]) -> Value {
    json!({
        "version": JSON_VERSION,
        "surface": json::info(&info(analysis)),
        "lines": searches.map(|found| found.lines.json(false)),
        "conics": searches.map(|found| found.conics.json(false)),
        "circles": searches.map(|found| json::circles(&found.circles, &[])),
        "curves": curves.iter().inspect(|_| checkpoint()).map(|curve| curve.json(analysis)).collect::<Value>(),
    })
}
