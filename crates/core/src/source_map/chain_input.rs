//! Reads an input source map.

use serde_json::{Map, Value};

use super::{NO_NAME, NO_SOURCE, Segment};

#[derive(Debug, thiserror::Error)]
#[error("sourceMap.content is not a valid source map: {0}")]
pub struct InputMapError(String);

/// A map with its sections, if it had any, joined.
#[derive(Debug, Default)]
pub struct InputMap {
    pub(super) sources: Vec<InputSource>,
    pub(super) names: Vec<String>,
    /// Sorted by line and column.
    pub(super) segments: Vec<Segment>,
}

#[derive(Debug)]
pub(super) struct InputSource {
    /// With `sourceRoot` in front.
    pub url: Option<String>,
    pub content: Option<String>,
    pub ignored: bool,
}

/// Where a section starts in the generated code.
#[derive(Clone, Copy, Default)]
struct Offset {
    line: u32,
    column: u32,
}

impl InputMap {
    pub fn parse(json: &str) -> Result<Self, InputMapError> {
        let mut map = Self::default();
        parse_json(json).and_then(|value| map.add(value, Offset::default())).map_err(InputMapError)?;
        map.segments.sort_by_key(|segment| (segment.line, segment.column));
        Ok(map)
    }

    /// Recurses no deeper than serde_json nests, which is 128 levels.
    fn add(&mut self, value: Value, offset: Offset) -> Result<(), String> {
        let Value::Object(mut map) = value else { return Err("it is not an object".into()) };
        if map.contains_key("sections") {
            return list(&mut map, "sections")?.into_iter().try_for_each(|section| self.add_section(section, offset));
        }
        let mappings = map.remove("mappings").unwrap_or_default();
        let (first_source, first_name) = (self.sources.len(), self.names.len());
        self.add_sources(&mut map)?;
        self.names.extend(list(&mut map, "names")?.into_iter().map(|name| string(name).unwrap_or_default()));
        let mut part = SectionReader { map: self, offset, first_source, first_name };
        match mappings {
            Value::String(text) => part.add_encoded(&text),
            Value::Array(lines) => part.add_decoded(&lines),
            _ => Err("`mappings` is missing or not a string".into()),
        }
    }

    fn add_section(&mut self, mut section: Value, outer: Offset) -> Result<(), String> {
        let number = |key: &str| section["offset"][key].as_u64().and_then(|number| u32::try_from(number).ok());
        let (line, column) = number("line").zip(number("column")).ok_or("a section has no valid `offset`")?;
        let map = section.get_mut("map").ok_or("a section has no `map`")?.take();
        let map = if let Value::String(json) = map { parse_json(&json)? } else { map };
        self.add(map, outer.shift(line, column))
    }

    fn add_sources(&mut self, map: &mut Map<String, Value>) -> Result<(), String> {
        if !map.contains_key("sources") {
            return Err("`sources` is missing".into());
        }
        let first = self.sources.len();
        let root = map.remove("sourceRoot").and_then(string).unwrap_or_default();
        let mut contents = list(map, "sourcesContent")?.into_iter();
        self.sources.extend(list(map, "sources")?.into_iter().map(|source| InputSource {
            url: string(source).map(|source| resolve(&root, &source)),
            content: contents.next().and_then(string),
            ignored: false,
        }));
        let key = if map.contains_key("ignoreList") { "ignoreList" } else { "x_google_ignoreList" };
        for index in list(map, key)?.iter().filter_map(Value::as_u64) {
            if let Some(source) = self.sources[first..].get_mut(index as usize) {
                source.ignored = true;
            }
        }
        Ok(())
    }
}

impl Offset {
    fn shift(self, line: u32, column: u32) -> Self {
        let column = if line == 0 { column.saturating_add(self.column) } else { column };
        Self { line: self.line.saturating_add(line), column }
    }
}

/// The mappings of one section.
struct SectionReader<'a> {
    map: &'a mut InputMap,
    offset: Offset,
    first_source: usize,
    first_name: usize,
}

impl SectionReader<'_> {
    fn add_encoded(&mut self, mappings: &str) -> Result<(), String> {
        let mut fields = [0_i64; 5];
        for (line, text) in mappings.as_bytes().split(|&byte| byte == b';').enumerate() {
            fields[0] = 0;
            for mut rest in text.split(|&byte| byte == b',').filter(|segment| !segment.is_empty()) {
                let mut count = 0;
                while !rest.is_empty() {
                    let field = fields.get_mut(count).ok_or_else(|| fault(line, "has more than 5 fields"))?;
                    let step = read_vlq(&mut rest).ok_or_else(|| fault(line, "is not base-64 VLQ"))?;
                    *field = field.saturating_add(step);
                    count += 1;
                }
                self.push(line, &fields[..count])?;
            }
        }
        Ok(())
    }

    fn add_decoded(&mut self, lines: &[Value]) -> Result<(), String> {
        for (line, segments) in lines.iter().enumerate() {
            let malformed = || fault(line, "is not a list of whole numbers");
            for segment in segments.as_array().ok_or_else(malformed)? {
                let fields = segment.as_array().and_then(|fields| fields.iter().map(Value::as_i64).collect());
                let fields: Vec<i64> = fields.ok_or_else(malformed)?;
                self.push(line, &fields)?;
            }
        }
        Ok(())
    }

    /// Tools do write negative places and numbers past the end of a list. Such a segment just says less.
    fn push(&mut self, line: usize, fields: &[i64]) -> Result<(), String> {
        if !matches!(fields.len(), 1 | 4 | 5) {
            return Err(fault(line, &format!("has {} fields", fields.len())));
        }
        let field = |at: usize| fields.get(at).and_then(|&value| u32::try_from(value).ok());
        let index = |at: usize, first: usize, end: usize| {
            field(at).map(|index| index as usize + first).filter(|&index| index < end).map(|index| index as u32)
        };
        let Offset { line, column } = self.offset.shift(line as u32, field(0).unwrap_or(0));
        self.map.segments.push(Segment {
            line,
            column,
            source: index(1, self.first_source, self.map.sources.len()).unwrap_or(NO_SOURCE),
            source_line: field(2).unwrap_or(0),
            source_column: field(3).unwrap_or(0),
            name: index(4, self.first_name, self.map.names.len()).unwrap_or(NO_NAME),
        });
        Ok(())
    }
}

fn fault(line: usize, what: &str) -> String {
    format!("a segment on line {} of `mappings` {what}", line + 1)
}

/// A number may be padded with any count of zeros. One too large to be a place stays too large, whatever its digits.
fn read_vlq(rest: &mut &[u8]) -> Option<i64> {
    const HIGHEST_SHIFT: u32 = 55;
    let (mut value, mut shift) = (0_i64, 0);
    loop {
        let digit = match *rest.split_off_first()? {
            byte @ b'A'..=b'Z' => byte - b'A',
            byte @ b'a'..=b'z' => byte - b'a' + 26,
            byte @ b'0'..=b'9' => byte - b'0' + 52,
            b'+' => 62,
            b'/' => 63,
            _ => return None,
        };
        value |= i64::from(digit & 31) << shift;
        if digit < 32 {
            return Some(if value & 1 == 1 { -(value >> 1) } else { value >> 1 });
        }
        shift = HIGHEST_SHIFT.min(shift + 5);
    }
}

/// An absent list is an empty one.
fn list(map: &mut Map<String, Value>, key: &str) -> Result<Vec<Value>, String> {
    match map.remove(key) {
        None | Some(Value::Null) => Ok(Vec::new()),
        Some(Value::Array(items)) => Ok(items),
        Some(_) => Err(format!("`{key}` is not an array")),
    }
}

fn string(value: Value) -> Option<String> {
    if let Value::String(text) = value { Some(text) } else { None }
}

fn parse_json(json: &str) -> Result<Value, String> {
    let json = json.trim_start_matches('\u{feff}');
    // Servers put this line in front of a map so that it cannot be run as a script.
    let json = json.strip_prefix(")]}'").map_or(json, |rest| rest.split_once('\n').map_or(rest, |(_, map)| map));
    let parsed = serde_json::from_str(json).or_else(|_| serde_json::from_str(&without_lone_surrogates(json)));
    parsed.map_err(|error| error.to_string())
}

/// JSON may hold an escaped lone surrogate, and a Rust string may not.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut out, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(at) = rest.find('\\') {
        out.push_str(&rest[..at]);
        rest = &rest[at..];
        let (length, lone) = match unit(rest) {
            Some(0xd800..0xdc00) if matches!(unit(&rest[6..]), Some(0xdc00..0xe000)) => (12, false),
            Some(0xd800..0xe000) => (6, true),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, false),
        };
        out.push_str(if lone { "\\ufffd" } else { &rest[..length] });
        rest = &rest[length..];
    }
    out + rest
}

/// `source` with `root` in front, without needless `.` and `..` parts.
fn resolve(root: &str, source: &str) -> String {
    let needs_slash = !root.is_empty() && !root.ends_with('/');
    // Two slashes in front would make a host of the first folder.
    let source = if root == "/" { source.trim_start_matches('/') } else { source };
    let url = format!("{root}{}{source}", if needs_slash { "/" } else { "" });
    let (origin, path) = split_origin(&url);
    let (path, query) = path.split_at(path.find(['?', '#']).unwrap_or(path.len()));
    let absolute = path.starts_with('/');
    let mut parts = Vec::new();
    for part in path.split('/').filter(|part| !matches!(*part, "" | ".")) {
        if part == ".." && (absolute || parts.last().is_some_and(|last| *last != "..")) {
            parts.pop();
        } else {
            parts.push(part);
        }
    }
    let dotted = path.starts_with('.') && parts.first().is_some_and(|first| !first.starts_with('.'));
    let start = if absolute {
        "/"
    } else if dotted {
        "./"
    } else {
        ""
    };
    if parts.is_empty() && path.starts_with('.') {
        parts.push(".");
    }
    let end = if path.ends_with('/') && !parts.is_empty() { "/" } else { "" };
    format!("{origin}{start}{}{end}{query}", parts.join("/"))
}

/// Splits `scheme://host` or `//host` off the front.
fn split_origin(url: &str) -> (&str, &str) {
    let is_scheme = |text: &str| text.strip_suffix(':').is_some_and(|name| !name.contains(['/', '?', '#']));
    match url.split_once("//") {
        Some((scheme, rest)) if scheme.is_empty() || is_scheme(scheme) => {
            url.split_at(scheme.len() + 2 + rest.find('/').unwrap_or(rest.len()))
        }
        _ => ("", url),
    }
}
