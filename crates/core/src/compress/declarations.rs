//! Declarations, and dropping those that nothing uses.

use super::build;
use super::edit::{Rewriter, Use};
use super::locals::Declared;
use crate::ast::*;
use crate::options::{PureGetters, Unused};
use crate::scope::{Flags, known};
use crate::semantics::Errors;
use crate::semantics::facts::Status;

/// Marks a declarator as gone without shifting the list. A value that it still has is kept for its effects.
pub fn vacate(decl: &mut Declarator) {
    decl.target = Pattern::Ident(Ident { id: known::UNDEFINED, pos: NO_POS });
}

pub fn is_vacant(decl: &Declarator) -> bool {
    is_vacant_target(&decl.target)
}

pub fn is_vacant_target(target: &Pattern) -> bool {
    target.ident().is_some_and(|name| name.id == known::UNDEFINED)
}

impl Rewriter<'_> {
    pub fn is_unused(&self, id: BindingId) -> bool {
        self.options.unused != Unused::Keep && self.locals.own(id).is_some_and(|local| local.is_unused())
    }

    pub fn declaration(&mut self, stmt: &mut Stmt) {
        let StmtKind::Var(var) = &mut stmt.kind else { return };
        let repeats = var.kind == VarKind::Var && var.decls.iter().all(|decl| self.is_declared_already(&decl.target));
        self.declarators(var);
        if repeats {
            return self.declaration_as_assignments(stmt);
        }
        self.loosen_const(var);
    }

    /// `const a = 1` → `let a = 1`, which joins with its neighbours. Nothing assigns it, so nothing can tell. At the top
    /// level V8 could: there it folds only a `const` into the code that reads it.
    fn loosen_const(&mut self, var: &mut Var) {
        if var.kind != VarKind::Const
            || !self.options.join_vars
            || self.host.setting.is_program && self.place.depth == 0 && !self.place.in_loop
        {
            return;
        }
        let mut is_hidden = true;
        for decl in &var.decls {
            decl.target.each_name(&mut |name| {
                is_hidden &= self.locals.own(name.id).is_some_and(|local| local.is_ours_to_change())
            });
        }
        if is_hidden {
            var.kind = VarKind::Let;
        }
    }

    pub fn declarators(&mut self, var: &mut Var) {
        for decl in &mut var.decls {
            decl.init.iter_mut().for_each(|init| self.expr(init, Use::Value));
            let Some(name) = decl.target.ident() else {
                self.pattern(&mut decl.target);
                continue;
            };
            if let Some(init) = &mut decl.init {
                self.learn_value(name.id, init);
                if self.move_to_only_use(name.id, init) {
                    decl.init = None;
                    self.forget_declarator(decl);
                    continue;
                }
                // `let a = undefined` → `let a`.
                if decl
                    .init
                    .take_if(|init| var.kind == VarKind::Let && init.is_undefined() && self.options.evaluate)
                    .is_some()
                {
                    self.record_change();
                }
            }
            let drops_repeats = self.drops_repeats(name.id) && var.kind == VarKind::Var;
            let Some(local) = self.locals.own_mut(name.id) else { continue };
            // `var a; var a = 1` → `var a = 1`: one declaration is enough.
            if decl.init.is_none() && drops_repeats {
                local.declarations -= 1;
                vacate(decl);
                self.record_change();
            } else {
                local.seen_declared = true;
            }
        }
    }

    /// Takes away one declaration of a name.
    pub fn forget_declarator(&mut self, decl: &mut Declarator) {
        if let Some(local) = decl.target.ident().and_then(|name| self.locals.own_mut(name.id)) {
            local.declarations -= 1;
            local.seen_declared = false;
        }
        vacate(decl);
        self.record_change();
    }

    fn drops_repeats(&self, id: BindingId) -> bool {
        self.options.unused != Unused::Keep
            && self.locals.own(id).is_some_and(|local| local.declarations > 1 && !local.retained)
            && !self.oracle.bindings[id].has(Flags::ENTANGLED | Flags::WITH)
    }

    fn is_declared_already(&self, target: &Pattern) -> bool {
        let is_seen =
            |id| self.locals.own(id).is_some_and(|local| local.seen_declared || local.declared == Declared::Param);
        target.ident().is_some_and(|name| is_seen(name.id) && self.drops_repeats(name.id))
    }

    fn undeclare(&mut self, id: BindingId) {
        self.locals.own_mut(id).into_iter().for_each(|local| local.declarations -= 1);
        self.adopt_write(id);
    }

    /// `var a = 1; var a = 2` → `var a = 1; a = 2`.
    fn declaration_as_assignments(&mut self, stmt: &mut Stmt) {
        let StmtKind::Var(var) = &mut stmt.kind else { return };
        let mut parts = Vec::new();
        for decl in std::mem::take(&mut var.decls) {
            if let (Some(name), Some(init)) = (decl.target.ident(), decl.init) {
                self.undeclare(name.id);
                parts.push(build::assign(name, init));
            }
        }
        *stmt = build::sequence(parts).map(build::expr_stmt).unwrap_or_default();
    }

    /// `var k; for (var k in a)` → `var k; for (k in a)`.
    pub fn each_head(&mut self, head: &mut ForEachHead) {
        let var = match head {
            ForEachHead::Pattern(pattern) => return self.pattern(pattern),
            ForEachHead::Var(var, _) => var,
        };
        let Some(decl) = var.decls.first_mut() else { return };
        decl.init.iter_mut().for_each(|init| self.expr(init, Use::Value));
        self.pattern(&mut decl.target);
        self.loosen_const(var);
        let decl = &var.decls[0];
        let Some(name) = decl.target.ident().filter(|_| var.kind == VarKind::Var && decl.init.is_none()) else {
            return;
        };
        // `for (async of a)` and `for (let in a)` do not parse as they read.
        if self.is_declared_already(&decl.target)
            && !matches!(self.oracle.bindings[name.id].name.as_str(), "async" | "let")
        {
            self.undeclare(name.id);
            *head = ForEachHead::Pattern(Pattern::Ident(name));
        } else if let Some(local) = self.locals.own_mut(name.id) {
            local.seen_declared = true;
        }
    }

    pub fn class_declaration(&mut self, class: &mut Class) {
        self.class(class);
        if let Some(local) = class.name.and_then(|name| self.locals.own(name.id)).filter(|local| local.settled) {
            self.oracle.facts[local.id].set_value_type(crate::semantics::Type::Function);
        }
    }

    /// `var a = f(), b` → `f()`, where nothing uses `a` or `b`.
    pub fn drop_unused_declarator(&mut self, decl: &mut Declarator, kind: VarKind) {
        let Some(name) = decl.target.ident() else { return self.drop_unused_parts(decl) };
        if is_vacant(decl) {
            return;
        }
        self.drop_self_feeding_value(name.id, &mut decl.init);
        if self.is_unused(name.id) {
            decl.init.take_if(|init| !self.keep_effects(init));
            return self.forget_declarator(decl);
        }
        // With writes left it stays declared, but its first value is still of no use.
        let is_unread =
            self.locals.own(name.id).is_some_and(|local| local.is_ours_to_change() && local.uses.reads == 0);
        if is_unread
            && kind != VarKind::Const
            && self.options.unused == Unused::Drop
            && let Some(init) = decl.init.take_if(|init| !self.oracle.has_effects(init))
        {
            self.discard(init);
        }
    }

    /// `var E = /*@__PURE__*/ f(E || {})` → `var E`, the form of a compiled enum, where nothing else reads `E`.
    fn drop_self_feeding_value(&mut self, id: BindingId, init: &mut Option<Expr>) {
        let Some(Expr { kind: ExprKind::Call(call), annotations, .. }) = init else { return };
        let feeds_itself = annotations.contains(Annotations::PURE)
            && matches!(&call.args[..], [only] if only.binary(BinaryOp::Or).is_some_and(|or| or.left.ident() == Some(id)))
            && self.locals.own(id).is_some_and(|local| local.is_ours_to_change() && local.uses.reads == 1)
            && self.options.unused == Unused::Drop;
        if let Some(value) = init.take_if(|value| feeds_itself && !self.oracle.has_effects(value)) {
            self.discard(value);
        }
    }

    /// `var { a, b } = c` → `var { b } = c` where getters are known to be quiet, and `var [a, b] = c` → `var [, b] = c`.
    fn drop_unused_parts(&mut self, decl: &mut Declarator) {
        let Some(init) = &decl.init else { return };
        let is_own_data = match decl.target {
            Pattern::Array(_) => matches!(init.kind, ExprKind::Array(_)),
            _ => self.oracle.copies_quietly(init) && self.oracle.type_of(init).is_object(),
        };
        let is_quiet = is_own_data || self.oracle.trusts_getters() && matches!(decl.target, Pattern::Object(_));
        self.drop_unused_elements(&mut decl.target, is_quiet);
        if is_quiet
            && matches!(&decl.target, Pattern::Object(object) if object.props.is_empty() && object.rest.is_none())
        {
            decl.init.take_if(|init| !self.keep_effects(init));
            self.forget_declarator(decl);
        }
    }

    fn drop_unused_elements(&mut self, pattern: &mut Pattern, getters_are_quiet: bool) {
        let is_idle = |this: &Self, item: &Element| {
            item.target.ident().is_some_and(|name| this.is_unused(name.id))
                && !item.default.as_ref().is_some_and(|value| this.oracle.has_effects(value))
        };
        let mut dropped = Vec::new();
        match pattern {
            Pattern::Object(object) if getters_are_quiet && object.rest.is_none() => {
                let idle = object.props.extract_if(.., |(key, item)| key.name().is_some() && is_idle(self, item));
                dropped.extend(idle.map(|(_, item)| item));
            }
            Pattern::Array(array) if getters_are_quiet => {
                dropped.extend(array.items.iter_mut().filter_map(|slot| slot.take_if(|item| is_idle(self, item))))
            }
            _ => {}
        }
        for item in dropped {
            self.discard(item.default.map(|value| *value).unwrap_or_default());
        }
    }

    /// A function, class or import that nothing uses.
    pub fn drop_unused_declaration(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Function(function) if function.name.is_some_and(|name| self.is_unused(name.id)) => {
                self.discard_declaration(stmt.take())
            }
            StmtKind::Class(class) if class.name.is_some_and(|name| self.is_unused(name.id)) => {
                if !self.oracle.class_has_effects(class) {
                    self.discard_declaration(stmt.take());
                } else if super::usage::runs_nothing_when_defined(class) && !self.keeps_class_errors(class) {
                    // Its methods may use functions that have just gone, so only the parts that run can stay.
                    let mut parts: Vec<Expr> = class.extends.take().into_iter().collect();
                    for member in &mut class.members {
                        if let ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _) = &mut member.kind
                            && let KeyKind::Computed(key) = &mut key.kind
                        {
                            parts.push(key.take());
                        }
                    }
                    self.replace_stmt(stmt, build::sequence(parts).map(build::expr_stmt).unwrap_or_default());
                }
            }
            StmtKind::Module(item) => {
                if let ModuleItem::Import(import) = &mut **item {
                    self.drop_unused_imports(import);
                }
            }
            _ => {}
        }
    }

    /// Only the class itself finds out whether its parent is a constructor.
    fn keeps_class_errors(&self, class: &Class) -> bool {
        let is_dead = class.name.and_then(|name| self.locals.own(name.id)).is_some_and(|local| local.dead);
        let extends_itself = class.extends.as_ref().and_then(Expr::ident) == class.name.map(|name| name.id);
        !is_dead
            && (extends_itself
                || self.place.in_try
                || self.oracle.with_errors(Errors::Uncaught).class_has_effects(class))
    }

    /// `import a, { b } from "m"` → `import "m"`. The module still loads.
    fn drop_unused_imports(&mut self, import: &mut Import) {
        if self.options.unused == Unused::Keep || import.phase != ImportPhase::Evaluation {
            return;
        }
        let is_idle = |name: &Ident| {
            !self.oracle.facts[name.id].has(Status::OPAQUE)
                && self
                    .locals
                    .own(name.id)
                    .is_some_and(|local| !local.retained && local.uses.reads == 0 && local.uses.writes == 0)
        };
        import.default.take_if(|name| is_idle(name));
        import.namespace.take_if(|name| is_idle(name));
        import.names.iter_mut().for_each(|names| names.retain(|(_, name)| !is_idle(name)));
        import.names.take_if(|names| names.is_empty());
    }

    /// `catch (e) {}` → `catch {}`.
    pub fn drop_unused_catch_param(&mut self, catch: &mut Catch) {
        if self.options.ecma >= 2019 {
            catch.param.take_if(|param| param.ident().is_some_and(|name| self.is_unused(name.id)));
        }
    }

    /// Drops a function expression's unused name, the directives that do nothing, and for `keep_fargs: false` the
    /// unused parameters at the end.
    pub fn tidy_head(&mut self, function: &mut Function) {
        if !function.summary.is_declaration {
            self.drop_unused_name(&mut function.name);
        }
        if self.options.directives {
            let mut is_strict = self.host.setting.outer_strict;
            function.directives.retain(|directive| {
                directive.is_meaningful() && !(directive.raw == "use strict" && std::mem::replace(&mut is_strict, true))
            });
        }
        if self.options.pure_getters == PureGetters::Always {
            let objects = function.params.iter_mut().filter(|param| matches!(param.target, Pattern::Object(_)));
            objects.for_each(|param| self.drop_unused_elements(&mut param.target, true));
        }
        // `arguments` follows the parameters only if they are plain, and terser leaves those of methods alone.
        if self.options.keep_fargs || function.arguments.is_some() || function.kind == FunctionKind::Method {
            return;
        }
        function.rest.take_if(|rest| rest.ident().is_some_and(|name| self.is_unused(name.id)));
        while function.rest.is_none()
            && let Some(param) = function.params.pop_if(|param| {
                param.target.ident().is_some_and(|name| self.is_unused(name.id))
                    && param.default.as_ref().is_none_or(|value| !self.oracle.has_effects(value))
            })
        {
            self.discard(param.default.map(|value| *value).unwrap_or_default());
        }
    }
}
