//! The state of one rewriting walk over a function.

use super::build;
use super::schedule::{Allowance, Schedule};
use crate::ast::*;
use crate::compress::analysis::arguments::parameters_behind_arguments;
use crate::compress::analysis::count::Survey;
use crate::compress::analysis::local::Local;
use crate::compress::analysis::locals::Locals;
use crate::compress::analysis::motion::Motion;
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
    pub is_program: bool,
    /// The code around it is strict.
    pub outer_strict: bool,
    /// What all its calls pass, as far as that is known.
    pub passed: Arguments,
    /// How many bindings it uses, its own and outer ones.
    pub bindings_used: usize,
    /// Variables may be added to it: no `eval` would see them, and they would not be globals.
    pub takes_variables: bool,
    pub allowance: Allowance,
    /// The closures of one call share one environment, so a variable that any of them uses lives as long as they all do.
    pub has_several_closures: bool,
    /// It is async or a generator. While it is suspended, even the variables that it no longer needs stay in memory.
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

impl Host {
    pub fn of(function: &Function, survey: &Survey, oracle: Oracle, locals: &Locals) -> Self {
        let is_program = function.is_program();
        Self {
            is_program,
            outer_strict: false,
            passed: Arguments::default(),
            bindings_used: locals.all().len() + survey.captures as usize,
            takes_variables: !function.has_eval
                && (!is_program || oracle.options.toplevel_vars && oracle.bindings.is_module),
            allowance: Allowance::default(),
            has_several_closures: survey.closures > 1,
            suspends: !function.is_ordinary(),
            calls_itself: function.summary.calls_itself,
            has_eval: function.has_eval,
            has_early_reads: survey.has_early_reads,
            is_async_generator: function.is_async && function.is_generator,
            is_derived_constructor: function.annotations.contains(Annotations::DERIVED),
            var_statements: survey.var_statements,
            arguments: parameters_behind_arguments(function, oracle, locals),
        }
    }
}

pub struct Context<'a> {
    pub oracle: Oracle<'a>,
    pub options: &'a CompressOptions,
    pub(super) locals: Locals<'a>,
    pub(super) schedule: &'a Schedule,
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
    /// A use of a variable has come or gone, so the function's summary is out of date.
    pub has_changed_uses: bool,
    /// Rewrites that may save much can now fire.
    pub needs_round: bool,
    /// A function may have come in from elsewhere.
    pub has_new_function: bool,
    /// The edits after which another round could save only a few bytes.
    pub minor_edits: u32,
}

impl<'a> Context<'a> {
    pub fn new(
        oracle: Oracle<'a>,
        schedule: &'a Schedule,
        locals: Locals<'a>,
        host: Host,
        strict: bool,
        walk: Walk,
    ) -> Self {
        Self {
            oracle,
            options: oracle.options,
            locals,
            schedule,
            walk,
            host,
            place: Place { strict, ..Place::default() },
            labels: Vec::new(),
            pending: Vec::with_capacity(12),
            undeclared: Vec::new(),
            trial_depth: 0,
            attempts: None,
            progress: Progress::default(),
        }
    }

    /// None for a binding that the function does not declare.
    #[inline]
    pub fn local(&self, id: BindingId) -> Option<&Local> {
        self.locals.get(id)
    }

    pub fn locals(&self) -> &Locals<'a> {
        &self.locals
    }

    pub fn motion(&self) -> Motion<'_> {
        Motion { oracle: self.oracle, locals: &self.locals, place: &self.place }
    }

    pub(super) fn note(&mut self, id: BindingId, change: impl FnMut(&mut Local)) {
        self.locals.get_mut(id).into_iter().for_each(change);
    }

    /// The binding has a use that the count did not place, so its value must not move in this round.
    pub(super) fn anchor(&mut self, id: BindingId) {
        self.note(id, |local| local.verdict.anchored = true);
    }

    /// A nested function will be compressed after this walk, and may then look different.
    pub fn is_due(&self, function: &Function) -> bool {
        self.schedule.is_due(function, self.oracle)
    }

    /// A nested function has been compressed, and nothing has asked for that to be done again.
    pub fn has_compressed(&self, function: &Function) -> bool {
        self.schedule.of(function).facts_seen.is_some()
    }

    /// What a nested function has been told that all its calls pass.
    pub fn passed_to(&self, function: &Function) -> Arguments {
        self.schedule.of(function).passed
    }

    /// Has a nested function compressed again, knowing what all its calls pass.
    pub fn tell_passed(&self, function: &Function, passed: Arguments) {
        let mut entry = self.schedule.of(function);
        (entry.passed, entry.facts_seen) = (passed, None);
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
        self.progress.minor_edits += 1;
    }

    /// Runs `work`, whose edits leave nothing for another round to do.
    pub(super) fn without_new_round<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.progress;
        let result = work(self);
        let after = self.progress;
        let has_changed_uses = after.has_changed_uses || after.needs_round || after.minor_edits > 0;
        self.progress = Progress { has_changed_uses, has_new_function: after.has_new_function, ..before };
        result
    }

    /// Counts and rewrites an expression that is new to the tree, and gives it back if `is_good` then holds of it.
    /// Otherwise it is discarded. Either way the trial itself asks for no round.
    pub fn try_out(&mut self, mut expr: Expr, usage: Use, is_good: impl FnOnce(&Self, &Expr) -> bool) -> Option<Expr> {
        let progress = self.progress;
        self.trial_depth += 1;
        self.adopt(&expr);
        self.revisit(&mut expr, usage);
        let kept = if is_good(self, &expr) {
            Some(expr)
        } else {
            self.discard(expr);
            None
        };
        self.trial_depth -= 1;
        self.progress = progress;
        kept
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
