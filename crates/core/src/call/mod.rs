//! One call from the JavaScript package, for a binding to pass on. The binding only moves strings.

mod answer;
mod caches;
mod decode;
mod panics;
mod text;

use std::cell::Cell;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use serde::Deserialize;
use serde_json::json;

pub use answer::Answer;
pub use caches::forget_name_caches;
pub use decode::{Decoded, decode};
pub use panics::record_panics;
pub use text::HostString;

use self::answer::{describe_error, lone_surrogates, new_names, seconds_by_stage};

use self::caches::{Forgotten, GivenTable};
use crate::mangle::NameCache;
use crate::options::{Callbacks, MinifyOptions, Settings};
use crate::parse::Source;
use crate::pipeline::{self, ChunkInput, Clock, Error, Input, Output, Stage};
use crate::whole_program::Plan;

/// A call as `lib/call.js` makes it.
pub struct Job {
    /// The files' names, the options and the name caches, in JSON.
    pub request: String,
    /// The files, then the input maps. Each is freed once it has been converted.
    pub texts: Vec<HostString>,
}

#[derive(Deserialize)]
struct Request {
    files: Vec<String>,
    settings: Settings,
    #[serde(default)]
    timings: bool,
    #[serde(default)]
    has_map_per_source: bool,
    /// For each file, [`Decoded::bad_bytes`].
    #[serde(default)]
    bad_bytes: Vec<Vec<u32>>,
    /// Asks only what `whole_program` decides for the files, as chunks of one program: for each, whether it is a module.
    survey: Option<Vec<bool>>,
    plan: Option<Plan>,
    vars: Option<GivenTable>,
    props: Option<GivenTable>,
}

/// Frees the tables that this thread keeps from one call to the next.
pub fn forget_spare_tables() {
    crate::compress::forget_spare_tables();
}

/// Unwinds a call whose callback threw, or whose JavaScript thread has ended.
struct GivenUp;

impl Job {
    /// It takes about a millisecond at most.
    pub fn is_small(&self) -> bool {
        const SMALL: usize = 16 << 10;
        self.request.len() + self.units() < SMALL
    }

    /// The length of its texts.
    pub fn units(&self) -> usize {
        self.texts.iter().map(HostString::units).sum()
    }

    /// Asks any number of questions, then calls `deliver` once. That is before the tree is freed, so that nobody waits
    /// for it. A panic becomes an error.
    ///
    /// `ask` is called from any thread, with `[callback, argument]` in JSON. It returns in JSON what the caller's
    /// function did, or None to give the call up.
    pub fn run(self, ask: impl Fn(String) -> Option<String> + Send + Sync + 'static, deliver: impl FnOnce(Answer)) {
        let callbacks =
            Callbacks::new(move |question| ask(question).unwrap_or_else(|| resume_unwind(Box::new(GivenUp))));
        let (clock, waiting) = (Clock::default(), Cell::new(Some(deliver)));

        let deliver = |answer: Answer| {
            // Freeing the tree comes after the answer, and a panic there must not send a second one.
            if let Some(deliver) = waiting.take() {
                deliver(answer.within_limits());
            }
        };
        let error = match catch_unwind(AssertUnwindSafe(|| self.minify(&callbacks, &clock, deliver))) {
            Ok(Ok(())) => return,
            Ok(Err(error)) => describe_error(error),
            Err(payload) if payload.is::<GivenUp>() => json!({ "message": "A callback failed" }),
            Err(payload) => json!({ "message": panics::describe(&*payload), "stage": clock.stage().name() }),
        };
        deliver(Answer::failure(&error));
    }

    fn minify(self, callbacks: &Callbacks, clock: &Clock, deliver: impl FnOnce(Answer)) -> Result<(), Error> {
        let Request { files, settings, timings, has_map_per_source, bad_bytes, survey, plan, vars, props } =
            serde_json::from_str(&self.request).map_err(|error| Error::Option(format!("Invalid options: {error}")))?;
        let [vars, props] = [vars, props].map(|table| table.map(GivenTable::open).transpose());
        let (Ok(vars), Ok(props)): (Result<_, Forgotten>, _) = (vars, props) else {
            deliver(Answer::failure(&json!({ "needsCache": true })));
            return Ok(());
        };
        let ((vars, vars_token), (props, props_token)) = (vars.unzip(), props.unzip());
        let options = settings.into_options(callbacks).map_err(Error::Option)?;

        if timings {
            clock.start_timing();
        }
        clock.start(Stage::Parse);
        let mut texts = self.texts.into_iter();
        let mut has_lone_surrogates = false;
        let sources = files.into_iter().zip(&mut texts).map(|(name, text)| match text.into_utf8() {
            Ok(text) => Source::new(name, text),
            Err(units) => {
                has_lone_surrogates = true;
                Source::from_utf16(name, &units)
            }
        });
        let mut bad_bytes = bad_bytes.into_iter();
        let sources = sources.map(|source| source.with_bad_bytes(&bad_bytes.next().unwrap_or_default())).collect();
        let maps =
            texts.map(|text| text.into_utf8().unwrap_or_else(|units| String::from_utf16_lossy(&units))).collect();
        if let Some(modules) = survey {
            let output = Output { report: Some(decisions(sources, maps, &modules, &options)?), ..Output::default() };
            deliver(Answer { output, ..Answer::default() });
            return Ok(());
        }
        let cache = NameCache { vars, props };

        pipeline::run(Input { sources, maps, has_map_per_source, cache, plan }, &options, clock, |output, cache| {
            let (new_names, timings) = (
                new_names([cache.vars.zip(vars_token), cache.props.zip(props_token)]),
                timings.then(|| seconds_by_stage(clock)),
            );
            let lone_surrogates = has_lone_surrogates.then(|| lone_surrogates(&output));
            deliver(Answer { output, new_names, timings, lone_surrogates, error: None });
        })
    }
}

/// In JSON, one for each source. `maps` has one for each too, or an empty text.
fn decisions(
    sources: Vec<Source>,
    maps: Vec<String>,
    modules: &[bool],
    options: &MinifyOptions,
) -> Result<String, Error> {
    let _running = crate::threads::Running::start();
    let maps = maps.into_iter().map(|map| pipeline::read_maps(vec![map], true)).collect::<Result<Vec<_>, _>>()?;
    let chunks = sources.into_iter().zip(&maps).zip(modules);
    let chunks = chunks.map(|((source, maps), &is_module)| ChunkInput { sources: vec![source], maps, is_module });
    let whole = options.whole_program.clone().unwrap_or_default();
    Ok(json!(pipeline::survey(chunks.collect(), options, &whole)?).to_string())
}
