//! One walk of the final tree that reduces it to what naming needs: scopes, declarations and occurrences.
//!
//! The identifiers are numbered in printing order, and a scope is a range of those numbers.

use std::ops::Range;

use super::alphabet::Frequencies;
use super::labels::{LabelRenamer, has_private_members};
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::options::mangle::MangleOptions;
use crate::scope::{Bindings, has_use_strict};

/// An index into [`Outline::scopes`]. A scope's number is higher than those of the scopes around it.
pub type ScopeId = u32;

pub const PROGRAM: ScopeId = 0;

pub struct Scope {
    pub parent: ScopeId,
    pub span: Range<u32>,
    /// The scope whose names this one's bindings must not hide: itself, unless an engine's fault asks for more.
    pub guard: ScopeId,
}

#[derive(Default)]
pub struct Outline {
    pub scopes: Vec<Scope>,
    pub occurrences: Vec<BindingId>,
    /// In printing order. A binding can be declared many times, and in several scopes.
    pub declarations: Vec<(ScopeId, BindingId)>,
    /// What `keep_fnames` and `keep_classnames` pick.
    pub kept: Vec<BindingId>,
    pub frequencies: Frequencies,
    pub has_labels: bool,
}

/// `options` is absent if names are only being kept apart. `labels` is run on the parts that concern it.
pub fn outline(
    program: &mut Program,
    bindings: &Bindings,
    options: Option<&MangleOptions>,
    labels: Option<LabelRenamer>,
) -> Outline {
    let strict = bindings.is_module || has_use_strict(&program.directives);
    let outline = Outline::default();
    let mut walk = Walk { outline, bindings, options, labels, scope: PROGRAM, function: PROGRAM, strict };
    walk.scope(|walk| walk.stmts(&mut program.body));
    walk.outline
}

struct Walk<'a, 'b> {
    outline: Outline,
    bindings: &'a Bindings,
    options: Option<&'a MangleOptions>,
    /// Absent inside a part that it has been run on.
    labels: Option<LabelRenamer<'b>>,
    scope: ScopeId,
    /// Where a `var` goes.
    function: ScopeId,
    strict: bool,
}

impl Walk<'_, '_> {
    fn text(&mut self, text: &[u8]) {
        self.outline.frequencies.add(text, 1);
    }

    fn occur(&mut self, id: BindingId) {
        self.outline.occurrences.push(id);
    }

    fn declare(&mut self, id: BindingId, scope: ScopeId) {
        self.outline.declarations.push((scope, id));
        self.occur(id);
    }

    fn scope(&mut self, inside: impl FnOnce(&mut Self)) {
        let (id, start) = (self.outline.scopes.len() as ScopeId, self.outline.occurrences.len() as u32);
        let parent = std::mem::replace(&mut self.scope, id);
        self.outline.scopes.push(Scope { parent, span: start..start, guard: id });
        inside(self);
        self.outline.scopes[id as usize].span.end = self.outline.occurrences.len() as u32;
        self.scope = parent;
    }

    /// Safari 10 refuses a loop's or a catch clause's variable that has the name of one of its function's.
    fn head_scope(&mut self, inside: impl FnOnce(&mut Self)) {
        self.scope(|this| {
            if this.function != PROGRAM && this.options.is_some_and(|options| options.safari10) {
                this.outline.scopes[this.scope as usize].guard = this.function;
            }
            inside(this);
        });
    }

    /// Where the name of a catch parameter or a function expression goes. Internet Explorer 8 hoists both.
    fn leaky_scope(&self) -> ScopeId {
        if self.options.is_some_and(|options| options.ie8) { self.function } else { self.scope }
    }

    fn block(&mut self, body: &mut [Stmt]) {
        self.scope(|this| this.stmts(body));
    }

    fn declare_element(&mut self, element: &mut Element, scope: ScopeId) {
        self.declare_pattern(&mut element.target, scope);
        element.default.iter_mut().for_each(|default| self.expr(default));
    }

    fn declare_pattern(&mut self, pattern: &mut Pattern, scope: ScopeId) {
        match pattern {
            Pattern::Ident(ident) => self.declare(ident.id, scope),
            Pattern::Expr(expr) => self.expr(expr),
            Pattern::Array(array) => {
                array.items.iter_mut().flatten().for_each(|item| self.declare_element(item, scope));
                array.rest.iter_mut().for_each(|rest| self.declare_pattern(rest, scope));
            }
            Pattern::Object(object) => {
                for (key, item) in &mut object.props {
                    self.key(key);
                    self.declare_element(item, scope);
                }
                object.rest.iter_mut().for_each(|rest| self.declare_pattern(rest, scope));
            }
        }
    }

    fn keep_function_name(&mut self, id: BindingId) {
        if self.options.is_some_and(|options| options.keep_fnames.matches(&self.bindings[id].name)) {
            self.outline.kept.push(id);
        }
    }

    fn keep_class_name(&mut self, id: BindingId) {
        if self.options.is_some_and(|options| options.keep_classnames.matches(&self.bindings[id].name)) {
            self.outline.kept.push(id);
        }
    }

    fn function_declaration(&mut self, function: &mut Function) {
        if let Some(name) = function.name {
            // Sloppy code hoists it out of its block unless a name is in the way, and names are about to change.
            let is_plain = !function.is_async && !function.is_generator;
            self.declare(name.id, if is_plain && !self.strict { self.function } else { self.scope });
            self.keep_function_name(name.id);
        }
        self.function_rest(function, None);
    }

    fn function_expression(&mut self, function: &mut Function) {
        let Some(name) = function.name else { return self.function_rest(function, None) };
        self.keep_function_name(name.id);
        self.scope(|this| {
            this.declare(name.id, this.leaky_scope());
            this.function_rest(function, this.options.and(Some(name.id)));
        });
    }

    /// Safari refuses a parameter that hides a function expression's `own_name`, so that counts as used inside.
    fn function_rest(&mut self, function: &mut Function, own_name: Option<BindingId>) {
        let outer = (self.function, self.strict);
        self.strict = self.strict || has_use_strict(&function.directives);
        self.scope(|this| {
            this.function = this.scope;
            own_name.into_iter().for_each(|id| this.occur(id));
            function.params.iter_mut().for_each(|param| this.declare_element(param, this.scope));
            function.rest.iter_mut().for_each(|rest| this.declare_pattern(rest, this.scope));
            this.stmts(&mut function.body);
        });
        (self.function, self.strict) = outer;
    }

    fn try_statement(&mut self, attempt: &mut Try) {
        self.block(&mut attempt.block.body);
        if let Some(catch) = &mut attempt.catch {
            self.text(b"catch");
            self.head_scope(|this| {
                catch.param.iter_mut().for_each(|param| this.declare_pattern(param, this.leaky_scope()));
                this.stmts(&mut catch.block.body);
            });
        }
        attempt.finally.iter_mut().for_each(|finally| self.block(&mut finally.body));
    }

    /// Renames the labels and private names of a whole part, then goes on into it.
    fn with_labels<T>(&mut self, part: &mut T, rename: fn(&mut LabelRenamer, &mut T), walk: fn(&mut Self, &mut T)) {
        self.outline.has_labels = true;
        let mut labels = self.labels.take();
        labels.iter_mut().for_each(|labels| rename(labels, part));
        walk(self, part);
        self.labels = labels;
    }

    fn class_members(&mut self, class: &mut Class) {
        let (name, strict) = (class.name.take(), std::mem::replace(&mut self.strict, true));
        walk_mut::class(self, class);
        (class.name, self.strict) = (name, strict);
    }
}

impl VisitMut for Walk<'_, '_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        self.text(statement_keyword(&stmt.kind));
        match &mut stmt.kind {
            StmtKind::Block(block) => self.block(&mut block.body),
            StmtKind::Function(function) => self.function_declaration(function),
            StmtKind::For(_) | StmtKind::ForEach(_) => self.head_scope(|this| walk_mut::stmt(this, stmt)),
            StmtKind::Switch(switch) => {
                self.expr(&mut switch.value);
                self.scope(|this| {
                    for case in &mut switch.cases {
                        this.text(b"case");
                        case.test.iter_mut().for_each(|test| this.expr(test));
                        this.stmts(&mut case.body);
                    }
                });
            }
            StmtKind::Try(attempt) => self.try_statement(attempt),
            StmtKind::Labeled(_) => self.with_labels(stmt, |labels, stmt| labels.stmt(stmt), walk_mut::stmt),
            _ => walk_mut::stmt(self, stmt),
        }
    }

    fn var(&mut self, var: &mut Var) {
        let (keyword, scope): (&[u8], _) = match var.kind {
            VarKind::Var => (b"var", self.function),
            VarKind::Let => (b"let", self.scope),
            VarKind::Const => (b"const", self.scope),
            VarKind::Using | VarKind::AwaitUsing => (b"using", self.scope),
        };
        self.text(keyword);
        for decl in &mut var.decls {
            self.declare_pattern(&mut decl.target, scope);
            let Some(init) = &mut decl.init else { continue };
            // A function or class without a name takes the variable's.
            match (&decl.target, &init.kind) {
                (Pattern::Ident(name), ExprKind::Function(it)) if it.name.is_none() => self.keep_function_name(name.id),
                (Pattern::Ident(name), ExprKind::Class(it)) if it.name.is_none() => self.keep_class_name(name.id),
                _ => {}
            }
            self.expr(init);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Ident(id) => self.occur(*id),
            ExprKind::String(text, _) => self.text(text.as_bytes()),
            ExprKind::Member(member) => {
                self.expr(&mut member.object);
                match &mut member.prop {
                    MemberProp::Name(name, _) | MemberProp::Private(name, _) => self.text(name.as_bytes()),
                    MemberProp::Computed(key) => self.expr(key),
                }
            }
            ExprKind::Function(function) => {
                if function.kind == FunctionKind::Normal {
                    self.text(b"function");
                }
                self.function_expression(function);
            }
            ExprKind::Class(class) => self.scope(|this| this.class(class)),
            kind => {
                self.text(expression_keyword(kind));
                walk_mut::expr(self, expr);
            }
        }
    }

    fn key(&mut self, key: &mut Key) {
        match &mut key.kind {
            KeyKind::Name(name, _) | KeyKind::Private(name) => self.text(name.as_bytes()),
            KeyKind::Computed(expr) => self.expr(expr),
            KeyKind::ProtoShorthand => {}
        }
    }

    fn function(&mut self, method: &mut Function) {
        self.function_rest(method, None);
    }

    fn class(&mut self, class: &mut Class) {
        if let Some(name) = class.name {
            self.declare(name.id, self.scope);
            self.keep_class_name(name.id);
        }
        if has_private_members(class) {
            self.with_labels(class, |labels, class| labels.class(class), Self::class_members);
        } else {
            self.class_members(class);
        }
    }

    fn module_item(&mut self, item: &mut ModuleItem) {
        let ModuleItem::Import(import) = item else { return walk_mut::module_item(self, item) };
        let named = import.names.iter().flatten().map(|(_, local)| local);
        for local in import.default.iter().chain(&import.namespace).chain(named) {
            self.declare(local.id, self.scope);
        }
    }

    fn ident(&mut self, ident: &mut Ident) {
        self.occur(ident.id);
    }
}

fn statement_keyword(kind: &StmtKind) -> &'static [u8] {
    match kind {
        StmtKind::Function(_) => b"function",
        StmtKind::Class(_) => b"class",
        StmtKind::Return(_) => b"return",
        StmtKind::Throw(_) => b"throw",
        StmtKind::Break(_) => b"break",
        StmtKind::Continue(_) => b"continue",
        StmtKind::If(branch) if branch.no.is_some() => b"ifelse",
        StmtKind::If(_) => b"if",
        StmtKind::For(_) | StmtKind::ForEach(_) => b"for",
        StmtKind::While(_) | StmtKind::DoWhile(_) => b"while",
        StmtKind::Switch(_) => b"switch",
        StmtKind::Try(_) => b"try",
        _ => b"",
    }
}

fn expression_keyword(kind: &ExprKind) -> &'static [u8] {
    match kind {
        ExprKind::This => b"this",
        ExprKind::Null => b"null",
        ExprKind::Undefined | ExprKind::Unary(UnaryOp::Void, _) => b"void",
        ExprKind::Unary(UnaryOp::Typeof, _) => b"typeof",
        ExprKind::New(_) => b"new",
        ExprKind::Await(_) => b"await",
        _ => b"",
    }
}
