//! Patterns, object literals and their keys.

use swc_core::common::{BytePos, Spanned};
use swc_core::ecma::ast as swc;

use super::Lowering;
use crate::ast::*;
use crate::parse::comments::Ending;

impl Lowering<'_> {
    pub(super) fn pattern(&mut self, pattern: swc::Pat) -> Pattern {
        match pattern {
            swc::Pat::Ident(name) => Pattern::Ident(self.ident(&name.id)),
            swc::Pat::Expr(expr) => self.expr_target(expr),
            swc::Pat::Array(array) => self.array_pattern(array),
            swc::Pat::Object(object) => self.object_pattern(object),
            other => {
                self.unsupported(other.span());
                Pattern::Expr(Box::default())
            }
        }
    }

    #[inline(never)]
    pub(super) fn assign_target(&mut self, target: swc::AssignTarget) -> Pattern {
        match target {
            swc::AssignTarget::Simple(swc::SimpleAssignTarget::Ident(name)) => Pattern::Ident(self.ident(&name.id)),
            swc::AssignTarget::Simple(swc::SimpleAssignTarget::Member(member)) => {
                let span = member.span;
                let kind = self.member(member, false, Self::expr);
                let expr = self.node(kind, span);
                self.ends(span.hi, || Ending::of(&expr));
                Pattern::Expr(Box::new(expr))
            }
            swc::AssignTarget::Simple(other) => self.expr_target(other.into()),
            swc::AssignTarget::Pat(pattern) => self.pattern(pattern.into()),
        }
    }

    pub(super) fn expr_target(&mut self, expr: Box<swc::Expr>) -> Pattern {
        let expr = self.expr(expr);
        match expr.kind {
            ExprKind::Ident(id) => Pattern::Ident(Ident { id, pos: expr.pos }),
            _ => Pattern::Expr(Box::new(expr)),
        }
    }

    fn element(&mut self, pattern: swc::Pat) -> Element {
        match pattern {
            swc::Pat::Assign(assign) => {
                Element { target: self.pattern(*assign.left), default: Some(Box::new(self.expr(assign.right))) }
            }
            other => Element { target: self.pattern(other), default: None },
        }
    }

    /// A parameter or an array pattern's item. A rest element goes into `rest` instead.
    pub(super) fn element_or_rest(&mut self, pattern: swc::Pat, rest: &mut Option<Pattern>) -> Option<Element> {
        if rest.is_some() {
            self.fail("Rest element must be last element", pattern.span_lo().0);
        }
        match pattern {
            swc::Pat::Rest(last) => {
                *rest = Some(self.pattern(*last.arg));
                None
            }
            other => Some(self.element(other)),
        }
    }

    #[inline(never)]
    fn array_pattern(&mut self, array: swc::ArrayPat) -> Pattern {
        let (mut items, mut rest) = (Vec::with_capacity(array.elems.len()), None);
        self.nested(
            || array.span.lo,
            |this| {
                for item in array.elems {
                    match item {
                        Some(pattern) => items.extend(this.element_or_rest(pattern, &mut rest).map(Some)),
                        None => items.push(None),
                    }
                }
            },
        );
        Pattern::Array(Box::new(ArrayPattern { items, rest, pos: self.pos(array.span.lo) }))
    }

    #[inline(never)]
    fn object_pattern(&mut self, object: swc::ObjectPat) -> Pattern {
        let (mut props, mut rest) = (Vec::with_capacity(object.props.len()), None);
        self.nested(
            || object.span.lo,
            |this| {
                for prop in object.props {
                    match prop {
                        swc::ObjectPatProp::KeyValue(pair) => {
                            props.push((this.key(pair.key, None), this.element(*pair.value)));
                        }
                        swc::ObjectPatProp::Assign(short) => {
                            let key = this.shorthand_key(&short.key.id);
                            let target = Pattern::Ident(this.ident(&short.key.id));
                            let default = short.value.map(|value| Box::new(this.expr(value)));
                            props.push((key, Element { target, default }));
                        }
                        swc::ObjectPatProp::Rest(last) => rest = Some(this.pattern(*last.arg)),
                    }
                }
            },
        );
        Pattern::Object(Box::new(ObjectPattern { props, rest, pos: self.pos(object.span.lo) }))
    }

    #[inline(never)]
    pub(super) fn object(&mut self, object: swc::ObjectLit) -> Object {
        self.refuse_trailing_comma(object.span);
        if object.props.is_empty() {
            let pos = self.pos(object.span.lo);
            self.ends(object.span.lo + BytePos(1), || Ending::Inside(pos));
        }
        let props = self.list(object.props, |this, prop| match prop {
            swc::PropOrSpread::Spread(spread) => Prop::Spread(this.expr(spread.expr)),
            swc::PropOrSpread::Prop(prop) => this.prop(prop),
        });
        Object { props }
    }

    fn prop(&mut self, prop: Box<swc::Prop>) -> Prop {
        let (key, kind, function, lo) = match *prop {
            swc::Prop::KeyValue(pair) => return Prop::Value(self.key(pair.key, None), self.expr(pair.value)),
            swc::Prop::Shorthand(name) => {
                let mut key = self.shorthand_key(&name);
                if name.sym == "__proto__" {
                    key.kind = KeyKind::ProtoShorthand;
                }
                let Ident { id, pos } = self.ident(&name);
                return Prop::Value(key, Expr::new(ExprKind::Ident(id), pos));
            }
            swc::Prop::Assign(assign) => {
                self.unexpected_after(assign.key.span.hi.0);
                return Prop::Spread(self.expr(assign.value));
            }
            swc::Prop::Getter(getter) => (getter.key, MethodKind::Get, getter.function, getter.span.lo),
            swc::Prop::Setter(setter) => (setter.key, MethodKind::Set, setter.function, setter.span.lo),
            swc::Prop::Method(method) => {
                let lo = method.function.span.lo.min(method.key.span_lo());
                (method.key, MethodKind::Method, method.function, lo)
            }
        };
        Prop::Method(self.key(key, Some(lo)), kind, self.function(None, function, FunctionKind::Method, lo))
    }

    fn shorthand_key(&self, name: &swc::Ident) -> Key {
        self.key_at(KeyKind::Name(name.sym.clone().into(), Quote::None), name.span.lo, None)
    }

    /// `member` is where the modifiers before the key start, since an annotation stands before those.
    pub(super) fn key(&mut self, key: swc::PropName, member: Option<BytePos>) -> Key {
        let lo = key.span_lo();
        let kind = match key {
            swc::PropName::Ident(name) => KeyKind::Name(name.sym.into(), Quote::None),
            swc::PropName::Str(string) => {
                let (text, quote) = self.string(string);
                KeyKind::Name(text, quote)
            }
            swc::PropName::Num(number) => KeyKind::Name(ryu_js::Buffer::new().format(number.value).into(), Quote::None),
            swc::PropName::BigInt(number) => KeyKind::Name(number.value.to_string().into(), Quote::None),
            swc::PropName::Computed(key) => KeyKind::Computed(self.expr(key.expr)),
        };
        self.key_at(kind, lo, member)
    }

    pub(super) fn key_at(&self, kind: KeyKind, lo: BytePos, member: Option<BytePos>) -> Key {
        let mut annotations = self.annotations_at(lo);
        if let Some(member) = member {
            annotations.insert(self.annotations_at(member));
        }
        Key { kind, pos: self.pos(lo), annotations }
    }
}
