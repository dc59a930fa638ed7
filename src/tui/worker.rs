//! Background work, in slots where the latest request wins.

use std::any::Any;
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use crate::algebra::cancel::Cancel;

/// Formulas nest deeply, and so do walks.
const STACK: usize = 16 << 20;

/// A kind of work, of which one job runs at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    /// Opening a surface or a folder.
    Open,
    /// Opening the same surface with other constants.
    Turn,
    /// The counts at one value of the constants.
    Count,
    Search,
    /// Sorting and filtering the candidates.
    Arrange,
    Page,
    Matrix,
    Scene,
    Canvas,
    /// The fine image of a picture, once the keys rest.
    Image,
    /// Reading the names and descriptions of a catalog.
    Index,
    /// Computing the numbers of one row of the catalog.
    Survey,
    Copy,
    /// What a form asks for: saving, checking points, completing a path.
    Form,
}

impl Slot {
    /// Those whose results go to the open surface.
    pub const OF_A_SURFACE: [Self; 9] = [
        Self::Turn,
        Self::Count,
        Self::Search,
        Self::Arrange,
        Self::Page,
        Self::Matrix,
        Self::Scene,
        Self::Canvas,
        Self::Image,
    ];

    /// Whether the job runs by itself rather than in answer to a key. Its results can wait for the next frame.
    pub fn is_background(self) -> bool {
        matches!(self, Self::Index | Self::Survey)
    }

    /// Whether it may keep every core busy while the user goes on.
    fn is_lengthy(self) -> bool {
        self.is_background() || matches!(self, Self::Count | Self::Search | Self::Arrange | Self::Image)
    }
}

/// A job's result, or what went wrong in words.
pub type Outcome<T> = Result<T, String>;

/// The state that owns a worker, and that its jobs change.
pub trait Host: Sized + 'static {
    fn worker(&mut self) -> &mut Worker<Self>;
}

/// Takes a delivery to the drawing thread.
type Courier<S> = Arc<dyn Fn(Delivery<S>) + Send + Sync>;

/// A change to the state, sent by a job.
pub struct Delivery<S> {
    pub slot: Slot,
    ticket: u64,
    is_last: bool,
    apply: Box<dyn FnOnce(&mut S) + Send>,
}

/// Lets a job send results before it ends.
pub struct Post<S> {
    courier: Courier<S>,
    slot: Slot,
    ticket: u64,
}

impl<S> Post<S> {
    pub fn send(&self, apply: impl FnOnce(&mut S) + Send + 'static) {
        self.deliver(false, Box::new(apply));
    }

    fn deliver(&self, is_last: bool, apply: Box<dyn FnOnce(&mut S) + Send>) {
        (self.courier)(Delivery { slot: self.slot, ticket: self.ticket, is_last, apply });
    }
}

impl<S: Host> Delivery<S> {
    /// Applies the change, unless its job has been replaced or abandoned since.
    pub fn apply(self, app: &mut S) {
        if app.worker().jobs.get(&self.slot).is_some_and(|job| job.ticket == self.ticket) {
            if self.is_last {
                app.worker().jobs.remove(&self.slot);
            }
            (self.apply)(app);
        }
    }
}

struct Job {
    ticket: u64,
    cancel: Cancel,
    started: Instant,
}

pub struct Worker<S> {
    courier: Courier<S>,
    jobs: HashMap<Slot, Job>,
    tickets: u64,
}

impl<S: 'static> Worker<S> {
    pub fn new(courier: impl Fn(Delivery<S>) + Send + Sync + 'static) -> Self {
        Self { courier: Arc::new(courier), jobs: HashMap::new(), tickets: 0 }
    }

    /// Runs `work` on a thread of its own, in place of the slot's job, and then `done` on the drawing thread.
    pub fn start<T: Send + 'static>(
        &mut self,
        slot: Slot,
        work: impl FnOnce(&Post<S>) -> Outcome<T> + Send + 'static,
        done: impl FnOnce(&mut S, Outcome<T>) + Clone + Send + 'static,
    ) {
        self.abandon(slot);
        self.tickets += 1;
        let (ticket, cancel) = (self.tickets, Cancel::new());
        self.jobs.insert(slot, Job { ticket, cancel: cancel.clone(), started: Instant::now() });
        let post = || Post { courier: self.courier.clone(), slot, ticket };
        let (own, finish) = (post(), done.clone());
        let job = move || {
            if slot.is_lengthy() {
                give_way();
            }
            let outcome = match catch_unwind(AssertUnwindSafe(|| cancel.run(|| work(&own)))) {
                Ok(finished) => finished.unwrap_or_else(|cancelled| Err(cancelled.to_string())),
                Err(panic) => Err(format!("internal error: {}", words_of(panic.as_ref()))),
            };
            own.deliver(true, Box::new(|app| finish(app, outcome)));
        };
        if let Err(error) = thread::Builder::new().name(format!("{slot:?}")).stack_size(STACK).spawn(job) {
            post().deliver(true, Box::new(move |app| done(app, Err(format!("cannot start a thread: {error}")))));
        }
    }

    /// Ends the job early, and still takes what it has found.
    pub fn interrupt(&self, slot: Slot) {
        self.jobs.get(&slot).into_iter().for_each(|job| job.cancel.cancel());
    }

    /// Ends the job, and drops whatever it still sends.
    pub fn abandon(&mut self, slot: Slot) {
        self.interrupt(slot);
        self.jobs.remove(&slot);
    }

    /// How long the slot's job has run, if there is one.
    pub fn elapsed(&self, slot: Slot) -> Option<Duration> {
        self.jobs.get(&slot).map(|job| job.started.elapsed())
    }

    pub fn is_busy(&self, slot: Slot) -> bool {
        self.jobs.contains_key(&slot)
    }

    pub fn is_idle(&self) -> bool {
        self.jobs.is_empty()
    }

    /// Whether a job that answers a key was started after this moment.
    pub fn is_answering(&self, since: Instant) -> bool {
        self.jobs.iter().any(|(slot, job)| !slot.is_background() && job.started >= since)
    }
}

impl<S> Drop for Worker<S> {
    fn drop(&mut self) {
        self.jobs.values().for_each(|job| job.cancel.cancel());
    }
}

/// Lets the threads that read keys and draw come before this one, and before those that it starts.
/// Only on Linux does a thread have a priority of its own.
fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(10);
}

fn words_of(panic: &(dyn Any + Send)) -> &str {
    let owned = || panic.downcast_ref::<String>().map(String::as_str);
    panic.downcast_ref::<&str>().copied().or_else(owned).unwrap_or("a panic")
}
