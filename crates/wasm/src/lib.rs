//! The WebAssembly binding. lib/wasm/instance.js is its only caller.
//!
//! Nothing unwinds here: a panic ends in a trap, after which the caller drops the instance.

#![cfg(target_family = "wasm")]

mod host;

use std::alloc::System;

use tersest_alloc::Packing;
use tersest_core::call::{Answer, Decoded, HostString, Job};

#[global_allocator]
// SAFETY: it is the only one.
static ALLOCATOR: Packing<System> = unsafe { Packing::new(System) };

/// Runs one call on the texts that have been added, of which the first is the request. Sends each field of the answer.
#[unsafe(no_mangle)]
extern "C" fn run() {
    tersest_core::use_system(&host::Host);
    std::panic::set_hook(Box::new(|info| {
        let place = info.location().map(|place| format!(" ({place})")).unwrap_or_default();
        host::tell("panic", &format!("{}{place}", info.payload_as_str().unwrap_or("unknown cause")));
    }));
    let mut texts = host::take_texts().into_iter();
    let request = String::from_utf16_lossy(&texts.next().unwrap_or_default());
    let call = Job { request, texts: texts.map(HostString::Utf16).collect() };
    call.run(|question| host::ask("question", &question).ok(), send_answer);
}

/// Decodes the one text that has been added, which has a unit for each byte.
#[unsafe(no_mangle)]
extern "C" fn decode() {
    let bytes: Vec<u8> = host::take_texts().concat().into_iter().map(|unit| unit as u8).collect();
    let Decoded { text, bad_bytes } = tersest_core::call::decode(&bytes);
    host::tell("text", &text);
    host::tell("badBytes", &format!("{bad_bytes:?}"));
}

fn send_answer(Answer { output, new_names, timings, lone_surrogates, error }: Answer) {
    let fields = [
        ("code", output.code),
        ("map", output.map),
        ("mappings", output.mappings),
        ("inlineMap", output.inline_map),
        ("estree", output.estree),
        ("snapshotCode", output.snapshot_code),
        ("snapshotMap", output.snapshot_map),
        ("report", output.report),
        ("newNames", new_names),
        ("timings", timings),
        ("loneSurrogates", lone_surrogates),
        ("error", error),
    ];
    for (name, text) in fields {
        text.inspect(|text| _ = host::tell(name, text));
    }
}
