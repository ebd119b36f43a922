//! Makes a map point at the sources of an input map.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{InputMap, Mappings, NO_NAME, NO_SOURCE, Segment, SourceMap};

impl<'a> SourceMap<'a> {
    /// `input` describes the text that this map points at. Only the sources and names that are used remain.
    pub fn through(self, input: &'a InputMap) -> Self {
        // Sections may repeat a source.
        let mut by_url = FxHashMap::default();
        let first_with_url: Vec<usize> =
            input.sources.iter().enumerate().map(|(at, source)| *by_url.entry(&source.url).or_insert(at)).collect();

        let (mut sources, mut names) = (Numbering::default(), Numbering::default());
        let mut segments: Vec<Segment> = Vec::with_capacity(self.mappings.segments.len());
        for own in &self.mappings.segments {
            let mut next = Segment { source: NO_SOURCE, source_line: 0, source_column: 0, name: NO_NAME, ..*own };
            if let Some(found) = input.origin_of(own) {
                next.source = sources.number(first_with_url[found.source as usize]);
                (next.source_line, next.source_column) = (found.source_line, found.source_column);
                let name = input.names.get(found.name as usize).filter(|name| !name.is_empty());
                let name = name.or_else(|| self.mappings.names.get(own.name as usize));
                next.name = name.map_or(NO_NAME, |name| names.number(name));
            }
            let says_nothing_new = match segments.last() {
                Some(last) if last.line == next.line => Segment { column: next.column, ..*last } == next,
                _ => next.source == NO_SOURCE,
            };
            if !says_nothing_new {
                segments.push(next);
            }
        }

        let used = || sources.items.iter().map(|&at| &input.sources[at]);
        let has_content = self.sources_content.is_some() && used().any(|source| source.content.is_some());
        Self {
            sources: used().map(|source| source.url.as_str()).collect(),
            sources_content: has_content.then(|| used().map(|source| source.content.as_deref()).collect()),
            ignore_list: (0..).zip(used()).filter(|(_, source)| source.ignored).map(|(number, _)| number).collect(),
            mappings: Mappings { segments, names: names.items.into_iter().cloned().collect() },
            file: self.file,
            root: self.root,
        }
    }
}

impl InputMap {
    /// The segment that covers the place which `segment` points at, if it has a source.
    fn origin_of(&self, segment: &Segment) -> Option<&Segment> {
        let place = (segment.source_line, segment.source_column);
        let next = self.segments.partition_point(|other| (other.line, other.column) < place);
        let exact = self.segments.get(next).filter(|other| (other.line, other.column) == place);
        let found = exact.or_else(|| self.segments[..next].last().filter(|other| other.line == place.0))?;
        (segment.source != NO_SOURCE && found.source != NO_SOURCE).then_some(found)
    }
}

/// Numbers things in order of first use.
struct Numbering<T> {
    items: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: FxHashMap::default() }
    }
}

impl<T: Copy + Eq + Hash> Numbering<T> {
    fn number(&mut self, item: T) -> u32 {
        *self.numbers.entry(item).or_insert_with(|| {
            self.items.push(item);
            self.items.len() as u32 - 1
        })
    }
}
