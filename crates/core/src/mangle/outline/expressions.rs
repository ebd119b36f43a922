//! The walk through expressions and patterns.

use tersest_alloc::read_ahead;

use super::statements::Form;
use super::{ScopeId, Walk};
use crate::ast::*;

impl Walk<'_, '_> {
    #[inline(always)]
    pub(super) fn expr(&mut self, expr: &mut Expr) {
        match expr.kind {
            ExprKind::Ident(id) => self.occur(id),
            _ => self.any_expr(expr),
        }
    }

    #[inline(never)]
    fn any_expr(&mut self, expr: &mut Expr) {
        read_ahead(expr);
        match &mut expr.kind {
            ExprKind::Hole => {}
            ExprKind::Ident(id) => self.occur(*id),
            ExprKind::This => self.text(b"this"),
            ExprKind::Super => self.text(b"super"),
            ExprKind::NewTarget => self.text(b"new.target"),
            ExprKind::ImportMeta => self.text(b"import.meta"),
            ExprKind::Null => self.text(b"null"),
            ExprKind::Undefined => self.text(b"void 0"),
            ExprKind::Bool(value) => self.text(if *value { b"!0" } else { b"!1" }),
            ExprKind::Number(value) => self.outline.sketch.write_number(*value),
            ExprKind::BigInt(digits) => self.text(digits.as_bytes()),
            ExprKind::String(text, _) => {
                self.text(b"\"");
                self.text(text.as_bytes());
                self.text(b"\"");
            }
            ExprKind::RegExp(pattern) => self.text(pattern.source.as_bytes()),
            ExprKind::Template(template) => self.template(template),
            ExprKind::Array(array) => self.exprs(b"[", &mut array.items, b"]"),
            ExprKind::Object(object) => self.object(object),
            ExprKind::Function(function) => self.function_expression(function),
            ExprKind::Class(class) => self.scope(|this| this.class(class, Form::Expression)),
            ExprKind::Unary(op, operand) => self.between(op.as_str().as_bytes(), operand, b""),
            ExprKind::Update(update) => {
                let op = if update.increment { b"++" } else { b"--" };
                self.text(if update.prefix { op } else { b"" });
                self.pattern(&mut update.target, None);
                self.text(if update.prefix { b"" } else { op });
            }
            ExprKind::Binary(binary) if binary.is_long_sum() => {
                for (index, term) in binary.terms_mut().into_iter().enumerate() {
                    self.between(if index > 0 { b"+" } else { b"" }, term, b"");
                }
            }
            ExprKind::Binary(binary) => {
                self.expr(&mut binary.left);
                self.between(binary.op.as_str().as_bytes(), &mut binary.right, b"");
            }
            ExprKind::Assign(assign) => {
                self.pattern(&mut assign.target, None);
                assign.op.iter().for_each(|op| self.text(op.as_str().as_bytes()));
                self.between(b"=", &mut assign.value, b"");
            }
            ExprKind::Conditional(choice) => {
                self.expr(&mut choice.test);
                self.between(b"?", &mut choice.yes, b":");
                self.expr(&mut choice.no);
            }
            ExprKind::Sequence(sequence) => self.list(&mut sequence.exprs, Self::expr),
            ExprKind::Member(member) => {
                self.expr(&mut member.object);
                match &mut member.prop {
                    MemberProp::Name(name, _) | MemberProp::Private(name, _) => {
                        self.text(b".");
                        self.text(name.as_bytes());
                    }
                    MemberProp::Computed(key) => self.between(b"[", key, b"]"),
                }
            }
            ExprKind::Call(call) => {
                self.expr(&mut call.callee);
                self.exprs(b"(", &mut call.args, b")");
            }
            ExprKind::New(call) => {
                self.between(b"new ", &mut call.callee, b"");
                self.exprs(b"(", &mut call.args, b")");
            }
            ExprKind::Chain(chain) => self.expr(chain),
            ExprKind::Import(call) => self.exprs(b"import(", &mut call.args, b")"),
            ExprKind::PrivateIn(test) => self.between(b" in ", &mut test.object, b""),
            ExprKind::Spread(value) => self.between(b"...", value, b""),
            ExprKind::Await(value) => self.between(b"await ", value, b""),
            ExprKind::Yield(None) => self.text(b"yield"),
            ExprKind::Yield(Some(value)) | ExprKind::YieldAll(value) => self.between(b"yield ", value, b""),
        }
    }

    #[inline(always)]
    fn exprs(&mut self, before: &[u8], exprs: &mut [Expr], after: &[u8]) {
        self.text(before);
        self.list(exprs, Self::expr);
        self.text(after);
    }

    fn template(&mut self, template: &mut Template) {
        template.tag.iter_mut().for_each(|tag| self.expr(tag));
        self.text(b"`");
        let mut parts = template.parts.iter().map(|part| part.cooked.as_bytes());
        for expr in &mut template.exprs {
            self.text(parts.next().unwrap_or_default());
            self.between(b"${", expr, b"}");
        }
        self.text(parts.next().unwrap_or_default());
        self.text(b"`");
    }

    fn object(&mut self, object: &mut Object) {
        self.text(b"{");
        self.list(&mut object.props, |this, prop| match prop {
            Prop::Value(key, value) => {
                this.key(key);
                this.between(b":", value, b"");
            }
            Prop::Method(key, _, function) => {
                this.key(key);
                this.function(function, None);
            }
            Prop::Spread(value) => this.between(b"...", value, b""),
        });
        self.text(b"}");
    }

    pub(super) fn key(&mut self, key: &mut Key) {
        match &mut key.kind {
            KeyKind::Name(name, _) | KeyKind::Private(name) => self.text(name.as_bytes()),
            KeyKind::Computed(expr) => self.between(b"[", expr, b"]"),
            KeyKind::ProtoShorthand => {}
        }
    }

    /// `declares` is the scope that the pattern declares its names in, or nothing if it assigns to them.
    pub(super) fn pattern(&mut self, pattern: &mut Pattern, declares: Option<ScopeId>) {
        match (pattern, declares) {
            (Pattern::Ident(ident), Some(scope)) => self.declare(ident.id, scope),
            (Pattern::Ident(ident), None) => self.occur(ident.id),
            (Pattern::Expr(expr), _) => self.expr(expr),
            (Pattern::Array(array), _) => {
                self.text(b"[");
                self.list(array.items.iter_mut().flatten(), |this, item| this.element(item, declares));
                self.rest(&mut array.rest, declares);
                self.text(b"]");
            }
            (Pattern::Object(object), _) => {
                self.text(b"{");
                self.list(&mut object.props, |this, (key, item)| {
                    this.key(key);
                    this.text(b":");
                    this.element(item, declares);
                });
                self.rest(&mut object.rest, declares);
                self.text(b"}");
            }
        }
    }

    pub(super) fn element(&mut self, element: &mut Element, declares: Option<ScopeId>) {
        self.pattern(&mut element.target, declares);
        element.default.iter_mut().for_each(|default| self.between(b"=", default, b""));
    }

    pub(super) fn rest(&mut self, rest: &mut Option<Pattern>, declares: Option<ScopeId>) {
        if let Some(rest) = rest {
            self.text(b"...");
            self.pattern(rest, declares);
        }
    }
}
