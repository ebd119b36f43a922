//! What calls pass and give, with the few standard functions that look at a class or hold its instances.

use super::{Value, Walk};
use crate::ast::*;
use crate::scope::Flags;
use crate::whole_program::flow_graph::{Doubt, Edge, Key, Node};
use crate::whole_program::platform;

/// How many arguments are followed into or out of a list of them.
pub const LISTED_ARGUMENTS: usize = 6;

/// The functions that list an object's properties, and whether they show those that are not enumerable.
const LISTINGS: [(&str, Doubt); 6] = [
    ("getOwnPropertyNames", Doubt::Listed),
    ("getOwnPropertyDescriptors", Doubt::Listed),
    ("ownKeys", Doubt::Listed),
    ("keys", Doubt::Enumerated),
    ("entries", Doubt::Enumerated),
    ("values", Doubt::Enumerated),
];

/// Where a call has its `this` and its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Invocation {
    Direct,
    /// `f.call(this, a, b)` or `f.bind(this, a, b)`.
    AfterThis,
    /// `f.apply(this, [a, b])`.
    Listed,
}

#[derive(Clone, Copy)]
struct Callee<'c> {
    /// The function that runs.
    function: Value,
    /// What stands before the dot or bracket.
    receiver: Value,
    /// That of the method or variable, or empty.
    name: &'c str,
    is_method: bool,
    invocation: Invocation,
}

impl<'a> Walk<'a> {
    /// Notes `var keys = Object.keys` and `var { keys } = Object`.
    pub(super) fn note_standard_functions(&mut self, target: &Pattern, value: &Expr) {
        // TypeScript writes `ownKeys = Object.getOwnPropertyNames || function () {}`.
        let value = value.binary(BinaryOp::Or).map_or(value, |or| &or.left);
        match (target, self.standard_name(value)) {
            (Pattern::Ident(variable), Some(name)) => _ = self.standard.insert(variable.id, name),
            (Pattern::Object(pattern), _) if self.is_global(value, &["Object", "Reflect"]) => {
                let named =
                    pattern.props.iter().filter_map(|(key, item)| Some((item.target.ident()?.id, key.name()?.clone())));
                self.standard.extend(named);
            }
            _ => {}
        }
    }

    /// For a function of `Object`, `Object.prototype` or `Reflect`.
    fn standard_name(&self, callee: &Expr) -> Option<Text> {
        let Some((owner, name)) = callee.last().named_member() else {
            return self.standard.get(&callee.last().ident()?).cloned();
        };
        let owner = owner.named_member().filter(|(_, link)| *link == "prototype").map_or(owner, |(owner, _)| owner);
        self.is_global(owner, &["Object", "Reflect"]).then(|| name.clone())
    }

    fn doubt_if_keyed(&mut self, object: Value, key: Option<&Expr>, doubt: Doubt) {
        if let Some(key) = key.filter(|key| !self.keys.is_no_method(key)) {
            self.doubt(object, doubt, key.pos);
        }
    }

    /// The effects of the few standard functions that look at a class or set one up. Returns the call's value.
    fn reflection(&mut self, written: &str, call: &Call, receiver: Value, args: &[Value]) -> Option<Value> {
        let (first, pos) = (args.first().copied().flatten(), call.op_pos);
        let borrowed = call.callee.named_member().filter(|_| written == "call").map(|(function, _)| function);
        let standard = self.standard_name(borrowed.unwrap_or(&call.callee));
        let (is_standard, name) =
            (standard.is_some(), standard.as_ref().and_then(|name| name.as_str()).unwrap_or(written));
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
            let is_this = call.args.first().is_some_and(|arg| matches!(arg.kind, ExprKind::This));
            self.doubt(first, if is_this && *doubt == Doubt::Enumerated { Doubt::Keyed } else { *doubt }, pos);
            let edge = match name {
                "values" => Edge::ThroughProperty,
                "entries" => Edge::Stores,
                _ => Edge::Derives,
            };
            return Some(self.from(&[(first, edge)]));
        }
        match name {
            "getPrototypeOf" | "freeze" | "seal" if is_standard => Some(first),
            "create" | "defineProperties" | "assign" if is_standard => {
                let target = if name == "create" { self.from(&[(first, Edge::Passes)]) } else { first };
                let target = target.unwrap_or_else(|| self.flows.graph.fresh());
                for (source, value) in call.args.iter().zip(args).skip(1) {
                    self.flows.graph.connect(*value, target, Edge::ThroughProperty);
                    let is_prototype = source.named_member().is_some_and(|(_, name)| name == "prototype");
                    self.doubt(value.filter(|_| is_prototype), Doubt::Enumerated, pos);
                    self.doubt(first.filter(|_| !matches!(source.kind, ExprKind::Object(_))), Doubt::Keyed, pos);
                }
                Some(Some(target))
            }
            "defineProperty" | "set" | "hasOwn" | "hasOwnProperty" | "deleteProperty" if is_standard => {
                self.doubt_if_keyed(first, call.args.get(1), Doubt::Keyed);
                Some(first)
            }
            "hasOwnProperty" => {
                self.doubt_if_keyed(receiver, call.args.first(), Doubt::Keyed);
                Some(None)
            }
            "get" | "has" | "getOwnPropertyDescriptor" if is_standard => {
                self.doubt_if_keyed(first, call.args.get(1), Doubt::Indexed);
                Some(self.from(&[(first, Edge::Loads)]))
            }
            // Its handler may do anything with a name, as a third party may.
            "Proxy" | "revocable" if self.starts_with_global(&call.callee) => {
                self.doubt(first, Doubt::Indexed, pos);
                Some(self.either(first, Some(self.flows.third_party)))
            }
            _ => None,
        }
    }

    pub(super) fn call(&mut self, call: &Call, is_new: bool) -> Value {
        let callee = self.callee(call, is_new);
        let Callee { receiver, name, is_method, .. } = callee;
        let args: Vec<Value> = call.args.iter().map(|arg| self.value(arg)).collect();
        self.note_method_call(call, receiver, &args);
        if let Some(value) = self.reflection(name, call, receiver, &args) {
            return value;
        }
        let source = if is_method { receiver } else { callee.function };
        let mut sources = vec![(source, if is_new && !is_method { Edge::Passes } else { Edge::Derives })];
        if let Some(function) = callee.function {
            let edge = self.pass_arguments(call, &callee, function, &args);
            sources.push(if is_new {
                (Some(function), Edge::Passes)
            } else {
                (Some(self.node(Key::Result(function))), edge)
            });
        }
        sources.extend(result_of_list_method(name).filter(|_| is_method).map(|edge| (receiver, edge)));
        sources.extend(self.copied_list(call, name, &args));
        sources.extend((is_new && name == "Map").then(|| (args.first().copied().flatten(), Edge::ThroughProperty)));
        for (arg, &value) in call.args.iter().zip(&args) {
            match value {
                Some(callback) if self.is_function(arg) => sources.push(self.call_back(callback, &callee, source)),
                _ if self.starts_with_global(&call.callee) => sources.push((value, Edge::Derives)),
                _ => {}
            }
        }
        self.from(&sources)
    }

    fn callee<'c>(&mut self, call: &'c Call, is_new: bool) -> Callee<'c>
    where
        'a: 'c,
    {
        let (written, chunk) = (call.callee.last(), self.chunk);
        let method = written.named_member().map(|(_, name)| name);
        let name = method
            .and_then(|name| name.as_str())
            .or_else(|| call.callee.ident().map(|id| chunk.base_name(id)))
            .unwrap_or("");
        let invocation = match name {
            "call" | "bind" if method.is_some() => Invocation::AfterThis,
            "apply" if method.is_some() => Invocation::Listed,
            _ => Invocation::Direct,
        };
        let (function, receiver) = match &written.kind {
            ExprKind::Super => (self.frame.parent, None),
            ExprKind::Member(member) => {
                let (value, object) = self.member(member);
                let function = match &member.prop {
                    _ if is_new => value,
                    _ if invocation != Invocation::Direct => object,
                    MemberProp::Name(name, _) | MemberProp::Private(name, _) => {
                        Some(self.node(Key::Property(name.clone())))
                    }
                    _ => value,
                };
                (function, object)
            }
            _ => (self.value(&call.callee), None),
        };
        Callee { function, receiver, name, is_method: method.is_some(), invocation }
    }

    /// Notes who a method is called on, and what it may put into that.
    fn note_method_call(&mut self, call: &Call, receiver: Value, args: &[Value]) {
        let Some((object, name)) = call.callee.last().named_member() else { return };
        let site = self.site(call.op_pos);
        let receiver = if self.starts_with_global(object) { Some(self.flows.platform) } else { receiver };
        self.flows.calls.extend(receiver.map(|receiver| (receiver, name.clone(), site)));
        if matches!(name.as_str(), Some("push" | "unshift" | "add" | "set")) {
            let item = args.last().copied().flatten();
            self.fill(object, item);
            // A map is also a list of pairs.
            let pair = self.from(&[(item.filter(|_| name == "set"), Edge::Stores)]);
            self.fill(object, pair);
        }
    }

    /// Passes `this` and the arguments to the function. Returns how closely its result can be followed.
    fn pass_arguments(&mut self, call: &Call, callee: &Callee, function: Node, args: &[Value]) -> Edge {
        let is_direct = callee.invocation == Invocation::Direct;
        let place = self.node(Key::Receiver(function));
        self.pass(if is_direct { callee.receiver } else { args.first().copied().flatten() }, place);
        // All methods of one name are one place, which for a common name would mix everything up.
        let is_common = callee.is_method && is_direct && platform::is_known(callee.name);
        let edge = if is_common { Edge::Derives } else { Edge::Passes };
        if !is_common {
            self.flows.graph.note_call(function);
        }
        let skipped = usize::from(callee.invocation == Invocation::AfterThis);
        for (index, (arg, value)) in call.args.iter().zip(args).enumerate().filter(|(_, (_, value))| value.is_some()) {
            let (places, edge) = match index.checked_sub(skipped) {
                _ if callee.invocation == Invocation::Listed && index == 1 => (0..LISTED_ARGUMENTS, Edge::Loads),
                Some(place) if arg.is_spread() => (place..place + LISTED_ARGUMENTS, edge.min(Edge::Loads)),
                Some(place) => (place..place + 1, edge),
                None => continue,
            };
            for place in places.filter_map(|place| u8::try_from(place).ok()) {
                let argument = self.node(Key::Argument(function, place));
                self.flows.graph.connect(*value, argument, edge);
            }
        }
        edge
    }

    fn is_function(&self, expr: &Expr) -> bool {
        matches!(expr.kind, ExprKind::Function(_))
            || expr.ident().is_some_and(|id| self.chunk.binding(id).has(Flags::NAMES_FUNCTION))
    }

    /// A callback is given parts of `source`. Returns how what it returns may become the call's result.
    fn call_back(&mut self, callback: Node, callee: &Callee, source: Value) -> (Value, Edge) {
        self.flows.graph.note_call(callback);
        for place in 0..3 {
            let argument = self.node(Key::Argument(callback, place));
            let is_item = callee.is_method && place == u8::from(callee.name.starts_with("reduce"));
            self.flows.graph.connect(source, argument, if is_item { Edge::Loads } else { Edge::Derives });
        }
        (Some(self.node(Key::Result(callback))), if callee.name == "map" { Edge::Stores } else { Edge::Derives })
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
}

/// How the result of a method of arrays, sets or maps comes from its receiver.
fn result_of_list_method(name: &str) -> Option<Edge> {
    match name {
        "at" | "find" | "findLast" | "get" | "pop" | "shift" => Some(Edge::Loads),
        "concat" | "entries" | "filter" | "reverse" | "slice" | "sort" | "splice" | "toReversed" | "toSorted"
        | "values" => Some(Edge::ThroughProperty),
        _ => None,
    }
}
