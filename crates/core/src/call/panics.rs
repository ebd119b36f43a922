//! Panics become errors, so they are recorded here and not printed.

use std::any::Any;
use std::sync::{Mutex, PoisonError};

/// The latest panic's message and place. It may be caught on another thread than the one that it began on.
static LATEST: Mutex<Option<(String, String)>> = Mutex::new(None);

/// Lets the error for a panic say where it began, and keeps it off standard error.
///
/// The hook belongs to this library's copy of the standard library, so other addons keep theirs.
pub fn record_panics() {
    std::panic::set_hook(Box::new(|info| {
        let latest = info.location().map(|place| (message(info.payload()).to_owned(), place.to_string()));
        *LATEST.lock().unwrap_or_else(PoisonError::into_inner) = latest;
    }));
}

pub fn describe(payload: &(dyn Any + Send)) -> String {
    let text = message(payload);
    match &*LATEST.lock().unwrap_or_else(PoisonError::into_inner) {
        Some((latest, place)) if latest == text => format!("{text} ({place})"),
        _ => text.to_owned(),
    }
}

fn message(payload: &(dyn Any + Send)) -> &str {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    owned.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("unknown cause")
}
