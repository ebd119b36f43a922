//! Functions, classes, patterns and keys.

use super::Writer;
use crate::ast::*;
use crate::parse::is_identifier;

pub(super) fn start_of(pattern: &Pattern) -> Pos {
    match pattern {
        Pattern::Ident(ident) => ident.pos,
        Pattern::Expr(e) => e.pos,
        Pattern::Array(p) => p.pos,
        Pattern::Object(p) => p.pos,
    }
}

impl Writer<'_> {
    pub(super) fn function(&mut self, kind: &str, function: &Function) {
        let concise = match (function.kind, &function.directives[..], &function.body[..]) {
            (FunctionKind::Arrow, [], [Stmt { kind: StmtKind::Return(value), .. }]) => value.as_ref(),
            _ => None,
        };
        self.node(kind, function.pos, |w| {
            w.field("id").optional(function.name.as_ref(), Self::ident);
            w.field("expression").flag(concise.is_some());
            w.field("generator").flag(function.is_generator);
            w.field("async").flag(function.is_async);
            w.field("params").array(|w| {
                w.items(&function.params, Self::element);
                w.items(&function.rest, Self::rest);
            });
            w.field("body");
            match concise {
                Some(value) => w.expr(value),
                None => {
                    w.node("BlockStatement", NO_POS, |w| w.field("body").body(&function.directives, &function.body))
                }
            }
        });
    }

    pub(super) fn class(&mut self, kind: &str, class: &Class) {
        self.node(kind, class.pos, |w| {
            w.decorators(&class.decorators);
            w.field("id").optional(class.name.as_ref(), Self::ident);
            w.field("superClass").optional(class.extends.as_ref(), Self::expr);
            w.field("body").node("ClassBody", NO_POS, |w| w.field("body").list(&class.members, Self::member));
        });
    }

    /// Left out where there are none, as by parsers that do not know decorators.
    fn decorators(&mut self, decorators: &[Expr]) {
        if !decorators.is_empty() {
            self.field("decorators")
                .list(decorators, |w, it| w.node("Decorator", it.pos, |w| w.field("expression").expr(it)));
        }
    }

    fn member(&mut self, member: &ClassMember) {
        let field_type = if member.is_auto_accessor { "AccessorProperty" } else { "PropertyDefinition" };
        match &member.kind {
            ClassMemberKind::Method(key, kind, function) => self.node("MethodDefinition", member.pos, |w| {
                let named_constructor = matches!(&key.kind, KeyKind::Name(name, _) if name == "constructor");
                w.decorators(&member.decorators);
                w.field("static").flag(member.is_static);
                w.key_fields(key);
                w.field("kind").string(match kind {
                    MethodKind::Method if named_constructor && !member.is_static => "constructor",
                    MethodKind::Method => "method",
                    MethodKind::Get => "get",
                    MethodKind::Set => "set",
                });
                w.field("value").function("FunctionExpression", function);
            }),
            ClassMemberKind::Field(key, value) => self.node(field_type, member.pos, |w| {
                w.decorators(&member.decorators);
                w.field("static").flag(member.is_static);
                w.key_fields(key);
                w.field("value").optional(value.as_ref(), Self::expr);
            }),
            ClassMemberKind::StaticBlock(function) => {
                self.node("StaticBlock", member.pos, |w| w.field("body").list(&function.body, Self::stmt));
            }
        }
    }

    pub(super) fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Ident(ident) => self.ident(ident),
            Pattern::Expr(e) => self.expr(e),
            Pattern::Array(p) => self.node("ArrayPattern", p.pos, |w| {
                w.field("elements").array(|w| {
                    w.items(&p.items, |w, item| w.optional(item.as_ref(), Self::element));
                    w.items(&p.rest, Self::rest);
                });
            }),
            Pattern::Object(p) => self.node("ObjectPattern", p.pos, |w| {
                w.field("properties").array(|w| {
                    w.items(&p.props, |w, (key, element)| {
                        let id = if let Pattern::Ident(ident) = &element.target { Some(ident.id) } else { None };
                        w.property(key, None, w.is_shorthand(key, id), |w| w.element(element));
                    });
                    w.items(&p.rest, Self::rest);
                });
            }),
        }
    }

    fn element(&mut self, element: &Element) {
        let Some(default) = &element.default else { return self.pattern(&element.target) };
        self.node("AssignmentPattern", start_of(&element.target), |w| {
            w.field("left").pattern(&element.target);
            w.field("right").expr(default);
        });
    }

    fn rest(&mut self, pattern: &Pattern) {
        self.node("RestElement", NO_POS, |w| w.field("argument").pattern(pattern));
    }

    pub(super) fn prop(&mut self, prop: &Prop) {
        match prop {
            Prop::Value(key, value) => {
                let id = if let ExprKind::Ident(id) = value.kind { Some(id) } else { None };
                // The shorthand would not set the prototype.
                let sets_prototype = matches!(&key.kind, KeyKind::Name(name, _) if name == "__proto__");
                self.property(key, None, !sets_prototype && self.is_shorthand(key, id), |w| w.expr(value));
            }
            Prop::Method(key, kind, function) => {
                self.property(key, Some(*kind), false, |w| w.function("FunctionExpression", function));
            }
            Prop::Spread(e) => self.node("SpreadElement", NO_POS, |w| w.field("argument").expr(e)),
        }
    }

    fn is_shorthand(&self, key: &Key, value: Option<BindingId>) -> bool {
        value.is_some_and(|id| match &key.kind {
            KeyKind::Name(name, Quote::None) => name == self.name_of(id),
            KeyKind::ProtoShorthand => self.name_of(id) == "__proto__",
            _ => false,
        })
    }

    fn property(&mut self, key: &Key, method: Option<MethodKind>, shorthand: bool, value: impl FnOnce(&mut Self)) {
        self.node("Property", key.pos, |w| {
            w.field("method").flag(method == Some(MethodKind::Method));
            w.field("shorthand").flag(shorthand);
            if matches!(key.kind, KeyKind::ProtoShorthand) && !shorthand {
                w.field("computed").flag(true);
                w.field("key").string_literal(&"__proto__".into(), key.pos);
            } else {
                w.key_fields(key);
            }
            value(w.field("value"));
            w.field("kind").string(match method {
                None | Some(MethodKind::Method) => "init",
                Some(MethodKind::Get) => "get",
                Some(MethodKind::Set) => "set",
            });
        });
    }

    fn key_fields(&mut self, key: &Key) {
        self.field("computed").flag(matches!(key.kind, KeyKind::Computed(_)));
        self.field("key").key(key);
    }

    pub(super) fn key(&mut self, key: &Key) {
        match &key.kind {
            KeyKind::Name(name, quote) => self.name_or_string(name, *quote, key.pos),
            KeyKind::Private(name) => self.private_name(name, key.pos),
            KeyKind::Computed(e) => self.expr(e),
            KeyKind::ProtoShorthand => self.identifier("__proto__", key.pos),
        }
    }

    pub(super) fn name_or_string(&mut self, name: &Text, quote: Quote, pos: Pos) {
        let bare = name.as_str().filter(|_| quote == Quote::None).unwrap_or("");
        let is_spelled = |number: &f64| number.is_finite() && ryu_js::Buffer::new().format(number.abs()) == bare;
        if is_identifier(bare) {
            self.identifier(bare, pos);
        } else if let Some(number) = bare.parse().ok().filter(is_spelled) {
            self.number(number, pos);
        } else {
            self.string_literal(name, pos);
        }
    }

    pub(super) fn member_prop(&mut self, prop: &MemberProp) {
        let is_name = |name: &Text| name.as_str().is_some_and(is_identifier);
        self.field("property");
        match prop {
            MemberProp::Name(name, pos) if is_name(name) => self.identifier(&name.to_string_lossy(), *pos),
            MemberProp::Name(name, pos) => self.string_literal(name, *pos),
            MemberProp::Private(name, pos) => self.private_name(name, *pos),
            MemberProp::Computed(e) => self.expr(e),
        }
        self.field("computed").flag(match prop {
            MemberProp::Name(name, _) => !is_name(name),
            MemberProp::Private(..) => false,
            MemberProp::Computed(_) => true,
        });
    }

    pub(super) fn private_name(&mut self, name: &Text, pos: Pos) {
        self.node("PrivateIdentifier", pos, |w| w.field("name").text(name));
    }
}
