//! Object literals, and the keys and methods that classes have too.

use super::expressions::In;
use super::{Parser, Start};
use crate::ast::*;
use crate::parse::comments::Ending;
use crate::parse::lexer::{Kind, Token, bigint_digits};

/// The words before a key.
#[derive(Clone, Copy, Default)]
pub(super) struct Modifiers {
    pub is_static: bool,
    pub is_async: bool,
    pub is_generator: bool,
    /// `accessor`, before a field.
    pub is_auto_accessor: bool,
    /// `get` or `set`.
    pub accessor: Option<MethodKind>,
}

impl Modifiers {
    pub fn need_method(self) -> bool {
        self.is_async || self.is_generator || self.accessor.is_some()
    }
}

impl Parser<'_> {
    #[inline(never)]
    pub(super) fn object(&mut self) -> Object {
        let (pos, mark) = (self.pos(), self.lists.props.len());
        self.expect(Kind::OpenBrace);
        if self.at(Kind::CloseBrace) {
            self.ends(|| Ending::Inside(pos));
        }
        while !self.closes(Kind::CloseBrace) {
            let prop = self.property();
            self.lists.props.push(prop);
            self.literal_separator(Kind::CloseBrace);
        }
        self.advance();
        Object { props: self.lists.props.split_off(mark) }
    }

    #[inline(always)]
    fn property(&mut self) -> Prop {
        if self.eat(Kind::Ellipsis) {
            return Prop::Spread(self.assignment(In::Allowed));
        }
        let (start, mut modifiers) = (self.start(), Modifiers::default());
        let (key, token) = self.modified_key(&mut modifiers, false);
        if !modifiers.need_method() && self.eat(Kind::Colon) {
            return Prop::Value(key, self.assignment(In::Allowed));
        }
        if modifiers.need_method() || self.at(Kind::OpenParen) {
            let (key, kind, function) = self.method(key, modifiers, start);
            return Prop::Method(key, kind, function);
        }
        self.shorthand(key, token)
    }

    /// `{ a }`, or the `{ a = 1 }` that only a pattern may have.
    fn shorthand(&mut self, mut key: Key, token: Token) -> Prop {
        if !token.kind.is_name() {
            self.defer_unexpected();
            return Prop::Value(key, Expr::default());
        }
        let name = self.shorthand_name(token);
        if key.is_named("__proto__") {
            key.kind = KeyKind::ProtoShorthand;
        }
        if !self.at(Kind::Assign) {
            return Prop::Value(key, Expr::new(ExprKind::Ident(name.id), name.pos));
        }
        self.stray_default.get_or_insert(self.lexer.token.start);
        let op_pos = self.pos();
        self.advance();
        let assign = Assign { op: None, op_pos, target: Pattern::Ident(name), value: self.assignment(In::Allowed) };
        Prop::Value(key, Expr::new(ExprKind::Assign(Box::new(assign)), name.pos))
    }

    /// The variable that a key, which has just been taken, names too.
    pub(super) fn shorthand_name(&mut self, token: Token) -> Ident {
        self.refuse_reserved(token.kind, token.start);
        let pos = self.pos_at(token.start);
        self.ends(|| Ending::Primary(pos));
        Ident { id: self.lexer.words.binding(token.value, self.bindings), pos }
    }

    /// Takes a key and the modifiers before it, and gives the key's first token too. Each word is taken as the key, and
    /// counts as a modifier if another key follows.
    #[inline(always)]
    pub(super) fn modified_key(&mut self, modifiers: &mut Modifiers, in_class: bool) -> (Key, Token) {
        loop {
            modifiers.is_generator = modifiers.accessor.is_none() && self.eat(Kind::Star);
            let token = self.token();
            let key = self.key(in_class);
            let is_followed = self.kind().starts_key() || self.at(Kind::Star);
            if !(is_followed && self.add_modifier(&token, modifiers, in_class)) {
                return (key, token);
            }
        }
    }

    fn add_modifier(&self, word: &Token, modifiers: &mut Modifiers, in_class: bool) -> bool {
        if modifiers.need_method() || modifiers.is_auto_accessor {
            return false;
        }
        // In an object nothing else could be meant, so terser lets a line break after `async` pass.
        let (on_same_line, at_star) = (!self.lexer.token.after_line_break, self.at(Kind::Star));
        match self.lexer.text_of(word) {
            "static" if in_class && !modifiers.is_static => modifiers.is_static = true,
            "accessor" if in_class && on_same_line && !at_star => modifiers.is_auto_accessor = true,
            "async" if on_same_line || !in_class => modifiers.is_async = true,
            "get" if !at_star => modifiers.accessor = Some(MethodKind::Get),
            "set" if !at_star => modifiers.accessor = Some(MethodKind::Set),
            _ => return false,
        }
        true
    }

    #[inline]
    pub(super) fn key(&mut self, in_class: bool) -> Key {
        let Start { pos, annotations } = self.start();
        let kind =
            if self.kind().is_word() { KeyKind::Name(self.take_word(), Quote::None) } else { self.other_key(in_class) };
        Key { kind, pos, annotations }
    }

    #[inline(never)]
    fn other_key(&mut self, in_class: bool) -> KeyKind {
        let name = match self.kind() {
            Kind::String => {
                let (text, quote) = self.string();
                return KeyKind::Name(text, quote);
            }
            Kind::OpenBracket => {
                self.advance();
                let key = self.assignment(In::Allowed);
                self.expect(Kind::CloseBracket);
                return KeyKind::Computed(key);
            }
            Kind::PrivateName if in_class => return KeyKind::Private(self.take_word()),
            Kind::Number => ryu_js::Buffer::new().format(self.number()).into(),
            Kind::BigInt => {
                let digits = bigint_digits(self.lexer.text_of(&self.lexer.token));
                self.advance();
                digits.into()
            }
            Kind::PrivateName => {
                self.fail("private fields are not allowed in an object");
                Text::default()
            }
            _ => {
                self.unexpected();
                Text::default()
            }
        };
        KeyKind::Name(name, Quote::None)
    }

    /// After the key. `start` is that of the first modifier, since an annotation stands before those.
    pub(super) fn method(
        &mut self,
        mut key: Key,
        modifiers: Modifiers,
        start: Start,
    ) -> (Key, MethodKind, Box<Function>) {
        key.annotations |= start.annotations;
        let mut function = self.new_function(FunctionKind::Method, start);
        (function.is_async, function.is_generator) = (modifiers.is_async, modifiers.is_generator);
        self.in_function(&mut function, Self::parameters_and_body);
        (key, modifiers.accessor.unwrap_or(MethodKind::Method), function)
    }
}
