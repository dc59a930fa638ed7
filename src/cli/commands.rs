//! Each command: the question that it asks, and how it prints the answer.

use std::path::Path;
use std::sync::Arc;

use anyhow::Context as _;
use serde_json::{Value, json};

use super::arguments::{Command, Search, Through};
use super::catalog::Survey;
use super::documentation;
use super::output::{Answer, Body, with_progress};
use crate::algebra::cancel::Cancel;
use crate::analysis::Analysis;
use crate::answer::export::Selection;
use crate::answer::families::Extras;
use crate::answer::series::Half;
use crate::answer::{self, Watch};
use crate::curves::subject::Subject;
use crate::lattice::algorithm_one::parse_hyperplane;
use crate::lattice::class::Class;
use crate::report::curve::{implicit_equation, implicit_section};
use crate::report::export::{Format, export};
use crate::report::refusal::refused;
use crate::report::save::write_atomically;
use crate::report::text::{Section, Text, counted};
use crate::report::{self, json};
use crate::search::circles::Choice;
use crate::search::families::{Incomplete, Query};
use crate::surface::catalog;
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;
use crate::surface::point::{Point, parse_points};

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

    pub fn answer(&self, command: &Command) -> anyhow::Result<Answer> {
        with_progress(|observer| Asker { context: self, watch: Watch(observer) }.answer(command))
    }
}

/// A command at work.
struct Asker<'a> {
    context: &'a Context,
    watch: Watch<'a>,
}

impl Asker<'_> {
    fn open(&self, surface: &str) -> Result<Analysis, InputError> {
        let file = Arc::new(SurfaceFile::open(surface)?);
        answer::open::open(file.clone(), self.context.sphere, self.watch).map_err(|refusal| refused(&file, &refusal))
    }

    fn answer(&self, command: &Command) -> anyhow::Result<Answer> {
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
            Command::Catalog { folder } => self.catalog(folder.as_deref())?,
            Command::Export { surface, classes, circles, format, output } => {
                self.export(&self.open(surface)?, classes, *circles, *format, output.as_deref())?
            }
            Command::Completions { shell } => documentation(Some(*shell))?,
            Command::Man => documentation(None)?,
        })
    }

    fn info(&self, analysis: &Analysis) -> Answer {
        let info = answer::info::info(analysis);
        let title = || {
            let description = analysis.file.description.lines().map(Text::from).collect();
            Section::new(format!("{}: {}", analysis.file.name, report::surface::headline(analysis)), description)
        };
        let sections = || [vec![title()], report::surface::info_sections(&info)].concat();
        self.context.finish(None, || json::info(&info), sections)
    }

    fn search(&self, degree: u32, genus: u32, search: &Search, in_space: bool) -> Result<Answer, InputError> {
        let analysis = self.open(&search.surface)?;
        if !(in_space && degree == 1) {
            analysis.needed_model()?;
        }
        let query = Query { degree, genus, sections: search.h0, real_only: search.real };
        let extras = Extras { rejected: search.all, in_space, unsorted: false };
        let found = answer::families::families(&analysis, query, extras, self.watch);
        Ok(self.context.finish(found.incomplete.as_ref(), || found.json(search.all), || found.sections(&analysis)))
    }

    fn circles(&self, analysis: &Analysis, through: &Through) -> Result<Answer, InputError> {
        analysis.needed_model()?;
        let choice = Some(points(analysis, through)?).filter(|points| !points.is_empty()).map(Choice::Through);
        let found = answer::circles::circles(analysis, choice.as_ref(), self.watch);
        let (json, sections) =
            (|| json::circles(&found.circles, &found.chosen), || report::circles::circles_sections(&found));
        Ok(self.context.finish(found.circles.incomplete.as_ref(), json, sections))
    }

    fn explain(&self, analysis: &Analysis, class: &str) -> Result<Answer, InputError> {
        let explained = answer::explain::explain(analysis, &analysis.class(class)?, self.watch)?;
        let words = || report::explain::explanation(analysis, &explained);
        let json = || json::explanation(&explained, &words());
        Ok(self.context.finish(explained.incomplete().as_ref(), json, || words().sections()))
    }

    fn series(&self, analysis: &Analysis, class: &str, through: &Through) -> Result<Answer, InputError> {
        let class = analysis.class(class)?;
        let found = answer::series::series(analysis, &class, &points(analysis, through)?, Half::Both, self.watch);
        Ok(self.context.finish(found.incomplete.as_ref(), || found.json(analysis), || found.sections(analysis)))
    }

    fn implicit(&self, analysis: &Analysis) -> Result<Answer, InputError> {
        Ok(match answer::implicit::implicit(analysis, self.watch)? {
            Ok(found) => {
                let json = || json!({"degree": found.degree, "equation": implicit_equation(&found)});
                self.context.finish(None, json, || vec![implicit_section(&found)])
            }
            Err(limit) => self.context.finish(Some(&limit.into()), || json!({}), Vec::new),
        })
    }

    fn classes(&self, h: &Class, degree: i64, square: i64) -> Answer {
        let answer::classes::Classes { found, incomplete } = answer::classes::classes(h, degree, square);
        let title = format!("{} of degree {degree} and square {square}", counted(found.len(), "class"));
        let sections = || vec![Section::new(title, found.iter().map(Text::from).collect())];
        self.context.finish(incomplete.as_ref(), || Value::from_iter([("classes", json::names(&found))]), sections)
    }

    fn catalog(&self, folder: Option<&Path>) -> Result<Answer, InputError> {
        let survey = Survey::of(folder.map_or_else(|| Ok(catalog::built_in()), catalog::folder)?, self.context.sphere);
        Ok(self.context.finish(survey.incomplete.as_ref(), || survey.json(), || survey.sections()))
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
            .or(self.context.json.then_some(Format::Json))
            .context("the file's extension names no format: add --format")?;
        let chosen = classes.iter().map(|class| analysis.class(class)).collect::<Result<Vec<_>, _>>()?;
        let selection = match chosen.is_empty() {
            true if circles => Selection::Circles,
            true => Selection::LinesAndConics,
            false => Selection::These(Subject::Classes(chosen)),
        };
        let text = match answer::export::gather(analysis, selection, format.needs(), self.watch) {
            Ok(gathered) => export(analysis, format, &gathered),
            Err(incomplete) => return Ok(self.context.finish(Some(&incomplete), || json!({}), Vec::new)),
        };
        if let Some(path) = output {
            write_atomically(path, text.as_bytes()).with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(Answer { body: Body::Raw(if output.is_some() { Vec::new() } else { text.into_bytes() }), incomplete: None })
    }
}

fn points(analysis: &Analysis, through: &Through) -> Result<Vec<Point>, InputError> {
    let lists = through.points.iter().map(|text| parse_points(text, analysis.domain()));
    Ok(lists.collect::<Result<Vec<_>, _>>()?.concat())
}
