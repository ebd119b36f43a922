//! The state of one rewriting walk, and the helpers that every edit goes through. They note that something changed,
//! and keep the use counts from falling below the truth.

use super::driver::Setting;
use super::locals::Locals;
use super::usage::Findings;
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::options::CompressOptions;
use crate::semantics::{Errors, Oracle};

/// How an expression's value is used.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Value,
    /// Only whether it is truthy matters.
    Test,
    Nothing,
}

/// What is around the code being rewritten, inside its function.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub in_loop: bool,
    /// A throw may be caught while the function's variables can still be seen.
    pub in_try: bool,
    /// In a parameter's default, a class or a `with`, where a new `var` would not work as it does in the body.
    pub detached: bool,
    /// In a class field's value, which runs at some later time.
    pub in_field: bool,
    pub strict: bool,
    /// How many blocks stand between here and the function's body.
    pub depth: u32,
    /// The labels, by index, that a plain `break` and a plain `continue` would go to.
    pub break_label: Option<usize>,
    pub continue_label: Option<usize>,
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
    /// An arrow with no braces, which a declaration would cost.
    pub is_concise: bool,
    /// `return undefined` awaits, and a bare `return` does not.
    pub is_async_generator: bool,
    pub var_statements: u32,
    /// The parameters that `arguments[n]` may stand for, and the `arguments` binding.
    pub arguments: Option<(BindingId, Vec<BindingId>)>,
}

pub struct Rewriter<'a> {
    pub oracle: Oracle<'a>,
    pub options: &'a CompressOptions,
    pub locals: &'a mut Locals,
    pub host: Host,
    pub place: Place,
    pub labels: Vec<super::loops::LabelUse>,
    /// The statements that the walk has yet to reach, in every list that it is inside.
    pub pending: Vec<Stmt>,
    /// Variables that need a `var` somewhere in the function.
    pub undeclared: Vec<Ident>,
    /// How many copied function bodies are being tried out, one inside another.
    pub trial_depth: u32,
    /// The rewrites that may still be tried on the node in hand and on what they make of it. None between nodes.
    pub attempts: Option<u32>,
    progress: Progress,
}

/// What a walk's edits call for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Progress {
    Nothing,
    /// The function's summary is out of date.
    Recount,
    /// More rewrites may fire.
    AnotherRound,
}

impl<'a> Rewriter<'a> {
    pub fn new(
        function: &Function,
        oracle: Oracle<'a>,
        locals: &'a mut Locals,
        setting: Setting,
        found: &Findings,
        allowance: Allowance,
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
            is_concise: function.kind == FunctionKind::Arrow
                && matches!(&function.body[..], [Stmt { kind: StmtKind::Return(_), .. }]),
            is_async_generator: function.is_async && function.is_generator,
            var_statements: found.var_statements,
            arguments: super::properties::parameters_behind_arguments(function, oracle, locals),
        };
        let place = Place { strict: function.strict, ..Place::default() };
        Self {
            oracle: if setting.is_program { oracle.with_errors(Errors::Uncaught) } else { oracle },
            options,
            locals,
            host,
            place,
            labels: Vec::new(),
            pending: Vec::with_capacity(12),
            undeclared: Vec::new(),
            trial_depth: 0,
            attempts: None,
            progress: Progress::Nothing,
        }
    }

    pub fn progress(&self) -> Progress {
        self.progress
    }

    /// Asks for another round, after an edit in place that may open the way to others.
    pub fn record_change(&mut self) {
        self.progress = Progress::AnotherRound;
    }

    /// Runs `work`, whose edits leave nothing for another round to do.
    pub fn settling<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let progress = self.progress;
        let result = work(self);
        self.progress = progress.max(self.progress.min(Progress::Recount));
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

    fn recount(&mut self, by: i32) -> Recount<'_> {
        Recount { locals: self.locals, progress: &mut self.progress, by }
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

    /// Puts `new` in the slot, and discards whatever is left of the old expression.
    pub fn replace(&mut self, slot: &mut Expr, mut new: Expr) {
        if new.pos == NO_POS {
            new.pos = slot.pos;
        }
        let old = std::mem::replace(slot, new);
        self.discard(old);
    }

    /// Like [`Self::replace`], with the old expression's position.
    pub fn replace_kind(&mut self, slot: &mut Expr, kind: ExprKind) {
        self.replace(slot, kind.into());
    }

    /// Asks for another round only if a variable is left with one read or none, or loses a write.
    pub fn discard(&mut self, expr: Expr) {
        self.recount(-1).expr(&expr);
    }

    /// Puts `new` in the slot, and discards whatever is left of the old statement.
    pub fn replace_stmt(&mut self, slot: &mut Stmt, new: Stmt) {
        self.record_change();
        self.reshape_stmt(slot, new);
    }

    /// Like [`Self::replace_stmt`], for a new statement that has been through the rewrites already.
    pub fn reshape_stmt(&mut self, slot: &mut Stmt, mut new: Stmt) {
        if new.pos == NO_POS {
            new.pos = slot.pos;
        }
        let old = std::mem::replace(slot, new);
        self.discard_stmt(old);
    }

    /// The variables that the statement declared for the whole function stay declared.
    pub fn discard_stmt(&mut self, stmt: Stmt) {
        self.recount(-1).stmt(&stmt);
        super::hoist::each_hoisted_name(&stmt, self.oracle, &mut |name| {
            self.undeclared.push(name);
            self.progress = Progress::AnotherRound;
        });
    }

    /// Discards a declaration that nothing needs, name and all.
    pub fn discard_declaration(&mut self, stmt: Stmt) {
        self.record_change();
        self.recount(-1).stmt(&stmt);
    }

    /// Notes that an assignment to `id` is gone.
    pub fn discard_write(&mut self, id: BindingId) {
        self.recount(-1).count(id, 0, 1);
    }

    /// Counts the uses in an expression that is new to the tree.
    pub fn adopt(&mut self, expr: &Expr) {
        self.record_change();
        self.recount(1).expr(expr);
    }

    /// Notes an assignment to `id` that stands where a declaration of it gave it a value.
    pub fn adopt_write(&mut self, id: BindingId) {
        self.recount(1).count(id, 0, 1);
    }
}

/// Adds the uses in a tree to the counts, or takes them off.
struct Recount<'a> {
    locals: &'a mut Locals,
    progress: &'a mut Progress,
    by: i32,
}

impl Recount<'_> {
    fn count(&mut self, id: BindingId, reads: u32, writes: u32) {
        *self.progress = Progress::Recount.max(*self.progress);
        if let Some(local) = self.locals.own_mut(id) {
            local.uses.reads = local.uses.reads.saturating_add_signed(self.by * reads as i32);
            local.uses.writes = local.uses.writes.saturating_add_signed(self.by * writes as i32);
            // A new use is not among those that the analysis judged.
            local.anchored |= self.by > 0;
            if writes > 0 || local.uses.reads <= 1 {
                *self.progress = Progress::AnotherRound;
            }
        }
    }

    fn assigned(&mut self, target: &Pattern, reads: u32) {
        target.each_name(&mut |name| self.count(name.id, reads, 1));
    }
}

impl Visit for Recount<'_> {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Ident(id) => self.count(*id, 1, 0),
            ExprKind::Assign(assign) => self.assigned(&assign.target, u32::from(assign.op.is_some())),
            ExprKind::Update(update) => self.assigned(&update.target, 1),
            ExprKind::This => *self.progress = Progress::Recount.max(*self.progress),
            _ => {}
        }
        walk::expr(self, expr);
    }

    fn function(&mut self, function: &Function) {
        *self.progress = Progress::AnotherRound;
        for capture in &function.summary.captures {
            self.count(capture.id, capture.uses.reads, capture.uses.writes);
        }
    }
}
