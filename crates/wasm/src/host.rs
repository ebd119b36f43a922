//! What lib/wasm/instance.js provides. Text comes in as UTF-16, and goes out as UTF-8.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::time::Duration;

use tersest_core::System;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    /// Reads both texts. It may answer, by one call of `add_text`, and then returns whether that is no error.
    fn send(topic: *const u8, topic_length: usize, text: *const u8, text_length: usize) -> bool;
}

thread_local! {
    static TEXTS: RefCell<Vec<Vec<u16>>> = const { RefCell::new(Vec::new()) };
}

/// Makes room for a text, which the host then writes there.
#[unsafe(no_mangle)]
extern "C" fn add_text(units: usize) -> *mut u16 {
    TEXTS.with_borrow_mut(|texts| texts.push_mut(vec![0; units]).as_mut_ptr())
}

/// Those added since the last call.
pub fn take_texts() -> Vec<Vec<u16>> {
    TEXTS.take()
}

pub fn tell(topic: &str, text: &str) -> bool {
    // SAFETY: both are strings of these lengths, which the host only reads.
    unsafe { send(topic.as_ptr(), topic.len(), text.as_ptr(), text.len()) }
}

fn ask_for_units(topic: &str, text: &str) -> Result<Vec<u16>, String> {
    let is_fine = tell(topic, text);
    let answer = take_texts().pop().unwrap_or_default();
    if is_fine { Ok(answer) } else { Err(String::from_utf16_lossy(&answer)) }
}

pub fn ask(topic: &str, text: &str) -> Result<String, String> {
    ask_for_units(topic, text).map(|units| String::from_utf16_lossy(&units))
}

pub struct Host;

impl System for Host {
    fn time(&self) -> Duration {
        Duration::try_from_secs_f64(milliseconds() / 1000.0).unwrap_or_default()
    }

    fn real_path(&self, path: &Path) -> Result<PathBuf, String> {
        ask("realPath", &path.to_string_lossy()).map(PathBuf::from)
    }

    /// Each byte comes as one unit.
    fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        Ok(ask_for_units("read", &path.to_string_lossy())?.into_iter().map(|unit| unit as u8).collect())
    }

    fn is_file(&self, path: &Path) -> bool {
        ask("checkFile", &path.to_string_lossy()).is_ok()
    }

    fn note_stage(&self, name: &'static str) {
        tell("stage", name);
    }
}
