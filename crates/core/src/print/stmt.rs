//! Statements.

use tersest_alloc::read_ahead;

use super::mappings::MarkName;
use super::parens::{Role, Slot, Start};
use super::shape::{first_evaluated_child, leftmost};
use super::writer::Printer;
use crate::ast::*;
use crate::parse::Sources;

#[derive(Clone, Copy, PartialEq, Eq)]
enum VarSite {
    ForHead,
    Statement,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PrologueOf {
    Program,
    Function,
}

/// Whether an `else` after this statement would belong to an `if` inside it.
fn takes_else(mut stmt: &Stmt) -> bool {
    loop {
        stmt = match &stmt.kind {
            StmtKind::If(inner) => match &inner.no {
                Some(no) => no,
                None => return true,
            },
            StmtKind::For(inner) => &inner.body,
            StmtKind::ForEach(inner) => &inner.body,
            StmtKind::While(inner) => &inner.body,
            StmtKind::With(inner) => &inner.body,
            StmtKind::Labeled(inner) => &inner.body,
            _ => return false,
        };
    }
}

fn is_empty(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Empty)
}

/// V8 reports a failure of a statement's first step at the statement's keyword. If that step has come from
/// another statement, the keyword leads there.
fn reported_start(stmt: &Stmt, sources: &Sources) -> Pos {
    let first = match &stmt.kind {
        StmtKind::Expr(expr) => {
            let first = leftmost(expr);
            if matches!(first.kind, ExprKind::Unary(UnaryOp::Not | UnaryOp::Typeof, _))
                && let Some(step) = expr.moved_unplaced_step()
            {
                return step;
            }
            let is_first_step = first.pos != NO_POS && !matches!(first.kind, ExprKind::Function(_));
            return if is_first_step { first.pos } else { stmt.pos };
        }
        StmtKind::Return(Some(value)) | StmtKind::Throw(value) => first_step(value),
        StmtKind::If(inner) => first_step(&inner.test),
        StmtKind::Switch(inner) => first_step(&inner.value),
        StmtKind::With(inner) => first_step(&inner.object),
        _ => return stmt.pos,
    };
    // A step from further on has been inlined if a function's body opens before it.
    let is_inlined =
        |distance: Pos| sources.text_from(stmt.pos).bytes().take(distance as usize).any(|byte| byte == b'{');
    let has_moved = first.pos != NO_POS && stmt.pos != NO_POS && first.pos.checked_sub(stmt.pos).is_none_or(is_inlined);
    if has_moved { first.pos } else { stmt.pos }
}

/// The part that is evaluated first.
fn first_step(mut expr: &Expr) -> &Expr {
    loop {
        expr = match &expr.kind {
            ExprKind::Unary(_, operand) | ExprKind::Await(operand) | ExprKind::Yield(Some(operand)) => operand,
            ExprKind::New(call) => &call.callee,
            ExprKind::Assign(assign) if assign.op.is_none() && assign.target.ident().is_some() => &assign.value,
            _ => match first_evaluated_child(expr) {
                Some(child) => child,
                None => return expr,
            },
        };
    }
}

/// Whether the body starts with a string that would pass for a directive. One with an escape does not.
fn looks_like_prologue(body: &[Stmt]) -> bool {
    let mut strings = body.iter().filter(|stmt| !is_empty(stmt)).map_while(|stmt| match &stmt.kind {
        StmtKind::Expr(Expr { kind: ExprKind::String(text, _), .. }) => Some(text.as_bytes()),
        _ => None,
    });
    let Some(first) = strings.next() else { return false };
    !first.iter().any(|byte| b"\\\0\x08\t\n\x0b\x0c\r".contains(byte)) || strings.any(|text| text.starts_with(b"use "))
}

/// A declaration, which may not be the body of another statement.
fn is_declaration(stmt: &Stmt) -> bool {
    match &stmt.kind {
        StmtKind::Var(var) => var.kind != VarKind::Var,
        other => matches!(other, StmtKind::Function(_) | StmtKind::Class(_)),
    }
}

impl Printer<'_> {
    pub fn top_level(&mut self, directives: &[Directive], body: &[Stmt]) {
        self.prologue(directives, body, PrologueOf::Program);
        let body = &body[body.iter().take_while(|stmt| is_empty(stmt)).count()..];
        self.each(
            body,
            |stmt| stmt.pos,
            |this, index, stmt| {
                if !is_empty(stmt) {
                    this.indent();
                    this.stmt(stmt);
                    if index + 1 < body.len() {
                        this.newline();
                        this.newline();
                    }
                }
            },
        );
    }

    pub fn prologue(&mut self, directives: &[Directive], body: &[Stmt], owner: PrologueOf) {
        for (index, directive) in directives.iter().enumerate() {
            self.indent();
            self.directive(directive);
            if owner == PrologueOf::Function {
                self.newline();
            } else if index + 1 < directives.len() || !body.is_empty() {
                self.newline();
                self.newline();
            }
        }
        // An empty statement ends the prologue, so that a string after it is no directive.
        if looks_like_prologue(body) {
            self.flush_semicolon();
            self.indent();
            self.punct(b';');
            self.is_indented = self.beautify;
        }
    }

    fn directive(&mut self, directive: &Directive) {
        let raw = directive.raw.as_bytes();
        self.comments_before(&directive.pos);
        self.mark(directive.pos);
        if raw.contains(&b'\\') {
            let quote = if directive.quote == Quote::Single { b'\'' } else { b'"' };
            self.punct(quote);
            self.verbatim(&directive.raw);
            self.out.push(quote);
        } else {
            self.string(raw, directive.quote);
        }
        self.semicolon();
        self.comments_after(&directive.pos);
        self.keep_numbers |= raw == b"use asm";
    }

    pub fn stmts(&mut self, body: &[Stmt]) {
        self.each(
            body,
            |stmt| stmt.pos,
            |this, _, stmt| {
                if !is_empty(stmt) {
                    this.indent();
                    this.stmt(stmt);
                    this.newline();
                }
            },
        );
    }

    pub fn stmt(&mut self, stmt: &Stmt) {
        read_ahead(stmt);
        self.comments_before(&stmt.pos);
        if self.input.source_map && !is_empty(stmt) {
            self.mark(reported_start(stmt, self.input.sources));
        }
        match &stmt.kind {
            StmtKind::Empty => self.semicolon(),
            StmtKind::Expr(value) => {
                self.expr(value, Slot { role: Role::Any, start: Start::Statement });
                self.semicolon();
            }
            StmtKind::Var(var) => {
                self.var(var, VarSite::Statement);
                self.semicolon();
            }
            StmtKind::Return(value) => self.exit("return", value.as_ref()),
            StmtKind::Throw(value) => self.exit("throw", Some(value)),
            StmtKind::Break(label) => self.jump("break", label.as_ref()),
            StmtKind::Continue(label) => self.jump("continue", label.as_ref()),
            StmtKind::Debugger => self.jump("debugger", None),
            StmtKind::Block(block) => self.block(block),
            StmtKind::Function(function) => self.function(function),
            StmtKind::Class(class) => self.class(class),
            StmtKind::If(branches) => self.if_stmt(branches),
            StmtKind::For(inner) => self.for_loop(inner),
            StmtKind::ForEach(inner) => self.for_each(inner),
            StmtKind::While(inner) => {
                self.head("while", &inner.test);
                self.body(&inner.body);
            }
            StmtKind::With(inner) => {
                self.head("with", &inner.object);
                self.body(&inner.body);
            }
            StmtKind::DoWhile(inner) => {
                self.keyword("do");
                self.braced(&inner.body);
                self.space();
                self.keyword("while");
                self.condition(&inner.test);
                self.semicolon();
            }
            StmtKind::Labeled(inner) => {
                self.label(&inner.label);
                self.punct(b':');
                self.space();
                self.unbraced(&inner.body);
            }
            StmtKind::Switch(switch) => self.switch(switch),
            StmtKind::Try(inner) => self.try_stmt(inner),
            StmtKind::Module(item) => self.module_item(item),
        }
        self.comments_after(&stmt.pos);
    }

    #[inline(always)]
    fn exit(&mut self, keyword: &str, value: Option<&Expr>) {
        self.word(keyword);
        if let Some(value) = value {
            self.space();
            self.expr(value, Slot::TOP);
        }
        self.semicolon();
    }

    fn jump(&mut self, keyword: &str, label: Option<&Label>) {
        self.word(keyword);
        if let Some(label) = label {
            self.space();
            self.label(label);
        }
        self.semicolon();
    }

    fn label(&mut self, label: &Label) {
        self.mark_name(label.pos, MarkName::IN_SOURCE);
        self.name(label.name.as_bytes());
    }

    fn var(&mut self, var: &Var, site: VarSite) {
        self.keyword(match var.kind {
            VarKind::Var => "var",
            VarKind::Let => "let",
            VarKind::Const => "const",
            VarKind::Using => "using",
            VarKind::AwaitUsing => "await using",
        });
        self.each(
            &var.decls,
            |decl| decl.init.as_ref().map_or(NO_POS, |value| value.pos),
            |this, index, decl| {
                if index > 0 {
                    this.comma();
                }
                this.pattern(&decl.target);
                if let Some(value) = &decl.init {
                    this.spaced("=");
                    this.mark_first_step(value);
                    this.wrapped_if(site == VarSite::ForHead && this.holds_in(value), value, Slot::ITEM);
                }
            },
        );
    }

    fn block(&mut self, block: &Block) {
        if block.body.is_empty() {
            self.empty_braces(&block.end);
        } else {
            self.open_block();
            self.stmts(&block.body);
            self.close_block(block.end);
        }
        self.comments_after(&block.end);
    }

    pub fn empty_braces(&mut self, anchor: &Pos) {
        self.punct(b'{');
        self.comments_inside(anchor);
        self.punct(b'}');
    }

    fn condition(&mut self, value: &Expr) {
        self.punct(b'(');
        self.expr(value, Slot::TOP);
        self.punct(b')');
    }

    #[inline(always)]
    fn head(&mut self, keyword: &str, value: &Expr) {
        self.keyword(keyword);
        self.condition(value);
        self.space();
    }

    fn body(&mut self, stmt: &Stmt) {
        if self.options.braces || is_declaration(stmt) { self.braced(stmt) } else { self.unbraced(stmt) }
    }

    fn unbraced(&mut self, stmt: &Stmt) {
        if is_empty(stmt) { self.punct(b';') } else { self.stmt(stmt) }
    }

    fn braced(&mut self, stmt: &Stmt) {
        match stmt.kind {
            StmtKind::Empty => self.puncts("{}"),
            StmtKind::Block(_) => self.stmt(stmt),
            _ => {
                self.open_block();
                self.stmts(std::slice::from_ref(stmt));
                self.close_block(NO_POS);
            }
        }
    }

    fn if_stmt(&mut self, mut branches: &If) {
        let is_long = branches.is_long_chain();
        loop {
            self.head("if", &branches.test);
            let Some(no) = &branches.no else { return self.body(&branches.yes) };
            // Internet Explorer 8 misreads `do … while (a); else`.
            if takes_else(&branches.yes) || (self.options.ie8 && matches!(branches.yes.kind, StmtKind::DoWhile(_))) {
                self.braced(&branches.yes);
            } else {
                self.body(&branches.yes);
            }
            self.space();
            self.keyword("else");
            match &no.kind {
                StmtKind::If(next) if is_long => branches = next,
                StmtKind::If(_) => return self.stmt(no),
                _ => return self.body(no),
            }
            self.mark(reported_start(no, self.input.sources));
        }
    }

    #[inline(never)]
    fn for_loop(&mut self, inner: &For) {
        self.keyword("for");
        self.punct(b'(');
        self.comments_before(&inner.init.pos);
        match &inner.init.kind {
            StmtKind::Var(var) => {
                self.mark(inner.init.pos);
                self.var(var, VarSite::ForHead);
            }
            StmtKind::Expr(value) => {
                self.wrapped_if(self.holds_in(value), value, Slot { role: Role::Any, start: Start::ForHead });
            }
            _ => debug_assert!(is_empty(&inner.init)),
        }
        self.comments_after(&inner.init.pos);
        self.punct(b';');
        if !is_empty(&inner.init) {
            self.space();
        }
        if let Some(test) = &inner.test {
            self.expr(test, Slot::TOP);
        }
        self.punct(b';');
        if inner.test.is_some() {
            self.space();
        }
        if let Some(update) = &inner.update {
            self.expr(update, Slot::TOP);
        }
        self.punct(b')');
        self.space();
        self.body(&inner.body);
    }

    #[inline(never)]
    fn for_each(&mut self, inner: &ForEach) {
        let is_in = inner.kind == ForEachKind::In;
        self.keyword(if inner.kind == ForEachKind::AwaitOf { "for await" } else { "for" });
        self.punct(b'(');
        match &inner.head {
            ForEachHead::Var(var, pos) => {
                self.mark(*pos);
                self.var(var, VarSite::ForHead);
            }
            // `let of` starts a declaration, and `async of` an arrow.
            ForEachHead::Pattern(Pattern::Ident(name))
                if !is_in && matches!(&**self.name_of(name.id), "let" | "async") =>
            {
                self.punct(b'(');
                self.ident(name);
                self.punct(b')');
            }
            ForEachHead::Pattern(pattern) => self.target(pattern, Start::ForHead),
        }
        self.space();
        self.keyword(if is_in { "in" } else { "of" });
        self.expr(&inner.object, if is_in { Slot::TOP } else { Slot::ITEM });
        self.punct(b')');
        self.space();
        self.body(&inner.body);
    }

    #[inline(never)]
    fn switch(&mut self, switch: &Switch) {
        self.head("switch", &switch.value);
        if switch.cases.is_empty() {
            self.puncts("{}");
        } else {
            self.open_block();
            self.each(
                &switch.cases,
                |case| case.pos,
                |this, index, case| {
                    this.case(case);
                    if index + 1 < switch.cases.len() && !case.body.is_empty() {
                        this.newline();
                    }
                },
            );
            self.close_block(switch.end);
        }
        self.comments_after(&switch.end);
    }

    fn case(&mut self, case: &Case) {
        self.indent_less((self.options.indent_level as usize).div_ceil(2));
        self.comments_before(&case.pos);
        self.mark(case.pos);
        match &case.test {
            Some(test) => {
                self.keyword("case");
                self.expr(test, Slot::TOP);
            }
            None => self.word("default"),
        }
        self.punct(b':');
        self.newline();
        for stmt in &case.body {
            self.indent();
            self.stmt(stmt);
            self.newline();
        }
        self.comments_after(&case.pos);
    }

    #[inline(never)]
    fn try_stmt(&mut self, inner: &Try) {
        self.keyword("try");
        self.block(&inner.block);
        if let Some(catch) = &inner.catch {
            self.space();
            self.comments_before(&catch.pos);
            self.mark(catch.pos);
            self.keyword("catch");
            if let Some(param) = &catch.param {
                self.punct(b'(');
                self.pattern(param);
                self.punct(b')');
                self.space();
            }
            self.block(&catch.block);
        }
        if let Some(finally) = &inner.finally {
            self.space();
            self.keyword("finally");
            self.block(finally);
        }
    }
}
