//! Whether sharing a call's work between threads can pay, and which threads those are.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::ThreadPool;

/// A pool, and how many of its threads have been started.
static POOL: OnceLock<(&ThreadPool, &AtomicUsize)> = OnceLock::new();

static RUNNING_CALLS: AtomicUsize = AtomicUsize::new(0);

/// Counts a call as running for as long as it lives.
pub struct Running(());

impl Running {
    pub fn start() -> Self {
        RUNNING_CALLS.fetch_add(1, Relaxed);
        Self(())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        RUNNING_CALLS.fetch_sub(1, Relaxed);
    }
}

/// Some thread has no call of its own. Either answer gives the same output.
pub fn any_is_spare() -> bool {
    RUNNING_CALLS.load(Relaxed)
        < POOL.get().map_or_else(rayon::current_num_threads, |(_, started)| started.load(Relaxed))
}

/// Has every call share its work with this pool, whichever thread it runs on. Only the first choice counts.
///
/// `started` says how many of its threads run. That must be at least one during a call.
pub fn use_pool(pool: &'static ThreadPool, started: &'static AtomicUsize) {
    POOL.get_or_init(|| (pool, started));
}

/// Runs work that uses rayon. It must not call back into JavaScript, for which a pool thread would have to wait.
pub fn share<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match POOL.get() {
        Some((pool, _)) => pool.install(work),
        None => work(),
    }
}

pub fn join<A: Send, B: Send>(first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B + Send) -> (A, B) {
    share(|| rayon::join(first, second))
}

/// Runs `here` on this thread, where it may call back into JavaScript, and meanwhile `aside` on a spare one if there is any.
pub fn beside<A, B: Send>(here: impl FnOnce() -> A, aside: impl FnOnce() -> B + Send) -> (A, B) {
    let Some((pool, _)) = POOL.get().filter(|_| any_is_spare()) else { return (here(), aside()) };
    let mut second = None;
    let first = pool.in_place_scope(|scope| {
        scope.spawn(|_| second = Some(aside()));
        here()
    });
    (first, second.expect("a scope ends after its tasks"))
}
