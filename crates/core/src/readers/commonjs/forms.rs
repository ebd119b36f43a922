//! The small shapes that Node's spellings are made of. Node matches tokens, so each test is of what will be printed.

use crate::ast::*;
use crate::scope::{Bindings, known};

#[derive(Clone, Copy)]
pub(super) struct Globals {
    pub exports: BindingId,
    pub module: BindingId,
    pub require: BindingId,
}

impl Globals {
    pub fn new(bindings: &mut Bindings) -> Self {
        let [exports, module, require] = ["exports", "module", "require"].map(|name| bindings.global(&name.into()));
        Self { exports, module, require }
    }

    pub fn is_module_exports(self, expr: &Expr) -> bool {
        object_of(expr, "exports").is_some_and(|object| is_variable(object, self.module))
    }

    pub fn is_exports(self, expr: &Expr) -> bool {
        is_variable(expr, self.exports) || self.is_module_exports(expr)
    }

    /// The name in `exports.name` or `exports["name"]`.
    pub fn exported_name(self, expr: &Expr) -> Option<&Text> {
        let ExprKind::Member(member) = &expr.kind else { return None };
        fixed_key(member).filter(|_| self.is_exports(&member.object))
    }

    /// The path in `require("path")`.
    pub fn required(self, expr: &Expr) -> Option<&Text> {
        match plain_call(expr)? {
            (callee, [path]) if is_variable(callee, self.require) => string(path),
            _ => None,
        }
    }

    /// The key and descriptor in `Object.defineProperty(exports, key, descriptor)`.
    pub fn definition(self, expr: &Expr) -> Option<(&Expr, &Expr)> {
        match object_call(expr, "defineProperty")? {
            [target, key, descriptor] if self.is_exports(target) => Some((key, descriptor)),
            _ => None,
        }
    }
}

pub(super) fn is_variable(expr: &Expr, id: BindingId) -> bool {
    matches!(expr.kind, ExprKind::Ident(found) if found == id)
}

pub(super) fn string(expr: &Expr) -> Option<&Text> {
    if let ExprKind::String(text, _) = &expr.kind { Some(text) } else { None }
}

fn fixed_key(member: &Member) -> Option<&Text> {
    match &member.prop {
        _ if member.optional => None,
        MemberProp::Name(name, _) => Some(name),
        MemberProp::Computed(key) => string(key),
        MemberProp::Private(..) => None,
    }
}

/// The object in `object.name`.
pub(super) fn object_of<'a>(expr: &'a Expr, name: &str) -> Option<&'a Expr> {
    let ExprKind::Member(member) = &expr.kind else { return None };
    let is_named = matches!(&member.prop, MemberProp::Name(found, _) if found == name);
    (is_named && !member.optional).then_some(&member.object)
}

pub(super) fn plain_call(expr: &Expr) -> Option<(&Expr, &[Expr])> {
    match &expr.kind {
        ExprKind::Call(call) if !call.optional => Some((&call.callee, &call.args)),
        _ => None,
    }
}

/// The arguments in `Object.method(…)`.
pub(super) fn object_call<'a>(expr: &'a Expr, method: &str) -> Option<&'a [Expr]> {
    let (callee, args) = plain_call(expr)?;
    is_variable(object_of(callee, method)?, known::OBJECT).then_some(args)
}

/// The operand that an expression's text starts with, where no parenthesis can come before it.
pub(super) fn first_operand(expr: &Expr) -> Option<&Expr> {
    let operand = match &expr.kind {
        ExprKind::Member(member) => &member.object,
        ExprKind::Call(call) => &call.callee,
        ExprKind::Binary(binary) => &binary.left,
        ExprKind::Conditional(conditional) => &conditional.test,
        ExprKind::Template(template) => template.tag.as_ref()?,
        ExprKind::Chain(inner) => inner,
        _ => return None,
    };
    let is_bare = match (&expr.kind, &operand.kind) {
        (_, ExprKind::Ident(_) | ExprKind::This | ExprKind::Member(_) | ExprKind::Call(_)) => true,
        (_, ExprKind::New(new)) => !new.args.is_empty(),
        (ExprKind::Binary(outer), ExprKind::Binary(inner)) => outer.op == inner.op && outer.op != BinaryOp::Pow,
        (ExprKind::Conditional(_), ExprKind::Binary(_)) => true,
        _ => false,
    };
    is_bare.then_some(operand)
}

pub(super) fn is_word(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Ident(_) | ExprKind::This | ExprKind::Null | ExprKind::Bool(_))
}

pub(super) fn starts_with_word(expr: &Expr) -> bool {
    let first = std::iter::successors(Some(expr), |expr| first_operand(expr)).last().unwrap_or(expr);
    match &first.kind {
        ExprKind::Function(function) if function.kind == FunctionKind::Arrow && !function.is_async => {
            matches!(&function.params[..], [Element { target: Pattern::Ident(_), default: None }])
                && function.rest.is_none()
        }
        ExprKind::Unary(op, _) => matches!(op, UnaryOp::Typeof | UnaryOp::Void | UnaryOp::Delete),
        ExprKind::Function(_) | ExprKind::Class(_) | ExprKind::New(_) | ExprKind::Undefined => true,
        _ => is_word(first),
    }
}

fn is_bare_key(key: &Key, name: &str) -> bool {
    matches!(&key.kind, KeyKind::Name(found, Quote::None) if found == name)
}

/// The properties of a descriptor, after `enumerable: true` if it starts so.
fn after_enumerable(descriptor: &Expr) -> Option<&[Prop]> {
    let ExprKind::Object(object) = &descriptor.kind else { return None };
    Some(match &object.props[..] {
        [Prop::Value(key, Expr { kind: ExprKind::Bool(true), .. }), rest @ ..] if is_bare_key(key, "enumerable") => {
            rest
        }
        all => all,
    })
}

/// What the getter returns, in a descriptor that has no more than that.
pub(super) fn getter_result(descriptor: &Expr) -> Option<&Expr> {
    let (key, getter) = match after_enumerable(descriptor)? {
        [Prop::Value(key, Expr { kind: ExprKind::Function(getter), .. })] => (key, getter),
        [Prop::Method(key, MethodKind::Method, getter)] => (key, getter),
        _ => return None,
    };
    let is_plain = getter.kind != FunctionKind::Arrow && !getter.is_async && !getter.is_generator;
    let is_bare = getter.params.is_empty() && getter.rest.is_none() && getter.directives.is_empty();
    match &getter.body[..] {
        [Stmt { kind: StmtKind::Return(result), .. }] if is_plain && is_bare && is_bare_key(key, "get") => {
            result.as_ref()
        }
        _ => None,
    }
}

/// Node leaves out a name that has any other descriptor, wherever else it finds it, since reading it might run code.
pub(super) fn is_simple_descriptor(descriptor: &Expr) -> bool {
    let is_simple = |result: &Expr| match &result.kind {
        ExprKind::Member(member) => is_word(&member.object) && fixed_key(member).is_some(),
        _ => is_word(result),
    };
    matches!(after_enumerable(descriptor), Some([Prop::Value(key, _), ..]) if is_bare_key(key, "value"))
        || getter_result(descriptor).is_some_and(is_simple)
}
