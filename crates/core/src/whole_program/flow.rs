//! Builds the [graph](super::flow_graph) of a program, and notes the places that ask something of the values in it.

use rustc_hash::FxHashSet;

use super::chunks::{Chunk, Links, Site, each_exported_variable, imported_names};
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
    /// It is assigned to a prototype, so `for…in` shows it.
    pub is_enumerable: bool,
}

pub struct Parent {
    pub class: Node,
    pub value: Option<Node>,
    pub site: Site,
}

/// An object has a key, by its literal or class, or by an assignment.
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
        parents: Vec::new(),
        calls: Vec::new(),
        third_party,
        platform,
        keys: Vec::new(),
        nested: Vec::new(),
        literals,
    };
    let is_shared =
        |chunk: &Chunk, binding: &crate::scope::Binding| binding.has(Flags::TOP_LEVEL) && !chunk.bindings.is_module;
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
            frame: Frame::default(),
        };
        walk.stmts(&chunk.program.body);
    }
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

/// The functions that list an object's properties, and whether they show those that are not enumerable.
const LISTINGS: [(&str, Doubt); 6] = [
    ("getOwnPropertyNames", Doubt::Listed),
    ("getOwnPropertyDescriptors", Doubt::Listed),
    ("ownKeys", Doubt::Listed),
    ("keys", Doubt::Enumerated),
    ("entries", Doubt::Enumerated),
    ("values", Doubt::Enumerated),
];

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
        let is_shared = is_global || binding.has(Flags::TOP_LEVEL) && !self.chunk.bindings.is_module;
        let node =
            if is_shared { self.node(Key::Global(binding.name.clone().into())) } else { self.flows.graph.fresh() };
        if is_global
            && !self.shared.contains(&binding.name)
            && !matches!(&*binding.name, "undefined" | "NaN" | "Infinity")
        {
            self.pass(Some(self.global(&binding.name)), node);
        }
        *self.variables[id.index()].insert(node)
    }

    fn is_global(&self, expr: &Expr, names: &[&str]) -> bool {
        expr.ident()
            .map(|id| self.chunk.binding(id))
            .is_some_and(|it| it.kind == BindingKind::Global && names.contains(&&*it.name))
    }

    /// It is a global, or a path or a call that starts with one.
    fn starts_with_global(&self, mut expr: &Expr) -> bool {
        loop {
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
                    self.doubt(value, Doubt::Exported, name.pos);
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
        self.doubt(value.filter(|_| is_export), Doubt::Exported, target.pos);
        match &member.prop {
            MemberProp::Name(name, pos) if name == "prototype" || name == "__proto__" => {
                self.inherit(object, value, *pos)
            }
            MemberProp::Name(name, _) | MemberProp::Private(name, _) => {
                self.note_key(object, Some(name), false);
                let is_global = self.is_global(&member.object, &GLOBAL_OBJECT);
                let property =
                    self.node(if is_global { Key::Global(name.clone()) } else { Key::Property(name.clone()) });
                let edge =
                    if matches!(member.object.kind, ExprKind::This) { Edge::Passes } else { Edge::ThroughProperty };
                self.flows.graph.connect(value, property, edge);
            }
            MemberProp::Computed(key) => {
                self.expr(key);
                if !self.keys.is_no_method(key) && matches!(member.object.kind, ExprKind::This) {
                    self.doubt(object, Doubt::Indexed, key.pos);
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

    /// Walks a function that is called through `holder`. `this` is its receiver, unless it is an arrow.
    fn body(&mut self, function: &Function, holder: Node, this: Value) {
        let result = Some(self.node(Key::Result(holder)));
        let outer = self.frame;
        self.frame = if function.kind == FunctionKind::Arrow {
            Frame { result, ..outer }
        } else {
            Frame { result, this, ..outer }
        };
        for (place, param) in function.params.iter().enumerate() {
            let argument = u8::try_from(place).ok().map(|place| self.node(Key::Argument(holder, place)));
            self.element(param, argument);
        }
        if let Some(rest) = &function.rest {
            let first = u8::try_from(function.params.len()).ok().map(|place| self.node(Key::Argument(holder, place)));
            let all = self.from(&[(first, Edge::Stores)]);
            self.store(rest, all);
        }
        self.stmts(&function.body);
        self.frame = outer;
    }

    fn this_of(&mut self, class: Node) -> Value {
        let this = self.node(Key::This(class));
        self.pass(Some(class), this);
        Some(this)
    }

    /// A function that may be a constructor, in the place where it is first stored.
    fn function_in(&mut self, function: &Function, holder: Node) -> Value {
        let own = function.name.filter(|_| !function.is_declaration).map(|name| self.variable(name.id));
        own.into_iter().for_each(|own| self.flows.graph.alias(own, holder));
        let own = own.unwrap_or(holder);
        let this = if function.kind == FunctionKind::Normal { self.this_of(own) } else { None };
        self.body(function, own, this);
        Some(holder)
    }

    fn class_in(&mut self, class: &Class, holder: Node) -> Value {
        let own = class.name.map_or(holder, |name| self.variable(name.id));
        if own != holder {
            self.flows.graph.alias(own, holder);
        }
        let parent = class.extends.as_ref().and_then(|parent| self.value(parent));
        if class.extends.is_some() {
            self.inherit(Some(own), parent, class.pos);
        }
        if let Some(parent) = parent.filter(|_| class.members.iter().all(|member| constructor(member).is_none())) {
            self.flows.graph.alias(parent, own);
        }
        self.doubt(Some(own).filter(|_| class.is_decorated()), Doubt::Decorated, class.pos);
        class.decorators.iter().for_each(|decorator| self.expr(decorator));
        let (this, outer) = (self.this_of(own), self.frame);
        self.frame = Frame { result: None, this, parent };
        for member in &class.members {
            member.decorators.iter().for_each(|decorator| self.expr(decorator));
            if let ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _) = &member.kind {
                self.note_key(Some(own), key.name(), true);
            }
            match &member.kind {
                _ if let Some(function) = constructor(member) => self.body(function, own, this),
                ClassMemberKind::Method(key, kind, function) => {
                    let (property, site) = (self.keyed(key), self.site(key.pos));
                    self.flows.methods.push(MethodOf { class: own, site, is_enumerable: false });
                    self.method(function, *kind, property, this);
                }
                ClassMemberKind::Field(key, value) => {
                    let property = self.keyed(key);
                    let value = value.as_ref().and_then(|value| self.value_in(value, Some(property)));
                    self.pass(value, property);
                }
                ClassMemberKind::StaticBlock(function) => self.stmts(&function.body),
            }
        }
        self.frame = outer;
        Some(holder)
    }

    fn keyed(&mut self, key: &crate::ast::Key) -> Node {
        walk::key(self, key);
        match &key.kind {
            KeyKind::Name(name, _) | KeyKind::Private(name) => self.node(Key::Property(name.clone())),
            _ => self.flows.graph.fresh(),
        }
    }

    fn method(&mut self, function: &Function, kind: MethodKind, property: Node, this: Value) {
        if kind == MethodKind::Method {
            return self.body(function, property, this);
        }
        let own = self.flows.graph.fresh();
        let (returned, received) = (self.node(Key::Result(own)), self.node(Key::Argument(own, 0)));
        self.flows.graph.connect(Some(returned), property, Edge::ThroughProperty);
        self.flows.graph.connect(Some(property), received, Edge::ThroughProperty);
        self.body(function, own, this);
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
        let result = self.value_in(value, holder);
        // A wrapper that is called at once may return a constructor, and a variable may be another name for a function.
        if let (Some(name), Some(source), Some(_)) =
            (target.ident(), result, self.returned_variable(value).or(value.ident()))
        {
            let original = self.returned_variable(value).map_or(source, |id| self.variable(id));
            let variable = self.variable(name.id);
            self.flows.graph.alias(original, variable);
        }
        self.store(target, result);
        result
    }

    /// For `(function () { …; return A })()`: the `A`.
    fn returned_variable(&self, expr: &Expr) -> Option<BindingId> {
        let ExprKind::Call(call) = &expr.kind else { return None };
        let ExprKind::Function(function) = &call.callee.kind else { return None };
        if let StmtKind::Return(Some(value)) = &function.body.last()?.kind { value.ident() } else { None }
    }

    /// The effects of the few standard functions that look at a class or set one up. Returns the call's value.
    fn reflection(&mut self, name: &str, call: &Call, args: &[Value]) -> Option<Value> {
        let (first, pos) = (args.first().copied().flatten(), call.op_pos);
        let is_standard =
            call.callee.named_member().is_some_and(|(object, _)| self.is_global(object, &["Object", "Reflect"]));
        let lower = name.to_ascii_lowercase();
        if args.len() == 2
            && (lower.ends_with("extends") && name.starts_with("__")
                || lower.contains("inherits")
                || lower.ends_with("setprototypeof"))
        {
            self.inherit(first, args[1], pos);
            return Some(first);
        }
        if let Some((_, doubt)) =
            LISTINGS.iter().find(|(listing, _)| *listing == name).filter(|_| is_standard || name.starts_with("getOwn"))
        {
            // An instance's own keys are its fields.
            let is_prototype = call.args.first().is_some_and(|arg| !matches!(arg.kind, ExprKind::This));
            self.doubt(first.filter(|_| is_prototype), *doubt, pos);
            return Some(self.from(&[(first, if name == "values" { Edge::ThroughProperty } else { Edge::Derives })]));
        }
        match name {
            "getPrototypeOf" | "create" | "freeze" | "seal" | "defineProperty" | "defineProperties" if is_standard => {
                Some(first)
            }
            "assign" if is_standard => {
                let rest: Vec<_> =
                    args.iter().map(|arg| (*arg, Edge::ThroughProperty)).chain([(first, Edge::Passes)]).collect();
                for (arg, target) in args.iter().skip(1).zip(first.into_iter().cycle()) {
                    self.flows.graph.connect(*arg, target, Edge::ThroughProperty);
                }
                Some(self.from(&rest))
            }
            "get" | "has" | "getOwnPropertyDescriptor" if is_standard => {
                let is_open = call.args.get(1).is_some_and(|key| !self.keys.is_no_method(key));
                self.doubt(first.filter(|_| is_open), Doubt::Indexed, pos);
                Some(self.from(&[(first, Edge::Derives)]))
            }
            _ => None,
        }
    }

    fn call(&mut self, call: &Call, is_new: bool) -> Value {
        let (mut receiver, mut method) = (None, None);
        let callee = match &call.callee.last().kind {
            ExprKind::Super => self.frame.parent,
            ExprKind::Member(member) => {
                let (value, object) = self.member(member);
                receiver = object;
                method = call.callee.last().named_member();
                match &member.prop {
                    MemberProp::Name(name, _) if !is_new && (name == "call" || name == "apply" || name == "bind") => {
                        object
                    }
                    MemberProp::Name(name, _) | MemberProp::Private(name, _) if !is_new => {
                        Some(self.node(Key::Property(name.clone())))
                    }
                    _ => value,
                }
            }
            _ => self.value(&call.callee),
        };
        let args: Vec<Value> = call.args.iter().map(|arg| self.value(arg)).collect();
        let chunk = self.chunk;
        let name = method
            .and_then(|(_, name)| name.as_str())
            .or_else(|| call.callee.ident().map(|id| chunk.base_name(id)))
            .unwrap_or("");
        if let Some((object, name)) = method {
            let site = self.site(call.op_pos);
            let receiver = if self.starts_with_global(object) { Some(self.flows.platform) } else { receiver };
            self.flows.calls.extend(receiver.map(|receiver| (receiver, name.clone(), site)));
            if matches!(name.as_str(), Some("push" | "unshift" | "add" | "set")) {
                self.fill(object, args.last().copied().flatten());
            }
        }
        if let Some(value) = self.reflection(name, call, &args) {
            return value;
        }
        // All methods of one name are one place, which for a common name would mix everything up.
        let is_common = method.is_some() && platform::is_known(name) && !matches!(name, "call" | "apply" | "bind");
        let edge = if is_common { Edge::Derives } else { Edge::Passes };
        let skipped = usize::from(method.is_some() && matches!(name, "call" | "bind"));
        let source = if method.is_some() { receiver } else { callee };
        let mut sources = vec![(source, if is_new && method.is_none() { Edge::Passes } else { Edge::Derives })];
        if let Some(callee) = callee {
            for (place, arg) in (0..=u8::MAX).zip(args.iter().skip(skipped)).filter(|(_, arg)| arg.is_some()) {
                let argument = self.node(Key::Argument(callee, place));
                self.flows.graph.connect(*arg, argument, edge);
            }
            sources.push(if is_new {
                (Some(callee), Edge::Passes)
            } else {
                (Some(self.node(Key::Result(callee))), edge)
            });
        }
        sources.extend(method.and_then(|_| result_of_list_method(name)).map(|edge| (receiver, edge)));
        sources.extend(self.copied_list(call, name, &args));
        // A callback is given parts of the receiver, and what it returns may be the result.
        for (arg, value) in call.args.iter().zip(&args) {
            let is_function = matches!(arg.kind, ExprKind::Function(_))
                || arg.ident().is_some_and(|id| chunk.binding(id).has(Flags::NAMES_FUNCTION));
            match value {
                Some(callback) if is_function => {
                    for place in 0..3 {
                        let argument = self.node(Key::Argument(*callback, place));
                        let is_item = method.is_some() && place == u8::from(name.starts_with("reduce"));
                        self.flows.graph.connect(source, argument, if is_item { Edge::Loads } else { Edge::Derives });
                    }
                    let edge = if name == "map" { Edge::Stores } else { Edge::Derives };
                    sources.push((Some(self.node(Key::Result(*callback))), edge));
                }
                _ if self.starts_with_global(&call.callee) => sources.push((*value, Edge::Derives)),
                _ => {}
            }
        }
        self.from(&sources)
    }

    /// For `new Set(list)`, `Array.from(list)` and `new Map(pairs)`: where the result's items come from.
    fn copied_list(&mut self, call: &Call, name: &str, args: &[Value]) -> Option<(Value, Edge)> {
        let first = args.first().filter(|_| self.starts_with_global(&call.callee))?;
        match name {
            "Set" | "from" => Some((*first, Edge::ThroughProperty)),
            "Map" | "WeakMap" | "fromEntries" => Some((*first, Edge::Loads)),
            _ => None,
        }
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
                    self.method(function, *kind, property, own);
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
            ExprKind::Yield(Some(value)) => {
                let value = self.value(value);
                self.from(&[(value, Edge::Derives)])
            }
            _ => {
                walk::expr(self, expr);
                None
            }
        }
    }

    fn effect(&mut self, expr: &Expr) {
        let Some(method) = self.prototypes.method(expr) else { return self.expr(expr) };
        let ExprKind::Function(function) = &method.value.kind else { return };
        let class = match method.owner.named_member() {
            Some((_, name)) => self.node(Key::Property(name.clone())),
            None => method.owner.ident().map_or(self.flows.platform, |id| self.variable(id)),
        };
        // The prototype of something from outside is listed among the parents, and so doubted like a subclass of it.
        let (owner, site) = (self.value(&method.owner), self.site(method.pos));
        let is_local = method.owner.ident().is_some_and(|id| self.chunk.binding(id).kind == BindingKind::Function);
        self.flows.parents.extend((!is_local).then_some(Parent { class, value: owner, site }));
        self.flows.methods.push(MethodOf { class, site, is_enumerable: true });
        self.note_key(Some(class), Some(method.name), true);
        let (property, this) = (self.node(Key::Property(method.name.clone())), self.this_of(class));
        self.body(function, property, this);
    }

    /// The chunk exports a value under this name.
    fn export(&mut self, value: Value, name: Text, pos: Pos) {
        let Some(value) = value else { return };
        let (index, is_whole) = (self.index, self.links.is_taken_whole(self.index));
        let is_internal = is_whole || self.links.is_imported_by_name(index, &name);
        self.doubt(Some(value).filter(|_| !is_internal), Doubt::Exported, pos);
        if is_whole {
            let property = self.node(Key::Property(name.clone()));
            self.flows.graph.alias(value, property);
        }
        let export = self.node(Key::ChunkExport(index, name));
        self.flows.graph.alias(value, export);
    }

    fn imported(&mut self, source: &ModuleSource, name: Text) -> Node {
        self.links
            .resolve(self.chunk, &source.path)
            .map_or(self.flows.third_party, |chunk| self.node(Key::ChunkExport(chunk, name)))
    }
}

/// How the result of a method of arrays, sets or maps comes from its receiver.
fn result_of_list_method(name: &str) -> Option<Edge> {
    match name {
        "at" | "find" | "findLast" | "get" | "pop" | "shift" => Some(Edge::Loads),
        "concat" | "filter" | "reverse" | "slice" | "sort" | "splice" | "toReversed" | "toSorted" | "values" => {
            Some(Edge::ThroughProperty)
        }
        _ => None,
    }
}

fn constructor(member: &ClassMember) -> Option<&Function> {
    let ClassMemberKind::Method(key, _, function) = &member.kind else { return None };
    (key.is_named("constructor") && !member.is_static).then_some(function)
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
        match item {
            ModuleItem::Import(import) => {
                for (name, local) in imported_names(import) {
                    let (export, variable) = (self.imported(&import.source, name), self.variable(local.id));
                    if export == self.flows.third_party {
                        self.pass(Some(export), variable)
                    } else {
                        self.flows.graph.alias(export, variable)
                    }
                }
                if let Some(local) =
                    import.namespace.filter(|_| self.links.resolve(self.chunk, &import.source.path).is_none())
                {
                    let variable = self.variable(local.id);
                    self.pass(Some(self.flows.third_party), variable);
                }
            }
            ModuleItem::ExportFrom(names, source) => {
                for (name, other) in names {
                    let value = self.imported(source, name.name.clone());
                    self.export(Some(value), other.name.clone(), other.pos);
                }
            }
            ModuleItem::ExportDefault(value) => {
                let exported = self.value(value);
                self.export(exported, "default".into(), value.pos);
            }
            _ => walk::module_item(self, item),
        }
        each_exported_variable(item, self.chunk.bindings, |id, name| {
            let variable = self.variable(id);
            self.export(Some(variable), name, NO_POS);
        });
    }
}
