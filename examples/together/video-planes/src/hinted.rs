use crate::{Frame, Plane};

#[inline]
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
