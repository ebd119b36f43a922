//! Functions, classes and the methods that are assigned to prototypes.

use super::calls::LISTED_ARGUMENTS;
use super::{Form, Frame, MethodOf, Parent, Value, Walk};
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::scope::BindingKind;
use crate::whole_program::flow_graph::{Doubt, Edge, Key, Node};

impl Walk<'_> {
    /// Walks a function that is called through `holder`. `this` is its receiver, unless it is an arrow.
    pub(super) fn body(&mut self, function: &Function, holder: Node, this: Value) {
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
            let all = self.arguments_from(holder, function.params.len());
            self.store(rest, all);
        }
        if let Some(arguments) = function.arguments {
            let (all, variable) = (self.arguments_from(holder, 0), self.variable(arguments));
            self.pass(all, variable);
        }
        self.stmts(&function.body);
        self.frame = outer;
    }

    /// A list of the arguments from this place on.
    fn arguments_from(&mut self, holder: Node, first: usize) -> Value {
        let places = (first..first + LISTED_ARGUMENTS).filter_map(|place| u8::try_from(place).ok());
        let items: Vec<_> = places.map(|place| (Some(self.node(Key::Argument(holder, place))), Edge::Stores)).collect();
        self.from(&items)
    }

    pub(super) fn this_of(&mut self, class: Node) -> Value {
        let this = self.node(Key::This(class));
        self.pass(Some(class), this);
        Some(this)
    }

    /// A function that may be a constructor, in the place where it is first stored.
    pub(super) fn function_in(&mut self, function: &Function, holder: Node) -> Value {
        let own = function.name.filter(|_| !function.is_declaration).map(|name| self.variable(name.id));
        own.into_iter().for_each(|own| self.pass(Some(own), holder));
        let own = own.unwrap_or(holder);
        let this = if function.kind == FunctionKind::Normal { self.this_of(own) } else { None };
        let receiver = self.node(Key::Receiver(own));
        this.into_iter().for_each(|this| self.pass(Some(receiver), this));
        self.body(function, own, this);
        Some(holder)
    }

    pub(super) fn class_in(&mut self, class: &Class, holder: Node) -> Value {
        let own = class.name.map_or(holder, |name| self.variable(name.id));
        if own != holder {
            self.pass(Some(own), holder);
        }
        let parent = class.extends.as_ref().and_then(|parent| self.value(parent));
        if class.extends.is_some() {
            self.inherit(Some(own), parent, class.pos);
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
                    let form = if *kind == MethodKind::Method { Form::Declared } else { Form::Accessor };
                    self.flows.methods.push(MethodOf { class: own, site, form });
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

    pub(super) fn keyed(&mut self, key: &crate::ast::Key) -> Node {
        walk::key(self, key);
        match &key.kind {
            KeyKind::Name(name, _) | KeyKind::Private(name) => self.node(Key::Property(name.clone())),
            _ => self.flows.graph.fresh(),
        }
    }

    pub(super) fn method(&mut self, function: &Function, kind: MethodKind, property: Node, this: Value) {
        if kind == MethodKind::Method {
            return self.body(function, property, this);
        }
        let own = self.flows.graph.fresh();
        let (returned, received) = (self.node(Key::Result(own)), self.node(Key::Argument(own, 0)));
        self.flows.graph.connect(Some(returned), property, Edge::ThroughProperty);
        self.flows.graph.connect(Some(property), received, Edge::ThroughProperty);
        self.body(function, own, this);
    }

    pub(super) fn effect(&mut self, expr: &Expr) {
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
        self.flows.methods.push(MethodOf { class, site, form: Form::Assigned });
        self.note_key(Some(class), Some(method.name), true);
        let (property, this) = (self.node(Key::Property(method.name.clone())), self.this_of(class));
        self.body(function, property, this);
    }
}

fn constructor(member: &ClassMember) -> Option<&Function> {
    let ClassMemberKind::Method(key, _, function) = &member.kind else { return None };
    (key.is_named("constructor") && !member.is_static).then_some(function)
}
