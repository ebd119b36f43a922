//! Arguments and parameters that a known function does not need.

use crate::ast::*;
use crate::compress::analysis::size;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::semantics::facts::Status;

/// `f(a, 1)` → `f(a)`, where `f` is known and never looks at its second argument.
pub fn drop_unseen_arguments(cx: &mut Context, call: &mut Call, is_new: bool) {
    let seen = match &call.callee.kind {
        _ if !cx.options.drops_unused() => None,
        ExprKind::Ident(id) => cx.oracle.facts[*id].used_params(),
        ExprKind::Function(function) if function.summary.is_current => Some(function.summary.used_params as usize),
        _ => None,
    };
    let Some(seen) = seen else { return };
    // A missing argument is `undefined` too, to a function that does not count them.
    let counts_arguments = seen == u32::MAX as usize;
    while let Some(last) = call.args.last()
        && !counts_arguments
        && (call.args.len() > seen || last.is_undefined())
        && !cx.oracle.has_effects(last)
        && !call.args.iter().any(Expr::is_spread)
    {
        let dropped = call.args.pop().unwrap_or_default();
        cx.discard(dropped);
    }
    blank_unread_arguments(cx, call);
    if let ExprKind::Function(function) = &mut call.callee.kind
        && !function.summary.is_recursive
        && !is_new
    {
        drop_unused_params(cx, function);
    }
}

/// `f("text", b)` → `f(0, b)`, where `f` is known and never looks at its first argument.
fn blank_unread_arguments(cx: &mut Context, call: &mut Call) {
    let unread = call.callee.ident().map_or(0, |id| cx.oracle.facts[id].unread_params());
    if unread == 0 || call.args.iter().any(Expr::is_spread) {
        return;
    }
    for (index, arg) in call.args.iter_mut().enumerate().take(u8::BITS as usize) {
        // A plain name costs no more than `0`, and calls that look alike compress better.
        let is_short = arg.number() == Some(0.0)
            || arg.ident().is_some_and(|id| cx.local(id).is_none_or(|local| local.uses.reads > 1));
        if unread & 1 << index != 0 && !is_short && !arg.is_pinned() && !cx.oracle.has_effects(arg) {
            cx.replace(arg, build::number(0.0));
        }
    }
}

/// `function (a, b) { use(a) }` → `function (a) { use(a) }`, where nothing can read the function's `length`.
pub fn drop_unused_params(cx: &mut Context, function: &mut Function) {
    let used = function.summary.used_params as usize;
    if cx.options.drops_unused()
        && function.summary.is_current
        && function.params.len() > used
        && !function.is_verbatim()
    {
        function.params.truncate(used);
    }
}

/// `(function (a, b) { … })(1, c)` → `(function (b) { var a = 1; … })(c)`, so that the function can fold it in. A
/// parameter that is never used goes too, with an argument that has no effects.
pub fn pass_fixed_arguments(cx: &mut Context, call: &mut Call) {
    let ExprKind::Function(function) = &mut call.callee.kind else { return };
    let summary = &function.summary;
    let is_allowed = cx.options.reduce_vars && cx.options.drops_unused() && cx.options.inline >= 2;
    let has_other_view_of_params =
        summary.used_params == u32::MAX || summary.is_recursive || summary.variables.has_fixed;
    if !is_allowed || has_other_view_of_params || function.is_verbatim() {
        return;
    }
    let mut moved = Vec::new();
    for index in (0..function.params.len()).rev() {
        let Some(name) = function.params[index].target.ident() else { continue };
        let Some(reads) = function.summary.param_reads.get(index).copied().filter(|reads| *reads != u8::MAX) else {
            continue;
        };
        let is_fixed = |value: &Expr| match value.ident() {
            _ if value.is_pinned() => false,
            Some(id) => {
                let may_be_redefined = cx.local(id).is_none_or(|local| local.value.in_loop != 0) && cx.place.in_loop;
                cx.can_be_read_anywhere(id)
                    && !may_be_redefined
                    && !would_slow_the_caller(cx, function, id)
                    && !would_leak(cx, function, id)
            }
            None => value.is_literal() && size::of_expr(value, cx.oracle) * (reads as usize - 1) <= reads as usize + 2,
        };
        let goes = match call.args.get(index) {
            None => reads < 3 && (reads == 0 || cx.oracle.facts[name.id].has(Status::STABLE)),
            Some(value) if reads == 0 => !cx.oracle.has_effects(value),
            Some(value) => cx.oracle.facts[name.id].has(Status::STABLE) && is_fixed(value),
        };
        if !goes {
            continue;
        }
        function.params.remove(index);
        let value = if index < call.args.len() { call.args.remove(index) } else { build::undefined() };
        if reads == 0 {
            cx.discard(value);
            moved.push(build::declarator(name, None));
            continue;
        }
        moved.push(build::declarator(name, Some(value)));
    }
    if !moved.is_empty() {
        cx.declare_inside(function, moved);
    }
}

/// Once a closure uses one of its variables, each call of a function allocates a store for them. One that makes closures
/// of its own pays that already.
fn would_slow_the_caller(cx: &Context, callee: &Function, id: BindingId) -> bool {
    let is_newly_shared = cx.local(id).is_some_and(|local| !local.closures.use_it);
    is_newly_shared && !cx.host.is_program && !callee.summary.has_functions
}

/// The callee's closures, or the caller's others, would keep a value that none of them needs.
fn would_leak(cx: &Context, callee: &Function, id: BindingId) -> bool {
    cx.would_be_kept_alive(id) && (callee.summary.has_functions || cx.host.has_several_closures)
}
