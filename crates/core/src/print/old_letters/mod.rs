//! The characters that terser takes for those of a name. Unicode has added more since, which older engines refuse.

mod ranges;

fn holds(ranges: &[(u32, u32)], c: char) -> bool {
    let point = u32::from(c);
    ranges.get(ranges.partition_point(|&(_, last)| last < point)).is_some_and(|&(first, _)| first <= point)
}

pub(super) fn is_name(name: &str) -> bool {
    name.starts_with(|c| holds(ranges::STARTS, c)) && name.chars().all(|c| holds(ranges::PARTS, c))
}
