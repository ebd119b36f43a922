//! Counts the uses of each binding in one function's own code, and notes which are sure to follow its definition.
//! Nested functions are not entered: their summaries stand in for them.

use tersest_alloc::read_ahead;

use super::counter::Counter;
use super::findings::Findings;
use super::inert::{only_holds_functions, only_names_values, runs_nothing_when_defined};
use super::local::{Declared, Local, NEVER};
use super::locals::Locals;
use super::operands::{
    each_reread_operand_of_update, reread_operand_of_call, reread_operand_of_delete, variable_behind,
};
use super::summary::summarise;
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::compress::stack::with_stack_for;
use crate::options::Bugs;
use crate::scope::known;
use crate::semantics::Oracle;
use crate::semantics::access::{is_ordinary_key, is_push};
use crate::semantics::facts::Status;

/// Few functions have more.
const USUAL_REGIONS: usize = 32;

/// Fills `locals` and brings the summary up to date.
pub fn recount(function: &mut Function, oracle: Oracle, locals: &mut Locals) -> Findings {
    let found = Counter::count(function, oracle, locals);
    summarise(function, &found, oracle, locals);
    found
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Declaration,
    Expression,
}

/// Where a variable is declared.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Site {
    Statement,
    LoopHead,
    /// The head of a `for…in` or `for…of`, which assigns it.
    EachHead,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Read,
    /// A call, an assignment or a `delete`.
    Change,
    /// An assignment of a property that nothing built in reacts to, and whether its value may be an object.
    Store {
        takes_object: bool,
    },
    /// A call of `push` whose value is unused.
    Push {
        takes_object: bool,
    },
}

impl<'a> Counter<'a> {
    fn count(function: &mut Function, oracle: Oracle<'a>, locals: &'a mut Locals) -> Findings {
        let mut region_ends = Vec::with_capacity(USUAL_REGIONS);
        region_ends.push(NEVER);
        let mut counter = Self {
            oracle,
            locals,
            found: Findings { region_ends, ..Findings::default() },
            time: 1,

            region: 0,
            current_loop: 0,
            depth: 0,
            strict: function.strict,
            in_field: false,
            in_case: false,
            in_try: false,
            deferring: false,
        };
        if let Some(name) = function.name.filter(|_| !function.summary.is_declaration) {
            counter.declare_with_value(name.id, Declared::Const).value.is_code = true;
        }
        if let Some(arguments) = function.arguments {
            counter.declare_with_value(arguments, Declared::Special);
        }
        for param in &mut function.params {
            counter.element(param, Some(Declared::Param));
        }
        if let Some(rest) = &mut function.rest {
            counter.target(rest, Some(Declared::Param));
        }
        let has_no_params = function.params.is_empty() && function.rest.is_none();
        let quiet = function.body.iter().take_while(|stmt| has_no_params && only_names_values(stmt)).count();
        counter.stmts(&mut function.body[..quiet]);
        counter.found.quiet_until = counter.time;
        counter.stmts(&mut function.body[quiet..]);
        counter.found
    }

    fn nested(&mut self, function: &mut Function, form: Form) {
        let is_declaration = form == Form::Declaration;
        if !function.summary.current || function.summary.is_declaration != is_declaration {
            function.summary.is_declaration = is_declaration;
            let outer = self.locals.open();
            // An out-of-date height is still close, and the room has a margin.
            let height = function.summary.height;
            with_stack_for(height, || recount(function, self.oracle, self.locals));
            self.locals.close(outer);
        }
        let summary = &function.summary;
        for capture in &summary.captures {
            self.record_in_closure(capture.id, &capture.uses);
        }
        self.found.size += summary.size;
        self.found.nested_size += summary.size;
        self.found.height = self.found.height.max(self.depth + summary.height);
        self.found.has_functions = true;
        self.found.closures += 1;
        self.found.is_tied_to_place |= summary.is_tied_to_place;
        self.found.uses_this |= summary.uses_this && function.kind == FunctionKind::Arrow && !self.in_field;
    }

    /// A pattern that declares names as `declared`, or else assigns.
    fn target(&mut self, pattern: &mut Pattern, declared: Option<Declared>) {
        let rest = match pattern {
            Pattern::Ident(ident) => {
                return match declared {
                    Some(declared) => _ = self.declare_with_value(ident.id, declared),
                    None => self.write(ident.id, None),
                };
            }
            Pattern::Expr(expr) => return self.reference(expr),
            Pattern::Array(array) => {
                array.items.iter_mut().flatten().for_each(|item| self.element(item, declared));
                &mut array.rest
            }
            Pattern::Object(object) => {
                for (key, item) in &mut object.props {
                    self.key(key);
                    self.element(item, declared);
                }
                &mut object.rest
            }
        };
        if let Some(rest) = rest {
            self.target(rest, declared);
        }
    }

    fn element(&mut self, element: &mut Element, declared: Option<Declared>) {
        let start = self.time;
        if let Some(default) = &mut element.default {
            self.maybe(|this| this.expr(default));
        }
        self.target(&mut element.target, declared);
        if let Some(name) =
            element.target.ident().filter(|_| element.default.as_deref().is_some_and(Expr::takes_name_from_place))
        {
            self.locals.own_mut(name.id).into_iter().for_each(|local| local.value.names_code = true);
        }
        // The object of such a target is worked out before the default.
        if element.default.is_some() && matches!(element.target, Pattern::Expr(_)) {
            self.end_unordered(start);
        }
    }

    /// An expression that is called, assigned or deleted.
    fn reference(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Member(member) => self.member(member, Access::Change),
            ExprKind::Chain(inner) => self.maybe(|this| this.reference(inner)),
            _ => self.expr(expr),
        }
    }

    fn member(&mut self, member: &mut Member, access: Access) {
        let (member_changed, pushes) = (access != Access::Read, matches!(access, Access::Push { .. }));
        let (stores, takes_object) = match access {
            Access::Store { takes_object } | Access::Push { takes_object } => (1, takes_object),
            _ => (0, false),
        };
        let shows_function =
            access == Access::Change && matches!(&member.prop, MemberProp::Name(name, _) if name == "toString");
        self.found.size += 1;
        match member.object.kind {
            ExprKind::Ident(id) => {
                let no_inline = member.object.is_pinned();
                self.read(
                    id,
                    Uses {
                        members: 1,
                        member_changed,
                        stores,
                        pushes,
                        takes_object,
                        shows_function,
                        no_inline,
                        ..Uses::default()
                    },
                );
            }
            _ => self.expr(&mut member.object),
        }
        match &mut member.prop {
            MemberProp::Computed(key) => self.expr(key),
            MemberProp::Private(..) => self.found.is_tied_to_place = true,
            MemberProp::Name(..) => {}
        }
    }

    /// Some engine reads this operand again now, so no other variable may have taken over its name.
    fn still_needs(&mut self, operand: &Expr) {
        if let Some(local) = variable_behind(operand).and_then(|id| self.locals.own_mut(id)) {
            local.reads.last = self.time;
        }
    }

    /// A value that is assigned to a variable or turned into text. A function there would show that it has lost its name.
    #[inline(always)]
    fn shown(&mut self, value: &mut Expr) {
        self.expr(value);
        if let Some(at) = value.ident().and_then(|id| self.locals.position(id)) {
            self.locals.at_mut(at).uses.shows_function = true;
        }
    }

    /// An expression whose value nothing uses.
    fn discarded(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Sequence(sequence) => sequence.exprs.iter_mut().for_each(|item| self.discarded(item)),
            ExprKind::Update(update) => self.update(&mut update.target, None, 1),
            ExprKind::Call(call) if self.oracle.options.trusts_some_builtin() && is_push(call) => {
                self.found.makes_calls = true;
                if let ExprKind::Member(member) = &mut call.callee.kind {
                    self.member(member, Access::Push { takes_object: call.args.iter().any(Expr::may_hold_object) });
                }
                call.args.iter_mut().for_each(|arg| self.expr(arg));
            }
            ExprKind::Assign(assign) if assign.op.is_some_and(|op| !op.is_logical()) => {
                self.update(&mut assign.target, Some(&mut assign.value), 1);
            }
            _ => self.expr(expr),
        }
    }

    fn update(&mut self, target: &mut Pattern, mut value: Option<&mut Expr>, updates: u32) {
        self.found.size += 2;
        match &mut *target {
            Pattern::Ident(ident) => self.read(ident.id, Uses { updates, ..Uses::default() }),
            other => self.target(other, None),
        }
        if let Some(value) = &mut value {
            self.expr(value);
        }
        if let Pattern::Ident(ident) = target {
            // Arithmetic gives a primitive, and the other operators count as a read.
            self.write(ident.id, Some(value.as_deref().filter(|_| updates == 0).unwrap_or(&Expr::default())));
        }
    }

    /// A function that can run before the place where it stands, whether or not a name of its own is used.
    fn loose(&mut self, function: &mut Function) {
        let start = self.found.deferred.len() as u32;
        self.deferring = true;
        self.nested(function, Form::Declaration);
        self.deferring = false;
        // Only `export default` declares a function with no name.
        let is_exported = function.name.is_none();
        self.found.loose.push(((start, self.found.deferred.len() as u32), is_exported));
    }

    fn class_body(&mut self, class: &mut Class) {
        let outer_strict = std::mem::replace(&mut self.strict, true);
        self.found.has_functions = true;
        // The constructor that it is given is a closure too.
        self.found.closures += u32::from(class.members.is_empty());
        for decorator in class.all_decorators() {
            self.maybe(|this| this.expr(decorator));
        }
        if let Some(parent) = &mut class.extends {
            self.maybe(|this| this.expr(parent));
        }
        for member in &mut class.members {
            match &mut member.kind {
                ClassMemberKind::Method(key, _, function) => {
                    self.class_key(key);
                    self.nested(function, Form::Expression);
                }
                ClassMemberKind::StaticBlock(function) => self.nested(function, Form::Expression),
                ClassMemberKind::Field(key, value) => {
                    self.class_key(key);
                    if let Some(value) = value {
                        self.found.closures += 1;
                        let outer = std::mem::replace(&mut self.in_field, true);
                        self.repeatedly(|this| this.expr(value));
                        self.in_field = outer;
                    }
                }
            }
        }
        self.strict = outer_strict;
    }

    /// What is defined in a class is strict and may use the class's name, so it must not be taken for known outside.
    fn class_key(&mut self, key: &mut Key) {
        if let KeyKind::Computed(key) = &mut key.kind {
            self.maybe(|this| this.expr(key));
        }
    }

    fn class_declaration(&mut self, class: &mut Class) {
        let Some(name) = class.name else { return self.class_body(class) };
        // In a `try` it may be there only to see whether its parent is a constructor.
        if runs_nothing_when_defined(class) && !(self.in_try && class.extends.is_some()) {
            self.defer(name.id, |this| this.class_body(class));
        } else {
            self.class_body(class);
        }
        let value = &mut self.declare_with_value(name.id, Declared::Const).value;
        (value.is_code, value.names_code) = (true, true);
    }

    fn declarations(&mut self, var: &mut Var, site: Site) {
        let always_assigned = site == Site::EachHead;
        let declared = match var.kind {
            VarKind::Var => Declared::Var,
            VarKind::Let => Declared::Let,
            VarKind::Const => Declared::Const,
            VarKind::Using | VarKind::AwaitUsing => Declared::Special,
        };
        self.found.var_statements += u32::from(declared == Declared::Var && !always_assigned);
        for Declarator { target, init } in &mut var.decls {
            self.found.size += 1;
            match (target.ident(), init) {
                (Some(name), None) if always_assigned => _ = self.declare_with_value(name.id, declared),
                (Some(name), None) => self.declare(name.id, declared).declaration.is_bare = true,
                (Some(name), Some(init)) => {
                    if only_holds_functions(init) {
                        self.defer(name.id, |this| this.expr(init));
                    } else {
                        self.shown(init);
                    }
                    let is_object = matches!(init.kind, ExprKind::Object(_) | ExprKind::Array(_))
                        || self.oracle.frozen_literal(init).is_some();
                    let held_object = self.locals.own(name.id).is_some_and(|local| local.value.may_be_object);
                    let local = self.declare_with_value(name.id, declared);
                    local.value.may_be_object = held_object || init.may_hold_object();
                    local.value.names_code |= init.takes_name_from_place();
                    local.value.is_object = is_object;
                    local.value.is_code =
                        init.is_literal() || matches!(init.kind, ExprKind::Function(_) | ExprKind::Class(_));
                    local.value.definitions += u32::from(always_assigned);
                    each_reread_operand_of_update(init, &mut |operand| self.still_needs(operand));
                }
                (None, init) => {
                    init.iter_mut().for_each(|init| self.expr(init));
                    self.target(target, Some(declared));
                }
            }
            if site != Site::Statement && declared != Declared::Var {
                target.each_name(&mut |name| self.locals.entry(name.id).declaration.is_per_turn = true);
            }
        }
    }

    #[inline(never)]
    fn plain_read(&mut self, id: BindingId, no_inline: bool) {
        if !self.read_again(id, Uses { no_inline, ..Uses::default() }) {
            self.first_read(id, no_inline);
        }
    }

    #[inline(never)]
    fn first_read(&mut self, id: BindingId, no_inline: bool) {
        self.read(id, Uses { no_inline, ..Uses::default() });
    }

    /// `name.p` and `this.p` are a fifth of all nodes.
    #[inline(never)]
    fn member_read(&mut self, expr: &mut Expr) {
        let Some(object) = expr.plainly_accessed() else { return self.compound(expr) };
        match object.ident() {
            Some(id) if self.read_again(id, Uses { members: 1, no_inline: object.is_pinned(), ..Uses::default() }) => {}
            Some(_) => return self.compound(expr),
            None => self.this(),
        }
        self.found.size += 2;
        self.found.height = self.found.height.max(self.depth + 1);
    }

    #[inline(always)]
    fn this(&mut self) {
        self.found.size += 1;
        self.found.uses_this |= !self.in_field;
    }

    #[inline(never)]
    fn compound(&mut self, expr: &mut Expr) {
        read_ahead(expr);
        self.enter();
        match &mut expr.kind {
            ExprKind::Super | ExprKind::NewTarget => self.found.uses_this |= !self.in_field,
            ExprKind::Member(member) => self.member(member, Access::Read),
            ExprKind::Call(call) => {
                self.found.makes_calls = true;
                match call.callee.kind {
                    ExprKind::Ident(id) => {
                        let marks = expr.annotations;
                        let no_inline = marks.contains(Annotations::NOINLINE)
                            || marks.contains(Annotations::PINNED)
                            || call.callee.is_pinned();
                        let wants_inline = marks.contains(Annotations::INLINE);
                        self.found.inline_requests += u32::from(wants_inline);
                        let arguments = if call.args.iter().any(Expr::is_spread) {
                            Arguments::UNKNOWN
                        } else {
                            Arguments::of(call.args.iter().map(Expr::as_passed))
                        };
                        self.read(id, Uses { calls: 1, arguments, no_inline, wants_inline, ..Uses::default() });
                    }
                    _ => self.reference(&mut call.callee),
                }
                match &mut call.args[..] {
                    [only] if call.callee.ident() == Some(known::STRING) => self.shown(only),
                    // terser puts the name in place of the parameter, where the declaration then stays.
                    // And it moves nothing into a call that is marked.
                    args if matches!(call.callee.kind, ExprKind::Function(_))
                        || expr.annotations.contains(Annotations::NOINLINE) =>
                    {
                        args.iter_mut().for_each(|arg| self.shown(arg))
                    }
                    args => args.iter_mut().for_each(|arg| self.expr(arg)),
                }
                if let Some((operand, _)) = reread_operand_of_call(call) {
                    self.still_needs(operand);
                }
            }
            ExprKind::New(call) => {
                self.found.makes_calls = true;
                self.expr(&mut call.callee);
                call.args.iter_mut().for_each(|arg| self.expr(arg));
                // In a `switch` or a default, code does not run in the order of the text.
                let runs_in_order = |local: &Local| self.current_loop == 0 && local.value.region == Some(self.region);
                let is_first = |local: &Local| local.value.is_code && local.uses.reads == 1 && runs_in_order(local);
                expr.annotations.set(
                    Annotations::FIRST_NEW,
                    call.callee.ident().and_then(|id| self.locals.own(id)).is_some_and(is_first),
                );
            }
            ExprKind::Binary(binary) if binary.is_long_sum() => self.long_sum(binary),
            ExprKind::Binary(binary) if binary.op == BinaryOp::Add => {
                self.shown(&mut binary.left);
                self.shown(&mut binary.right);
            }
            ExprKind::Object(object) if object.props.iter().any(Prop::has_computed_key) => {
                let start = self.tick();
                walk_mut::expr(self, expr);
                if self.oracle.must_avoid(Bugs::VALUE_BEFORE_KEY) {
                    self.end_unordered(start);
                }
            }
            ExprKind::Await(_) | ExprKind::Yield(_) | ExprKind::YieldAll(_) => {
                walk_mut::expr(self, expr);
                self.found.last_suspension = Some(self.time);
            }
            ExprKind::Binary(binary) => {
                self.expr(&mut binary.left);
                if binary.op.is_logical() {
                    self.maybe(|this| this.expr(&mut binary.right));
                } else {
                    self.expr(&mut binary.right);
                }
            }
            ExprKind::Conditional(e) => {
                self.expr(&mut e.test);
                self.maybe(|this| this.expr(&mut e.yes));
                self.maybe(|this| this.expr(&mut e.no));
            }
            ExprKind::Assign(assign) => match (assign.op, &mut assign.target) {
                (None, Pattern::Expr(target)) => {
                    match &mut target.kind {
                        ExprKind::Member(member) if is_ordinary_key(&member.prop) => {
                            self.member(member, Access::Store { takes_object: assign.value.may_hold_object() })
                        }
                        _ => self.reference(target),
                    }
                    self.expr(&mut assign.value);
                }
                (None, Pattern::Ident(name)) => {
                    self.shown(&mut assign.value);
                    self.write(name.id, Some(&assign.value));
                    each_reread_operand_of_update(&assign.value, &mut |operand| self.still_needs(operand));
                }
                (None, target) => {
                    self.expr(&mut assign.value);
                    self.target(target, None);
                }
                (Some(_), target) => self.maybe(|this| this.update(target, Some(&mut assign.value), 0)),
            },
            ExprKind::Update(update) => self.update(&mut update.target, None, 0),
            ExprKind::Chain(inner) => self.maybe(|this| this.expr(inner)),
            ExprKind::Unary(UnaryOp::Delete, operand) => {
                // `delete name` asks about the declaration, which must therefore stay as it is.
                if let Some(id) = operand.ident().filter(|id| !self.oracle.facts[*id].has(Status::GLOBAL)) {
                    self.oracle.facts[id].make_opaque();
                }
                self.reference(operand);
                if let Some((object, _)) = reread_operand_of_delete(operand) {
                    self.still_needs(object);
                }
            }
            ExprKind::PrivateIn(e) => {
                self.found.is_tied_to_place = true;
                self.expr(&mut e.object);
            }
            ExprKind::Template(template) => {
                self.found.is_tied_to_place |= template.tag.is_some();
                self.found.makes_calls |= template.tag.is_some();
                template.tag.iter_mut().for_each(|tag| self.reference(tag));
                template.exprs.iter_mut().for_each(|part| self.shown(part));
            }
            _ => walk_mut::expr(self, expr),
        }
        self.depth -= 1;
    }

    #[cold]
    fn long_sum(&mut self, sum: &mut Binary) {
        let (depth, terms) = (self.depth, sum.terms_mut());
        (2..terms.len()).for_each(|_| self.enter());
        terms.into_iter().for_each(|term| self.shown(term));
        self.depth = depth;
    }

    /// Each test may not run, and is taken to dominate only its own branch.
    #[cold]
    fn long_chain(&mut self, chain: &mut If) {
        let depth = self.depth;
        for (test, branch) in chain.arms_mut() {
            self.maybe(|this| {
                test.into_iter().for_each(|test| this.expr(test));
                this.maybe(|this| this.stmt(branch));
            });
            self.enter();
        }
        self.depth = depth;
    }

    fn for_loop(&mut self, s: &mut For) {
        match &mut s.init.kind {
            StmtKind::Var(var) => self.declarations(var, Site::LoopHead),
            _ => self.stmt(&mut s.init),
        }
        self.repeatedly(|this| {
            s.test.iter_mut().for_each(|test| this.expr(test));
            let start = this.tick();
            this.maybe(|this| s.update.iter_mut().for_each(|update| this.discarded(update)));
            this.stmt(&mut s.body);
            this.end_unordered(start);
        });
    }
}

impl VisitMut for Counter<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        read_ahead(stmt);
        self.enter();
        match &mut stmt.kind {
            StmtKind::Expr(expr) => self.discarded(expr),
            StmtKind::Var(var) => self.declarations(var, Site::Statement),
            StmtKind::Block(block) => self.maybe(|this| this.stmts(&mut block.body)),
            StmtKind::Function(function) => match function.name {
                Some(name) => {
                    if self.declare_with_value(name.id, Declared::Function).declaration.count == 1 {
                        self.defer(name.id, |this| this.nested(function, Form::Declaration));
                    } else {
                        self.loose(function);
                    }
                }
                None => self.loose(function),
            },
            StmtKind::Class(class) => self.class_declaration(class),
            StmtKind::If(s) if s.is_long_chain() => self.long_chain(s),
            StmtKind::If(s) => {
                self.expr(&mut s.test);
                self.maybe(|this| this.stmt(&mut s.yes));
                if let Some(no) = &mut s.no {
                    self.maybe(|this| this.stmt(no));
                }
            }
            // What is defined from the head's own variables must not be taken for known outside the loop.
            StmtKind::For(s) if s.init.is_lexical() => self.maybe(|this| this.for_loop(s)),
            StmtKind::For(s) => self.for_loop(s),
            StmtKind::ForEach(s) => {
                self.expr(&mut s.object);
                self.repeatedly(|this| {
                    if s.kind == ForEachKind::AwaitOf {
                        this.found.last_suspension = Some(this.time);
                    }
                    match &mut s.head {
                        ForEachHead::Var(var, _) => this.declarations(var, Site::EachHead),
                        ForEachHead::Pattern(pattern) => this.target(pattern, None),
                    }
                    this.stmt(&mut s.body);
                });
            }
            StmtKind::While(s) => self.repeatedly(|this| {
                this.expr(&mut s.test);
                this.stmt(&mut s.body);
            }),
            StmtKind::DoWhile(s) => self.repeatedly(|this| {
                this.maybe(|this| this.stmt(&mut s.body));
                this.expr(&mut s.test);
            }),
            StmtKind::Switch(s) => {
                self.expr(&mut s.value);
                let start = self.tick();
                for case in &mut s.cases {
                    self.maybe(|this| case.test.iter_mut().for_each(|test| this.expr(test)));
                    self.maybe(|this| {
                        this.in_case = true;
                        this.stmts(&mut case.body);
                    });
                }
                self.still_needs(&s.value);
                // Later tests are tried before an earlier `default` runs.
                self.end_unordered(start);
            }
            StmtKind::Try(s) => {
                let outer = std::mem::replace(&mut self.in_try, true);
                self.maybe(|this| this.stmts(&mut s.block.body));
                self.in_try = outer;
                if let Some(catch) = &mut s.catch {
                    self.maybe(|this| {
                        catch.param.iter_mut().for_each(|param| this.target(param, Some(Declared::Let)));
                        this.stmts(&mut catch.block.body);
                    });
                }
                if let Some(finally) = &mut s.finally {
                    self.maybe(|this| this.stmts(&mut finally.body));
                }
            }
            StmtKind::Labeled(s) => {
                self.found.has_labels = true;
                self.maybe(|this| this.stmt(&mut s.body));
            }
            _ => walk_mut::stmt(self, stmt),
        }
        self.depth -= 1;
    }

    #[inline(always)]
    fn expr(&mut self, expr: &mut Expr) {
        match expr.kind {
            ExprKind::Ident(id) => {
                self.found.size += 1;
                self.plain_read(id, expr.is_pinned());
            }
            ExprKind::String(..) | ExprKind::Number(_) | ExprKind::Bool(_) | ExprKind::Null => self.found.size += 1,
            ExprKind::This => self.this(),
            ExprKind::Member(_) => self.member_read(expr),
            _ => self.compound(expr),
        }
    }

    fn function(&mut self, function: &mut Function) {
        self.nested(function, Form::Expression);
    }

    fn class(&mut self, class: &mut Class) {
        self.class_body(class);
        if let Some(name) = class.name {
            self.declare_with_value(name.id, Declared::Const).value.is_code = true;
        }
    }

    fn module_item(&mut self, item: &mut ModuleItem) {
        self.found.has_imports |=
            matches!(item, ModuleItem::Import(_) | ModuleItem::ExportFrom(..) | ModuleItem::ExportAll(..));
        match item {
            ModuleItem::ExportLocal(names) => self.found.exported.extend(names.iter().map(|(local, _)| local.id)),
            ModuleItem::ExportDefaultDeclaration(stmt) => {
                self.stmt(stmt);
                let name = match &stmt.kind {
                    StmtKind::Function(function) => function.name,
                    StmtKind::Class(class) => class.name,
                    _ => None,
                };
                self.found.exported.extend(name.map(|name| name.id));
            }
            _ => walk_mut::module_item(self, item),
        }
    }

    /// Only an import's names are met this way.
    fn ident(&mut self, ident: &mut Ident) {
        self.declare_with_value(ident.id, Declared::Special).value.defined_at = NEVER;
    }
}
