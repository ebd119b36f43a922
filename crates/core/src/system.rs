//! What the core asks of the machine: the time, and the files that `reserved_from` names.

use std::path::{Path, PathBuf};
use std::sync::{LazyLock, OnceLock};
use std::time::{Duration, Instant};

/// For a host whose standard library has no clock or files, such as WebAssembly. An error is a reason to show.
pub trait System: Sync {
    /// Since any fixed moment.
    fn time(&self) -> Duration;
    fn real_path(&self, path: &Path) -> Result<PathBuf, String>;
    fn read(&self, path: &Path) -> Result<Vec<u8>, String>;
    fn is_file(&self, path: &Path) -> bool;
    /// For a host that cannot catch a panic, and must know its stage beforehand.
    fn note_stage(&self, _name: &'static str) {}
}

static CHOSEN: OnceLock<&dyn System> = OnceLock::new();

/// Only the first call counts.
pub fn use_system(system: &'static dyn System) {
    CHOSEN.get_or_init(|| system);
}

pub(crate) fn system() -> &'static dyn System {
    CHOSEN.get().copied().unwrap_or(&Standard)
}

struct Standard;

impl System for Standard {
    fn time(&self) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }

    fn real_path(&self, path: &Path) -> Result<PathBuf, String> {
        path.canonicalize().map_err(|error| error.to_string())
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        std::fs::read(path).map_err(|error| error.to_string())
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }
}
