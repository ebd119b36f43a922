//! The pieces of JSON that nodes are made of.

use std::fmt::Write;

use super::Writer;
use crate::ast::{Pos, Text};

impl Writer<'_> {
    /// The tree knows only where a node starts, so `loc.end` is null, as in terser.
    pub(super) fn node(&mut self, kind: &str, pos: Pos, fields: impl FnOnce(&mut Self)) {
        self.open(kind, pos);
        fields(self);
        self.out.push('}');
    }

    #[inline(never)]
    fn open(&mut self, kind: &str, pos: Pos) {
        self.out.extend(["{\"type\":\"", kind, "\""]);
        if let Some(at) = self.locator.locate(pos) {
            let (line, column, source) = (at.line, at.col, &self.files[at.file as usize]);
            let start = format_args!(r#"{{"line":{line},"column":{column}}}"#);
            write!(self.out, r#","loc":{{"start":{start},"end":null,"source":{source}}}"#).ok();
        }
    }

    /// Starts a field; its value is written next.
    pub(super) fn field(&mut self, key: &str) -> &mut Self {
        self.out.extend([",\"", key, "\":"]);
        self
    }

    pub(super) fn raw(&mut self, json: &str) {
        self.out.push_str(json);
    }

    pub(super) fn flag(&mut self, value: bool) {
        self.raw(if value { "true" } else { "false" });
    }

    pub(super) fn optional<T>(&mut self, value: Option<T>, write: impl FnOnce(&mut Self, T)) {
        match value {
            Some(value) => write(self, value),
            None => self.raw("null"),
        }
    }

    pub(super) fn list<T>(&mut self, items: impl IntoIterator<Item = T>, write: impl FnMut(&mut Self, T)) {
        self.array(|w| w.items(items, write));
    }

    /// For a list whose items are of several types.
    pub(super) fn array(&mut self, items: impl FnOnce(&mut Self)) {
        self.out.push('[');
        items(self);
        self.out.push(']');
    }

    pub(super) fn items<T>(&mut self, items: impl IntoIterator<Item = T>, mut write: impl FnMut(&mut Self, T)) {
        for item in items {
            if !self.out.ends_with('[') {
                self.out.push(',');
            }
            write(self, item);
        }
    }

    pub(super) fn string(&mut self, text: &str) {
        self.code_points(text.chars().map(u32::from));
    }

    pub(super) fn text(&mut self, text: &Text) {
        self.code_points(text.code_points().map(|point| point.to_u32()));
    }

    fn code_points(&mut self, points: impl Iterator<Item = u32>) {
        self.out.push('"');
        for point in points {
            match char::from_u32(point) {
                Some(c @ ('"' | '\\')) => self.out.extend(['\\', c]),
                Some(c) if c >= ' ' => self.out.push(c),
                _ => write!(self.out, "\\u{point:04x}").unwrap_or_default(),
            }
        }
        self.out.push('"');
    }
}
