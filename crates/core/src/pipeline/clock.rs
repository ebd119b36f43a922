//! Which stage is running, and how long each took.

use std::cell::Cell;
use std::time::{Duration, Instant};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Options,
    Parse,
    Bind,
    Properties,
    Compress,
    Mangle,
    Print,
}

impl Stage {
    pub fn name(self) -> &'static str {
        match self {
            Self::Options => "options",
            Self::Parse => "parse",
            Self::Bind => "scope",
            Self::Properties => "properties",
            Self::Compress => "compress",
            Self::Mangle => "mangle",
            Self::Print => "format",
        }
    }
}

pub struct Clock {
    running: Cell<(Stage, Instant)>,
    spent: [Cell<Duration>; Stage::Print as usize + 1],
}

impl Default for Clock {
    fn default() -> Self {
        Self { running: Cell::new((Stage::Options, Instant::now())), spent: Default::default() }
    }
}

impl Clock {
    /// Ends the stage that was running.
    pub fn start(&self, stage: Stage) {
        let now = Instant::now();
        let (ended, since) = self.running.replace((stage, now));
        self.spent[ended as usize].update(|spent| spent + (now - since));
    }

    pub fn stage(&self) -> Stage {
        self.running.get().0
    }

    pub fn seconds(&self, stage: Stage) -> f64 {
        let (running, since) = self.running.get();
        let so_far = if running == stage { since.elapsed() } else { Duration::ZERO };
        (self.spent[stage as usize].get() + so_far).as_secs_f64()
    }
}
