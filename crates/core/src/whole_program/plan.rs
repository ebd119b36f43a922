//! What one chunk is to do. It is decided for all chunks together, and travels to each chunk's own call as JSON.

use serde::{Deserialize, Serialize};

use crate::ast::Pos;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Plan {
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
    /// Its class and name, and its place in the source.
    pub description: String,
}
