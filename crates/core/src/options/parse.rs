//! The `parse` options.

use serde::Deserialize;

#[derive(Debug, Clone, Deserialize)]
#[serde(default)]
pub struct ParseOptions {
    pub bare_returns: bool,
    pub experimental_typescript: bool,
    /// Each input is one expression.
    pub expression: bool,
    pub html5_comments: bool,
    pub module: bool,
    pub shebang: bool,
    /// Every statement must end in a semicolon, and no list in a comma.
    pub strict: bool,
}

impl Default for ParseOptions {
    fn default() -> Self {
        Self {
            bare_returns: false,
            experimental_typescript: false,
            expression: false,
            html5_comments: true,
            module: false,
            shebang: true,
            strict: false,
        }
    }
}
