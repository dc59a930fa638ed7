//! Following the constants: the surface at the wanted values, and the counts for the strip.

use std::sync::Arc;
use std::time::Duration;

use crate::algebra::cancel::{Cancel, discard, interruptible};
use crate::answer::Watch;
use crate::answer::catalog::summary;
use crate::answer::open::open;
use crate::basepoints::refusal::Refusal;
use crate::report::refusal::refused;
use crate::surface::file::SurfaceFile;
use crate::tui::state::dial::{Counts, Dial};
use crate::tui::state::opened::Opened;
use crate::tui::state::{App, Worker};
use crate::tui::worker::{Outcome, Slot};

/// Work on values that the user has left may go on for this long, so that a held key still shows the surface changing.
const GRACE: Duration = Duration::from_millis(150);

/// The time for the counts at the wanted values, and at any others.
const ALLOWANCES: [Duration; 2] = [Duration::from_secs(60), Duration::from_secs(20)];

/// Work that reads the file of a visit, and asks a question of it.
fn asking<T, Q>(dial: &Dial, visit: usize, question: Q) -> impl FnOnce() -> Outcome<T> + use<T, Q>
where
    Q: FnOnce(Arc<SurfaceFile>) -> Result<T, Refusal>,
{
    let (first, settings) = (dial.first.clone(), dial.settings(visit));
    move || {
        let file = Arc::new(first.with(&settings).map_err(|error| error.cause().to_owned())?);
        question(file.clone()).map_err(|refusal| refused(&file, &refusal).cause().to_owned())
    }
}

/// Opens the surface at the wanted values.
pub fn follow(Opened { dial, known, .. }: &mut Opened, worker: &mut Worker) {
    let visit = dial.wanted;
    if visit == dial.shown || dial.visits[visit].refusal().is_some() {
        return worker.abandon(Slot::Turn);
    }
    let is_young = |slot| worker.elapsed(slot).is_some_and(|elapsed| elapsed < GRACE);
    let is_under_way = worker.is_busy(Slot::Turn) && dial.opening == visit;
    if is_under_way || [Slot::Turn, Slot::Search, Slot::Scene, Slot::Canvas].into_iter().any(is_young) {
        return;
    }
    dial.opening = visit;
    let sphere = known.analysis.on_sphere;
    let work = asking(dial, visit, move |file| Ok(Box::new(Opened::new(open(file, sphere, Watch::NOBODY)?, None))));
    worker.start(Slot::Turn, |_| work(), move |app, outcome| app.arrive_at(visit, outcome));
}

/// Fills in the strip, one visit at a time.
pub fn count(Opened { dial, known, .. }: &mut Opened, worker: &mut Worker, is_in_view: bool) {
    if !is_in_view || !dial.has_strip {
        return worker.abandon(Slot::Count);
    }
    let is_elsewhere = dial.counting != dial.wanted;
    let is_in_the_way = is_elsewhere && matches!(dial.visits[dial.wanted].counts, Counts::Awaited);
    match worker.elapsed(Slot::Count) {
        Some(_) if is_in_the_way => {}
        Some(elapsed) if elapsed > ALLOWANCES[usize::from(is_elsewhere)] => return worker.interrupt(Slot::Count),
        Some(_) => return,
        None => {}
    }
    let Some(visit) = dial.next_to_count() else { return };
    dial.counting = visit;
    let sphere = known.analysis.on_sphere;
    let survey = asking(dial, visit, move |file| summary(file, sphere));
    let work = move |_: &_| {
        let found = interruptible(survey).ok().transpose()?;
        Ok(match found {
            Some(summary) if summary.is_complete() || !Cancel::current().is_cancelled() => Counts::Known(summary),
            partial => Counts::Stopped(partial),
        })
    };
    worker.start(Slot::Count, work, move |app, outcome| {
        if let Some(opened) = &mut app.opened {
            opened.dial.visits[visit].counts = outcome.unwrap_or_else(Counts::Refused);
        }
    });
}

impl App {
    fn arrive_at(&mut self, visit: usize, outcome: Outcome<Box<Opened>>) {
        let Some(opened) = &mut self.opened else { return };
        let mut old = match outcome {
            Ok(next) => std::mem::replace(opened, *next),
            Err(cause) => return opened.dial.visits[visit].counts = Counts::Refused(cause),
        };
        let replaced = Slot::OF_A_SURFACE.into_iter().filter(|&slot| slot != Slot::Count);
        replaced.for_each(|slot| self.worker.abandon(slot));
        opened.succeed(&mut old);
        opened.dial.shown = visit;
        if opened.is_unsaved() {
            self.unsaved.retain(|text| *text != old.known.analysis.file.text);
            self.unsaved.push(opened.known.analysis.file.text.clone());
        }
        discard(old);
    }
}
