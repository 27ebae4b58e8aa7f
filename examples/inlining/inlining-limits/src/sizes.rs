fn parse_size(text: &str) -> Option<(u32, u32)> {
    let (first, second) = text.split_once('x')?;
    Some((first.parse().ok()?, second.parse().ok()?))
}

#[inline(never)]
pub fn area(text: &str) -> u32 {
    parse_size(text).map_or(0, |(first, second)| first * second)
}

pub fn parse_ratio(text: &str) -> Option<(u32, u32)> {
    let (first, second) = text.split_once(':')?;
    Some((first.parse().ok()?, second.parse().ok()?))
}

#[inline(never)]
pub fn percent(text: &str) -> u32 {
    parse_ratio(text).map_or(0, |(first, second)| 100 * first / second)
}

fn parse_range(text: &str) -> Option<(u32, u32)> {
    let (first, second) = text.split_once('-')?;
    Some((first.parse().ok()?, second.parse().ok()?))
}

#[inline(never)]
pub fn length(text: impl AsRef<str>) -> u32 {
    parse_range(text.as_ref()).map_or(0, |(first, second)| second - first)
}
