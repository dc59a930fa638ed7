//! Stopping a computation from outside.
//!
//! Long loops call [`checkpoint`]. Once the token of the enclosing [`Cancel::run`] is cancelled,
//! that call unwinds to `run`, without a panic message. So the arithmetic needs no error plumbing,
//! under one rule: a cache is written only with a finished value, and no lock is held across a
//! checkpoint.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;

use rayon::iter::ParallelIterator;
use rayon::slice::ParallelSlice;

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
    /// The [`Bulky`] lists that an unwinding has passed.
    static LEFT_BEHIND: RefCell<Vec<Box<dyn Send>>> = const { RefCell::new(Vec::new()) };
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
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        // Not before now: two threads that free at once wait for each other in the allocator.
        Some(LEFT_BEHIND.take()).filter(|lists| !lists.is_empty()).into_iter().for_each(discard);
        *payload.downcast::<Cancelled>().unwrap_or_else(|panic| resume_unwind(panic))
    })
}

/// Maps the items on all cores, under this thread's token. Once that is cancelled, no further item is begun.
pub fn in_parallel<I: ParallelIterator, T: Send>(items: I, work: impl Fn(I::Item) -> T + Sync) -> Vec<T> {
    let cancel = Cancel::current();
    let begin = |item| {
        checkpoint();
        work(item)
    };
    let done: Result<_, _> = items.map(|item| cancel.run(|| begin(item))).collect();
    done.unwrap_or_else(|cancelled| resume_unwind(Box::new(cancelled)))
}

/// [`in_parallel`] for items that are too quick to be handed out one by one.
pub fn in_batches<S: Sync, T: Send>(items: &[S], work: impl Fn(&S) -> T + Sync) -> Vec<T> {
    let batches = in_parallel(items.par_chunks(256), |batch| batch.iter().map(&work).collect::<Vec<_>>());
    batches.into_iter().flatten().collect()
}

/// What a lock guards here is only ever a finished value, so it is still sound after a panic elsewhere.
pub fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Like `get_or_init`, but no lock is held while `make` runs, which may be cancelled.
pub fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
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
            LEFT_BEHIND.with_borrow_mut(|lists| lists.push(Box::new(std::mem::take(&mut self.0))));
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
    use rayon::iter::IntoParallelIterator;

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
    fn parallel_work_keeps_its_order_and_begins_nothing_once_it_is_cancelled() {
        assert_eq!(in_parallel((0..500).into_par_iter(), |n| 2 * n), (0..1000).step_by(2).collect::<Vec<_>>());
        let (token, begun) = (Cancel::new(), Mutex::new(0));
        let work = |_| {
            token.cancel();
            *locked(&begun) += 1;
        };
        assert_eq!(token.run(|| in_parallel((0..100_000).into_par_iter(), work)), Err(Cancelled));
        assert!(*locked(&begun) <= rayon::current_num_threads());
    }

    #[test]
    fn a_real_panic_is_not_taken_for_a_cancellation() {
        let outcome = catch_unwind(|| Cancel::new().run(|| panic!("a fault")));
        assert!(outcome.is_err());
    }
}
