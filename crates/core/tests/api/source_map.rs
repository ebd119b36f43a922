//! The forms of a source map. `src/source_map/encode.rs` tests the digits.

use tersest_core::options::SourceMapOptions;
use tersest_core::{MinifyOptions, Output, Source, minify};

use crate::print_only;

const MAP: &str =
    r#"{"version":3,"names":["a","b"],"sources":["a.js","b.js"],"mappings":"AAAAA,ECCEC","ignoreList":[]}"#;

fn output(source_map: SourceMapOptions) -> Output {
    let sources = vec![Source::new("a.js", "a"), Source::new("b.js", "\n  b")];
    minify(sources, &MinifyOptions { source_map: Some(source_map), ..print_only() }).unwrap()
}

#[test]
fn a_map_points_into_each_input() {
    let Output { code, map, mappings, .. } = output(SourceMapOptions::default());
    assert_eq!((code.as_deref(), map.as_deref(), mappings), (Some("a;b;"), Some(MAP), None));
}

#[test]
fn mappings_can_be_had_apart() {
    let Output { map, mappings, .. } = output(SourceMapOptions { mappings_apart: true, ..Default::default() });
    assert_eq!((map, mappings.as_deref()), (Some(MAP.replace("AAAAA,ECCEC", "")), Some("AAAAA,ECCEC")));
}

#[test]
fn an_inline_map_is_the_whole_map_in_base_64() {
    use base64::prelude::{BASE64_STANDARD, Engine};

    let map = output(SourceMapOptions { inline: true, mappings_apart: true, ..Default::default() }).inline_map.unwrap();
    assert_eq!(BASE64_STANDARD.decode(map).unwrap(), MAP.as_bytes());
}
