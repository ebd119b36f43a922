//! A source map as JSON text.

use super::{NO_NAME, NO_SOURCE, Segment, SourceMap};

/// Enough for most maps, so that the buffer need not grow.
const BYTES_PER_SEGMENT: usize = 7;

impl SourceMap<'_> {
    /// The JSON with an empty `mappings`, and the value that belongs there.
    pub fn into_json_and_mappings(mut self) -> (String, String) {
        let segments = std::mem::take(&mut self.mappings.segments);
        let mut out = Vec::with_capacity(segments.len() * BYTES_PER_SEGMENT);
        encode_segments(&mut out, &segments);
        (self.to_json(), String::from_utf8(out).expect("mappings are ASCII"))
    }

    /// The keys are terser's, in its order.
    pub fn to_json(&self) -> String {
        let content: usize = self.sources_content.iter().flatten().flatten().map(|text| text.len()).sum();
        let mut out =
            Vec::with_capacity(self.mappings.segments.len() * BYTES_PER_SEGMENT + content + content / 8 + 256);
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

#[cfg(test)]
mod tests {
    use super::super::{InputMap, Mappings};
    use super::*;

    fn at(line: u32, column: u32, [source, source_line, source_column, name]: [u32; 4]) -> Segment {
        Segment { line, column, source, source_line, source_column, name }
    }

    fn map_of(segments: &[Segment]) -> SourceMap<'static> {
        let mappings = Mappings { segments: segments.to_vec(), names: vec!["x".into(), "y".into()] };
        SourceMap { sources: vec![Some("a.js"), Some("b.js")], mappings, ..SourceMap::default() }
    }

    #[test]
    fn a_step_has_its_sign_in_the_lowest_bit_and_five_bits_in_each_digit() {
        let steps = [(0, 0, "A"), (0, 1, "C"), (1, 0, "D"), (0, 15, "e"), (0, 16, "gB"), (512, 0, "hgB")];
        for (mut last, value, digits) in steps.into_iter().chain([(0, u32::MAX, "+/////H")]) {
            let mut out = Vec::new();
            delta(&mut out, &mut last, value);
            assert_eq!((out, last), (digits.into(), value));
        }
    }

    #[test]
    fn only_the_output_column_starts_anew_on_each_line() {
        let segments = [at(0, 4, [0, 1, 2, 1]), at(0, 5, [NO_SOURCE, 0, 0, NO_NAME]), at(2, 1, [1, 1, 0, NO_NAME])];
        assert_eq!(map_of(&segments).into_json_and_mappings().1, "IACEC,C;;CCAF");
    }

    #[test]
    fn the_reader_gets_back_what_was_written() {
        let segments = [at(1, 0, [1, 900, 70_000, 1]), at(1, 33, [0, 2, 0, NO_NAME]), at(4, 1 << 20, [1, 0, 31, 0])];
        assert_eq!(InputMap::parse(&map_of(&segments).to_json()).unwrap().segments, segments);
    }
}
