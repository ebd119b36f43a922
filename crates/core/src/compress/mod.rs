//! Rewrites a program into a smaller one that does the same.
//!
//! `driver` runs rounds over each function. `expression`, `statement` and `list` are the walk, and show the order in
//! which rewrites are tried. Each other file is one family of rewrites, or a tool that they share.

mod analysis;
mod assignments;
mod build;
mod builtins;
mod calls;
mod collapse;
mod comparisons;
mod completion;
mod conditionals;
mod dead_stores;
mod declarations;
mod driver;
mod edit;
mod expression;
mod finish;
mod fold;
mod function_strings;
mod hoist;
mod hoist_props;
mod if_return;
mod ifs;
mod inline;
mod inline_body;
mod join;
mod list;
mod locals;
mod logical;
mod loops;
mod motion;
mod names;
mod negation;
mod objects;
mod prepare;
mod properties;
mod requests;
mod room;
mod side_effects;
mod size;
mod statement;
mod strings;
mod switches;
mod usage;
mod variables;
mod verify;

pub use function_strings::minify_function_strings;

use crate::ast::{Function, Program};
use crate::options::CompressOptions;
use crate::options::mangle::MangleOptions;
use crate::scope::Bindings;
use crate::semantics::facts::Facts;
use crate::semantics::{Errors, Oracle};

/// Compresses a bound program. `mangle` tells which names will last.
pub fn compress(program: &mut Program, bindings: &Bindings, options: &CompressOptions, mangle: Option<&MangleOptions>) {
    // A variable called `await` or `yield` is not allowed in every function, so then no code changes function.
    let has_contextual_names = ["await", "yield"].iter().any(|name| bindings.find_global(&(*name).into()).is_some());
    let cautious = has_contextual_names.then(|| CompressOptions {
        inline: 0,
        arrows: false,
        unsafe_arrows: false,
        reduce_vars: false,
        ..options.clone()
    });
    let options = cautious.as_ref().unwrap_or(options);
    let facts = Facts::new(bindings.count());
    let errors = if program.has_try { Errors::MayBeCaught } else { Errors::Uncaught };
    let oracle = Oracle { bindings, facts: &facts, options, errors, takes_promises: true };
    let mut root = Function {
        strict: bindings.is_module || program.directives.iter().any(|directive| directive.raw == "use strict"),
        has_eval: program.has_eval,
        directives: std::mem::take(&mut program.directives),
        body: std::mem::take(&mut program.body),
        ..Function::default()
    };
    prepare::prepare(&root, oracle, mangle);
    requests::apply(&mut root, oracle);
    let completion = (options.expression || program.is_expression).then(|| completion::protect(&mut root.body, oracle));
    // A pool thread's stack is not sized for a deep tree; the caller's is.
    let parallel = program.depth < driver::DEEPEST_PARALLEL_TREE;

    driver::compress_program(&mut root, program.source_bytes, oracle, parallel);
    // Inlining may have made the tree taller.
    program.depth = program.depth.max(root.summary.height);
    room::with_room_for(root.summary.height, || {
        if let Some(marker) = completion {
            completion::release(&mut root.body, marker);
        }
        if cfg!(debug_assertions) {
            verify::assert_declared(&root, oracle);
        }
        finish::finish(&mut root, oracle, parallel, completion.is_some());
    });
    (program.directives, program.body) = (root.directives, root.body);
}
