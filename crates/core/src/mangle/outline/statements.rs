//! The walk through statements, functions and classes, which is where scopes begin.

use tersest_alloc::read_ahead;

use super::super::labels::has_private_members;
use super::Walk;
use crate::ast::visit::VisitMut;
use crate::ast::*;
use crate::options::Bugs;
use crate::scope::has_use_strict;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Declaration,
    Expression,
}

impl Walk<'_, '_> {
    pub(super) fn stmts(&mut self, list: &mut [Stmt]) {
        list.iter_mut().for_each(|stmt| self.stmt(stmt));
    }

    fn braced(&mut self, body: &mut [Stmt]) {
        self.text(b"{");
        self.stmts(body);
        self.outline.sketch.close_block();
    }

    fn block(&mut self, body: &mut [Stmt]) {
        self.scope(|this| this.braced(body));
    }

    #[inline(always)]
    pub(super) fn between(&mut self, before: &[u8], expr: &mut Expr, after: &[u8]) {
        self.text(before);
        self.expr(expr);
        self.text(after);
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        read_ahead(stmt);
        match &mut stmt.kind {
            StmtKind::Empty | StmtKind::Debugger => {}
            StmtKind::Expr(expr) => {
                self.expr(expr);
                self.text(b";");
            }
            StmtKind::Block(block) => self.block(&mut block.body),
            StmtKind::Var(var) => {
                self.var(var);
                self.text(b";");
            }
            StmtKind::Function(function) => self.function_declaration(function),
            StmtKind::Class(class) => self.class(class, Form::Declaration),
            StmtKind::Return(None) => self.text(b"return;"),
            StmtKind::Return(Some(value)) => self.between(b"return ", value, b";"),
            StmtKind::Throw(value) => self.between(b"throw ", value, b";"),
            StmtKind::Break(_) => self.text(b"break;"),
            StmtKind::Continue(_) => self.text(b"continue;"),
            StmtKind::If(branch) => {
                for (index, (test, body)) in branch.arms_mut().enumerate() {
                    if index > 0 {
                        self.text(b"else ");
                    }
                    test.into_iter().for_each(|test| self.between(b"if(", test, b")"));
                    self.stmt(body);
                }
            }
            StmtKind::For(each) => self.head_scope(Some(Bugs::SHADOWING_LOOP_VARIABLE), |this| this.for_loop(each)),
            StmtKind::ForEach(each) => self.head_scope(Some(Bugs::SHADOWING_LOOP_VARIABLE), |this| this.for_each(each)),
            StmtKind::While(repeat) => {
                self.between(b"while(", &mut repeat.test, b")");
                self.stmt(&mut repeat.body);
            }
            StmtKind::DoWhile(repeat) => {
                self.text(b"do");
                self.stmt(&mut repeat.body);
                self.between(b"while(", &mut repeat.test, b");");
            }
            StmtKind::Switch(switch) => self.switch(switch),
            StmtKind::Try(attempt) => self.try_statement(attempt),
            StmtKind::Labeled(_) => self.with_labels(stmt, |labels, stmt| labels.stmt(stmt), Self::labeled_body),
            StmtKind::With(with) => {
                self.between(b"with(", &mut with.object, b")");
                self.stmt(&mut with.body);
            }
            StmtKind::Module(item) => self.module_item(item),
        }
    }

    fn labeled_body(&mut self, stmt: &mut Stmt) {
        if let StmtKind::Labeled(labeled) = &mut stmt.kind {
            self.stmt(&mut labeled.body);
        }
    }

    fn var(&mut self, var: &mut Var) {
        match var.kind {
            VarKind::Var => self.text(b"var "),
            VarKind::Let => self.text(b"let "),
            VarKind::Const => self.text(b"const "),
            VarKind::Using | VarKind::AwaitUsing => self.text(b"using "),
        }
        let scope = if var.kind == VarKind::Var { self.function } else { self.scope };
        self.list(&mut var.decls, |this, decl| {
            this.pattern(&mut decl.target, Some(scope));
            let Some(init) = &mut decl.init else { return };
            // A function or class without a name takes the variable's.
            match (&decl.target, &init.kind) {
                (Pattern::Ident(name), ExprKind::Function(it)) if it.name.is_none() => this.keep_function_name(name.id),
                (Pattern::Ident(name), ExprKind::Class(it)) if it.name.is_none() => this.keep_class_name(name.id),
                _ => {}
            }
            this.text(b"=");
            this.expr(init);
        });
    }

    fn for_loop(&mut self, each: &mut For) {
        self.text(if matches!(each.init.kind, StmtKind::Empty) { b"for(;" } else { b"for(" });
        self.stmt(&mut each.init);
        each.test.iter_mut().for_each(|test| self.expr(test));
        self.text(b";");
        each.update.iter_mut().for_each(|update| self.expr(update));
        self.text(b")");
        self.stmt(&mut each.body);
    }

    fn for_each(&mut self, each: &mut ForEach) {
        self.text(b"for(");
        match &mut each.head {
            ForEachHead::Var(var, _) => self.var(var),
            ForEachHead::Pattern(pattern) => self.pattern(pattern, None),
        }
        self.between(if each.kind == ForEachKind::In { b" in " } else { b" of " }, &mut each.object, b")");
        self.stmt(&mut each.body);
    }

    fn switch(&mut self, switch: &mut Switch) {
        self.between(b"switch(", &mut switch.value, b"){");
        self.scope(|this| {
            for case in &mut switch.cases {
                match &mut case.test {
                    Some(test) => this.between(b"case ", test, b":"),
                    None => this.text(b"default:"),
                }
                this.stmts(&mut case.body);
            }
        });
        self.outline.sketch.close_block();
    }

    fn try_statement(&mut self, attempt: &mut Try) {
        self.text(b"try");
        self.block(&mut attempt.block.body);
        if let Some(catch) = &mut attempt.catch {
            self.text(b"catch(");
            let has_pattern = catch.param.as_ref().is_some_and(|param| !matches!(param, Pattern::Ident(_)));
            self.head_scope(has_pattern.then_some(Bugs::SHADOWING_CATCH_PATTERN), |this| {
                match &mut catch.param {
                    Some(Pattern::Ident(param)) => this.declare_leaky(param.id),
                    Some(pattern) => this.pattern(pattern, Some(this.scope)),
                    None => {}
                }
                this.text(b")");
                this.braced(&mut catch.block.body);
            });
        }
        if let Some(finally) = &mut attempt.finally {
            self.text(b"finally");
            self.block(&mut finally.body);
        }
    }

    fn function_declaration(&mut self, function: &mut Function) {
        let start = self.outline.sketch.length();
        self.text(b"function ");
        if let Some(name) = function.name {
            // Sloppy code hoists it out of its block unless a name is in the way, and names are about to change.
            // A module's functions may be run as sloppy code too.
            let may_be_sloppy = !self.strict || self.bindings.is_module && self.function != super::PROGRAM;
            let hoists_generators =
                self.options.is_some() && self.bindings.traits.target.bugs.contains(Bugs::HOISTED_GENERATOR);
            let hoists = may_be_sloppy && (!function.is_async && !function.is_generator || hoists_generators);
            self.declare(name.id, if hoists { self.function } else { self.scope });
            self.keep_function_name(name.id);
        }
        self.function(function, None);
        self.outline.functions.extend(function.name.map(|name| (name.id, start..self.outline.sketch.length())));
    }

    pub(super) fn function_expression(&mut self, function: &mut Function) {
        if function.kind == FunctionKind::Normal {
            self.text(b"function");
        }
        let Some(name) = function.name else { return self.function(function, None) };
        self.text(b" ");
        self.keep_function_name(name.id);
        self.scope(|this| {
            if this.was_declared(name.id) {
                this.declare(name.id, this.function);
            } else {
                this.declare_leaky(name.id);
            }
            this.function(function, this.options.and(Some(name.id)));
        });
    }

    /// Safari refuses a parameter that hides a function expression's `own_name`, so that counts as used inside.
    pub(super) fn function(&mut self, function: &mut Function, own_name: Option<BindingId>) {
        let labels = self.labels.take_if(|_| function.annotations.contains(Annotations::NO_MINIFY));
        let outer = (self.function, self.strict);
        self.strict = self.strict || has_use_strict(&function.directives);
        self.scope(|this| {
            this.function = this.scope;
            if let Some(id) = own_name {
                this.outline.occurrences.push(id);
                this.outline.sketch.repeat_name();
            }
            this.text(b"(");
            this.list(&mut function.params, |this, param| this.element(param, Some(this.scope)));
            this.rest(&mut function.rest, Some(this.scope));
            this.text(b")");
            match (function.kind, &mut function.body[..]) {
                (FunctionKind::Arrow, [Stmt { kind: StmtKind::Return(Some(value)), .. }]) => {
                    this.between(b"=>", value, b"");
                }
                (FunctionKind::Arrow, body) => {
                    this.text(b"=>");
                    this.braced(body);
                }
                (_, body) => this.braced(body),
            }
        });
        (self.function, self.strict) = outer;
        if labels.is_some() {
            self.labels = labels;
        }
    }

    pub(super) fn class(&mut self, class: &mut Class, form: Form) {
        self.decorators(&mut class.decorators);
        self.text(b"class ");
        if let Some(name) = class.name {
            let has_moved = form == Form::Expression && self.was_declared(name.id);
            self.declare(name.id, if has_moved { self.function } else { self.scope });
            self.keep_class_name(name.id);
        }
        if has_private_members(class) {
            self.with_labels(class, |labels, class| labels.class(class), Self::class_members);
        } else {
            self.class_members(class);
        }
    }

    fn decorators(&mut self, decorators: &mut [Expr]) {
        let strict = std::mem::replace(&mut self.strict, true);
        decorators.iter_mut().for_each(|decorator| self.between(b"@", decorator, b""));
        self.strict = strict;
    }

    fn class_members(&mut self, class: &mut Class) {
        let strict = std::mem::replace(&mut self.strict, true);
        class.extends.iter_mut().for_each(|parent| self.between(b" extends ", parent, b""));
        self.text(b"{");
        for member in &mut class.members {
            self.decorators(&mut member.decorators);
            match &mut member.kind {
                ClassMemberKind::Method(key, _, function) => {
                    self.key(key);
                    self.function(function, None);
                }
                ClassMemberKind::Field(key, value) => {
                    self.key(key);
                    value.iter_mut().for_each(|value| self.between(b"=", value, b""));
                    self.text(b";");
                }
                ClassMemberKind::StaticBlock(function) => self.function(function, None),
            }
        }
        self.outline.sketch.close_block();
        self.strict = strict;
    }

    fn module_item(&mut self, item: &mut ModuleItem) {
        match item {
            ModuleItem::Import(import) => {
                self.text(b"import ");
                for local in import.default.iter().chain(&import.namespace) {
                    self.declare(local.id, self.scope);
                }
                self.list(import.names.iter().flatten(), |this, (name, local)| {
                    this.text(name.name.as_bytes());
                    this.text(b" as ");
                    this.declare(local.id, this.scope);
                });
                self.text(b"from");
                self.text(import.source.path.as_bytes());
            }
            ModuleItem::ExportDeclaration(stmt) | ModuleItem::ExportDefaultDeclaration(stmt) => {
                self.text(b"export ");
                self.stmt(stmt);
            }
            ModuleItem::ExportDefault(value) => self.between(b"export default ", value, b";"),
            ModuleItem::ExportLocal(names) => self.list(names, |this, (local, name)| {
                this.occur(local.id);
                this.text(b" as ");
                this.text(name.name.as_bytes());
            }),
            ModuleItem::ExportFrom(..) | ModuleItem::ExportAll(..) => {}
        }
    }
}
