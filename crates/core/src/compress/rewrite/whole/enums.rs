//! TypeScript's enums and namespaces, as tsc, esbuild and Babel spell them. They become literals, which other rewrites
//! then fold into their uses or drop.

use rustc_hash::FxHashMap;

use crate::ast::*;
use crate::compress::analysis::local::Declared;
use crate::compress::analysis::locals::Locals;
use crate::compress::tools::build;
use crate::semantics::access::fixed_name;
use crate::semantics::facts::Status;
use crate::semantics::{Constant, Oracle};

/// Returns whether any was rewritten.
pub fn open_enums(function: &mut Function, oracle: Oracle, locals: &Locals) -> bool {
    let options = oracle.options;
    if !options.evaluate || !options.reduce_vars || options.inline == 0 || !function.summary.has_functions {
        return false;
    }
    if !oracle.inherits_no_accessors() {
        return false;
    }
    let mut enums = Enums { oracle, locals, has_changed: false };
    enums.list(&mut function.body);
    enums.has_changed
}

struct Enums<'a> {
    oracle: Oracle<'a>,
    locals: &'a Locals<'a>,
    has_changed: bool,
}

impl Enums<'_> {
    fn list(&mut self, list: &mut [Stmt]) {
        for index in 0..list.len() {
            let (before, rest) = list.split_at_mut(index);
            match &mut rest[0].kind {
                StmtKind::Var(var) => var.decls.iter_mut().for_each(|decl| self.declarator(decl)),
                StmtKind::Block(block) => self.list(&mut block.body),
                StmtKind::Expr(Expr { kind: ExprKind::Sequence(sequence), .. }) => {
                    sequence.exprs.iter_mut().for_each(|part| _ = self.filling_call(part));
                }
                StmtKind::Expr(expr) => {
                    let is_opened = self.filling_call(expr);
                    if is_opened && before.last_mut().is_some_and(|previous| move_into_declaration(expr, previous)) {
                        rest[0].kind = StmtKind::Empty;
                    }
                }
                _ => {}
            }
        }
    }

    /// Its one definition runs once, so until then it is `undefined`.
    fn starts_undefined(&self, id: BindingId) -> bool {
        !self.oracle.facts[id].has(Status::PRESET)
            && self.locals.get(id).is_some_and(|local| {
                let is_defined_once =
                    local.value.definitions == 1 && local.value.in_loop == 0 && local.declaration.count == 1;
                is_defined_once
                    && !local.verdict.opaque
                    && matches!(local.declaration.kind, Declared::Var | Declared::Let)
            })
    }

    /// `var E = (e => (e[e.A = 0] = "A", e))(E || {})` → `var E = { A: 0, 0: "A" }`. The function only stores constants in
    /// a new object.
    fn declarator(&mut self, decl: &mut Declarator) {
        let Some((name, init)) = decl.target.ident().zip(decl.init.as_mut()) else { return };
        let Some((function, argument)) = as_wrapper(init) else { return };
        let is_var = || self.locals.get(name.id).is_some_and(|local| local.declaration.kind == Declared::Var);
        let is_new = match argument.binary(BinaryOp::Or) {
            Some(or) => {
                or.left.ident() == Some(name.id)
                    && is_empty_object(&or.right)
                    && self.starts_undefined(name.id)
                    && is_var()
            }
            None => is_empty_object(argument),
        };
        if let Some((props, Ending::ReturnsObject)) = is_new.then(|| self.members(function)).flatten() {
            *init = Expr::new(ExprKind::Object(Box::new(Object { props })), init.pos);
            self.has_changed = true;
        }
    }

    /// `(function (e) { e[e.A = 0] = "A" })(E || (E = {}))` → `E = { A: 0, 0: "A" }`, and if the function does more, →
    /// `E = {}, (function (e) { … })(E)`.
    fn filling_call(&mut self, expr: &mut Expr) -> bool {
        let call = if let ExprKind::Unary(UnaryOp::Not, call) = &mut expr.kind { call } else { &mut *expr };
        let Some((function, argument)) = as_wrapper(call) else { return false };
        let Some(name) = made_if_missing(argument).filter(|name| self.starts_undefined(name.id)) else { return false };
        let object = |props| build::assign(name, ExprKind::Object(Box::new(Object { props })).into());
        if let Some((props, _)) = self.members(function) {
            *expr = object(props);
        } else if let ExprKind::Call(call) = &mut call.kind {
            call.args[0] = build::ident(name);
            *expr = build::then(object(Vec::new()), expr.take());
        }
        self.has_changed = true;
        true
    }

    /// What the function stores in its parameter, if those are constants and it does nothing else.
    fn members(&self, function: &Function) -> Option<(Vec<Prop>, Ending)> {
        let mut members = Members {
            oracle: self.oracle,
            object: function.params[0].target.ident()?.id,
            props: Vec::new(),
            places: FxHashMap::default(),
        };
        for (index, stmt) in function.body.iter().enumerate() {
            // What follows a `return` may be hoisted.
            let is_last = index + 1 == function.body.len();
            match &stmt.kind {
                StmtKind::Expr(expr) => expr.parts().iter().try_for_each(|part| members.store(part).map(drop))?,
                StmtKind::Return(Some(value)) if is_last && value.last().ident() == Some(members.object) => {
                    value.parts().split_last()?.1.iter().try_for_each(|part| members.store(part).map(drop))?;
                    return Some((members.props, Ending::ReturnsObject));
                }
                _ => return None,
            }
        }
        Some((members.props, Ending::ReturnsNothing))
    }
}

enum Ending {
    ReturnsObject,
    ReturnsNothing,
}

struct Members<'a> {
    oracle: Oracle<'a>,
    object: BindingId,
    props: Vec<Prop>,
    places: FxHashMap<Text, usize>,
}

impl Members<'_> {
    /// Notes `object.name = constant`, or `object[store] = constant`, and gives the constant.
    fn store(&mut self, expr: &Expr) -> Option<Constant> {
        let ExprKind::Assign(assign) = &expr.kind else { return None };
        let Assign { op: None, target: Pattern::Expr(target), value, .. } = &**assign else { return None };
        let ExprKind::Member(member) = &target.kind else { return None };
        (member.object.ident() == Some(self.object) && !expr.is_pinned()).then_some(())?;
        let (name, pos, quote) = match &member.prop {
            MemberProp::Computed(key @ Expr { kind: ExprKind::Assign(_), .. }) => {
                // A string was no key in the source, so it must not be mangled as one.
                let number = self.store(key).filter(|value| matches!(value, Constant::Number(_)))?;
                (number.to_text(), NO_POS, Quote::None)
            }
            MemberProp::Computed(Expr { kind: ExprKind::String(name, quote), pos, .. }) => (name.clone(), *pos, *quote),
            MemberProp::Name(name, pos) => (name.clone(), *pos, Quote::None),
            other => (fixed_name(other)?, target.pos, Quote::None),
        };
        let constant = self.oracle.constant(value).filter(|_| name != "__proto__" && value.ident().is_none())?;
        let key = Key { kind: KeyKind::Name(name.clone(), quote), pos, annotations: Annotations::empty() };
        let prop = Prop::Value(key, Expr::new(constant.clone().into_kind(), value.pos));
        match *self.places.entry(name).or_insert(self.props.len()) {
            place if place < self.props.len() => self.props[place] = prop,
            _ => self.props.push(prop),
        }
        Some(constant)
    }
}

/// The function and the argument of `(function (a) { … })(b)`.
fn as_wrapper(expr: &Expr) -> Option<(&Function, &Expr)> {
    let ExprKind::Call(call) = &expr.kind else { return None };
    let (ExprKind::Function(function), [argument]) = (&call.callee.kind, &call.args[..]) else { return None };
    let is_held = expr.annotations.intersects(Annotations::NOINLINE | Annotations::PINNED);
    let is_plain = function.is_ordinary() && function.has_plain_params() && function.params.len() == 1;
    (is_plain && !is_held && !function.has_foreign_directive() && !function.is_verbatim())
        .then_some((function, argument))
}

fn is_empty_object(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Object(object) if object.props.is_empty())
}

/// The variable of `E || (E = {})` or `E ||= {}`.
fn made_if_missing(argument: &Expr) -> Option<Ident> {
    match &argument.kind {
        ExprKind::Binary(or) if or.op == BinaryOp::Or => {
            let (name, value) = or.right.plain_assignment()?;
            (or.left.ident() == Some(name.id) && is_empty_object(value)).then_some(name)
        }
        ExprKind::Assign(assign) if assign.op == Some(BinaryOp::Or) && is_empty_object(&assign.value) => {
            assign.target.ident()
        }
        _ => None,
    }
}

/// `var E; E = {}, …` → `var E = {}; …`. Returns whether nothing is left of the expression.
fn move_into_declaration(expr: &mut Expr, previous: &mut Stmt) -> bool {
    let StmtKind::Var(var) = &mut previous.kind else { return false };
    let Some((name, _)) = expr.parts()[0].plain_assignment() else { return false };
    let Some(decl) =
        var.decls.last_mut().filter(|decl| decl.target.ident().is_some_and(|declared| declared.id == name.id))
    else {
        return false;
    };
    let (store, is_all) = match build::take_leading(expr) {
        Some(store) => (store, false),
        None => (expr.take(), true),
    };
    if let ExprKind::Assign(assign) = store.kind {
        decl.init = Some(assign.value);
    }
    is_all
}
