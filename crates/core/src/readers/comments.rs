//! Pins the nodes that kept comments speak of, and notes for the printer what each commented statement was made of.

use super::pin_expr;
use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::options::format::{CommentFilter, FormatOptions};
use crate::parse::comments::{Comment, Ending, Lead, Leads, find_annotations};
use crate::parse::{Comments, Sources};
use crate::scope::{BindingKind, Bindings};

/// How many of a statement's first nodes may take over its comment. Each costs the printer an entry in a table.
const MOST_HEIRS: usize = 8;

pub(super) fn pin(
    program: &mut Program,
    bindings: &Bindings,
    sources: &Sources,
    comments: &Comments,
    format: &FormatOptions,
) -> Leads {
    let may_be_kept = |comment: &Comment| {
        let value = comment.value(sources.text_from(comment.pos));
        comment.may_pass(value, &format.comments) && !is_only_annotations(comment, value)
    };
    let gaps = comments.list.chunk_by(|one, other| one.next == other.next).filter(|all| all.iter().any(may_be_kept));
    let gaps: Vec<Gap> = gaps.map(|all| Gap::new(all, sources)).collect();
    let mut pins = Pins {
        ahead: &gaps,
        bindings,
        are_kept: !matches!(format.comments, CommentFilter::Callback(_)),
        is_commented: false,
        without_subject: Vec::new(),
        leads: Leads::default(),
    };
    pins.stmts(&mut program.body);
    pins.leads
}

fn is_only_annotations(comment: &Comment, value: &str) -> bool {
    let is_text = |byte: &u8| !byte.is_ascii_whitespace() && *byte != b'*';
    let spelled = || find_annotations(value).map(|(range, _)| range.len()).sum::<usize>();
    comment.annotations != Annotations::empty() && value.bytes().filter(is_text).count() == spelled()
}

/// The space between two tokens, with a comment in it that may be kept.
#[derive(Clone, Copy)]
struct Gap {
    next: Pos,
    follows: Option<Ending>,
    /// It ends the line of the code before it, and so speaks of that.
    is_trailing: bool,
    precedes_parenthesis: bool,
}

impl Gap {
    fn new(all: &[Comment], sources: &Sources) -> Self {
        let Comment { next, follows, newline_after, .. } = all[0];
        let is_trailing = follows.is_some() && newline_after && !all.iter().any(|comment| comment.newline_before);
        Self { next, follows, is_trailing, precedes_parenthesis: sources.text_from(next).starts_with('(') }
    }
}

/// Walks in source order, in which positions never fall.
struct Pins<'a> {
    /// The gaps that the walk has not passed.
    ahead: &'a [Gap],
    bindings: &'a Bindings,
    /// If not, a function decides later, and most often says no. Then only what tools are known to read is pinned.
    are_kept: bool,
    /// Among the own expressions of something that has a comment before it.
    is_commented: bool,
    /// The keys in `leads` of those around the walk that have no subject yet.
    without_subject: Vec<Pos>,
    leads: Leads,
}

impl Pins<'_> {
    /// Passes the gaps up to `pos`, and gives the one that a node there starts after.
    #[inline(always)]
    fn gap_before(&mut self, pos: Pos) -> Option<Gap> {
        let mut last = None;
        while let [gap, rest @ ..] = self.ahead
            && gap.next <= pos
        {
            (last, self.ahead) = (Some(*gap), rest);
        }
        last.filter(|gap| !gap.is_trailing && (gap.next == pos || gap.precedes_parenthesis))
    }

    fn has_gap_after(&self, expr: &Expr) -> bool {
        let last = if let ExprKind::Binary(binary) = &expr.kind { &binary.right } else { expr };
        self.ahead.first().is_some_and(|gap| gap.follows == Some(Ending::of(last)))
    }

    /// False only if no gap is left before `end`.
    fn has_gap_until(&self, end: Pos) -> bool {
        self.ahead.first().is_some_and(|gap| end == NO_POS || gap.next <= end)
    }

    /// Walks a statement, declarator or property that starts at `pos`.
    fn item<T>(&mut self, pos: Pos, item: &mut T, list: fn(&mut Heirs, &T), walk: impl FnOnce(&mut Self, &mut T)) {
        let Some(gap) = self.gap_before(pos) else { return walk(self, item) };
        let mut heirs = Heirs(Vec::new());
        list(&mut heirs, item);
        self.leads.insert(gap.next, Lead { heirs: heirs.0, subject: None });
        self.without_subject.push(gap.next);
        let outer = std::mem::replace(&mut self.is_commented, true);
        walk(self, item);
        self.is_commented = outer;
        self.without_subject.pop_if(|key| *key == gap.next);
    }

    /// Walks code that the comments around it do not speak of.
    fn apart(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = (std::mem::take(&mut self.is_commented), std::mem::take(&mut self.without_subject));
        walk(self);
        (self.is_commented, self.without_subject) = outer;
    }

    /// A literal keeps its place when it is shortened, and a global is replaced only because an option says so.
    fn pin_value(&self, expr: &mut Expr) {
        match &expr.kind {
            ExprKind::Bool(_) | ExprKind::Number(_) | ExprKind::Null | ExprKind::Unary(UnaryOp::Void, _) => {}
            ExprKind::Ident(id) if self.bindings[*id].kind == BindingKind::Global => {}
            _ => pin_expr(expr),
        }
    }

    /// Returns whether one of them has a comment.
    fn arguments(&mut self, args: &mut [Expr]) -> bool {
        let mut has_comment = false;
        for arg in args {
            let stands_before = self.gap_before(arg.pos).is_some();
            self.operands(arg, if stands_before { Some(arg.pos) } else { None });
            let stands_after = self.has_gap_after(arg);
            if stands_after && let ExprKind::Binary(binary) = &mut arg.kind {
                self.pin_value(&mut binary.right);
            }
            if stands_before || stands_after {
                self.pin_value(arg);
                has_comment = true;
            }
        }
        has_comment
    }

    /// `commented` is the position of an expression, this one or one around it, that has a comment before it.
    fn operands(&mut self, expr: &mut Expr, commented: Option<Pos>) {
        let has_text = has_text_argument(expr);
        if has_text && (self.is_commented || commented == Some(expr.pos)) {
            pin_expr(expr);
            for key in self.without_subject.drain(..) {
                self.leads.entry(key).or_default().subject = Some(expr.pos);
            }
        }
        let may_name_file = has_text || !matches!(expr.kind, ExprKind::Call(_));
        let has_comment = match &mut expr.kind {
            ExprKind::Call(call) | ExprKind::New(call) => {
                self.first_operand(&mut call.callee, commented);
                self.arguments(&mut call.args)
            }
            ExprKind::Import(import) => self.arguments(&mut import.args),
            ExprKind::Member(member) => {
                self.first_operand(&mut member.object, commented);
                if let MemberProp::Computed(key) = &mut member.prop {
                    self.expr(key);
                }
                return;
            }
            ExprKind::Binary(binary) if !binary.is_long_sum() => {
                self.first_operand(&mut binary.left, commented);
                return self.expr(&mut binary.right);
            }
            ExprKind::Object(object) => return object.props.iter_mut().for_each(|prop| self.prop(prop)),
            _ => return walk_mut::expr(self, expr),
        };
        // Merged with its like, the call would no longer have that argument first.
        if has_comment && (may_name_file || self.are_kept) {
            pin_expr(expr);
        }
    }

    fn first_operand(&mut self, expr: &mut Expr, commented: Option<Pos>) {
        if commented == Some(expr.pos) { self.operands(expr, commented) } else { self.expr(expr) }
    }

    fn prop(&mut self, prop: &mut Prop) {
        match prop {
            Prop::Value(key, value) => self.keyed_value(key.pos, key, value),
            Prop::Method(key, _, function) => {
                self.key(key);
                self.function(function);
            }
            Prop::Spread(value) => self.expr(value),
        }
    }

    fn keyed_value(&mut self, pos: Pos, key: &mut Key, value: &mut Expr) {
        self.item(pos, value, Heirs::expr, |this, value| {
            this.key(key);
            this.expr(value);
        });
    }
}

fn has_text_argument(expr: &Expr) -> bool {
    let args = match &expr.kind {
        ExprKind::Call(call) | ExprKind::New(call) => &call.args,
        ExprKind::Import(import) => &import.args,
        _ => return false,
    };
    args.iter().any(|arg| matches!(arg.kind, ExprKind::String(..) | ExprKind::Template(_)))
}

impl VisitMut for Pins<'_> {
    fn stmts(&mut self, list: &mut [Stmt]) {
        for index in 0..list.len() {
            if self.has_gap_until(list.get(index + 1).map_or(NO_POS, |next| next.pos.saturating_sub(1))) {
                self.stmt(&mut list[index]);
            }
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        self.apart(|this| this.item(stmt.pos, stmt, Heirs::stmt, walk_mut::stmt));
        // These take in the code before them, behind their keyword.
        if matches!(stmt.kind, StmtKind::Return(_) | StmtKind::Throw(_) | StmtKind::If(_))
            && let Some(lead) = self.leads.get_mut(&stmt.pos)
        {
            lead.subject = lead.subject.or(lead.heirs.get(1).copied());
        }
    }

    fn module_item(&mut self, item: &mut ModuleItem) {
        match item {
            ModuleItem::ExportDeclaration(stmt) => walk_mut::stmt(self, stmt),
            _ => walk_mut::module_item(self, item),
        }
    }

    fn var(&mut self, var: &mut Var) {
        for decl in &mut var.decls {
            let pos = match &decl.target {
                Pattern::Ident(ident) => ident.pos,
                Pattern::Array(array) => array.pos,
                Pattern::Object(object) => object.pos,
                Pattern::Expr(target) => target.pos,
            };
            self.item(pos, decl, Heirs::declarator, |this, decl| {
                this.pattern(&mut decl.target);
                decl.init.iter_mut().for_each(|value| this.expr(value));
            });
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        let commented = self.gap_before(expr.pos).map(|_| expr.pos);
        if commented.is_some() && self.are_kept {
            self.pin_value(expr);
        }
        self.operands(expr, commented);
    }

    fn function(&mut self, function: &mut Function) {
        self.gap_before(function.pos);
        if self.has_gap_until(function.end) {
            self.apart(|this| walk_mut::function(this, function));
        }
    }

    fn class(&mut self, class: &mut Class) {
        class.all_decorators().for_each(|decorator| self.expr(decorator));
        class.extends.iter_mut().for_each(|parent| self.expr(parent));
        for member in &mut class.members {
            self.apart(|this| match &mut member.kind {
                ClassMemberKind::Field(key, Some(value)) => this.keyed_value(member.pos, key, value),
                ClassMemberKind::Field(key, None) => this.key(key),
                ClassMemberKind::Method(key, _, function) => {
                    this.key(key);
                    this.function(function);
                }
                ClassMemberKind::StaticBlock(function) => this.function(function),
            });
        }
    }
}

/// The positions of the first nodes of something, but for those inside its functions and classes.
struct Heirs(Vec<Pos>);

impl Heirs {
    /// Returns false if the list is full.
    fn add(&mut self, pos: Pos) -> bool {
        let has_space = self.0.len() < MOST_HEIRS;
        if has_space && pos != NO_POS && self.0.last() != Some(&pos) {
            self.0.push(pos);
        }
        has_space
    }

    fn declarator(&mut self, decl: &Declarator) {
        self.pattern(&decl.target);
        decl.init.iter().for_each(|value| self.expr(value));
    }
}

impl Visit for Heirs {
    fn stmt(&mut self, stmt: &Stmt) {
        if self.add(stmt.pos) {
            walk::stmt(self, stmt);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        if self.add(expr.pos) {
            walk::expr(self, expr);
        }
    }

    fn ident(&mut self, ident: &Ident) {
        self.add(ident.pos);
    }

    fn function(&mut self, _: &Function) {}

    fn class(&mut self, _: &Class) {}
}
