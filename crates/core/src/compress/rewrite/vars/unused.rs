//! Declarations that nothing uses.

use crate::ast::*;
use crate::compress::analysis::inert::runs_nothing_when_defined;
use crate::scope::Syntax;

use crate::compress::rewrite::expr::objects::drop_unused_name;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::vacancy::is_vacant;
use crate::options::{PureGetters, Unused};
use crate::semantics::facts::Status;
use crate::semantics::{Errors, Oracle};

/// `var a = f(), b` → `f()`, where nothing uses `a` or `b`.
pub fn drop_unused_declarator(cx: &mut Context, decl: &mut Declarator, kind: VarKind) {
    let Some(name) = decl.target.ident() else { return drop_unused_parts(cx, decl) };
    if is_vacant(decl) {
        return;
    }
    drop_self_feeding_value(cx, name.id, &mut decl.init);
    if cx.is_unused(name.id) && !decl.init.as_ref().is_some_and(|init| cx.must_hold(name.id, init)) {
        // As with an unused class declaration, it is not asked whether the parent is a constructor.
        cx.asking(cx.oracle.for_declaration_of(name.id), |cx| {
            let is_quiet_class =
                |init: &mut Expr| matches!(&init.kind, ExprKind::Class(class) if !cx.oracle.class_has_effects(class));
            decl.init.take_if(is_quiet_class).into_iter().for_each(|class| cx.discard(class));
            decl.init.take_if(|init| !cx.keep_effects(init));
        });
        return cx.forget_declarator(decl);
    }
    // With writes left it stays declared, but its first value is still of no use.
    let is_unread = cx.local(name.id).is_some_and(|local| local.is_never_read() && !local.verdict.holds_object);
    if is_unread
        && kind != VarKind::Const
        && cx.options.unused == Unused::Drop
        && let Some(init) = decl.init.take_if(|init| !cx.oracle.has_effects(init))
    {
        cx.discard(init);
    }
}

/// `var E = /*@__PURE__*/ f(E || {})` → `var E`, the form of a compiled enum, where nothing else reads `E`.
fn drop_self_feeding_value(cx: &mut Context, id: BindingId, init: &mut Option<Expr>) {
    let Some(Expr { kind: ExprKind::Call(call), annotations, .. }) = init else { return };
    let feeds_itself = annotations.contains(Annotations::PURE)
        && matches!(&call.args[..], [only] if only.binary(BinaryOp::Or).is_some_and(|or| or.left.ident() == Some(id)))
        && cx.local(id).is_some_and(|local| local.is_ours_to_change() && local.uses.reads == 1)
        && !cx.oracle.facts[id].has(Status::PRESET)
        && cx.options.unused == Unused::Drop;
    if let Some(value) = init.take_if(|value| feeds_itself && !cx.oracle.has_effects(value)) {
        cx.discard(value);
    }
}

/// `var { a, b } = c` → `var { b } = c` where getters are known to be quiet, and `var [a, b] = c` → `var [, b] = c`.
fn drop_unused_parts(cx: &mut Context, decl: &mut Declarator) {
    let Some(init) = &decl.init else { return };
    let is_own_data = match decl.target {
        Pattern::Array(_) => matches!(&init.kind, ExprKind::Array(array) if !array.has_holes()),
        _ => init.has_only_data() && cx.oracle.inherits_no_accessors(),
    };
    let dropping = Oracle { drops_declaration: true, ..cx.oracle };
    if is_own_data {
        drop_unused_elements(cx, &mut decl.target, |_| true);
    } else if dropping.trusts_getters_of_declaration() && matches!(decl.target, Pattern::Object(_)) {
        drop_unused_elements(cx, &mut decl.target, |id| dropping.facts[id].has(Status::ONLY_DECLARES));
    } else {
        return;
    }
    if matches!(&decl.target, Pattern::Object(object) if object.props.is_empty() && object.rest.is_none()) {
        decl.init.take_if(|init| !cx.asking(dropping, |cx| cx.keep_effects(init)));
        cx.forget_declarator(decl);
    }
}

/// For a pattern whose iterator is known to be quiet. `reads_quietly` tells the same of each name's getter.
fn drop_unused_elements(cx: &mut Context, pattern: &mut Pattern, reads_quietly: impl Fn(BindingId) -> bool) {
    let is_idle = |cx: &Context, item: &Element| {
        item.target.ident().is_some_and(|name| cx.is_unused(name.id) && reads_quietly(name.id))
            && !item.default.as_ref().is_some_and(|value| cx.oracle.has_effects(value))
    };
    let mut dropped = Vec::new();
    match pattern {
        Pattern::Object(object) if object.rest.is_none() => {
            let idle = object.props.extract_if(.., |(key, item)| key.name().is_some() && is_idle(cx, item));
            dropped.extend(idle.map(|(_, item)| item));
        }
        Pattern::Array(array) => {
            dropped.extend(array.items.iter_mut().filter_map(|slot| slot.take_if(|item| is_idle(cx, item))))
        }
        _ => {}
    }
    for item in dropped {
        item.target.each_name(&mut |name| cx.forget_part(name.id));
        cx.discard(item.default.map(|value| *value).unwrap_or_default());
    }
}

/// A function, class or import that nothing uses.
pub fn drop_unused_declaration(cx: &mut Context, stmt: &mut Stmt) {
    match &mut stmt.kind {
        StmtKind::Function(function) if function.name.is_some_and(|name| cx.is_unused(name.id)) => {
            cx.discard_declaration(stmt.take())
        }
        StmtKind::Class(class) if class.name.is_some_and(|name| cx.is_unused(name.id)) => {
            if class.name.is_some_and(|name| !cx.oracle.for_declaration_of(name.id).class_has_effects(class)) {
                cx.discard_declaration(stmt.take());
            } else if runs_nothing_when_defined(class) && !keeps_class_errors(cx, class) {
                // Its methods may use functions that have just gone, so only the parts that run can stay.
                let mut parts: Vec<Expr> = class.extends.take().into_iter().collect();
                for member in &mut class.members {
                    if let ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _) = &mut member.kind
                        && let KeyKind::Computed(key) = &mut key.kind
                    {
                        parts.push(key.take());
                    }
                }
                cx.replace_stmt(stmt, build::sequence(parts).map(build::expr_stmt).unwrap_or_default());
            }
        }
        StmtKind::Module(item) => {
            if let ModuleItem::Import(import) = &mut **item {
                drop_unused_imports(cx, import);
            }
        }
        _ => {}
    }
}

/// Only the class itself finds out whether its parent is a constructor.
fn keeps_class_errors(cx: &Context, class: &Class) -> bool {
    let is_dead = class.name.and_then(|name| cx.local(name.id)).is_some_and(|local| local.verdict.dead);
    let extends_itself = class.extends.as_ref().and_then(Expr::ident) == class.name.map(|name| name.id);
    !is_dead && (extends_itself || cx.place.in_try || cx.oracle.with_errors(Errors::Uncaught).class_has_effects(class))
}

/// `import a, { b } from "m"` → `import "m"`. The module still loads.
fn drop_unused_imports(cx: &mut Context, import: &mut Import) {
    if !cx.options.drops_unused() || import.phase != ImportPhase::Evaluation {
        return;
    }
    let is_idle = |name: &Ident| {
        !cx.oracle.facts[name.id].has(Status::OPAQUE)
            && cx
                .local(name.id)
                .is_some_and(|local| !local.verdict.retained && local.uses.reads == 0 && local.uses.writes == 0)
    };
    import.default.take_if(|name| is_idle(name));
    import.namespace.take_if(|name| is_idle(name));
    import.names.iter_mut().for_each(|names| names.retain(|(_, name)| !is_idle(name)));
    import.names.take_if(|names| names.is_empty());
}

/// `catch (e) {}` → `catch {}`.
pub fn drop_unused_catch_param(cx: &mut Context, catch: &mut Catch) {
    if cx.oracle.may_write(Syntax::OPTIONAL_CATCH) {
        catch.param.take_if(|param| param.ident().is_some_and(|name| cx.is_unused(name.id)));
    }
}

/// Drops a function expression's unused name, the directives that do nothing, and for `keep_fargs: false` the
/// unused parameters at the end.
pub fn tidy_head(cx: &mut Context, function: &mut Function) {
    if !function.is_declaration {
        drop_unused_name(cx, &mut function.name);
    }
    if cx.options.directives {
        let mut is_strict = cx.host.outer_strict;
        function.directives.retain(|directive| {
            directive.is_meaningful() && !(directive.raw == "use strict" && std::mem::replace(&mut is_strict, true))
        });
    }
    if cx.options.pure_getters == PureGetters::Always {
        let objects = function.params.iter_mut().filter(|param| matches!(param.target, Pattern::Object(_)));
        let facts = cx.oracle.facts;
        objects
            .for_each(|param| drop_unused_elements(cx, &mut param.target, |id| facts[id].has(Status::ONLY_DECLARES)));
    }
    // `arguments` follows the parameters only if they are plain, and terser leaves those of methods alone.
    if cx.options.keep_fargs || function.arguments.is_some() || function.kind == FunctionKind::Method {
        return;
    }
    function.rest.take_if(|rest| rest.ident().is_some_and(|name| cx.is_unused(name.id)));
    while function.rest.is_none()
        && let Some(param) = function.params.pop_if(|param| {
            param.target.ident().is_some_and(|name| cx.is_unused(name.id))
                && param.default.as_ref().is_none_or(|value| !cx.oracle.has_effects(value))
        })
    {
        cx.discard(param.default.map(|value| *value).unwrap_or_default());
    }
}
