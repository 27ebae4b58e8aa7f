use video_planes::{Frame, interleave, mean};

// ANCHOR: helper
const Y: u8 = 0;
const U: u8 = 1;
const V: u8 = 2;

fn slice<const PLANE: u8, const ONE_ROW: bool, const CHECKED: bool>(
    frame: &Frame,
    row: usize,
) -> &[u8] {
    let (half_w, half_h) = (frame.width.div_ceil(2), frame.height.div_ceil(2));
    let luma = frame.width * frame.height;
    let (start, width, height) = if const { PLANE == Y } {
        (0, frame.width, frame.height)
    } else if const { PLANE == U } {
        (luma, half_w, half_h)
    } else {
        (luma + half_w * half_h, half_w, half_h)
    };
    if const { !ONE_ROW } {
        return &frame.data[start..][..width * height];
    }
    if CHECKED {
        assert!(row < height, "row {row} is outside the plane");
    }
    &frame.data[start + row * width..][..width]
}
// ANCHOR_END: helper

/// One pixel, at coordinates that come from outside.
#[inline(never)]
pub fn pixel(frame: &Frame, x: usize, y: usize) -> [u8; 3] {
    let luma = slice::<Y, true, true>(frame, y);
    let blue = slice::<U, true, true>(frame, y / 2);
    let red = slice::<V, true, true>(frame, y / 2);
    [luma[x], blue[x / 2], red[x / 2]]
}

/// Every pixel, a row at a time. The loop keeps the rows in range.
#[inline(never)]
pub fn pack(frame: &Frame, out: &mut [[u8; 3]]) {
    for (y, out) in (0..frame.height).zip(out.chunks_mut(frame.width)) {
        let luma = slice::<Y, true, false>(frame, y);
        let blue = slice::<U, true, false>(frame, y / 2);
        let red = slice::<V, true, false>(frame, y / 2);
        interleave(luma, blue, red, out);
    }
}

/// The average color, from whole planes.
#[inline(never)]
pub fn average(frame: &Frame) -> [u8; 3] {
    let luma = slice::<Y, false, false>(frame, 0);
    let blue = slice::<U, false, false>(frame, 0);
    let red = slice::<V, false, false>(frame, 0);
    [mean(luma), mean(blue), mean(red)]
}
