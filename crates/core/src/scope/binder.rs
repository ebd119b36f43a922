//! Points every identifier at its declaration.
//!
//! A scope's declarations are bound when the scope is entered, and every other identifier when the walk reaches it.

use tersest_alloc::read_ahead;

use super::declarations::{
    Declared, has_expression, has_use_strict, lexical_names, pattern_has_expression, pattern_names, statement_names,
};
use super::definitions::Definitions;
use super::environment::{Environment, PROGRAM_DEPTH};
use super::hoisting::{HoistTables, Hoister};
use super::nullish::spells_out_nullish;
use super::place_names::{
    name_by_default, name_by_defaults, name_by_fields, name_by_keys, name_by_place, name_by_target,
};
use super::prototypes::PrototypeWatch;
use super::traits::{Syntax, Traits};
use super::{BindingKind, Bindings, Flags, known};
use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::options::Target;

/// A variable is [distant](Flags::DISTANT) if a function that uses it is more than this many scopes further in.
const FARTHEST_FOLLOWED_USE: u32 = 128;

#[derive(Debug, Clone, Copy, Default)]
pub struct BindOptions {
    /// The program is a module, so all of it is strict.
    pub module: bool,
    pub target: Target,
}

/// Fails with a message and a place if the program declares a name twice where it may not.
pub fn bind(
    program: &mut Program,
    definitions: &[(String, Expr)],
    bindings: &mut Bindings,
    options: BindOptions,
) -> Result<(), (String, Pos)> {
    let has_module_syntax = program.body.iter().any(|stmt| matches!(stmt.kind, StmtKind::Module(_)));
    let is_module = options.module || has_module_syntax;
    bindings.is_module = is_module;
    let definitions = Definitions::new(definitions);
    let mut binder = Binder::new(bindings, &definitions, is_module || has_use_strict(&program.directives));
    binder.hoist_program(&mut program.body);
    binder.stmts(&mut program.body);
    (program.has_eval, program.has_try) = (binder.evals > 0, binder.has_try);
    program.functions = binder.functions;
    program.has_private_members = binder.has_private_members;
    program.has_no_minify_directive = binder.has_no_minify_directive;
    let (error, mut traits) = (binder.env.error, binder.traits);
    traits.has_module_syntax = has_module_syntax;
    traits.may_add_builtin_accessors = binder.prototypes.is_exposed();
    traits.aim_at(options.target);
    bindings.traits = traits;
    error.map_or(Ok(()), Err)
}

/// The innermost function that has an `arguments` object.
#[derive(Clone, Copy, Default)]
struct Frame {
    /// The depth of its scope, or 0 outside any such function.
    depth: u32,
    arguments: Option<BindingId>,
}

struct Binder<'a> {
    env: Environment<'a>,
    /// None if there are none, and inside a value that has been put in.
    definitions: Option<&'a Definitions<'a>>,
    tables: HoistTables,
    frame: Frame,
    strict: bool,
    /// The depth of the innermost `with`, or 0.
    with_depth: u32,
    /// The depth of the innermost function of any kind, or of the program.
    closure_depth: u32,
    /// The next [`FunctionId`].
    functions: u32,
    evals: u32,
    withs: u32,
    has_try: bool,
    in_pattern: bool,
    has_private_members: bool,
    has_no_minify_directive: bool,
    traits: Traits,
    prototypes: PrototypeWatch,
    /// In a derived class's constructor, where `super()` may not have returned yet.
    awaits_super: bool,
}

impl<'a> Binder<'a> {
    fn new(bindings: &'a mut Bindings, definitions: &'a Definitions<'a>, strict: bool) -> Self {
        let tables = HoistTables::new(bindings.count());
        let mut env = Environment::new(bindings);
        env.depth = PROGRAM_DEPTH;
        Self {
            env,
            definitions: Some(definitions).filter(|definitions| !definitions.is_empty()),
            tables,
            frame: Frame::default(),
            strict,
            with_depth: 0,
            closure_depth: PROGRAM_DEPTH,
            functions: FunctionId::PROGRAM.0 + 1,
            evals: 0,
            withs: 0,
            has_try: false,
            in_pattern: false,
            has_private_members: false,
            has_no_minify_directive: false,
            traits: Traits::default(),
            prototypes: PrototypeWatch::default(),
            awaits_super: false,
        }
    }

    fn scope(&mut self, inside: impl FnOnce(&mut Self)) {
        let opened = self.env.open();
        inside(self);
        self.env.close(opened);
    }

    fn hoist_program(&mut self, body: &mut [Stmt]) {
        Hoister {
            env: &mut self.env,
            tables: &mut self.tables,
            strict: self.strict,
            parameters_apart: false,
            arguments: None,
        }
        .hoist(body);
    }

    fn hoist(&mut self, body: &mut [Stmt], parameters_apart: bool, has_arguments: bool) {
        let arguments = has_arguments.then_some(&mut self.frame.arguments);
        Hoister { env: &mut self.env, tables: &mut self.tables, strict: self.strict, parameters_apart, arguments }
            .hoist(body);
    }

    #[inline]
    fn resolve(&mut self, name: BindingId) -> BindingId {
        self.traits.names_symbol |= name == known::SYMBOL;
        let meaning = self.env.meaning(name);
        let (mut id, mut depth) = (meaning.id, meaning.depth);
        if name == known::ARGUMENTS && depth < self.frame.depth {
            let make = || self.env.bindings.declare(name, BindingKind::Arguments, Flags::empty());
            (id, depth) = (*self.frame.arguments.get_or_insert_with(make), self.frame.depth);
        }
        if depth < self.closure_depth {
            let binding = &self.env.bindings[id];
            if !binding.has(Flags::CAPTURED) {
                binding.add_flags(Flags::CAPTURED);
            }
            if self.closure_depth - depth > FARTHEST_FOLLOWED_USE
                && !matches!(binding.kind, BindingKind::Global | BindingKind::Arguments)
            {
                binding.add_flags(Flags::DISTANT);
                self.traits.has_distant_uses = true;
            }
        }
        if depth < self.with_depth {
            self.env.bindings[id].add_flags(Flags::WITH);
        }
        id
    }

    /// A name of a block, a loop head or a catch clause.
    fn declare_lexical(&mut self, ident: &mut Ident, kind: BindingKind) {
        let name = self.env.name_of(*ident);
        let is_bound = name != ident.id;
        match self.env.local(name) {
            None if is_bound => self.env.admit(*ident),
            None => {
                ident.id = self.env.declare(*ident, kind);
                if kind == BindingKind::Function {
                    self.env.bindings[ident.id].add_flags(Flags::BLOCK_FUNCTION);
                }
            }
            Some((id, _)) if id == ident.id => {}
            Some((id, BindingKind::Function)) if kind == BindingKind::Function => {
                self.env.entangle(id);
                ident.id = id;
            }
            Some(_) => self.env.redeclared(*ident),
        }
    }

    fn declare_block(&mut self, body: &mut [Stmt]) {
        for stmt in body {
            statement_names(stmt, &mut |ident, declared| {
                if declared == Declared::PlainFunction && !self.strict {
                    self.tie_to_obstacle(ident);
                }
                self.declare_lexical(ident, declared.kind());
            });
        }
    }

    /// A sloppy function stays in its block only while an outer declaration has its name. Under two names it would be
    /// hoisted, where `eval` and other scripts could see it.
    fn tie_to_obstacle(&mut self, function: &mut Ident) {
        let obstacle = self.env.meaning(self.env.name_of(*function));
        let is_outer = obstacle.depth < self.env.depth;
        let is_twin = !is_outer && self.env.bindings[obstacle.id].has(Flags::ENTANGLED);
        if self.env.bindings[function.id].kind == BindingKind::Global && (is_outer || is_twin) {
            function.id = obstacle.id;
            self.env.entangle(obstacle.id);
        }
    }

    fn block(&mut self, body: &mut [Stmt]) {
        self.scope(|this| {
            this.declare_block(body);
            this.stmts(body);
        });
    }

    /// The body of an `if` or a loop. A function there counts as standing in a block of its own.
    fn clause(&mut self, stmt: &mut Stmt) {
        match stmt.kind {
            StmtKind::Function(_) | StmtKind::Labeled(_) => self.block(std::slice::from_mut(stmt)),
            _ => self.stmt(stmt),
        }
    }

    fn for_loop(&mut self, each: &mut For) {
        self.declare_block(std::slice::from_mut(&mut each.init));
        self.stmt(&mut each.init);
        each.test.iter_mut().chain(&mut each.update).for_each(|expr| self.expr(expr));
        self.clause(&mut each.body);
    }

    fn for_each(&mut self, each: &mut ForEach) {
        match &mut each.head {
            ForEachHead::Var(var, _) => {
                lexical_names(var, &mut |ident, declared| self.declare_lexical(ident, declared.kind()));
                self.var(var);
            }
            ForEachHead::Pattern(pattern) => self.pattern(pattern),
        }
        self.expr(&mut each.object);
        self.clause(&mut each.body);
    }

    fn cases(&mut self, cases: &mut [Case]) {
        cases.iter_mut().for_each(|case| self.declare_block(&mut case.body));
        for case in cases {
            case.test.iter_mut().for_each(|test| self.expr(test));
            self.stmts(&mut case.body);
        }
    }

    fn catch(&mut self, catch: &mut Catch) {
        if catch.param.is_none() {
            self.traits.syntax |= Syntax::OPTIONAL_CATCH;
        }
        if let Some(param) = &mut catch.param {
            pattern_names(param, &mut |ident| self.declare_lexical(ident, BindingKind::CatchParam));
            self.pattern(param);
        }
        self.declare_block(&mut catch.block.body);
        self.stmts(&mut catch.block.body);
    }

    fn parameters(&mut self, function: &mut Function) {
        for pattern in function.params.iter_mut().map(|param| &mut param.target).chain(&mut function.rest) {
            pattern_names(pattern, &mut |ident| {
                ident.id = match self.env.local(ident.id) {
                    Some((id, _)) => {
                        self.env.entangle(id);
                        id
                    }
                    None => self.env.declare(*ident, BindingKind::Param),
                };
            });
        }
        for param in &mut function.params {
            walk_mut::element(self, param);
            name_by_default(param, self.env.bindings);
        }
        function.rest.iter_mut().for_each(|rest| self.pattern(rest));
    }

    /// Runs `inside` where the name of a function or class expression is in scope.
    fn named(&mut self, name: Option<Ident>, inside: impl FnOnce(&mut Self, Option<Ident>)) {
        self.scope(|this| {
            let name = name.map(|name| Ident { id: this.env.declare(name, BindingKind::ExpressionName), ..name });
            inside(this, name);
        });
    }

    fn function_parts(&mut self, function: &mut Function) {
        let (frame, strict, evals, withs) = (self.frame, self.strict, self.evals, self.withs);
        let has_arguments = function.kind != FunctionKind::Arrow;
        self.strict = strict || has_use_strict(&function.directives);
        self.has_no_minify_directive |= function.has_no_minify_directive();
        function.id = FunctionId(self.functions);
        self.functions += 1;
        let closure_depth = self.closure_depth;
        self.scope(|this| {
            this.closure_depth = this.env.depth;
            if has_arguments {
                this.frame = Frame { depth: this.env.depth, arguments: None };
            }
            this.parameters(function);
            let apart = function.params.iter().any(has_expression) || function.rest.iter().any(pattern_has_expression);
            this.hoist(&mut function.body, apart, has_arguments);
            for stmt in &mut function.body {
                this.stmt(stmt);
                this.awaits_super = this.awaits_super && !calls_super(stmt);
            }
        });
        self.closure_depth = closure_depth;
        if let Some(name) = function.name {
            self.env.bindings[name.id].add_flags(Flags::NAMES_FUNCTION);
            function.name_pos = name.pos;
        }
        function.strict = std::mem::replace(&mut self.strict, strict);
        function.summary.has_functions = self.functions > function.id.0 + 1;
        function.has_eval = self.evals > evals;
        function.has_with = self.withs > withs;
        if has_arguments {
            function.arguments = std::mem::replace(&mut self.frame, frame).arguments;
        }
    }

    /// The compressor leaves decorators as they are, so it may not reason about the variables in them.
    fn decorators(&mut self, decorators: &mut [Expr]) {
        struct Entangle<'a>(&'a Bindings);

        impl Visit for Entangle<'_> {
            fn expr(&mut self, expr: &Expr) {
                expr.ident().into_iter().for_each(|id| self.ident(&Ident { id, pos: NO_POS }));
                walk::expr(self, expr);
            }

            fn ident(&mut self, ident: &Ident) {
                if self.0[ident.id].kind != BindingKind::Global {
                    self.0[ident.id].add_flags(Flags::ENTANGLED);
                }
            }

            fn function(&mut self, _: &Function) {}
        }

        let strict = std::mem::replace(&mut self.strict, true);
        for decorator in decorators {
            self.expr(decorator);
            Entangle(self.env.bindings).expr(decorator);
        }
        self.strict = strict;
    }

    fn class_member(&mut self, member: &mut ClassMember, is_derived: bool) {
        self.decorators(&mut member.decorators);
        if let ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _) = &mut member.kind {
            self.has_private_members |= matches!(key.kind, KeyKind::Private(_));
            self.key(key);
        }
        let outer = std::mem::take(&mut self.awaits_super);
        match &mut member.kind {
            ClassMemberKind::Method(key, _, function) => {
                self.awaits_super = is_derived && !member.is_static && key.is_named("constructor");
                function.annotations.set(Annotations::DERIVED, self.awaits_super);
                self.function_parts(function);
            }
            ClassMemberKind::Field(_, value) => value.iter_mut().for_each(|value| self.expr(value)),
            ClassMemberKind::StaticBlock(function) => self.function_parts(function),
        }
        self.awaits_super = outer;
    }

    #[inline(never)]
    fn any_expr(&mut self, expr: &mut Expr) {
        read_ahead(expr);
        if self.definitions.is_some() && self.define(expr) {
            return;
        }
        match &mut expr.kind {
            ExprKind::Ident(id) => *id = self.resolve(*id),
            ExprKind::Member(member) => {
                self.expr(&mut member.object);
                if let MemberProp::Computed(key) = &mut member.prop {
                    self.expr(key);
                }
            }
            ExprKind::Unary(UnaryOp::Delete, operand) => {
                self.written_path(operand);
                operand.ident().into_iter().for_each(|id| self.env.bindings[id].add_flags(Flags::DELETED));
            }
            ExprKind::Function(function) => self.named(function.name, |this, name| {
                function.name = name;
                if name.is_none() {
                    function.place_name = PlaceName::Empty;
                }
                this.function(function);
            }),
            ExprKind::Class(class) => {
                self.decorators(&mut class.decorators);
                self.named(class.name, |this, name| {
                    class.name = name;
                    if name.is_none() {
                        class.place_name = PlaceName::Empty;
                    }
                    this.class(class);
                })
            }
            // `eval?.(a)` is not direct, but terser takes it to be, and so keeps the top-level names that it reads.
            ExprKind::Call(call) if self.means_eval(&call.callee) => {
                self.direct_eval();
                walk_mut::expr(self, expr);
            }
            ExprKind::Call(call) => {
                self.expr(&mut call.callee);
                call.args.iter_mut().for_each(|arg| self.expr(arg));
                self.prototypes.note_call(call, self.env.bindings);
            }
            ExprKind::Array(array) => {
                array.items.iter_mut().for_each(|item| self.expr(item));
                self.prototypes.note_array(array, self.env.bindings);
            }
            ExprKind::Chain(inner) => {
                self.traits.syntax |= Syntax::OPTIONAL_CHAIN;
                self.expr(inner);
            }
            ExprKind::Binary(binary) if binary.op == BinaryOp::Nullish => {
                self.traits.syntax |= Syntax::NULLISH;
                walk_mut::expr(self, expr);
            }
            ExprKind::Binary(binary) if !binary.is_long_sum() => {
                self.expr(&mut binary.left);
                self.expr(&mut binary.right);
            }
            ExprKind::Conditional(choice) => {
                [&mut choice.test, &mut choice.yes, &mut choice.no].into_iter().for_each(|part| self.expr(part));
                if spells_out_nullish(choice, self.env.bindings) {
                    expr.annotations.insert(Annotations::OPTED_IN);
                }
            }
            ExprKind::This | ExprKind::Super if self.awaits_super => expr.annotations.insert(Annotations::EARLY_THIS),
            ExprKind::Assign(assign) => {
                let outer = std::mem::take(&mut self.in_pattern);
                self.pattern(&mut assign.target);
                self.in_pattern = outer;
                self.expr(&mut assign.value);
                if assign.op.is_none_or(BinaryOp::is_logical) {
                    name_by_target(&assign.target, &mut assign.value, self.env.bindings);
                    self.prototypes.note_definition(&assign.target, &assign.value, self.env.bindings);
                }
                if assign.op.is_some_and(BinaryOp::is_logical) {
                    self.traits.syntax |= Syntax::LOGICAL_ASSIGNMENT;
                }
            }
            ExprKind::Object(_) => {
                walk_mut::expr(self, expr);
                if let ExprKind::Object(object) = &mut expr.kind {
                    name_by_keys(object, self.env.bindings);
                }
            }
            _ => walk_mut::expr(self, expr),
        }
    }

    fn defined_value(&self, expr: &Expr) -> Option<&'a Expr> {
        let name_of = |name| {
            let is_own_arguments = name == known::ARGUMENTS && self.frame.depth > 0;
            (self.env.meaning(name).depth <= PROGRAM_DEPTH && !is_own_arguments)
                .then(|| self.env.bindings[name].name.as_str())
        };
        self.definitions?.value_for(expr, name_of)
    }

    fn means_eval(&self, callee: &Expr) -> bool {
        self.defined_value(callee).unwrap_or(callee).ident() == Some(known::EVAL)
    }

    /// `DEBUG` → `false`, for `global_defs`. The value is not itself searched for defined names.
    fn define(&mut self, expr: &mut Expr) -> bool {
        let Some(value) = self.defined_value(expr) else { return false };
        *expr = Expr { pos: expr.pos, ..value.clone() };
        let definitions = self.definitions.take();
        self.expr(expr);
        self.definitions = definitions;
        true
    }

    /// A path that is assigned or deleted keeps all its links, whatever `global_defs` says of them.
    fn written_path(&mut self, link: &mut Expr) {
        match &mut link.kind {
            ExprKind::Member(member) => {
                self.written_path(&mut member.object);
                if let MemberProp::Computed(key) = &mut member.prop {
                    self.expr(key);
                }
            }
            ExprKind::Ident(id) => *id = self.resolve(*id),
            ExprKind::ImportMeta => {}
            _ => self.expr(link),
        }
    }

    /// A local called `eval` may hold the real one, so it counts too.
    fn direct_eval(&mut self) {
        self.evals += 1;
        self.env.expose_to_eval();
        if self.frame.depth > 0 {
            let arguments = self.resolve(known::ARGUMENTS);
            self.env.bindings[arguments].add_flags(Flags::EVAL);
        }
    }
}

fn calls_super(stmt: &Stmt) -> bool {
    let StmtKind::Expr(Expr { kind: ExprKind::Call(call), .. }) = &stmt.kind else { return false };
    matches!(call.callee.kind, ExprKind::Super)
}

impl VisitMut for Binder<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        read_ahead(stmt);
        match &mut stmt.kind {
            StmtKind::Block(block) => self.block(&mut block.body),
            StmtKind::If(branch) => {
                for (test, body) in branch.arms_mut() {
                    test.into_iter().for_each(|test| self.expr(test));
                    self.clause(body);
                }
            }
            StmtKind::For(each) => self.scope(|this| this.for_loop(each)),
            StmtKind::ForEach(each) => self.scope(|this| this.for_each(each)),
            StmtKind::While(repeat) | StmtKind::DoWhile(repeat) => {
                self.expr(&mut repeat.test);
                self.clause(&mut repeat.body);
            }
            StmtKind::Switch(switch) => {
                self.expr(&mut switch.value);
                self.scope(|this| this.cases(&mut switch.cases));
                if switch.is_changed_by_case() {
                    switch.value.annotations.insert(Annotations::OPTED_IN);
                }
            }
            StmtKind::Try(attempt) => {
                self.has_try = true;
                self.block(&mut attempt.block.body);
                attempt.catch.iter_mut().for_each(|catch| self.scope(|this| this.catch(catch)));
                attempt.finally.iter_mut().for_each(|finally| self.block(&mut finally.body));
            }
            StmtKind::With(with) => {
                self.withs += 1;
                self.env.note_with();
                self.expr(&mut with.object);
                self.scope(|this| {
                    let outer = std::mem::replace(&mut this.with_depth, this.env.depth);
                    this.clause(&mut with.body);
                    this.with_depth = outer;
                });
            }
            StmtKind::Class(class) => {
                self.decorators(&mut class.decorators);
                self.class(class);
                class.source_name = class.name.map(|name| name.id);
            }
            _ => walk_mut::stmt(self, stmt),
        }
    }

    #[inline(always)]
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Ident(id) if self.definitions.is_none() => *id = self.resolve(*id),
            ExprKind::String(..) | ExprKind::Number(_) => {}
            _ => self.any_expr(expr),
        }
    }

    fn ident(&mut self, ident: &mut Ident) {
        let name = self.env.name_of(*ident);
        let id = self.resolve(name);
        if id == name {
            self.env.bindings[id].add_flags(Flags::ASSIGNED_GLOBAL);
        }
        if ident.id == name {
            ident.id = id;
        } else if ident.id != id {
            // A `var` on its way out of a block that declares the same name.
            self.env.redeclared(*ident);
        }
    }

    fn var(&mut self, var: &mut Var) {
        if var.kind == VarKind::Let {
            self.traits.syntax |= Syntax::LET;
        }
        for Declarator { target, init } in &mut var.decls {
            self.pattern(target);
            if let Some(init) = init {
                self.expr(init);
                name_by_target(target, init, self.env.bindings);
                self.prototypes.note_definition(target, init, self.env.bindings);
            }
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        match pattern {
            // Inside a larger pattern, terser does replace the object of a target.
            Pattern::Expr(target) if self.in_pattern => walk_mut::expr(self, target),
            Pattern::Expr(target) => self.written_path(target),
            Pattern::Ident(ident) => self.ident(ident),
            Pattern::Array(_) | Pattern::Object(_) => {
                let outer = std::mem::replace(&mut self.in_pattern, true);
                walk_mut::pattern(self, pattern);
                self.in_pattern = outer;
            }
        }
        name_by_defaults(pattern, self.env.bindings);
    }

    fn function(&mut self, function: &mut Function) {
        let outer = self.awaits_super;
        self.awaits_super &= function.kind == FunctionKind::Arrow;
        self.function_parts(function);
        self.awaits_super = outer;
    }

    fn class(&mut self, class: &mut Class) {
        let strict = std::mem::replace(&mut self.strict, true);
        let doubt = if class.is_decorated() { Flags::ENTANGLED } else { Flags::empty() };
        if let Some(name) = &mut class.name {
            self.ident(name);
            self.env.bindings[name.id].add_flags(Flags::NAMES_CLASS | doubt);
        }
        class.extends.iter_mut().for_each(|parent| self.expr(parent));
        class.members.iter_mut().for_each(|member| self.class_member(member, class.extends.is_some()));
        name_by_fields(class, self.env.bindings);
        self.strict = strict;
    }

    fn module_item(&mut self, item: &mut ModuleItem) {
        walk_mut::module_item(self, item);
        if let ModuleItem::ExportDefault(value) = item {
            name_by_place(value, self.env.bindings, NO_POS, || PlaceName::Key("default".into()));
        }
        let ModuleItem::ExportDeclaration(stmt) = item else { return };
        let mut export = |ident: &mut Ident| self.env.bindings[ident.id].add_flags(Flags::EXPORTED);
        match &mut stmt.kind {
            StmtKind::Var(var) => var.decls.iter_mut().for_each(|decl| pattern_names(&mut decl.target, &mut export)),
            _ => statement_names(stmt, &mut |ident, _| export(ident)),
        }
    }
}
