//! What a call ends with.

use serde_json::{Value, json};

use crate::mangle::NameTable;
use crate::parse::SyntaxError;
use crate::pipeline::{Clock, Error, Output, Stage};

/// The longest string that V8 makes on a 64-bit machine.
const MAX_UNITS: usize = (1 << 29) - 24;

/// Either an error or the rest. `lib/result.js` makes terser's result of it.
#[derive(Debug, Default)]
pub struct Answer {
    pub output: Output,
    /// JSON: what the call added to the name caches.
    pub new_names: Option<String>,
    /// JSON: seconds by stage.
    pub timings: Option<String>,
    /// JSON, if the input has lone surrogates: those of `code` and of `snapshotCode`, as offsets with values.
    pub lone_surrogates: Option<String>,
    /// JSON: `message`, with `place` for a syntax error and `stage` for an internal one.
    pub error: Option<String>,
}

impl Answer {
    pub(super) fn failure(error: &Value) -> Self {
        Self { error: Some(error.to_string()), ..Self::default() }
    }

    /// An answer that JavaScript cannot hold would never arrive.
    pub(super) fn within_limits(self) -> Self {
        let Output { code, map, mappings, inline_map, estree, snapshot_code, snapshot_map, .. } = &self.output;
        let fits = |text: &String| text.len() <= MAX_UNITS || text.encode_utf16().count() <= MAX_UNITS;
        if [code, map, mappings, inline_map, estree, snapshot_code, snapshot_map].into_iter().flatten().all(fits) {
            return self;
        }
        let message = format!("The output is longer than a string can be ({MAX_UNITS} characters)");
        Self::failure(&json!({ "message": message }))
    }
}

pub(super) fn describe_error(error: Error) -> Value {
    match error {
        Error::Syntax(SyntaxError { message, filename, line, col, pos }) => {
            json!({ "message": message, "place": { "filename": filename, "line": line, "col": col, "pos": pos } })
        }
        other => json!({ "message": other.to_string() }),
    }
}

pub(super) fn lone_surrogates(output: &Output) -> String {
    json!({ "code": output.lone_surrogates, "snapshotCode": output.snapshot_lone_surrogates }).to_string()
}

/// Takes the tables for variables and for properties, each with the token to keep it under.
pub(super) fn new_names(tables: [Option<(NameTable, String)>; 2]) -> Option<String> {
    let [vars, props] = tables.map(|table| table.map(|(table, token)| super::caches::keep(table, token)));
    (vars.is_some() || props.is_some()).then(|| json!({ "vars": vars, "props": props }).to_string())
}

pub(super) fn seconds_by_stage(clock: &Clock) -> String {
    let stages = [Stage::Parse, Stage::Compress, Stage::Bind, Stage::Mangle, Stage::Properties, Stage::Print];
    stages.into_iter().map(|stage| (stage.name(), clock.seconds(stage))).collect::<Value>().to_string()
}
