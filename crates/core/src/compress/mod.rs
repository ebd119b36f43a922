//! Rewrites a program into a smaller one that does the same.
//!
//! Imports run one way: `walk` and `passes` → `rewrite` → `tools` → `analysis`.

mod analysis;
mod passes;
mod rewrite;
mod stack;
mod tools;
mod walk;

pub use analysis::locals::forget_spare_tables;
pub use passes::function_strings::minify_function_strings;
pub use passes::prepare::Naming;

use self::passes::private_members::drop_unused_private_members;
use self::passes::{completion, finish, getters, prepare, requests};
use self::stack::with_stack_for;
use self::tools::inner_functions::Threads;
use self::tools::schedule::Schedule;
use self::tools::verify;
use self::walk::rounds::{self, Rounds};
use crate::ast::{Function, FunctionId, Program};
use crate::options::CompressOptions;

use crate::scope::Bindings;
use crate::semantics::facts::Facts;
use crate::semantics::{Errors, Oracle};

/// Compresses a bound program.
pub fn compress(program: &mut Program, bindings: &Bindings, options: &CompressOptions, naming: Naming) {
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
    let oracle = Oracle { bindings, facts: &facts, options, errors, trusts_hints: true, drops_declaration: false };
    let mut root = Function {
        id: FunctionId::PROGRAM,
        end: program.source_bytes,
        strict: bindings.is_module || program.directives.iter().any(|directive| directive.raw == "use strict"),
        has_eval: program.has_eval,
        directives: std::mem::take(&mut program.directives),
        body: std::mem::take(&mut program.body).into(),
        ..Function::default()
    };
    prepare::prepare(&root, oracle, naming);
    requests::apply(&mut root, oracle);
    getters::mark_droppable_reads(&mut root, oracle);
    if program.has_private_members && !program.pins_private_names {
        drop_unused_private_members(&mut root, oracle);
    }
    let completion = (options.expression || program.is_expression).then(|| completion::protect(&mut root.body, oracle));
    // A pool thread's stack is not sized for a deep tree; the caller's is.
    let threads = if program.depth < rounds::DEEPEST_PARALLEL_TREE { Threads::Many } else { Threads::One };

    let schedule = Schedule::new(program.functions);
    Rounds::new(oracle, &schedule, threads, naming.mangle).compress_program(&mut root);
    // Inlining may have made the tree taller.
    program.depth = program.depth.max(root.summary.height);
    with_stack_for(root.summary.height, || {
        if let Some(marker) = completion {
            completion::release(&mut root.body, marker);
        }
        if cfg!(debug_assertions) {
            verify::assert_declared(&root, oracle);
        }
        if program.has_private_members && !program.pins_private_names {
            drop_unused_private_members(&mut root, oracle);
        }
        finish::finish(&mut root, oracle, &schedule, threads, completion.is_some(), naming.mangle);
    });
    (program.directives, program.body) = (root.directives, root.body.into_inner());
}
