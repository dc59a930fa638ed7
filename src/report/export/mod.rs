//! A surface with its curves, written for other programs.

mod dialects;
mod dot;
mod latex;
mod obj;
mod script;
mod tex;

use serde_json::{Value, json};

use super::json;
use super::text::{ascii, json_in_ascii};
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
    /// The graph of which curves meet.
    Dot,
    /// The graph of the basepoints.
    Forest,
}

impl Format {
    pub const ALL: [Self; 8] =
        [Self::Json, Self::Latex, Self::Sage, Self::Singular, Self::Macaulay2, Self::Obj, Self::Dot, Self::Forest];

    fn name_and_extension(self) -> (&'static str, &'static str) {
        match self {
            Self::Json => ("json", "json"),
            Self::Latex => ("latex", "tex"),
            Self::Sage => ("sage", "sage"),
            Self::Singular => ("singular", "sing"),
            Self::Macaulay2 => ("macaulay2", "m2"),
            Self::Obj => ("obj", "obj"),
            Self::Dot => ("dot", "gv"),
            Self::Forest => ("forest", "gv"),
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
        let series = !matches!(self, Self::Obj | Self::Dot | Self::Forest);
        Needs { series, searches: self == Self::Json, meetings: self == Self::Dot, mesh: self == Self::Obj }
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
pub fn export(analysis: &Analysis, format: Format, gathered: &Gathered) -> String {
    let Gathered { curves, searches, mesh, .. } = gathered;
    match format {
        Format::Obj => mesh.iter().map(|mesh| obj::obj(&analysis.file.name, mesh)).collect(),
        Format::Dot => dot::meetings(analysis, &gathered.meetings),
        Format::Forest => dot::forest(analysis),
        Format::Json => format!("{:#}\n", document(analysis, searches.as_ref(), curves)),
        Format::Latex => latex::document(analysis, gathered),
        Format::Sage => script::write(&dialects::SAGE, analysis, gathered),
        Format::Singular => script::write(&dialects::SINGULAR, analysis, gathered),
        Format::Macaulay2 => script::write(&dialects::MACAULAY2, analysis, gathered),
    }
}

/// The same in ASCII alone. Only names and remarks change.
pub fn export_in_ascii(analysis: &Analysis, format: Format, gathered: &Gathered) -> String {
    let text = export(analysis, format, gathered);
    match format {
        Format::Json => json_in_ascii(&text),
        Format::Latex => tex::in_ascii(&text),
        Format::Dot | Format::Forest => dot::in_ascii(&text),
        // At the end of a remark, a backslash would join the next line to it.
        _ => ascii(&text).replace('\\', "/"),
    }
}

fn document(analysis: &Analysis, searches: Option<&Searches>, curves: &[SeriesAnswer]) -> Value {
    json!({
        "version": JSON_VERSION,
        "surface": json::info(&info(analysis)),
        "lines": searches.map(|found| found.lines.json(false)),
        "conics": searches.and_then(|found| found.conics.as_ref()).map(|conics| conics.json(false)),
        "circles": searches.and_then(|found| found.circles.as_ref()).map(|circles| json::circles(circles, &[])),
        "curves": curves.iter().inspect(|_| checkpoint()).map(|curve| curve.json(analysis)).collect::<Value>(),
    })
}
