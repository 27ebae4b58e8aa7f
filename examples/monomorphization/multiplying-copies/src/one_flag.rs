fn export<const GRAY: bool>(pixels: &mut [[u8; 4]], invert: bool, opaque: bool) {
    for [red, green, blue, alpha] in pixels {
        if GRAY {
            (*red, *blue) = (*green, *green);
        }
        if invert {
            (*red, *green, *blue) = (!*red, !*green, !*blue);
        }
        if opaque {
            *alpha = 255;
        }
    }
}

#[inline(never)]
pub fn select(gray: bool) -> fn(&mut [[u8; 4]], bool, bool) {
    if gray { export::<true> } else { export::<false> }
}
