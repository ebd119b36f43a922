//! Walks in source order. [`Visit`] reads and [`VisitMut`] edits; both come from one definition.
//!
//! Of a [long chain](super::chains), a walk shows the visitor the outermost link and all the operands, but no inner link.

use super::*;

macro_rules! define_walk {
    ($name:ident, $walk:ident, $terms:ident, $arms:ident $(, $mut:tt)?) => {
        /// Each method's default walks the node's children; call the function of the same name in the walk module
        /// to do so from an override.
        pub trait $name: Sized {
            fn stmts(&mut self, list: &$($mut)? [Stmt]) { for stmt in list { self.stmt(stmt) } }
            fn stmt(&mut self, stmt: &$($mut)? Stmt) { $walk::stmt(self, stmt) }
            fn var(&mut self, var: &$($mut)? Var) { $walk::var(self, var) }
            fn expr(&mut self, expr: &$($mut)? Expr) { $walk::expr(self, expr) }
            fn pattern(&mut self, pattern: &$($mut)? Pattern) { $walk::pattern(self, pattern) }
            fn key(&mut self, key: &$($mut)? Key) { $walk::key(self, key) }
            fn function(&mut self, function: &$($mut)? Function) { $walk::function(self, function) }
            fn class(&mut self, class: &$($mut)? Class) { $walk::class(self, class) }
            fn module_item(&mut self, item: &$($mut)? ModuleItem) { $walk::module_item(self, item) }
            /// Every [`Ident`]: declared, assigned or exported by name. Reads are expressions.
            fn ident(&mut self, _ident: &$($mut)? Ident) {}
        }

        pub mod $walk {
            use super::*;

            pub fn stmt<V: $name>(v: &mut V, stmt: &$($mut)? Stmt) {
                match &$($mut)? stmt.kind {
                    StmtKind::Empty | StmtKind::Debugger | StmtKind::Break(_) | StmtKind::Continue(_) => {}
                    StmtKind::Return(None) => {}
                    StmtKind::Expr(e) | StmtKind::Throw(e) | StmtKind::Return(Some(e)) => v.expr(e),
                    StmtKind::Block(block) => v.stmts(&$($mut)? block.body),
                    StmtKind::Var(var) => v.var(var),
                    StmtKind::Function(function) => v.function(function),
                    StmtKind::Class(class) => v.class(class),
                    StmtKind::If(s) if s.is_long_chain() => long_chain(v, s),
                    StmtKind::If(s) => {
                        v.expr(&$($mut)? s.test);
                        v.stmt(&$($mut)? s.yes);
                        if let Some(no) = &$($mut)? s.no { v.stmt(no) }
                    }
                    StmtKind::For(s) => {
                        v.stmt(&$($mut)? s.init);
                        if let Some(test) = &$($mut)? s.test { v.expr(test) }
                        if let Some(update) = &$($mut)? s.update { v.expr(update) }
                        v.stmt(&$($mut)? s.body);
                    }
                    StmtKind::ForEach(s) => {
                        match &$($mut)? s.head {
                            ForEachHead::Var(var, _) => v.var(var),
                            ForEachHead::Pattern(pattern) => v.pattern(pattern),
                        }
                        v.expr(&$($mut)? s.object);
                        v.stmt(&$($mut)? s.body);
                    }
                    StmtKind::While(s) => {
                        v.expr(&$($mut)? s.test);
                        v.stmt(&$($mut)? s.body);
                    }
                    StmtKind::DoWhile(s) => {
                        v.stmt(&$($mut)? s.body);
                        v.expr(&$($mut)? s.test);
                    }
                    StmtKind::Switch(s) => {
                        v.expr(&$($mut)? s.value);
                        for case in &$($mut)? s.cases {
                            if let Some(test) = &$($mut)? case.test { v.expr(test) }
                            v.stmts(&$($mut)? case.body);
                        }
                    }
                    StmtKind::Try(s) => {
                        v.stmts(&$($mut)? s.block.body);
                        if let Some(catch) = &$($mut)? s.catch {
                            if let Some(param) = &$($mut)? catch.param { v.pattern(param) }
                            v.stmts(&$($mut)? catch.block.body);
                        }
                        if let Some(finally) = &$($mut)? s.finally { v.stmts(&$($mut)? finally.body) }
                    }
                    StmtKind::Labeled(s) => v.stmt(&$($mut)? s.body),
                    StmtKind::With(s) => {
                        v.expr(&$($mut)? s.object);
                        v.stmt(&$($mut)? s.body);
                    }
                    StmtKind::Module(item) => v.module_item(item),
                }
            }

            #[cold]
            fn long_chain<V: $name>(v: &mut V, chain: &$($mut)? If) {
                for (test, branch) in chain.$arms() {
                    if let Some(test) = test { v.expr(test) }
                    v.stmt(branch);
                }
            }

            #[cold]
            fn long_sum<V: $name>(v: &mut V, sum: &$($mut)? Binary) {
                for term in sum.$terms() { v.expr(term) }
            }

            pub fn var<V: $name>(v: &mut V, var: &$($mut)? Var) {
                for decl in &$($mut)? var.decls {
                    v.pattern(&$($mut)? decl.target);
                    if let Some(init) = &$($mut)? decl.init { v.expr(init) }
                }
            }

            pub fn expr<V: $name>(v: &mut V, expr: &$($mut)? Expr) {
                match &$($mut)? expr.kind {
                    ExprKind::Hole | ExprKind::Ident(_) | ExprKind::This | ExprKind::Super | ExprKind::NewTarget
                    | ExprKind::ImportMeta | ExprKind::Null | ExprKind::Undefined | ExprKind::Bool(_)
                    | ExprKind::Number(_) | ExprKind::BigInt(_) | ExprKind::String(..) | ExprKind::RegExp(_)
                    | ExprKind::Yield(None) => {}
                    ExprKind::Template(e) => {
                        if let Some(tag) = &$($mut)? e.tag { v.expr(tag) }
                        for part in &$($mut)? e.exprs { v.expr(part) }
                    }
                    ExprKind::Array(e) => for item in &$($mut)? e.items { v.expr(item) },
                    ExprKind::Object(e) => for prop in &$($mut)? e.props {
                        match prop {
                            Prop::Value(key, value) => { v.key(key); v.expr(value) }
                            Prop::Method(key, _, function) => { v.key(key); v.function(function) }
                            Prop::Spread(value) => v.expr(value),
                        }
                    },
                    ExprKind::Function(function) => v.function(function),
                    ExprKind::Class(class) => v.class(class),
                    ExprKind::Unary(_, e) | ExprKind::Chain(e) | ExprKind::Spread(e) | ExprKind::Await(e)
                    | ExprKind::Yield(Some(e)) | ExprKind::YieldAll(e) => v.expr(e),
                    ExprKind::Update(e) => v.pattern(&$($mut)? e.target),
                    ExprKind::Binary(e) if e.is_long_sum() => long_sum(v, e),
                    ExprKind::Binary(e) => { v.expr(&$($mut)? e.left); v.expr(&$($mut)? e.right) }
                    ExprKind::Assign(e) => { v.pattern(&$($mut)? e.target); v.expr(&$($mut)? e.value) }
                    ExprKind::Conditional(e) => {
                        v.expr(&$($mut)? e.test);
                        v.expr(&$($mut)? e.yes);
                        v.expr(&$($mut)? e.no);
                    }
                    ExprKind::Sequence(e) => for item in &$($mut)? e.exprs { v.expr(item) },
                    ExprKind::Member(e) => {
                        v.expr(&$($mut)? e.object);
                        if let MemberProp::Computed(key) = &$($mut)? e.prop { v.expr(key) }
                    }
                    ExprKind::Call(e) | ExprKind::New(e) => {
                        v.expr(&$($mut)? e.callee);
                        for arg in &$($mut)? e.args { v.expr(arg) }
                    }
                    ExprKind::Import(e) => for arg in &$($mut)? e.args { v.expr(arg) },
                    ExprKind::PrivateIn(e) => v.expr(&$($mut)? e.object),
                }
            }

            pub fn element<V: $name>(v: &mut V, element: &$($mut)? Element) {
                v.pattern(&$($mut)? element.target);
                if let Some(default) = &$($mut)? element.default { v.expr(default) }
            }

            pub fn pattern<V: $name>(v: &mut V, pattern: &$($mut)? Pattern) {
                match pattern {
                    Pattern::Ident(ident) => v.ident(ident),
                    Pattern::Expr(e) => v.expr(e),
                    Pattern::Array(p) => {
                        for item in (&$($mut)? p.items).into_iter().flatten() { element(v, item) }
                        if let Some(rest) = &$($mut)? p.rest { v.pattern(rest) }
                    }
                    Pattern::Object(p) => {
                        for (key, item) in &$($mut)? p.props { v.key(key); element(v, item) }
                        if let Some(rest) = &$($mut)? p.rest { v.pattern(rest) }
                    }
                }
            }

            pub fn key<V: $name>(v: &mut V, key: &$($mut)? Key) {
                if let KeyKind::Computed(e) = &$($mut)? key.kind { v.expr(e) }
            }

            pub fn function<V: $name>(v: &mut V, function: &$($mut)? Function) {
                if let Some(name) = &$($mut)? function.name { v.ident(name) }
                for param in &$($mut)? function.params { element(v, param) }
                if let Some(rest) = &$($mut)? function.rest { v.pattern(rest) }
                v.stmts(&$($mut)? function.body);
            }

            pub fn class<V: $name>(v: &mut V, class: &$($mut)? Class) {
                for decorator in &$($mut)? class.decorators { v.expr(decorator) }
                if let Some(name) = &$($mut)? class.name { v.ident(name) }
                if let Some(extends) = &$($mut)? class.extends { v.expr(extends) }
                for member in &$($mut)? class.members { class_member(v, member) }
            }

            pub fn class_member<V: $name>(v: &mut V, member: &$($mut)? ClassMember) {
                for decorator in &$($mut)? member.decorators { v.expr(decorator) }
                match &$($mut)? member.kind {
                    ClassMemberKind::Method(key, _, function) => { v.key(key); v.function(function) }
                    ClassMemberKind::Field(key, value) => {
                        v.key(key);
                        if let Some(value) = value { v.expr(value) }
                    }
                    ClassMemberKind::StaticBlock(function) => v.function(function),
                }
            }

            pub fn module_item<V: $name>(v: &mut V, item: &$($mut)? ModuleItem) {
                match item {
                    ModuleItem::Import(import) => {
                        if let Some(name) = &$($mut)? import.default { v.ident(name) }
                        if let Some(name) = &$($mut)? import.namespace { v.ident(name) }
                        if let Some(names) = &$($mut)? import.names { for (_, name) in names { v.ident(name) } }
                    }
                    ModuleItem::ExportDeclaration(s) | ModuleItem::ExportDefaultDeclaration(s) => v.stmt(s),
                    ModuleItem::ExportDefault(e) => v.expr(e),
                    ModuleItem::ExportLocal(names) => for (local, _) in names { v.ident(local) },
                    ModuleItem::ExportFrom(..) | ModuleItem::ExportAll(..) => {}
                }
            }
        }
    };
}

define_walk!(Visit, walk, terms, arms);
define_walk!(VisitMut, walk_mut, terms_mut, arms_mut, mut);
