//! Builds the [graph](super::flow_graph) of a program, and notes the places that ask something of the values in it.

mod calls;
mod classes;
mod modules;

use rustc_hash::{FxHashMap, FxHashSet};

use super::chunks::{Chunk, Links, Site};
use super::definitions::Prototypes;
use super::flow_graph::{Doubt, Edge, Graph, Key, Node, Reason};
use super::keys::KnownKeys;
use super::platform;
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::scope::{BindingKind, Flags};

pub struct MethodOf {
    pub class: Node,
    pub site: Site,
    pub form: Form,
}

#[derive(Clone, Copy)]
pub enum Form {
    Declared,
    Accessor,
    /// It is assigned to a prototype, so `for…in` shows it.
    Assigned,
}

pub struct Parent {
    pub class: Node,
    pub value: Option<Node>,
    pub site: Site,
}

/// An object has a key, by its literal or class, or by an access.
pub struct KeyOf {
    pub object: Node,
    /// None for the entry that each literal and class has for itself.
    pub name: Option<Text>,
    pub is_declared: bool,
}

/// Whether the keys of objects are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Literals {
    Ignored,
    Followed,
}

pub struct Flows {
    pub graph: Graph,
    pub methods: Vec<MethodOf>,
    /// The values whose methods may be reached without their names.
    pub sinks: Vec<(Node, Reason)>,
    /// The object, the value and the place of each store into a named property, other than of `this`.
    pub stores: Vec<(Node, Node, Site)>,
    /// The variables by which the program reaches the global object.
    pub global_objects: Vec<Node>,
    pub parents: Vec<Parent>,
    /// The receiver and the name of each call of a method.
    pub calls: Vec<(Node, Text, Site)>,
    /// What imports from outside give, and globals that the platform does not have.
    pub third_party: Node,
    pub platform: Node,
    /// With [`Literals::Followed`].
    pub keys: Vec<KeyOf>,
    /// The same: a literal, and a value in it.
    pub nested: Vec<(Node, Node)>,
    literals: Literals,
}

pub fn follow(chunks: &[Chunk], links: &Links, literals: Literals) -> Flows {
    let mut graph = Graph::default();
    let (third_party, platform) = (graph.fresh(), graph.fresh());
    let mut flows = Flows {
        graph,
        methods: Vec::new(),
        sinks: Vec::new(),
        stores: Vec::new(),
        global_objects: Vec::new(),
        parents: Vec::new(),
        calls: Vec::new(),
        third_party,
        platform,
        keys: Vec::new(),
        nested: Vec::new(),
        literals,
    };
    let is_shared =
        |chunk: &Chunk, binding: &crate::scope::Binding| binding.has(Flags::TOP_LEVEL) && chunk.shares_top_level;
    let declared =
        chunks.iter().flat_map(|chunk| chunk.bindings.iter().filter(|(_, binding)| is_shared(chunk, binding)));
    let shared: FxHashSet<Atom> = declared.map(|(_, binding)| binding.name.clone()).collect();
    for (chunk, index) in chunks.iter().zip(0..) {
        let (keys, prototypes) = (KnownKeys::of(chunk), Prototypes::default());
        let variables = vec![None; chunk.bindings.count()];
        let mut walk = Walk {
            flows: &mut flows,
            links,
            chunk,
            index,
            shared: &shared,
            keys,
            prototypes,
            variables,
            standard: FxHashMap::default(),
            frame: Frame::default(),
        };
        walk.stmts(&chunk.program.body);
    }
    flows.graph.link_calls();
    flows
}

/// None for a value that is neither an object of the program's classes nor from outside.
type Value = Option<Node>;

/// What the innermost function is.
#[derive(Clone, Copy, Default)]
struct Frame {
    result: Value,
    this: Value,
    parent: Value,
}

/// The names by which a program reaches the global object.
const GLOBAL_OBJECT: [&str; 6] = ["globalThis", "window", "self", "global", "top", "parent"];

struct Walk<'a> {
    flows: &'a mut Flows,
    links: &'a Links<'a>,
    chunk: &'a Chunk<'a>,
    index: u32,
    /// The top-level names of the build's scripts.
    shared: &'a FxHashSet<Atom>,
    keys: KnownKeys,
    prototypes: Prototypes,
    /// By binding.
    variables: Vec<Value>,
    /// The variables that hold a function of `Object` or `Reflect`, each with that function's name.
    standard: FxHashMap<BindingId, Text>,
    frame: Frame,
}

impl Walk<'_> {
    fn site(&self, pos: Pos) -> Site {
        Site { chunk: self.index, pos }
    }

    fn node(&mut self, key: Key) -> Node {
        self.flows.graph.node(key)
    }

    fn pass(&mut self, from: Value, to: Node) {
        self.flows.graph.connect(from, to, Edge::Passes);
    }

    /// A value that may be either of the two.
    fn either(&mut self, first: Value, second: Value) -> Value {
        let (Some(_), Some(_)) = (first, second) else { return first.or(second) };
        let both = self.flows.graph.fresh();
        self.pass(first, both);
        self.pass(second, both);
        Some(both)
    }

    /// A value that comes by this kind of edge from each of `sources`.
    fn from(&mut self, sources: &[(Value, Edge)]) -> Value {
        let node = sources.iter().any(|(source, _)| source.is_some()).then(|| self.flows.graph.fresh())?;
        sources.iter().for_each(|&(source, edge)| self.flows.graph.connect(source, node, edge));
        Some(node)
    }

    fn doubt(&mut self, value: Value, doubt: Doubt, pos: Pos) {
        let reason = (doubt, self.site(pos));
        self.flows.sinks.extend(value.map(|node| (node, reason)));
    }

    /// Outside code gets the value, and may call it.
    fn hand_out(&mut self, value: Value, pos: Pos) {
        let result = value.map(|value| self.node(Key::Result(value)));
        value.into_iter().for_each(|value| self.flows.graph.note_call(value));
        [value, result].into_iter().for_each(|value| self.doubt(value, Doubt::Exported, pos));
    }

    fn note_key(&mut self, object: Value, name: Option<&Text>, is_declared: bool) {
        if let Some(object) = object.filter(|_| self.flows.literals == Literals::Followed) {
            self.flows.keys.push(KeyOf { object, name: name.cloned(), is_declared });
        }
    }

    fn global(&self, name: &str) -> Node {
        if platform::is_known(name) && !matches!(name, "require" | "module" | "exports") {
            self.flows.platform
        } else {
            self.flows.third_party
        }
    }

    fn variable(&mut self, id: BindingId) -> Node {
        if let Some(node) = self.variables[id.index()] {
            return node;
        }
        let binding = self.chunk.binding(id);
        let is_global = binding.kind == BindingKind::Global;
        let is_shared = is_global || binding.has(Flags::TOP_LEVEL) && self.chunk.shares_top_level;
        let node =
            if is_shared { self.node(Key::Global(binding.name.clone().into())) } else { self.flows.graph.fresh() };
        if is_global
            && !self.shared.contains(&binding.name)
            && !matches!(&*binding.name, "undefined" | "NaN" | "Infinity")
        {
            self.pass(Some(self.global(&binding.name)), node);
            self.flows.global_objects.extend(GLOBAL_OBJECT.contains(&&*binding.name).then_some(node));
        }
        *self.variables[id.index()].insert(node)
    }

    fn is_global(&self, expr: &Expr, names: &[&str]) -> bool {
        expr.ident()
            .map(|id| self.chunk.binding(id))
            .is_some_and(|it| it.kind == BindingKind::Global && names.contains(&&*it.name))
    }

    /// It is a global, or a path or a call that starts with one. A very long chain is taken to, since each link asks.
    fn starts_with_global(&self, mut expr: &Expr) -> bool {
        const LONGEST_CHAIN: usize = 64;
        for _ in 0..LONGEST_CHAIN {
            expr = match &expr.kind {
                ExprKind::Member(member) => &member.object,
                ExprKind::Call(call) | ExprKind::New(call) => &call.callee,
                ExprKind::Chain(inner) | ExprKind::Await(inner) => inner,
                ExprKind::Ident(id) => {
                    let binding = self.chunk.binding(*id);
                    return binding.kind == BindingKind::Global && !self.shared.contains(&binding.name);
                }
                _ => return false,
            };
        }
        true
    }

    /// The value of a member, and its object.
    fn member(&mut self, member: &Member) -> (Value, Value) {
        let object = self.value(&member.object);
        let value = match &member.prop {
            MemberProp::Name(name, _) if matches!(name.as_str(), Some("prototype" | "__proto__" | "constructor")) => {
                object
            }
            MemberProp::Name(name, _) if self.is_global(&member.object, &GLOBAL_OBJECT) => {
                let variable = self.node(Key::Global(name.clone()));
                self.either(Some(variable), Some(self.global(name.as_str().unwrap_or(""))))
            }
            MemberProp::Name(name, _) | MemberProp::Private(name, _) => {
                let property = self.node(Key::Property(name.clone()));
                self.note_key(object, Some(name), false);
                // A path from a global stays outside, be it of the platform.
                let edge = if self.starts_with_global(&member.object) { Edge::Passes } else { Edge::Derives };
                let held =
                    if matches!(member.object.kind, ExprKind::This) { Edge::Passes } else { Edge::ThroughProperty };
                self.from(&[(Some(property), held), (object, edge)])
            }
            MemberProp::Computed(key) => {
                self.expr(key);
                if !self.keys.is_no_method(key) {
                    self.doubt(object, Doubt::Indexed, key.pos);
                }
                self.from(&[(object, Edge::Loads)])
            }
        };
        (value, object)
    }

    /// The node that stands for a function or class which is stored here.
    fn holder(&mut self, target: &Pattern) -> Value {
        match target {
            Pattern::Ident(name) => Some(self.variable(name.id)),
            Pattern::Expr(target) => target.named_member().map(|(_, name)| self.node(Key::Property(name.clone()))),
            _ => None,
        }
    }

    fn store(&mut self, target: &Pattern, value: Value) {
        match target {
            Pattern::Ident(name) => {
                let variable = self.variable(name.id);
                self.pass(value, variable);
                if self.chunk.binding(name.id).kind == BindingKind::Global {
                    self.hand_out(value, name.pos);
                }
            }
            Pattern::Expr(target) => self.store_member(target, value),
            Pattern::Array(array) => {
                let item = self.from(&[(value, Edge::Loads)]);
                array.items.iter().flatten().for_each(|element| self.element(element, item));
                array.rest.iter().for_each(|rest| self.store(rest, value));
            }
            Pattern::Object(object) => {
                for (key, element) in &object.props {
                    let property = key.name().map(|name| self.node(Key::Property(name.clone())));
                    if let KeyKind::Computed(key) = &key.kind {
                        self.expr(key);
                        self.doubt(value.filter(|_| !self.keys.is_no_method(key)), Doubt::Indexed, key.pos);
                    }
                    let part = self.from(&[
                        (property, Edge::ThroughProperty),
                        (value, if property.is_some() { Edge::Derives } else { Edge::Loads }),
                    ]);
                    self.element(element, part);
                }
                object.rest.iter().for_each(|rest| self.store(rest, value));
            }
        }
    }

    fn store_member(&mut self, target: &Expr, value: Value) {
        let ExprKind::Member(member) = &target.kind else { return self.expr(target) };
        let object = self.value(&member.object);
        let root = super::definitions::path_root(target).map(|id| Expr::from(ExprKind::Ident(id)));
        let is_export = root
            .is_some_and(|root| self.is_global(&root, &GLOBAL_OBJECT) || self.is_global(&root, &["module", "exports"]));
        self.hand_out(value.filter(|_| is_export), target.pos);
        match &member.prop {
            MemberProp::Name(name, pos) if name == "prototype" || name == "__proto__" => {
                self.inherit(object, value, *pos)
            }
            MemberProp::Name(name, _) | MemberProp::Private(name, _) => {
                self.note_key(object, Some(name), false);
                let site = self.site(target.pos);
                self.flows.stores.extend(
                    object
                        .zip(value)
                        .filter(|_| !matches!(member.object.kind, ExprKind::This))
                        .map(|(object, value)| (object, value, site)),
                );
                let is_global = self.is_global(&member.object, &GLOBAL_OBJECT);
                let property =
                    self.node(if is_global { Key::Global(name.clone()) } else { Key::Property(name.clone()) });
                let edge =
                    if matches!(member.object.kind, ExprKind::This) { Edge::Passes } else { Edge::ThroughProperty };
                self.flows.graph.connect(value, property, edge);
            }
            MemberProp::Computed(key) => {
                self.expr(key);
                if !self.keys.is_no_method(key) {
                    let is_this = matches!(member.object.kind, ExprKind::This);
                    self.doubt(object, if is_this { Doubt::Indexed } else { Doubt::Keyed }, key.pos);
                }
                self.fill(&member.object, value);
            }
        }
    }

    /// The value is put into a list or a table, and may be taken out again.
    fn fill(&mut self, container: &Expr, value: Value) {
        let place = match &container.kind {
            ExprKind::Ident(id) if self.chunk.binding(*id).kind != BindingKind::Global => Some(self.variable(*id)),
            _ => container.named_member().map(|(_, name)| self.node(Key::Property(name.clone()))),
        };
        place.into_iter().for_each(|place| self.flows.graph.connect(value, place, Edge::Stores));
    }

    fn inherit(&mut self, class: Value, parent: Value, pos: Pos) {
        let Some(class) = class else { return };
        self.pass(parent, class);
        let site = self.site(pos);
        self.flows.parents.push(Parent { class, value: parent, site });
    }

    fn element(&mut self, element: &Element, value: Value) {
        let default = element.default.as_ref().and_then(|default| self.value(default));
        let value = self.either(value, default);
        self.store(&element.target, value);
    }

    /// The same as [`Self::value`], where a function or class would be stored in `holder`.
    fn value_in(&mut self, expr: &Expr, holder: Value) -> Value {
        match (&expr.kind, holder) {
            (ExprKind::Function(function), Some(holder)) => self.function_in(function, holder),
            (ExprKind::Class(class), Some(holder)) => self.class_in(class, holder),
            _ => self.value(expr),
        }
    }

    fn define(&mut self, target: &Pattern, value: &Expr) -> Value {
        let is_code = matches!(value.kind, ExprKind::Function(_) | ExprKind::Class(_));
        let holder = if is_code { self.holder(target) } else { None };
        self.note_standard_functions(target, value);
        let result = self.value_in(value, holder);
        self.store(target, result);
        result
    }

    fn object(&mut self, object: &Object) -> Value {
        let own = Some(self.flows.graph.fresh());
        self.note_key(own, None, true);
        for prop in &object.props {
            if let Prop::Value(key, _) | Prop::Method(key, ..) = prop {
                self.note_key(own, key.name(), true);
            }
            match prop {
                Prop::Value(key, value) => {
                    let property = self.keyed(key);
                    let value = self.value_in(value, Some(property));
                    self.flows.graph.connect(value.filter(|value| *value != property), property, Edge::ThroughProperty);
                    self.flows.nested.extend(own.zip(value).filter(|_| self.flows.literals == Literals::Followed));
                    // A table of the program's own stays that, whatever is in it.
                    let edge = if key.name().is_some() { Edge::Holds } else { Edge::Stores };
                    own.into_iter().for_each(|own| self.flows.graph.connect(value, own, edge));
                }
                Prop::Method(key, kind, function) => {
                    let property = self.keyed(key);
                    // A mixin copies it to a class.
                    let receiver = self.node(Key::Receiver(property));
                    let this = self.either(own, Some(receiver));
                    self.method(function, *kind, property, this);
                }
                Prop::Spread(value) => {
                    let value = self.value(value);
                    own.into_iter().for_each(|own| self.flows.graph.connect(value, own, Edge::ThroughProperty));
                }
            }
        }
        own
    }

    fn value(&mut self, expr: &Expr) -> Value {
        match &expr.kind {
            ExprKind::Ident(id) => Some(self.variable(*id)),
            ExprKind::This | ExprKind::Super | ExprKind::NewTarget => self.frame.this,
            ExprKind::Member(member) => self.member(member).0,
            ExprKind::Call(call) => self.call(call, false),
            ExprKind::New(call) => self.call(call, true),
            ExprKind::Assign(assign) if assign.op.is_none_or(BinaryOp::is_logical) => {
                self.define(&assign.target, &assign.value)
            }
            ExprKind::Function(_) | ExprKind::Class(_) => {
                let holder = self.flows.graph.fresh();
                self.value_in(expr, Some(holder))
            }
            ExprKind::Object(object) => self.object(object),
            ExprKind::Array(array) => {
                let items: Vec<_> = array
                    .items
                    .iter()
                    .map(|item| (self.value(item), if item.is_spread() { Edge::ThroughProperty } else { Edge::Stores }))
                    .collect();
                self.from(&items)
            }
            ExprKind::Chain(inner) | ExprKind::Await(inner) | ExprKind::Spread(inner) => self.value(inner),
            ExprKind::Sequence(sequence) => sequence.exprs.iter().fold(None, |_, part| self.value(part)),
            ExprKind::Conditional(choice) => {
                self.value(&choice.test);
                let (yes, no) = (self.value(&choice.yes), self.value(&choice.no));
                self.either(yes, no)
            }
            ExprKind::Binary(binary) if binary.op.is_logical() => {
                let (left, right) = (self.value(&binary.left), self.value(&binary.right));
                self.either(left.filter(|_| binary.op != BinaryOp::And), right)
            }
            ExprKind::Binary(binary) if binary.op == BinaryOp::In => {
                self.expr(&binary.left);
                let object = self.value(&binary.right);
                self.doubt(object.filter(|_| !self.keys.is_no_method(&binary.left)), Doubt::Indexed, binary.op_pos);
                None
            }
            ExprKind::Import(call) => {
                call.args.iter().for_each(|arg| self.expr(arg));
                self.links.resolve_call(self.chunk, call).is_none().then_some(self.flows.third_party)
            }
            ExprKind::ImportMeta => Some(self.flows.third_party),
            ExprKind::Yield(Some(inner)) | ExprKind::YieldAll(inner) => {
                let value = self.value(inner);
                let edge = if matches!(expr.kind, ExprKind::Yield(_)) { Edge::Stores } else { Edge::ThroughProperty };
                self.frame.result.into_iter().for_each(|result| self.flows.graph.connect(value, result, edge));
                self.from(&[(value, Edge::Derives)])
            }
            _ => {
                walk::expr(self, expr);
                None
            }
        }
    }
}

impl Visit for Walk<'_> {
    fn expr(&mut self, expr: &Expr) {
        if expr.ident().is_none() {
            self.value(expr);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Expr(expr) => expr.parts().iter().for_each(|part| self.effect(part)),
            StmtKind::Return(Some(value)) => {
                let value = self.value(value);
                self.frame.result.into_iter().for_each(|result| self.pass(value, result));
            }
            StmtKind::Function(function) => {
                let holder =
                    function.name.map(|name| self.variable(name.id)).unwrap_or_else(|| self.flows.graph.fresh());
                self.function_in(function, holder);
            }
            StmtKind::Class(class) => {
                let holder = class.name.map(|name| self.variable(name.id)).unwrap_or_else(|| self.flows.graph.fresh());
                let value = self.class_in(class, holder);
                if class.name.is_none() {
                    self.export(value, "default".into(), class.pos);
                }
            }
            StmtKind::ForEach(each) => {
                let object = self.value(&each.object);
                self.doubt(object.filter(|_| each.kind == ForEachKind::In), Doubt::Enumerated, stmt.pos);
                let item = self.from(&[(object.filter(|_| each.kind != ForEachKind::In), Edge::Loads)]);
                match &each.head {
                    ForEachHead::Var(var, _) => var.decls.iter().for_each(|decl| self.store(&decl.target, item)),
                    ForEachHead::Pattern(pattern) => self.store(pattern, item),
                }
                self.stmt(&each.body);
            }
            _ => walk::stmt(self, stmt),
        }
    }

    fn var(&mut self, var: &Var) {
        for decl in &var.decls {
            self.prototypes.note(decl);
            decl.init.iter().for_each(|init| _ = self.define(&decl.target, init));
        }
    }

    fn module_item(&mut self, item: &ModuleItem) {
        self.import_or_export(item);
    }
}
