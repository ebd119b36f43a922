//! Drops the declarations that nothing reachable uses, with the stores into them.
//!
//! This is mark and sweep on a graph. A declaration without effects is a node, and so is a store without effects into one. A binding with a use outside
//! all nodes is a root. What no root leads to goes. Only the nodes are walked, with summaries for their functions.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::units::{Unit, each_unit, retain_units};
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::compress::analysis::local::{Declared, Local};
use crate::compress::analysis::locals::Locals;
use crate::options::{PureGetters, Unused};
use crate::semantics::Oracle;
use crate::semantics::access::is_ordinary_name;
use crate::semantics::stores::{Side, as_store};

/// How many parents of a class are searched for setters.
const MOST_ANCESTORS: usize = 8;

/// The bindings through which code could notice a declaration or a store.
type Witnesses = SmallVec<[BindingId; 4]>;

/// `const a = { f: () => b }, b = { a }; b.c = 1` → nothing. No code that runs can reach them, and making them does nothing.
/// Returns whether anything went.
pub fn sweep_unreachable(function: &mut Function, oracle: Oracle, locals: &Locals) -> bool {
    if oracle.options.unused != Unused::Drop || !oracle.options.side_effects || !function.summary.has_functions {
        return false;
    }
    let mut graph = Graph {
        oracle,
        locals,
        nodes: Vec::new(),
        holders: Vec::new(),
        shown: Vec::new(),
        uses: Vec::new(),
        defining: None,
    };
    let mut effects = Vec::new();
    let mut count = 0;
    each_unit(&function.body, &mut |unit| {
        match unit {
            Unit::Effect(expr) => effects.push((count, expr)),
            _ => graph.declare(count, unit),
        }
        count += 1;
    });
    if graph.nodes.is_empty() {
        return false;
    }
    effects.into_iter().for_each(|(unit, expr)| _ = graph.store(unit, expr));
    let mut dead = graph.unreachable_units().into_iter().peekable();
    if dead.peek().is_none() {
        return false;
    }
    let mut units = 0..;
    retain_units(&mut function.body, &mut || units.next().is_none_or(|unit| dead.next_if_eq(&unit).is_none()));
    true
}

/// The value that a binding is declared with, where it can take stores.
#[derive(Clone, Copy)]
enum Value<'a> {
    Data,
    Function(&'a Function),
    Class(&'a Class),
    Unknown,
}

#[derive(Clone, Copy)]
struct Holder<'a> {
    value: Value<'a>,
    /// The start of a chain in [`Graph::shown`]: its declaration, and the stores and reads that it could show.
    shows: usize,
    /// Its uses that no node accounts for.
    uses_left: u32,
}

struct Node {
    unit: usize,
    /// A range of [`Graph::uses`].
    uses: Range<usize>,
}

struct Graph<'a> {
    oracle: Oracle<'a>,
    locals: &'a Locals<'a>,
    nodes: Vec<Node>,
    /// By index in `locals`. Empty until there is one.
    holders: Vec<Option<Holder<'a>>>,
    /// A node, and the next link.
    shown: Vec<(usize, Option<usize>)>,
    /// The bindings that nodes use, by index in `locals`, and how often.
    uses: Vec<(u32, u32)>,
    defining: Option<Definition<'a>>,
}

/// A class whose static initialisers are being judged.
struct Definition<'a> {
    class: &'a Class,
    has_static_accessors: bool,
    /// How many of its members are known to be defined when the initialiser in hand runs.
    defined: Cell<usize>,
    /// The first member that gives each static field.
    fields: OnceCell<FxHashMap<&'a Text, usize>>,
}

impl<'a> Definition<'a> {
    fn of(class: &'a Class) -> Self {
        Self {
            class,
            has_static_accessors: class.has_accessors(Side::Static),
            defined: Cell::new(0),
            fields: OnceCell::new(),
        }
    }

    fn is_its_name(&self, expr: &Expr) -> bool {
        expr.ident().is_some_and(|id| self.class.name.is_some_and(|own| own.id == id))
    }

    fn has_defined_field(&self, name: &Text) -> bool {
        let field = |(index, member): (usize, &'a ClassMember)| match &member.kind {
            ClassMemberKind::Field(key, _) if member.is_static => Some((key.name()?, index)),
            _ => None,
        };
        let fields =
            self.fields.get_or_init(|| self.class.members.iter().enumerate().rev().filter_map(field).collect());
        fields.get(name).is_some_and(|&index| index < self.defined.get())
    }
}

impl<'a> Graph<'a> {
    fn holder(&self, id: BindingId) -> Option<&Holder<'a>> {
        self.holders.get(self.locals.index_of(id)?)?.as_ref()
    }

    fn note_uses(&mut self, id: BindingId, count: u32) {
        self.uses.extend(self.locals.index_of(id).map(|index| (index as u32, count)));
    }

    fn add_node(&mut self, unit: usize, visit: impl FnOnce(&mut Self)) -> usize {
        let start = self.uses.len();
        visit(self);
        self.nodes.push(Node { unit, uses: start..self.uses.len() });
        self.nodes.len() - 1
    }

    fn declare(&mut self, index: usize, unit: Unit<'a>) {
        let (name, value, init) = match unit {
            Unit::Function(function) => (function.name, Value::Function(function), None),
            Unit::Class(class) => (class.name, Value::Class(class), None),
            Unit::Declarator(Declarator { target, init }) => {
                (target.ident(), init.as_ref().map_or(Value::Unknown, value_of), init.as_ref())
            }
            Unit::Effect(_) => return,
        };
        let local = name.and_then(|name| self.locals.get(name.id));
        let Some(local) = local.filter(|local| local.is_ours_to_change() && local.declaration.count == 1) else {
            return;
        };
        let mut witnesses = Witnesses::new();
        let usual = self.oracle;
        self.oracle = usual.for_declaration_of(local.id);
        let is_quiet = match value {
            Value::Class(class) => self.defines_quietly(class, &mut witnesses),
            _ => init.is_none_or(|init| self.is_quiet(init, &mut witnesses)),
        };
        self.oracle = usual;
        if !is_quiet {
            return;
        }
        let node = self.add_node(index, |this| match unit {
            Unit::Function(function) => this.function(function),
            Unit::Class(class) => this.class(class),
            _ => init.into_iter().for_each(|init| this.expr(init)),
        });
        self.show(node, witnesses);
        let value = if has_value_at_every_use(local) { value } else { Value::Unknown };
        let holder = Holder { value, shows: self.shown.len(), uses_left: local.uses.reads + local.uses.writes };
        self.shown.push((node, None));
        self.holders.resize(self.locals.all().len(), None);
        self.locals.index_of(local.id).into_iter().for_each(|index| self.holders[index] = Some(holder));
    }

    /// The node stays if any of these is reached.
    fn show(&mut self, node: usize, witnesses: Witnesses) {
        for index in witnesses.into_iter().filter_map(|id| self.locals.index_of(id)) {
            if let Some(Some(holder)) = self.holders.get_mut(index) {
                let next = std::mem::replace(&mut holder.shows, self.shown.len());
                self.shown.push((node, Some(next)));
            }
        }
    }

    /// It does nothing, unless code that has one of `witnesses` has given that a getter.
    fn is_quiet(&self, value: &Expr, witnesses: &mut Witnesses) -> bool {
        self.is_quiet_for(self.oracle, value, witnesses)
    }

    fn is_quiet_for(&self, oracle: Oracle, value: &Expr, witnesses: &mut Witnesses) -> bool {
        match &value.kind {
            ExprKind::Array(array) => array.items.iter().all(|item| self.is_quiet_for(oracle, item, witnesses)),
            ExprKind::Object(object) if object.props.iter().all(|prop| matches!(prop, Prop::Value(..))) => {
                object.props.iter().all(|prop| match prop {
                    Prop::Value(key, value) => {
                        !oracle.key_has_effects(key) && self.is_quiet_for(oracle, value, witnesses)
                    }
                    _ => false,
                })
            }
            _ if !oracle.has_effects(value) || self.is_read_of_own_class(value) => true,
            ExprKind::Call(call) if value.is_marked_pure() && oracle.is_pure_call(value) => {
                let parts = oracle.for_parts_of_call(value);
                !parts.callee_has_effects(&call.callee)
                    && call.args.iter().all(|arg| self.is_quiet_for(parts, arg, witnesses))
            }
            _ => self.owners_of_plain_read(oracle, value).map(|owners| witnesses.extend(owners)).is_some(),
        }
    }

    /// In a static initialiser: `Name` or `Name.p`, for the class that is being defined, if the read can meet no getter.
    fn is_read_of_own_class(&self, value: &Expr) -> bool {
        // A computed key or the parent is evaluated before the name is initialised, but those are judged apart.
        let Some(definition) = &self.defining else { return false };
        let Some((owner, name)) = value.named_member() else { return definition.is_its_name(value) };
        let inherits_no_getter = definition.class.extends.is_none() && self.oracle.inherits_no_accessors();
        definition.is_its_name(owner)
            && self.oracle.options.pure_getters != PureGetters::Never
            && is_ordinary_name(name)
            && !definition.has_static_accessors
            && (inherits_no_getter || definition.has_defined_field(name))
    }

    /// For `Name.p`: the bindings on which the read could find a getter, if none comes with one.
    fn owners_of_plain_read(&self, oracle: Oracle, read: &Expr) -> Option<Witnesses> {
        let (owner, name) =
            read.named_member().filter(|(owner, name)| is_ordinary_name(name) && !oracle.has_effects(owner))?;
        let id = owner.ident().filter(|_| self.oracle.options.pure_getters != PureGetters::Never)?;
        match self.holder(id)?.value {
            Value::Class(class) if class.has_static(name) && !class.has_accessors(Side::Static) => Some(smallvec![id]),
            _ => self.setterless_chain(id, Side::Static),
        }
    }

    /// A static block may store into its own class, if that has no setter.
    fn defines_quietly(&mut self, class: &'a Class, witnesses: &mut Witnesses) -> bool {
        self.defining = Some(Definition::of(class));
        let definition = self.defining.as_ref().expect("it has just been set");
        let is_class = |object: &Expr, name: &Text| {
            (matches!(object.kind, ExprKind::This) || definition.is_its_name(object)) && is_ordinary_name(name)
        };
        let has_no_setter =
            self.oracle.inherits_no_accessors() && class.extends.is_none() && !definition.has_static_accessors;
        let found = RefCell::new(Witnesses::new());
        let is_quiet_value = |value: &Expr| self.is_quiet(value, &mut found.borrow_mut());
        let is_quiet_block = |block: &[Stmt]| {
            block.is_empty() || has_no_setter && self.oracle.only_stores(block, is_class, is_quiet_value)
        };
        let is_quiet_field = |index: usize, value: &Expr| {
            definition.defined.set(index);
            is_quiet_value(value)
        };
        let has_effects = self.oracle.class_has_effects_given(class, is_quiet_block, is_quiet_field);
        self.defining = None;
        witnesses.extend(found.into_inner());
        !has_effects
    }

    /// Makes a node of `Name.p = value` or `Name.prototype.p = value`, if only those who have `Name` or a parent of it could tell.
    fn store(&mut self, unit: usize, expr: &Expr) -> Option<()> {
        let (object, name, value) = as_store(expr)?;
        let (id, side) = match object.named_member() {
            Some((owner, link)) => (owner.ident().filter(|_| link == "prototype")?, Side::Instance),
            None => (object.ident()?, Side::Static),
        };
        let replaces_prototype =
            side == Side::Static && name == "prototype" && matches!(self.holder(id)?.value, Value::Function(_));
        let is_ordinary = if replaces_prototype {
            matches!(value.kind, ExprKind::Object(_)) && value.has_only_data()
        } else {
            is_ordinary_name(&name)
        };
        let mut witnesses = self.setterless_chain(id, side).filter(|_| is_ordinary)?;
        self.is_quiet(value, &mut witnesses).then_some(())?;
        let node = self.add_node(unit, |this| this.expr(expr));
        self.show(node, witnesses);
        Some(())
    }

    /// The binding and its parents, if all are declared here and none comes with a setter on that side.
    fn setterless_chain(&self, mut id: BindingId, side: Side) -> Option<Witnesses> {
        let mut chain = Witnesses::new();
        while chain.len() < MOST_ANCESTORS && self.oracle.inherits_no_accessors() {
            chain.push(id);
            match self.holder(id)?.value {
                Value::Data => return (side == Side::Static && chain.len() == 1).then_some(chain),
                Value::Function(function) => {
                    let has_prototype = function.kind == FunctionKind::Normal && !function.is_async;
                    return (side == Side::Static || has_prototype).then_some(chain);
                }
                Value::Class(class) if !class.has_accessors(side) => match &class.extends {
                    Some(parent) => id = parent.ident()?,
                    None => return Some(chain),
                },
                Value::Class(_) | Value::Unknown => return None,
            }
        }
        None
    }

    /// In order.
    fn unreachable_units(mut self) -> Vec<usize> {
        for &(index, count) in &self.uses {
            self.holders[index as usize].iter_mut().for_each(|holder| holder.uses_left -= count);
        }
        let roots = self.holders.iter_mut().filter_map(|holder| holder.take_if(|holder| holder.uses_left > 0));
        let mut pending: Vec<usize> = roots.map(|holder| holder.shows).collect();
        let mut is_reached = vec![false; self.nodes.len()];
        while let Some(link) = pending.pop() {
            let (node, next) = self.shown[link];
            pending.extend(next);
            if !std::mem::replace(&mut is_reached[node], true) {
                for &(index, _) in &self.uses[self.nodes[node].uses.clone()] {
                    pending.extend(self.holders[index as usize].take().map(|holder| holder.shows));
                }
            }
        }
        let mut units: Vec<_> = self
            .nodes
            .iter()
            .zip(is_reached)
            .filter(|(_, is_reached)| !is_reached)
            .map(|(node, _)| node.unit)
            .collect();
        units.sort_unstable();
        units
    }
}

/// Otherwise a store in the function's own code could throw, or meet another object.
fn has_value_at_every_use(local: &Local) -> bool {
    let is_hoisted = local.declaration.kind == Declared::Function;
    local.value.definitions == 1 && (is_hoisted || local.value.covers_scope && !local.declaration.follows_a_use)
}

fn value_of(init: &Expr) -> Value<'_> {
    match &init.kind {
        ExprKind::Function(function) => Value::Function(function),
        ExprKind::Class(class) => Value::Class(class),
        ExprKind::Object(_) | ExprKind::Array(_) if init.has_only_data() => Value::Data,
        _ => Value::Unknown,
    }
}

/// It may count too few uses, which only keeps more.
impl Visit for Graph<'_> {
    fn expr(&mut self, expr: &Expr) {
        match expr.kind {
            ExprKind::Ident(id) => self.note_uses(id, 1),
            _ => walk::expr(self, expr),
        }
    }

    fn function(&mut self, function: &Function) {
        function.summary.captures.iter().for_each(|it| self.note_uses(it.id, it.uses.reads + it.uses.writes));
    }
}
