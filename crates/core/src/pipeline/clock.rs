//! Which stage is running, and how long each took.

use std::cell::Cell;
use std::time::Duration;

use crate::system::system;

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
    running: Cell<(Stage, Duration)>,
    spent: [Cell<Duration>; Stage::Print as usize + 1],
    is_timing: Cell<bool>,
}

impl Default for Clock {
    fn default() -> Self {
        Self {
            running: Cell::new((Stage::Options, Duration::ZERO)),
            spent: Default::default(),
            is_timing: false.into(),
        }
    }
}

impl Clock {
    /// Without this, it only knows the stage.
    pub fn start_timing(&self) {
        self.is_timing.set(true);
        self.running.set((self.stage(), system().time()));
    }

    /// Ends the stage that was running.
    pub fn start(&self, stage: Stage) {
        system().note_stage(stage.name());
        if !self.is_timing.get() {
            return self.running.set((stage, Duration::ZERO));
        }
        let now = system().time();
        let (ended, since) = self.running.replace((stage, now));
        self.spent[ended as usize].update(|spent| spent + now.saturating_sub(since));
    }

    pub fn stage(&self) -> Stage {
        self.running.get().0
    }

    pub fn seconds(&self, stage: Stage) -> f64 {
        let (running, since) = self.running.get();
        let so_far = if running == stage { system().time().saturating_sub(since) } else { Duration::ZERO };
        (self.spent[stage as usize].get() + so_far).as_secs_f64()
    }
}
