//! A planar YUV 4:2:0 frame, and the work on pixels that all variants share.

pub mod hinted;

// ANCHOR: frame
pub struct Frame {
    pub width: usize,
    pub height: usize,
    pub data: Vec<u8>,
}

#[derive(Clone, Copy)]
pub enum Plane {
    Y,
    U,
    V,
}
// ANCHOR_END: frame

/// The plain helper, as another crate sees it.
pub fn slice(frame: &Frame, plane: Plane, row: Option<usize>, checked: bool) -> &[u8] {
    let (half_w, half_h) = (frame.width.div_ceil(2), frame.height.div_ceil(2));
    let luma = frame.width * frame.height;
    let (start, width, height) = match plane {
        Plane::Y => (0, frame.width, frame.height),
        Plane::U => (luma, half_w, half_h),
        Plane::V => (luma + half_w * half_h, half_w, half_h),
    };
    let Some(row) = row else {
        return &frame.data[start..][..width * height];
    };
    if checked {
        assert!(row < height, "row {row} is outside the plane");
    }
    &frame.data[start + row * width..][..width]
}

/// A caller that knows none of the choices.
#[inline(never)]
pub fn mean_of(frame: &Frame, plane: Plane, row: Option<usize>, checked: bool) -> u8 {
    mean(slice(frame, plane, row, checked))
}

// These two stay out of line, so that a variant's size is only its slicing.
// ANCHOR: work
#[inline(never)]
pub fn interleave(luma: &[u8], blue: &[u8], red: &[u8], out: &mut [[u8; 3]]) {
    for (x, (out, &luma)) in out.iter_mut().zip(luma).enumerate() {
        *out = [luma, blue[x / 2], red[x / 2]];
    }
}

#[inline(never)]
pub fn mean(samples: &[u8]) -> u8 {
    let sum: usize = samples.iter().map(|&sample| usize::from(sample)).sum();
    sum.checked_div(samples.len()).unwrap_or(0) as u8
}
// ANCHOR_END: work
