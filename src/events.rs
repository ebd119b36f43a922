//! What a running call sends to its JavaScript thread.

use std::sync::{Arc, mpsc};

use napi_derive::napi;
use tersest_core::call::{self, Job};

use crate::text::JsText;
use crate::threads;

pub enum Event {
    /// A question for one of the caller's functions. Dropping the sender gives the call up.
    Ask(String, mpsc::Sender<String>),
    Done(Box<Answer>),
}

/// lib/call.js describes the fields.
#[napi(object, object_from_js = false)]
pub struct Answer {
    pub code: Option<JsText>,
    pub map: Option<JsText>,
    pub mappings: Option<JsText>,
    pub inline_map: Option<JsText>,
    pub estree: Option<JsText>,
    pub snapshot_code: Option<JsText>,
    pub snapshot_map: Option<JsText>,
    pub report: Option<String>,
    pub new_names: Option<String>,
    pub timings: Option<String>,
    pub lone_surrogates: Option<String>,
    pub error: Option<String>,
}

impl From<call::Answer> for Answer {
    fn from(call::Answer { output, new_names, timings, lone_surrogates, error }: call::Answer) -> Self {
        Self {
            code: output.code.map(JsText::from),
            map: output.map.map(JsText::from),
            mappings: output.mappings.map(JsText::from),
            inline_map: output.inline_map.map(JsText::from),
            estree: output.estree.map(JsText::from),
            snapshot_code: output.snapshot_code.map(JsText::from),
            snapshot_map: output.snapshot_map.map(JsText::from),
            report: output.report,
            new_names,
            timings,
            lone_surrogates,
            error,
        }
    }
}

/// Runs a call, which posts any number of questions and then an answer.
pub fn run(call: Job, post: impl Fn(Event) + Send + Sync + 'static) {
    threads::start_helpers(call.units());
    let post = Arc::new(post);
    let post_question = post.clone();
    let ask = move |question| {
        let (reply, answer) = mpsc::channel();
        post_question(Event::Ask(question, reply));
        answer.recv().ok()
    };
    call.run(ask, |answer| post(Event::Done(Box::new(answer.into()))));
}
