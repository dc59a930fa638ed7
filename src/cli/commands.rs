//! Each command: the question that it asks, and how it prints the answer.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::{Arc, Mutex};

use serde_json::{Value, json};

use super::arguments::{Command, Search};
use super::catalog::Survey;
use super::export::{Curves, Destination, Kind};
use super::manual;
use super::output::{Answer, Body, complain};
use super::picture::{Drawn, Look};
use super::points::Through;
use super::stop::{Stop, abandonable};
use crate::algebra::cancel::{Cancel, locked};
use crate::analysis::Analysis;
use crate::answer::families::Extras;
use crate::answer::series::{Half, Numbers};
use crate::answer::{self, Watch};
use crate::basepoints::point::Point;
use crate::in_space::census::Members;
use crate::lattice::algorithm_one::parse_hyperplane;
use crate::lattice::class::Class;
use crate::report::curve::{implicit_equation, implicit_section};
use crate::report::export::{Format, export, export_in_ascii};
use crate::report::refusal::refused;
use crate::report::text::{Section, Text, aligned_in_ascii, counted};
use crate::report::{self, json};
use crate::search::circles::Choice;
use crate::search::families::{Incomplete, Query};
use crate::search::progress::Phase;
use crate::surface::catalog;
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;
use crate::surface::helpers::Setting;
use crate::surface::open::Unread;

/// Finds a surface and reads it. A cancellation does not wait for standard input.
pub fn load(surface: &str, settings: &[Setting], watch: Watch) -> anyhow::Result<SurfaceFile> {
    let found = find(surface, watch)?;
    watch.phase(Phase::Loading);
    Ok(found.read(settings)?)
}

fn find(surface: &str, watch: Watch) -> anyhow::Result<Unread> {
    let is_typed = ["-", "/dev/stdin"].contains(&surface) && io::stdin().is_terminal();
    if is_typed && io::stderr().is_terminal() {
        complain("Type or paste a surface file, and end it with Ctrl-D.", false);
    }
    watch.phase(if is_typed { Phase::Typing } else { Phase::Loading });
    // Only a terminal or a pipe can keep us waiting.
    if surface != "-" && Path::new(surface).metadata().ok().is_none_or(|found| found.is_file()) {
        return Ok(Unread::find(surface)?);
    }
    let surface = surface.to_owned();
    Ok(abandonable(move || Unread::find(&surface))??)
}

pub struct Context<'a> {
    pub json: bool,
    pub sphere: bool,
    pub ascii: bool,
    pub settings: &'a [Setting],
    pub stop: &'a Stop,
}

impl Context<'_> {
    pub fn answer(&self, command: &Command, watch: Watch) -> anyhow::Result<Answer> {
        let asker = Asker { context: self, watch, remarks: Mutex::default() };
        self.stop
            .cancel
            .run(|| asker.answer(command))
            .unwrap_or_else(|_| Ok(asker.nothing(command, &Incomplete::Cancelled)))
            .map_err(|error| asker.with_remarks(error))
    }

    fn reason(&self, incomplete: &Incomplete) -> String {
        match incomplete {
            Incomplete::Cancelled => self.stop.reason(),
            Incomplete::Limit(limit) => limit.to_string(),
        }
    }
}

/// A command at work.
struct Asker<'a> {
    context: &'a Context<'a>,
    watch: Watch<'a>,
    /// What every answer says of how its surface was read.
    remarks: Mutex<Vec<String>>,
}

impl Asker<'_> {
    /// Formats what was found, which a cancellation must no longer interrupt.
    fn finish(
        &self,
        incomplete: Option<&Incomplete>,
        json: impl FnOnce() -> Value,
        sections: impl FnOnce() -> Vec<Section>,
    ) -> Answer {
        self.watch.phase(Phase::Writing);
        let remarks = std::mem::take(&mut *locked(&self.remarks));
        let notes =
            (!remarks.is_empty()).then(|| Section::new("Note", remarks.iter().cloned().map(Text::from).collect()));
        let sections = || sections().into_iter().chain(notes).collect();
        let body = Cancel::new().enter(|| match self.context.json {
            true if remarks.is_empty() => Body::Json(json()),
            true => Body::Json(json::merged(json(), json!({"notes": remarks}))),
            false => Body::Sections(aligned_in_ascii(self.context.ascii, sections)),
        });
        Answer { body, incomplete: incomplete.map(|incomplete| self.context.reason(incomplete)) }
    }

    /// How a surface was read may be why a question about it fails.
    fn with_remarks(&self, error: anyhow::Error) -> anyhow::Error {
        let remarks = locked(&self.remarks);
        if remarks.is_empty() { error } else { anyhow::anyhow!("{error:#}\nNote: {}", remarks.join("\nNote: ")) }
    }

    /// The answer of a command that has found nothing. Another program must not take its words for a script.
    fn nothing(&self, command: &Command, why: &Incomplete) -> Answer {
        match command {
            Command::Export { format, .. }
                if !self.context.json || format.is_some_and(|format| format != Kind::Text(Format::Json)) =>
            {
                Answer { incomplete: Some(self.context.reason(why)), ..Vec::new().into() }
            }
            Command::Curves { .. } | Command::Lines { .. } | Command::Conics { .. } | Command::Circles { .. } => {
                self.finish(Some(why), || json!({"families": []}), Vec::new)
            }
            _ => self.finish(Some(why), || json!({}), Vec::new),
        }
    }

    fn open(&self, surface: &str) -> anyhow::Result<Analysis> {
        let file = Arc::new(load(surface, self.context.settings, self.watch)?);
        *locked(&self.remarks) = report::reading::remarks(&file);
        let opened = answer::open::open(file.clone(), self.context.sphere, self.watch);
        Ok(opened.map_err(|refusal| refused(&file, &refusal))?)
    }

    fn answer(&self, command: &Command) -> anyhow::Result<Answer> {
        Ok(match command {
            Command::Info { surface } => self.info(&self.open(surface)?),
            Command::Curves { degree, genus, search } => self.search(*degree, *genus, search, None)?,
            Command::Lines { search, through } => self.search(1, 0, search, Some(through))?,
            Command::Conics { search, through } => self.search(2, 0, search, Some(through))?,
            Command::Circles { surface, through } => self.circles(&self.open(surface)?, through)?,
            Command::Explain { surface, class } => self.explain(&self.open(surface)?, class)?,
            Command::Series { surface, class, through, exact } => {
                self.series(&self.open(surface)?, class, through, *exact)?
            }
            Command::Implicit { surface } => self.implicit(&self.open(surface)?)?,
            Command::Classes { hyperplane, degree, square } => {
                self.classes(&parse_hyperplane(hyperplane)?, *degree, *square)
            }
            Command::Catalog { folder } => self.catalog(folder.as_deref())?,
            Command::Export { surface, curves, format, output, look } => {
                let destination = Destination::new(*format, output.as_deref(), self.context.json)?;
                let is_misplaced = destination.kind != Kind::Png && **look != Look::default();
                anyhow::ensure!(!is_misplaced, "--size, --view and the other flags of a picture need the format png");
                let written = self.export(&self.open(surface)?, curves, look, &destination)?;
                for remark in std::mem::take(&mut *locked(&self.remarks)) {
                    complain(&format!("Note: {remark}"), self.context.ascii);
                }
                written.unwrap_or_else(|incomplete| self.nothing(command, &incomplete))
            }
            Command::Completions { shell } => manual::completions(*shell).into(),
            Command::Man => manual::page()?.into(),
        })
    }

    fn info(&self, analysis: &Analysis) -> Answer {
        // They are among its own notes.
        locked(&self.remarks).clear();
        let info = answer::info::info(analysis);
        let title = || {
            let description = analysis.file.description.lines().map(Text::from).collect();
            Section::new(format!("{}: {}", analysis.file.name, report::surface::headline(analysis)), description)
        };
        let sections = || [vec![title()], report::surface::info_sections(&info)].concat();
        self.finish(None, || json::info(&info), sections)
    }

    fn points(&self, analysis: &Analysis, through: &Through) -> Result<Vec<Point>, InputError> {
        let (points, remark) = through.points(analysis)?;
        locked(&self.remarks).extend(remark);
        Ok(points)
    }

    /// The commands that take points are those that look at their curves in space.
    fn search(&self, degree: u32, genus: u32, search: &Search, through: Option<&Through>) -> anyhow::Result<Answer> {
        let (analysis, in_space) = (self.open(&search.surface)?, through.is_some());
        let points = through.map_or(Ok(Vec::new()), |through| self.points(&analysis, through))?;
        let query = Query { degree, genus, sections: search.h0, real_only: search.real };
        if !in_space || search.all || query.needs_a_lattice() {
            analysis.needed_model()?;
        }
        let extras = Extras {
            members: if self.context.json { Members::InFull } else { Members::ToShow },
            rejected: search.all,
            in_space,
            unsorted: false,
            meetings: self.context.json || analysis.model().is_err(),
        };
        let found = answer::families::families(&analysis, query, extras, self.watch).through(&analysis, points);
        Ok(self.finish(found.incomplete.as_ref(), || found.json(search.all), || found.sections()))
    }

    fn circles(&self, analysis: &Analysis, through: &Through) -> Result<Answer, InputError> {
        analysis.needed_model()?;
        let choice = Some(self.points(analysis, through)?).filter(|points| !points.is_empty()).map(Choice::Through);
        let found = answer::circles::circles_and_members(analysis, choice.as_ref(), self.watch);
        let (json, sections) =
            (|| json::circles(&found.circles, &found.chosen), || report::circles::circles_sections(&found));
        Ok(self.finish(found.circles.incomplete.as_ref(), json, sections))
    }

    fn explain(&self, analysis: &Analysis, class: &str) -> Result<Answer, InputError> {
        let explained = answer::explain::explain(analysis, &analysis.class(class)?, self.watch)?;
        let words = || report::explain::explanation(analysis, &explained);
        let json = || json::explanation(&explained, &words());
        Ok(self.finish(explained.incomplete().as_ref(), json, || words().sections()))
    }

    fn series(&self, analysis: &Analysis, class: &str, through: &Through, exact: bool) -> Result<Answer, InputError> {
        let class = analysis.class(class)?;
        let numbers = if exact || self.context.json { Numbers::Exact } else { Numbers::Readable };
        let found =
            answer::series::series(analysis, &class, &self.points(analysis, through)?, Half::Both, numbers, self.watch);
        let sections = || if exact { found.sections(analysis) } else { found.readable_sections(analysis) };
        Ok(self.finish(found.incomplete.as_ref(), || found.json(analysis), sections))
    }

    fn implicit(&self, analysis: &Analysis) -> Result<Answer, InputError> {
        Ok(match answer::implicit::implicit(analysis, self.watch)? {
            Ok(found) => {
                let json = || json!({"degree": found.degree(), "equation": implicit_equation(&found)});
                self.finish(None, json, || vec![implicit_section(&found)])
            }
            Err(limit) => self.finish(Some(&limit.into()), || json!({}), Vec::new),
        })
    }

    fn classes(&self, h: &Class, degree: i64, square: i64) -> Answer {
        self.watch.phase(Phase::Walking);
        let answer::classes::Classes { found, incomplete } = answer::classes::classes(h, degree, square);
        let title = format!("{} of degree {degree} and square {square}", counted(found.len(), "class"));
        let sections = || vec![Section::new(title, found.iter().map(Text::from).collect())];
        self.finish(incomplete.as_ref(), || Value::from_iter([("classes", json::names(&found))]), sections)
    }

    fn catalog(&self, argument: Option<&Path>) -> anyhow::Result<Answer> {
        let Context { sphere, settings, .. } = *self.context;
        let survey = match argument {
            None => Survey::of(catalog::built_in(), sphere, self.watch),
            Some(folder) if folder.is_dir() => Survey::of(catalog::folder(folder)?, sphere, self.watch),
            Some(surface) => {
                let surface = surface.to_string_lossy();
                Survey::of_values(&surface, &find(&surface, self.watch)?, settings, sphere, self.watch)?
            }
        };
        Ok(self.finish(survey.incomplete.as_ref(), || survey.json(), || survey.sections()))
    }

    fn export(
        &self,
        analysis: &Analysis,
        curves: &Curves,
        look: &Look,
        destination: &Destination,
    ) -> anyhow::Result<Result<Answer, Incomplete>> {
        let Kind::Text(format) = destination.kind else { return self.picture(analysis, curves, look, destination) };
        let selection = curves.selection(analysis, format)?;
        let gathered = match answer::export::gather(analysis, selection, format.needs(), self.watch) {
            Ok(gathered) => gathered,
            Err(incomplete) => return Ok(Err(incomplete)),
        };
        self.watch.phase(Phase::Writing);
        let write = if self.context.ascii { export_in_ascii } else { export };
        Ok(Ok(destination.deliver(write(analysis, format, &gathered).into_bytes())?.into()))
    }

    fn picture(
        &self,
        analysis: &Analysis,
        curves: &Curves,
        look: &Look,
        destination: &Destination,
    ) -> anyhow::Result<Result<Answer, Incomplete>> {
        let through = self.points(analysis, &look.through)?;
        let Drawn { bytes, key } = match look.draw(analysis, &curves.picks(analysis)?, &through, self.watch)? {
            Ok(drawn) => drawn,
            Err(incomplete) => return Ok(Err(incomplete)),
        };
        Ok(Ok(Answer { body: Body::Raw(destination.deliver(bytes)?, key), incomplete: None }))
    }
}
