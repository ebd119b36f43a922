//! Raw lone surrogates. The lexer reads UTF-8, so each is swapped for a private-use character that the input never names,
//! which is also one UTF-16 unit long, and swapped back in literals and comments.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::{CodePoint, Text, Wtf8Buf};

#[derive(Debug, Clone, Default)]
pub(super) struct StandIns {
    surrogates: FxHashMap<u32, u16>,
}

impl StandIns {
    pub fn encode(units: &[u16]) -> (String, Self) {
        let lossy = String::from_utf16_lossy(units);
        let escaped = lossy.split("\\u").skip(1).filter_map(|rest| {
            let digits = rest.strip_prefix('{').map_or(rest.get(..4), |rest| rest.split('}').next())?;
            u32::from_str_radix(digits, 16).ok()
        });
        let taken: FxHashSet<u32> = units.iter().map(|&unit| u32::from(unit)).chain(escaped).collect();
        let mut free = ('\u{e000}'..='\u{f8ff}').chain('\u{f0000}'..).filter(|&c| !taken.contains(&(c as u32)));
        let mut chosen = FxHashMap::default();
        let text = char::decode_utf16(units.iter().copied())
            .map(|decoded| {
                decoded.unwrap_or_else(|lone| {
                    *chosen.entry(lone.unpaired_surrogate()).or_insert_with(|| free.next().unwrap_or('\u{fffd}'))
                })
            })
            .collect();
        (text, Self { surrogates: chosen.into_iter().map(|(unit, c)| (c as u32, unit)).collect() })
    }

    pub fn is_empty(&self) -> bool {
        self.surrogates.is_empty()
    }

    #[inline]
    pub fn restore(&self, text: Text) -> Text {
        if self.surrogates.is_empty() {
            return text;
        }
        let mut restored = Wtf8Buf::new();
        for point in text.code_points() {
            let lone = self.surrogates.get(&point.to_u32()).and_then(|&unit| CodePoint::from_u32(unit.into()));
            restored.push(lone.unwrap_or(point));
        }
        restored.into()
    }
}
