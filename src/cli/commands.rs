//! What each command computes.

use std::path::Path;
use std::sync::Arc;

use anyhow::Context as _;
use serde_json::{Value, json};

use super::arguments::{Command, Search, Through};
use super::output::{Answer, Body, with_progress};
use super::{catalog, documentation};
use crate::algebra::cancel::{Cancel, interruptible};
use crate::curves::subject::Subject;
use crate::lattice::algorithm_one::{classes, parse_hyperplane};
use crate::lattice::class::Class;
use crate::report::export::{Format, default_curves, export};
use crate::report::refusal::refused;
use crate::report::results::{Results, SeriesResults};
use crate::report::save::write_atomically;
use crate::report::text::{Section, Text, counted, text};
use crate::report::{self, json};
use crate::search::analysis::Analysis;
use crate::search::circles::Choice;
use crate::search::families::{Incomplete, Query};
use crate::series::Limit;
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;
use crate::surface::point::{Point, parse_points};

/// The most classes that `classes` lists.
const MOST_CLASSES: usize = 2_000_000;

pub struct Context {
    pub json: bool,
    pub sphere: bool,
    /// The reason to give if the work is cancelled.
    pub stopped: String,
}

impl Context {
    pub fn body(&self, json: impl FnOnce() -> Value, sections: impl FnOnce() -> Vec<Section>) -> Body {
        if self.json { Body::Json(json()) } else { Body::Sections(sections()) }
    }

    pub fn reason(&self, incomplete: &Incomplete) -> String {
        match incomplete {
            Incomplete::Cancelled => self.stopped.clone(),
            Incomplete::Limit(limit) => limit.to_string(),
        }
    }

    /// Formats what was found, which a cancellation must no longer interrupt.
    pub fn finish(
        &self,
        incomplete: Option<&Incomplete>,
        json: impl FnOnce() -> Value,
        sections: impl FnOnce() -> Vec<Section>,
    ) -> Answer {
        let body = Cancel::new().enter(|| self.body(json, sections));
        Answer { body, incomplete: incomplete.map(|incomplete| self.reason(incomplete)) }
    }

    pub fn analyse(&self, file: SurfaceFile) -> Result<Analysis, InputError> {
        let file = Arc::new(file);
        let analysis = Analysis::new(file.clone())
            .and_then(|analysis| if self.sphere { analysis.sphere_model() } else { Ok(analysis) });
        analysis.map_err(|refusal| refused(&file, &refusal))
    }

    fn open(&self, surface: &str) -> Result<Analysis, InputError> {
        self.analyse(SurfaceFile::open(surface)?)
    }

    pub fn answer(&self, command: &Command) -> anyhow::Result<Answer> {
        Ok(match command {
            Command::Info { surface } => self.info(&self.open(surface)?),
            Command::Curves { degree, genus, search } => self.search(*degree, *genus, search, false)?,
            Command::Lines(search) => self.search(1, 0, search, true)?,
            Command::Conics(search) => self.search(2, 0, search, true)?,
            Command::Circles { surface, through } => self.circles(&self.open(surface)?, through)?,
            Command::Explain { surface, class } => self.explain(&self.open(surface)?, class)?,
            Command::Series { surface, class, through } => self.series(&self.open(surface)?, class, through)?,
            Command::Implicit { surface } => self.implicit(&self.open(surface)?)?,
            Command::Classes { hyperplane, degree, square } => {
                self.classes(&parse_hyperplane(hyperplane)?, *degree, *square)
            }
            Command::Catalog { folder } => catalog::answer(self, folder.as_deref())?,
            Command::Export { surface, classes, circles, format, output } => {
                self.export(&self.open(surface)?, classes, *circles, *format, output.as_deref())?
            }
            Command::Completions { shell } => documentation(Some(*shell))?,
            Command::Man => documentation(None)?,
        })
    }

    fn info(&self, analysis: &Analysis) -> Answer {
        let title = || {
            let description = analysis.file.description.lines().map(Text::from).collect();
            Section::new(format!("{}: {}", analysis.file.name, report::surface::headline(analysis)), description)
        };
        self.finish(
            None,
            || json::info(analysis),
            || [vec![title()], report::surface::info_sections(analysis)].concat(),
        )
    }

    /// With `images`, the curves are also looked at in space, where they may coincide or be covered twice.
    fn search(&self, degree: u32, genus: u32, search: &Search, images: bool) -> Result<Answer, InputError> {
        let analysis = self.open(&search.surface)?;
        let query = Query { degree, genus, sections: search.h0, real_only: search.real };
        let findings = with_progress(|observer| analysis.model.search(query, search.all, observer));
        let results = Results::new(&analysis, findings, images);
        Ok(self.finish(results.findings.incomplete.as_ref(), || results.json(search.all), || results.sections()))
    }

    fn circles(&self, analysis: &Analysis, through: &Through) -> Result<Answer, InputError> {
        let choice = Some(points(analysis, through)?).filter(|points| !points.is_empty()).map(Choice::Through);
        let (circles, choice) = (with_progress(|observer| analysis.model.circles(observer)), choice.as_ref());
        let sections = || report::circles::circles_sections(analysis, &circles, choice);
        Ok(self.finish(circles.incomplete.as_ref(), || json::circles(analysis, &circles, choice), sections))
    }

    fn explain(&self, analysis: &Analysis, class: &str) -> Result<Answer, InputError> {
        let verdict = analysis.model.verdict(&analysis.model.lattice().parse(class)?);
        let explanation = report::explain::explain(analysis, &verdict);
        let undecided = verdict.count.clone().err().map(Incomplete::Limit);
        Ok(self.finish(
            undecided.as_ref(),
            || json::explanation(analysis, &verdict, &explanation),
            || explanation.sections(),
        ))
    }

    fn series(&self, analysis: &Analysis, class: &str, through: &Through) -> Result<Answer, InputError> {
        let results = SeriesResults::new(analysis, analysis.model.lattice().parse(class)?, &points(analysis, through)?);
        Ok(self.finish(results.incomplete.as_ref(), || results.json(), || results.sections()))
    }

    fn implicit(&self, analysis: &Analysis) -> Result<Answer, InputError> {
        if analysis.model.map.ambient_dimension() != 3 {
            let cause = format!(
                "the surface lies in P^{}, and only one in P^3 has a single equation",
                analysis.model.map.ambient_dimension()
            );
            return Err(InputError::new(&analysis.file.origin, cause));
        }
        Ok(match report::curve::implicit_equation(analysis) {
            Ok(equation) => {
                let sections = || vec![Section::new("Implicit equation", vec![text![equation.as_str(), " = 0"]])];
                self.finish(None, || json!({"degree": analysis.model.degree(), "equation": equation}), sections)
            }
            Err(limit) => self.finish(Some(&limit.into()), || json!({}), Vec::new),
        })
    }

    fn classes(&self, h: &Class, degree: i64, square: i64) -> Answer {
        let mut found = Vec::new();
        let enough = Cancel::current();
        let outcome =
            interruptible(|| {
                classes(h, degree, square, |class| {
                    if found.len() < MOST_CLASSES { found.push(class) } else { enough.cancel() }
                });
            });
        let limit = || Incomplete::Limit(Limit(format!("there are more classes than the limit of {MOST_CLASSES}")));
        let incomplete = (outcome.is_err() || found.len() == MOST_CLASSES)
            .then(|| if found.len() < MOST_CLASSES { Incomplete::Cancelled } else { limit() });
        // Each shell comes in falling order, which the stable sort takes as one run.
        found.sort();
        let title = format!("{} of degree {degree} and square {square}", counted(found.len(), "class"));
        let sections = || vec![Section::new(title, found.iter().map(Text::from).collect())];
        self.finish(incomplete.as_ref(), || Value::from_iter([("classes", json::names(&found))]), sections)
    }

    fn export(
        &self,
        analysis: &Analysis,
        classes: &[String],
        circles: bool,
        format: Option<Format>,
        output: Option<&Path>,
    ) -> anyhow::Result<Answer> {
        let by_extension =
            output.and_then(Path::extension).and_then(|extension| Format::named(&extension.to_string_lossy()));
        let format = format
            .or(by_extension)
            .or(self.json.then_some(Format::Json))
            .context("the file's extension names no format: add --format")?;
        let chosen =
            classes.iter().map(|class| analysis.model.lattice().parse(class)).collect::<Result<Vec<_>, _>>()?;
        let chosen = match chosen.is_empty() {
            true if circles => all_circles(analysis),
            true => default_curves(analysis, format),
            false => Ok(Subject::Classes(chosen)),
        };
        let text = match chosen.and_then(|chosen| Ok(export(analysis, format, &chosen)?)) {
            Ok(text) => text,
            Err(incomplete) => return Ok(self.finish(Some(&incomplete), || json!({}), Vec::new)),
        };
        if let Some(path) = output {
            write_atomically(path, text.as_bytes()).with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(Answer { body: Body::Raw(if output.is_some() { Vec::new() } else { text.into_bytes() }), incomplete: None })
    }
}

fn all_circles(analysis: &Analysis) -> Result<Subject, Incomplete> {
    let circles = analysis.model.circles(None);
    let (all, incomplete) = ((0..circles.families.len()).collect(), circles.incomplete.clone());
    incomplete.map_or(Ok(Subject::Circles(Arc::new(circles), all)), Err)
}

fn points(analysis: &Analysis, through: &Through) -> Result<Vec<Point>, InputError> {
    let lists = through.points.iter().map(|text| parse_points(text, analysis.model.map.domain()));
    Ok(lists.collect::<Result<Vec<_>, _>>()?.concat())
}
