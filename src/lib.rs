//! The Node binding. lib/native.js is its only caller.

mod events;
mod mailbox;
mod memory;
mod pool;
mod text;

use std::sync::{Arc, mpsc};

use napi::bindgen_prelude::{Function, Unknown};
use napi::{Env, Error, Result};
use napi_derive::napi;
use tersest_core::call::Call;

use events::{Answer, Event};
use mailbox::Mailbox;

/// Starts calls for one JavaScript thread.
#[napi]
pub struct Channel {
    mailbox: Arc<Mailbox>,
}

#[napi]
impl Channel {
    /// `listener(id, question)` returns a callback's answer, and `listener(id, answer)` ends a call.
    #[napi(constructor)]
    pub fn new(env: &Env, listener: Function<(), ()>) -> Result<Self> {
        Ok(Self { mailbox: Mailbox::open(env, listener)? })
    }

    #[napi(catch_unwind)]
    pub fn start(
        &self,
        env: &Env,
        id: u32,
        request: String,
        texts: Vec<Unknown>,
        are_narrow: bool,
        calls_back: bool,
    ) -> Result<()> {
        let (mailbox, call) = (self.mailbox.clone(), Call { request, texts: text::copy_all(&texts, are_narrow)? });
        let is_quick = !calls_back && call.is_small();
        let job = move |ticket| {
            if mailbox.is_open() {
                events::run(call, ticket, move |event| {
                    let is_answer = matches!(event, Event::Done(_));
                    mailbox.put(id, event);
                    if is_answer { pool::ring_soon(&mailbox) } else { mailbox.ring() }
                });
            }
        };
        pool::queue(calls_back, is_quick, job).map_err(Error::from_reason)?;
        self.mailbox.expect_answer(env)
    }
}

/// Runs a call on the pool and waits for it. `serve` is given if the options hold functions; it returns null to give
/// the call up.
#[napi(catch_unwind)]
pub fn run_sync(
    request: String,
    texts: Vec<Unknown>,
    are_narrow: bool,
    serve: Option<Function<String, Option<String>>>,
) -> Result<Answer> {
    let (sender, received) = mpsc::channel();
    let call = Call { request, texts: text::copy_all(&texts, are_narrow)? };
    let job = move |ticket| events::run(call, ticket, move |event| drop(sender.send(event)));
    pool::start_now(serve.is_some(), job).map_err(Error::from_reason)?;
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
