pub fn check(year: u32) {
    #[inline(always)]
    crate::is_leap(year);
}
