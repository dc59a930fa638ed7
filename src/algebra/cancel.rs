//! Stopping a computation from outside.
//!
//! Long loops call [`checkpoint`]. Once the token of the enclosing [`Cancel::run`] is cancelled,
//! that call unwinds to `run`, without a panic message. So the arithmetic needs no error plumbing,
//! under one rule: a cache is written only with a finished value, and no lock is held across a
//! checkpoint.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

/// A token that stops the computations running under it. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

/// The computation was stopped through its [`Cancel`] token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cancelled")]
#[non_exhaustive]
pub struct Cancelled;

thread_local! {
    static CURRENT: RefCell<Option<Cancel>> = const { RefCell::new(None) };
}

impl Cancel {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the work under this token, from any thread.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Cancel::cancel`] was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Runs `work` on this thread until it ends or the token is cancelled.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Cancelled> {
        interruptible(|| self.enter(work))
    }

    /// The shared flag, for a signal handler to set.
    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        self.0.clone()
    }

    /// The token that this thread runs under, to hand to other threads.
    pub(crate) fn current() -> Self {
        CURRENT.with_borrow(Clone::clone).unwrap_or_default()
    }

    /// Runs `work` under this token, and lets a cancellation unwind further.
    pub(crate) fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Option<Cancel>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }
        let _restore = Restore(CURRENT.replace(Some(self.clone())));
        work()
    }
}

/// Catches a cancellation inside `work`, so that the caller can keep partial results.
pub fn interruptible<T>(work: impl FnOnce() -> T) -> Result<T, Cancelled> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<Cancelled>() {
        Ok(cancelled) => *cancelled,
        Err(panic) => resume_unwind(panic),
    })
}

/// Frees something large on a thread of its own.
pub fn discard(garbage: impl Send + 'static) {
    let _ = thread::Builder::new().spawn(move || drop(garbage));
}

/// A list that may take so long to free that a cancellation must not wait for it.
pub struct Bulky<T: Send + 'static>(pub Vec<T>);

impl<T: Send + 'static> FromIterator<T> for Bulky<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self(Vec::new());
        list.0.extend(items.into_iter().inspect(|_| checkpoint()));
        list
    }
}

impl<T: Send + 'static> Drop for Bulky<T> {
    fn drop(&mut self) {
        if thread::panicking() {
            discard(std::mem::take(&mut self.0));
        }
    }
}

/// Unwinds if this thread's token is cancelled. It costs a few nanoseconds.
#[inline]
pub fn checkpoint() {
    if CURRENT.with_borrow(|token| token.as_ref().is_some_and(Cancel::is_cancelled)) {
        resume_unwind(Box::new(Cancelled));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cancelled_token_stops_work_at_the_next_checkpoint_and_no_later_work() {
        let token = Cancel::new();
        let mut steps = 0;
        let outcome = token.run(|| {
            for _ in 0..10 {
                checkpoint();
                steps += 1;
                if steps == 3 {
                    token.cancel();
                }
            }
        });
        assert_eq!((outcome, steps), (Err(Cancelled), 3));
        assert_eq!(interruptible(checkpoint), Ok(()));
    }

    #[test]
    fn a_real_panic_is_not_taken_for_a_cancellation() {
        let outcome = catch_unwind(|| Cancel::new().run(|| panic!("a fault")));
        assert!(outcome.is_err());
    }
}
