//! Functions and classes.

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast as swc;

use super::Lowering;
use crate::ast::*;
use crate::parse::comments::Ending;

pub(super) fn mark_function(function: &mut Function, annotations: Annotations) {
    if annotations.contains(Annotations::NO_SIDE_EFFECTS) {
        function.annotations.insert(Annotations::NO_SIDE_EFFECTS);
    }
}

/// Passes an annotation that stood before a declaration, or its `export`, to the function that it declares first.
pub(super) fn mark_declaration(stmt: &mut StmtKind, annotations: Annotations) {
    match stmt {
        StmtKind::Function(function) => mark_function(function, annotations),
        StmtKind::Var(var) => {
            if let Some(Declarator { init: Some(Expr { kind: ExprKind::Function(function), .. }), .. }) =
                var.decls.first_mut()
            {
                mark_function(function, annotations);
            }
        }
        _ => {}
    }
}

impl Lowering<'_> {
    #[inline(never)]
    pub(super) fn function(
        &mut self,
        name: Option<swc::Ident>,
        source: Box<swc::Function>,
        kind: FunctionKind,
        lo: BytePos,
    ) -> Box<Function> {
        let mut function = self.new_function(kind, lo);
        function.name = name.map(|name| self.ident(&name));
        (function.is_async, function.is_generator) = (source.is_async, source.is_generator);
        self.params(&mut function, source.params.into_iter().map(|param| param.pat));
        match source.body {
            Some(body) => self.body(&mut function, body.stmts, body.span),
            None => self.unsupported(source.span),
        }
        function
    }

    #[inline(never)]
    pub(super) fn arrow(&mut self, arrow: swc::ArrowExpr) -> Box<Function> {
        let mut function = self.new_function(FunctionKind::Arrow, arrow.span.lo);
        function.is_async = arrow.is_async;
        self.params(&mut function, arrow.params.into_iter());
        match *arrow.body {
            swc::ArrowFunctionBody::FunctionBody(body) => self.body(&mut function, body.stmts, body.span),
            swc::ArrowFunctionBody::Expr(value) => {
                let value = self.nested(|| arrow.span.lo, |this| this.expr(value));
                let pos = value.pos;
                function.body = vec![Stmt::new(StmtKind::Return(Some(value)), pos)];
            }
        }
        function
    }

    fn new_function(&self, kind: FunctionKind, lo: BytePos) -> Box<Function> {
        let mut function = Box::new(Function { kind, pos: self.pos(lo), ..Function::default() });
        mark_function(&mut function, self.annotations_at(lo));
        function
    }

    fn params(&mut self, function: &mut Function, params: impl Iterator<Item = swc::Pat>) {
        function.params.reserve_exact(params.size_hint().0);
        for param in params {
            function.params.extend(self.element_or_rest(param, &mut function.rest));
        }
    }

    fn body(&mut self, function: &mut Function, stmts: Vec<swc::Stmt>, span: Span) {
        self.statements_of(function, stmts, span);
        function.directives = self.take_directives(&mut function.body);
    }

    fn statements_of(&mut self, function: &mut Function, stmts: Vec<swc::Stmt>, span: Span) {
        let outer = std::mem::take(&mut self.labels);
        Block { body: function.body, end: function.end } = self.block(stmts, span);
        self.labels = outer;
    }

    /// Moves a body's prologue out of it. Like terser, this leaves strings with escapes as statements, unless a
    /// directive that means something comes after them.
    pub fn take_directives(&self, body: &mut Vec<Stmt>) -> Vec<Directive> {
        if self.options.expression && self.depth == 0 {
            return Vec::new();
        }
        let mut prologue: Vec<Directive> = body.iter().map_while(|stmt| self.directive(stmt)).collect();
        let plain = prologue.iter().take_while(|one| !one.raw.as_bytes().contains(&b'\\')).count();
        let needed = prologue.iter().rposition(|one| matches!(one.raw.as_bytes(), b"use strict" | b"use asm"));
        prologue.truncate(plain.max(needed.map_or(0, |at| at + 1)));
        body.drain(..prologue.len());
        prologue
    }

    fn directive(&self, stmt: &Stmt) -> Option<Directive> {
        // A string in parentheses starts after its statement does.
        let StmtKind::Expr(Expr { kind: ExprKind::String(value, quote), pos, .. }) = &stmt.kind else { return None };
        if *pos != stmt.pos {
            return None;
        }
        let Some(offset) = pos.checked_sub(self.source.start()) else {
            return Some(Directive { raw: value.clone(), quote: *quote, pos: *pos });
        };
        let text = &self.source.text()[offset as usize..];
        let (closer, mut escaped) = (text.chars().next()?, false);
        let len = text[1..].find(|c| {
            let closes = c == closer && !escaped;
            escaped = c == '\\' && !escaped;
            closes
        })?;
        Some(Directive { raw: self.raw_text(text[1..=len].into()), quote: *quote, pos: *pos })
    }

    #[inline(never)]
    pub(super) fn class(&mut self, name: Option<swc::Ident>, class: Box<swc::Class>) -> Box<Class> {
        if let Some(decorator) = class.decorators.first() {
            self.unsupported(decorator.span);
        }
        let name = name.map(|name| self.ident(&name));
        let extends = class.super_class.map(|parent| self.expr(parent));
        let mut members = Vec::with_capacity(class.body.len());
        for member in class.body {
            let span = member.span();
            members.extend(self.nested(|| span.lo, |this| this.class_member(member, span)));
        }
        let (pos, end) = (self.pos(class.span.lo), self.close_brace(class.span));
        Box::new(Class { name, place_name: PlaceName::Unseen, source_name: None, extends, members, pos, end })
    }

    /// None for what only describes a type.
    fn class_member(&mut self, member: swc::ClassMember, span: Span) -> Option<ClassMember> {
        let (lo, pos) = (span.lo, self.pos(span.lo));
        let (kind, is_static) = match member {
            swc::ClassMember::Constructor(constructor) => (self.constructor(constructor)?, false),
            swc::ClassMember::Method(method) => {
                let key = self.key(method.key, Some(lo));
                (self.method(key, method.kind, method.function, lo)?, method.is_static)
            }
            swc::ClassMember::PrivateMethod(method) => {
                (self.method(self.private_key(method.key), method.kind, method.function, lo)?, method.is_static)
            }
            swc::ClassMember::ClassProp(field) if field.declare || field.is_abstract => return None,
            swc::ClassMember::ClassProp(field) => {
                let key = self.key(field.key, Some(lo));
                (ClassMemberKind::Field(key, field.value.map(|value| self.expr(value))), field.is_static)
            }
            swc::ClassMember::PrivateProp(field) => {
                let key = self.private_key(field.key);
                (ClassMemberKind::Field(key, field.value.map(|value| self.expr(value))), field.is_static)
            }
            swc::ClassMember::StaticBlock(block) => {
                let mut function = self.new_function(FunctionKind::StaticBlock, lo);
                self.statements_of(&mut function, block.body.stmts, block.body.span);
                (ClassMemberKind::StaticBlock(function), true)
            }
            swc::ClassMember::Empty(_) | swc::ClassMember::TsIndexSignature(_) => return None,
            swc::ClassMember::AutoAccessor(_) => {
                self.unsupported(span);
                return None;
            }
        };
        Some(ClassMember { kind, is_static, pos })
    }

    fn private_key(&self, name: swc::PrivateName) -> Key {
        self.key_at(KeyKind::Private(name.name.into()), name.span.lo, None)
    }

    fn method(
        &mut self,
        key: Key,
        kind: swc::MethodKind,
        function: Box<swc::Function>,
        lo: BytePos,
    ) -> Option<ClassMemberKind> {
        function.body.as_ref()?;
        let kind = match kind {
            swc::MethodKind::Method => MethodKind::Method,
            swc::MethodKind::Getter => MethodKind::Get,
            swc::MethodKind::Setter => MethodKind::Set,
        };
        Some(ClassMemberKind::Method(key, kind, self.function(None, function, FunctionKind::Method, lo)))
    }

    fn constructor(&mut self, constructor: swc::Constructor) -> Option<ClassMemberKind> {
        let body = constructor.body?;
        if let Some(property) = constructor.params.iter().find(|param| param.is_ts_param_prop()) {
            self.unsupported(property.span());
        }
        let key = self.key(constructor.key, None);
        let mut function = self.new_function(FunctionKind::Method, constructor.span.lo);
        self.params(&mut function, constructor.params.into_iter().filter_map(|param| Some(param.param()?.pat)));
        self.body(&mut function, body.stmts, body.span);
        Some(ClassMemberKind::Method(key, MethodKind::Method, function))
    }

    pub(super) fn block(&mut self, stmts: Vec<swc::Stmt>, span: Span) -> Block {
        if stmts.is_empty() {
            let end = self.closing_brace(span);
            self.ends(span.lo + BytePos(1), || Ending::Inside(end));
        }
        Block { body: self.stmts(stmts), end: self.close_brace(span) }
    }
}
