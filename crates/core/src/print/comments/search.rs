//! Finds each gap's node in the final tree: the one that ended before it, or else the one that started after it.
//!
//! This walk may pick only places where the printer asks for comments, and none where a line break changes the meaning.

use super::Gap;
use super::claims::Claims;
use super::node_types::{expr_type, method_type, stmt_type};
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::parse::comments::Ending;
use crate::print::PrintInput;
use crate::print::shape::{concise_body, first_child, printed_body};

pub(super) fn find_homes(program: &Program, gaps: &mut [Gap], input: PrintInput) {
    let mut search = Search { claims: Claims::new(gaps, input) };
    search.directives(&program.directives);
    match &program.body[..] {
        [Stmt { kind: StmtKind::Expr(expr), .. }] if program.is_expression => search.expr(expr),
        body => search.stmts(body),
    }
    let end = input.sources.files().last().map(|file| file.start() + file.text().len() as u32);
    search.claims.finish(end);
}

struct Search<'a> {
    claims: Claims<'a>,
}

impl Search<'_> {
    #[inline(always)]
    fn start(&mut self, anchor: &Pos, node: impl FnOnce() -> &'static str) {
        self.claims.start(anchor, node);
    }

    #[inline(always)]
    fn end(&mut self, ending: Ending, anchor: &Pos, node: impl FnOnce() -> &'static str) {
        self.claims.end(ending, anchor, node);
    }

    /// A line break after `return`, `throw` or `yield` would end it, so comments there go in front.
    fn hoist(&mut self, value: &Expr, anchor: &Pos, node: &'static str) {
        let (mut next, mut previous) = (Some(value), NO_POS);
        while let Some(expr) = next {
            let target = match &expr.kind {
                ExprKind::Assign(assign) => Some(&assign.target),
                ExprKind::Update(update) => Some(&update.target),
                _ => None,
            };
            let inner = match (target, &expr.kind) {
                (Some(Pattern::Ident(ident)), _) => ident.pos,
                (Some(Pattern::Array(array)), _) => array.pos,
                (_, ExprKind::Function(function)) => {
                    function.params.first().map_or(NO_POS, |param| match param.target {
                        Pattern::Ident(ident) if function.kind == FunctionKind::Arrow => ident.pos,
                        _ => NO_POS,
                    })
                }
                _ => NO_POS,
            };
            for pos in [expr.pos, inner].into_iter().filter(|&pos| pos != NO_POS) {
                if std::mem::replace(&mut previous, pos) != pos {
                    self.claims.hoist(pos, anchor, node);
                }
            }
            next = if let ExprKind::Yield(Some(value)) = &expr.kind { Some(value) } else { first_child(expr) };
        }
    }

    fn directives(&mut self, directives: &[Directive]) {
        for directive in directives {
            self.start(&directive.pos, || "Directive");
            self.end(Ending::Stmt(directive.pos), &directive.pos, || "Directive");
        }
    }

    fn block(&mut self, body: &[Stmt], end: &Pos, node: &'static str) {
        if body.is_empty() {
            self.end(Ending::Inside(*end), end, || node);
        }
        self.stmts(body);
        self.end(Ending::Brace(*end), end, || node);
    }

    /// An expression, but for the comments after it.
    fn open_expr(&mut self, expr: &Expr) {
        self.start(&expr.pos, || expr_type(expr));
        self.claims.call(expr);
        match &expr.kind {
            ExprKind::Yield(Some(value)) => {
                self.hoist(value, &expr.pos, "Yield");
                self.expr(value);
            }
            // No line may break before a postfix operator.
            ExprKind::Update(update) => match &update.target {
                Pattern::Ident(ident) => self.start(&ident.pos, || "SymbolRef"),
                Pattern::Expr(target) => self.open_expr(target),
                other => self.pattern(other),
            },
            ExprKind::Object(object) => {
                if object.props.is_empty() {
                    self.end(Ending::Inside(expr.pos), &expr.pos, || "Object");
                }
                object.props.iter().for_each(|prop| self.prop(prop));
            }
            _ => walk::expr(self, expr),
        }
    }

    fn prop(&mut self, prop: &Prop) {
        match prop {
            Prop::Value(key, value) => {
                self.start(&key.pos, || "ObjectKeyVal");
                self.key(key);
                self.expr(value);
            }
            Prop::Method(key, kind, function) => {
                self.start(&function.pos, || method_type(*kind));
                self.key(key);
                self.function(function);
            }
            Prop::Spread(value) => self.expr(value),
        }
    }
}

impl Visit for Search<'_> {
    fn stmt(&mut self, stmt: &Stmt) {
        if matches!(stmt.kind, StmtKind::Empty) {
            return;
        }
        let node = || stmt_type(stmt);
        self.start(&stmt.pos, node);
        self.claims.offer_as_successor(&stmt.pos, node);
        match &stmt.kind {
            StmtKind::Return(Some(value)) | StmtKind::Throw(value) => {
                self.hoist(value, &stmt.pos, node());
                self.expr(value);
            }
            StmtKind::Block(block) => self.block(&block.body, &block.end, "BlockStatement"),
            StmtKind::Try(inner) => {
                self.block(&inner.block.body, &inner.block.end, "TryBlock");
                if let Some(catch) = &inner.catch {
                    self.start(&catch.pos, || "Catch");
                    catch.param.iter().for_each(|param| self.pattern(param));
                    self.block(&catch.block.body, &catch.block.end, "Catch");
                }
                inner.finally.iter().for_each(|block| self.block(&block.body, &block.end, "Finally"));
            }
            StmtKind::Switch(switch) => {
                self.expr(&switch.value);
                for case in &switch.cases {
                    let node = || if case.test.is_some() { "Case" } else { "Default" };
                    self.start(&case.pos, node);
                    case.test.iter().for_each(|test| self.expr(test));
                    self.stmts(&case.body);
                    self.end(Ending::Stmt(case.pos), &case.pos, node);
                }
                self.end(Ending::Brace(switch.end), &switch.end, node);
            }
            _ => walk::stmt(self, stmt),
        }
        self.end(Ending::Stmt(stmt.pos), &stmt.pos, node);
    }

    fn var(&mut self, var: &Var) {
        for decl in &var.decls {
            match &decl.target {
                // No line may break after `using`.
                Pattern::Ident(_) if matches!(var.kind, VarKind::Using | VarKind::AwaitUsing) => {}
                Pattern::Ident(ident) => {
                    self.start(&ident.pos, || "VarDef");
                    self.end(Ending::Primary(ident.pos), &ident.pos, || "SymbolVar");
                }
                other => self.pattern(other),
            }
            decl.init.iter().for_each(|value| self.expr(value));
        }
    }

    fn expr(&mut self, expr: &Expr) {
        self.open_expr(expr);
        self.end(Ending::of(expr), &expr.pos, || expr_type(expr));
    }

    fn ident(&mut self, ident: &Ident) {
        self.start(&ident.pos, || "SymbolRef");
        self.end(Ending::Primary(ident.pos), &ident.pos, || "SymbolRef");
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Object(object) => {
                self.start(&object.pos, || "Destructuring");
                for (key, element) in &object.props {
                    self.start(&key.pos, || "ObjectKeyVal");
                    self.key(key);
                    walk::element(self, element);
                }
                object.rest.iter().for_each(|rest| self.pattern(rest));
            }
            Pattern::Array(array) => {
                self.start(&array.pos, || "Destructuring");
                walk::pattern(self, pattern);
            }
            _ => walk::pattern(self, pattern),
        }
    }

    fn function(&mut self, function: &Function) {
        function.name.iter().for_each(|name| self.ident(name));
        function.params.iter().for_each(|param| walk::element(self, param));
        function.rest.iter().for_each(|rest| self.pattern(rest));
        if let Some((stmt, value)) = concise_body(function) {
            // No `return` is printed, so an annotation can stay at its call.
            return if self.claims.has_mark_at(value.pos) { self.expr(value) } else { self.stmt(stmt) };
        }
        let body = printed_body(function);
        self.directives(&function.directives);
        if body.is_empty() && !function.directives.is_empty() {
            self.end(Ending::Brace(function.end), &function.end, || "Function");
        } else {
            self.block(body, &function.end, if function.kind == FunctionKind::Arrow { "Arrow" } else { "Function" });
        }
    }

    fn class(&mut self, class: &Class) {
        class.decorators.iter().for_each(|decorator| self.expr(decorator));
        class.name.iter().for_each(|name| self.ident(name));
        class.extends.iter().for_each(|parent| self.expr(parent));
        for member in &class.members {
            member.decorators.iter().for_each(|decorator| self.expr(decorator));
            match &member.kind {
                ClassMemberKind::Method(key, kind, function) => {
                    self.start(&member.pos, || method_type(*kind));
                    self.key(key);
                    self.function(function);
                }
                ClassMemberKind::Field(key, value) => {
                    self.start(&member.pos, || "ClassProperty");
                    self.key(key);
                    value.iter().for_each(|value| self.expr(value));
                }
                ClassMemberKind::StaticBlock(function) => {
                    self.start(&member.pos, || "ClassStaticBlock");
                    self.function(function);
                }
            }
        }
        self.end(Ending::Brace(class.end), &class.end, || "Class");
    }
}
