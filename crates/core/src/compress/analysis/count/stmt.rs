//! The counter's walk over functions, classes and statements.

use tersest_alloc::read_ahead;

use super::counter::Counter;
use super::survey::Unheld;
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::compress::analysis::inert::{only_holds_functions, only_names_values, runs_nothing_when_defined};
use crate::compress::analysis::local::{Declared, NEVER};
use crate::compress::analysis::operands::each_reread_operand_of_update;

/// Where a variable is declared.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Site {
    Statement,
    LoopHead,
    /// The head of a `for…in` or `for…of`, which assigns it.
    EachHead,
}

impl Counter<'_> {
    pub fn whole_function(&mut self, function: &Function) {
        if let Some(name) = function.name.filter(|_| !function.is_declaration) {
            self.declare_with_value(name.id, Declared::Const).value.is_code = true;
        }
        if let Some(arguments) = function.arguments {
            self.declare_with_value(arguments, Declared::Special);
        }
        for param in &function.params {
            match param {
                Element { target: Pattern::Ident(name), default: None } => {
                    self.declare_with_value(name.id, Declared::Param);
                }
                _ => self.element(param, Some(Declared::Param)),
            }
        }
        if let Some(rest) = &function.rest {
            self.target(rest, Some(Declared::Param));
        }
        let has_no_params = function.params.is_empty() && function.rest.is_none();
        let quiet = function.body.iter().take_while(|stmt| has_no_params && only_names_values(stmt)).count();
        self.stmts(&function.body[..quiet]);
        self.survey.quiet_until = self.time;
        self.stmts(&function.body[quiet..]);
    }

    fn nested(&mut self, function: &Function) {
        let inner = &function.summary;
        assert!(inner.is_current, "a function is counted before one inside it");
        for capture in &inner.captures {
            self.record_in_closure(capture.id, &capture.uses);
        }
        self.nested_size += inner.size;
        self.survey.closures += 1;
        let outer = &mut self.summary;
        outer.size += inner.size;
        outer.height = outer.height.max(self.depth + inner.height);
        outer.has_functions = true;
        outer.is_tied_to_place |= inner.is_tied_to_place;
        outer.uses_this |= inner.uses_this && function.kind == FunctionKind::Arrow && !self.in_field;
    }

    fn function_declaration(&mut self, function: &Function) {
        debug_assert!(function.is_declaration);
        match function.name {
            Some(name) if self.declare_with_value(name.id, Declared::Function).declaration.count == 1 => {
                self.defer(name.id, |this| this.nested(function));
            }
            // Only `export default` declares a function with no name.
            name => {
                let uses = self.deferred_uses(|this| this.nested(function));
                let at = self.tick();
                self.survey.unheld.push(Unheld { uses, at, is_exported: name.is_none() });
            }
        }
    }

    fn class_body(&mut self, class: &Class) {
        let surroundings = self.surroundings;
        self.surroundings |= UseKinds::IN_STRICT_CODE;
        self.summary.has_functions = true;
        // The constructor that it is given is a closure too.
        self.survey.closures += u32::from(class.members.is_empty());
        let decorators = class.decorators.iter().chain(class.members.iter().flat_map(|member| &member.decorators));
        for head in decorators.chain(&class.extends) {
            self.maybe(|this| this.expr(head));
        }
        for member in &class.members {
            match &member.kind {
                ClassMemberKind::Method(key, _, function) => {
                    self.class_key(key);
                    self.nested(function);
                }
                ClassMemberKind::StaticBlock(function) => self.nested(function),
                ClassMemberKind::Field(key, value) => {
                    self.class_key(key);
                    if let Some(value) = value {
                        self.survey.closures += 1;
                        let outer = std::mem::replace(&mut self.in_field, true);
                        self.repeatedly(|this| this.expr(value));
                        self.in_field = outer;
                    }
                }
            }
        }
        self.surroundings = surroundings;
    }

    /// What is defined in a class is strict and may use the class's name, so it must not be taken for known outside.
    fn class_key(&mut self, key: &Key) {
        if let KeyKind::Computed(key) = &key.kind {
            self.maybe(|this| this.expr(key));
        }
    }

    fn class_declaration(&mut self, class: &Class) {
        let Some(name) = class.name else { return self.class_body(class) };
        // In a `try` it may be there only to see whether its parent is a constructor.
        if runs_nothing_when_defined(class) && !(self.in_try && class.extends.is_some()) {
            self.defer(name.id, |this| this.class_body(class));
        } else {
            self.class_body(class);
        }
        let value = &mut self.declare_with_value(name.id, Declared::Const).value;
        (value.is_code, value.names_code, value.is_class) = (true, true, true);
    }

    fn declarations(&mut self, var: &Var, site: Site) {
        let always_assigned = site == Site::EachHead;
        let declared = match var.kind {
            VarKind::Var => Declared::Var,
            VarKind::Let => Declared::Let,
            VarKind::Const => Declared::Const,
            VarKind::Using | VarKind::AwaitUsing => Declared::Special,
        };
        self.survey.var_statements += u32::from(declared == Declared::Var && !always_assigned);
        for Declarator { target, init } in &var.decls {
            self.summary.size += 1;
            match (target.ident(), init) {
                (Some(name), None) if always_assigned => _ = self.declare_with_value(name.id, declared),
                (Some(name), None) => self.declare(name.id, declared).declaration.is_bare = true,
                (Some(name), Some(init)) => self.initialise(name.id, declared, init, site),
                (None, init) => {
                    init.iter().for_each(|init| self.expr(init));
                    self.target(target, Some(declared));
                }
            }
            if site != Site::Statement && declared != Declared::Var {
                target.each_name(&mut |name| {
                    self.own_mut(name.id).into_iter().for_each(|local| local.declaration.is_per_turn = true);
                });
            }
        }
    }

    #[inline(always)]
    fn initialise(&mut self, id: BindingId, declared: Declared, init: &Expr, site: Site) {
        if only_holds_functions(init) {
            self.defer(id, |this| this.expr(init));
        } else {
            self.shown(init);
        }
        let is_object =
            matches!(init.kind, ExprKind::Object(_) | ExprKind::Array(_)) || self.oracle.frozen_literal(init).is_some();
        let held_object = self.own_mut(id).is_some_and(|local| local.value.may_be_object);
        let value = &mut self.declare_with_value(id, declared).value;
        value.may_be_object = held_object || init.may_hold_object();
        value.names_code |= init.takes_name_from_place();
        value.is_object = is_object;
        value.is_class = matches!(init.kind, ExprKind::Class(_));
        value.is_code = init.is_literal() || matches!(init.kind, ExprKind::Function(_) | ExprKind::Class(_));
        value.definitions += u32::from(site == Site::EachHead);
        each_reread_operand_of_update(init, &mut |operand| self.keep_live(operand));
    }

    /// Each test may not run, and is taken to dominate only its own branch.
    #[cold]
    fn long_chain(&mut self, chain: &If) {
        let depth = self.depth;
        for (test, branch) in chain.arms() {
            self.maybe(|this| {
                test.into_iter().for_each(|test| this.expr(test));
                this.maybe(|this| this.stmt(branch));
            });
            self.enter();
        }
        self.depth = depth;
    }

    #[inline(never)]
    fn for_loop(&mut self, s: &For) {
        match &s.init.kind {
            StmtKind::Var(var) => self.declarations(var, Site::LoopHead),
            _ => self.stmt(&s.init),
        }
        self.repeatedly(|this| {
            s.test.iter().for_each(|test| this.expr(test));
            let start = this.tick();
            this.maybe(|this| s.update.iter().for_each(|update| this.discarded(update)));
            this.stmt(&s.body);
            this.end_unordered(start);
        });
    }

    #[inline(never)]
    fn for_each(&mut self, s: &ForEach) {
        self.expr(&s.object);
        self.repeatedly(|this| {
            if s.kind == ForEachKind::AwaitOf {
                this.survey.last_suspension = Some(this.time);
            }
            match &s.head {
                ForEachHead::Var(var, _) => this.declarations(var, Site::EachHead),
                ForEachHead::Pattern(pattern) => this.target(pattern, None),
            }
            this.stmt(&s.body);
        });
    }

    #[inline(never)]
    fn switch(&mut self, s: &Switch) {
        self.expr(&s.value);
        let start = self.tick();
        for case in &s.cases {
            self.maybe(|this| case.test.iter().for_each(|test| this.expr(test)));
            self.maybe(|this| {
                this.in_case = true;
                this.stmts(&case.body);
            });
            // One case can use what another declares, which the rewrites of a single list do not expect.
            for stmt in &case.body {
                stmt.each_lexical_name(&mut |name| {
                    self.own_mut(name.id).into_iter().for_each(|local| local.declaration.is_in_case = true);
                });
            }
        }
        self.keep_live(&s.value);
        // Later tests are tried before an earlier `default` runs.
        self.end_unordered(start);
    }

    #[inline(never)]
    fn try_statement(&mut self, s: &Try) {
        let outer = std::mem::replace(&mut self.in_try, true);
        self.maybe(|this| this.stmts(&s.block.body));
        self.in_try = outer;
        if let Some(catch) = &s.catch {
            self.maybe(|this| {
                catch.param.iter().for_each(|param| this.target(param, Some(Declared::Let)));
                this.stmts(&catch.block.body);
            });
        }
        if let Some(finally) = &s.finally {
            self.maybe(|this| this.stmts(&finally.body));
        }
    }
}

impl Visit for Counter<'_> {
    fn stmt(&mut self, stmt: &Stmt) {
        read_ahead(stmt);
        self.enter();
        match &stmt.kind {
            StmtKind::Expr(expr) => self.discarded(expr),
            StmtKind::Return(Some(value)) => self.expr(value),
            StmtKind::Var(var) => self.declarations(var, Site::Statement),
            StmtKind::Block(block) => self.maybe(|this| this.stmts(&block.body)),
            StmtKind::Function(function) => self.function_declaration(function),
            StmtKind::Class(class) => self.class_declaration(class),
            StmtKind::If(s) if s.is_long_chain() => self.long_chain(s),
            StmtKind::If(s) => {
                self.expr(&s.test);
                self.maybe(|this| this.stmt(&s.yes));
                if let Some(no) = &s.no {
                    self.maybe(|this| this.stmt(no));
                }
            }
            // What is defined from the head's own variables must not be taken for known outside the loop.
            StmtKind::For(s) if s.init.is_lexical() => self.maybe(|this| this.for_loop(s)),
            StmtKind::For(s) => self.for_loop(s),
            StmtKind::ForEach(s) => self.for_each(s),
            StmtKind::While(s) => self.repeatedly(|this| {
                this.expr(&s.test);
                this.stmt(&s.body);
            }),
            StmtKind::DoWhile(s) => self.repeatedly(|this| {
                this.maybe(|this| this.stmt(&s.body));
                this.expr(&s.test);
            }),
            StmtKind::Switch(s) => self.switch(s),
            StmtKind::Try(s) => self.try_statement(s),
            StmtKind::Labeled(s) => {
                self.summary.has_labels = true;
                self.maybe(|this| this.stmt(&s.body));
            }
            _ => walk::stmt(self, stmt),
        }
        self.depth -= 1;
    }

    #[inline(always)]
    fn expr(&mut self, expr: &Expr) {
        self.value(expr, UseKinds::VALUE);
    }

    fn function(&mut self, function: &Function) {
        debug_assert!(!function.is_declaration);
        self.nested(function);
    }

    fn class(&mut self, class: &Class) {
        self.class_body(class);
        if let Some(name) = class.name {
            self.declare_with_value(name.id, Declared::Const).value.is_code = true;
        }
    }

    fn module_item(&mut self, item: &ModuleItem) {
        self.survey.has_imports |=
            matches!(item, ModuleItem::Import(_) | ModuleItem::ExportFrom(..) | ModuleItem::ExportAll(..));
        match item {
            ModuleItem::ExportLocal(names) => self.survey.exported.extend(names.iter().map(|(local, _)| local.id)),
            ModuleItem::ExportDefaultDeclaration(stmt) => {
                self.stmt(stmt);
                let name = match &stmt.kind {
                    StmtKind::Function(function) => function.name,
                    StmtKind::Class(class) => class.name,
                    _ => None,
                };
                self.survey.exported.extend(name.map(|name| name.id));
            }
            _ => walk::module_item(self, item),
        }
    }

    /// Only an import's names are met this way.
    fn ident(&mut self, ident: &Ident) {
        self.declare_with_value(ident.id, Declared::Special).value.defined_at = NEVER;
    }
}
