//! One call, as a pool thread sees it.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, mpsc};

use napi::bindgen_prelude::Utf16String;
use napi_derive::napi;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::panics;
use crate::pool::Ticket;
use crate::text::{JsText, to_utf8};
use tersest_core::mangle::{NameCache, NameTable, StoredNames};
use tersest_core::options::{Callbacks, Settings};
use tersest_core::parse::{Source, SyntaxError};
use tersest_core::pipeline::{self, Clock, Error, Input, Output, Stage, Text};

pub struct Call {
    /// A [`Request`] in JSON.
    pub request: String,
    /// The files, then the input maps.
    pub texts: Vec<Utf16String>,
}

#[derive(Deserialize)]
struct Request {
    files: Vec<String>,
    settings: Settings,
    #[serde(default)]
    timings: bool,
    vars: Option<StoredNames>,
    props: Option<StoredNames>,
}

pub enum Event {
    /// A question for one of the caller's functions. Dropping the sender gives the call up.
    Ask(String, mpsc::Sender<String>),
    Done(Answer),
}

/// lib/native.js describes the fields.
#[napi(object, object_from_js = false)]
#[derive(Default)]
pub struct Answer {
    pub code: Option<JsText>,
    pub map: Option<JsText>,
    pub estree: Option<JsText>,
    pub snapshot_code: Option<JsText>,
    pub snapshot_map: Option<JsText>,
    pub new_names: Option<String>,
    pub timings: Option<String>,
    pub has_lone_surrogates: Option<bool>,
    pub error: Option<String>,
}

impl Answer {
    fn failure(error: &Value) -> Self {
        Self { error: Some(error.to_string()), ..Self::default() }
    }

    /// An answer that JavaScript cannot hold would never arrive.
    fn within_limits(self) -> Self {
        let texts = [&self.code, &self.map, &self.estree, &self.snapshot_code, &self.snapshot_map];
        if texts.into_iter().flatten().all(|text| text.units() <= JsText::MAX_UNITS) {
            return self;
        }
        let message = format!("The output is longer than a string can be ({} characters)", JsText::MAX_UNITS);
        Self::failure(&json!({ "message": message }))
    }
}

/// Unwinds a call whose callback threw, or whose JavaScript thread has ended.
struct GivenUp;

impl Call {
    /// Posts any number of questions, then an answer.
    pub fn run(self, ticket: Ticket, post: impl Fn(Event) + Send + Sync + 'static) {
        let post = Arc::new(post);
        let callbacks = Callbacks::new({
            let post = post.clone();
            move |question| {
                let (reply, answer) = mpsc::channel();
                post(Event::Ask(question, reply));
                answer.recv().unwrap_or_else(|_| resume_unwind(Box::new(GivenUp)))
            }
        });
        let (clock, answered) = (Clock::default(), Cell::new(false));

        let deliver = |answer: Answer| {
            // Freeing the tree comes after the answer, and a panic there must not send a second one.
            if !answered.replace(true) {
                ticket.release();
                post(Event::Done(answer.within_limits()));
            }
        };
        let error = match catch_unwind(AssertUnwindSafe(|| self.minify(&callbacks, &clock, deliver))) {
            Ok(Ok(())) => return,
            Ok(Err(Error::Syntax(SyntaxError { message, filename, line, col, pos }))) => {
                json!({ "message": message, "place": { "filename": filename, "line": line, "col": col, "pos": pos } })
            }
            Ok(Err(error)) => json!({ "message": error.to_string() }),
            Err(payload) if payload.is::<GivenUp>() => json!({ "message": "A callback failed" }),
            Err(payload) => json!({ "message": panics::describe(&*payload), "stage": clock.stage().name() }),
        };
        deliver(Answer::failure(&error));
    }

    fn minify(self, callbacks: &Callbacks, clock: &Clock, deliver: impl FnOnce(Answer)) -> Result<(), Error> {
        let Request { files, settings, timings, vars, props } =
            serde_json::from_str(&self.request).map_err(|error| Error::Option(format!("Invalid options: {error}")))?;
        let options = settings.into_options(callbacks).map_err(Error::Option)?;

        clock.start(Stage::Parse);
        let mut texts = self.texts.into_iter();
        let mut has_lone_surrogates = None;
        let sources = files.into_iter().zip(&mut texts).map(|(name, units)| match to_utf8(&units) {
            Some(text) => Source::new(name, text),
            None => {
                has_lone_surrogates = Some(true);
                Source::from_utf16(name, &units)
            }
        });
        let sources = sources.collect();
        let maps = texts.map(|units| to_utf8(&units).unwrap_or_else(|| String::from_utf16_lossy(&units))).collect();
        let cache = NameCache { vars: vars.map(NameTable::from), props: props.map(NameTable::from) };

        pipeline::minify(Input { sources, maps, cache }, &options, clock, |output| {
            let Output { text, estree, snapshot, cache: NameCache { vars, props } } = output;
            let [vars, props] = [vars, props].map(|table| table.map(NameTable::into_additions));
            let new_names = (vars.is_some() || props.is_some()).then(|| json!({ "vars": vars, "props": props }));
            let ((code, map), (snapshot_code, snapshot_map)) = (split(text), split(snapshot));
            deliver(Answer {
                code,
                map,
                estree: estree.map(JsText::from),
                snapshot_code,
                snapshot_map,
                new_names: new_names.map(|names| names.to_string()),
                timings: timings.then(|| seconds_by_stage(clock).to_string()),
                has_lone_surrogates,
                error: None,
            });
        })
    }
}

fn split(text: Option<Text>) -> (Option<JsText>, Option<JsText>) {
    text.map_or((None, None), |Text { code, map }| (Some(code.into()), map.map(JsText::from)))
}

fn seconds_by_stage(clock: &Clock) -> Value {
    let stages = [Stage::Parse, Stage::Compress, Stage::Bind, Stage::Mangle, Stage::Properties, Stage::Print];
    stages.into_iter().map(|stage| (stage.name(), clock.seconds(stage))).collect()
}
