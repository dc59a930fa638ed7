//! Running a search, and keeping its list in order.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::algebra::cancel::{discard, locked};
use crate::analysis::Analysis;
use crate::answer::families::{Extras, Families, families};
use crate::answer::{self, Watch};
use crate::in_space::census::Census;
use crate::in_space::census::Members;
use crate::report::circles::{distinct_lines, is_redundant};
use crate::report::explain::Status;
use crate::report::in_space::census_note;
use crate::report::meetings::lines_note;
use crate::report::search::incomplete_reason;
use crate::report::text::{Text, text};
use crate::search::circles::Circles;
use crate::search::families::{Event, Incomplete, Query};
use crate::tui::document::{Member, Topic};
use crate::tui::state::opened::Opened;
use crate::tui::state::rows::{Arranged, Row};
use crate::tui::state::search::{FEW_ROWS, Feed, Request, Stage};
use crate::tui::state::{App, Worker};
use crate::tui::worker::{Outcome, Slot};

/// What is known only once a search has ended.
#[derive(Default)]
struct Conclusion {
    rows: Vec<Row>,
    note: Option<Text>,
    census: Option<Census>,
    circles: Option<Circles>,
    incomplete: Option<Incomplete>,
}

/// Leaves an event of a search for the next frame.
fn observe(feed: &Mutex<Feed>, query: Query, event: Event) {
    match event {
        Event::Advance(advance) => locked(feed).progress.note(advance),
        Event::Candidate(candidate) => {
            let row = Arc::new(Row::candidate(query, candidate));
            locked(feed).rows.push(row);
        }
    }
}

fn curves(analysis: &Analysis, query: Query, feed: &Mutex<Feed>) -> Conclusion {
    let extras = Extras {
        rejected: true,
        unsorted: true,
        meetings: analysis.model().is_err(),
        members: Members::ToShow,
        in_space: true,
    };
    let Families { mut findings, census, incomplete, .. } =
        families(analysis, query, extras, Watch(Some(&|event| observe(feed, query, event))));
    let curves = census.iter().flat_map(|census| census.apart().enumerate());
    let curves =
        curves.filter(|(_, curve)| curve.real || !query.real_only).map(|(index, curve)| Row::in_space(index, curve));
    let cuts = findings.iter_mut().flat_map(|findings| findings.cuts.drain(..));
    let groups = cuts.filter(|(_, count)| *count > 0).map(|(cut, count)| Row::cut(cut, count));
    let note = |census| if analysis.model().is_ok() { census_note(census, query) } else { lines_note(census) };
    let conclusion = Conclusion {
        rows: curves.chain(groups).collect(),
        note: census.as_ref().map(|census| note(census).into()),
        incomplete,
        census,
        circles: None,
    };
    discard(findings);
    conclusion
}

fn circles(analysis: &Analysis, feed: &Mutex<Feed>) -> Conclusion {
    let circles = answer::circles::circles(analysis, Watch(Some(&|event| observe(feed, Query::new(2, 0), event))));
    let families = circles.families.iter().enumerate().filter(|(_, family)| !is_redundant(family));
    let pointless = circles.pointless.iter().enumerate().filter(|(_, conic)| !is_redundant(conic));
    let lines = distinct_lines(&circles).map(|(line, place)| Row::beside_circles(line, place));
    let rows = families
        .map(|(index, family)| Row::circles(Topic::Circle(index, Member::FIRST), Status::Passed, &circles, family))
        .chain(pointless.map(|(index, conic)| Row::circles(Topic::Pointless(index), Status::Failed, &circles, conic)))
        .chain(lines);
    Conclusion {
        rows: rows.collect(),
        note: (!circles.lines.is_empty())
            .then(|| text!["The real lines are marked •, as an inversion turns them into circles."]),
        incomplete: circles.incomplete.clone(),
        circles: Some(circles),
        ..Conclusion::default()
    }
}

/// Starts the search that waits, in place of any other.
pub fn run(opened: &mut Opened, worker: &mut Worker) {
    if !matches!(opened.search.stage, Stage::Waiting) {
        return;
    }
    let (analysis, request, feed) =
        (opened.known.analysis.clone(), opened.search.request, Arc::<Mutex<Feed>>::default());
    opened.search.has_classes = analysis.model().is_ok();
    if let Err(why) = analysis.model()
        && !matches!(request, Request::Curves(query) if !query.needs_a_lattice())
    {
        return opened.search.stage = Stage::Refused(why);
    }
    opened.search.stage = Stage::Running(feed.clone());
    let started = Instant::now();
    let work = move |_: &_| match request {
        Request::Curves(query) => Ok(curves(&analysis, query, &feed)),
        Request::Circles => Ok(circles(&analysis, &feed)),
    };
    worker.start(Slot::Search, work, move |app, outcome| {
        if let Some(opened) = &mut app.opened {
            conclude(opened, outcome, started.elapsed());
        }
    });
}

fn conclude(opened: &mut Opened, outcome: Outcome<Conclusion>, time: Duration) {
    let search = &mut opened.search;
    search.collect();
    search.revision += 1;
    opened.edition += 1;
    let Conclusion { rows, note, census, circles, incomplete } = match outcome {
        Ok(conclusion) => conclusion,
        Err(reason) => return search.stage = Stage::Partial(reason),
    };
    if let Some(census) = &census {
        search.is_ruled = census.moves;
        let placed = |row: &Arc<Row>| row.placed(census).map_or_else(|| row.clone(), Arc::new);
        search.batches = search.batches.iter().map(|batch| batch.iter().map(placed).collect()).collect();
    }
    search.add(rows.into_iter().map(Arc::new).collect());
    search.note = note;
    search.stage = incomplete.map_or(Stage::Done(time), |reason| Stage::Partial(incomplete_reason(&reason)));
    if let (Some(census), Request::Curves(query)) = (census, search.request) {
        opened.known.census[query.degree as usize - 1] = Arc::new(census);
    }
    if let Some(circles) = circles {
        opened.known.circles = Arc::new(circles);
    }
}

/// Brings the list up to date. A sort that is under way may end first, or a stream would starve it.
pub fn arrange(opened: &mut Opened, worker: &mut Worker) {
    let search = &mut opened.search;
    if search.arranged_revision == search.revision || worker.is_busy(Slot::Arrange) {
        return;
    }
    let (batches, listing, verdicts, revision) =
        (search.batches.clone(), search.listing.clone(), search.verdicts, search.revision);
    let arranged = move || Arranged::new(&batches, &listing, verdicts);
    if search.row_count() <= FEW_ROWS {
        return show(opened, arranged(), revision);
    }
    let done = move |app: &mut App, outcome: Outcome<Arranged>| {
        let arranged = outcome.map_err(|error| app.warn(error)).unwrap_or_default();
        if let Some(opened) = &mut app.opened {
            show(opened, arranged, revision);
        }
    };
    worker.start(Slot::Arrange, move |_| Ok(arranged()), done);
}

/// A list that the user has narrowed to one class, or to rejected ones, is about its selected row.
fn show(Opened { search, picture, .. }: &mut Opened, arranged: Arranged, revision: u64) {
    if arranged.named.is_some() || arranged.accepted_count == 0 && search.found > 0 && !search.is_running() {
        picture.follow_selection();
    }
    search.show(arranged, revision);
}
