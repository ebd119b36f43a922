//! What happens once before the rounds: the first facts about each binding, and the replacements that the user asked
//! for by name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Naming, build};
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::scope::{Binding, BindingKind, Flags, known};
use crate::semantics::facts::{BUILTIN, DECLARED_PURE, GLOBAL, NAME_PINNED, NAME_TAKEN, OPAQUE, RETAINED};
use crate::semantics::{Oracle, builtins};

pub fn prepare(root: &mut Function, oracle: Oracle, definitions: &[(String, Expr)], naming: Naming) {
    let options = oracle.options;
    let mut kept = mark_bindings(oracle);
    if options.keeps_names() || !definitions.is_empty() || !options.drop_console.is_none() {
        let mut preparer = Preparer { oracle, definitions, kept };
        preparer.stmts(&mut root.body);
        kept = preparer.kept;
    }
    mark_taken_names(kept, naming, oracle);
    root.body.iter().for_each(|stmt| mark_declared_pure(stmt, oracle));
}

/// Returns how many bindings of each name cannot be renamed for being used in a `with`.
fn mark_bindings(oracle: Oracle) -> FxHashMap<BindingId, u32> {
    let mut kept = FxHashMap::default();
    let Oracle { bindings, facts, options, .. } = oracle;
    // These mean something else in strict code, or in another function, so their uses must stay where they are.
    let words = "arguments eval implements interface let package private protected public static".split(' ');
    let bound_to_place: Vec<_> = words.filter_map(|word| bindings.find_global(&word.into())).collect();
    for id in (0..bindings.count() as u32).map(BindingId) {
        let (binding, fact) = (&bindings[id], &facts[id]);
        let flags = binding.flags();
        if bound_to_place.contains(&binding.name_id) && binding.kind != BindingKind::Arguments {
            fact.set(NAME_TAKEN);
        }
        if binding.kind == BindingKind::Global {
            fact.set(if flags.has(Flags::WITH) { GLOBAL | OPAQUE } else { GLOBAL });
            continue;
        }
        let may_touch_top = if matches!(binding.kind, BindingKind::Function | BindingKind::Class) {
            options.toplevel_funcs
        } else {
            options.toplevel_vars
        };
        if flags.has(Flags::EVAL.with(Flags::WITH).with(Flags::ENTANGLED)) {
            fact.set(OPAQUE);
        } else if flags.has(Flags::TOP_LEVEL) && (!may_touch_top || options.top_retain.matches(&binding.name)) {
            // Other scripts can read it, but cannot change a constant.
            fact.set(if binding.kind == BindingKind::Const { RETAINED } else { OPAQUE });
        }
        if flags.has(Flags::WITH) {
            *kept.entry(binding.name_id).or_default() += 1;
        }
        if flags.has(Flags::EXPORTED) {
            fact.set(RETAINED);
        }
    }
    for name in builtins::globals(options.builtins_ecma.max(options.ecma)) {
        if let Some(id) = bindings.find_global(&name.into()).filter(|id| !facts[*id].has(OPAQUE)) {
            facts[id].set(BUILTIN);
        }
    }
    kept
}

/// `@__NO_SIDE_EFFECTS__` holds for a top-level function too, though another script could replace it.
fn mark_declared_pure(stmt: &Stmt, oracle: Oracle) {
    let mark = |name: Option<Ident>, function: &Function| {
        if let Some(name) = name.filter(|_| function.annotations.has(Annotations::NO_SIDE_EFFECTS)) {
            oracle.facts[name.id].set(DECLARED_PURE);
        }
    };
    match &stmt.kind {
        StmtKind::Function(function) => mark(function.name, function),
        StmtKind::Var(var) if var.kind == VarKind::Const => {
            for decl in &var.decls {
                if let Some(ExprKind::Function(function)) = decl.init.as_ref().map(|init| &init.kind) {
                    mark(decl.target.ident(), function);
                }
            }
        }
        StmtKind::Module(item) => {
            if let ModuleItem::ExportDeclaration(inner) | ModuleItem::ExportDefaultDeclaration(inner) = &**item {
                mark_declared_pure(inner, oracle);
            }
        }
        _ => {}
    }
}

/// `kept` counts the bindings that keep each name.
fn mark_taken_names(mut kept: FxHashMap<BindingId, u32>, naming: Naming, oracle: Oracle) {
    let all = || (0..oracle.bindings.count() as u32).map(BindingId);
    if kept.is_empty() && matches!(naming, Naming::Mangled(reserved) if reserved.is_empty()) {
        return;
    }
    // Some frameworks read the names of parameters, which is why people reserve names or turn mangling off.
    let reserved: FxHashSet<&str> = match naming {
        Naming::Mangled(reserved) => reserved.iter().map(String::as_str).collect(),
        Naming::Unchanged => FxHashSet::default(),
    };
    let is_promised = |binding: &Binding| match naming {
        Naming::Mangled(_) => binding.kind != BindingKind::Global && reserved.contains(binding.name.as_str()),
        Naming::Unchanged => binding.kind == BindingKind::Param,
    };
    for id in all().filter(|id| is_promised(&oracle.bindings[*id])) {
        *kept.entry(oracle.bindings[id].name_id).or_default() += 1;
        if matches!(naming, Naming::Mangled(_)) {
            oracle.facts[id].set(NAME_PINNED);
        }
    }
    for id in all() {
        let binding = &oracle.bindings[id];
        let itself = u32::from(binding.flags().has(Flags::KEEP_NAME) || is_promised(binding));
        if kept.get(&binding.name_id).is_some_and(|count| *count > itself) {
            oracle.facts[id].set(NAME_TAKEN);
        }
    }
}

struct Preparer<'a> {
    oracle: Oracle<'a>,
    definitions: &'a [(String, Expr)],
    kept: FxHashMap<BindingId, u32>,
}

impl Preparer<'_> {
    fn keep_name(&mut self, name: Option<Ident>, is_class: bool) {
        let Some(binding) = name.map(|name| &self.oracle.bindings[name.id]) else { return };
        let filter = if is_class { &self.oracle.options.keep_classnames } else { &self.oracle.options.keep_fnames };
        if !binding.flags().has(Flags::KEEP_NAME) && filter.matches(&binding.name) {
            binding.add_flags(Flags::KEEP_NAME);
            *self.kept.entry(binding.name_id).or_default() += 1;
        }
    }

    /// A function or class with no name of its own takes the name of the variable that it is given to.
    fn keep_given_name(&mut self, target: &Pattern, value: &Expr) {
        match &value.kind {
            ExprKind::Function(function) if function.name.is_none() => self.keep_name(target.ident(), false),
            ExprKind::Class(class) if class.name.is_none() => self.keep_name(target.ident(), true),
            _ => {}
        }
    }

    fn spells(&self, expr: &Expr, path: &str) -> bool {
        match &expr.kind {
            ExprKind::Ident(id) => {
                let binding = &self.oracle.bindings[*id];
                binding.name == path && (binding.kind == BindingKind::Global || binding.flags().has(Flags::TOP_LEVEL))
            }
            ExprKind::ImportMeta => path == "import.meta",
            ExprKind::Member(member) => path.rsplit_once('.').is_some_and(|(object, last)| {
                let name = match &member.prop {
                    MemberProp::Name(name, _) => Some(name),
                    MemberProp::Computed(key) => key.string(),
                    MemberProp::Private(..) => None,
                };
                name.is_some_and(|name| name == last) && self.spells(&member.object, object)
            }),
            _ => false,
        }
    }

    /// `DEBUG` → `false`, for `global_defs`. A local name, or one that is being assigned, is left alone.
    fn define(&self, expr: &mut Expr) -> bool {
        let Some((_, value)) = self.definitions.iter().find(|(path, _)| self.spells(expr, path)) else { return false };
        let pos = expr.pos;
        *expr = super::inline::with_fresh_names(value.clone(), self.oracle);
        expr.pos = pos;
        true
    }

    /// A path that is assigned or deleted keeps all its links.
    fn target(&mut self, link: &mut Expr) {
        match &mut link.kind {
            ExprKind::Member(member) => {
                self.target(&mut member.object);
                if let MemberProp::Computed(key) = &mut member.prop {
                    self.expr(key);
                }
            }
            _ => walk_mut::expr(self, link),
        }
    }

    /// `console.log(a)` → `undefined`, for `drop_console`, which asks for the arguments to go too.
    fn drop_console(&self, expr: &mut Expr) -> bool {
        let call = match &expr.kind {
            ExprKind::Chain(inner) => &inner.kind,
            other => other,
        };
        let ExprKind::Call(call) = call else { return false };
        let (mut link, mut links) = (&call.callee, 0);
        while let ExprKind::Member(member) = &link.kind {
            links += 1;
            if member.object.ident() != Some(known::CONSOLE) {
                link = &member.object;
                continue;
            }
            let method = match &member.prop {
                MemberProp::Name(name, _) => name.as_str(),
                MemberProp::Computed(key) => key.string().and_then(|name| name.as_str()),
                MemberProp::Private(..) => None,
            };
            if !self.oracle.options.drop_console.matches(method.unwrap_or("")) {
                return false;
            }
            // `console.log.bind(console)` must still give something to call.
            let is_invoked =
                links == 1 || call.callee.named_member().is_some_and(|(_, name)| name == "call" || name == "apply");
            let pos = expr.pos;
            *expr = if is_invoked { build::undefined() } else { build::function(Box::default()) };
            expr.pos = pos;
            return true;
        }
        false
    }
}

impl VisitMut for Preparer<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if self.drop_console(expr) || self.define(expr) {
            return;
        }
        match &mut expr.kind {
            ExprKind::Assign(assign) => self.keep_given_name(&assign.target, &assign.value),
            ExprKind::Unary(UnaryOp::Delete, operand) => return self.target(operand),
            _ => {}
        }
        walk_mut::expr(self, expr);
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        match pattern {
            Pattern::Expr(target) => self.target(target),
            _ => walk_mut::pattern(self, pattern),
        }
    }

    fn var(&mut self, var: &mut Var) {
        for decl in &var.decls {
            decl.init.iter().for_each(|init| self.keep_given_name(&decl.target, init));
        }
        walk_mut::var(self, var);
    }

    fn function(&mut self, function: &mut Function) {
        self.keep_name(function.name, false);
        walk_mut::function(self, function);
    }

    fn class(&mut self, class: &mut Class) {
        self.keep_name(class.name, true);
        walk_mut::class(self, class);
    }
}
