//! A source map as JSON text.

use super::{NO_NAME, NO_SOURCE, Segment, SourceMap};

impl SourceMap<'_> {
    /// The keys are terser's, in its order.
    pub fn to_json(&self) -> String {
        let content: usize = self.sources_content.iter().flatten().flatten().map(|text| text.len()).sum();
        let mut out = Vec::with_capacity(self.mappings.segments.len() * 7 + content + content / 8 + 256);
        out.extend_from_slice(b"{\"version\":3");
        if let Some(file) = self.file {
            field(&mut out, "file", &file);
        }
        field(&mut out, "names", &self.mappings.names);
        if let Some(root) = self.root {
            field(&mut out, "sourceRoot", &root);
        }
        field(&mut out, "sources", &self.sources);
        if let Some(content) = &self.sources_content {
            field(&mut out, "sourcesContent", content);
        }
        out.extend_from_slice(b",\"mappings\":\"");
        encode_segments(&mut out, &self.mappings.segments);
        out.push(b'"');
        field(&mut out, "ignoreList", &self.ignore_list);
        out.push(b'}');
        // SAFETY: serde_json writes UTF-8, and the rest is ASCII.
        unsafe { String::from_utf8_unchecked(out) }
    }
}

fn field(out: &mut Vec<u8>, key: &str, value: &impl serde::Serialize) {
    out.extend_from_slice(b",\"");
    out.extend_from_slice(key.as_bytes());
    out.extend_from_slice(b"\":");
    serde_json::to_writer(out, value).expect("strings and numbers always serialise");
}

fn encode_segments(out: &mut Vec<u8>, segments: &[Segment]) {
    let mut last = Segment { line: 0, column: 0, source: 0, source_line: 0, source_column: 0, name: 0 };
    for (index, segment) in segments.iter().enumerate() {
        if segment.line > last.line {
            out.resize(out.len() + (segment.line - last.line) as usize, b';');
            (last.line, last.column) = (segment.line, 0);
        } else if index > 0 {
            out.push(b',');
        }
        delta(out, &mut last.column, segment.column);
        if segment.source == NO_SOURCE {
            continue;
        }
        delta(out, &mut last.source, segment.source);
        delta(out, &mut last.source_line, segment.source_line);
        delta(out, &mut last.source_column, segment.source_column);
        if segment.name != NO_NAME {
            delta(out, &mut last.name, segment.name);
        }
    }
}

/// Writes the step from `last` to `value` as a base-64 VLQ.
#[inline(always)]
fn delta(out: &mut Vec<u8>, last: &mut u32, value: u32) {
    const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut rest = u64::from(value.abs_diff(*last)) << 1 | u64::from(value < *last);
    *last = value;
    while rest >= 32 {
        out.push(DIGITS[(rest & 31 | 32) as usize]);
        rest >>= 5;
    }
    out.push(DIGITS[rest as usize]);
}
