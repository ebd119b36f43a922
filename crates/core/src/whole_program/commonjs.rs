//! Finds the `exports` objects of the CommonJS modules inside a bundle, and every read of them.
//!
//! This is a unification-based points-to analysis, of only the ways by which bundlers pass such objects around: variables,
//! `module.exports`, the results of loader functions, and the parameters of wrappers. A value that goes anywhere else has
//! escaped, and all its exports stay. So do those of a value that may come from anywhere else.

use rustc_hash::FxHashMap;

use super::chunks::{Chunk, Links, Site, each_exported_variable, imported_names};
use super::export_sets::{Access, Child, Exports, Key, SetId, Sets};
use super::wrappers::{self, Helper};
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::scope::{BindingKind, Flags};
use crate::semantics::access::fixed_name;

pub fn find_exports(chunks: &[Chunk], links: &Links) -> Exports {
    let mut sets = Sets::default();
    for (chunk, index) in chunks.iter().zip(0..) {
        let mut walk = Walk {
            sets: &mut sets,
            links,
            chunk,
            index,
            result: None,
            leaks_this: false,
            risky_definitions: FxHashMap::default(),
            stored_variables: Vec::new(),
        };
        walk.stmts(&chunk.program.body);
        let may_leak = |id: &BindingId| walk.risky_definitions.get(id).is_none_or(|count| *count > 0);
        let leaky = walk.stored_variables.iter().filter(|(id, _)| may_leak(id)).map(|(_, store)| store.clone());
        walk.sets.leaky_stores.extend(leaky);
    }
    sets.finish()
}

/// What an expression may evaluate to.
#[derive(Clone, Copy)]
enum Value {
    /// A primitive, which has no exports.
    Nothing,
    Unknown,
    In(SetId),
}

struct Walk<'a> {
    sets: &'a mut Sets,
    links: &'a Links<'a>,
    chunk: &'a Chunk<'a>,
    index: u32,
    /// What the innermost function returns, if that is followed.
    result: Option<SetId>,
    /// The innermost function does more with `this` than to use a property by its name.
    leaks_this: bool,
    /// By variable: how many of its definitions may be such a function.
    risky_definitions: FxHashMap<BindingId, i32>,
    /// The variables that are stored in a property, each with that object and name.
    stored_variables: Vec<(BindingId, (SetId, Text))>,
}

impl Walk<'_> {
    fn variable(&mut self, id: BindingId) -> Value {
        let binding = self.chunk.binding(id);
        let is_shared = binding.has(Flags::TOP_LEVEL) && self.chunk.shares_top_level;
        if binding.kind == BindingKind::Global || is_shared || binding.has(Flags::EVAL | Flags::WITH | Flags::VERBATIM)
        {
            return if binding.name == "undefined" { Value::Nothing } else { Value::Unknown };
        }
        Value::In(self.sets.of(Key::Variable(self.index, id)))
    }

    /// The two may be the same value.
    fn join(&mut self, first: Value, second: Value) -> Value {
        match (first, second) {
            (Value::Nothing, other) | (other, Value::Nothing) => other,
            (Value::In(first), Value::In(second)) => {
                self.sets.unify(first, second);
                Value::In(first)
            }
            (Value::In(set), Value::Unknown) | (Value::Unknown, Value::In(set)) => {
                self.sets.get(set).is_unknown = true;
                Value::Unknown
            }
            (Value::Unknown, Value::Unknown) => Value::Unknown,
        }
    }

    fn escape(&mut self, value: Value) {
        self.join(value, Value::Unknown);
    }

    fn child(&mut self, value: Value, child: Child) -> Value {
        if let Value::In(set) = value { Value::In(self.sets.child(set, child)) } else { Value::Unknown }
    }

    fn access(&mut self, object: Value, name: Text, pos: Pos) -> Option<Access> {
        let Value::In(object) = object else { return None };
        Some(Access { object, name, site: Site { chunk: self.index, pos } })
    }

    /// The object of a member, and its name if that is fixed.
    fn member_parts(&mut self, member: &Member) -> (Value, Option<(Text, Pos)>) {
        let name = fixed_name(&member.prop).zip(Some(name_pos(&member.prop)));
        let object = match (&member.object.kind, &name) {
            (ExprKind::This, Some((name, _))) => {
                self.sets.read_on_this.insert(name.clone());
                Value::Unknown
            }
            _ => self.value(&member.object),
        };
        if name.is_none() {
            self.escape(object);
            if let MemberProp::Computed(key) = &member.prop {
                self.expr(key);
            }
        }
        (object, name)
    }

    fn read(&mut self, object: Value, name: Text, pos: Pos) -> Value {
        if name == "exports" {
            return self.child(object, Child::Exports);
        }
        if wrappers::reflects(&name) {
            self.escape(object);
        }
        let Some(access) = self.access(object, name, pos) else { return Value::Unknown };
        let default = (access.name == "default").then(|| self.sets.fresh());
        self.sets.defaults.extend(default.map(|value| (access.object, value)));
        self.sets.reads.push(access);
        default.map_or(Value::Unknown, Value::In)
    }

    fn assign(&mut self, target: &Pattern, value: Value) {
        match target {
            Pattern::Ident(name) => {
                *self.risky_definitions.entry(name.id).or_default() += 1;
                let variable = self.variable(name.id);
                self.join(variable, value);
            }
            Pattern::Object(pattern)
                if pattern.rest.is_none() && pattern.props.iter().all(|(key, _)| key.name().is_some()) =>
            {
                for (key, item) in &pattern.props {
                    let part = key.name().map_or(Value::Unknown, |name| self.read(value, name.clone(), key.pos));
                    let default = item.default.as_ref().map_or(Value::Nothing, |default| self.value(default));
                    let part = self.join(part, default);
                    self.assign(&item.target, part);
                }
            }
            _ => {
                self.escape(value);
                self.pattern(target);
            }
        }
    }

    fn assignment(&mut self, assign: &Assign) -> Value {
        let (None, Pattern::Expr(target)) = (assign.op, &assign.target) else {
            let value = self.value(&assign.value);
            let value = if assign.op.is_some() { self.join(value, Value::Unknown) } else { value };
            self.assign(&assign.target, value);
            return value;
        };
        let ExprKind::Member(member) = &target.kind else { return self.other(&assign.value, target) };
        let (object, name) = self.member_parts(member);
        let (value, leaks_this) = self.stored_value(&assign.value);
        match name {
            Some((name, _)) if name == "exports" => {
                let exports = self.child(object, Child::Exports);
                return self.join(exports, value);
            }
            Some((name, pos)) if !wrappers::reflects(&name) => {
                match (object, assign.value.ident()) {
                    (Value::In(object), Some(id)) => self.stored_variables.push((id, (object, name.clone()))),
                    (Value::In(object), None) if leaks_this => self.sets.leaky_stores.push((object, name.clone())),
                    _ => {}
                }
                let store = self.access(object, name, pos);
                self.sets.stores.extend(store);
            }
            _ => self.escape(object),
        }
        self.join(value, Value::Unknown);
        value
    }

    /// Also returns whether it may be a function that leaks its `this`.
    fn stored_value(&mut self, value: &Expr) -> (Value, bool) {
        match &value.kind {
            ExprKind::Function(function) => self.function_value(function, &[]),
            ExprKind::Object(_) | ExprKind::Array(_) | ExprKind::Class(_) | ExprKind::Unary(..) => {
                (self.value(value), false)
            }
            _ => (self.value(value), !value.is_literal()),
        }
    }

    /// Takes back one risky definition that [`Self::assign`] has counted.
    fn note_harmless(&mut self, name: Option<Ident>) {
        name.into_iter().for_each(|name| *self.risky_definitions.entry(name.id).or_default() -= 1);
    }

    fn callee(&mut self, callee: &Expr) -> Value {
        let member = match &callee.kind {
            ExprKind::Chain(inner) => return self.callee(inner),
            ExprKind::Member(member) => member,
            _ => return self.value(callee),
        };
        let (object, Some((name, pos))) = self.member_parts(member) else { return Value::Unknown };
        if let Value::In(object) = object {
            self.sets.method_calls.push((object, name.clone()));
        }
        self.read(object, name, pos)
    }

    fn other(&mut self, first: &Expr, second: &Expr) -> Value {
        self.expr(first);
        self.expr(second);
        Value::Unknown
    }

    /// `args` are the values of its parameters, if it has just one call. Also returns whether it leaks its `this`.
    fn function_value(&mut self, function: &Function, args: &[Value]) -> (Value, bool) {
        let own = self.sets.fresh();
        let result = function.is_ordinary().then(|| self.sets.child(own, Child::Result));
        self.sets.get(own).is_unknown = result.is_none();
        if let Some(name) = function.name {
            self.assign(&Pattern::Ident(name), Value::In(own));
        }
        // A function that names itself may be called again, with anything.
        let sees_only_these = function.arguments.is_none() && function.name.is_none() && function.has_plain_params();
        let outer = (std::mem::replace(&mut self.result, result), std::mem::take(&mut self.leaks_this));
        if !sees_only_these {
            args.iter().for_each(|arg| self.escape(*arg));
        }
        for (index, param) in function.params.iter().enumerate() {
            self.assign(&param.target, args.get(index).copied().filter(|_| sees_only_these).unwrap_or(Value::Unknown));
            param.default.iter().for_each(|default| self.expr(default));
        }
        function.rest.iter().for_each(|rest| self.pattern(rest));
        self.stmts(&function.body);
        let leaks_this = std::mem::replace(&mut self.leaks_this, outer.1);
        self.leaks_this |= leaks_this && function.kind == FunctionKind::Arrow;
        self.result = outer.0;
        (Value::In(own), leaks_this && function.kind != FunctionKind::Arrow)
    }

    /// Runs a bundler's wrapper round a module, whose `exports` and `module` come in the given order.
    fn wrapper(&mut self, function: &Function, exports: SetId, order: impl FnOnce(Value, Value) -> [Value; 2]) {
        let module = self.sets.fresh();
        let own_exports = self.sets.child(module, Child::Exports);
        self.sets.unify(own_exports, exports);
        let (function, leaks_this) = self.function_value(function, &order(Value::In(exports), Value::In(module)));
        self.escape(function);
        self.sets.get(exports).is_unknown |= leaks_this;
    }

    fn loader(&mut self, function: &Function, order: impl FnOnce(Value, Value) -> [Value; 2]) -> Value {
        let loader = self.sets.fresh();
        let exports = self.sets.child(loader, Child::Result);
        self.wrapper(function, exports, order);
        Value::In(loader)
    }

    fn helper(&mut self, helper: Helper, call: &Call) -> Value {
        match helper {
            Helper::Loader(function) => self.loader(function, |exports, module| [exports, module]),
            Helper::WebpackLoader(function) => self.loader(function, |exports, module| [module, exports]),
            Helper::Request(id) => Value::In(self.sets.of(Key::WebpackModule(id))),
            Helper::LaterRequest(id) => {
                let module = self.sets.of(Key::WebpackModule(id));
                self.join(Value::In(module), Value::Unknown)
            }
            Helper::UnknownRequest => {
                self.sets.has_unknown_request = true;
                call.args.iter().for_each(|arg| self.expr(arg));
                Value::Unknown
            }
            Helper::Marks(object) => {
                self.value(object);
                call.args.iter().skip(1).for_each(|arg| self.expr(arg));
                Value::Unknown
            }
            Helper::Interop(parts) => self.interop(&parts),
            Helper::InteropGetter(module) => {
                let getter = self.sets.fresh();
                let (result, module) = (self.child(Value::In(getter), Child::Result), self.interop(&[module]));
                self.join(result, module);
                Value::In(getter)
            }
        }
    }

    fn interop(&mut self, parts: &[&Expr]) -> Value {
        let module = parts.iter().fold(Value::Nothing, |all, part| {
            let part = self.value(part);
            self.join(all, part)
        });
        if let Value::In(set) = module {
            self.sets.get(set).is_own_default = true;
        }
        module
    }

    fn call(&mut self, call: &Call) -> Value {
        if let Some(helper) = wrappers::helper(call, self.chunk) {
            return self.helper(helper, call);
        }
        let callee = match &call.callee.kind {
            ExprKind::Function(function) if !call.args.iter().any(Expr::is_spread) => {
                let args: Vec<Value> = call.args.iter().map(|arg| self.value(arg)).collect();
                self.function_value(function, &args).0
            }
            _ => {
                call.args.iter().for_each(|arg| self.expr(arg));
                self.callee(&call.callee)
            }
        };
        let result = self.child(callee, Child::Result);
        // rollup keeps a module that never names `module` in a plain variable, which its loader returns.
        if let Value::In(set) = result
            && call.callee.ident().is_some_and(|id| self.chunk.base_name(id).starts_with("require"))
        {
            self.sets.get(set).is_exports = true;
        }
        result
    }

    fn webpack_module(&mut self, id: Text, function: &Function) {
        let exports = self.sets.of(Key::WebpackModule(id));
        self.wrapper(function, exports, |exports, module| [module, exports]);
    }

    fn object(&mut self, object: &Object) -> Value {
        let own = Value::In(self.sets.fresh());
        for prop in &object.props {
            match (wrappers::webpack_module(prop, self.chunk), prop) {
                (Some((id, function)), _) => {
                    self.webpack_module(id.clone(), function);
                    self.escape(own);
                }
                (_, Prop::Value(key, value)) if key.is_named("exports") => {
                    let (exports, value) = (self.child(own, Child::Exports), self.value(value));
                    self.join(exports, value);
                }
                (_, Prop::Value(key, value))
                    if key.name().is_some_and(|name| name != "__proto__") && value.is_literal() => {}
                (_, Prop::Value(key, value)) => {
                    self.escape(own);
                    self.key(key);
                    self.expr(value);
                }
                (_, Prop::Method(key, _, function)) => {
                    self.escape(own);
                    self.key(key);
                    self.function(function);
                }
                (_, Prop::Spread(value)) => {
                    self.escape(own);
                    self.expr(value);
                }
            }
        }
        own
    }

    fn value(&mut self, expr: &Expr) -> Value {
        match &expr.kind {
            ExprKind::Ident(id) if self.chunk.base_name(*id) == wrappers::WEBPACK_REQUIRE => Value::Unknown,
            ExprKind::Ident(id) => self.variable(*id),
            ExprKind::This => {
                self.leaks_this = true;
                Value::Unknown
            }
            ExprKind::Member(member) => match self.member_parts(member) {
                (object, Some((name, pos))) => self.read(object, name, pos),
                _ => Value::Unknown,
            },
            ExprKind::Call(call) => self.call(call),
            ExprKind::Template(template) => {
                let tag = template.tag.as_ref().map_or(Value::Nothing, |tag| self.callee(tag));
                self.escape(tag);
                template.exprs.iter().for_each(|part| self.expr(part));
                Value::Unknown
            }
            ExprKind::Assign(assign) => self.assignment(assign),
            ExprKind::Function(function) => self.function_value(function, &[]).0,
            ExprKind::Object(object) => self.object(object),
            ExprKind::Array(array) => {
                for (index, item) in array.items.iter().enumerate() {
                    match &item.kind {
                        ExprKind::Function(function) if wrappers::is_webpack_module(function, self.chunk) => {
                            // An array may be joined to another, which shifts its ids.
                            self.sets.has_unknown_request |= array.items.iter().any(Expr::is_spread);
                            self.webpack_module(index.to_string().into(), function);
                        }
                        _ => self.expr(item),
                    }
                }
                Value::Unknown
            }
            ExprKind::Chain(inner) => self.value(inner),
            ExprKind::Sequence(sequence) => sequence.exprs.iter().fold(Value::Nothing, |_, part| self.value(part)),
            ExprKind::Conditional(choice) => {
                self.value(&choice.test);
                let (yes, no) = (self.value(&choice.yes), self.value(&choice.no));
                self.join(yes, no)
            }
            ExprKind::Binary(binary)
                if binary.op.is_logical() || matches!(binary.op, BinaryOp::StrictEq | BinaryOp::StrictNotEq) =>
            {
                let (left, right) = (self.value(&binary.left), self.value(&binary.right));
                if binary.op.is_logical() { self.join(left, right) } else { Value::Nothing }
            }
            ExprKind::Unary(UnaryOp::Not | UnaryOp::Typeof | UnaryOp::Void, operand) => {
                self.value(operand);
                Value::Nothing
            }
            _ if expr.is_literal() => Value::Nothing,
            _ => {
                walk::expr(self, expr);
                Value::Unknown
            }
        }
    }

    /// A variable of this chunk may be the export `name` of another, or of this one.
    fn link(&mut self, id: BindingId, chunk: Option<u32>, name: Text) {
        let export = chunk.map_or(Value::Unknown, |chunk| Value::In(self.sets.of(Key::ChunkExport(chunk, name))));
        self.assign(&Pattern::Ident(Ident { id, pos: NO_POS }), export);
    }
}

fn name_pos(prop: &MemberProp) -> Pos {
    match prop {
        MemberProp::Name(_, pos) | MemberProp::Private(_, pos) => *pos,
        MemberProp::Computed(key) => key.pos,
    }
}

/// Whatever is met through these methods is in a place that is not followed.
impl Visit for Walk<'_> {
    fn expr(&mut self, expr: &Expr) {
        let value = self.value(expr);
        self.escape(value);
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Expr(expr) => _ = self.value(expr),
            StmtKind::Return(Some(value)) => {
                let value = self.value(value);
                self.join(self.result.map_or(Value::Unknown, Value::In), value);
            }
            StmtKind::If(branch) => {
                for (test, body) in branch.arms() {
                    test.into_iter().for_each(|test| _ = self.value(test));
                    self.stmt(body);
                }
            }
            StmtKind::Function(function) => {
                let (_, leaks_this) = self.function_value(function, &[]);
                self.note_harmless(function.name.filter(|_| !leaks_this));
            }
            StmtKind::ForEach(each) => {
                if let ForEachHead::Var(var, _) = &each.head {
                    var.decls.iter().for_each(|decl| self.pattern(&decl.target));
                }
                walk::stmt(self, stmt);
            }
            _ => walk::stmt(self, stmt),
        }
    }

    fn var(&mut self, var: &Var) {
        for decl in &var.decls {
            let (value, leaks_this) =
                decl.init.as_ref().map_or((Value::Nothing, false), |init| self.stored_value(init));
            self.assign(&decl.target, value);
            self.note_harmless(decl.target.ident().filter(|_| !leaks_this));
        }
    }

    fn ident(&mut self, ident: &Ident) {
        self.assign(&Pattern::Ident(*ident), Value::Unknown);
    }

    fn function(&mut self, function: &Function) {
        let (value, _) = self.function_value(function, &[]);
        self.escape(value);
    }

    fn module_item(&mut self, item: &ModuleItem) {
        let (index, links) = (self.index, self.links);
        match item {
            ModuleItem::Import(import) => {
                let source = links.resolve(self.chunk, &import.source.path);
                imported_names(import).for_each(|(name, local)| self.link(local.id, source, name));
                import.namespace.iter().for_each(|local| self.ident(local));
            }
            ModuleItem::ExportFrom(names, source) => {
                let ends = names
                    .iter()
                    .flat_map(|(name, other)| [(links.resolve(self.chunk, &source.path), name), (Some(index), other)]);
                for (chunk, name) in ends {
                    let export = chunk.map(|chunk| self.sets.of(Key::ChunkExport(chunk, name.name.clone())));
                    self.escape(export.map_or(Value::Unknown, Value::In));
                }
            }
            ModuleItem::ExportDefault(value) => {
                let export = self.sets.of(Key::ChunkExport(index, "default".into()));
                self.escape(Value::In(export));
                self.expr(value);
            }
            ModuleItem::ExportDeclaration(stmt) | ModuleItem::ExportDefaultDeclaration(stmt) => self.stmt(stmt),
            _ => {}
        }
        each_exported_variable(item, self.chunk.bindings, |id, name| {
            let is_followed = links.is_imported_by_name(index, &name) && !links.is_taken_whole(index);
            self.link(id, Some(index), name.clone());
            self.link(id, Some(index).filter(|_| is_followed), name);
        });
    }
}
