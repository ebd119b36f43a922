//! Finds every place where a property is named.

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::parse::is_identifier;
use crate::scope::{BindingKind, Bindings, known};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// `o.name` or `{ name: … }`.
    Bare,
    /// `o.name`, where `o` starts with a name that the program does not declare.
    OnUndeclared,
    /// `o["name"]` or `{ "name": … }`.
    Quoted,
    /// `{ ["name"]: … }`, which terser does not rename.
    Computed,
    /// ``o[`name`]``, which terser renames only once compression has made it `o.name`.
    Template,
    /// `"name" in o` or `Object.defineProperty(o, "name", …)`.
    Operand,
    /// `/*@__KEY__*/ "name"`.
    MarkedString,
}

impl Form {
    pub fn is_quoted(self) -> bool {
        matches!(self, Self::Quoted | Self::Computed)
    }
}

#[derive(Clone, Copy)]
pub struct Site {
    pub form: Form,
    /// With the name, this tells a site of the source from one that compression made.
    pub pos: Pos,
    /// It has `@__MANGLE_PROP__`.
    pub is_annotated: bool,
    /// It is in a function marked `@__NO_MINIFY__`.
    pub is_verbatim: bool,
}

/// Calls `found` for each site in source order. It may change the name.
pub fn for_each_site(program: &mut Program, bindings: &Bindings, found: impl FnMut(&mut Text, Site)) {
    Sites { bindings, found, is_undeclared: false, is_verbatim: false }.stmts(&mut program.body);
}

struct Sites<'a, F> {
    bindings: &'a Bindings,
    found: F,
    /// The expression last walked starts with a global's name.
    is_undeclared: bool,
    is_verbatim: bool,
}

impl<F: FnMut(&mut Text, Site)> Sites<'_, F> {
    fn site(&mut self, name: &mut Text, form: Form, pos: Pos, annotations: Annotations) {
        // The compressor has made this key only to give a function the name of its variable.
        if pos == NO_POS && annotations.contains(Annotations::PINNED) {
            return;
        }
        (self.found)(
            name,
            Site {
                form,
                pos,
                is_annotated: annotations.contains(Annotations::MANGLE_PROP),
                is_verbatim: self.is_verbatim,
            },
        );
    }

    /// Walks an expression whose value is a key. The strings that it can end in are sites.
    fn key_value(&mut self, expr: &mut Expr, form: Form, annotations: Annotations) {
        match &mut expr.kind {
            ExprKind::String(name, _) => {
                let form = if expr.annotations.contains(Annotations::KEY) { Form::MarkedString } else { form };
                self.site(name, form, expr.pos, annotations);
            }
            ExprKind::Template(template) if template.tag.is_none() && template.exprs.is_empty() => {
                let form = if form.is_quoted() { Form::Template } else { form };
                self.site(&mut template.parts[0].cooked, form, expr.pos, annotations);
            }
            ExprKind::Conditional(choice) => {
                self.expr(&mut choice.test);
                self.key_value(&mut choice.yes, form, annotations);
                self.key_value(&mut choice.no, form, annotations);
            }
            ExprKind::Sequence(sequence) => {
                let Some((last, others)) = sequence.exprs.split_last_mut() else { return };
                others.iter_mut().for_each(|other| self.expr(other));
                self.key_value(last, form, annotations);
            }
            _ => self.expr(expr),
        }
    }

    /// Returns whether it starts with a global's name, as do the next two.
    fn member(&mut self, member: &mut Member, annotations: Annotations) -> bool {
        let is_undeclared = self.operand(&mut member.object);
        match &mut member.prop {
            MemberProp::Name(name, pos) => {
                self.site(name, if is_undeclared { Form::OnUndeclared } else { Form::Bare }, *pos, annotations);
                // A caller's `nth_identifier`, a cache or a debug suffix can give any text.
                if !name.as_str().is_some_and(is_identifier) {
                    member.prop = MemberProp::Computed(Expr::new(ExprKind::String(name.clone(), Quote::None), *pos));
                }
            }
            MemberProp::Computed(key) => self.key_value(key, Form::Quoted, annotations),
            MemberProp::Private(..) => {}
        }
        is_undeclared
    }

    fn call(&mut self, call: &mut Call) -> bool {
        let defines_property = matches!(&call.callee.kind, ExprKind::Member(member)
            if matches!(member.object.kind, ExprKind::Ident(known::OBJECT))
                && matches!(&member.prop, MemberProp::Name(name, _) if name.as_bytes() == b"defineProperty"));
        let is_undeclared = self.operand(&mut call.callee);
        for (place, arg) in call.args.iter_mut().enumerate() {
            if defines_property && place == 1 {
                self.key_value(arg, Form::Operand, Annotations::empty());
            } else {
                self.expr(arg);
            }
        }
        is_undeclared
    }

    fn operand(&mut self, expr: &mut Expr) -> bool {
        self.expr(expr);
        self.is_undeclared
    }
}

impl<F: FnMut(&mut Text, Site)> VisitMut for Sites<'_, F> {
    fn function(&mut self, function: &mut Function) {
        let outer = std::mem::replace(&mut self.is_verbatim, function.annotations.contains(Annotations::NO_MINIFY));
        walk_mut::function(self, function);
        self.is_verbatim = outer;
    }

    fn expr(&mut self, expr: &mut Expr) {
        self.is_undeclared = match &mut expr.kind {
            ExprKind::Ident(id) => self.bindings[*id].kind == BindingKind::Global,
            ExprKind::Member(member) => self.member(member, expr.annotations),
            ExprKind::Call(call) | ExprKind::New(call) => self.call(call),
            ExprKind::Chain(inner) | ExprKind::Await(inner) | ExprKind::Unary(_, inner) => self.operand(inner),
            ExprKind::Yield(Some(inner)) | ExprKind::YieldAll(inner) => self.operand(inner),
            ExprKind::Binary(test) if test.op == BinaryOp::In => {
                self.key_value(&mut test.left, Form::Operand, Annotations::empty());
                self.expr(&mut test.right);
                false
            }
            ExprKind::String(name, _) if expr.annotations.contains(Annotations::KEY) => {
                self.site(name, Form::MarkedString, expr.pos, expr.annotations);
                false
            }
            _ => {
                walk_mut::expr(self, expr);
                false
            }
        };
    }

    fn key(&mut self, key: &mut Key) {
        match &mut key.kind {
            KeyKind::Name(name, Quote::None) => self.site(name, Form::Bare, key.pos, key.annotations),
            KeyKind::Name(name, _) => self.site(name, Form::Quoted, key.pos, key.annotations),
            KeyKind::Computed(expr) => self.key_value(expr, Form::Computed, key.annotations),
            KeyKind::Private(_) | KeyKind::ProtoShorthand => {}
        }
    }
}
