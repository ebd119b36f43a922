//! The Node binding. lib/native.js is its only caller.

mod callers;
mod events;
mod mailbox;
mod memory;
mod pool;
mod text;
mod threads;

use std::sync::{Arc, mpsc};

use napi::bindgen_prelude::{Function, Object, Unknown};
use napi::{Env, Error, Result};
use napi_derive::napi;
use tersest_core::call::{self, Job};

use callers::Callers;
use events::{Answer, Event};
use mailbox::Mailbox;
use text::JsText;

/// Starts calls for one JavaScript thread.
#[napi]
pub struct Channel {
    mailbox: Arc<Mailbox>,
    callers: Callers,
}

#[napi]
impl Channel {
    /// `listener(id, question)` returns a callback's answer, and `listener(id, answer)` ends a call. `resource`
    /// stands for the channel in `async_hooks`.
    #[napi(constructor)]
    pub fn new(env: &Env, listener: Function<(), ()>, resource: Object) -> Result<Self> {
        Ok(Self { mailbox: Mailbox::open(env, listener, resource)?, callers: Callers::default() })
    }

    /// Returns false if the call has callbacks and no thread can be had for it. `run_sync` can still run it.
    #[napi(catch_unwind)]
    pub fn start(
        &self,
        env: &Env,
        id: u32,
        request: String,
        texts: Vec<Unknown>,
        are_narrow: bool,
        calls_back: bool,
    ) -> Result<bool> {
        let (mailbox, call) = (self.mailbox.clone(), Job { request, texts: text::copy_all(&texts, are_narrow)? });
        let is_quick = call.is_small();
        let task = move || {
            if mailbox.is_open() {
                events::run(call, move |event| {
                    mailbox.put(id, event);
                    if calls_back { mailbox.ring() } else { pool::ring_soon(&mailbox) }
                });
            }
        };
        let queued = if calls_back { self.callers.queue(task) } else { pool::queue(is_quick, task).map(|()| true) };
        let is_queued = queued.map_err(Error::from_reason)?;
        if is_queued {
            self.mailbox.expect_answer(env)?;
        }
        Ok(is_queued)
    }
}

/// Runs a call and waits for it. `serve` is given if the options hold functions; it returns null to give
/// the call up.
#[napi(catch_unwind)]
pub fn run_sync(
    request: String,
    texts: Vec<Unknown>,
    are_narrow: bool,
    serve: Option<Function<String, Option<String>>>,
) -> Result<Answer> {
    let (sender, received) = mpsc::channel();
    let call = Job { request, texts: text::copy_all(&texts, are_narrow)? };
    let task = move || events::run(call, move |event| drop(sender.send(event)));
    let started = if serve.is_some() { callers::start_now(task) } else { callers::start_on_pool(task).map(|()| None) };
    let _loan = started.map_err(Error::from_reason)?;
    for event in received {
        match event {
            Event::Ask(question, reply) => {
                if let Some(answer) = serve.as_ref().and_then(|serve| serve.call(question).ok()?) {
                    reply.send(answer).ok();
                }
            }
            Event::Done(answer) => return Ok(*answer),
        }
    }
    Err(Error::from_reason("tersest: a call ended without an answer"))
}

#[napi(object, object_from_js = false)]
pub struct Decoded {
    pub text: JsText,
    pub bad_bytes: Vec<u32>,
}

/// A file's bytes as text.
#[napi(catch_unwind)]
pub fn decode(bytes: &[u8]) -> Decoded {
    let call::Decoded { text, bad_bytes } = call::decode(bytes);
    Decoded { text: text.into(), bad_bytes }
}
