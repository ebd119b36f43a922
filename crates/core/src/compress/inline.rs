//! Inlining a call as an expression.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::driver::is_stale;
use super::edit::{Rewriter, Use};
use super::motion::{Courier, Stop};
use super::{build, size};
use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::semantics::Oracle;
use crate::semantics::facts::{Known, Status};

/// The most nodes in a function that is copied into its calls, unless a call asks for it.
pub const LARGEST_TEMPLATE: u32 = 24;
const LARGEST_UNFOLDED_TEMPLATE: u32 = 7;
const LARGEST_REQUESTED_TEMPLATE: u32 = 400;
/// The most bytes in an argument that is copied in order to try a substitution.
const LARGEST_COPIED_ARGUMENT: usize = 150;
const DEEPEST_TRIAL: u32 = 4;
/// What trying out a template costs of the attempts on one node.
const ATTEMPTS_PER_TRIAL: u32 = 32;
/// What each call marked `@__INLINE__` in the source adds to its function's allowance.
pub const COPIED_NODES_PER_REQUEST: u32 = 4 * LARGEST_REQUESTED_TEMPLATE;
/// A function that leads to more templates than this counts as calling itself.
const MOST_FOLLOWED_TEMPLATES: usize = 32;

/// Makes everything that a copied expression declares a new binding, and gives each function in it `allowance`.
pub fn with_fresh_names(mut copy: Expr, oracle: Oracle, allowance: Option<Allowance>) -> Expr {
    struct Declared<'a>(Oracle<'a>, FxHashMap<BindingId, BindingId>, Option<Allowance>);

    impl Declared<'_> {
        fn rename_place(&self, place: &mut PlaceName) {
            if let PlaceName::Variable(id) = place {
                *id = *self.1.get(id).unwrap_or(id);
            }
        }

        fn add(&mut self, id: BindingId) {
            let Oracle { bindings, facts, .. } = self.0;
            self.1.entry(id).or_insert_with(|| {
                let fresh = bindings.add(bindings[id].name.clone(), bindings[id].kind);
                bindings[fresh].add_flags(bindings[id].flags());
                facts[fresh].inherit(&facts[id]);
                fresh
            });
        }
    }

    impl Visit for Declared<'_> {
        fn var(&mut self, var: &Var) {
            var.decls.iter().for_each(|decl| decl.target.each_name(&mut |name| self.add(name.id)));
            walk::var(self, var);
        }

        fn stmt(&mut self, stmt: &Stmt) {
            if let StmtKind::Try(s) = &stmt.kind {
                s.catch
                    .iter()
                    .flat_map(|catch| &catch.param)
                    .for_each(|param| param.each_name(&mut |name| self.add(name.id)));
            }
            walk::stmt(self, stmt);
        }

        fn function(&mut self, function: &Function) {
            function.name.map(|name| name.id).into_iter().chain(function.arguments).for_each(|id| self.add(id));
            let params = function.params.iter().map(|param| &param.target).chain(&function.rest);
            params.for_each(|param| param.each_name(&mut |name| self.add(name.id)));
            walk::function(self, function);
        }

        fn class(&mut self, class: &Class) {
            class.name.into_iter().for_each(|name| self.add(name.id));
            walk::class(self, class);
        }
    }

    impl VisitMut for Declared<'_> {
        fn expr(&mut self, expr: &mut Expr) {
            if let ExprKind::Ident(id) = &mut expr.kind {
                *id = *self.1.get(id).unwrap_or(id);
            }
            walk_mut::expr(self, expr);
        }

        fn ident(&mut self, ident: &mut Ident) {
            ident.id = *self.1.get(&ident.id).unwrap_or(&ident.id);
        }

        fn function(&mut self, function: &mut Function) {
            function.arguments = function.arguments.map(|id| *self.1.get(&id).unwrap_or(&id));
            function
                .summary
                .captures
                .iter_mut()
                .for_each(|capture| capture.id = *self.1.get(&capture.id).unwrap_or(&capture.id));
            (function.summary.seen, function.summary.allowance) = (None, self.2);
            self.rename_place(&mut function.place_name);
            walk_mut::function(self, function);
        }

        fn class(&mut self, class: &mut Class) {
            self.rename_place(&mut class.place_name);
            walk_mut::class(self, class);
        }
    }

    let mut declared = Declared(oracle, FxHashMap::default(), allowance);
    Visit::expr(&mut declared, &copy);
    VisitMut::expr(&mut declared, &mut copy);
    copy
}

/// The value of a function that only returns one, or does nothing.
pub fn returned_value(function: &Function) -> Option<Option<&Expr>> {
    match &function.body[..] {
        [] => Some(None),
        [Stmt { kind: StmtKind::Return(value), .. }] => Some(value.as_ref()),
        _ => None,
    }
}

impl Rewriter<'_> {
    /// The body means the same outside the function: it has no `this`, `arguments` or name of its own, and nothing
    /// in it depends on the names around it.
    pub fn is_separable(&self, function: &Function) -> bool {
        let Summary { uses_this, is_recursive, .. } = &function.summary;
        function.is_ordinary()
            && function.has_plain_params()
            && !(function.has_eval || function.has_with || function.has_foreign_directive() || *is_recursive)
            && (function.kind == FunctionKind::Arrow || !uses_this)
    }

    /// Makes a small function available for copying into its calls, in this function and those inside it.
    pub fn offer_template(&mut self, id: BindingId, function: &Function) {
        let summary = &function.summary;
        let Some(uses) = self.locals.own(id).map(|local| local.uses).filter(|uses| uses.calls > 0) else { return };
        let is_requested = uses.wants_inline;
        let is_small = summary.size <= LARGEST_TEMPLATE && !summary.has_functions && returned_value(function).is_some();
        if self.options.inline == 0 || !(is_small || is_requested && summary.size <= LARGEST_REQUESTED_TEMPLATE) {
            return;
        }
        // A value on its way to its one use must not be asked for twice.
        let is_on_its_way = |id| {
            let fact = &self.oracle.facts[id];
            fact.has(Status::HAS_VALUE) && matches!(fact.value().as_deref(), Some(Known::Moved(_)))
        };
        // A closure in the head of a loop keeps the first turn's copy of the loop's variables.
        let is_out_of_reach = |id| {
            self.oracle.facts[id].has(Status::NAME_TAKEN)
                || self.locals.own(id).is_some_and(|local| local.per_iteration && !local.settled)
        };
        if summary.uses_this
            || summary.is_tied_to_place
            || !self.is_separable(function)
            || summary.captures.iter().any(|capture| is_on_its_way(capture.id) || is_out_of_reach(capture.id))
            || self.leads_back_to(id, function)
            || holds_mark(function, is_requested)
        {
            return;
        }
        for capture in &summary.captures {
            self.locals.own_mut(capture.id).into_iter().for_each(|local| local.anchored = true);
        }
        // The original may be compressed on another thread while the copy is in use, so they share no binding.
        let mut original = Box::new(function.clone());
        (original.name, original.summary.is_declaration) = (None, false);
        let ExprKind::Function(copy) = with_fresh_names(build::function(original), self.oracle, None).kind else {
            return;
        };
        copy.params
            .iter()
            .filter_map(|param| param.target.ident())
            .for_each(|name| self.oracle.facts[name.id].set(Status::STABLE));
        self.oracle.facts[id].set_value(Known::Template(Arc::from(copy)));
    }

    /// Whether copying `function`, and then the templates that it uses, would bring back `id`. Refusing the one that
    /// closes a cycle keeps the templates free of cycles.
    fn leads_back_to(&self, id: BindingId, function: &Function) -> bool {
        let mut pending: Vec<BindingId> = function.summary.captures.iter().map(|capture| capture.id).collect();
        let mut followed = 0;
        while let Some(next) = pending.pop() {
            if next == id || followed > MOST_FOLLOWED_TEMPLATES {
                return true;
            }
            let fact = &self.oracle.facts[next];
            match fact.has(Status::HAS_VALUE).then(|| fact.value()).as_deref().and_then(Option::as_deref) {
                Some(Known::Template(template)) => pending.extend(template.summary.captures.iter().map(|it| it.id)),
                Some(Known::Alias(target)) => pending.push(*target),
                _ => continue,
            }
            followed += 1;
        }
        false
    }

    /// A copy of the template for `@__INLINE__`. It is paid for from the host's allowance, and so are its own copies.
    fn requested_copy(&mut self, template: &Function) -> Option<Expr> {
        let left = &mut self.host.allowance.copied_nodes;
        *left = left.checked_sub(template.summary.size)?;
        let asks_again = template.summary.captures.iter().any(|capture| capture.uses.wants_inline);
        let share = if asks_again { (*left / 2).min(COPIED_NODES_PER_REQUEST / 2) } else { 0 };
        *left -= share;
        let allowance = Allowance { copied_nodes: 0, ..self.host.allowance };
        let mut copy = with_fresh_names(build::function(Box::new(template.clone())), self.oracle, Some(allowance));
        if let ExprKind::Function(function) = &mut copy.kind {
            function.summary.allowance = Some(Allowance { copied_nodes: share, ..allowance });
        }
        Some(copy)
    }

    pub fn inline_call(&mut self, expr: &mut Expr, usage: Use) -> bool {
        let (annotations, is_marked_pure) = (expr.annotations, expr.is_marked_pure());
        let ExprKind::Call(call) = &mut expr.kind else { return false };
        if self.options.inline == 0
            || call.optional
            || annotations.contains(Annotations::NOINLINE)
            || annotations.contains(Annotations::PINNED)
            || call.callee.is_pinned()
            || call.args.iter().any(Expr::is_spread)
        {
            return false;
        }
        let result = match &call.callee.kind {
            // The mark lets the whole call go once its value is unused, which its body alone would not.
            ExprKind::Ident(id) if is_marked_pure && !self.oracle.facts[*id].has(Status::PURE_CALLS) => None,
            ExprKind::Function(function) if is_marked_pure && !function.summary.is_pure => None,
            ExprKind::Ident(id) if self.oracle.facts[*id].has(Status::HAS_VALUE) => {
                self.inline_template(*id, call, annotations, usage)
            }
            // Babel wraps a field's value because Safari 15 misreads the names in some.
            ExprKind::Function(function) if self.place.in_field && !returns_literal(function) => None,
            ExprKind::Function(function) if is_stale(function, self.oracle) => {
                // It is compressed after this walk, and inlined in the next.
                self.record_change();
                None
            }
            ExprKind::Function(_) => self.inline_immediate(call, usage),
            _ => None,
        };
        let Some(result) = result else { return false };
        self.replace(expr, result);
        true
    }

    /// `function twice(a) { return a * 2 } twice(b)` → `b * 2`, if that is no longer or `@__INLINE__` asks for it.
    fn inline_template(
        &mut self,
        id: BindingId,
        call: &mut Call,
        annotations: Annotations,
        usage: Use,
    ) -> Option<Expr> {
        let template = match self.oracle.facts[id].value().as_deref() {
            Some(Known::Template(template)) if self.trial_depth < DEEPEST_TRIAL => Arc::clone(template),
            _ => return None,
        };
        if annotations.contains(Annotations::INLINE) && (template.strict || !self.place.strict) && self.trial_depth == 0
        {
            let copy = self.requested_copy(&template)?;
            self.adopt(&copy);
            self.replace(&mut call.callee, copy);
            return None;
        }
        if template.summary.size > LARGEST_TEMPLATE || template.summary.has_functions {
            return None;
        }
        if let Some(argument) = self.pass_through(&template, call) {
            return Some(argument);
        }
        // Only a constant can fold a larger body down to the size of its call.

        if template.summary.size > LARGEST_UNFOLDED_TEMPLATE
            && !call.args.is_empty()
            && !call.args.iter().any(Expr::is_literal)
        {
            return None;
        }
        let substituted = self.substitute_parameters(&template, &call.args)?;
        self.spend_attempts(ATTEMPTS_PER_TRIAL).then_some(())?;
        let before =
            3 + call.args.iter().map(|arg| size::of_expr(arg, self.oracle) + 1).sum::<usize>().saturating_sub(1);
        let (result, is_shorter) = self.on_trial(|this| {
            let mut result = substituted;
            this.adopt(&result);
            this.expr(&mut result, usage);
            let length = size::of_expr(&result, this.oracle);
            let is_shorter = length <= before || result.is_literal() && length <= before + 3;
            if !is_shorter {
                this.discard(result.take());
            }
            (result, is_shorter)
        });
        is_shorter.then_some(result)
    }

    /// `(a => a)(b)` → `b`, however large `b` is.
    fn pass_through(&mut self, function: &Function, call: &mut Call) -> Option<Expr> {
        let ([param], [argument]) = (&function.params[..], &mut call.args[..]) else { return None };
        (returned_value(function)??.ident()? == param.target.ident()?.id).then(|| argument.take())
    }

    /// The returned value with copies of the arguments in place of the parameters, if their order of effects allows.
    /// The result's uses are not counted yet.
    fn substitute_parameters(&self, function: &Function, args: &[Expr]) -> Option<Expr> {
        let mut body = returned_value(function)?.cloned().unwrap_or_else(build::undefined);
        let mut survey = BodySurvey::default();
        survey.expr(&body);
        let is_level_enough = self.options.inline >= 2 || function.summary.used_params == 0;
        if survey.has_writes
            || survey.has_pinned_name
            || !is_level_enough
            || args.iter().any(|arg| size::of_expr(arg, self.oracle) > LARGEST_COPIED_ARGUMENT)
        {
            return None;
        }
        for index in (0..args.len().max(function.params.len())).rev() {
            let mut argument = args.get(index).cloned().unwrap_or_else(build::undefined);
            let param = function.params.get(index).and_then(|param| param.target.ident()).map(|name| name.id);
            let reads = survey.reads.iter().filter(|id| Some(**id) == param).count();
            let is_fixed =
                argument.is_literal() || argument.ident().is_some_and(|id| self.oracle.facts[id].has(Status::STABLE));
            match param {
                Some(param) if reads > 0 && is_fixed => Substitute(param, &argument).expr(&mut body),
                Some(param) if reads == 1 => {
                    (Courier::new(self, param, &mut argument)?.expr(&mut body) == Err(Stop::Delivered)).then_some(())?
                }
                _ if reads > 0 => return None,
                _ if self.oracle.has_effects(&argument) => body = build::then(argument, body),
                _ => {}
            }
        }
        Some(body)
    }

    /// A function that is called where it is written.
    fn inline_immediate(&mut self, call: &mut Call, usage: Use) -> Option<Expr> {
        self.pass_fixed_arguments(call);
        let ExprKind::Function(function) = &call.callee.kind else { return None };
        if is_stale(function, self.oracle) || !self.is_separable(function) || function.summary.has_fixed_locals {
            return None;
        }
        let is_mode_kept = function.strict == self.place.strict;
        if !function.summary.has_functions
            && function.summary.size <= LARGEST_REQUESTED_TEMPLATE
            && let Some(mut result) = self.substitute_parameters(function, &call.args)
        {
            self.inherit_allowance(function);
            self.adopt(&result);
            self.expr(&mut result, usage);
            return Some(result);
        }
        is_mode_kept.then(|| self.inline_with_variables(call, usage))?
    }

    /// `(function (a) { var b = f(a); return b + b })(c)` → `a = c, b = f(a), b + b`, with `a` and `b` declared in the
    /// caller.
    fn inline_with_variables(&mut self, call: &mut Call, usage: Use) -> Option<Expr> {
        let ExprKind::Function(function) = &mut call.callee.kind else { return None };
        let is_flat = |(index, stmt): (usize, &Stmt)| match &stmt.kind {
            StmtKind::Expr(_) => true,
            // As a `var`, one that a closure reaches early would no longer throw.
            StmtKind::Var(var) => var
                .decls
                .iter()
                .all(|decl| decl.target.ident().is_some_and(|name| !self.oracle.facts[name.id].has(Status::LATE))),
            StmtKind::Return(_) => index + 1 == function.body.len(),
            _ => false,
        };
        let costs_braces =
            self.host.is_concise && function.kind == FunctionKind::Arrow && function.summary.declared > 0;
        if costs_braces || !function.body.iter().enumerate().all(is_flat) || !self.can_take_variables_of(function) {
            return None;
        }
        let mut parts = Vec::new();
        let (decls, extra) = self.bind_arguments(function, std::mem::take(&mut call.args));
        let mut body = vec![build::var_stmt(VarKind::Var, decls, NO_POS)];
        body.extend(extra.map(build::expr_stmt));
        body.extend(self.take_body(function));
        let mut value = build::undefined();
        for stmt in body {
            match stmt.kind {
                StmtKind::Expr(expr) => build::push_flat(&mut parts, expr),
                StmtKind::Return(Some(returned)) => value = returned,
                StmtKind::Var(var) => {
                    for (name, init) in var.decls.into_iter().filter_map(|decl| Some((decl.target.ident()?, decl.init)))
                    {
                        self.undeclared.push(name);
                        parts.extend(init.map(|init| build::assign(name, init)));
                    }
                }
                _ => {}
            }
        }
        let value = self.simplified(value, usage);
        Some(build::after(build::sequence(parts), value))
    }
}

fn returns_literal(function: &Function) -> bool {
    returned_value(function).is_some_and(|value| value.is_none_or(Expr::is_literal))
}

/// A copy would part a pinned node from what other tools read beside it. It would also carry a promise of purity to calls
/// that terser keeps, unless the user asked for the copy.
fn holds_mark(function: &Function, is_requested: bool) -> bool {
    #[derive(Default)]
    struct Marks {
        has_pinned: bool,
        has_pure: bool,
    }

    impl Visit for Marks {
        fn expr(&mut self, expr: &Expr) {
            self.has_pinned |= expr.is_pinned();
            self.has_pure |= expr.is_marked_pure();
            walk::expr(self, expr);
        }
    }

    let mut marks = Marks::default();
    marks.stmts(&function.body);
    !is_requested && (marks.has_pinned || marks.has_pure)
}

#[derive(Default)]
struct BodySurvey {
    reads: Vec<BindingId>,
    /// It assigns or deletes, which is also all that strict and sloppy expressions differ in.
    has_writes: bool,
    has_pinned_name: bool,
}

impl Visit for BodySurvey {
    fn expr(&mut self, expr: &Expr) {
        self.reads.extend(expr.ident());
        self.has_pinned_name |= expr.is_pinned() && expr.ident().is_some();
        // A tagged template passes the same array each time it runs, so it must stay in one place.
        self.has_writes |= match &expr.kind {
            ExprKind::Template(template) => template.tag.is_some(),
            other => matches!(other, ExprKind::Assign(_) | ExprKind::Update(_) | ExprKind::Unary(UnaryOp::Delete, _)),
        };
        walk::expr(self, expr);
    }
}

struct Substitute<'a>(BindingId, &'a Expr);

impl VisitMut for Substitute<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if expr.ident() == Some(self.0) {
            *expr = self.1.clone();
        } else {
            walk_mut::expr(self, expr);
        }
    }

    fn key(&mut self, key: &mut Key) {
        if matches!(key.kind, KeyKind::ProtoShorthand) {
            key.kind = KeyKind::Computed(build::string("__proto__"));
        }
        walk_mut::key(self, key);
    }
}
