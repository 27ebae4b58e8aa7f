fn export<const GRAY: bool, const INVERT: bool>(pixels: &mut [[u8; 4]], opaque: bool) {
    for [red, green, blue, alpha] in pixels {
        if GRAY {
            (*red, *blue) = (*green, *green);
        }
        if INVERT {
            (*red, *green, *blue) = (!*red, !*green, !*blue);
        }
        if opaque {
            *alpha = 255;
        }
    }
}

#[inline(never)]
pub fn select(gray: bool, invert: bool) -> fn(&mut [[u8; 4]], bool) {
    match (gray, invert) {
        (false, false) => export::<false, false>,
        (false, true) => export::<false, true>,
        (true, false) => export::<true, false>,
        (true, true) => export::<true, true>,
    }
}
