//! Expressions.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast as swc;
use tersest_alloc::read_ahead;

use super::Lowering;
use super::function::mark_function;
use super::module::import_phase;
use crate::ast::*;
use crate::parse::comments::Ending;

impl Lowering<'_> {
    #[inline(always)]
    pub fn expr(&mut self, expr: Box<swc::Expr>) -> Expr {
        match *expr {
            swc::Expr::Ident(_) => self.name(expr),
            _ => self.any_expr(expr),
        }
    }

    #[inline(never)]
    fn name(&mut self, expr: Box<swc::Expr>) -> Expr {
        let swc::Expr::Ident(ident) = *expr else { unreachable!("only names come here") };
        let Ident { id, pos } = self.ident(&ident);
        Expr::new(ExprKind::Ident(id), pos)
    }

    #[inline(never)]
    fn any_expr(&mut self, expr: Box<swc::Expr>) -> Expr {
        read_ahead(&*expr);
        let span = expr.span();
        let lowered = self.nested(|| span.lo, |this| this.compound(expr, span));
        self.ends(span.hi, || Ending::of(&lowered));
        lowered
    }

    #[inline(always)]
    fn compound(&mut self, expr: Box<swc::Expr>, span: Span) -> Expr {
        let kind = match *expr {
            swc::Expr::This(_) => ExprKind::This,
            swc::Expr::Lit(literal) => self.literal(literal),
            swc::Expr::Member(member) => self.member(member, false, Self::expr),
            swc::Expr::SuperProp(member) => self.super_member(member),
            swc::Expr::Call(call) => self.call(call),
            swc::Expr::New(new) => {
                let callee = self.expr(new.callee);
                let args = self.list(new.args.unwrap_or_default(), Self::item);
                ExprKind::New(Box::new(Call { callee, op_pos: NO_POS, args, optional: false }))
            }
            swc::Expr::OptChain(chain) => ExprKind::Chain(Box::new(self.chain_link(chain))),
            swc::Expr::Bin(binary) => self.binary(binary),
            swc::Expr::Unary(unary) => ExprKind::Unary(unary_op(unary.op), Box::new(self.expr(unary.arg))),
            swc::Expr::Update(update) => ExprKind::Update(Box::new(Update {
                increment: update.op == swc::UpdateOp::PlusPlus,
                prefix: update.prefix,
                target: self.expr_target(update.arg),
            })),
            swc::Expr::Assign(assign) => ExprKind::Assign(Box::new(Assign {
                op: assign.op.to_update().map(binary_op),
                op_pos: self.token_after(assign.left.span_hi()),
                target: self.assign_target(assign.left),
                value: self.expr(assign.right),
            })),
            swc::Expr::Cond(conditional) => ExprKind::Conditional(Box::new(Conditional {
                test: self.expr(conditional.test),
                yes: self.expr(conditional.cons),
                no: self.expr(conditional.alt),
            })),
            swc::Expr::Seq(list) => ExprKind::Sequence(Box::new(Sequence { exprs: self.list(list.exprs, Self::expr) })),
            swc::Expr::Array(array) => self.array(array),
            swc::Expr::Object(object) => ExprKind::Object(Box::new(self.object(object))),
            swc::Expr::Fn(function) => {
                ExprKind::Function(self.function(function.ident, function.function, FunctionKind::Normal, span.lo))
            }
            swc::Expr::Arrow(arrow) => ExprKind::Function(self.arrow(arrow)),
            swc::Expr::Class(class) => ExprKind::Class(self.class(class.ident, class.class)),
            swc::Expr::Tpl(template) => self.template(None, template),
            swc::Expr::TaggedTpl(tagged) => {
                let tag = self.expr(tagged.tag);
                self.template(Some(tag), *tagged.tpl)
            }
            swc::Expr::Yield(swc::YieldExpr { arg: Some(arg), delegate: true, .. }) => {
                ExprKind::YieldAll(Box::new(self.expr(arg)))
            }
            swc::Expr::Yield(expr) => ExprKind::Yield(expr.arg.map(|arg| Box::new(self.expr(arg)))),
            swc::Expr::Await(expr) => ExprKind::Await(Box::new(self.expr(expr.arg))),
            swc::Expr::MetaProp(meta) if meta.kind == swc::MetaPropKind::NewTarget => ExprKind::NewTarget,
            swc::Expr::MetaProp(_) => ExprKind::ImportMeta,
            swc::Expr::Paren(swc::ParenExpr { expr, .. })
            | swc::Expr::TsAs(swc::TsAsExpr { expr, .. })
            | swc::Expr::TsSatisfies(swc::TsSatisfiesExpr { expr, .. })
            | swc::Expr::TsNonNull(swc::TsNonNullExpr { expr, .. })
            | swc::Expr::TsTypeAssertion(swc::TsTypeAssertion { expr, .. })
            | swc::Expr::TsConstAssertion(swc::TsConstAssertion { expr, .. })
            | swc::Expr::TsInstantiation(swc::TsInstantiation { expr, .. }) => {
                let mut inner = self.expr(expr);
                annotate(&mut inner, self.annotations_at(span.lo));
                return inner;
            }
            _ => {
                self.unsupported(span);
                ExprKind::Null
            }
        };
        self.node(kind, span)
    }

    #[inline(always)]
    pub(super) fn node(&self, kind: ExprKind, span: Span) -> Expr {
        let mut expr = Expr::new(kind, self.pos(span.lo));
        let annotations = self.annotations_at(span.lo);
        if annotations != Annotations::empty() {
            annotate(&mut expr, annotations);
        }
        expr
    }

    fn literal(&mut self, literal: swc::Lit) -> ExprKind {
        match literal {
            swc::Lit::Str(string) => {
                let (text, quote) = self.string(string);
                ExprKind::String(text, quote)
            }
            swc::Lit::Num(number) => ExprKind::Number(number.value),
            swc::Lit::Bool(boolean) => ExprKind::Bool(boolean.value),
            swc::Lit::BigInt(number) => ExprKind::BigInt(self.text_of(number.span).replace(['_', 'n'], "").into()),
            swc::Lit::Regex(regex) => {
                if !regex.flags.is_ascii() {
                    self.fail("Invalid regular expression flags", regex.span.hi.0 - regex.flags.len() as u32);
                }
                ExprKind::RegExp(Box::new(RegExp { source: self.raw_text(regex.exp), flags: regex.flags.into() }))
            }
            swc::Lit::Null(_) | swc::Lit::JSXText(_) => ExprKind::Null,
        }
    }

    #[inline(never)]
    fn array(&mut self, array: swc::ArrayLit) -> ExprKind {
        self.refuse_trailing_comma(array.span);
        let items = self.list(array.elems, |this, item| item.map_or_else(Expr::default, |item| this.item(item)));
        ExprKind::Array(Box::new(Array { items }))
    }

    pub(super) fn refuse_trailing_comma(&mut self, span: Span) {
        if self.options.strict
            && self.text_of(span).strip_suffix([']', '}']).is_some_and(|list| list.trim_end().ends_with(','))
        {
            self.unexpected_after(span.hi.0 - 1);
        }
    }

    fn item(&mut self, item: swc::ExprOrSpread) -> Expr {
        let value = self.expr(item.expr);
        match item.spread {
            Some(dots) => Expr::new(ExprKind::Spread(Box::new(value)), self.pos(dots.lo)),
            None => value,
        }
    }

    fn binary(&mut self, binary: swc::BinExpr) -> ExprKind {
        if let (swc::Expr::PrivateName(private), swc::BinaryOp::In) = (&*binary.left, binary.op) {
            let name = private.name.clone().into();
            return ExprKind::PrivateIn(Box::new(PrivateIn { name, object: self.expr(binary.right) }));
        }
        let op = if self.was_patched(|| binary.left.span_hi(), "in") { BinaryOp::In } else { binary_op(binary.op) };
        let op_pos = self.token_after(binary.left.span_hi());
        let (left, right) = (self.expr(binary.left), self.expr(binary.right));
        ExprKind::Binary(Box::new(Binary { op, op_pos, left, right }))
    }

    pub(super) fn member(
        &mut self,
        member: swc::MemberExpr,
        optional: bool,
        lower_object: impl FnOnce(&mut Self, Box<swc::Expr>) -> Expr,
    ) -> ExprKind {
        let op_pos = self.token_after(member.obj.span_hi());
        let object = lower_object(self, member.obj);
        let prop = match member.prop {
            swc::MemberProp::Ident(name) => MemberProp::Name(name.sym.into(), self.pos(name.span.lo)),
            swc::MemberProp::PrivateName(name) => MemberProp::Private(name.name.into(), self.pos(name.span.lo)),
            swc::MemberProp::Computed(key) => MemberProp::Computed(self.expr(key.expr)),
        };
        ExprKind::Member(Box::new(Member { object, prop, op_pos, optional }))
    }

    #[inline(never)]
    pub(super) fn super_member(&mut self, member: swc::SuperPropExpr) -> ExprKind {
        let prop = match member.prop {
            swc::SuperProp::Ident(name) => MemberProp::Name(name.sym.into(), self.pos(name.span.lo)),
            swc::SuperProp::Computed(key) => MemberProp::Computed(self.expr(key.expr)),
        };
        let object = Expr::new(ExprKind::Super, self.pos(member.obj.span.lo));
        ExprKind::Member(Box::new(Member {
            object,
            prop,
            op_pos: self.token_after(member.obj.span.hi),
            optional: false,
        }))
    }

    fn call(&mut self, call: swc::CallExpr) -> ExprKind {
        let op_pos = self.token_after(call.callee.span_hi());
        let callee = match call.callee {
            swc::Callee::Expr(callee) => self.expr(callee),
            swc::Callee::Super(callee) => Expr::new(ExprKind::Super, self.pos(callee.span.lo)),
            swc::Callee::Import(import) => {
                let args = self.list(call.args, Self::item);
                return ExprKind::Import(Box::new(ImportCall { phase: import_phase(import.phase), args }));
            }
        };
        ExprKind::Call(Box::new(Call { callee, op_pos, args: self.list(call.args, Self::item), optional: false }))
    }

    /// swc marks every link from the first `?.` on; we mark only the whole.
    #[inline(never)]
    fn chain_link(&mut self, link: swc::OptChainExpr) -> Expr {
        let kind = match *link.base {
            swc::OptChainBase::Member(member) => self.member(member, link.optional, Self::chain_rest),
            swc::OptChainBase::Call(call) => {
                let op_pos = self.token_after(call.callee.span_hi());
                let callee = self.chain_rest(call.callee);
                ExprKind::Call(Box::new(Call {
                    callee,
                    op_pos,
                    args: self.list(call.args, Self::item),
                    optional: link.optional,
                }))
            }
        };
        let expr = self.node(kind, link.span);
        self.ends(link.span.hi, || Ending::of(&expr));
        expr
    }

    fn chain_rest(&mut self, expr: Box<swc::Expr>) -> Expr {
        let lo = expr.span_lo();
        match *expr {
            swc::Expr::OptChain(link) => self.nested(|| lo, |this| this.chain_link(link)),
            swc::Expr::TsNonNull(inner) => self.nested(|| lo, |this| this.chain_rest(inner.expr)),
            _ => self.expr(expr),
        }
    }

    #[inline(never)]
    fn template(&mut self, tag: Option<Expr>, template: swc::Tpl) -> ExprKind {
        let parts = self.list(template.quasis, |this, part| TemplatePart {
            cooked: this.source.stand_ins.restore(part.cooked.unwrap_or_default()),
            raw: this.raw_text(if part.raw.contains('\r') {
                part.raw.replace("\r\n", "\n").replace('\r', "\n").into()
            } else {
                part.raw
            }),
            pos: this.pos(part.span.lo),
        });
        ExprKind::Template(Box::new(Template { tag, parts, exprs: self.list(template.exprs, Self::expr) }))
    }
}

/// Every call that starts after the comment gets it, but of several accesses only the outermost.
#[inline(never)]
fn annotate(expr: &mut Expr, annotations: Annotations) {
    match &mut expr.kind {
        ExprKind::Call(_) | ExprKind::New(_) | ExprKind::String(..) => expr.annotations.insert(annotations),
        ExprKind::Member(member) => {
            if matches!(member.object.kind, ExprKind::Member(_)) {
                member.object.annotations.remove(annotations);
            }
            expr.annotations.insert(annotations);
        }
        ExprKind::Chain(inner) => annotate(inner, annotations),
        ExprKind::Function(function) => mark_function(function, annotations),
        _ => {}
    }
}

fn unary_op(op: swc::UnaryOp) -> UnaryOp {
    match op {
        swc::UnaryOp::Minus => UnaryOp::Minus,
        swc::UnaryOp::Plus => UnaryOp::Plus,
        swc::UnaryOp::Bang => UnaryOp::Not,
        swc::UnaryOp::Tilde => UnaryOp::BitNot,
        swc::UnaryOp::TypeOf => UnaryOp::Typeof,
        swc::UnaryOp::Void => UnaryOp::Void,
        swc::UnaryOp::Delete => UnaryOp::Delete,
    }
}

fn binary_op(op: swc::BinaryOp) -> BinaryOp {
    use swc::BinaryOp::*;
    match op {
        EqEq => BinaryOp::Eq,
        NotEq => BinaryOp::NotEq,
        EqEqEq => BinaryOp::StrictEq,
        NotEqEq => BinaryOp::StrictNotEq,
        Lt => BinaryOp::Lt,
        LtEq => BinaryOp::LtEq,
        Gt => BinaryOp::Gt,
        GtEq => BinaryOp::GtEq,
        LShift => BinaryOp::Shl,
        RShift => BinaryOp::Shr,
        ZeroFillRShift => BinaryOp::UShr,
        Add => BinaryOp::Add,
        Sub => BinaryOp::Sub,
        Mul => BinaryOp::Mul,
        Div => BinaryOp::Div,
        Mod => BinaryOp::Rem,
        BitOr => BinaryOp::BitOr,
        BitXor => BinaryOp::BitXor,
        BitAnd => BinaryOp::BitAnd,
        LogicalOr => BinaryOp::Or,
        LogicalAnd => BinaryOp::And,
        In => BinaryOp::In,
        InstanceOf => BinaryOp::Instanceof,
        Exp => BinaryOp::Pow,
        NullishCoalescing => BinaryOp::Nullish,
    }
}
