//! Statements.

use super::Writer;
use crate::ast::*;
use crate::parse::string_value;

impl Writer<'_> {
    pub(super) fn body(&mut self, directives: &[Directive], body: &[Stmt]) {
        self.array(|w| {
            w.items(directives, Self::directive);
            // Some readers of ESTree take every string in this place for a directive.
            let mut strings = body.iter().map_while(|stmt| match &stmt.kind {
                StmtKind::Expr(expr) => expr.string(),
                _ => None,
            });
            w.items(strings.any(|text| text.as_bytes().starts_with(b"use ")).then(Stmt::default), |w, empty| {
                w.stmt(&empty)
            });
            w.items(body, Self::stmt);
        });
    }

    fn directive(&mut self, directive: &Directive) {
        let value = directive.raw.as_str().and_then(string_value).unwrap_or_else(|| directive.raw.clone());
        self.node("ExpressionStatement", directive.pos, |w| {
            w.field("expression").node("Literal", directive.pos, |w| w.field("value").text(&value));
            w.field("directive").text(&directive.raw);
        });
    }

    pub(super) fn stmt(&mut self, stmt: &Stmt) {
        let pos = stmt.pos;
        match &stmt.kind {
            StmtKind::Empty => self.node("EmptyStatement", pos, |_| {}),
            StmtKind::Debugger => self.node("DebuggerStatement", pos, |_| {}),
            StmtKind::Expr(e) => self.node("ExpressionStatement", pos, |w| w.field("expression").expr(e)),
            StmtKind::Block(block) => self.block(block, pos),
            StmtKind::Var(var) => self.var(var, pos),
            StmtKind::Function(function) => self.function("FunctionDeclaration", function),
            StmtKind::Class(class) => self.class("ClassDeclaration", class),
            StmtKind::Return(e) => {
                self.node("ReturnStatement", pos, |w| w.field("argument").optional(e.as_ref(), Self::expr));
            }
            StmtKind::Throw(e) => self.node("ThrowStatement", pos, |w| w.field("argument").expr(e)),
            StmtKind::Break(label) => self.jump("BreakStatement", label.as_ref(), pos),
            StmtKind::Continue(label) => self.jump("ContinueStatement", label.as_ref(), pos),
            StmtKind::If(s) => self.node("IfStatement", pos, |w| {
                w.field("test").expr(&s.test);
                w.field("consequent").stmt(&s.yes);
                w.field("alternate").optional(s.no.as_ref(), Self::stmt);
            }),
            StmtKind::For(s) => self.node("ForStatement", pos, |w| {
                match &s.init.kind {
                    StmtKind::Empty => w.field("init").raw("null"),
                    StmtKind::Expr(e) => w.field("init").expr(e),
                    _ => w.field("init").stmt(&s.init),
                }
                w.field("test").optional(s.test.as_ref(), Self::expr);
                w.field("update").optional(s.update.as_ref(), Self::expr);
                w.field("body").stmt(&s.body);
            }),
            StmtKind::ForEach(s) => self.for_each(s, pos),
            StmtKind::While(s) => self.while_loop("WhileStatement", s, pos),
            StmtKind::DoWhile(s) => self.while_loop("DoWhileStatement", s, pos),
            StmtKind::Switch(s) => self.node("SwitchStatement", pos, |w| {
                w.field("discriminant").expr(&s.value);
                w.field("cases").list(&s.cases, Self::case);
            }),
            StmtKind::Try(s) => self.node("TryStatement", pos, |w| {
                w.field("block").block(&s.block, NO_POS);
                w.field("handler").optional(s.catch.as_ref(), Self::catch);
                w.field("finalizer").optional(s.finally.as_ref(), |w, block| w.block(block, NO_POS));
            }),
            StmtKind::Labeled(s) => self.node("LabeledStatement", pos, |w| {
                w.field("label").label(&s.label);
                w.field("body").stmt(&s.body);
            }),
            StmtKind::With(s) => self.node("WithStatement", pos, |w| {
                w.field("object").expr(&s.object);
                w.field("body").stmt(&s.body);
            }),
            StmtKind::Module(item) => self.module_item(item, pos),
        }
    }

    fn block(&mut self, block: &Block, pos: Pos) {
        self.node("BlockStatement", pos, |w| w.field("body").list(&block.body, Self::stmt));
    }

    fn var(&mut self, var: &Var, pos: Pos) {
        self.node("VariableDeclaration", pos, |w| {
            w.field("declarations").list(&var.decls, |w, decl| {
                w.node("VariableDeclarator", super::function::start_of(&decl.target), |w| {
                    w.field("id").pattern(&decl.target);
                    w.field("init").optional(decl.init.as_ref(), Self::expr);
                });
            });
            w.field("kind").string(match var.kind {
                VarKind::Var => "var",
                VarKind::Let => "let",
                VarKind::Const => "const",
                VarKind::Using => "using",
                VarKind::AwaitUsing => "await using",
            });
        });
    }

    fn label(&mut self, label: &Label) {
        self.identifier(&label.name.to_string_lossy(), label.pos);
    }

    fn jump(&mut self, kind: &str, label: Option<&Label>, pos: Pos) {
        self.node(kind, pos, |w| w.field("label").optional(label, Self::label));
    }

    fn for_each(&mut self, s: &ForEach, pos: Pos) {
        self.node(if s.kind == ForEachKind::In { "ForInStatement" } else { "ForOfStatement" }, pos, |w| {
            if s.kind != ForEachKind::In {
                w.field("await").flag(s.kind == ForEachKind::AwaitOf);
            }
            match &s.head {
                ForEachHead::Var(var, pos) => w.field("left").var(var, *pos),
                ForEachHead::Pattern(pattern) => w.field("left").pattern(pattern),
            }
            w.field("right").expr(&s.object);
            w.field("body").stmt(&s.body);
        });
    }

    fn while_loop(&mut self, kind: &str, s: &While, pos: Pos) {
        self.node(kind, pos, |w| {
            w.field("test").expr(&s.test);
            w.field("body").stmt(&s.body);
        });
    }

    fn case(&mut self, case: &Case) {
        self.node("SwitchCase", case.pos, |w| {
            w.field("test").optional(case.test.as_ref(), Self::expr);
            w.field("consequent").list(&case.body, Self::stmt);
        });
    }

    fn catch(&mut self, catch: &Catch) {
        self.node("CatchClause", catch.pos, |w| {
            w.field("param").optional(catch.param.as_ref(), Self::pattern);
            w.field("body").block(&catch.block, NO_POS);
        });
    }
}
