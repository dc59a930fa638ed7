//! Gathering the classes for a matrix from the searches.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::cancel::discard;
use crate::lattice::class::Class;
use crate::report::explain::Status;
use crate::tui::state::Worker;
use crate::tui::state::opened::{Knowledge, Opened};
use crate::tui::state::rows::{Arranged, Batch};
use crate::tui::state::surface::{Matrix, MatrixKind};
use crate::tui::worker::Slot;

/// `batches` are the rows of all searches, and `listed` those that the list shows.
fn classes(known: &Knowledge, kind: MatrixKind, batches: &[Batch], listed: &Arranged) -> Vec<Class> {
    let Ok(model) = known.analysis.model() else { return Vec::new() };
    let accepted = batches.iter().flat_map(|batch| batch.iter()).filter(|row| row.status == Status::Passed);
    let found = accepted.filter_map(|row| known.class_of(&row.topic));
    match kind {
        MatrixKind::Basis | MatrixKind::Involution => model.lattice().basis(),
        MatrixKind::Families => listed.accepted().filter_map(|topic| known.class_of(topic)).unique().cloned().collect(),
        MatrixKind::Lines => Vec::new(),
        MatrixKind::Negative => {
            let known = model.contracted.iter().chain(model.exceptional.iter().map(|(_, curve)| curve));
            let negative = known.chain(found).filter(|curve| curve.square() < 0);
            negative.sorted_by_key(|&curve| (model.lattice().degree(curve), curve)).dedup().cloned().collect()
        }
    }
}

pub fn gather(opened: &mut Opened, worker: &mut Worker) {
    let kind = opened.view.wanted;
    let edition = match kind {
        MatrixKind::Basis | MatrixKind::Involution => [0, 0],
        MatrixKind::Families if !opened.search.is_running() => [opened.edition, opened.search.arranged_revision],
        _ => [opened.edition, 0],
    };
    if std::mem::replace(&mut opened.view.gathered, (kind, edition)) == (kind, edition) {
        if let Some(class) = opened.view.sought.take_if(|_| !worker.is_busy(Slot::Matrix)) {
            opened.view.light(&class);
        }
        return;
    }
    let searches = opened.earlier.iter().chain([&opened.search]);
    let batches: Vec<_> = searches.flat_map(|search| search.batches.iter().cloned()).collect();
    let (known, listed) = (opened.known.clone(), opened.search.arranged.clone());
    let work = move |_: &_| match kind {
        MatrixKind::Lines => Ok(Matrix::of_lines(&known.census[0])),
        _ => Ok(Matrix::new(&known.analysis, kind, classes(&known, kind, &batches, &listed))),
    };
    worker.start(Slot::Matrix, work, |app, outcome| match (outcome, &mut app.opened) {
        (Ok(matrix), Some(Opened { view, known, .. })) if matrix != *view.matrix => {
            discard(std::mem::replace(&mut view.matrix, Arc::new(matrix)));
            (view.rows.at, view.columns.at) = (0, 0);
            view.light_point(&known.analysis);
        }
        (Ok(_), _) => {}
        (Err(error), _) => app.warn(error),
    });
}
