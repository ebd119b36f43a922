//! Private members that their class never uses.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::semantics::Oracle;

/// `class { #a = 1; #b() {} c() {} }` → `class { c() {} }`. Only code in the class can name them, and defining them does
/// nothing else. It runs before the rounds, and again for what they have left unused.
pub fn drop_unused_private_members(root: &mut Function, oracle: Oracle) {
    if oracle.options.drops_unused() && !root.has_eval {
        Finder { used: Vec::new() }.stmts(&mut root.body);
    }
}

struct Finder {
    /// The private names that the code met so far uses, and that no class inside it declares.
    used: Vec<Text>,
}

fn private_name(member: &ClassMember) -> Option<&Text> {
    let (ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _)) = &member.kind else { return None };
    if let KeyKind::Private(name) = &key.kind { Some(name) } else { None }
}

/// The member's name, if it can go when nothing uses that. No fact about a variable is needed to tell.
fn droppable_name(member: &ClassMember) -> Option<&Text> {
    fn is_inert(value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Array(array) => array.items.iter().all(is_inert),
            ExprKind::Object(object) => object
                .props
                .iter()
                .all(|prop| matches!(prop, Prop::Value(key, value) if key.name().is_some() && is_inert(value))),
            ExprKind::Unary(UnaryOp::Not | UnaryOp::Minus | UnaryOp::Void, operand) => operand.is_literal(),
            _ => value.is_literal() || matches!(value.kind, ExprKind::Function(_) | ExprKind::RegExp(_)),
        }
    }
    let stays = matches!(&member.kind, ClassMemberKind::Field(_, Some(value)) if !is_inert(value));
    private_name(member).filter(|_| !stays)
}

/// The first private name of the instances, as a bare field. A parent's constructor can return one object twice, and then
/// any such name throws.
fn first_stamp(class: &Class) -> Option<ClassMember> {
    let member = class.members.iter().find(|member| !member.is_static && private_name(member).is_some())?;
    let (ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _)) = &member.kind else { return None };
    let kind = ClassMemberKind::Field(key.clone(), None);
    Some(ClassMember { kind, decorators: Vec::new(), is_static: false, is_auto_accessor: false, pos: member.pos })
}

impl VisitMut for Finder {
    fn expr(&mut self, expr: &mut Expr) {
        match &expr.kind {
            ExprKind::Member(member) => {
                if let MemberProp::Private(name, _) = &member.prop {
                    self.used.push(name.clone());
                }
            }
            ExprKind::PrivateIn(test) => self.used.push(test.name.clone()),
            _ => {}
        }
        walk_mut::expr(self, expr);
    }

    fn class(&mut self, class: &mut Class) {
        class.decorators.iter_mut().chain(&mut class.extends).for_each(|outside| self.expr(outside));
        let is_decorated = class.is_decorated();
        let outer = std::mem::take(&mut self.used);
        let mut waiting: FxHashMap<Text, Vec<Text>> = FxHashMap::default();
        let mut pending = Vec::new();
        for member in &mut class.members {
            walk_mut::class_member(self, member);
            match droppable_name(member).filter(|_| !is_decorated) {
                Some(name) => waiting.entry(name.clone()).or_default().append(&mut self.used),
                None => pending.append(&mut self.used),
            }
        }
        self.used = outer;
        let own: FxHashSet<&Text> = class.members.iter().filter_map(private_name).collect();
        while let Some(name) = pending.pop() {
            pending.extend(waiting.remove(&name).into_iter().flatten());
            self.used.extend((!own.contains(&name)).then_some(name));
        }
        let stamp = class.extends.as_ref().and_then(|_| first_stamp(class));
        class.members.retain(|member| private_name(member).is_none_or(|name| !waiting.contains_key(name)));
        if first_stamp(class).is_none() {
            class.members.splice(..0, stamp);
        }
    }
}
