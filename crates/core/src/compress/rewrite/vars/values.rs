//! Variables that are defined once: what their value is, and putting it where they are read.

use super::functions::learn_function;
use super::objects::{learn_class_value, learn_literal};
use crate::ast::*;
use crate::compress::analysis::local::{Declared, Local};
use crate::compress::analysis::place::Use;
use crate::compress::analysis::size;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::scope::{Flags, known};
use crate::semantics::facts::{Known, Spelling, Status};
use crate::semantics::{Constant, Type};

/// After gzip, a short constant costs less at each of its uses than a name and a declaration do, though it adds bytes.
const LONGEST_REPEATED_CONSTANT: usize = 30;
const MOST_ADDED_BYTES: usize = 256;

/// `var a = 1; f(a)` → `f(1)`. The one definition comes before every read, so each read gives its value.
#[inline(always)]
pub fn substitute_variable(cx: &mut Context, expr: &mut Expr, id: BindingId) {
    if may_be_substituted(cx, id) {
        substitute_known(cx, expr, id);
    }
}

#[inline(always)]
pub fn may_be_substituted(cx: &Context, id: BindingId) -> bool {
    matches!(id, known::UNDEFINED | known::INFINITY)
        || cx.host.has_early_reads
        || cx.oracle.facts[id].has(Status::HAS_VALUE)
}

#[inline(never)]
fn substitute_known(cx: &mut Context, expr: &mut Expr, id: BindingId) {
    let fact = &cx.oracle.facts[id];
    if expr.is_pinned() {
        return;
    }
    if !fact.has(Status::HAS_VALUE) {
        match id {
            known::UNDEFINED if !fact.has(Status::OPAQUE) => put(ExprKind::Undefined, &mut expr.kind),
            known::INFINITY if !fact.has(Status::OPAQUE) => put(ExprKind::Number(f64::INFINITY), &mut expr.kind),
            _ if is_read_before_its_value(cx, id) => cx.replace_kind(expr, ExprKind::Undefined),
            _ => {}
        }
        return;
    }
    cx.put_published_value(expr, id);
}

/// `var a = b, b = 1` → `var a = undefined, b = 1`: outside a loop, the one definition has not run yet. If a closure uses
/// `b`, Node 20 would take each later read of it to be `undefined` too.
#[inline]
fn is_read_before_its_value(cx: &Context, id: BindingId) -> bool {
    cx.local(id).is_some_and(|local| {
        local.declaration.follows_a_use && local.closures.use_it && is_yet_to_be_defined(cx, local)
    })
}

fn is_yet_to_be_defined(cx: &Context, local: &Local) -> bool {
    let is_never_assigned = local.verdict.only_declared && local.uses.writes == 0;
    let has_one_var = local.declaration.kind == Declared::Var && local.declaration.count == 1 && is_never_assigned;
    let runs_first = !local.declaration.is_passed && !cx.place.in_loop && !local.verdict.anchored;
    let starts_undefined = !cx.oracle.facts[local.id].has(Status::PRESET);
    cx.options.reduce_vars && local.is_ours_to_change() && has_one_var && runs_first && starts_undefined
}

/// `var a; f(a)` → `f(undefined)`: nothing ever assigns it.
pub fn learn_unassigned(cx: &mut Context) {
    for local in cx.locals().all().iter().filter(|_| cx.options.reduce_vars) {
        if local.value.definitions == 0 && local.uses.reads > 0 && local.is_ours_to_change() {
            let fact = &cx.oracle.facts[local.id];
            if fact.has(Status::DEAD_ZONE | Status::PRESET) {
                continue;
            }
            fact.set(Status::STABLE);
            fact.set_value_type(Type::Undefined);
            fact.set_value(Known::Constant(
                Constant::Undefined,
                Spelling::value_if(local.uses.reads < 3 && cx.options.drops_unused()),
            ));
        }
    }
}

/// Notes what a definition tells about the reads that follow it. `usage` is what becomes of the definition's own value.
pub fn learn_value(cx: &mut Context, id: BindingId, value: &Expr, usage: Use) {
    let Some(local) = cx.local(id).filter(|local| local.verdict.is_single_assignment && local.uses.reads > 0) else {
        return;
    };
    let (fact, reads, retained) = (&cx.oracle.facts[id], local.uses.reads as usize, local.verdict.retained);
    if !cx.options.reduce_vars || fact.has(Status::HAS_VALUE) {
        return;
    }
    if !matches!(&value.kind, ExprKind::Class(class) if may_be_a_probe(cx, class)) {
        fact.set_value_type(cx.oracle.type_of(value));
    }
    if let Some(target) = value.ident().filter(|target| can_alias(cx, id, *target)) {
        return cx.publish_alias(id, target);
    }
    match &value.kind {
        ExprKind::Function(function) => {
            // It has come from another variable, so this was an alias of that. terser leaves it a name.
            if matches!(function.place_name, PlaceName::Variable(first) if first != id) {
                cx.oracle.bindings[id].add_flags(Flags::NAMES_FUNCTION);
                fact.set(Status::KEEPS_VARIABLE);
            }
            learn_function(cx, id, function)
        }
        ExprKind::Class(class) => learn_class_value(cx, local, class),
        ExprKind::Array(_) | ExprKind::Object(_) => learn_literal(cx, local, value),
        // Its own methods show the state that it keeps between uses.
        ExprKind::RegExp(_) if cx.options.unsafe_regexp && !retained => {
            if local.reads.at_start == 1 && !local.uses.has(UseKinds::ANY_MEMBER) {
                fact.set_value(Known::Copied(value.clone()));
            }
        }
        _ => {
            let Some(constant) = cx.oracle.constant(value).filter(|_| cx.options.evaluate) else { return };

            // `4 / 11` is shorter than its value, and `a + b` may be.
            let is_spelled_shorter = size::of_expr(value, cx.oracle) < size::of_constant(&constant);
            let is_self_contained = is_spelled_shorter && is_arithmetic_on_literals(value);
            if is_spelled_shorter && !is_self_contained {
                return fact.set_value(Known::Constant(constant, Spelling::Name));
            }
            let length = if is_self_contained { size::of_expr(value, cx.oracle) } else { size::of_constant(&constant) };
            let name = if retained {
                cx.oracle.bindings[id].name.len()
            } else if cx.host.bindings_used > 100 {
                2
            } else {
                1
            };
            // In `(a = "text") + a` the first copy stays, whatever becomes of the variable.
            let first_copy = if usage == Use::Value { 0 } else { length };
            let declaration = if retained || !cx.options.drops_unused() { 0 } else { first_copy + name + 2 };
            let added = (length * reads).saturating_sub(name * reads + declaration);
            let compresses_away = declaration > 0 && length <= LONGEST_REPEATED_CONSTANT && added <= MOST_ADDED_BYTES;
            let is_repeated = added == 0 || compresses_away;
            fact.set_value(if is_self_contained && is_repeated {
                Known::Copied(value.clone())
            } else {
                Known::Constant(constant, Spelling::value_if(is_repeated))
            });
        }
    }
}

fn is_arithmetic_on_literals(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Binary(binary) => is_arithmetic_on_literals(&binary.left) && is_arithmetic_on_literals(&binary.right),
        ExprKind::Unary(_, operand) => is_arithmetic_on_literals(operand),
        _ => value.is_literal(),
    }
}

/// With its last use folded away it would go, and with it the error for a parent that is no constructor.
fn may_be_a_probe(cx: &Context, class: &Class) -> bool {
    class.extends.is_some() && cx.oracle.keeps_errors()
}

/// `var a = b; f(a, a)` → `f(b, b)`: neither ever changes.
fn can_alias(cx: &Context, id: BindingId, target: BindingId) -> bool {
    let Some(local) = cx.local(id) else { return false };
    // A `var` that a loop defines again holds its old value only for code that runs in the same turn.
    let may_be_redefined =
        cx.local(target).is_some_and(|target| target.declaration.kind == Declared::Var && target.value.in_loop != 0);
    let closure_may_see_change = local.closures.use_it && may_be_redefined;
    let may_go = cx.options.drops_unused() && !local.verdict.retained;
    // In a block, the variable is kept alive only by the closures of that block.
    let would_leak =
        local.closures.use_it && cx.place.depth > 0 && cx.host.has_several_closures && cx.would_be_kept_alive(target);
    may_go && !would_leak && target != id && cx.can_be_read_anywhere(target) && !closure_may_see_change
}

pub fn learn_class(cx: &Context, class: &Class) {
    if let Some(local) =
        class.name.and_then(|name| cx.local(name.id)).filter(|local| local.verdict.is_single_assignment)
    {
        if !may_be_a_probe(cx, class) {
            cx.oracle.facts[local.id].set_value_type(Type::Function);
        }
        if cx.options.reduce_vars {
            learn_class_value(cx, local, class);
        }
    }
}
