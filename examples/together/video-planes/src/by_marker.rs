use video_planes::{Frame, interleave, mean};

// ANCHOR: helper
trait Plane {
    /// Where the plane starts, its width and its height.
    fn layout(frame: &Frame) -> (usize, usize, usize);
}

trait Extent {
    const ONE_ROW: bool;
    const CHECKED: bool;
}

fn slice<P: Plane, E: Extent>(frame: &Frame, row: usize) -> &[u8] {
    let (start, width, height) = P::layout(frame);
    if !E::ONE_ROW {
        return &frame.data[start..][..width * height];
    }
    if E::CHECKED {
        assert!(row < height, "row {row} is outside the plane");
    }
    &frame.data[start + row * width..][..width]
}
// ANCHOR_END: helper

struct Y;
struct U;
struct V;

impl Plane for Y {
    fn layout(frame: &Frame) -> (usize, usize, usize) {
        (0, frame.width, frame.height)
    }
}

impl Plane for U {
    fn layout(frame: &Frame) -> (usize, usize, usize) {
        (frame.width * frame.height, frame.width.div_ceil(2), frame.height.div_ceil(2))
    }
}

impl Plane for V {
    fn layout(frame: &Frame) -> (usize, usize, usize) {
        let (start, width, height) = U::layout(frame);
        (start + width * height, width, height)
    }
}

struct Whole;
struct Row;
struct CheckedRow;

impl Extent for Whole {
    const ONE_ROW: bool = false;
    const CHECKED: bool = false;
}

impl Extent for Row {
    const ONE_ROW: bool = true;
    const CHECKED: bool = false;
}

impl Extent for CheckedRow {
    const ONE_ROW: bool = true;
    const CHECKED: bool = true;
}

/// One pixel, at coordinates that come from outside.
#[inline(never)]
pub fn pixel(frame: &Frame, x: usize, y: usize) -> [u8; 3] {
    let luma = slice::<Y, CheckedRow>(frame, y);
    let blue = slice::<U, CheckedRow>(frame, y / 2);
    let red = slice::<V, CheckedRow>(frame, y / 2);
    [luma[x], blue[x / 2], red[x / 2]]
}

/// Every pixel, a row at a time. The loop keeps the rows in range.
#[inline(never)]
pub fn pack(frame: &Frame, out: &mut [[u8; 3]]) {
    for (y, out) in (0..frame.height).zip(out.chunks_mut(frame.width)) {
        let luma = slice::<Y, Row>(frame, y);
        let blue = slice::<U, Row>(frame, y / 2);
        let red = slice::<V, Row>(frame, y / 2);
        interleave(luma, blue, red, out);
    }
}

/// The average color, from whole planes.
#[inline(never)]
pub fn average(frame: &Frame) -> [u8; 3] {
    let luma = slice::<Y, Whole>(frame, 0);
    let blue = slice::<U, Whole>(frame, 0);
    let red = slice::<V, Whole>(frame, 0);
    [mean(luma), mean(blue), mean(red)]
}
