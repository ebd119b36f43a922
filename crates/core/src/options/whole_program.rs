//! The `whole_program` option.

use std::path::PathBuf;

use serde::Deserialize;

/// The statement that no other code shares the names of the program's methods. `docs/whole-program.md` explains it.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default)]
pub struct WholeProgramOptions {
    /// Leaves a trap for each method that would go or be renamed.
    pub check: bool,
    pub reserved: Vec<String>,
    /// Declaration files whose property names are reserved.
    pub reserved_from: Vec<PathBuf>,
}
