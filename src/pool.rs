//! The queue of calls for the pool, which all JavaScript threads of a process share.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use crate::mailbox::Mailbox;
use crate::memory;
use crate::threads::{self, IDLE_TIME};

const WATCHER_STACK_BYTES: usize = 256 << 10;

/// How many answers may wait for one wake-up of their JavaScript threads.
const MOST_HELD_ANSWERS: usize = 32;

struct Task {
    run: Box<dyn FnOnce() + Send>,
    is_quick: bool,
}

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

/// Runs `task` after those that are already waiting.
pub fn queue(is_quick: bool, task: impl FnOnce() + Send + 'static) -> Result<(), String> {
    submit(Task { run: Box::new(task), is_quick }, VecDeque::push_back)
}

/// Runs `task` ahead of the queue, for a JavaScript thread that blocks until it ends.
pub fn start_now(task: impl FnOnce() + Send + 'static) -> Result<(), String> {
    submit(Task { run: Box::new(task), is_quick: false }, VecDeque::push_front)
}

fn submit(task: Task, push: fn(&mut VecDeque<Task>, Task)) -> Result<(), String> {
    let pool = threads::pool()?;
    let mut queue = lock_queue();
    push(&mut queue.waiting, task);
    if queue.running < pool.current_num_threads() {
        threads::start_up_to(queue.running + 1).ok();
    }
    if queue.running < threads::started() {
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
        && (queue.unrung.len() >= MOST_HELD_ANSWERS || !queue.waiting.front().is_some_and(|task| task.is_quick))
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
    let Some(task) = queue.waiting.pop_front() else {
        queue.running -= 1;
        drop(queue);
        return note_activity();
    };
    drop(queue);
    (task.run)();
    // Not a loop: this may be running on top of a call that only waits for a part of itself.
    rayon::spawn(run_next);
}

/// The pool has been at work, and may now be idle.
pub fn note_activity() {
    let watcher = || std::thread::Builder::new().name("tersest-idle".into()).stack_size(WATCHER_STACK_BYTES);
    let is_watched = lock_queue().last_active.replace(Instant::now()).is_some();
    if !is_watched && watcher().spawn(give_back_when_idle).is_err() {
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
    tersest_core::call::forget_name_caches();
    if let Ok(pool) = threads::pool() {
        pool.spawn_broadcast(|_| memory::give_back());
    }
    memory::ALLOCATOR.end_thread();
}

fn lock_queue() -> MutexGuard<'static, Queue> {
    QUEUE.lock().unwrap_or_else(PoisonError::into_inner)
}
