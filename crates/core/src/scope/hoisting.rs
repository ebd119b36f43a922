//! Declares what a function's body or the program declares for the whole of itself.
//!
//! This looks at statements only. It binds each `var`, each block-level function that Annex B of the language
//! standard hoists, and each catch parameter that shares its name with one of those.

use super::declarations::{Declared, lexical_names, pattern_names, statement_names};
use super::environment::Environment;
use super::{BindingKind, known};
use crate::ast::*;

/// Tables by name, kept from one function to the next.
pub struct HoistTables {
    /// How many blocks around this place declare the name in a way that stops a function from being hoisted.
    blocked: Vec<u32>,
    blockers: Vec<BindingId>,
    /// The value of `clock` when the name was last declared by `var`.
    last_var: Vec<u32>,
    clock: u32,
}

impl HoistTables {
    pub fn new(names: usize) -> Self {
        Self { blocked: vec![0; names], blockers: Vec::new(), last_var: vec![0; names], clock: 0 }
    }
}

pub struct Hoister<'a, 'b> {
    pub env: &'a mut Environment<'b>,
    pub tables: &'a mut HoistTables,
    pub strict: bool,
    /// The parameters hold expressions, so the body's variables are apart from them.
    pub parameters_apart: bool,
    /// The function's implicit `arguments`. None in an arrow and in the program.
    pub arguments: Option<&'a mut Option<BindingId>>,
}

impl Hoister<'_, '_> {
    pub fn hoist(&mut self, body: &mut [Stmt]) {
        for stmt in body.iter_mut() {
            statement_names(stmt, &mut |ident, declared| self.declare(ident, declared.kind()));
        }
        for stmt in body {
            self.scan(stmt);
        }
    }

    fn declare(&mut self, ident: &mut Ident, kind: BindingKind) {
        use BindingKind::{Arguments, Function, Import, Param, Var};

        let Some((id, earlier)) = self.env.local(ident.id) else {
            ident.id = match &mut self.arguments {
                // `var arguments` starts out as the arguments object.
                Some(implicit) if ident.id == known::ARGUMENTS && kind == Var => {
                    let id = *implicit.get_or_insert_with(|| self.env.declare(*ident, Arguments));
                    self.env.admit(Ident { id, pos: ident.pos });
                    self.env.entangle(id);
                    id
                }
                _ => self.env.declare(*ident, kind),
            };
            return;
        };
        match (earlier, kind) {
            (Param, Var | Function) if self.parameters_apart => self.env.entangle(id),
            (Param | Var | Function | Arguments, Var | Function) => {}
            // No engine takes this, but terser does, and joined modules often repeat an import.
            (Import | Var | Function, Import | Var | Function) => self.env.entangle(id),
            _ => self.env.redeclared(*ident),
        }
        ident.id = id;
    }

    fn var(&mut self, var: &mut Var) {
        if var.kind != VarKind::Var {
            return;
        }
        self.tables.clock += 1;
        for decl in &mut var.decls {
            pattern_names(&mut decl.target, &mut |ident| {
                self.tables.last_var[ident.id.index()] = self.tables.clock;
                self.declare(ident, BindingKind::Var);
            });
        }
    }

    fn scan(&mut self, stmt: &mut Stmt) {
        let opened = self.tables.blockers.len();
        match &mut stmt.kind {
            StmtKind::Var(var) => self.var(var),
            StmtKind::Block(block) => self.block(&mut block.body),
            StmtKind::If(branch) => branch.arms_mut().for_each(|(_, body)| self.clause(body)),
            StmtKind::For(each) => {
                if let StmtKind::Var(var) = &mut each.init.kind {
                    self.loop_head(var);
                }
                self.clause(&mut each.body);
            }
            StmtKind::ForEach(each) => {
                if let ForEachHead::Var(var, _) = &mut each.head {
                    self.loop_head(var);
                }
                self.clause(&mut each.body);
            }
            StmtKind::While(repeat) | StmtKind::DoWhile(repeat) => self.clause(&mut repeat.body),
            StmtKind::With(with) => self.clause(&mut with.body),
            StmtKind::Labeled(labeled) => self.scan(&mut labeled.body),
            StmtKind::Switch(switch) => {
                switch.cases.iter_mut().for_each(|case| self.enter(&mut case.body));
                switch.cases.iter_mut().flat_map(|case| &mut case.body).for_each(|stmt| self.scan(stmt));
            }
            StmtKind::Try(attempt) => {
                self.block(&mut attempt.block.body);
                attempt.catch.iter_mut().for_each(|catch| self.catch(catch));
                attempt.finally.iter_mut().for_each(|finally| self.block(&mut finally.body));
            }
            StmtKind::Module(item) => {
                if let ModuleItem::ExportDeclaration(inner) = &mut **item {
                    self.scan(inner);
                }
            }
            _ => {}
        }
        self.unblock(opened);
    }

    /// The body of an `if` or a loop. A function there counts as standing in a block of its own.
    fn clause(&mut self, stmt: &mut Stmt) {
        self.block(std::slice::from_mut(stmt));
    }

    fn block(&mut self, body: &mut [Stmt]) {
        let opened = self.tables.blockers.len();
        self.enter(body);
        body.iter_mut().for_each(|stmt| self.scan(stmt));
        self.unblock(opened);
    }

    fn loop_head(&mut self, var: &mut Var) {
        lexical_names(var, &mut |ident, _| self.block_name(ident.id));
        self.var(var);
    }

    fn catch(&mut self, catch: &mut Catch) {
        let (opened, entered) = (self.tables.blockers.len(), self.tables.clock);
        if let Some(pattern) = catch.param.as_mut().filter(|param| !matches!(param, Pattern::Ident(_))) {
            pattern_names(pattern, &mut |ident| self.block_name(ident.id));
        }
        self.block(&mut catch.block.body);
        self.unblock(opened);
        if let Some(Pattern::Ident(param)) = &mut catch.param
            && self.tables.last_var[param.id.index()] > entered
        {
            param.id = self.env.meaning(param.id).id;
            self.env.entangle(param.id);
        }
    }

    /// Hoists a block's functions where that is allowed, and notes the names that stop deeper ones.
    fn enter(&mut self, body: &mut [Stmt]) {
        if self.strict {
            return;
        }
        for stmt in body {
            statement_names(stmt, &mut |ident, declared| match declared {
                Declared::PlainFunction => self.hoist_function(ident),
                Declared::Other(_) => self.block_name(ident.id),
            });
        }
    }

    fn hoist_function(&mut self, ident: &mut Ident) {
        use BindingKind::{Arguments, Function, Var};

        let is_free = self.env.local(ident.id).is_none_or(|(_, kind)| matches!(kind, Var | Function | Arguments));
        if is_free && self.tables.blocked[ident.id.index()] == 0 {
            self.declare(ident, if ident.id == known::ARGUMENTS { Var } else { Function });
            self.env.entangle(ident.id);
        }
    }

    fn block_name(&mut self, name: BindingId) {
        self.tables.blocked[name.index()] += 1;
        self.tables.blockers.push(name);
    }

    fn unblock(&mut self, opened: usize) {
        for name in self.tables.blockers.drain(opened..) {
            self.tables.blocked[name.index()] -= 1;
        }
    }
}
