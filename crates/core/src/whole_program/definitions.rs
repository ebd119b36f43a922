//! The forms in which a program defines a method outside a class.

use rustc_hash::FxHashMap;

use crate::ast::*;

/// The variables that stand for a prototype, as `proto` does after `var proto = Shape.prototype`, each with its owner.
#[derive(Default)]
pub struct Prototypes(FxHashMap<BindingId, Expr>);

/// `Owner.prototype.name = value`, as a statement.
pub struct PrototypeMethod<'a> {
    /// A variable or a dotted path.
    pub owner: Expr,
    pub name: &'a Text,
    /// Where the name is.
    pub pos: Pos,
    /// The object that it is stored in.
    pub prototype: &'a Expr,
    pub value: &'a Expr,
}

impl Prototypes {
    /// Call this for each declarator, in the order of the source.
    pub fn note(&mut self, decl: &Declarator) {
        if let Some(name) = decl.target.ident()
            && let Some(owner) = decl.init.as_ref().and_then(direct_owner)
        {
            self.0.insert(name.id, owner.clone());
        }
    }

    /// The constructor whose prototype the expression is.
    fn owner_of<'a>(&'a self, expr: &'a Expr) -> Option<&'a Expr> {
        expr.ident().map_or_else(|| direct_owner(expr), |id| self.0.get(&id))
    }

    /// For an expression whose value is unused.
    pub fn method<'a>(&self, expr: &'a Expr) -> Option<PrototypeMethod<'a>> {
        let ExprKind::Assign(assign) = &expr.kind else { return None };
        let Assign { op: None, target: Pattern::Expr(target), value, .. } = &**assign else { return None };
        let ExprKind::Member(member) = &target.kind else { return None };
        let (MemberProp::Name(name, pos), ExprKind::Function(_)) = (&member.prop, &value.kind) else { return None };
        let owner = self.owner_of(&member.object)?.clone();
        Some(PrototypeMethod { owner, name, pos: *pos, prototype: &member.object, value })
    }
}

/// The `Owner` of `Owner.prototype`, if it is a variable or a dotted path.
fn direct_owner(expr: &Expr) -> Option<&Expr> {
    let (owner, _) = expr.named_member().filter(|(_, name)| *name == "prototype")?;
    path_root(owner).map(|_| owner)
}

/// The variable that a dotted path starts with.
pub fn path_root(mut path: &Expr) -> Option<BindingId> {
    while let Some((object, _)) = path.named_member() {
        path = object;
    }
    path.ident()
}
