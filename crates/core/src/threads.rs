//! Whether sharing a call's work between threads can pay.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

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
    RUNNING_CALLS.load(Relaxed) < rayon::current_num_threads()
}
