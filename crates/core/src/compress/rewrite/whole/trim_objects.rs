//! Drops and renames the properties of an object, or the statics of a class, that is only ever followed by a dot.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::compress::analysis::closed_objects::{ClosedObject, ClosedObjects, Property, concerns, find_closed_objects};
use crate::compress::analysis::local::Local;
use crate::compress::analysis::locals::Locals;
use crate::semantics::builtins::is_on_function_prototype;
use crate::semantics::facts::Status;
use crate::semantics::{Oracle, is_identifier_name};

/// The new names, the commonest letters of minified code first.
const LETTERS: &[u8] = b"etnriaosulcfdphmgvybxwESCTk_AMOIPDNRLjFBzVUqHWGKYXJZQ$";

/// `const o = { first() { return this.size }, size: 1, spare() {} }; o.first()` → the same without `spare`. Nothing gets hold
/// of the object, so every use of a key is in sight. Returns whether any was changed.
pub fn trim_objects(function: &mut Function, oracle: Oracle, locals: &Locals) -> bool {
    trim(function, oracle, locals, Keys::Stay)
}

/// The same, and → `const o = { e() { return this.t }, t: 1 }; o.e()`.
pub fn trim_and_rename_objects(function: &mut Function, oracle: Oracle, locals: &Locals) -> bool {
    trim(function, oracle, locals, Keys::MayChange)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keys {
    Stay,
    MayChange,
}

fn trim(function: &mut Function, oracle: Oracle, locals: &Locals, keys: Keys) -> bool {
    if !oracle.options.hoist_props || !oracle.options.reduce_vars || function.has_eval {
        return false;
    }
    let candidates = locals.all().iter().filter(|local| may_be_closed(local, oracle));
    let candidates: ClosedObjects = candidates.map(|local| (local.id, ClosedObject::default())).collect();
    if candidates.is_empty() {
        return false;
    }
    candidates.keys().for_each(|id| oracle.facts[*id].set(Status::TRIMMED));
    let objects = find_closed_objects(function, candidates, oracle);
    if objects.is_empty() {
        return false;
    }
    let mut editor = Editor { oracle, locals, keys, objects: &objects, new_names: FxHashMap::default(), this: None };
    for (id, object) in &objects {
        let new_names = editor.choose_names(object);
        editor.new_names.insert(*id, new_names);
    }
    walk_mut::function(&mut editor, function);
    true
}

#[inline]
fn may_be_closed(local: &Local, oracle: Oracle) -> bool {
    (local.value.is_object || local.value.is_class)
        && local.uses.reads > 0
        && local.is_only_accessed()
        && local.is_ours_to_change()
        && (local.value.definitions, local.declaration.count, local.uses.writes) == (1, 1, 0)
        && !oracle.facts[local.id].has(Status::TRIMMED | Status::PRESET)
}

/// The properties that code outside the object uses, and those that their functions use in turn.
fn reached(object: &ClosedObject) -> FxHashSet<&Text> {
    let mut pending: Vec<&Text> =
        object.properties.iter().filter(|(_, it)| it.is_used_outside).map(|(name, _)| name).collect();
    let mut reached = FxHashSet::default();
    while let Some(name) = pending.pop() {
        if reached.insert(name) {
            pending.extend(&object.properties[name].uses);
        }
    }
    reached
}

fn short_name(mut number: usize) -> Text {
    let mut name = String::new();
    loop {
        name.push(LETTERS[number % LETTERS.len()].into());
        let Some(rest) = (number / LETTERS.len()).checked_sub(1) else { return name.as_str().into() };
        number = rest;
    }
}

/// What becomes of an object's keys.
#[derive(Default)]
struct NewNames {
    renamed: FxHashMap<Text, Text>,
    unused: FxHashSet<Text>,
}

struct Editor<'a> {
    oracle: Oracle<'a>,
    locals: &'a Locals<'a>,
    keys: Keys,
    objects: &'a ClosedObjects,
    new_names: FxHashMap<BindingId, NewNames>,
    /// The object that `this` is.
    this: Option<BindingId>,
}

impl Editor<'_> {
    fn may_rename(&self, name: &Text, property: &Property) -> bool {
        let options = self.oracle.options;
        let is_picked = || options.keep_frames || name.as_str().is_some_and(|name| options.keep_fnames.matches(name));
        let name_shows = property.names_code && (property.is_taken || is_picked());
        // A static field can be read before it is defined, and then gives what the class inherits.
        let may_be_inherited = name.as_str().is_none_or(is_on_function_prototype);
        property.is_defined && !property.is_quoted && !name_shows && !may_be_inherited && is_identifier_name(name)
    }

    fn choose_names(&self, object: &ClosedObject) -> NewNames {
        let reached = reached(object);
        let is_unused = |name: &&Text| self.oracle.options.drops_unused() && !reached.contains(name);
        let unused = object.properties.keys().filter(is_unused).cloned().collect();
        let changes = |name: &&Text| self.keys == Keys::MayChange && self.may_rename(name, &object.properties[*name]);
        let names = object.keys.iter().filter(|name| reached.contains(name)).filter(changes);
        let mut supply = (0..).map(short_name).filter(|name| !object.properties.contains_key(name)).peekable();
        let renamed = names.filter_map(|old| Some((old.clone(), supply.next_if(|new| new.len() < old.len())?)));
        NewNames { renamed: renamed.collect(), unused }
    }

    /// Nothing notices that this value is not made, and no object is freed for it.
    fn can_go(&self, value: &Expr) -> bool {
        let is_code = |id| {
            let is_local_code =
                self.locals.get(id).is_some_and(|local| local.value.is_code && local.value.definitions == 1);
            is_local_code || self.oracle.facts[id].has(Status::IGNORES_THIS)
        };
        let is_function = matches!(value.kind, ExprKind::Function(_));
        is_function
            || !self.oracle.has_effects(value) && (!value.may_hold_object() || value.ident().is_some_and(is_code))
    }

    fn stays(&self, id: BindingId, key: &Key, value: Option<&Expr>) -> bool {
        !key.name().is_some_and(|name| self.new_names[&id].unused.contains(name))
            || !value.is_none_or(|value| self.can_go(value))
    }

    /// Returns whether the name has changed.
    fn rename(&self, id: BindingId, name: &mut Text) -> bool {
        self.new_names[&id].renamed.get(name).map(|new| *name = new.clone()).is_some()
    }

    fn rename_key(&self, id: BindingId, key: &mut Key) -> bool {
        let KeyKind::Name(name, _) = &mut key.kind else { return false };
        self.rename(id, name)
    }

    fn method(&mut self, id: BindingId, function: &mut Function) {
        let outer = self.this;
        if function.kind != FunctionKind::Arrow {
            self.this = Some(id);
        }
        function.summary.is_current = false;
        walk_mut::function(self, function);
        self.this = outer;
    }

    fn field(&mut self, id: BindingId, key: &mut Key, value: Option<&mut Expr>) {
        let is_renamed = self.rename_key(id, key);
        let Some(value) = value else { return };
        if is_renamed {
            value.forget_place_name();
        }
        match &mut value.kind {
            ExprKind::Function(function) => self.method(id, function),
            _ => self.expr(value),
        }
    }

    fn literal(&mut self, id: BindingId, literal: &mut Object) {
        literal.props.retain(|prop| match prop {
            Prop::Value(key, value) => self.stays(id, key, Some(value)),
            Prop::Method(key, ..) => self.stays(id, key, None),
            Prop::Spread(_) => true,
        });
        for prop in &mut literal.props {
            match prop {
                Prop::Value(key, value) => self.field(id, key, Some(value)),
                Prop::Method(key, _, function) => {
                    self.rename_key(id, key);
                    self.method(id, function);
                }
                Prop::Spread(value) => self.expr(value),
            }
        }
    }

    /// `id` is the closed object that the class is, if it is one.
    fn class_as(&mut self, class: &mut Class, id: Option<BindingId>) {
        class.decorators.iter_mut().chain(&mut class.extends).for_each(|head| self.expr(head));
        class.members.retain(|member| match (&member.kind, id.filter(|_| member.is_static)) {
            (ClassMemberKind::Method(key, ..), Some(id)) => self.stays(id, key, None),
            (ClassMemberKind::Field(key, value), Some(id)) => self.stays(id, key, value.as_ref()),
            _ => true,
        });
        let outer = self.this;
        for member in &mut class.members {
            member.decorators.iter_mut().for_each(|decorator| self.expr(decorator));
            if let ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _) = &mut member.kind {
                self.key(key);
            }
            self.this = id.filter(|_| member.is_static || matches!(member.kind, ClassMemberKind::StaticBlock(_)));
            match (&mut member.kind, self.this) {
                (ClassMemberKind::Method(key, _, function), Some(id)) => {
                    self.rename_key(id, key);
                    self.method(id, function);
                }
                (ClassMemberKind::Field(key, value), Some(id)) => self.field(id, key, value.as_mut()),
                (ClassMemberKind::StaticBlock(function), Some(id)) => self.method(id, function),
                (ClassMemberKind::Method(.., function) | ClassMemberKind::StaticBlock(function), None) => {
                    self.function(function)
                }
                (ClassMemberKind::Field(_, value), None) => value.iter_mut().for_each(|value| self.expr(value)),
            }
            self.this = outer;
        }
    }

    fn closed(&self, name: Option<Ident>) -> Option<BindingId> {
        name.map(|name| name.id).filter(|id| self.objects.contains_key(id))
    }
}

impl VisitMut for Editor<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprKind::Member(member) = &mut expr.kind
            && let MemberProp::Name(name, _) = &mut member.prop
            && let Some(id) =
                if matches!(member.object.kind, ExprKind::This) { self.this } else { member.object.ident() }
            && self.objects.contains_key(&id)
        {
            self.rename(id, name);
        }
        walk_mut::expr(self, expr);
    }

    fn var(&mut self, var: &mut Var) {
        for decl in &mut var.decls {
            self.pattern(&mut decl.target);
            match (self.closed(decl.target.ident()), &mut decl.init) {
                (Some(id), Some(Expr { kind: ExprKind::Object(literal), .. })) => self.literal(id, literal),
                (id @ Some(_), Some(Expr { kind: ExprKind::Class(class), .. })) => self.class_as(class, id),
                (_, init) => init.iter_mut().for_each(|init| self.expr(init)),
            }
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Class(class) => self.class_as(class, self.closed(class.name)),
            _ => walk_mut::stmt(self, stmt),
        }
    }

    fn class(&mut self, class: &mut Class) {
        self.class_as(class, None);
    }

    fn function(&mut self, function: &mut Function) {
        let outer = self.this;
        self.this = outer.filter(|_| function.kind == FunctionKind::Arrow);
        if self.this.is_some() || concerns(function, self.objects) {
            function.summary.is_current = false;
            walk_mut::function(self, function);
        }
        self.this = outer;
    }
}
