//! The threads that do the work. All JavaScript threads of a process share them, and they never wait for one.

use std::collections::VecDeque;
use std::num::NonZero;

use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::mailbox::Mailbox;
use crate::memory;

pub const STACK_BYTES: usize = 64 << 20;
const MAX_THREADS: usize = 256;
pub const IDLE_TIME: Duration = Duration::from_secs(1);

/// How many answers may wait for one wake-up of their JavaScript threads.
const MOST_HELD_ANSWERS: usize = 32;

struct Task {
    run: Box<dyn FnOnce() + Send>,
    is_quick: bool,
}

static POOL: LazyLock<Result<&ThreadPool, String>> = LazyLock::new(|| {
    // Windows would unload the addon with the last worker that loaded it, while these threads still run in it.
    napi::bindgen_prelude::retain_current_module_for_unload_safety();
    tersest_core::call::record_panics();
    memory::tune(IDLE_TIME);
    // Where threads or address space are rationed, one thread still does the job.
    let threads = thread_count()?;
    let pool = Box::leak(Box::new(build(threads).or_else(|_| build(1))?));
    tersest_core::use_pool(pool);
    Ok(pool)
});

/// Calls wait here and not in rayon. A thread that waits for part of its own call takes on other work, and would
/// otherwise pile call upon call on its stack.
static QUEUE: Mutex<Queue> =
    Mutex::new(Queue { waiting: VecDeque::new(), running: 0, unrung: Vec::new(), last_active: None });

struct Queue {
    waiting: VecDeque<Task>,
    running: usize,
    /// A mailbox for each answer that is held back.
    unrung: Vec<Arc<Mailbox>>,
    /// When a thread last ran out of work. None once the memory has been given back.
    last_active: Option<Instant>,
}

/// How many threads it has. The first call starts them.
pub fn size() -> Result<usize, String> {
    Ok(POOL.as_ref()?.current_num_threads())
}

/// Runs `job` after those that are already waiting.
pub fn queue(is_quick: bool, job: impl FnOnce() + Send + 'static) -> Result<(), String> {
    submit(Task { run: Box::new(job), is_quick }, VecDeque::push_back)
}

/// Runs `job` ahead of the queue, for a JavaScript thread that blocks until it ends.
pub fn start_now(job: impl FnOnce() + Send + 'static) -> Result<(), String> {
    submit(Task { run: Box::new(job), is_quick: false }, VecDeque::push_front)
}

fn submit(job: Task, push: fn(&mut VecDeque<Task>, Task)) -> Result<(), String> {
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

/// Waking a JavaScript thread costs a tenth of a small call. While more such calls wait, their answers share one.
pub fn ring_soon(mailbox: &Arc<Mailbox>) {
    let mut queue = lock_queue();
    queue.unrung.push(mailbox.clone());
    drop(ring_if_due(queue));
}

fn ring_if_due(mut queue: MutexGuard<'static, Queue>) -> MutexGuard<'static, Queue> {
    while !queue.unrung.is_empty()
        && (queue.unrung.len() >= MOST_HELD_ANSWERS || !queue.waiting.front().is_some_and(|job| job.is_quick))
    {
        let mut mailboxes = std::mem::take(&mut queue.unrung);
        drop(queue);
        mailboxes.dedup_by(|a, b| Arc::ptr_eq(a, b));
        mailboxes.iter().for_each(|mailbox| mailbox.ring());
        queue = lock_queue();
    }
    queue
}

fn run_next() {
    let mut queue = ring_if_due(lock_queue());
    let Some(job) = queue.waiting.pop_front() else {
        queue.running -= 1;
        drop(queue);
        return note_activity();
    };
    drop(queue);
    (job.run)();
    // Not a loop: this may be running on top of a call that only waits for a part of itself.
    rayon::spawn(run_next);
}

/// The pool has been at work, and may now be idle.
pub fn note_activity() {
    let is_watched = lock_queue().last_active.replace(Instant::now()).is_some();
    if !is_watched && std::thread::Builder::new().name("tersest-idle".into()).spawn(give_back_when_idle).is_err() {
        lock_queue().last_active = None;
    }
}

/// Memory that one call has freed makes the next one faster, so it is kept until none has come for a while.
fn give_back_when_idle() {
    loop {
        std::thread::sleep(IDLE_TIME);
        let mut queue = lock_queue();
        if queue.running == 0 && queue.last_active.take_if(|time| time.elapsed() >= IDLE_TIME).is_some() {
            queue.waiting.shrink_to_fit();
            break;
        }
    }
    if let Ok(pool) = POOL.as_ref() {
        pool.spawn_broadcast(|_| memory::give_back());
    }
    memory::ALLOCATOR.end_thread();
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
    let builder = builder.exit_handler(|_| memory::ALLOCATOR.end_thread());
    builder.build().map_err(|error| format!("tersest cannot start a thread: {error}"))
}
