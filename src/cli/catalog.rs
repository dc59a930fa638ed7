//! The `catalog` command: one row for each surface, computed on all cores.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::algebra::cancel::Cancel;
use crate::answer::Watch;
use crate::answer::catalog::{Summary, Tally, summary};
use crate::report::refusal::refused;
use crate::report::summary::LEGEND;
use crate::report::text::{Section, Text, aligned, counted};
use crate::search::families::Incomplete;
use crate::search::progress::Phase;
use crate::series::Limit;
use crate::surface::catalog::Entry;
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;
use crate::surface::text::printable;

enum Row {
    Done(Arc<SurfaceFile>, Summary),
    Refused(InputError),
    NotReached,
}

pub struct Survey {
    entries: Vec<Entry>,
    rows: Vec<Row>,
    pub incomplete: Option<Incomplete>,
}

fn row(entry: &Entry, sphere: bool) -> Result<Row, InputError> {
    let file = Arc::new(entry.load()?);
    let summary = summary(file.clone(), sphere).map_err(|refusal| refused(&file, &refusal))?;
    Ok(Row::Done(file, summary))
}

impl Survey {
    pub fn of(entries: Vec<Entry>, sphere: bool, watch: Watch) -> Self {
        let (cancel, done) = (Cancel::current(), AtomicUsize::new(0));
        watch.phase(Phase::Surveying);
        let reach = |entry| cancel.run(|| row(entry, sphere).unwrap_or_else(Row::Refused)).unwrap_or(Row::NotReached);
        let count = |_: &Row| watch.steps(done.fetch_add(1, Ordering::Relaxed) + 1, entries.len());
        let rows: Vec<Row> = entries.par_iter().with_max_len(1).map(reach).inspect(count).collect();
        let unfinished = |row: &Row| match row {
            Row::Done(_, summary) => !summary.is_complete(),
            Row::Refused(_) => false,
            Row::NotReached => true,
        };
        let incomplete = rows.iter().any(unfinished).then(|| match cancel.is_cancelled() {
            true => Incomplete::Cancelled,
            false => Limit("some counts are past a limit".into()).into(),
        });
        Self { entries, rows, incomplete }
    }

    pub fn json(&self) -> Value {
        json!({"surfaces": self.entries.iter().zip(&self.rows).map(row_json).collect::<Value>()})
    }

    pub fn sections(&self) -> Vec<Section> {
        vec![table(&self.entries, &self.rows)]
    }
}

fn row_json((entry, row): (&Entry, &Row)) -> Value {
    let tally = |tally: Tally| json!({"real": tally.real, "all": tally.all, "complete": tally.complete});
    match row {
        Row::Done(file, summary) => json!({
            "id": entry.id,
            "name": file.name,
            "description": file.description,
            "tags": file.tags,
            "degree": summary.degree,
            "ambient_dimension": summary.ambient,
            "basepoints": summary.basepoints,
            "singularities": summary.singularities,
            "singular_curve": summary.singular_curve,
            "ruled": summary.lines.ruled,
            "lines": tally(summary.lines),
            "conics": tally(summary.conics),
            "circles": tally(summary.circles),
        }),
        Row::Refused(error) => json!({"id": entry.id, "error": error.to_string()}),
        Row::NotReached => json!({"id": entry.id, "complete": false}),
    }
}

fn table(entries: &[Entry], rows: &[Row]) -> Section {
    let header = ["surface", "degree", "in", "points", "singularities", "lines", "conics", "circles", "name"]
        .map(String::from)
        .to_vec();
    let cells = |(entry, row): (&Entry, &Row)| {
        let (numbers, last) = match row {
            Row::Done(file, summary) => (summary.cells(), file.name.clone()),
            Row::Refused(error) => (vec![String::new(); 7], format!("error: {}", error.cause())),
            Row::NotReached => (vec![String::new(); 7], "not reached".into()),
        };
        [vec![printable(&entry.id)], numbers, vec![printable(&last)]].concat()
    };
    let rows: Vec<_> = [header].into_iter().chain(entries.iter().zip(rows).map(cells)).collect();
    let lines = aligned(&rows, |column| [1, 3, 5, 6, 7].contains(&column)).into_iter().chain([LEGEND.into()]);
    Section::new(counted(entries.len(), "surface"), lines.map(Text::from).collect())
}
