//! Carries events from the pool to one JavaScript thread.
//!
//! Node frees a thread-safe function when its thread ends, whoever still uses it. Here its finaliser takes the handle
//! away under the lock that every use holds, so a worker can be ended at any moment.

use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use napi::bindgen_prelude::{FnArgs, FromNapiValue, Function, JsValue, Object, sys};
use napi::{Env, Result, check_status};

use crate::events::{Answer, Event};

pub struct Mailbox {
    /// Null once the thread has ended.
    handle: Mutex<Handle>,
    /// The events that the JavaScript thread has yet to fetch.
    letters: Mutex<Vec<Letter>>,
    /// Node stays alive while this is not zero. Only the JavaScript thread touches it.
    unanswered: AtomicUsize,
}

struct Handle(sys::napi_threadsafe_function);

// SAFETY: a thread-safe function may be called from any thread until it is finalised.
unsafe impl Send for Handle {}

type Letter = (u32, Event);

impl Mailbox {
    pub fn open(env: &Env, listener: Function<(), ()>, resource: Object) -> Result<Arc<Self>> {
        let mailbox = Arc::new(Self {
            handle: Mutex::new(Handle(null_mut())),
            letters: Mutex::default(),
            unanswered: AtomicUsize::new(0),
        });
        let name = env.create_string("tersest")?;
        let shared = Arc::into_raw(mailbox.clone()).cast_mut().cast::<c_void>();
        let mut handle = null_mut();
        // SAFETY: the values belong to `env`, and `shared` holds a count that only `close` gives back.
        unsafe {
            check_status!(sys::napi_create_threadsafe_function(
                env.raw(),
                listener.raw(),
                resource.raw(),
                name.raw(),
                0,
                1,
                shared,
                Some(close),
                shared,
                Some(receive),
                &mut handle,
            ))?;
            check_status!(sys::napi_unref_threadsafe_function(env.raw(), handle))?;
        }
        mailbox.lock().0 = handle;
        Ok(mailbox)
    }

    pub fn is_open(&self) -> bool {
        !self.lock().0.is_null()
    }

    /// Keeps Node alive until one more call has ended.
    pub fn expect_answer(&self, env: &Env) -> Result<()> {
        if self.unanswered.fetch_add(1, Relaxed) > 0 {
            return Ok(());
        }
        let handle = self.lock();
        // SAFETY: this is the JavaScript thread, and the handle is not finalised.
        check_status!(if handle.0.is_null() {
            0
        } else {
            unsafe { sys::napi_ref_threadsafe_function(env.raw(), handle.0) }
        })
    }

    /// The event waits for [`Self::ring`].
    pub fn put(&self, id: u32, event: Event) {
        self.letters().push((id, event));
    }

    /// Has the JavaScript thread fetch its events, or drops them if it has ended.
    pub fn ring(&self) {
        let mut handle = self.lock();
        let mode = sys::ThreadsafeFunctionCallMode::nonblocking;
        // SAFETY: the lock holds off `close`.
        if handle.0.is_null()
            || unsafe { sys::napi_call_threadsafe_function(handle.0, null_mut(), mode) } != sys::Status::napi_ok
        {
            handle.0 = null_mut();
            self.letters().clear();
        }
    }

    fn letters(&self) -> MutexGuard<'_, Vec<Letter>> {
        self.letters.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn lock(&self) -> MutexGuard<'_, Handle> {
        self.handle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

unsafe extern "C" fn close(_: sys::napi_env, mailbox: *mut c_void, _: *mut c_void) {
    // SAFETY: this is the count that `open` set aside, and Node finalises once.
    let mailbox = unsafe { Arc::from_raw(mailbox.cast::<Mailbox>()) };
    mailbox.lock().0 = null_mut();
    mailbox.letters().clear();
}

unsafe extern "C" fn receive(env: sys::napi_env, listener: sys::napi_value, mailbox: *mut c_void, _: *mut c_void) {
    if env.is_null() {
        return;
    }
    // SAFETY: with an `env` this is the JavaScript thread, and `close` has not run.
    let mailbox = unsafe { &*mailbox.cast::<Mailbox>() };
    let letters = std::mem::take(&mut *mailbox.letters());
    // SAFETY: as above.
    letters.into_iter().for_each(|letter| unsafe { hand_over(env, listener, mailbox, letter) });
}

/// # Safety
///
/// This is the mailbox's JavaScript thread, and `listener` belongs to `env`.
unsafe fn hand_over(env: sys::napi_env, listener: sys::napi_value, mailbox: &Mailbox, (id, event): Letter) {
    unsafe {
        match event {
            Event::Ask(question, reply) => {
                let listener = Function::<FnArgs<(u32, String)>, Option<String>>::from_napi_value(env, listener);
                if let Ok(Some(answer)) = listener.and_then(|listener| listener.call((id, question).into())) {
                    reply.send(answer).ok();
                }
            }
            Event::Done(answer) => {
                let handle = mailbox.lock().0;
                if mailbox.unanswered.fetch_sub(1, Relaxed) == 1 && !handle.is_null() {
                    sys::napi_unref_threadsafe_function(env, handle);
                }
                // The listener catches everything, so this fails only when the thread is being ended.
                let listener = Function::<FnArgs<(u32, Answer)>, ()>::from_napi_value(env, listener);
                listener.and_then(|listener| listener.call((id, *answer).into())).ok();
            }
        }
    }
}
