//! Object literals, patterns and keys.

use super::mappings::MarkName;
use super::number;
use super::parens::{Role, Slot, Start};
use super::text::is_reserved;
use super::writer::Printer;
use crate::ast::*;
use crate::options::Bugs;
use crate::parse::skip_gap;
use crate::print::text::PropertySite;

fn prop_pos(prop: &Prop) -> Pos {
    match prop {
        Prop::Value(key, _) | Prop::Method(key, ..) => key.pos,
        Prop::Spread(value) => value.pos,
    }
}

/// The number whose string value is `name`, if it can be written as a key.
fn numeric_key(name: &Text) -> Option<f64> {
    name.as_bytes().first().filter(|first| first.is_ascii_digit())?;
    let text = name.as_str()?;
    text.parse().ok().filter(|&value: &f64| ryu_js::Buffer::new().format(value) == text)
}

impl Printer<'_> {
    #[inline(never)]
    pub fn object(&mut self, object: &Object, pos: &Pos) {
        self.mark(*pos);
        if object.props.is_empty() {
            return self.empty_braces(pos);
        }
        self.open_block();
        self.each(&object.props, prop_pos, |this, index, prop| {
            if index > 0 {
                this.punct(b',');
                this.newline();
            }
            this.indent();
            this.prop(prop);
        });
        self.newline();
        self.close_block(NO_POS);
    }

    fn prop(&mut self, prop: &Prop) {
        match prop {
            Prop::Value(key, value) => {
                let id = if let ExprKind::Ident(id) = value.kind { Some(id) } else { None };
                self.key_before_value(key, id);
                self.expr(value, Slot::ITEM);
            }
            Prop::Method(key, kind, function) => {
                self.comments_before(&function.pos);
                self.method(key, *kind, function);
            }
            Prop::Spread(value) => self.spread(value),
        }
    }

    /// Writes the key and its colon, unless the variable `value` can stand for both.
    pub fn key_before_value(&mut self, key: &Key, value: Option<BindingId>) {
        self.comments_before(&key.pos);
        let is_called = |name: &[u8]| value.is_some_and(|id| self.name_of(id).as_bytes() == name);
        let is_shorthand = match &key.kind {
            KeyKind::ProtoShorthand => is_called(b"__proto__"),
            KeyKind::Name(name, quote) => {
                self.wants_shorthand(key.pos, name)
                    && is_called(name.as_bytes())
                    && name.as_bytes() != b"__proto__"
                    && self.is_bare_key(name, *quote)
                    && !is_reserved(name.as_bytes())
            }
            KeyKind::Private(_) | KeyKind::Computed(_) => false,
        };
        if !is_shorthand {
            self.key(key);
            self.punct(b':');
            self.space();
        }
    }

    fn wants_shorthand(&self, pos: Pos, name: &Text) -> bool {
        if !self.is_verbatim {
            return self.options.shorthand.unwrap_or(self.options.ecma > 5);
        }
        let after = self.input.sources.text_from(pos).strip_prefix(&*name.to_string_lossy());
        after.is_some_and(|after| !after[skip_gap(after)..].starts_with(':'))
    }

    fn is_bare_key(&self, name: &Text, quote: Quote) -> bool {
        let is_kept_quoted =
            self.options.quote_keys || ((self.options.keep_quoted_props || self.is_verbatim) && quote != Quote::None);
        !is_kept_quoted && self.is_bare_property(name, PropertySite::Key)
    }

    #[inline]
    pub fn key(&mut self, key: &Key) {
        self.key_called(key, MarkName::IN_SOURCE);
    }

    /// `in_map` is the name that a source map gives a plain key.
    pub fn key_called(&mut self, key: &Key, in_map: MarkName) {
        match &key.kind {
            KeyKind::Name(name, quote) => {
                let number = numeric_key(name).filter(|_| !self.options.quote_keys);
                self.mark_name(key.pos, if number.is_some() { MarkName::NONE } else { in_map });
                match number {
                    Some(_) if self.options.keep_numbers || self.is_verbatim => {
                        self.number_text(&name.to_string_lossy())
                    }
                    Some(value) => self.number_text(&number::shortest(value)),
                    None if self.is_bare_key(name, *quote) => self.name(name.as_bytes()),
                    None => self.string(name.as_bytes(), *quote),
                }
            }
            KeyKind::Private(name) => self.private_name(name, key.pos),
            KeyKind::Computed(value) => {
                self.punct(b'[');
                self.expr(value, Slot::ITEM);
                self.punct(b']');
            }
            KeyKind::ProtoShorthand => {
                self.punct(b'[');
                self.mark(key.pos);
                self.string(b"__proto__", Quote::None);
                self.punct(b']');
            }
        }
    }

    #[inline]
    pub fn pattern(&mut self, pattern: &Pattern) {
        self.target(pattern, Start::Nothing);
    }

    pub fn target(&mut self, pattern: &Pattern, start: Start) {
        match pattern {
            Pattern::Ident(ident) => self.ident(ident),
            Pattern::Expr(target) => self.expr(target, Slot { role: Role::Operand, start }),
            Pattern::Array(array) => self.array_pattern(array),
            Pattern::Object(object) => self.object_pattern(object),
        }
    }

    #[inline(never)]
    fn array_pattern(&mut self, array: &ArrayPattern) {
        self.comments_before(&array.pos);
        self.mark(array.pos);
        self.punct(b'[');
        self.elements(&array.items, &array.rest, |this, item| item.iter().for_each(|item| this.element(item)));
        if array.rest.is_none() && matches!(array.items.last(), Some(None)) {
            self.comma();
        }
        self.punct(b']');
    }

    #[inline(never)]
    fn object_pattern(&mut self, object: &ObjectPattern) {
        self.comments_before(&object.pos);
        self.mark(object.pos);
        self.punct(b'{');
        self.elements(&object.props, &object.rest, |this, (key, item)| {
            let id = if let Pattern::Ident(ident) = item.target { Some(ident.id) } else { None };
            // Old Edge refuses `{ a = 1 }` among an arrow's parameters, so renaming must not bring that about.
            let is_new_shorthand = |id: &BindingId| *this.name_of(*id) != this.input.bindings[*id].name;
            let may_trip_edge = item.default.is_some() && this.must_avoid(Bugs::SHORTHAND_DEFAULT);
            this.key_before_value(key, id.filter(|id| !(may_trip_edge && is_new_shorthand(id))));
            this.element(item);
        });
        self.punct(b'}');
    }

    #[inline]
    pub fn elements<T>(&mut self, items: &[T], rest: &Option<Pattern>, print: impl Fn(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.comma();
            }
            print(self, item);
        }
        if let Some(rest) = rest {
            if !items.is_empty() {
                self.comma();
            }
            self.puncts("...");
            self.pattern(rest);
        }
    }

    pub fn element(&mut self, element: &Element) {
        self.pattern(&element.target);
        if let Some(default) = &element.default {
            self.spaced("=");
            self.expr(default, Slot::of(Role::Default));
        }
    }
}
