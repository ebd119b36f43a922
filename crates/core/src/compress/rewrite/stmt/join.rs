//! Joins neighbouring statements: declarations with each other, and expressions with what follows.

use crate::ast::*;
use crate::compress::analysis::local::{Declared, Local};
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::options::Unused;
use crate::scope::Flags;
use crate::semantics::access::fixed_name;
use crate::semantics::frames::{first_step_may_fail, loses_position_after_comma};
use crate::semantics::{Oracle, builtins};

/// Looking for a repeated key in a larger object literal would take too long.
const LARGEST_EXTENDED_OBJECT: usize = 256;

fn length(expr: &Expr) -> usize {
    if let ExprKind::Sequence(sequence) = &expr.kind { sequence.exprs.len() } else { 1 }
}

fn parts_mut(expr: &mut Expr) -> &mut [Expr] {
    if !matches!(expr.kind, ExprKind::Sequence(_)) {
        return std::slice::from_mut(expr);
    }
    let ExprKind::Sequence(sequence) = &mut expr.kind else { unreachable!("it was just matched") };
    &mut sequence.exprs
}

/// Empties an expression statement of the parts that have been moved out of it.
fn drop_holes(stmt: &mut Stmt) {
    let StmtKind::Expr(expr) = &mut stmt.kind else { return };
    let kept = parts_mut(expr).iter_mut().map(Expr::take).filter(|part| !matches!(part.kind, ExprKind::Hole));
    put(build::sequence(kept.collect()).map(build::expr_stmt).unwrap_or_default(), stmt);
}

pub fn join_statements(cx: &mut Context, list: &mut Vec<Stmt>) {
    let mut kept = 0;
    for index in 0..list.len() {
        // The slots from `kept` to here are empty.
        let (done, [stmt, ..]) = list.split_at_mut(index) else { break };
        while kept > 0 && !stmt.is_empty() {
            let previous = &mut done[kept - 1];
            if cx.options.join_vars {
                join_declaration(cx, previous, stmt);
                if !stmt.is_empty() {
                    lift_bare_declaration(cx, previous);
                }
            }
            join_expression(previous, stmt, cx.oracle);
            if !previous.is_empty() {
                break;
            }
            kept -= 1;
        }
        if !stmt.is_empty() {
            if kept < index {
                std::mem::swap(&mut done[kept], stmt);
            }
            kept += 1;
        }
    }
    list.truncate(kept);
    if let Some(last) = list.last_mut().filter(|_| cx.options.join_vars) {
        lift_bare_declaration(cx, last);
        list.pop_if(|last| last.is_empty());
    }
}

/// `a(); var b; c()` → `a(); c()`, with `b` added to another `var`. Where a `var` stands makes no difference.
fn lift_bare_declaration(cx: &mut Context, stmt: &mut Stmt) {
    let StmtKind::Var(Var { kind: VarKind::Var, decls }) = &stmt.kind else { return };
    let has_better_place = cx.host.var_statements > 1 && !cx.host.has_eval || cx.place.depth > 0;
    if has_better_place && decls.iter().all(|decl| decl.init.is_none()) {
        cx.host.var_statements = cx.host.var_statements.saturating_sub(1);
        cx.undeclared.extend(decls.iter().filter_map(|decl| decl.target.ident()));
        put(StmtKind::Empty, &mut stmt.kind);
    }
}

fn join_declaration(cx: &mut Context, previous: &mut Stmt, stmt: &mut Stmt) {
    match (&mut previous.kind, &mut stmt.kind) {
        // `var a = 1; var b = 2` → `var a = 1, b = 2`.
        (StmtKind::Var(first), StmtKind::Var(second)) if first.kind == second.kind => {
            first.decls.append(&mut second.decls);
            cx.host.var_statements = cx.host.var_statements.saturating_sub(u32::from(first.kind == VarKind::Var));
            put(StmtKind::Empty, &mut stmt.kind);
        }
        (StmtKind::Var(var), StmtKind::Expr(expr)) => {
            let has_holes = absorb_assignments(cx, var, expr);
            if has_holes {
                drop_holes(stmt);
            }
        }
        // `a = 1; var b = 2` → `var a = 1, b = 2`, which saves declaring `a` on its own.
        (StmtKind::Expr(expr), StmtKind::Var(var @ Var { kind: VarKind::Var, .. })) => {
            let taken: Vec<_> =
                parts_mut(expr).iter_mut().rev().map_while(|part| as_var_declarator(cx, part)).collect();
            if !taken.is_empty() {
                var.decls.splice(..0, taken.into_iter().rev());
                drop_holes(previous);
            }
        }
        // `var a = 1; for (;;)` → `for (var a = 1;;)`: the head runs once, first.
        (StmtKind::Var(var @ Var { kind: VarKind::Var, .. }), StmtKind::For(s)) => {
            if let StmtKind::Expr(expr) = &mut s.init.kind
                && absorb_assignments(cx, var, expr)
            {
                drop_holes(&mut s.init);
            }
            match &mut s.init.kind {
                StmtKind::Empty => {}
                StmtKind::Var(head @ Var { kind: VarKind::Var, .. }) => {
                    var.decls.append(&mut head.decls);
                    cx.host.var_statements = cx.host.var_statements.saturating_sub(1);
                }
                _ => return,
            }
            put(previous.take(), &mut s.init);
        }
        (StmtKind::Module(first), StmtKind::Module(second)) => {
            if let (ModuleItem::ExportDeclaration(first), ModuleItem::ExportDeclaration(second)) =
                (&mut **first, &mut **second)
                && let (StmtKind::Var(first), StmtKind::Var(second)) = (&mut first.kind, &mut second.kind)
                && first.kind == second.kind
            {
                first.decls.append(&mut second.decls);
                put(StmtKind::Empty, &mut stmt.kind);
            }
        }
        _ => {}
    }
}

/// Moves assignments from the start of `expr` into the declaration, leaving holes. Returns whether any moved.
fn absorb_assignments(cx: &mut Context, var: &mut Var, expr: &mut Expr) -> bool {
    let absorbed = parts_mut(expr).iter_mut().map_while(|part| {
        (fill_bare_declarator(cx, var, part) || extend_object(cx, var, part)).then_some(()).or_else(|| {
            let decl = (var.kind == VarKind::Var).then(|| as_var_declarator(cx, part))??;
            var.decls.push(decl);
            Some(())
        })
    });
    absorbed.count() > 0
}

/// `var a, b; a = 1` → `var b, a = 1`. For a `let`, nothing may read it while its value is worked out.
fn fill_bare_declarator(cx: &mut Context, var: &mut Var, part: &mut Expr) -> bool {
    let Some((name, value)) = part.plain_assignment().filter(|(name, _)| may_become_declarator(cx, name.id)) else {
        return false;
    };
    let mut trailing = var.decls.iter().enumerate().rev().take(32).take_while(|(_, decl)| decl.init.is_none());
    let Some((at, _)) = trailing.find(|(_, decl)| decl.target.ident().is_some_and(|declared| declared.id == name.id))
    else {
        return false;
    };
    if var.kind != VarKind::Var && !value.is_literal() && !cx.is_out_of_sight(name.id, value) {
        return false;
    }
    let ExprKind::Assign(assign) = part.take().kind else { return false };
    var.decls.remove(at);
    var.decls.push(build::declarator(name, Some(assign.value)));
    cx.note_filled_declarator(name.id);
    true
}

/// With `unused: "keep_assign"`, an unread declarator would go where the assignment stays.
fn may_become_declarator(cx: &Context, id: BindingId) -> bool {
    let is_kept_assignment =
        cx.options.unused == Unused::KeepAssigned && cx.local(id).is_some_and(|local| local.uses.reads == 0);
    !is_kept_assignment && !cx.oracle.is_under_with(id)
}

/// `a = 1` as the declarator `a = 1`, if `a` is otherwise declared with no value. The next round drops that one.
fn as_var_declarator(cx: &mut Context, part: &mut Expr) -> Option<Declarator> {
    let (name, _) = part.plain_assignment().filter(|(name, _)| may_become_declarator(cx, name.id))?;
    let Local { declaration, verdict, .. } = cx.local(name.id)?;
    let has_one_bare_var = declaration.kind == Declared::Var && declaration.is_bare && declaration.count == 1;
    let may_be_redeclared =
        cx.is_one_variable(name.id) && !cx.oracle.bindings[name.id].has(Flags::EVAL) && !verdict.retained;
    if !has_one_bare_var || !may_be_redeclared || !cx.options.drops_unused() {
        return None;
    }
    let ExprKind::Assign(assign) = part.take().kind else { return None };
    cx.note_new_declarator(name.id);
    Some(build::declarator(name, Some(assign.value)))
}

/// `var o = {}; o.a = 1` → `var o = { a: 1 }`. The key is new and has no setter, and the value cannot see `o`.
fn extend_object(cx: &mut Context, var: &mut Var, part: &mut Expr) -> bool {
    let Some(Declarator { target: Pattern::Ident(name), init: Some(Expr { kind: ExprKind::Object(object), .. }) }) =
        var.decls.last_mut()
    else {
        return false;
    };
    let is_pinned = part.is_pinned();
    let ExprKind::Assign(assign) = &mut part.kind else { return false };
    let Assign { op: None, target: Pattern::Expr(target), value, .. } = &mut **assign else { return false };
    let ExprKind::Member(member) = &target.kind else { return false };
    let Some(key) = fixed_name(&member.prop).filter(|_| member.object.ident() == Some(name.id)) else {
        return false;
    };
    let is_other = |prop: &Prop| match prop {
        Prop::Value(other, _) | Prop::Method(other, ..) => {
            other.name().is_some_and(|other| *other != key && other != "__proto__")
        }
        Prop::Spread(_) => false,
    };
    // In a literal, a function or class with no name would be given the key's.
    let takes_name = value.place_name().is_some_and(|name| *name != PlaceName::Unseen);
    let is_new_key = object.props.len() < LARGEST_EXTENDED_OBJECT && object.props.iter().all(is_other);
    let may_have_setter = !cx.oracle.inherits_no_accessors()
        || key.as_str().is_none_or(builtins::is_on_object_prototype)
        || cx.oracle.is_under_with(name.id);
    if is_pinned || takes_name || !is_new_key || may_have_setter || !cx.is_out_of_sight(name.id, value) {
        return false;
    }
    let (pos, quote) = match &member.prop {
        MemberProp::Computed(Expr { kind: ExprKind::String(_, quote), pos, .. }) => (*pos, *quote),
        MemberProp::Name(_, pos) => (*pos, Quote::None),
        _ => (target.pos, Quote::None),
    };
    let key = Key { kind: KeyKind::Name(key, quote), pos, annotations: Annotations::empty() };
    value.take_name_from(&key, |own| &cx.oracle.bindings[own.id].name);
    object.props.push(Prop::Value(key, value.take()));
    cx.discard(part.take());
    true
}

/// Its head runs nothing before its object, and declares no name that could hide one of the object's.
fn is_plain_for_in(each: &ForEach) -> bool {
    let is_bare = |var: &Var| var.kind == VarKind::Var && var.decls.iter().all(|decl| decl.init.is_none());
    each.kind == ForEachKind::In && !matches!(&each.head, ForEachHead::Var(var, _) if !is_bare(var))
}

/// `a(); b()` → `a(), b()`, and `a(); return b` → `return a(), b`. The expression runs first either way.
pub fn join_expression(previous: &mut Stmt, stmt: &mut Stmt, oracle: Oracle) {
    let longest = oracle.options.sequences;
    let StmtKind::Expr(first) = &mut previous.kind else { return };
    let next = match &mut stmt.kind {
        StmtKind::Expr(next) | StmtKind::Return(Some(next)) | StmtKind::Throw(next) => next,
        StmtKind::If(s) => &mut s.test,
        StmtKind::Switch(s) => &mut s.value,
        StmtKind::With(s) => &mut s.object,
        // V8 gives the first step of this head the position of its last part.
        StmtKind::ForEach(s) if is_plain_for_in(s) && !first_step_may_fail(&parts_mut(first)[0], oracle) => {
            &mut s.object
        }
        StmtKind::For(s) => match &mut s.init.kind {
            StmtKind::Expr(next) => next,
            StmtKind::Empty if longest > 0 => return put(previous.take(), &mut s.init),
            _ => return,
        },
        _ => return,
    };
    if length(first) + length(next) <= longest as usize && !loses_position_after_comma(next, oracle) {
        put(build::then(first.take(), next.take()), next);
        if matches!(stmt.kind, StmtKind::Expr(_)) {
            stmt.pos = previous.pos;
        }
        put(StmtKind::Empty, &mut previous.kind);
    }
}
