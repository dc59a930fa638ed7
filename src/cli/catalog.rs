//! The `catalog` command: one row for each surface, or for each value of one surface's constants, computed on all cores.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::algebra::cancel::Cancel;
use crate::answer::Watch;
use crate::answer::catalog::{Summary, Tally, summary};
use crate::report::json::merged;
use crate::report::refusal::refused;
use crate::report::summary::LEGEND;
use crate::report::text::{Section, Text, aligned, counted};
use crate::search::families::Incomplete;
use crate::search::progress::Phase;
use crate::series::Limit;
use crate::surface::catalog::Entry;
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;
use crate::surface::helpers::Setting;
use crate::surface::open::Unread;
use crate::surface::range::combinations;
use crate::surface::text::printable;

enum Row {
    Done(Arc<SurfaceFile>, Summary),
    Refused(InputError),
    NotReached,
}

/// What a row is about.
struct Subject {
    id: String,
    settings: Vec<Setting>,
}

pub struct Survey {
    subjects: Vec<Subject>,
    rows: Vec<Row>,
    pub incomplete: Option<Incomplete>,
}

fn row(file: Result<SurfaceFile, InputError>, sphere: bool) -> Result<Row, InputError> {
    let file = Arc::new(file?);
    let summary = summary(file.clone(), sphere).map_err(|refusal| refused(&file, &refusal))?;
    Ok(Row::Done(file, summary))
}

impl Survey {
    pub fn of(entries: Vec<Entry>, sphere: bool, watch: Watch) -> Self {
        let subjects = entries.iter().map(|entry| Subject { id: entry.id.clone(), settings: Vec::new() }).collect();
        Self::new(subjects, |index| entries[index].load(), sphere, watch)
    }

    /// A row for each value in the ranges of `settings`. If no value gives a surface, the mistake is in the input.
    pub fn of_values(
        id: &str,
        surface: &Unread,
        settings: &[Setting],
        sphere: bool,
        watch: Watch,
    ) -> Result<Self, InputError> {
        let values = combinations(settings)?;
        let subjects =
            values.iter().map(|settings| Subject { id: id.trim().into(), settings: settings.clone() }).collect();
        let survey = Self::new(subjects, |index| surface.read(&values[index]), sphere, watch);
        match &survey.rows[..] {
            [Row::Refused(first), rest @ ..] if rest.iter().all(|row| matches!(row, Row::Refused(_))) => {
                Err(first.clone())
            }
            _ => Ok(survey),
        }
    }

    fn new(
        subjects: Vec<Subject>,
        load: impl Fn(usize) -> Result<SurfaceFile, InputError> + Sync,
        sphere: bool,
        watch: Watch,
    ) -> Self {
        let (cancel, done) = (Cancel::current(), AtomicUsize::new(0));
        watch.phase(Phase::Surveying);
        let reach =
            |index| cancel.run(|| row(load(index), sphere).unwrap_or_else(Row::Refused)).unwrap_or(Row::NotReached);
        let count = |_: &Row| watch.steps(done.fetch_add(1, Ordering::Relaxed) + 1, subjects.len());
        let rows: Vec<Row> = (0..subjects.len()).into_par_iter().with_max_len(1).map(reach).inspect(count).collect();
        let unfinished = |row: &Row| match row {
            Row::Done(_, summary) => !summary.is_complete(),
            Row::Refused(_) => false,
            Row::NotReached => true,
        };
        let incomplete = rows.iter().any(unfinished).then(|| match cancel.is_cancelled() {
            true => Incomplete::Cancelled,
            false => Limit("some counts are past a limit".into()).into(),
        });
        Self { subjects, rows, incomplete }
    }

    pub fn json(&self) -> Value {
        json!({"surfaces": self.subjects.iter().zip(&self.rows).map(row_json).collect::<Value>()})
    }

    pub fn sections(&self) -> Vec<Section> {
        vec![table(&self.subjects, &self.rows)]
    }
}

fn row_json((subject, row): (&Subject, &Row)) -> Value {
    let tally = |tally: Tally| json!({"real": tally.real, "all": tally.all, "complete": tally.complete});
    let counts = match row {
        Row::Done(file, summary) => {
            let more = summary.by_lattice.as_ref();
            json!({
                "name": file.name,
                "description": file.description,
                "tags": file.tags,
                "degree": summary.degree,
                "ambient_dimension": summary.ambient,
                "basepoints": more.map(|more| more.basepoints),
                "singularities": more.map(|more| &more.singularities),
                "singular_curve": more.and_then(|more| more.singular_curve),
                "ruled": summary.lines.ruled,
                "lines": tally(summary.lines),
                "conics": more.map(|more| tally(more.conics)),
                "circles": more.map(|more| tally(more.circles)),
            })
        }
        Row::Refused(error) => json!({"error": error.to_string()}),
        Row::NotReached => json!({"complete": false}),
    };
    let values: Value =
        subject.settings.iter().map(|setting| (setting.name.clone(), setting.formula.clone())).collect();
    let head =
        if subject.settings.is_empty() { json!({"id": subject.id}) } else { json!({"id": subject.id, "set": values}) };
    merged(head, counts)
}

/// With settings, their values stand in place of the surface's id and its name.
fn table(subjects: &[Subject], rows: &[Row]) -> Section {
    let names = subjects.iter().take(1).flat_map(|first| &first.settings).map(|setting| &*setting.name).collect_vec();
    let (first, last) = if names.is_empty() { (vec!["surface"], "name") } else { (names.clone(), "") };
    let header =
        [&first[..], &["degree", "in", "points", "singularities", "lines", "conics", "circles", last]].concat();
    let cells = |(Subject { id, settings }, row): (&Subject, &Row)| {
        let (numbers, last) = match row {
            Row::Done(file, summary) => {
                (summary.cells(), if names.is_empty() { file.name.clone() } else { String::new() })
            }
            Row::Refused(error) => (vec![String::new(); 7], format!("error: {}", error.cause())),
            Row::NotReached => (vec![String::new(); 7], "not reached".into()),
        };
        let values = settings.iter().map(|setting| &setting.formula).pad_using(1, |_| id);
        values.chain(&numbers).chain([&last]).map(|cell| printable(cell)).collect()
    };
    let header = header.into_iter().map(String::from).collect();
    let table: Vec<_> = [header].into_iter().chain(subjects.iter().zip(rows).map(cells)).collect();
    let is_numeric =
        |column: usize| column.checked_sub(first.len()).map_or(!names.is_empty(), |own| [0, 2, 4, 5, 6].contains(&own));
    let lines = aligned(&table, is_numeric).into_iter().chain([LEGEND.into()]);
    Section::new(counted(subjects.len(), "surface"), lines.map(Text::from).collect())
}
