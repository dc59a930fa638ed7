//! A surface with its curves, written for other programs.

mod latex;
mod script;

use rayon::prelude::*;
use serde_json::{Value, json};

use super::results::{Results, SeriesResults};
use super::search::incomplete_reason;
use super::{json, obj};
use crate::algebra::cancel::{checkpoint, in_parallel};
use crate::curves::lines::census;
use crate::curves::subject::Subject;
use crate::search::analysis::Analysis;
use crate::search::families::{Incomplete, Query};
use crate::series::Limit;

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

    /// By its name or its extension.
    pub fn named(text: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|format| text.eq_ignore_ascii_case(format.name()) || text.eq_ignore_ascii_case(format.extension()))
    }
}

/// The layout of an exported JSON document. Later releases only add keys to it.
const JSON_VERSION: u32 = 1;

/// All lines and all conics. Only a mesh can show the multiple lines too, as they have no class.
pub fn default_curves(analysis: &Analysis, format: Format) -> Result<Subject, Incomplete> {
    let (model, lines) = (&analysis.model, analysis.model.search(Query::new(1, 0), false, None));
    let multiple = if format == Format::Obj { census(model, &lines)?.multiple } else { Vec::new() };
    let families = lines.complete()?.into_iter().chain(model.all_families(Query::new(2, 0))?);
    Ok(Subject::Lines(families.map(|family| family.class).collect(), multiple))
}

fn finished(incomplete: Option<&Incomplete>) -> Result<(), Limit> {
    incomplete.map_or(Ok(()), |reason| Err(Limit(incomplete_reason(reason))))
}

/// Nothing is written unless everything in it is complete.
pub fn export(analysis: &Analysis, format: Format, subject: &Subject) -> Result<String, Limit> {
    let classes = subject.classes();
    let curves = || {
        let results = in_parallel(classes.par_iter(), |class| SeriesResults::new(analysis, class.clone(), &[]));
        finished(results.iter().find_map(|results| results.incomplete.as_ref())).map(|()| results)
    };
    Ok(match format {
        Format::Obj => obj::obj(analysis, subject),
        Format::Json => format!("{:#}\n", document(analysis, &curves()?)?),
        Format::Latex => latex::document(analysis, &curves()?),
        Format::Sage => script::write(&script::SAGE, analysis, &curves()?),
        Format::Singular => script::write(&script::SINGULAR, analysis, &curves()?),
        Format::Macaulay2 => script::write(&script::MACAULAY2, analysis, &curves()?),
    })
}

fn document(analysis: &Analysis, curves: &[SeriesResults]) -> Result<Value, Limit> {
    let [lines, conics] =
        [1, 2].map(|degree| Results::new(analysis, analysis.model.search(Query::new(degree, 0), false, None), true));
    let circles = analysis.model.circles(None);
    finished(
        lines.findings.incomplete.as_ref().or(conics.findings.incomplete.as_ref()).or(circles.incomplete.as_ref()),
    )?;
    Ok(json!({
        "version": JSON_VERSION,
        "surface": json::info(analysis),
        "lines": lines.json(false),
        "conics": conics.json(false),
        "circles": json::circles(analysis, &circles, None),
        "curves": curves.iter().inspect(|_| checkpoint()).map(SeriesResults::json).collect::<Value>(),
    }))
}
