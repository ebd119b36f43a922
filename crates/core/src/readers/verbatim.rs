//! `/*@__NO_MINIFY__*/`: marks the function that starts next, and everything that its text depends on. So does the
//! directive `"use no minify"` for its own function.

use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::parse::Comments;
use crate::scope::{BindingKind, Bindings, Flags};

pub fn pin(program: &mut Program, bindings: &Bindings, comments: &Comments) {
    let annotated = comments.list.iter().filter(|comment| comment.annotations.contains(Annotations::NO_MINIFY));
    let mut places = annotated.map(|comment| comment.next).peekable();
    if places.peek().is_none() && !program.has_no_minify_directive {
        return;
    }
    let mut starts = Starts(Vec::new());
    starts.stmts(&program.body);
    starts.0.sort_unstable();
    let next_start = |place| starts.0.get(starts.0.partition_point(|&start| start < place)).copied();
    let mut chosen: Vec<Pos> = places.filter_map(next_start).collect();
    chosen.sort_unstable();
    let mut marker = Marker { bindings, chosen, is_inside: false, has_private_name: false };
    marker.stmts(&mut program.body);
    program.pins_private_names = marker.has_private_name;
}

struct Starts(Vec<Pos>);

impl Visit for Starts {
    fn function(&mut self, function: &Function) {
        self.0.push(function.pos);
        walk::function(self, function);
    }
}

struct Marker<'a> {
    bindings: &'a Bindings,
    chosen: Vec<Pos>,
    is_inside: bool,
    has_private_name: bool,
}

impl Marker<'_> {
    fn keep(&self, id: BindingId) {
        if self.is_inside && !matches!(self.bindings[id].kind, BindingKind::Global | BindingKind::Arguments) {
            self.bindings[id].add_flags(Flags::VERBATIM | Flags::KEEP_NAME);
        }
    }
}

impl VisitMut for Marker<'_> {
    fn function(&mut self, function: &mut Function) {
        let was_inside = self.is_inside;
        self.is_inside |= self.chosen.binary_search(&function.pos).is_ok() || function.has_no_minify_directive();
        if self.is_inside {
            function.annotations.insert(Annotations::NO_MINIFY);
            function.name.into_iter().for_each(|name| self.keep(name.id));
            if let PlaceName::Variable(id) = function.place_name {
                self.keep(id);
            }
        }
        walk_mut::function(self, function);
        self.is_inside = was_inside;
    }

    fn class(&mut self, class: &mut Class) {
        class.name.into_iter().for_each(|name| self.keep(name.id));
        walk_mut::class(self, class);
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &expr.kind {
            ExprKind::Ident(id) => self.keep(*id),
            ExprKind::PrivateIn(_) => self.has_private_name |= self.is_inside,
            ExprKind::Member(member) => {
                self.has_private_name |= self.is_inside && matches!(member.prop, MemberProp::Private(..));
            }
            _ => {}
        }
        walk_mut::expr(self, expr);
    }

    fn ident(&mut self, ident: &mut Ident) {
        self.keep(ident.id);
    }

    fn key(&mut self, key: &mut Key) {
        self.has_private_name |= self.is_inside && matches!(key.kind, KeyKind::Private(_));
        walk_mut::key(self, key);
    }
}
