use video_planes::{Frame, Plane, interleave, mean};

// ANCHOR: helper
macro_rules! slice {
    ($frame:expr, $plane:expr, $row:expr, $checked:expr) => {{
        let (frame, row): (&Frame, Option<usize>) = ($frame, $row);
        let (half_w, half_h) = (frame.width.div_ceil(2), frame.height.div_ceil(2));
        let luma = frame.width * frame.height;
        let (start, width, height) = match $plane {
            Plane::Y => (0, frame.width, frame.height),
            Plane::U => (luma, half_w, half_h),
            Plane::V => (luma + half_w * half_h, half_w, half_h),
        };
        if let Some(row) = row {
            if $checked {
                assert!(row < height, "row {row} is outside the plane");
            }
            &frame.data[start + row * width..][..width]
        } else {
            &frame.data[start..][..width * height]
        }
    }};
}
// ANCHOR_END: helper

/// One pixel, at coordinates that come from outside.
#[inline(never)]
pub fn pixel(frame: &Frame, x: usize, y: usize) -> [u8; 3] {
    let luma = slice!(frame, Plane::Y, Some(y), true);
    let blue = slice!(frame, Plane::U, Some(y / 2), true);
    let red = slice!(frame, Plane::V, Some(y / 2), true);
    [luma[x], blue[x / 2], red[x / 2]]
}

/// Every pixel, a row at a time. The loop keeps the rows in range.
#[inline(never)]
pub fn pack(frame: &Frame, out: &mut [[u8; 3]]) {
    for (y, out) in (0..frame.height).zip(out.chunks_mut(frame.width)) {
        let luma = slice!(frame, Plane::Y, Some(y), false);
        let blue = slice!(frame, Plane::U, Some(y / 2), false);
        let red = slice!(frame, Plane::V, Some(y / 2), false);
        interleave(luma, blue, red, out);
    }
}

/// The average color, from whole planes.
#[inline(never)]
pub fn average(frame: &Frame) -> [u8; 3] {
    let luma = slice!(frame, Plane::Y, None, false);
    let blue = slice!(frame, Plane::U, None, false);
    let red = slice!(frame, Plane::V, None, false);
    [mean(luma), mean(blue), mean(red)]
}
