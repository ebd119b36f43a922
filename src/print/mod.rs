//! Tree to text.

use swc_atoms::Atom;

use crate::ast::{Expr, Program};
use crate::options::format::FormatOptions;
use crate::parse::{Comments, Sources};
use crate::scope::Bindings;
use crate::source_map::Mappings;

/// What the printer reads beside the tree.
#[derive(Clone, Copy)]
pub struct PrintInput<'a> {
    pub bindings: &'a Bindings,
    /// The name to print for each binding. One past the end keeps its source name, so this may be empty.
    pub names: &'a [Atom],
    pub sources: &'a Sources,
    pub comments: &'a Comments,
    pub options: &'a FormatOptions,
    pub source_map: bool,
}

pub struct Printed {
    pub code: String,
    /// Empty unless a source map was asked for.
    pub mappings: Mappings,
}

pub fn print(_program: &Program, _input: PrintInput) -> Printed {
    Printed { code: String::new(), mappings: Mappings::default() }
}

/// One expression under the default options, with its source names.
pub fn print_expr(_expr: &Expr, _bindings: &Bindings) -> String {
    String::new()
}
