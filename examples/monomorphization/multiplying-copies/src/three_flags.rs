// ANCHOR: export
fn export<const GRAY: bool, const INVERT: bool, const OPAQUE: bool>(
    pixels: &mut [[u8; 4]],
) {
    for [red, green, blue, alpha] in pixels {
        if GRAY {
            (*red, *blue) = (*green, *green);
        }
        if INVERT {
            (*red, *green, *blue) = (!*red, !*green, !*blue);
        }
        if OPAQUE {
            *alpha = 255;
        }
    }
}
// ANCHOR_END: export

#[inline(never)]
// ANCHOR: select
pub fn select(gray: bool, invert: bool, opaque: bool) -> fn(&mut [[u8; 4]]) {
    match (gray, invert, opaque) {
        (false, false, false) => export::<false, false, false>,
        (false, false, true) => export::<false, false, true>,
        (false, true, false) => export::<false, true, false>,
        (false, true, true) => export::<false, true, true>,
        (true, false, false) => export::<true, false, false>,
        (true, false, true) => export::<true, false, true>,
        (true, true, false) => export::<true, true, false>,
        (true, true, true) => export::<true, true, true>,
    }
}
// ANCHOR_END: select
