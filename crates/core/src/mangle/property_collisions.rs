//! Finds two properties of one object that the name cache would give one name.
//!
//! On different objects that does no harm, so only what the syntax shows to be one object counts.

use rustc_hash::FxHashMap;

use super::MangleError;
use crate::ast::visit::{Visit, walk};
use crate::ast::*;

/// `recalled` are the program's names with what the cache calls them, and `staying` those that change nowhere.
pub fn check(program: &Program, recalled: &FxHashMap<Text, Text>, staying: &[&str]) -> Result<(), MangleError> {
    let mut by_result: FxHashMap<Text, Vec<Text>> = FxHashMap::default();
    let unchanged = staying.iter().map(|&name| (Text::from(name), Text::from(name)));
    for (name, result) in recalled.iter().map(|(name, result)| (name.clone(), result.clone())).chain(unchanged) {
        by_result.entry(result).or_default().push(name);
    }
    let shared = by_result.into_iter().filter(|(_, names)| names.len() > 1);
    let results = shared.flat_map(|(result, names)| names.into_iter().map(move |name| (name, result.clone())));
    let mut search = Search {
        results: results.collect(),
        seen: FxHashMap::default(),
        this: Owner::Other(0),
        owners: 0,
        found: None,
    };
    if !search.results.is_empty() {
        search.stmts(&program.body);
    }
    search.found.map_or(Ok(()), Err)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Owner {
    Variable(BindingId),
    /// A literal, a class, its instances, or a function's `this`.
    Other(u32),
}

struct Search {
    /// What becomes of each name that shares its fate with another.
    results: FxHashMap<Text, Text>,
    /// The first name that was seen on an owner, by what it becomes.
    seen: FxHashMap<(Owner, Text), Text>,
    this: Owner,
    owners: u32,
    found: Option<MangleError>,
}

impl Search {
    fn new_owner(&mut self) -> Owner {
        self.owners += 1;
        Owner::Other(self.owners)
    }

    fn note(&mut self, owner: Owner, name: &Text) {
        let Some(result) = self.results.get(name) else { return };
        let first = self.seen.entry((owner, result.clone())).or_insert_with(|| name.clone());
        if first != name {
            let [first, second, mangled] = [&*first, name, result].map(|text| text.to_string_lossy().into_owned());
            self.found.get_or_insert(MangleError::Collision { kind: "properties", first, second, mangled });
        }
    }

    fn note_key(&mut self, owner: Owner, key: &Key) {
        if let KeyKind::Name(name, _) = &key.kind {
            self.note(owner, name);
        }
        self.key(key);
    }

    fn with_this(&mut self, owner: Owner, inside: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.this, owner);
        inside(self);
        self.this = outer;
    }

    fn object(&mut self, owner: Owner, object: &Object) {
        for prop in &object.props {
            match prop {
                Prop::Value(key, value) => {
                    self.note_key(owner, key);
                    self.expr(value);
                }
                Prop::Method(key, _, function) => {
                    self.note_key(owner, key);
                    self.with_this(owner, |this| walk::function(this, function));
                }
                Prop::Spread(value) => self.expr(value),
            }
        }
    }
}

impl Visit for Search {
    fn var(&mut self, var: &Var) {
        for decl in &var.decls {
            match (&decl.target, &decl.init) {
                (Pattern::Ident(name), Some(Expr { kind: ExprKind::Object(object), .. })) => {
                    self.object(Owner::Variable(name.id), object);
                }
                (target, value) => {
                    self.pattern(target);
                    value.iter().for_each(|value| self.expr(value));
                }
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Object(object) => {
                let owner = self.new_owner();
                return self.object(owner, object);
            }
            ExprKind::Member(member) => match (&member.object.kind, &member.prop) {
                (ExprKind::Ident(id), MemberProp::Name(name, _)) => self.note(Owner::Variable(*id), name),
                (ExprKind::This, MemberProp::Name(name, _)) => self.note(self.this, name),
                _ => {}
            },
            _ => {}
        }
        walk::expr(self, expr);
    }

    fn function(&mut self, function: &Function) {
        let owner = if function.kind == FunctionKind::Arrow { self.this } else { self.new_owner() };
        self.with_this(owner, |this| walk::function(this, function));
    }

    fn class(&mut self, class: &Class) {
        let decorators = class.decorators.iter().chain(class.members.iter().flat_map(|member| &member.decorators));
        decorators.chain(&class.extends).for_each(|outside| self.expr(outside));
        let (constructor, instance) = (self.new_owner(), self.new_owner());
        for member in &class.members {
            let owner = if member.is_static { constructor } else { instance };
            self.with_this(owner, |this| match &member.kind {
                ClassMemberKind::Method(key, _, function) => {
                    this.note_key(owner, key);
                    walk::function(this, function);
                }
                ClassMemberKind::Field(key, value) => {
                    this.note_key(owner, key);
                    value.iter().for_each(|value| this.expr(value));
                }
                ClassMemberKind::StaticBlock(function) => walk::function(this, function),
            });
        }
    }
}
