//! Statements and declarations.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast as swc;

use super::Lowering;
use super::function::mark_declaration;
use crate::ast::*;
use crate::parse::comments::Ending;
use crate::parse::swc::tokens::CUT_LABEL;

impl Lowering<'_> {
    pub(super) fn stmts(&mut self, stmts: Vec<swc::Stmt>) -> Vec<Stmt> {
        self.list(stmts, Self::stmt)
    }

    pub(super) fn stmt(&mut self, stmt: swc::Stmt) -> Stmt {
        let span = stmt.span();
        let kind = self.nested(|| span.lo, |this| this.stmt_kind(stmt, span));
        if self.options.strict {
            self.require_semicolon(&kind, span);
        }
        let pos = self.pos(span.lo);
        if !matches!(kind, StmtKind::Empty) {
            self.ends(span.hi, || Ending::Stmt(pos));
        }
        Stmt::new(kind, pos)
    }

    #[cold]
    fn require_semicolon(&mut self, kind: &StmtKind, span: Span) {
        use StmtKind::*;
        let is_simple = matches!(kind, Expr(_) | Var(_) | Return(_) | Throw(_) | Break(_) | Continue(_) | Debugger);
        if is_simple && !self.text_of(span).ends_with(';') {
            self.unexpected_after(span.hi.0);
        }
    }

    fn stmt_kind(&mut self, stmt: swc::Stmt, span: Span) -> StmtKind {
        match stmt {
            swc::Stmt::Empty(_) => StmtKind::Empty,
            swc::Stmt::Debugger(_) => StmtKind::Debugger,
            swc::Stmt::Expr(stmt) => StmtKind::Expr(self.expr(stmt.expr)),
            swc::Stmt::Block(block) => StmtKind::Block(self.block(block.stmts, block.span)),
            swc::Stmt::Decl(decl) => self.declaration(decl, span),
            swc::Stmt::Return(stmt) => StmtKind::Return(stmt.arg.map(|value| self.expr(value))),
            swc::Stmt::Throw(stmt) => StmtKind::Throw(self.expr(stmt.arg)),
            swc::Stmt::Break(stmt) => StmtKind::Break(stmt.label.map(|label| self.label(label))),
            swc::Stmt::Continue(stmt) => StmtKind::Continue(stmt.label.map(|label| self.label(label))),
            swc::Stmt::If(stmt) => StmtKind::If(Box::new(If {
                test: self.expr(stmt.test),
                yes: self.branch(stmt.cons),
                no: stmt.alt.map(|no| self.branch(no)),
            })),
            swc::Stmt::For(stmt) => self.for_loop(stmt),
            swc::Stmt::ForIn(stmt) => self.for_each(ForEachKind::In, stmt.left, stmt.right, stmt.body),
            swc::Stmt::ForOf(stmt) if self.was_patched(|| stmt.left.span_hi(), "in") => {
                self.for_each(ForEachKind::In, stmt.left, stmt.right, stmt.body)
            }
            swc::Stmt::ForOf(stmt) => {
                let kind = if stmt.is_await { ForEachKind::AwaitOf } else { ForEachKind::Of };
                self.for_each(kind, stmt.left, stmt.right, stmt.body)
            }
            swc::Stmt::While(stmt) => {
                StmtKind::While(Box::new(While { test: self.expr(stmt.test), body: self.branch(stmt.body) }))
            }
            swc::Stmt::DoWhile(stmt) => {
                let body = self.branch(stmt.body);
                StmtKind::DoWhile(Box::new(While { test: self.expr(stmt.test), body }))
            }
            swc::Stmt::Switch(stmt) => self.switch(stmt),
            swc::Stmt::Try(stmt) => self.try_stmt(stmt),
            swc::Stmt::Labeled(stmt) if stmt.label.sym.starts_with(CUT_LABEL) => self.stmt(*stmt.body).kind,
            swc::Stmt::Labeled(stmt) => self.labeled(stmt),
            swc::Stmt::With(stmt) => {
                StmtKind::With(Box::new(With { object: self.expr(stmt.obj), body: self.branch(stmt.body) }))
            }
        }
    }

    /// `if (a) function f() {}` means the same as with braces, and no later stage need know the short form.
    #[inline(never)]
    fn branch(&mut self, stmt: Box<swc::Stmt>) -> Stmt {
        let stmt = self.stmt(*stmt);
        if !matches!(stmt.kind, StmtKind::Function(_)) {
            return stmt;
        }
        Stmt::new(StmtKind::Block(Block { body: vec![stmt], end: NO_POS }), NO_POS)
    }

    #[inline(never)]
    fn labeled(&mut self, stmt: swc::LabeledStmt) -> StmtKind {
        if self.labels.contains(&stmt.label.sym) {
            self.fail(format!("Label {} defined twice", stmt.label.sym), stmt.label.span.hi.0);
        }
        self.labels.push(stmt.label.sym.clone());
        let labeled = Labeled { label: self.label(stmt.label), body: self.stmt(*stmt.body) };
        self.labels.pop();
        StmtKind::Labeled(Box::new(labeled))
    }

    fn label(&self, label: swc::Ident) -> Label {
        Label { name: label.sym.into(), pos: self.pos(label.span.lo) }
    }

    /// Empty for what only describes a type.
    #[inline(never)]
    pub(super) fn declaration(&mut self, decl: swc::Decl, span: Span) -> StmtKind {
        let mut kind = match decl {
            swc::Decl::Var(var) if !var.declare => StmtKind::Var(self.var(var)),
            swc::Decl::Using(using) => StmtKind::Var(self.using(using)),
            swc::Decl::Fn(decl) if decl.function.body.is_some() => {
                StmtKind::Function(self.function(Some(decl.ident), decl.function, FunctionKind::Normal, span.lo))
            }
            swc::Decl::Class(decl) if !decl.declare => StmtKind::Class(self.class(Some(decl.ident), decl.class)),
            other => {
                let makes_values = matches!(&other, swc::Decl::TsEnum(decl) if !decl.declare)
                    || matches!(&other, swc::Decl::TsModule(decl) if !decl.declare);
                if makes_values || !self.options.experimental_typescript {
                    self.unsupported(span);
                }
                StmtKind::Empty
            }
        };
        mark_declaration(&mut kind, self.annotations_at(span.lo));
        kind
    }

    fn var(&mut self, var: Box<swc::VarDecl>) -> Var {
        let kind = match var.kind {
            swc::VarDeclKind::Var => VarKind::Var,
            swc::VarDeclKind::Let => VarKind::Let,
            swc::VarDeclKind::Const if self.was_patched(|| var.span.lo, "using") => VarKind::Using,
            swc::VarDeclKind::Const if self.was_patched(|| var.span.lo, "await") => VarKind::AwaitUsing,
            swc::VarDeclKind::Const => VarKind::Const,
        };
        Var { kind, decls: self.list(var.decls, Self::declarator) }
    }

    fn using(&mut self, using: Box<swc::UsingDecl>) -> Var {
        let kind = if using.is_await { VarKind::AwaitUsing } else { VarKind::Using };
        Var { kind, decls: self.list(using.decls, Self::declarator) }
    }

    fn declarator(&mut self, decl: swc::VarDeclarator) -> Declarator {
        Declarator { target: self.pattern(decl.name), init: decl.init.map(|value| self.expr(value)) }
    }

    #[inline(never)]
    fn for_loop(&mut self, stmt: swc::ForStmt) -> StmtKind {
        let init = stmt.init.map_or_else(Stmt::default, |init| {
            let pos = self.pos(init.span_lo());
            match init {
                swc::VarDeclOrExpr::VarDecl(var) => Stmt::new(StmtKind::Var(self.var(var)), pos),
                swc::VarDeclOrExpr::Expr(expr) => Stmt::new(StmtKind::Expr(self.expr(expr)), pos),
            }
        });
        let test = stmt.test.map(|test| self.expr(test));
        let update = stmt.update.map(|update| self.expr(update));
        StmtKind::For(Box::new(For { init, test, update, body: self.branch(stmt.body) }))
    }

    #[inline(never)]
    fn for_each(
        &mut self,
        kind: ForEachKind,
        head: swc::ForHead,
        object: Box<swc::Expr>,
        body: Box<swc::Stmt>,
    ) -> StmtKind {
        let pos = self.pos(head.span_lo());
        let head = match head {
            swc::ForHead::VarDecl(var) => ForEachHead::Var(self.var(var), pos),
            swc::ForHead::UsingDecl(using) => ForEachHead::Var(self.using(using), pos),
            swc::ForHead::Pat(pattern) => ForEachHead::Pattern(self.pattern(*pattern)),
        };
        StmtKind::ForEach(Box::new(ForEach { kind, head, object: self.expr(object), body: self.branch(body) }))
    }

    #[inline(never)]
    fn switch(&mut self, stmt: swc::SwitchStmt) -> StmtKind {
        let value = self.expr(stmt.discriminant);
        let cases = self.list(stmt.cases, |this, case| {
            let (pos, test) = (this.pos(case.span.lo), case.test.map(|test| this.expr(test)));
            let body = this.stmts(case.cons);
            this.ends(case.span.hi, || Ending::Stmt(pos));
            Case { test, body, pos }
        });
        StmtKind::Switch(Box::new(Switch { value, cases, end: self.close_brace(stmt.span) }))
    }

    #[inline(never)]
    fn try_stmt(&mut self, stmt: Box<swc::TryStmt>) -> StmtKind {
        let block = self.block(stmt.block.stmts, stmt.block.span);
        let catch = stmt.handler.map(|catch| Catch {
            param: catch.param.map(|param| self.pattern(param)),
            block: self.block(catch.body.stmts, catch.body.span),
            pos: self.pos(catch.span.lo),
        });
        let finally = stmt.finalizer.map(|block| self.block(block.stmts, block.span));
        StmtKind::Try(Box::new(Try { block, catch, finally }))
    }
}
