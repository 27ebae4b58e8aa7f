//! A helper of middling size on a rare branch, called from two places.

// ANCHOR: raise
#[cfg_attr(feature = "cold", cold)]
#[cfg_attr(feature = "hint", inline)]
#[cfg_attr(feature = "never", inline(never))]
fn raise(alarms: &mut Vec<u64>, length: u64) {
    if alarms.last() != Some(&length) {
        alarms.push(length);
    }
}
// ANCHOR_END: raise

#[inline(never)]
pub fn check(alarms: &mut Vec<u64>, length: u64) {
    if length > 1500 {
        #[cfg(feature = "path")]
        std::hint::cold_path();
        raise(alarms, length);
    }
}

#[inline(never)]
pub fn enforce(alarms: &mut Vec<u64>, length: u64) {
    if length > 9000 {
        raise(alarms, length);
        panic!("the frame is too long");
    }
}

#[inline(never)]
pub fn admit(alarms: &mut Vec<u64>, length: u64) -> Result<(), &'static str> {
    if length > 9000 {
        raise(alarms, length);
        return Err("the frame is too long");
    }
    Ok(())
}
