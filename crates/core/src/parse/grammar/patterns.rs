//! What is declared or assigned. A declaration's pattern is read as one. That of an assignment or of an arrow's
//! parameter is read as an expression, and converted when the `=` or `=>` shows what it is.

use super::expressions::In;
use super::{Await, Parser};
use crate::ast::*;
use crate::parse::lexer::Kind;
use crate::scope::known;

/// Where a name is declared. terser words its errors by that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Declaring {
    Name,
    /// A parameter, or a part of a pattern.
    Element,
}

/// What an expression is converted to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Assigned,
    Parameter,
}

const INVALID_PARAMETER: &str = "Invalid function parameter";

impl Parser<'_> {
    #[inline]
    pub(super) fn binding_name(&mut self, declaring: Declaring) -> Ident {
        let offset = self.offset();
        if !self.at(Kind::Name) && !self.may_declare_word(declaring) {
            return self.missing_name();
        }
        let name = self.take_name();
        if self.context.is_strict && is_restricted(name) {
            let (word, as_parameter) = (&self.bindings[name.id].name, declaring == Declaring::Element);
            let place = if as_parameter { "identifier as parameter inside" } else { "in" };
            self.fail_at(offset, format!("Unexpected {word} {place} strict mode"));
        }
        name
    }

    #[inline(never)]
    fn may_declare_word(&mut self, declaring: Declaring) -> bool {
        let message = match self.kind() {
            Kind::Yield if self.context.is_generator => "Yield cannot be used as identifier inside generators",
            Kind::Yield if self.context.is_strict => "Unexpected yield identifier inside strict mode",
            Kind::Await if self.context.awaits == Await::Operator => {
                self.refuse_reserved(Kind::Await, self.offset());
                return true;
            }
            Kind::EscapedKeyword => "Escaped characters are not allowed in keywords",
            kind if kind.is_name() && !(kind == Kind::Let && self.context.is_strict) => return true,
            _ if declaring == Declaring::Element => INVALID_PARAMETER,
            _ => "Name expected",
        };
        self.fail(message);
        false
    }

    #[inline]
    pub(super) fn binding_pattern(&mut self, declaring: Declaring) -> Pattern {
        match self.kind() {
            Kind::OpenBracket => self.nested(Self::array_binding),
            Kind::OpenBrace => self.nested(Self::object_binding),
            _ => Pattern::Ident(self.binding_name(declaring)),
        }
    }

    #[inline]
    pub(super) fn binding_element(&mut self) -> Element {
        let target = self.binding_pattern(Declaring::Element);
        self.with_default(target)
    }

    #[inline]
    fn with_default(&mut self, target: Pattern) -> Element {
        Element { target, default: self.eat(Kind::Assign).then(|| Box::new(self.assignment(In::Allowed))) }
    }

    #[inline(never)]
    fn array_binding(&mut self) -> Pattern {
        let mut array = ArrayPattern { items: Vec::new(), rest: None, pos: self.pos() };
        self.advance();
        while !self.closes(Kind::CloseBracket) {
            if self.eat(Kind::Ellipsis) {
                array.rest = Some(self.binding_pattern(Declaring::Element));
                self.end_after_rest(Kind::CloseBracket);
            } else {
                array.items.push((!self.at(Kind::Comma)).then(|| self.binding_element()));
                self.separator(Kind::CloseBracket);
            }
        }
        self.advance();
        Pattern::Array(Box::new(array))
    }

    #[inline(never)]
    fn object_binding(&mut self) -> Pattern {
        let mut object = ObjectPattern { props: Vec::new(), rest: None, pos: self.pos() };
        self.advance();
        while !self.closes(Kind::CloseBrace) {
            if self.eat(Kind::Ellipsis) {
                if !self.kind().is_name() {
                    self.unexpected();
                }
                object.rest = Some(Pattern::Ident(self.binding_name(Declaring::Element)));
                self.end_after_rest(Kind::CloseBrace);
            } else {
                object.props.push(self.property_binding());
                self.separator(Kind::CloseBrace);
            }
        }
        self.advance();
        Pattern::Object(Box::new(object))
    }

    fn property_binding(&mut self) -> (Key, Element) {
        if self.kind().is_name() && !self.lexer.next_is_colon() {
            let (start, word) = (self.start(), self.lexer.words.atom(self.lexer.token.value).clone());
            let key =
                Key { kind: KeyKind::Name(word.into(), Quote::None), pos: start.pos, annotations: start.annotations };
            return (key, self.binding_element());
        }
        let key = self.key(false);
        self.expect(Kind::Colon);
        (key, self.binding_element())
    }

    fn end_after_rest(&mut self, closer: Kind) {
        if !self.at(closer) {
            self.fail("Rest element must be last element");
        }
    }

    /// What `+=` or `++` may write. Anything else is a fault at `offset`.
    #[inline]
    pub(super) fn simple_target(&mut self, expr: Expr, offset: u32, message: &'static str) -> Pattern {
        match expr.kind {
            ExprKind::Ident(id) => return Pattern::Ident(Ident { id, pos: expr.pos }),
            ExprKind::Member(_) => {}
            _ => self.fail_at(offset, message),
        }
        Pattern::Expr(Box::new(expr))
    }

    /// Converts an array or object literal that starts at `offset`.
    #[inline(never)]
    pub(super) fn assignment_pattern(&mut self, literal: Expr, offset: u32) -> Pattern {
        self.stray_default.take_if(|default| *default >= offset);
        self.convert_target(literal, Target::Assigned)
    }

    /// Converts the items of parentheses that start at `offset`.
    pub(super) fn convert_parameters(&mut self, function: &mut Function, items: Vec<Expr>, offset: u32) {
        self.stray_default.take_if(|default| *default >= offset);
        function.params.reserve_exact(items.len());
        for item in items {
            function.params.extend(self.convert_item(item, &mut function.rest, Target::Parameter));
        }
    }

    /// A spread goes into `rest` instead.
    fn convert_item(&mut self, item: Expr, rest: &mut Option<Pattern>, target: Target) -> Option<Element> {
        if let Some(earlier) = rest.take() {
            let dots = self.lexer.text[..self.offset_of(item.pos) as usize].rfind("...").unwrap_or(0);
            self.fail_behind(dots as u32, "Spread must the be last element in destructuring array");
            self.discard(earlier);
        }
        match item.kind {
            ExprKind::Spread(inner) => *rest = Some(self.convert_target(*inner, target)),
            _ => return Some(self.convert_element(item, target)),
        }
        None
    }

    fn convert_element(&mut self, expr: Expr, target: Target) -> Element {
        match expr.kind {
            ExprKind::Assign(assign) if assign.op.is_none() => {
                if target == Target::Parameter && self.nested(|this| this.writes_member(&assign.target)) {
                    self.fail(INVALID_PARAMETER);
                }
                Element { target: assign.target, default: Some(Box::new(assign.value)) }
            }
            _ => Element { target: self.convert_target(expr, target), default: None },
        }
    }

    /// Whether a pattern that was converted as the left side of an `=` is unfit for a parameter.
    fn writes_member(&mut self, pattern: &Pattern) -> bool {
        let mut is_unfit = |part| self.nested(|this| this.writes_member(part));
        match pattern {
            Pattern::Ident(_) => false,
            Pattern::Expr(_) => true,
            Pattern::Array(array) => {
                array.items.iter().flatten().map(|item| &item.target).chain(&array.rest).any(&mut is_unfit)
            }
            Pattern::Object(object) => {
                object.props.iter().map(|(_, item)| &item.target).chain(&object.rest).any(&mut is_unfit)
            }
        }
    }

    fn convert_target(&mut self, expr: Expr, target: Target) -> Pattern {
        match expr.kind {
            ExprKind::Ident(id) => return Pattern::Ident(Ident { id, pos: expr.pos }),
            ExprKind::Array(array) => return self.nested(|this| this.convert_array(array.items, expr.pos, target)),
            ExprKind::Object(object) => return self.nested(|this| this.convert_object(object.props, expr.pos, target)),
            _ if target == Target::Parameter => self.fail_behind(self.offset_of(expr.pos), INVALID_PARAMETER),
            ExprKind::Member(_) => {}
            _ => self.defer_fault(self.offset_of(expr.pos), "Invalid assignment"),
        }
        Pattern::Expr(Box::new(expr))
    }

    fn convert_array(&mut self, items: Vec<Expr>, pos: Pos, target: Target) -> Pattern {
        let mut array = ArrayPattern { items: Vec::with_capacity(items.len()), rest: None, pos };
        for item in items {
            match item.kind {
                ExprKind::Hole if array.rest.is_none() => array.items.push(None),
                _ => array.items.extend(self.convert_item(item, &mut array.rest, target).map(Some)),
            }
        }
        Pattern::Array(Box::new(array))
    }

    fn convert_object(&mut self, props: Vec<Prop>, pos: Pos, target: Target) -> Pattern {
        let mut object = ObjectPattern { props: Vec::with_capacity(props.len()), rest: None, pos };
        for prop in props {
            match prop {
                Prop::Value(mut key, value) if object.rest.is_none() => {
                    if matches!(key.kind, KeyKind::ProtoShorthand) {
                        key.kind = KeyKind::Name("__proto__".into(), Quote::None);
                    }
                    object.props.push((key, self.convert_element(value, target)));
                }
                Prop::Spread(value @ Expr { kind: ExprKind::Ident(_) | ExprKind::Member(_), .. })
                    if object.rest.is_none() =>
                {
                    object.rest = Some(self.convert_target(value, target));
                }
                misfit => {
                    match target {
                        Target::Parameter => self.fail(INVALID_PARAMETER),
                        Target::Assigned => self.defer_fault(self.offset_of(pos), "Invalid assignment"),
                    }
                    self.discard(misfit);
                }
            }
        }
        Pattern::Object(Box::new(object))
    }
}

/// Strict code may not declare it.
#[inline]
pub(super) fn is_restricted(name: Ident) -> bool {
    name.id == known::EVAL || name.id == known::ARGUMENTS
}
