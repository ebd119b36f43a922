//! The threads that do the work. All JavaScript threads of a process share them.

use std::collections::VecDeque;
use std::num::NonZero;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

const STACK_BYTES: usize = 64 << 20;
const MAX_THREADS: usize = 256;

type Job = Box<dyn FnOnce() + Send>;

static POOL: LazyLock<Result<ThreadPool, String>> = LazyLock::new(|| {
    tersest_core::call::record_panics();
    // Where threads or address space are rationed, one thread still does the job.
    let threads = thread_count()?;
    build(threads).or_else(|_| build(1))
});

/// Calls wait here and not in rayon. A thread that waits for part of its own call takes on other work, and would
/// otherwise pile call upon call on its stack.
static QUEUE: Mutex<Queue> = Mutex::new(Queue { waiting: VecDeque::new(), running: 0 });

struct Queue {
    waiting: VecDeque<Job>,
    running: usize,
}

/// How many calls hold a [`Ticket`] that counts.
static CALLING_BACK: AtomicUsize = AtomicUsize::new(0);

/// Counts a call for as long as it may stop a pool thread to wait for a JavaScript thread.
pub struct Ticket(AtomicBool);

impl Ticket {
    fn new(calls_back: bool) -> Self {
        CALLING_BACK.fetch_add(calls_back.into(), SeqCst);
        Self(calls_back.into())
    }

    pub fn release(&self) {
        CALLING_BACK.fetch_sub(self.0.swap(false, SeqCst).into(), SeqCst);
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        self.release();
    }
}

/// Runs `job` after those that are already waiting.
pub fn queue(calls_back: bool, job: impl FnOnce(Ticket) + Send + 'static) -> Result<(), String> {
    let ticket = Ticket::new(calls_back);
    submit(Box::new(|| job(ticket)), VecDeque::push_back)
}

/// Runs `job` ahead of the queue, for a JavaScript thread that blocks until it ends.
pub fn start_now(calls_back: bool, job: impl FnOnce(Ticket) + Send + 'static) -> Result<(), String> {
    if CALLING_BACK.load(SeqCst) == 0 {
        let ticket = Ticket::new(calls_back);
        return submit(Box::new(|| job(ticket)), VecDeque::push_front);
    }
    // Every pool thread may be waiting for the very thread that is about to block. A dropped pool finishes its work.
    build(1)?.spawn(|| job(Ticket::new(false)));
    Ok(())
}

fn submit(job: Job, push: fn(&mut VecDeque<Job>, Job)) -> Result<(), String> {
    let pool = POOL.as_ref()?;
    let mut queue = lock_queue();
    push(&mut queue.waiting, job);
    if queue.running < pool.current_num_threads() {
        queue.running += 1;
        drop(queue);
        pool.spawn(run_next);
    }
    Ok(())
}

fn run_next() {
    let mut queue = lock_queue();
    let Some(job) = queue.waiting.pop_front() else {
        queue.running -= 1;
        return;
    };
    drop(queue);
    job();
    // Not a loop: this may be running on top of a call that only waits for a part of itself.
    rayon::spawn(run_next);
}

fn lock_queue() -> MutexGuard<'static, Queue> {
    QUEUE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn thread_count() -> Result<usize, String> {
    let chosen = std::env::var("TERSEST_THREADS").unwrap_or_default();
    if chosen.is_empty() {
        return Ok(std::thread::available_parallelism().map_or(1, NonZero::get).min(MAX_THREADS));
    }
    let count = chosen.trim().parse().ok().filter(|count| (1..=MAX_THREADS).contains(count));
    count.ok_or_else(|| format!("TERSEST_THREADS must be a whole number from 1 to {MAX_THREADS}, not \"{chosen}\""))
}

fn build(threads: usize) -> Result<ThreadPool, String> {
    let builder = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
    // Each call catches its own panics. Without a handler, rayon would end the process over one that got past.
    let builder = builder.thread_name(|index| format!("tersest-{index}")).panic_handler(drop);
    let builder = builder.exit_handler(|_| tersest_alloc::end_thread());
    builder.build().map_err(|error| format!("tersest cannot start a thread: {error}"))
}
