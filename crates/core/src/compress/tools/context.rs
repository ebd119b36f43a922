//! The state of one rewriting walk over a function.

use super::build;
use super::inner_functions::Threads;
use crate::ast::*;
use crate::compress::analysis::arguments::parameters_behind_arguments;
use crate::compress::analysis::findings::Findings;
use crate::compress::analysis::locals::Locals;
use crate::compress::analysis::place::{Place, Use};
use crate::options::CompressOptions;
use crate::semantics::{Errors, Oracle};

/// The way back into the walk, for a rewrite that has made new code. It lets imports run one way.
#[derive(Clone, Copy)]
pub struct Walk {
    pub whole: fn(&mut Context, &mut Expr, Use),
    pub top: fn(&mut Context, &mut Expr, Use),
}

/// The function being rewritten.
pub struct Host {
    pub setting: Setting,
    /// Variables may be added to it: no `eval` would see them, and they would not be globals.
    pub takes_variables: bool,
    pub allowance: Allowance,
    /// Closures of one call share one store of variables, so what one of them uses lives as long as any.
    pub has_several_closures: bool,
    /// It can be suspended, which keeps even the variables that it has done with.
    pub suspends: bool,
    pub calls_itself: bool,
    pub has_eval: bool,
    /// Its own code uses a `var` before the declaration.
    pub has_early_reads: bool,
    /// `return undefined` awaits, and a bare `return` does not.
    pub is_async_generator: bool,
    /// A `return` before `super()` throws, and V8 lets a `try` around it catch that.
    pub is_derived_constructor: bool,
    pub var_statements: u32,
    /// The parameters that `arguments[n]` may stand for, and the `arguments` binding.
    pub arguments: Option<(BindingId, Vec<BindingId>)>,
}

pub struct Context<'a> {
    pub oracle: Oracle<'a>,
    pub options: &'a CompressOptions,
    pub(super) locals: &'a mut Locals,
    walk: Walk,
    pub host: Host,
    pub place: Place,
    pub labels: Vec<LabelUse>,
    /// The statements that the walk has yet to reach, in every list that it is inside.
    pub pending: Vec<Stmt>,
    /// Variables that need a `var` somewhere in the function.
    pub undeclared: Vec<Ident>,
    /// How many copied function bodies are being tried out, one inside another.
    pub trial_depth: u32,
    /// The rewrites that may still be tried on the node in hand and on what they make of it. None between nodes.
    pub attempts: Option<u32>,
    pub(super) progress: Progress,
}

/// What a walk's edits call for.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    /// The function's summary is out of date.
    pub needs_recount: bool,
    /// Rewrites that may save much can now fire.
    pub needs_round: bool,
    /// A function may have come in from elsewhere.
    pub has_new_function: bool,
    /// The edits after which another round could save only a few bytes.
    pub details: u32,
}

impl<'a> Context<'a> {
    pub fn new(
        function: &Function,
        oracle: Oracle<'a>,
        locals: &'a mut Locals,
        setting: Setting,
        found: &Findings,
        allowance: Allowance,
        walk: Walk,
    ) -> Self {
        let options = oracle.options;
        let host = Host {
            setting,
            takes_variables: !function.has_eval
                && (!setting.is_program || options.toplevel_vars && oracle.bindings.is_module),
            allowance,
            has_several_closures: found.closures > 1,
            suspends: !function.is_ordinary(),
            calls_itself: function.name.is_some_and(|name| locals.is_called(name.id)),
            has_eval: function.has_eval,
            has_early_reads: found.has_early_reads,
            is_async_generator: function.is_async && function.is_generator,
            is_derived_constructor: function.annotations.contains(Annotations::DERIVED),
            var_statements: found.var_statements,
            arguments: parameters_behind_arguments(function, oracle, locals),
        };
        let place = Place { strict: function.strict, ..Place::default() };
        Self {
            oracle: if setting.is_program { oracle.with_errors(Errors::Uncaught) } else { oracle },
            options,
            locals,
            walk,
            host,
            place,
            labels: Vec::new(),
            pending: Vec::with_capacity(12),
            undeclared: Vec::new(),
            trial_depth: 0,
            attempts: None,
            progress: Progress::default(),
        }
    }

    pub fn progress(&self) -> Progress {
        self.progress
    }

    /// Asks for another round, after an edit in place that may open the way to others.
    pub fn record_change(&mut self) {
        self.progress.needs_round = true;
    }

    /// Like [`Self::record_change`], where little could follow. A large function gets a round only for many of these.
    pub fn record_minor_edit(&mut self) {
        self.progress.details += 1;
    }

    /// Runs `work`, whose edits leave nothing for another round to do.
    pub fn settling<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.progress;
        let result = work(self);
        let after = self.progress;
        let needs_recount = after.needs_recount || after.needs_round || after.details > 0;
        self.progress = Progress { needs_recount, has_new_function: after.has_new_function, ..before };
        result
    }

    /// Runs `work` on code that may yet be thrown away, so that it does not count as a change.
    pub fn on_trial<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let progress = self.progress;
        self.trial_depth += 1;
        let result = work(self);
        self.trial_depth -= 1;
        self.progress = progress;
        result
    }

    pub fn within<T>(&mut self, place: Place, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.place, place);
        let oracle = if place.in_try { self.oracle.with_errors(Errors::InTry) } else { self.oracle };
        let result = self.asking(oracle, work);
        self.place = outer;
        result
    }

    /// Runs `work` with the answers of another oracle.
    pub fn asking<T>(&mut self, oracle: Oracle<'a>, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.oracle, oracle);
        let result = work(self);
        self.oracle = outer;
        result
    }

    /// Takes `cost` off the attempts that are left. Returns false if there are too few.
    pub fn spend_attempts(&mut self, cost: u32) -> bool {
        let Some(left) = &mut self.attempts else { return true };
        let is_enough = *left >= cost;
        *left = left.saturating_sub(cost);
        is_enough
    }

    /// Rewrites an expression that the walk has not seen, operands first.
    pub fn revisit(&mut self, expr: &mut Expr, usage: Use) {
        (self.walk.whole)(self, expr, usage);
    }

    /// Rewrites a new node whose operands are already done.
    pub fn simplified(&mut self, mut expr: Expr, usage: Use) -> Expr {
        (self.walk.top)(self, &mut expr, usage);
        expr
    }

    pub fn logical(&mut self, op: BinaryOp, left: Expr, right: Expr, usage: Use) -> Expr {
        self.simplified(build::binary(op, left, right), usage)
    }

    pub fn conditional(&mut self, test: Expr, yes: Expr, no: Expr, usage: Use) -> Expr {
        self.simplified(build::conditional(test, yes, no), usage)
    }
}

pub struct LabelUse {
    pub name: Text,
    pub is_used: bool,
}

/// Where a function stands.
#[derive(Clone, Copy)]
pub struct Setting {
    pub is_program: bool,
    /// The code around it is strict.
    pub outer_strict: bool,
    pub threads: Threads,
}
