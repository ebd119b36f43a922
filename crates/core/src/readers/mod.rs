//! Keeps what other tools read in the output: comments at their nodes, the text of marked functions, and the
//! exports that Node finds in CommonJS.

mod comments;
mod commonjs;
mod verbatim;

pub use verbatim::pin as pin_verbatim_functions;

use crate::ast::{Annotations, Expr, Program};
use crate::options::MinifyOptions;
use crate::parse::{Comments, Sources};
use crate::scope::Bindings;

/// What the source showed, to be looked for again after compression.
pub struct Expected {
    exports: Option<commonjs::SourceExports>,
}

/// Runs on the bound tree before the compressor, and marks what that must leave in its form.
pub fn pin(
    program: &mut Program,
    bindings: &mut Bindings,
    sources: &Sources,
    comments: &mut Comments,
    options: &MinifyOptions,
) -> Expected {
    if options.compress.is_some() {
        let kept = options.format.as_ref().map(|format| comments::pin(program, bindings, sources, comments, format));
        comments.leads = Some(kept.unwrap_or_default());
    }
    Expected { exports: commonjs::SourceExports::pin(program, bindings, sources, options) }
}

impl Expected {
    /// Runs before the mangler, and puts back what has been lost or is about to be.
    pub fn restore(self, program: &mut Program, bindings: &Bindings, options: &MinifyOptions) {
        if let Some(exports) = self.exports {
            exports.restore(program, bindings, options);
        }
    }
}

fn pin_expr(expr: &mut Expr) {
    expr.annotations.insert(Annotations::PINNED);
}
