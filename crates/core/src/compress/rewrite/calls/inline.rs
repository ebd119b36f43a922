//! Inlining a call as an expression.

use std::sync::Arc;

use super::arguments::pass_fixed_arguments;
use super::templates::{LARGEST_REQUESTED_TEMPLATE, LARGEST_TEMPLATE, requested_copy};
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::analysis::size;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::copy::substitute;
use crate::compress::tools::sink::{Sinker, Stop};
use crate::options::Bugs;
use crate::semantics::facts::{Known, Status};
use crate::semantics::frames::loses_position_after_comma;

const LARGEST_UNFOLDED_TEMPLATE: u32 = 7;

/// The most bytes in an argument that is copied in order to try a substitution.
const LARGEST_COPIED_ARGUMENT: usize = 150;

/// The most bytes that the further copies of one literal argument may take.
const MOST_REPEATED_BYTES: usize = 24;

const DEEPEST_TRIAL: u32 = 4;

/// What trying out a template costs of the attempts on one node.
const ATTEMPTS_PER_TRIAL: u32 = 32;

pub fn inline_call(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let (annotations, is_marked_pure) = (expr.annotations, expr.is_marked_pure());
    if !cx.may_inline(expr) {
        return false;
    }
    let ExprKind::Call(call) = &mut expr.kind else { return false };
    let result = match &call.callee.kind {
        // With `@__PURE__` the whole call can be dropped once its value is unused. The inlined body could not.
        ExprKind::Ident(id) if is_marked_pure && !cx.oracle.facts[*id].has(Status::PURE_CALLS) => None,
        ExprKind::Function(function) if is_marked_pure && !function.summary.is_pure => None,
        ExprKind::Ident(id) if cx.oracle.facts[*id].has(Status::HAS_VALUE) => {
            inline_template(cx, *id, call, annotations, usage)
        }
        // Babel writes these two wrappers to get round the same bugs.
        ExprKind::Function(function) if is_in_fragile_field(cx) && !returns_literal(function) => None,
        ExprKind::Function(function)
            if cx.place.in_class_key
                && function.summary.has_functions
                && cx.oracle.must_avoid(Bugs::CLASS_IN_CLASS_KEY) =>
        {
            None
        }
        ExprKind::Function(function) if cx.is_due(function) => {
            // It is compressed after this walk, and inlined in the next.
            cx.record_change();
            None
        }
        ExprKind::Function(_) => inline_immediate(cx, call, annotations, usage),
        _ => None,
    };
    let Some(result) = result else { return false };
    cx.replace(expr, result);
    true
}

/// `(() => { class A {} return A })();` → `(() => { class A {} })();`. The value is unused and this is the only call. The
/// declaration has run by then, so the read cannot throw.
pub fn drop_unused_result(cx: &mut Context, call: &mut Call, usage: Use) {
    let ExprKind::Function(function) = &mut call.callee.kind else { return };
    let has_one_call = !function.summary.is_recursive && function.arguments.is_none();
    if usage != Use::Nothing || !cx.options.side_effects || !function.is_ordinary() || !has_one_call {
        return;
    }
    let [before @ .., Stmt { kind: StmtKind::Return(Some(value)), .. }] = &function.body[..] else { return };
    let declares =
        |stmt: &Stmt, id| matches!(&stmt.kind, StmtKind::Class(class) if class.name.is_some_and(|name| name.id == id));
    if function.is_verbatim() || !value.last().ident().is_some_and(|id| before.iter().any(|stmt| declares(stmt, id))) {
        return;
    }
    if let Some(Stmt { kind: StmtKind::Return(Some(mut value)), .. }) = function.body.pop() {
        function.body.extend(build::take_leading(&mut value).map(build::expr_stmt));
    }
    function.summary.is_current = false;
    cx.record_change();
}

/// `function twice(a) { return a * 2 } twice(b)` → `b * 2`, if that is no longer or `@__INLINE__` asks for it.
fn inline_template(
    cx: &mut Context,
    id: BindingId,
    call: &mut Call,
    annotations: Annotations,
    usage: Use,
) -> Option<Expr> {
    let template = match cx.oracle.facts[id].value().as_deref() {
        Some(Known::Template(template)) if cx.trial_depth < DEEPEST_TRIAL => Arc::clone(template),
        _ => return None,
    };
    let is_requested = annotations.contains(Annotations::INLINE) && cx.may_lose_frame(&template, annotations);
    if is_requested && (template.strict || !cx.place.strict) && cx.trial_depth == 0 {
        let copy = requested_copy(cx, &template)?;
        cx.adopt(&copy);
        cx.replace(&mut call.callee, copy);
        return None;
    }
    if template.summary.size > LARGEST_TEMPLATE
        || template.summary.has_functions
        || template.summary.makes_calls && !annotations.contains(Annotations::INLINE)
        || !cx.may_lose_frame(&template, annotations)
    {
        return None;
    }
    if let Some(argument) = pass_through(&template, call) {
        return Some(argument);
    }
    // Only a constant can fold a larger body down to the size of its call.

    if template.summary.size > LARGEST_UNFOLDED_TEMPLATE
        && !call.args.is_empty()
        && !call.args.iter().any(Expr::is_literal)
    {
        return None;
    }
    let substituted = substitute_parameters(cx, &template, &call.args)?;
    cx.spend_attempts(ATTEMPTS_PER_TRIAL).then_some(())?;
    let before = 3 + call.args.iter().map(|arg| size::of_expr(arg, cx.oracle) + 1).sum::<usize>().saturating_sub(1);
    cx.try_out(substituted, usage, |cx, result| {
        let length = size::of_expr(result, cx.oracle);
        let may_need_parentheses = is_in_fragile_field(cx) && !result.is_literal() && !result.is_reference();
        !may_need_parentheses && (length <= before || result.is_literal() && length <= before + 3)
    })
}

/// `(a => a)(b)` → `b`, however large `b` is.
fn pass_through(function: &Function, call: &mut Call) -> Option<Expr> {
    let ([param], [argument]) = (&function.params[..], &mut call.args[..]) else { return None };
    (function.returned_value()??.ident()? == param.target.ident()?.id).then(|| argument.take())
}

/// The returned value with copies of the arguments in place of the parameters, if their order of effects allows.
/// The result's uses are not counted yet.
fn substitute_parameters(cx: &Context, function: &Function, args: &[Expr]) -> Option<Expr> {
    let mut body = function.returned_value()?.cloned().unwrap_or_else(build::undefined);
    let mut scan = BodyScan::default();
    scan.expr(&body);
    let is_level_enough = cx.options.inline >= 2 || function.summary.used_params == 0;
    if scan.has_writes
        || scan.has_pinned_name
        || !is_level_enough
        || args.iter().any(|arg| size::of_expr(arg, cx.oracle) > LARGEST_COPIED_ARGUMENT)
    {
        return None;
    }
    for index in (0..args.len().max(function.params.len())).rev() {
        let mut argument = args.get(index).cloned().unwrap_or_else(build::undefined);
        let param = function.params.get(index).and_then(|param| param.target.ident()).map(|name| name.id);
        let reads = scan.reads.iter().filter(|id| Some(**id) == param).count();
        let is_fixed =
            argument.is_literal() || argument.ident().is_some_and(|id| cx.oracle.facts[id].has(Status::STABLE));
        if argument.is_literal() && reads.saturating_sub(1) * size::of_expr(&argument, cx.oracle) > MOST_REPEATED_BYTES
        {
            return None;
        }
        match param {
            Some(param) if reads > 0 && is_fixed => substitute(&mut body, param, &argument, cx.oracle),
            Some(param) if reads == 1 => {
                (Sinker::new(cx.motion(), param, &mut argument)?.expr(&mut body) == Err(Stop::Sunk)).then_some(())?
            }
            _ if reads > 0 => return None,
            _ if !cx.oracle.has_effects(&argument) => {}
            _ if loses_position_after_comma(&body, cx.oracle) => return None,
            _ => body = build::then(argument, body),
        }
    }
    Some(body)
}

/// A function that is called where it is written.
fn inline_immediate(cx: &mut Context, call: &mut Call, annotations: Annotations, usage: Use) -> Option<Expr> {
    pass_fixed_arguments(cx, call);
    let ExprKind::Function(function) = &call.callee.kind else { return None };
    if cx.is_due(function)
        || !cx.is_separable(function)
        || function.summary.variables.has_fixed
        || !cx.may_lose_frame(function, annotations)
    {
        return None;
    }
    let is_mode_kept = function.strict == cx.place.strict;
    if !function.summary.has_functions
        && function.summary.size <= LARGEST_REQUESTED_TEMPLATE
        && let Some(mut result) = substitute_parameters(cx, function, &call.args)
    {
        cx.inherit_allowance(function);
        cx.adopt(&result);
        cx.revisit(&mut result, usage);
        return Some(result);
    }
    is_mode_kept.then(|| inline_as_sequence(cx, call, usage))?
}

/// `(function () { f(); return g() })()` → `f(), g()`. A function with variables is merged only as statements: as
/// assignments in an expression they save bytes, and cost more after gzip.
fn inline_as_sequence(cx: &mut Context, call: &mut Call, usage: Use) -> Option<Expr> {
    let ExprKind::Function(function) = &mut call.callee.kind else { return None };
    let keeps_position =
        |index: usize, part: &Expr| index + call.args.len() == 0 || !loses_position_after_comma(part, cx.oracle);
    let is_flat = |(index, stmt): (usize, &Stmt)| match &stmt.kind {
        StmtKind::Expr(part) => keeps_position(index, part),
        StmtKind::Return(value) => {
            index + 1 == function.body.len() && value.iter().all(|part| keeps_position(index, part))
        }
        _ => false,
    };
    if function.summary.variables.count > 0
        || !function.body.iter().enumerate().all(is_flat)
        || !cx.can_take_variables_of(function)
    {
        return None;
    }
    let mut parts = std::mem::take(&mut call.args);
    let mut value = build::undefined();
    for stmt in cx.take_body(function) {
        match stmt.kind {
            StmtKind::Expr(expr) => build::push_flat(&mut parts, expr),
            StmtKind::Return(Some(returned)) => value = returned,
            _ => {}
        }
    }
    let value = cx.simplified(value, usage);
    Some(build::after(build::sequence(parts), value))
}

fn is_in_fragile_field(cx: &Context) -> bool {
    cx.place.in_field && cx.oracle.must_avoid(Bugs::FIELD_PARENTHESES)
}

fn returns_literal(function: &Function) -> bool {
    function.returned_value().is_some_and(|value| value.is_none_or(Expr::is_literal))
}

#[derive(Default)]
struct BodyScan {
    reads: Vec<BindingId>,
    /// It assigns or deletes, which is also all that strict and sloppy expressions differ in.
    has_writes: bool,
    has_pinned_name: bool,
}

impl Visit for BodyScan {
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
