//! What one chunk is to do. It is decided for all chunks together, and travels to each chunk's own call as JSON.

use serde::{Deserialize, Serialize};

use super::report::{Position, Report};
use crate::ast::Pos;

#[derive(Debug, Serialize)]
pub struct Decision {
    pub plan: Plan,
    /// Of the methods and exports that the chunk defines.
    pub report: Report,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Plan {
    /// The length of the text that the positions are in.
    pub source_bytes: u32,
    /// Where the names of the methods and exports that go are, in order.
    pub dropped: Vec<Pos>,
    /// The old and the new name of each method that this chunk spells.
    pub renamed: Vec<(String, String)>,
    /// For a build with traps: by where its name is, each method that is to have one.
    pub traps: Option<Vec<Trap>>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Trap {
    pub pos: Pos,
    /// The method would have been dropped. Its calls keep the old name, so that each is reported.
    pub is_dropped: bool,
    pub class: Option<String>,
    #[serde(flatten)]
    pub position: Position,
}

impl Plan {
    pub fn sets_traps(&self) -> bool {
        self.traps.is_some()
    }
}
