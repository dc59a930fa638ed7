//! The line on a terminal that tells what a slow command is doing.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use itertools::Itertools;

use crate::algebra::cancel::locked;
use crate::answer::Watch;
use crate::report::search::phase_name;
use crate::search::families::{Event, Outcome};
use crate::search::progress::{Phase, Progress};

const SHOWN_AFTER: Duration = Duration::from_millis(300);
const REDRAWN_AFTER: Duration = Duration::from_millis(100);

#[derive(Default)]
struct Status {
    progress: Progress,
    families: usize,
}

impl Status {
    fn observe(&mut self, event: Event) {
        match event {
            Event::Advance(advance) => self.progress.note(advance),
            Event::Candidate(candidate) => self.families += usize::from(candidate.outcome == Outcome::Family),
        }
    }

    /// `None` while the user types.
    fn news(&self) -> Option<String> {
        let share = self.progress.share.map(|share| format!(" {:.0}%", (share * 100.0).floor()));
        let found = (self.families > 0).then(|| format!(", {} found", self.families));
        let news = [Some(phase_name(self.progress.phase)), share, found].into_iter().flatten().join("");
        (self.progress.phase != Some(Phase::Typing)).then_some(news)
    }
}

/// Draws by the clock, so the time goes on when the work has nothing to tell. The line is wiped once `end` closes.
fn draw(status: &Mutex<Status>, end: Receiver<()>) {
    let style = ProgressStyle::with_template("{wide_msg}").unwrap_or_else(|_| ProgressStyle::default_spinner());
    let (bar, mut started, mut width) = (ProgressBar::no_length().with_style(style), Instant::now(), 0);
    while end.recv_timeout(REDRAWN_AFTER) == Err(RecvTimeoutError::Timeout) {
        match locked(status).news() {
            None => started = Instant::now(),
            Some(_) if started.elapsed() < SHOWN_AFTER => {}
            Some(news) => {
                let line = format!("{news}, {:.1} s (Ctrl-C stops)", started.elapsed().as_secs_f64());
                width = width.max(line.len());
                // indicatif leaves a dumb terminal alone, but a carriage return is no escape.
                if bar.is_hidden() { drop(write!(io::stderr(), "\r{line:width$}")) } else { bar.set_message(line) }
            }
        }
    }
    if bar.is_hidden() && width > 0 {
        let _ = write!(io::stderr(), "\r{:width$}\r", "");
    }
    bar.finish_and_clear();
}

/// Does some work, and shows its phase and its time if it is slow and standard error is a terminal.
pub fn with_progress<T>(work: impl FnOnce(Watch) -> T) -> T {
    if !io::stderr().is_terminal() {
        return work(Watch::NOBODY);
    }
    let status = Mutex::<Status>::default();
    thread::scope(|scope| {
        let (_running, end) = mpsc::channel();
        let _ = thread::Builder::new().spawn_scoped(scope, || draw(&status, end));
        work(Watch(Some(&|event| locked(&status).observe(event))))
    })
}
