//! The pool's threads. Each is started when there is work for it, and the pool goes on with those that the system allows.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, PoisonError, mpsc};
use std::time::Duration;

use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

use crate::memory;

/// Enough for ordinary code. A deep tree gets a stack of its own, for as long as it needs one.
pub const STACK_BYTES: usize = 16 << 20;
const MAX_THREADS: usize = 256;

/// After this long without work, memory and spare threads are given back.
pub const IDLE_TIME: Duration = Duration::from_secs(1);

/// A thread is added only while this much memory would be left, since running out of it ends the process.
const SPARE_BYTES: usize = 384 << 20;

/// A call has another thread started for each this many units of its text.
const UNITS_PER_HELPER: usize = 128 << 10;

/// rayon's threads that have not been started. It takes them to be busy, and the others do all the work.
static UNSTARTED: Mutex<Vec<ThreadBuilder>> = Mutex::new(Vec::new());
static STARTED: AtomicUsize = AtomicUsize::new(0);

static POOL: LazyLock<Result<&ThreadPool, String>> = LazyLock::new(|| {
    // Windows would unload the addon with the last worker that loaded it, while these threads still run in it.
    napi::bindgen_prelude::retain_current_module_for_unload_safety();
    tersest_core::call::record_panics();
    memory::tune(IDLE_TIME);
    let mut unstarted = Vec::new();
    // Each call catches its own panics. Without a handler, rayon would end the process over one that got past.
    let builder = ThreadPoolBuilder::new().num_threads(chosen_count()?).panic_handler(drop);
    let hold_back = |thread| {
        unstarted.push(thread);
        Ok(())
    };
    let pool = builder.spawn_handler(hold_back).build().map_err(|error| error.to_string())?;
    unstarted.reverse();
    *UNSTARTED.lock().unwrap_or_else(PoisonError::into_inner) = unstarted;
    let pool = Box::leak(Box::new(pool));
    tersest_core::use_pool(pool, &STARTED);
    Ok(pool)
});

/// The pool, with at least one thread running.
pub fn pool() -> Result<&'static ThreadPool, String> {
    let pool = POOL.as_ref()?;
    start_up_to(1).map_err(|error| format!("tersest cannot start a thread: {error}"))?;
    Ok(pool)
}

pub fn started() -> usize {
    STARTED.load(Relaxed)
}

/// Starts threads until `wanted` run or the pool has no more. After a failure, a later call may try again.
#[inline]
pub fn start_up_to(wanted: usize) -> std::io::Result<()> {
    if started() >= wanted {
        return Ok(());
    }
    let mut unstarted = UNSTARTED.lock().unwrap_or_else(PoisonError::into_inner);
    while started() < wanted && !unstarted.is_empty() && (started() == 0 || has_memory_for_a_thread()) {
        // The thread is handed its part only once it exists, so that a failure loses nothing.
        let (sender, receiver) = mpsc::sync_channel(1);
        let builder = std::thread::Builder::new().name(format!("tersest-{}", started())).stack_size(STACK_BYTES);
        builder.spawn(move || receiver.recv().into_iter().for_each(ThreadBuilder::run))?;
        unstarted.pop().into_iter().for_each(|thread| drop(sender.send(thread)));
        STARTED.fetch_add(1, Relaxed);
    }
    Ok(())
}

/// Starts the threads that a call of this size could share its work with.
pub fn start_helpers(units: usize) {
    if units >= UNITS_PER_HELPER
        && let Ok(pool) = pool()
    {
        start_up_to((1 + units / UNITS_PER_HELPER).min(pool.current_num_threads())).ok();
    }
}

pub fn has_memory_for_a_thread() -> bool {
    memory::could_take(STACK_BYTES + SPARE_BYTES + started() * memory::HEAP_BYTES_PER_THREAD)
}

fn chosen_count() -> Result<usize, String> {
    let chosen = std::env::var("TERSEST_THREADS").unwrap_or_default();
    if chosen.is_empty() {
        return Ok(std::thread::available_parallelism().map_or(1, NonZero::get).min(MAX_THREADS));
    }
    let count = chosen.trim().parse().ok().filter(|count| (1..=MAX_THREADS).contains(count));
    count.ok_or_else(|| format!("TERSEST_THREADS must be a whole number from 1 to {MAX_THREADS}, not \"{chosen}\""))
}
