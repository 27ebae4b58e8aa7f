//! Parts of a text decoder, whose calls show how the two inliners decide.

use std::hint::{black_box, cold_path};

mod header;

// ANCHOR: tiny
fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}
// ANCHOR_END: tiny

#[inline(never)]
fn starts_char(byte: u8) -> bool {
    !is_continuation(byte)
}

// ANCHOR: color
#[cfg_attr(feature = "hint", inline)]
fn parse_color(text: &[u8; 6]) -> Option<u32> {
    let digit = |at: usize| char::from(text[at]).to_digit(16);
    let red = digit(0)? << 4 | digit(1)?;
    let green = digit(2)? << 4 | digit(3)?;
    let blue = digit(4)? << 4 | digit(5)?;
    Some(red << 16 | green << 8 | blue)
}
// ANCHOR_END: color

#[inline(never)]
fn background(text: &[u8; 6]) -> u32 {
    parse_color(text).unwrap_or(0xff_ffff)
}

#[inline(never)]
fn count_in_row(row: &[[u8; 6]]) -> usize {
    let mut valid = 0;
    for text in row {
        valid += usize::from(parse_color(text).is_some());
    }
    valid
}

#[inline(never)]
fn count_in_table(table: &[&[[u8; 6]]]) -> usize {
    let mut valid = 0;
    for row in table {
        for text in *row {
            valid += usize::from(parse_color(text).is_some());
        }
    }
    valid
}

#[inline(never)]
fn brightest_in_table(table: &[&[[u8; 6]]]) -> Option<u32> {
    let mut brightest = 0;
    for row in table {
        for text in *row {
            brightest = brightest.max(parse_color(text)?);
        }
    }
    Some(brightest)
}

#[inline(never)]
fn serve(receive: fn() -> [u8; 6], reply: fn(Option<u32>)) -> ! {
    loop {
        reply(parse_color(&receive()));
    }
}

#[inline(never)]
fn count_in_palette(palette: &[[u8; 6]; 1000]) -> usize {
    let mut valid = 0;
    for text in palette {
        valid += usize::from(parse_color(text).is_some());
    }
    valid
}

#[inline(never)]
fn cached_or_parsed(cached: Option<u32>, text: &[u8; 6]) -> Option<u32> {
    if cached.is_none() {
        cold_path();
        return parse_color(text);
    }
    cached
}

#[inline(never)]
fn reject(text: &[u8; 6]) -> ! {
    panic!("color not allowed: {:?}", parse_color(text))
}

// ANCHOR: cost
#[inline(never)]
fn trace() {
    std::hint::black_box(());
}

fn lower(byte: u8) -> u8 {
    trace();
    byte | 0x20
}

fn letter_index(byte: u8) -> u8 {
    trace();
    (byte | 0x20).wrapping_sub(b'a')
}

fn lower_verbose(byte: u8) -> u8 {
    trace();
    trace();
    byte | 0x20
}
// ANCHOR_END: cost

#[inline(never)]
fn letter_forms(byte: u8) -> [u8; 3] {
    [lower(byte), letter_index(byte), lower_verbose(byte)]
}

// ANCHOR: size
fn parse_size(text: &str) -> Option<(u32, u32)> {
    let (width, height) = text.split_once('x')?;
    Some((width.parse().ok()?, height.parse().ok()?))
}
// ANCHOR_END: size

#[inline(never)]
fn area(text: &str) -> u32 {
    parse_size(text).map_or(0, |(width, height)| width * height)
}

fn parse_ratio(text: &str) -> Option<(u64, u64)> {
    let (width, height) = text.split_once(':')?;
    Some((width.parse().ok()?, height.parse().ok()?))
}

#[inline(never)]
fn is_wide(known: Option<bool>, text: &str) -> bool {
    if let Some(known) = known {
        return known;
    }
    cold_path();
    parse_ratio(text).is_some_and(|(width, height)| width > height)
}

macro_rules! ten_times {
    ($step:expr) => {{
        $step;
        $step;
        $step;
        $step;
        $step;
        $step;
        $step;
        $step;
        $step;
        $step;
    }};
}

/// Stands for generated code, such as a parser with hundreds of `match` arms.
fn generated_steps() {
    ten_times!(ten_times!(ten_times!(trace())));
}

#[inline(never)]
fn replay() {
    generated_steps();
}

#[inline(never)]
fn is_supported(bytes: &[u8], text: &str) -> bool {
    header::version(bytes) < 3 && header::resolution(text).is_some()
}

// ANCHOR: wrapper
fn indent(line: &str) -> usize {
    if line.starts_with(['\t', ' ']) { measure_indent(line) } else { 0 }
}

#[cfg_attr(feature = "keep-slow-path", inline(never))]
fn measure_indent(line: &str) -> usize {
    let blank = line.len() - line.trim_start().len();
    line[..blank]
        .chars()
        .fold(0, |at, c| if c == '\t' { at / 8 * 8 + 8 } else { at + 1 })
}
// ANCHOR_END: wrapper

#[inline(never)]
fn is_nested(line: &str) -> bool {
    indent(line) >= 4
}

struct Node {
    first_child: Option<Box<Node>>,
    next: Option<Box<Node>>,
}

// ANCHOR: recursion
fn last_sibling(node: &Node) -> &Node {
    match &node.next {
        Some(next) => last_sibling(next),
        None => node,
    }
}

fn count(node: Option<&Node>) -> usize {
    let Some(node) = node else { return 0 };
    1 + count(node.first_child.as_deref()) + count(node.next.as_deref())
}
// ANCHOR_END: recursion

fn last_path(node: &Node, path: String) -> String {
    match &node.next {
        Some(next) => last_path(next, path.replace("first", "next")),
        None => path,
    }
}

#[inline(never)]
fn describe_last(node: &Node) -> String {
    last_path(node, "first".to_owned())
}

#[inline(never)]
fn ends_in_leaf(node: &Node) -> bool {
    last_sibling(node).first_child.is_none()
}

#[inline(never)]
fn descendants(node: &Node) -> usize {
    count(node.first_child.as_deref())
}

#[inline(never)]
fn count_empty() -> usize {
    count(None)
}

fn main() {
    assert!(starts_char(black_box(b'a')));

    let color = black_box(b"00ff7f");
    assert_eq!(Some(background(color)), cached_or_parsed(black_box(None), color));
    assert_eq!(
        count_in_row(black_box(&[*color])),
        count_in_table(black_box(&[&[*color]]))
    );
    assert_eq!(count_in_palette(black_box(&[*color; 1000])), 1000);
    assert_eq!(brightest_in_table(black_box(&[&[*color]])), Some(0x00ff7f));
    if black_box(false) {
        reject(color);
    }
    if black_box(false) {
        serve(black_box(|| *b"000000"), black_box(drop));
    }

    assert_eq!(letter_forms(black_box(b'B')), [b'b', 1, b'b']);
    // Their addresses escape, so these get no discount for having one caller.
    black_box([lower, letter_index, lower_verbose]);

    assert_eq!(area(black_box("3x4")), 12);
    #[cfg(feature = "second-caller")]
    black_box(parse_size(black_box("5x6")));

    assert!(is_wide(black_box(None), black_box("16:9")));
    replay();

    assert!(is_supported(black_box(&[0, 0, 1, 2]), black_box("72,72")));
    black_box(header::version as fn(_) -> _);

    assert!(is_nested(black_box("\tcolor")));
    black_box(indent(black_box("color")));

    let node = black_box(&Node { first_child: None, next: None });
    assert_eq!((ends_in_leaf(node), descendants(node)), (true, 0));
    assert_eq!(count_empty(), 0);
    assert_eq!(describe_last(node), "first");
    black_box((last_sibling(node), count(Some(node))));
}
