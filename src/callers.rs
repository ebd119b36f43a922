//! Runs the calls whose options hold functions. They stop to wait for JavaScript, so they stay off the pool.
//!
//! They run on tokio's blocking threads, and hand their parallel parts, which ask nothing, to the pool. The runtime is made
//! at the first such call. Where no such thread can be had, a call borrows one of the pool's, while its JavaScript thread
//! does nothing but answer it.

use std::cell::Cell;
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

use tokio::runtime::{Builder, Runtime};

use crate::{memory, pool, threads};

/// It must never be reached by threads that all wait for a JavaScript thread which is itself waiting for one.
const MOST_THREADS: usize = 1 << 14;

/// When the system refuses a thread, tokio leaves the work for a busy one and says nothing. Only this delay shows it.
const LONGEST_START: Duration = Duration::from_secs(1);

static RUNTIME: LazyLock<Option<Runtime>> = LazyLock::new(|| {
    let mut builder = Builder::new_current_thread();
    builder.max_blocking_threads(MOST_THREADS).thread_keep_alive(threads::IDLE_TIME);
    builder.thread_name("tersest-caller").thread_stack_size(threads::STACK_BYTES).on_thread_stop(|| {
        memory::give_back();
        // Its calls may have left memory with the pool's threads too.
        pool::note_activity();
        memory::ALLOCATOR.end_thread();
    });
    builder.build().ok()
});

type Task = Box<dyn FnOnce() + Send>;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives the task back if no thread has taken it.
fn start_on_own_thread(task: Task) -> Result<(), Task> {
    let Some(runtime) = RUNTIME.as_ref().filter(|_| threads::has_memory_for_a_thread()) else { return Err(task) };
    let (waiting, (started, has_started)) = (Arc::new(Mutex::new(Some(task))), mpsc::channel());
    let offered = waiting.clone();
    let take = move || {
        let task = lock(&offered).take();
        started.send(()).ok();
        task.into_iter().for_each(|task| task());
    };
    // tokio panics if it can start no thread at all.
    if catch_unwind(AssertUnwindSafe(|| runtime.spawn_blocking(take))).is_ok() {
        has_started.recv_timeout(LONGEST_START).ok();
    }
    lock(&waiting).take().map_or(Ok(()), Err)
}

/// The calls of one JavaScript thread. As many run at once as the pool may have threads, so a JavaScript thread that does
/// not answer holds up only its own.
#[derive(Default)]
pub struct Callers(Arc<Mutex<Queue>>);

#[derive(Default)]
struct Queue {
    waiting: VecDeque<Task>,
    /// The threads that take tasks from it.
    takers: usize,
    /// The system has refused it another one. That is not tried again until the queue has run empty.
    is_limited: bool,
}

impl Callers {
    /// Returns false if there is no thread for the task, which is then dropped.
    pub fn queue(&self, task: impl FnOnce() + Send + 'static) -> Result<bool, String> {
        let most_takers = threads::pool()?.current_num_threads();
        let mut queue = lock(&self.0);
        queue.waiting.push_back(Box::new(task));
        if queue.takers > 0 && (queue.takers >= most_takers || queue.is_limited) {
            return Ok(true);
        }
        let shared = self.0.clone();
        queue.is_limited = start_on_own_thread(Box::new(move || take_tasks(&shared))).is_err();
        queue.takers += usize::from(!queue.is_limited);
        if queue.takers == 0 {
            queue.waiting.clear();
        }
        Ok(queue.takers > 0)
    }
}

fn take_tasks(shared: &Mutex<Queue>) {
    loop {
        let mut queue = lock(shared);
        let Some(task) = queue.waiting.pop_front() else { return queue.takers -= 1 };
        drop(queue);
        task();
    }
}

thread_local! {
    /// How many of the pool's threads wait for this JavaScript thread.
    static BORROWED: Cell<usize> = const { Cell::new(0) };
}

/// Counts a pool thread as borrowed for as long as it lives.
pub struct Loan(());

impl Drop for Loan {
    fn drop(&mut self) {
        BORROWED.set(BORROWED.get() - 1);
    }
}

/// For a JavaScript thread that answers nothing else until the task ends.
pub fn start_now(task: impl FnOnce() + Send + 'static) -> Result<Option<Loan>, String> {
    threads::pool()?;
    let Err(task) = start_on_own_thread(Box::new(task)) else { return Ok(None) };
    start_on_pool(task)?;
    BORROWED.set(BORROWED.get() + 1);
    Ok(Some(Loan(())))
}

/// Runs a task ahead of the pool's queue, unless a callback asks for that while all threads wait for it.
pub fn start_on_pool(task: impl FnOnce() + Send + 'static) -> Result<(), String> {
    threads::pool()?;
    threads::start_up_to(BORROWED.get() + 1).ok();
    if BORROWED.get() >= threads::started() {
        return Err("tersest cannot start a thread for a call of minify_sync inside a callback".into());
    }
    pool::start_now(task)
}
