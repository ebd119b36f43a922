//! What calls pass and give, with the few standard functions that look at a class or hold its instances.

use super::{Value, Walk};
use crate::ast::*;
use crate::scope::Flags;
use crate::whole_program::flow_graph::{Doubt, Edge, Key};
use crate::whole_program::platform;

/// The functions that list an object's properties, and whether they show those that are not enumerable.
const LISTINGS: [(&str, Doubt); 6] = [
    ("getOwnPropertyNames", Doubt::Listed),
    ("getOwnPropertyDescriptors", Doubt::Listed),
    ("ownKeys", Doubt::Listed),
    ("keys", Doubt::Enumerated),
    ("entries", Doubt::Enumerated),
    ("values", Doubt::Enumerated),
];

impl Walk<'_> {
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

    pub(super) fn call(&mut self, call: &Call, is_new: bool) -> Value {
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
            let this =
                if matches!(name, "call" | "apply" | "bind") { args.first().copied().flatten() } else { receiver };
            let place = self.node(Key::Receiver(callee));
            self.pass(this, place);
            if !is_common {
                self.flows.graph.note_call(callee);
            }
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
                    self.flows.graph.note_call(*callback);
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
