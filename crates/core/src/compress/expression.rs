//! The walk over expressions: operands first, then the rewrites for the node itself.

use super::build;
use super::edit::{Place, Rewriter, Use};
use crate::ast::*;
use crate::semantics::facts::Status;

/// Rewrites call each other on what they make, and an inlined call may give another. This bounds both the work on one
/// node and the depth of that recursion.
const ATTEMPTS_PER_NODE: u32 = 1000;

impl Rewriter<'_> {
    pub fn expr(&mut self, expr: &mut Expr, usage: Use) {
        match &mut expr.kind {
            ExprKind::Ident(id) => {
                let id = *id;
                return self.substitute_variable(expr, id);
            }
            ExprKind::Hole
            | ExprKind::This
            | ExprKind::Super
            | ExprKind::NewTarget
            | ExprKind::ImportMeta
            | ExprKind::Null
            | ExprKind::Undefined
            | ExprKind::Bool(_)
            | ExprKind::Number(_)
            | ExprKind::BigInt(_)
            | ExprKind::String(..)
            | ExprKind::RegExp(_)
            | ExprKind::Yield(None) => return,
            ExprKind::Function(_) => {}
            ExprKind::Member(member) => {
                self.member_parts(member);
                if !expr.is_pinned() && self.rewrite_member(expr) {
                    self.simplify(expr, usage);
                }
                return;
            }
            ExprKind::Call(call) => {
                self.callee(&mut call.callee);
                self.values(&mut call.args);
            }
            ExprKind::New(call) => {
                self.expr(&mut call.callee, Use::Value);
                self.values(&mut call.args);
            }
            ExprKind::Binary(binary) => {
                let (left, right) = match (binary.op, usage) {
                    (BinaryOp::And | BinaryOp::Or, Use::Test | Use::Nothing) => (Use::Test, usage),
                    (BinaryOp::Nullish, _) => (Use::Value, usage),
                    _ => (Use::Value, Use::Value),
                };
                self.expr(&mut binary.left, left);
                self.expr(&mut binary.right, right);
            }
            ExprKind::Unary(UnaryOp::Not, operand) => self.expr(operand, Use::Test),
            ExprKind::Unary(UnaryOp::Void, operand) => self.expr(operand, Use::Nothing),
            ExprKind::Unary(UnaryOp::Typeof, operand) => {
                let facts = self.oracle.facts;
                self.reference(operand, |operand| operand.ident().is_some_and(|id| facts[id].has(Status::GLOBAL)));
            }
            ExprKind::Unary(UnaryOp::Delete, operand) if operand.ident().is_some() => {}
            ExprKind::Unary(UnaryOp::Delete, operand) => {
                self.reference(operand, Expr::is_reference);
            }
            ExprKind::Unary(_, inner)
            | ExprKind::Chain(inner)
            | ExprKind::Spread(inner)
            | ExprKind::Await(inner)
            | ExprKind::Yield(Some(inner))
            | ExprKind::YieldAll(inner) => self.expr(inner, Use::Value),
            ExprKind::Assign(assign) => {
                self.pattern(&mut assign.target);
                self.expr(&mut assign.value, Use::Value);
            }
            ExprKind::Update(update) => self.pattern(&mut update.target),
            ExprKind::Conditional(e) => {
                self.expr(&mut e.test, Use::Test);
                self.expr(&mut e.yes, usage);
                self.expr(&mut e.no, usage);
            }
            ExprKind::Sequence(sequence) => {
                let last = sequence.exprs.len() - 1;
                for (index, part) in sequence.exprs.iter_mut().enumerate() {
                    self.expr(part, if index == last { usage } else { Use::Nothing });
                }
            }
            ExprKind::Template(template) => {
                if let Some(tag) = &mut template.tag {
                    self.callee(tag);
                }
                self.values(&mut template.exprs);
            }
            ExprKind::Array(array) => self.values(&mut array.items),
            ExprKind::Object(object) => {
                for prop in &mut object.props {
                    match prop {
                        Prop::Value(key, value) => {
                            self.key(key, false);
                            self.shorthand_safe_value(key, value);
                            value.take_name_from(key, |own| &self.oracle.bindings[own.id].name);
                        }
                        Prop::Method(key, ..) => self.key(key, false),
                        Prop::Spread(value) => self.expr(value, Use::Value),
                    }
                }
            }
            ExprKind::Class(class) => self.class(class),
            ExprKind::Import(import) => self.values(&mut import.args),
            ExprKind::PrivateIn(e) => self.expr(&mut e.object, Use::Value),
        }
        self.simplify(expr, usage);
    }

    /// Tries the rewrites for the node itself, whose operands are already done.
    pub fn simplify(&mut self, expr: &mut Expr, usage: Use) {
        let is_outermost = self.attempts.is_none();
        if is_outermost {
            self.attempts = Some(ATTEMPTS_PER_NODE);
        }
        while self.spend_attempts(1) && self.rewrite_node(expr, usage) {}
        if is_outermost {
            self.attempts = None;
        }
    }

    pub fn simplified(&mut self, mut expr: Expr, usage: Use) -> Expr {
        self.simplify(&mut expr, usage);
        expr
    }

    /// Returns whether a rewrite fired, after which others may.
    fn rewrite_node(&mut self, expr: &mut Expr, usage: Use) -> bool {
        match &expr.kind {
            ExprKind::Call(_) | ExprKind::New(_) => self.rewrite_call(expr, usage),
            ExprKind::Assign(_) | ExprKind::Update(_) => self.rewrite_assignment(expr, usage),
            _ if expr.is_pinned() => false,
            ExprKind::Member(_) => self.rewrite_member(expr),
            ExprKind::Binary(binary) if binary.op.is_logical() => {
                self.lift_sequence(expr, usage) || self.rewrite_logical(expr, usage)
            }
            ExprKind::Binary(binary) if binary.op.is_equality() || binary.op.is_relational() => {
                self.fold_operator(expr) || self.lift_sequence(expr, usage) || self.rewrite_comparison(expr, usage)
            }
            ExprKind::Binary(_) => {
                self.fold_operator(expr)
                    || self.lift_sequence(expr, usage)
                    || self.rewrite_concatenation(expr)
                    || self.rewrite_arithmetic(expr)
            }
            ExprKind::Unary(..) => {
                self.fold_operator(expr) || self.lift_sequence(expr, usage) || self.rewrite_unary(expr, usage)
            }
            ExprKind::Conditional(_) => self.lift_sequence(expr, usage) || self.rewrite_conditional(expr, usage),
            ExprKind::Sequence(_) => self.rewrite_sequence(expr),
            ExprKind::Template(_) => self.rewrite_template(expr),
            ExprKind::Chain(_) => self.rewrite_chain(expr),
            ExprKind::Array(_) | ExprKind::Object(_) | ExprKind::Function(_) | ExprKind::Class(_) => {
                self.rewrite_literal(expr);
                false
            }
            ExprKind::Yield(Some(value)) if value.is_undefined() && self.options.evaluate => {
                expr.kind = ExprKind::Yield(None);
                false
            }
            _ => false,
        }
    }

    fn values(&mut self, list: &mut [Expr]) {
        list.iter_mut().for_each(|item| self.expr(item, Use::Value));
    }

    /// `{ __proto__ }` has no long form that means the same, so its value stays a name.
    fn shorthand_safe_value(&mut self, key: &mut Key, value: &mut Expr) {
        let before = value.ident();
        self.expr(value, Use::Value);
        if matches!(key.kind, KeyKind::ProtoShorthand) && value.ident() != before {
            key.kind = KeyKind::Computed(build::string("__proto__"));
        }
    }

    fn member_parts(&mut self, member: &mut Member) {
        self.expr(&mut member.object, Use::Value);
        if let MemberProp::Computed(key) = &mut member.prop {
            self.expr(key, Use::Value);
            self.use_dot(member);
        }
    }

    fn callee(&mut self, callee: &mut Expr) {
        let oracle = self.oracle;
        self.reference(callee, |callee| oracle.binds_callee(callee));
    }

    /// Rewrites an operand whose form matters beyond its value: a callee, or that of `typeof` or `delete`. It neither
    /// loses nor gains the form that `is_reference` picks out.
    fn reference(&mut self, expr: &mut Expr, is_reference: impl Fn(&Expr) -> bool) {
        if is_reference(expr) {
            return match &mut expr.kind {
                ExprKind::Member(member) => self.member_parts(member),
                ExprKind::Chain(inner) => match &mut inner.kind {
                    ExprKind::Member(member) => self.member_parts(member),
                    _ => self.expr(inner, Use::Value),
                },
                _ => self.expr(expr, Use::Value),
            };
        }
        if let ExprKind::Sequence(sequence) = &mut expr.kind
            && let [first, last] = &mut sequence.exprs[..]
            && first.number().is_some()
        {
            self.expr(last, Use::Value);
            if !is_reference(last) && self.options.side_effects {
                *expr = last.take();
                self.record_change();
            }
            return;
        }
        self.expr(expr, Use::Value);
        if is_reference(expr) {
            *expr = build::unbound(expr.take());
        }
    }

    pub fn pattern(&mut self, pattern: &mut Pattern) {
        let rest = match pattern {
            Pattern::Ident(_) => return,
            Pattern::Expr(target) => {
                if let ExprKind::Member(member) = &mut target.kind {
                    self.member_parts(member);
                } else if let ExprKind::Call(call) = &mut target.kind {
                    self.callee(&mut call.callee);
                    self.values(&mut call.args);
                }
                return;
            }
            Pattern::Array(array) => {
                array.items.iter_mut().flatten().for_each(|item| self.element(item));
                &mut array.rest
            }
            Pattern::Object(object) => {
                for (key, item) in &mut object.props {
                    self.key(key, false);
                    self.element(item);
                    self.drop_undefined_default(item);
                }
                &mut object.rest
            }
        };
        if let Some(rest) = rest {
            self.pattern(rest);
        }
    }

    pub fn element(&mut self, element: &mut Element) {
        self.pattern(&mut element.target);
        if let Some(default) = &mut element.default {
            self.expr(default, Use::Value);
        }
    }

    fn key(&mut self, key: &mut Key, in_class: bool) {
        if let KeyKind::Computed(computed) = &mut key.kind {
            self.expr(computed, Use::Value);
            self.use_plain_key(key, in_class);
        }
    }

    pub fn class(&mut self, class: &mut Class) {
        self.within(Place { detached: true, strict: true, ..self.place }, |this| {
            if let Some(parent) = &mut class.extends {
                this.expr(parent, Use::Value);
            }
            for member in &mut class.members {
                match &mut member.kind {
                    ClassMemberKind::Method(key, ..) => this.key(key, true),
                    ClassMemberKind::Field(key, value) => {
                        this.key(key, true);
                        value.iter_mut().for_each(|value| this.field_value(value));
                    }
                    ClassMemberKind::StaticBlock(_) => {}
                }
            }
        });
        self.tidy_class(class);
    }

    /// A field's value runs at some later time, when the function's variables are as good as shared.
    fn field_value(&mut self, value: &mut Expr) {
        self.within(Place { in_loop: true, in_try: true, in_field: true, ..self.place }, |this| {
            this.expr(value, Use::Value)
        });
    }
}
