//! The `whole_program` option.

use std::path::PathBuf;

use serde::Deserialize;

use crate::whole_program::Plan;

/// The statement that no other code shares the names of the program's methods. `docs/whole-program.md` explains it.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default)]
pub struct WholeProgramOptions {
    /// Leaves a trap for each method that would go or be renamed.
    pub check: bool,
    pub reserved: Vec<String>,
    /// Declaration files whose property names are reserved.
    pub reserved_from: Vec<PathBuf>,
    /// What was decided for this input together with other chunks. None if it is the whole program by itself.
    pub(crate) plan: Option<Plan>,
}
