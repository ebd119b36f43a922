//! Expressions.

use super::Writer;
use crate::ast::*;

impl Writer<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) {
        let pos = expr.pos;
        match &expr.kind {
            ExprKind::Hole => self.raw("null"),
            ExprKind::Ident(id) => self.identifier(self.name_of(*id), pos),
            ExprKind::This => self.node("ThisExpression", pos, |_| {}),
            ExprKind::Super => self.node("Super", pos, |_| {}),
            ExprKind::NewTarget => self.meta_property("new", "target", pos),
            ExprKind::ImportMeta => self.meta_property("import", "meta", pos),
            ExprKind::Null => self.literal("null", pos),
            ExprKind::Undefined => self.unary("void", pos, |w| w.number(0.0, pos)),
            ExprKind::Bool(value) => self.literal(if *value { "true" } else { "false" }, pos),
            ExprKind::Number(value) => self.number(*value, pos),
            ExprKind::BigInt(digits) => self.bigint(&digits.to_string_lossy(), pos),
            ExprKind::String(value, _) => self.string_literal(value, pos),
            ExprKind::RegExp(e) => self.node("Literal", pos, |w| {
                w.raw(r#","value":null,"regex":{"pattern":"#);
                w.text(&e.source);
                w.field("flags").text(&e.flags);
                w.raw("}");
            }),
            ExprKind::Template(e) => match &e.tag {
                None => self.template(e, pos),
                Some(tag) => self.node("TaggedTemplateExpression", pos, |w| {
                    w.field("tag").expr(tag);
                    w.field("quasi").template(e, NO_POS);
                }),
            },
            ExprKind::Array(e) => self.node("ArrayExpression", pos, |w| w.field("elements").list(&e.items, Self::expr)),
            ExprKind::Object(e) => {
                self.node("ObjectExpression", pos, |w| w.field("properties").list(&e.props, Self::prop));
            }
            ExprKind::Function(e) if e.kind == FunctionKind::Arrow => self.function("ArrowFunctionExpression", e),
            ExprKind::Function(e) => self.function("FunctionExpression", e),
            ExprKind::Class(e) => self.class("ClassExpression", e),
            ExprKind::Unary(op, e) => self.unary(op.as_str(), pos, |w| w.expr(e)),
            ExprKind::Update(e) => self.node("UpdateExpression", pos, |w| {
                w.field("operator").string(if e.increment { "++" } else { "--" });
                w.field("prefix").flag(e.prefix);
                w.field("argument").pattern(&e.target);
            }),
            ExprKind::Binary(e) => self.binary(e.op, pos, |w| w.expr(&e.left), |w| w.expr(&e.right)),
            ExprKind::PrivateIn(e) => {
                self.binary(BinaryOp::In, pos, |w| w.private_name(&e.name, pos), |w| w.expr(&e.object));
            }
            ExprKind::Assign(e) => self.node("AssignmentExpression", pos, |w| {
                w.field("operator").string(&[e.op.map_or("", BinaryOp::as_str), "="].concat());
                w.field("left").pattern(&e.target);
                w.field("right").expr(&e.value);
            }),
            ExprKind::Conditional(e) => self.node("ConditionalExpression", pos, |w| {
                w.field("test").expr(&e.test);
                w.field("consequent").expr(&e.yes);
                w.field("alternate").expr(&e.no);
            }),
            ExprKind::Sequence(e) => {
                self.node("SequenceExpression", pos, |w| w.field("expressions").list(&e.exprs, Self::expr));
            }
            ExprKind::Member(e) => self.node("MemberExpression", pos, |w| {
                w.field("object").expr(&e.object);
                w.member_prop(&e.prop);
                w.field("optional").flag(e.optional);
            }),
            ExprKind::Call(e) => self.node("CallExpression", pos, |w| {
                w.call_fields(e);
                w.field("optional").flag(e.optional);
            }),
            ExprKind::New(e) => self.node("NewExpression", pos, |w| w.call_fields(e)),
            ExprKind::Chain(e) => self.node("ChainExpression", pos, |w| w.field("expression").expr(e)),
            ExprKind::Import(e) => self.node("ImportExpression", pos, |w| {
                w.field("source").optional(e.args.first(), Self::expr);
                w.field("options").optional(e.args.get(1), Self::expr);
                w.phase(e.phase);
            }),
            ExprKind::Spread(e) => self.node("SpreadElement", pos, |w| w.field("argument").expr(e)),
            ExprKind::Await(e) => self.node("AwaitExpression", pos, |w| w.field("argument").expr(e)),
            ExprKind::Yield(e) => self.yield_expr(e.as_deref(), false, pos),
            ExprKind::YieldAll(e) => self.yield_expr(Some(e), true, pos),
        }
    }

    fn literal(&mut self, raw: &str, pos: Pos) {
        self.node("Literal", pos, |w| {
            w.field("value").raw(raw);
            w.field("raw").string(raw);
        });
    }

    /// A literal is never negative or NaN.
    pub(super) fn number(&mut self, value: f64, pos: Pos) {
        if value.is_nan() {
            self.binary(BinaryOp::Div, pos, |w| w.literal("0", pos), |w| w.literal("0", pos));
        } else if value.is_sign_negative() {
            self.unary("-", pos, |w| w.number(-value, pos));
        } else if value.is_infinite() {
            self.literal("1e999", pos);
        } else {
            self.literal(ryu_js::Buffer::new().format(value), pos);
        }
    }

    fn bigint(&mut self, digits: &str, pos: Pos) {
        match digits.strip_prefix('-') {
            Some(digits) => self.unary("-", pos, |w| w.bigint(digits, pos)),
            None => self.node("Literal", pos, |w| w.field("bigint").string(digits)),
        }
    }

    pub(super) fn string_literal(&mut self, value: &Text, pos: Pos) {
        self.node("Literal", pos, |w| w.field("value").text(value));
    }

    fn template(&mut self, template: &Template, pos: Pos) {
        self.node("TemplateLiteral", pos, |w| {
            w.field("expressions").list(&template.exprs, Self::expr);
            w.field("quasis").list(template.parts.iter().enumerate(), |w, (index, part)| {
                w.node("TemplateElement", part.pos, |w| {
                    let raw = if template.tag.is_some() { part.raw.clone() } else { escape_template(&part.cooked) };
                    w.field("value").raw("{\"raw\":");
                    w.text(&raw);
                    // Line continuations are all that a part with an empty value can hold.
                    let is_blank = || raw.to_string_lossy().chars().all(|c| "\\\n\u{2028}\u{2029}".contains(c));
                    let has_value = !part.cooked.is_empty() || is_blank();
                    w.field("cooked").optional(has_value.then_some(&part.cooked), Self::text);
                    w.raw("}");
                    w.field("tail").flag(index == template.exprs.len());
                });
            });
        });
    }

    fn meta_property(&mut self, meta: &str, property: &str, pos: Pos) {
        self.node("MetaProperty", pos, |w| {
            w.field("meta").identifier(meta, pos);
            w.field("property").identifier(property, NO_POS);
        });
    }

    fn unary(&mut self, operator: &str, pos: Pos, argument: impl FnOnce(&mut Self)) {
        self.node("UnaryExpression", pos, |w| {
            w.field("operator").string(operator);
            w.field("prefix").flag(true);
            argument(w.field("argument"));
        });
    }

    fn binary(&mut self, op: BinaryOp, pos: Pos, left: impl FnOnce(&mut Self), right: impl FnOnce(&mut Self)) {
        self.node(if op.is_logical() { "LogicalExpression" } else { "BinaryExpression" }, pos, |w| {
            left(w.field("left"));
            w.field("operator").string(op.as_str());
            right(w.field("right"));
        });
    }

    fn call_fields(&mut self, call: &Call) {
        self.field("callee").expr(&call.callee);
        self.field("arguments").list(&call.args, Self::expr);
    }

    fn yield_expr(&mut self, argument: Option<&Expr>, delegate: bool, pos: Pos) {
        self.node("YieldExpression", pos, |w| {
            w.field("delegate").flag(delegate);
            w.field("argument").optional(argument, Self::expr);
        });
    }
}

/// Source text for a part of an untagged template.
fn escape_template(cooked: &Text) -> Text {
    let mut raw = Wtf8Buf::new();
    let mut points = cooked.code_points().peekable();
    while let Some(point) = points.next() {
        match point.to_char() {
            Some('\\') => raw.push_str("\\\\"),
            Some('`') => raw.push_str("\\`"),
            Some('\r') => raw.push_str("\\r"),
            Some('$') if points.peek().is_some_and(|next| next.to_char() == Some('{')) => raw.push_str("\\$"),
            Some(c) => raw.push_char(c),
            None => raw.push_str(&format!("\\u{:04x}", point.to_u32())),
        }
    }
    raw.into()
}
