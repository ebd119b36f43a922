//! Cuts the program into units that can only run if something names them, and lists what each unit names.
//!
//! A unit is a declared function or class, a method, or the value of a CommonJS export. All other code belongs to the unit
//! around it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chunks::{Chunk, Site, each_exported_variable};
use super::definitions::{PrototypeMethod, Prototypes, path_root};
use super::export_sets::{ExportId, Exports};
use super::strings::{Spelling, each_affix, each_word, joined_parts};
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::scope::{BindingKind, Flags};

pub type UnitId = u32;
pub const ROOT: UnitId = 0;

/// What must be named for a unit to run.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Trigger {
    Variable(u32, BindingId),
    Property(Text),
    Export(ExportId),
}

/// How code uses the name of a property.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mention {
    /// It calls the property, or reads it from `this` or a prototype. A method can go by another name there.
    OfMethod,
    /// The object may be parsed data, or anything else.
    Read,
    Assigned,
    /// The `name` of its value is read.
    Named,
    Key,
    Field,
    /// It is in a function marked `@__NO_MINIFY__`, or in the value of an option.
    Verbatim,
}

#[derive(Default)]
pub struct Unit {
    /// The unit in which it is defined, which must run first.
    pub parent: UnitId,
    pub trigger: Option<Trigger>,
    /// The variables and exports that it uses.
    pub uses: Vec<Trigger>,
    pub mentions: Vec<(Text, Mention, Site)>,
    pub spellings: Vec<(Spelling, Site)>,
}

pub struct Method {
    pub unit: UnitId,
    pub name: Text,
    /// The name of its class, if that has one.
    pub owner: Option<Atom>,
    /// Where its name is.
    pub site: Site,
    pub bytes: u32,
    pub is_accessor: bool,
}

pub struct ExportStore {
    pub id: ExportId,
    pub name: Text,
    pub site: Site,
}

#[derive(Default)]
pub struct Units {
    pub all: Vec<Unit>,
    pub methods: Vec<Method>,
    pub export_stores: Vec<ExportStore>,
}

pub fn find_units(chunks: &[Chunk], exports: &Exports) -> Units {
    let mut units = Units { all: vec![Unit::default()], ..Units::default() };
    for (chunk, index) in chunks.iter().zip(0..) {
        let mut strings = ConstantStrings::default();
        strings.stmts(&chunk.program.body);
        let mut walk = Walk {
            units: &mut units,
            exports,
            chunk,
            index,
            strings: &strings.0,
            prototypes: Prototypes::default(),
            unit: ROOT,
            last_user: vec![UnitId::MAX; chunk.bindings.count()],
            owner: None,
            defining: None,
            defined: FxHashSet::default(),
            reads_on_this: Vec::new(),
            is_verbatim: false,
        };
        walk.stmts(&chunk.program.body);
        walk.finish();
    }
    units
}

/// The variables that are declared with a string. One may be the start of a name.
#[derive(Default)]
struct ConstantStrings(FxHashMap<BindingId, Option<Text>>);

impl Visit for ConstantStrings {
    fn var(&mut self, var: &Var) {
        for decl in &var.decls {
            match (decl.target.ident(), decl.init.as_ref().and_then(Expr::string)) {
                (Some(name), Some(text)) if !text.is_empty() => _ = self.0.entry(name.id).or_insert(Some(text.clone())),
                _ => decl.init.iter().for_each(|init| self.expr(init)),
            }
        }
    }

    /// A variable that is assigned too is taken to be unknown.
    fn ident(&mut self, ident: &Ident) {
        self.0.insert(ident.id, None);
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Owner {
    Class(Pos),
    Prototype(Option<BindingId>),
}

struct Walk<'a> {
    units: &'a mut Units,
    exports: &'a Exports,
    chunk: &'a Chunk<'a>,
    index: u32,
    strings: &'a FxHashMap<BindingId, Option<Text>>,
    prototypes: Prototypes,
    unit: UnitId,
    /// By binding: the last unit that was noted to use it.
    last_user: Vec<UnitId>,
    /// The class whose instance `this` is, or which it is.
    owner: Option<Owner>,
    /// The class that is being walked, or whose prototype is being given a method.
    defining: Option<Owner>,
    defined: FxHashSet<(Owner, Text)>,
    /// Each read on `this` that is no call, by its unit and its place in that.
    reads_on_this: Vec<(Owner, UnitId, usize)>,
    is_verbatim: bool,
}

impl Walk<'_> {
    fn site(&self, pos: Pos) -> Site {
        Site { chunk: self.index, pos }
    }

    fn finish(&mut self) {
        // What a class does not define itself may have been copied into its instance from data.
        for &(owner, unit, place) in &self.reads_on_this {
            let (name, mention, _) = &mut self.units.all[unit as usize].mentions[place];
            if *mention == Mention::Read && self.defined.contains(&(owner, name.clone())) {
                *mention = Mention::OfMethod;
            }
        }
        // A script's top-level function is also a method of the global object.
        let chunk = self.chunk;
        for (_, binding) in chunk.bindings.iter().filter(|(_, it)| chunk.shares_top_level && it.has(Flags::TOP_LEVEL)) {
            self.mention(&binding.name.clone().into(), NO_POS, Mention::Key);
        }
    }

    fn current(&mut self) -> &mut Unit {
        &mut self.units.all[self.unit as usize]
    }

    fn within(&mut self, trigger: Trigger, visit: impl FnOnce(&mut Self)) -> UnitId {
        let unit = self.units.all.len() as UnitId;
        let parent = std::mem::replace(&mut self.unit, unit);
        self.units.all.push(Unit { parent, trigger: Some(trigger), ..Unit::default() });
        visit(self);
        self.unit = parent;
        unit
    }

    /// Visits a function or class that can run only through the variable `name`.
    fn held_by(&mut self, name: Option<Ident>, visit: impl FnOnce(&mut Self)) {
        let is_private = |name: &Ident| {
            let binding = self.chunk.binding(name.id);
            let is_global =
                binding.kind == BindingKind::Global || binding.has(Flags::TOP_LEVEL) && self.chunk.shares_top_level;
            !is_global && !binding.has(Flags::EVAL | Flags::WITH | Flags::ENTANGLED)
        };
        match name.filter(is_private) {
            Some(name) => _ = self.within(Trigger::Variable(self.index, name.id), visit),
            None => visit(self),
        }
    }

    fn use_variable(&mut self, id: BindingId) {
        if std::mem::replace(&mut self.last_user[id.index()], self.unit) != self.unit {
            let trigger = Trigger::Variable(self.index, id);
            self.current().uses.push(trigger);
        }
    }

    fn mention(&mut self, name: &Text, pos: Pos, mention: Mention) {
        let (site, mention) =
            (self.site(pos), if self.is_verbatim || pos == NO_POS { Mention::Verbatim } else { mention });
        let export = self.exports.reads.get(&site).map(|id| Trigger::Export(*id));
        let unit = self.current();
        unit.uses.extend(export);
        unit.mentions.push((name.clone(), mention, site));
    }

    fn spell(&mut self, pos: Pos, each: impl FnOnce(&mut dyn FnMut(Spelling))) {
        let site = self.site(pos);
        let spellings = &mut self.current().spellings;
        each(&mut |spelling| spellings.push((spelling, site)));
    }

    fn text(&mut self, text: &Text, pos: Pos) {
        self.spell(pos, |mut found| each_word(text, &mut found));
    }

    /// `other` is how the name is used, unless the object is sure to be of one of the program's classes.
    fn member(&mut self, member: &Member, other: Mention) {
        match (&member.object.kind, &member.prop) {
            // A method takes its `name` from its key.
            (ExprKind::Member(inner), MemberProp::Name(name, _)) if name == "name" => {
                self.member(inner, Mention::Named)
            }
            _ => self.expr(&member.object),
        }
        match &member.prop {
            MemberProp::Name(name, pos) => {
                let is_on_this = matches!(member.object.kind, ExprKind::This);
                let is_own = matches!(member.object.kind, ExprKind::Super)
                    || member.object.named_member().is_some_and(|(_, name)| name == "prototype");
                let (unit, place) = (self.unit, self.current().mentions.len());
                self.reads_on_this.extend(
                    self.owner.filter(|_| is_on_this && other == Mention::Read).map(|owner| (owner, unit, place)),
                );
                self.mention(name, *pos, if is_own && other == Mention::Read { Mention::OfMethod } else { other });
            }
            MemberProp::Computed(key) => {
                let export = self.exports.reads.get(&self.site(key.pos)).map(|id| Trigger::Export(*id));
                self.current().uses.extend(export);
                self.expr(key);
            }
            MemberProp::Private(..) => {}
        }
    }

    /// An expression that is assigned or deleted.
    fn pattern_target(&mut self, target: &Expr) {
        match &target.kind {
            ExprKind::Member(member) => self.member(member, Mention::Assigned),
            ExprKind::Chain(inner) => self.pattern_target(inner),
            _ => self.expr(target),
        }
    }

    fn method(&mut self, name: &Text, pos: Pos, owner: Option<BindingId>, function: &Function, kind: MethodKind) {
        self.defined.extend(self.defining.map(|class| (class, name.clone())));
        let unit = self.within(Trigger::Property(name.clone()), |this| this.method_body(function));
        let owner = owner.map(|id| self.chunk.binding(id).name.clone());
        let (site, bytes, is_accessor) =
            (self.site(pos), (function.end + 1).saturating_sub(pos), kind != MethodKind::Method);
        self.units.methods.push(Method { unit, name: name.clone(), owner, site, bytes, is_accessor });
    }

    fn method_body(&mut self, function: &Function) {
        let outer = (self.owner, self.is_verbatim);
        if function.kind != FunctionKind::Arrow {
            self.owner = self.defining;
        }
        self.is_verbatim |= function.is_verbatim();
        walk::function(self, function);
        (self.owner, self.is_verbatim) = outer;
    }

    fn prototype_method(&mut self, PrototypeMethod { owner, name, pos, prototype, value }: PrototypeMethod) {
        let ExprKind::Function(function) = &value.kind else { return };
        self.expr(prototype);
        if function.is_verbatim() || self.is_verbatim || pos == NO_POS {
            self.mention(name, pos, Mention::Verbatim);
        }
        let outer = self.defining.replace(Owner::Prototype(owner.ident()));
        self.method(name, pos, path_root(&owner), function, MethodKind::Method);
        self.defining = outer;
    }

    fn assignment(&mut self, assign: &Assign) {
        let store = match &assign.target {
            Pattern::Expr(target) if assign.op.is_none() => target.named_member().zip(self.export_store(target)),
            _ => None,
        };
        let Some(((object, name), (id, site))) = store else {
            self.pattern(&assign.target);
            return self.expr(&assign.value);
        };
        self.units.export_stores.push(ExportStore { id, name: name.clone(), site });
        self.expr(object);
        self.within(Trigger::Export(id), |this| this.mention(name, site.pos, Mention::Assigned));
        self.expr(&assign.value);
    }

    fn export_store(&self, target: &Expr) -> Option<(ExportId, Site)> {
        let ExprKind::Member(member) = &target.kind else { return None };
        let MemberProp::Name(_, pos) = member.prop else { return None };
        let site = self.site(pos);
        self.exports.stores.get(&site).filter(|_| !self.is_verbatim && pos != NO_POS).map(|id| (*id, site))
    }

    /// An expression whose value is unused.
    fn effect(&mut self, expr: &Expr) {
        if let Some(method) = self.prototypes.method(expr) {
            return self.prototype_method(method);
        }
        if let ExprKind::Assign(assign) = &expr.kind
            && let (None, Pattern::Expr(target)) = (assign.op, &assign.target)
            && let (Some((id, site)), Some((object, name))) = (self.export_store(target), target.named_member())
            && matches!(assign.value.kind, ExprKind::Function(_) | ExprKind::Ident(_))
        {
            self.units.export_stores.push(ExportStore { id, name: name.clone(), site });
            self.expr(object);
            self.within(Trigger::Export(id), |this| {
                this.mention(name, site.pos, Mention::Assigned);
                this.expr(&assign.value);
            });
            return;
        }
        self.expr(expr);
    }

    /// Walks the operands of a chain of `+` or `concat`, without taking its inner links for chains of their own.
    fn joined(&mut self, mut expr: &Expr) {
        loop {
            match &expr.kind {
                ExprKind::Binary(sum) if sum.op == BinaryOp::Add => {
                    self.expr(&sum.right);
                    expr = &sum.left;
                }
                ExprKind::Call(call) if let Some((object, name, pos)) = concat_receiver(call) => {
                    self.mention(name, pos, Mention::OfMethod);
                    call.args.iter().for_each(|arg| self.expr(arg));
                    expr = object;
                }
                _ => return self.expr(expr),
            }
        }
    }

    fn note_affixes(&mut self, expr: &Expr) {
        let strings = self.strings;
        let known = |part| Expr::string(part).or_else(|| strings.get(&part.ident()?)?.as_ref());
        if let Some(parts) = joined_parts(expr, known) {
            self.spell(expr.pos, |mut found| each_affix(&parts, &mut found));
        }
    }
}

/// For `object.concat(…)`: the object, with the method's name and its position.
fn concat_receiver(call: &Call) -> Option<(&Expr, &Text, Pos)> {
    let ExprKind::Member(member) = &call.callee.kind else { return None };
    let MemberProp::Name(name, pos) = &member.prop else { return None };
    (name == "concat").then_some((&member.object, name, *pos))
}

/// Defining it runs no code but the reading of its parent.
fn is_inert(class: &Class) -> bool {
    !class.is_decorated()
        && class.extends.as_ref().is_none_or(|parent| parent.ident().is_some())
        && class.members.iter().all(|member| match &member.kind {
            ClassMemberKind::Method(key, ..) => key.name().is_some() || matches!(key.kind, KeyKind::Private(_)),
            ClassMemberKind::Field(key, value) => {
                !matches!(key.kind, KeyKind::Computed(_))
                    && (!member.is_static || value.as_ref().is_none_or(Expr::is_literal))
            }
            ClassMemberKind::StaticBlock(_) => false,
        })
}

impl Visit for Walk<'_> {
    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Expr(expr) => expr.parts().iter().for_each(|part| self.effect(part)),
            StmtKind::Function(function) => self.held_by(function.name, |this| this.function(function)),
            StmtKind::Class(class) => {
                // The parent is read whether or not the class is ever used.
                class.extends.iter().filter(|_| is_inert(class)).for_each(|parent| self.expr(parent));
                self.held_by(class.name.filter(|_| is_inert(class)), |this| this.class(class));
            }
            _ => walk::stmt(self, stmt),
        }
    }

    fn var(&mut self, var: &Var) {
        for decl in &var.decls {
            self.prototypes.note(decl);
            self.pattern(&decl.target);
            match &decl.init {
                Some(init @ Expr { kind: ExprKind::Function(_), .. }) => {
                    self.held_by(decl.target.ident(), |this| this.expr(init))
                }
                Some(init @ Expr { kind: ExprKind::Class(class), .. }) if is_inert(class) => {
                    class.extends.iter().for_each(|parent| self.expr(parent));
                    self.held_by(decl.target.ident(), |this| this.expr(init));
                }
                init => init.iter().for_each(|init| self.expr(init)),
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Ident(id) => self.use_variable(*id),
            ExprKind::String(text, _) => self.text(text, expr.pos),
            ExprKind::Member(member) => self.member(member, Mention::Read),
            ExprKind::Assign(assign) => self.assignment(assign),
            ExprKind::Call(call) if concat_receiver(call).is_some() => {
                self.note_affixes(expr);
                self.joined(expr);
            }
            ExprKind::Call(call) => {
                self.note_affixes(expr);
                match &call.callee.kind {
                    ExprKind::Member(member) => self.member(member, Mention::OfMethod),
                    _ => self.expr(&call.callee),
                }
                call.args.iter().for_each(|arg| self.expr(arg));
            }
            ExprKind::Binary(sum) if sum.op == BinaryOp::Add => {
                self.note_affixes(expr);
                self.joined(expr);
            }
            ExprKind::Template(template) => {
                self.note_affixes(expr);
                template.parts.iter().for_each(|part| self.text(&part.cooked, expr.pos));
                walk::expr(self, expr);
            }
            ExprKind::Unary(UnaryOp::Delete, operand) => self.pattern_target(operand),
            _ => walk::expr(self, expr),
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Expr(target) => self.pattern_target(target),
            _ => walk::pattern(self, pattern),
        }
    }

    /// The keys of literals and of patterns.
    fn key(&mut self, key: &Key) {
        match &key.kind {
            KeyKind::Name(name, _) => self.mention(name, key.pos, Mention::Key),
            _ => walk::key(self, key),
        }
    }

    fn function(&mut self, function: &Function) {
        let outer = (self.owner, self.is_verbatim);
        self.owner = self.owner.filter(|_| function.kind == FunctionKind::Arrow);
        self.is_verbatim |= function.is_verbatim();
        walk::function(self, function);
        (self.owner, self.is_verbatim) = outer;
    }

    fn class(&mut self, class: &Class) {
        class.decorators.iter().chain(&class.extends).for_each(|head| self.expr(head));
        let owner = class.name.map(|name| name.id).or(class.source_name);
        let around = self.defining.replace(Owner::Class(class.pos));
        for member in &class.members {
            member.decorators.iter().for_each(|decorator| self.expr(decorator));
            match &member.kind {
                ClassMemberKind::Method(key, kind, function) => {
                    match key.name().filter(|name| *name != "constructor") {
                        Some(name) => {
                            if function.is_verbatim() || self.is_verbatim || key.pos == NO_POS {
                                self.mention(name, key.pos, Mention::Verbatim);
                            }
                            self.method(name, key.pos, owner, function, *kind);
                        }
                        None => {
                            walk::key(self, key);
                            self.method_body(function);
                        }
                    }
                }
                ClassMemberKind::Field(key, value) => {
                    key.name().into_iter().for_each(|name| self.mention(name, key.pos, Mention::Field));
                    walk::key(self, key);
                    let outer = std::mem::replace(&mut self.owner, self.defining);
                    value.iter().for_each(|value| self.expr(value));
                    self.owner = outer;
                }
                ClassMemberKind::StaticBlock(function) => self.method_body(function),
            }
        }
        self.defining = around;
    }

    fn module_item(&mut self, item: &ModuleItem) {
        each_exported_variable(item, self.chunk.bindings, |id, name| {
            self.use_variable(id);
            // It is a property of the module's namespace.
            self.mention(&name, NO_POS, Mention::Key);
        });
        if let ModuleItem::ExportFrom(names, _) = item {
            names.iter().for_each(|(_, name)| self.mention(&name.name, name.pos, Mention::Key));
        }
        if let ModuleItem::ExportAll(Some(name), _) = item {
            self.mention(&name.name, name.pos, Mention::Key);
        }
        walk::module_item(self, item);
    }
}
