//! Variables that hold an object which never escapes: reading its constants, and dropping stores that nothing reads.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::compress::analysis::count::Survey;
use crate::compress::analysis::inert::runs_nothing_when_defined;
use crate::compress::analysis::local::Local;
use crate::compress::analysis::place::Use;
use crate::compress::analysis::size;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::options::Unused;
use crate::semantics::Constant;
use crate::semantics::access::{fixed_name, is_push};
use crate::semantics::facts::{Known, Status};
use crate::semantics::stores::{Construction, Side};

/// Looking through a larger literal in every round would take too long.
const LARGEST_KNOWN_LITERAL: usize = 1024;

/// For an array or object literal that is the one value of `local`.
pub fn learn_literal(cx: &Context, local: &Local, literal: &Expr) {
    // As the value of an assignment it may be handed on. With its last use it would go, and so would what it keeps alive.
    if !local.value.is_object || local.verdict.outlives_call && literal.may_contain_object() {
        return;
    }
    let is_only_read_from = local.uses.reads_only(UseKinds::MEMBER_READ);
    let takes_stores =
        !local.uses.has(UseKinds::PUSH) || matches!(literal.kind, ExprKind::Array(_)) && cx.oracle.trusts_builtins();
    if is_only_read_from && local.is_ours_to_change() && cx.options.evaluate && cx.options.properties {
        let members = constant_members(cx, literal).filter(|members| !members.is_empty());
        members.into_iter().for_each(|members| cx.oracle.facts[local.id].set_value(Known::Members(members)));
    } else if local.is_only_stored_into() && takes_stores && literal.has_only_data() {
        announce_write_only(cx, local);
    }
}

/// None if a key is not known, or a getter could change the others.
fn constant_members(cx: &Context, literal: &Expr) -> Option<FxHashMap<Text, Constant>> {
    let mut members = FxHashMap::default();
    match &literal.kind {
        ExprKind::Array(array)
            if array.items.len() <= LARGEST_KNOWN_LITERAL && !array.items.iter().any(Expr::is_spread) =>
        {
            members.insert("length".into(), Constant::Number(array.items.len() as f64));
            for (index, item) in array.items.iter().enumerate() {
                members.extend(cx.oracle.constant(item).map(|value| (index.to_string().as_str().into(), value)));
            }
        }
        ExprKind::Object(object) if object.props.len() <= LARGEST_KNOWN_LITERAL && literal.has_only_data() => {
            for prop in &object.props {
                let (key, value) = match prop {
                    Prop::Value(key, value) => (key, cx.oracle.constant(value)),
                    Prop::Method(key, ..) => (key, None),
                    Prop::Spread(_) => return None,
                };
                members.remove(key.name()?);
                members.extend(key.name().cloned().zip(value));
            }
        }
        _ => return None,
    }
    Some(members)
}

/// `o.k` → `1`, where `o` is a literal that is only ever read from, and the value is no longer.
pub fn read_known_member(cx: &Context, id: BindingId, prop: &MemberProp) -> Option<Expr> {
    let known = cx.oracle.facts[id].value();
    let Some(Known::Members(members)) = known.as_deref() else { return None };
    let name = fixed_name(prop)?;
    let value = members.get(&name)?;
    (size::of_constant(value) <= name.len() + 4).then(|| value.clone().into_kind().into())
}

fn announce_write_only(cx: &Context, local: &Local) {
    let is_from_declaration = local.value.is_object || local.value.is_code;
    let keeps_alive = local.verdict.outlives_call && local.uses.has(UseKinds::TAKES_OBJECT);
    let may_go = cx.options.unused == Unused::Drop && cx.options.side_effects && cx.oracle.inherits_no_accessors();
    if may_go && is_from_declaration && local.uses.has(UseKinds::ANY_STORE) && !keeps_alive {
        cx.oracle.facts[local.id].announce(Status::WRITE_ONLY);
    }
}

/// For a function that is the one value of `local`.
pub fn learn_constructor(cx: &Context, local: &Local, function: &Function) {
    if local.is_only_stored_into() && !local.uses.has(UseKinds::PUSH) {
        announce_write_only(cx, local);
    }
    if function.kind == FunctionKind::Normal && !local.uses.reads_only(UseKinds::CALL) {
        announce_construction(cx, local, || cx.oracle.construction_by(function));
    }
}

/// For a class that is the one value of `local`.
pub fn learn_class_value(cx: &Context, local: &Local, class: &Class) {
    // Static code could hand the class to anyone.
    if !runs_nothing_when_defined(class) {
        return;
    }
    let has_no_setter = class.extends.is_none() && !class.has_accessors(Side::Static);
    if local.is_only_stored_into() && !local.uses.has(UseKinds::PUSH) && has_no_setter {
        announce_write_only(cx, local);
    }
    announce_construction(cx, local, || cx.oracle.construction_of(class));
}

fn announce_construction(cx: &Context, local: &Local, find: impl FnOnce() -> Option<Construction>) {
    let fact = &cx.oracle.facts[local.id];
    match fact.has(Status::STABLE).then(find).flatten() {
        Some(Construction::Nothing) => fact.announce(Status::PURE_NEW),
        Some(Construction::Stores) if fact.has(Status::HAS_FIRST_NEW) && local.is_private() => {
            fact.set(Status::PURE_FIRST_NEW)
        }
        _ => {}
    }
}

/// Marks each `new` that is the first use of a constructor which no closure uses. Its prototype is then still as it was
/// declared, with no setter for the constructor's stores to run.
pub fn mark_first_constructions(cx: &Context, function: &mut Function, survey: &Survey) {
    struct Marker(FxHashSet<usize>);

    impl VisitMut for Marker {
        fn expr(&mut self, expr: &mut Expr) {
            if let ExprKind::New(call) = &expr.kind {
                expr.annotations.set(Annotations::FIRST_NEW, self.0.contains(&std::ptr::from_ref::<Call>(call).addr()));
            }
            walk_mut::expr(self, expr);
        }

        fn function(&mut self, _: &mut Function) {}
    }

    let mut marker = Marker(FxHashSet::default());
    for &(id, address) in &survey.first_constructions {
        if cx.local(id).is_some_and(Local::is_private) {
            cx.oracle.facts[id].set(Status::HAS_FIRST_NEW);
            marker.0.insert(address);
        }
    }
    if !marker.0.is_empty() {
        walk_mut::function(&mut marker, function);
    }
}

/// `o[k++] = f()` → `k++, f()`, where nothing reads `o`, which has no setter.
pub fn drop_unread_store(cx: &mut Context, expr: &mut Expr) -> bool {
    let ExprKind::Assign(assign) = &mut expr.kind else { return false };
    let Assign { op: None, target: Pattern::Expr(target), value, .. } = &mut **assign else { return false };
    let ExprKind::Member(member) = &mut target.kind else { return false };
    if !is_write_only(cx, &member.object) {
        return false;
    }
    let key = if let MemberProp::Computed(key) = &mut member.prop { cx.effects_of(key.take()) } else { None };
    let kept = build::after(key, value.take());
    cx.replace(expr, kept);
    true
}

/// `list.push(f())` → `f()`, where nothing reads `list`. It needs an option that trusts the built-ins.
pub fn drop_unread_push(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let ExprKind::Call(call) = &mut expr.kind else { return false };
    if usage != Use::Nothing
        || !call.callee.named_member().is_some_and(|(list, _)| is_write_only(cx, list))
        || !is_push(call)
    {
        return false;
    }
    let kept = build::sequence(std::mem::take(&mut call.args)).unwrap_or_else(build::undefined);
    cx.replace(expr, kept);
    true
}

fn is_write_only(cx: &Context, object: &Expr) -> bool {
    object.ident().is_some_and(|id| cx.oracle.facts[id].has(Status::WRITE_ONLY))
}
