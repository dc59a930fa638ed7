//! Stopping a command at its time limit or at Ctrl-C, and knowing which of the two it was.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use crate::algebra::cancel::{Cancel, checkpoint};

const PULSE: Duration = Duration::from_millis(20);

/// Two signals within this are one request: `timeout -s INT` signals the process, and then its group.
const ONE_REQUEST: Duration = Duration::from_millis(200);

/// As much as the main thread has.
const STACK_BYTES: usize = 8 << 20;

pub struct Stop {
    pub cancel: Cancel,
    /// Set if the time limit came first.
    expired: Arc<OnceLock<Duration>>,
    interrupted: Arc<AtomicBool>,
    /// Whether Ctrl-C ends the process at once.
    is_fatal: Arc<AtomicBool>,
}

impl Stop {
    /// The first Ctrl-C cancels the token, wherever the output goes. The second ends the process.
    pub fn listen(limit: Option<Duration>) -> io::Result<Self> {
        let stop = Self {
            cancel: Cancel::new(),
            expired: Arc::default(),
            interrupted: Arc::default(),
            is_fatal: Arc::default(),
        };
        flag::register_conditional_default(SIGINT, stop.is_fatal.clone())?;
        flag::register(SIGINT, stop.interrupted.clone())?;
        flag::register(SIGINT, stop.cancel.flag())?;
        let (cancel, expired, interrupted, is_fatal) =
            (stop.cancel.clone(), stop.expired.clone(), stop.interrupted.clone(), stop.is_fatal.clone());
        let started = Instant::now();
        thread::Builder::new().spawn(move || {
            // This thread has time to start the workers, unless `--threads` has. That takes as long as a small search.
            let _ = rayon::ThreadPoolBuilder::new().build_global();
            while !interrupted.load(Ordering::Relaxed) {
                let left = limit.map(|limit| limit.saturating_sub(started.elapsed()));
                if let Some(limit) = limit.filter(|_| left == Some(Duration::ZERO)) {
                    expired.get_or_init(|| limit);
                    cancel.cancel();
                }
                thread::sleep(left.filter(|left| !left.is_zero()).map_or(PULSE, |left| left.min(PULSE)));
            }
            thread::sleep(ONE_REQUEST);
            is_fatal.store(true, Ordering::Relaxed);
        })?;
        Ok(stop)
    }

    /// Why the token was cancelled.
    pub fn reason(&self) -> String {
        let at_limit = |limit: &Duration| format!("stopped at the time limit of {} s", limit.as_secs_f64());
        self.expired.get().map_or("interrupted".into(), at_limit)
    }

    /// Nothing is left to cancel, so a first Ctrl-C need not wait for a second.
    pub fn work_is_done(&self) {
        self.is_fatal.fetch_or(!self.interrupted.load(Ordering::Relaxed), Ordering::Relaxed);
    }
}

/// Does something that may wait for ever, such as reading a terminal or a pipe. A cancellation leaves it waiting.
pub fn abandonable<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> io::Result<T> {
    let (cancel, (sender, receiver)) = (Cancel::current(), mpsc::channel());
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let _ = cancel.run(work).map(|done| sender.send(done));
    })?;
    loop {
        match receiver.recv_timeout(PULSE) {
            Ok(done) => return Ok(done),
            Err(RecvTimeoutError::Timeout) => checkpoint(),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    checkpoint();
    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    Err(io::ErrorKind::Interrupted.into())
}
