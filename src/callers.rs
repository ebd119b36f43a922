//! Runs the calls whose options hold functions. They stop to wait for JavaScript, so they stay off the pool.
//!
//! Each gets one of tokio's blocking threads, and hands its parallel parts, which ask nothing, to the pool. The runtime
//! is made at the first such call.

use std::sync::{Arc, LazyLock};

use tokio::runtime::{Builder, Runtime};
use tokio::sync::Semaphore;

use crate::{memory, pool};

/// It must never be reached by threads that all wait for a JavaScript thread which is itself waiting for one.
const MOST_THREADS: usize = 1 << 14;

static RUNTIME: LazyLock<Result<Runtime, String>> = LazyLock::new(|| {
    let mut builder = Builder::new_multi_thread();
    builder.worker_threads(1).max_blocking_threads(MOST_THREADS).thread_keep_alive(pool::IDLE_TIME);
    builder.thread_name("tersest-caller").thread_stack_size(pool::STACK_BYTES).on_thread_stop(|| {
        memory::give_back();
        // Its calls may have left memory with the pool's threads too.
        pool::note_activity();
        memory::ALLOCATOR.end_thread();
    });
    builder.build().map_err(|error| format!("tersest cannot start a thread: {error}"))
});

/// The calls of one JavaScript thread. As many run at once as the pool has threads, so a JavaScript thread that does not
/// answer holds up only its own.
pub struct Callers(Arc<Semaphore>);

impl Callers {
    pub fn new() -> Result<Self, String> {
        Ok(Self(Arc::new(Semaphore::new(pool::size()?))))
    }

    pub fn queue(&self, job: impl FnOnce() + Send + 'static) -> Result<(), String> {
        let turns = self.0.clone();
        RUNTIME.as_ref()?.spawn(async move {
            let _turn = turns.acquire().await;
            tokio::task::spawn_blocking(job).await.ok();
        });
        Ok(())
    }
}

/// For a JavaScript thread that answers nothing else until the job ends.
pub fn start_now(job: impl FnOnce() + Send + 'static) -> Result<(), String> {
    pool::size()?;
    RUNTIME.as_ref()?.spawn_blocking(job);
    Ok(())
}
