//! Finds the objects and classes that are only ever followed by a dot, and every use of their properties.

use rustc_hash::FxHashMap;

use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::semantics::Oracle;
use crate::semantics::access::{fixed_name, is_ordinary_name};
use crate::semantics::facts::Status;

#[derive(Default)]
pub struct Property {
    /// The literal or the class has it. Any other may be inherited.
    pub is_defined: bool,
    /// The source quotes it, which some tools take as a request to leave it alone.
    pub is_quoted: bool,
    /// Its value is a function or class that takes its `name` from the key.
    pub names_code: bool,
    /// It is used other than by a call.
    pub is_taken: bool,
    /// Code outside the object's own functions uses it.
    pub is_used_outside: bool,
    /// The properties that its function uses.
    pub uses: Vec<Text>,
    is_called: bool,
    /// One of its values may be a function that does anything with `this`.
    may_leak_receiver: bool,
    /// Its function uses `this`, which is taken to be the object.
    is_method: bool,
}

#[derive(Default)]
pub struct ClosedObject {
    pub properties: FxHashMap<Text, Property>,
    /// Those that it defines, in order.
    pub keys: Vec<Text>,
    is_declared: bool,
    is_class: bool,
    is_open: bool,
    /// The property whose function is being walked.
    current: Option<Text>,
}

pub type ClosedObjects = FxHashMap<BindingId, ClosedObject>;

/// Returns those of `candidates` that no code can get hold of. Each must have just one definition, in `function`.
pub fn find_closed_objects(function: &Function, candidates: ClosedObjects, oracle: Oracle) -> ClosedObjects {
    let mut scan = Scan { oracle, objects: candidates, this: None };
    walk::function(&mut scan, function);
    scan.objects.retain(|_, object| {
        let is_closed = |(name, property): (&Text, &Property)| {
            if property.is_defined {
                return !(property.is_called && property.may_leak_receiver || property.is_method && property.is_taken);
            }
            // An inherited method or accessor would get the object, and a prototype leads back to its class.
            !property.is_called && oracle.inherits_no_accessors() && is_ordinary_name(name)
        };
        object.is_declared && !object.is_open && object.properties.iter().all(is_closed)
    });
    scan.objects
}

/// The code of this function may concern one of the objects.
pub fn concerns(function: &Function, objects: &ClosedObjects) -> bool {
    function.summary.captures.iter().any(|capture| objects.contains_key(&capture.id))
}

/// What a place does with a property.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Call,
    Read,
    Write,
}

struct Scan<'a> {
    oracle: Oracle<'a>,
    objects: ClosedObjects,
    /// The candidate that `this` is.
    this: Option<BindingId>,
}

impl Scan<'_> {
    fn subject(&mut self, expr: &Expr) -> Option<&mut ClosedObject> {
        match expr.kind {
            ExprKind::Ident(id) => self.objects.get_mut(&id),
            ExprKind::This | ExprKind::Super => self.objects.get_mut(&self.this?),
            _ => None,
        }
    }

    fn access(&mut self, expr: &Expr, access: Access) {
        let ExprKind::Member(member) = &expr.kind else { return self.expr(expr) };
        let is_plain =
            !expr.is_pinned() && !member.object.is_pinned() && !matches!(member.object.kind, ExprKind::Super);
        let Some((object, name)) = self.subject(&member.object).zip(fixed_name(&member.prop).filter(|_| is_plain))
        else {
            return walk::expr(self, expr);
        };
        let user = object.current.as_ref().and_then(|user| object.properties.get_mut(user));
        let is_outside = user.map(|user| user.uses.push(name.clone())).is_none();
        let property = object.properties.entry(name).or_default();
        property.is_used_outside |= is_outside;
        property.is_quoted |= !matches!(member.prop, MemberProp::Name(..));
        property.is_called |= access == Access::Call;
        property.is_taken |= access != Access::Call;
        property.may_leak_receiver |= access == Access::Write;
    }

    fn callee(&mut self, callee: &Expr) {
        match &callee.kind {
            // Engines disagree on whether `(a?.b)()` passes `a` on.
            ExprKind::Chain(inner) => walk::expr(self, inner),
            _ => self.access(callee, Access::Call),
        }
    }

    fn object(&mut self, id: BindingId) -> &mut ClosedObject {
        self.objects.get_mut(&id).expect("only candidates are defined")
    }

    /// Notes a key of the literal or the class, and gives its property.
    fn define(&mut self, id: BindingId, key: &Key) -> Option<&mut Property> {
        self.key(key);
        let object = self.object(id);
        let KeyKind::Name(name, quote) = &key.kind else {
            object.is_open = true;
            return None;
        };
        object.is_open |= name == "__proto__" || object.is_class && !is_ordinary_name(name);
        let property = object.properties.entry(name.clone()).or_default();
        if !std::mem::replace(&mut property.is_defined, true) {
            object.keys.push(name.clone());
        }
        property.is_quoted |= *quote != Quote::None || !key.annotations.is_empty();
        Some(property)
    }

    fn method(&mut self, id: BindingId, key: &Key, kind: MethodKind, function: &Function) {
        let uses_this = function.kind != FunctionKind::Arrow && function.summary.uses_this;
        if let Some(property) = self.define(id, key) {
            property.names_code |= kind == MethodKind::Method;
            property.is_method |= uses_this && kind == MethodKind::Method;
            property.may_leak_receiver |= kind != MethodKind::Method;
        }
        // Through its own name or `arguments.callee`, it could be called on something else.
        let can_escape = function.name.is_some() || function.arguments.is_some();
        let object = self.object(id);
        object.is_open |= function.is_verbatim() || uses_this && can_escape;
        let outer = std::mem::replace(&mut object.current, key.name().cloned());
        let outer_this = self.this;
        if function.kind != FunctionKind::Arrow {
            self.this = Some(id);
        }
        walk::function(self, function);
        (self.this, self.object(id).current) = (outer_this, outer);
    }

    fn field(&mut self, id: BindingId, key: &Key, value: Option<&Expr>) {
        if let Some(Expr { kind: ExprKind::Function(function), .. }) = value {
            return self.method(id, key, MethodKind::Method, function);
        }
        let ignores_this =
            value.and_then(Expr::ident).is_some_and(|id| self.oracle.facts[id].has(Status::IGNORES_THIS));
        if let Some(property) = self.define(id, key) {
            property.may_leak_receiver |= !ignores_this;
            // Its own static code can read a class's name.
            property.is_quoted |= value.is_some_and(|value| matches!(value.kind, ExprKind::Class(_)));
        }
        value.into_iter().for_each(|value| self.expr(value));
    }

    fn literal(&mut self, id: BindingId, literal: &Object) {
        self.object(id).is_declared = true;
        for prop in &literal.props {
            match prop {
                Prop::Value(key, value) => self.field(id, key, Some(value)),
                Prop::Method(key, kind, function) => self.method(id, key, *kind, function),
                Prop::Spread(value) => {
                    self.object(id).is_open = true;
                    self.expr(value);
                }
            }
        }
    }

    /// `id` is the candidate that the class is, if it is one.
    fn class_as(&mut self, class: &Class, id: Option<BindingId>) {
        class.decorators.iter().chain(&class.extends).for_each(|head| self.expr(head));
        if let Some(id) = id {
            let object = self.object(id);
            (object.is_declared, object.is_class) = (true, true);
            object.is_open |=
                class.extends.is_some() || class.is_decorated() || class.name.is_some_and(|own| own.id != id);
        }
        let outer = self.this;
        for member in &class.members {
            member.decorators.iter().for_each(|decorator| self.expr(decorator));
            if let ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _) = &member.kind {
                walk::key(self, key);
            }
            self.this = id.filter(|_| member.is_static || matches!(member.kind, ClassMemberKind::StaticBlock(_)));
            match (&member.kind, self.this) {
                (ClassMemberKind::Method(key, kind, function), Some(id)) => self.method(id, key, *kind, function),
                (ClassMemberKind::Field(key, value), Some(id)) => {
                    self.object(id).is_open |= member.is_auto_accessor;
                    self.field(id, key, value.as_ref());
                }
                (ClassMemberKind::StaticBlock(function), Some(_)) => walk::function(self, function),
                (ClassMemberKind::Method(.., function) | ClassMemberKind::StaticBlock(function), None) => {
                    self.function(function)
                }
                (ClassMemberKind::Field(_, value), None) => value.iter().for_each(|value| self.expr(value)),
            }
            self.this = outer;
        }
    }
}

impl Visit for Scan<'_> {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Ident(_) | ExprKind::This | ExprKind::Super => {
                self.subject(expr).into_iter().for_each(|object| object.is_open = true);
            }
            ExprKind::Member(_) => self.access(expr, Access::Read),
            ExprKind::Call(call) => {
                self.callee(&call.callee);
                call.args.iter().for_each(|arg| self.expr(arg));
            }
            ExprKind::Template(template) => {
                template.tag.iter().for_each(|tag| self.callee(tag));
                template.exprs.iter().for_each(|part| self.expr(part));
            }
            // A deleted key would let an inherited one show.
            ExprKind::Unary(UnaryOp::Delete, operand) => {
                let operand = if let ExprKind::Chain(inner) = &operand.kind { inner } else { operand };
                walk::expr(self, operand);
            }
            _ => walk::expr(self, expr),
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Expr(target) => self.access(target, Access::Write),
            _ => walk::pattern(self, pattern),
        }
    }

    fn var(&mut self, var: &Var) {
        for decl in &var.decls {
            self.pattern(&decl.target);
            let id = decl.target.ident().map(|name| name.id).filter(|id| self.objects.contains_key(id));
            match (id, &decl.init) {
                (Some(id), Some(Expr { kind: ExprKind::Object(literal), .. })) => self.literal(id, literal),
                (Some(_), Some(Expr { kind: ExprKind::Class(class), .. })) => self.class_as(class, id),
                (_, init) => init.iter().for_each(|init| self.expr(init)),
            }
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Class(class) => {
                self.class_as(class, class.name.map(|name| name.id).filter(|id| self.objects.contains_key(id)))
            }
            _ => walk::stmt(self, stmt),
        }
    }

    fn class(&mut self, class: &Class) {
        self.class_as(class, None);
    }

    fn function(&mut self, function: &Function) {
        let outer = self.this;
        self.this = outer.filter(|_| function.kind == FunctionKind::Arrow);
        if let Some(id) = self.this.filter(|_| function.is_verbatim()) {
            self.object(id).is_open = true;
        }
        if self.this.is_some() || concerns(function, &self.objects) {
            walk::function(self, function);
        }
        self.this = outer;
    }
}
