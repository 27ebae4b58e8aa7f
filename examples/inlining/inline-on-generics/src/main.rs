//! Two modules that use the same instances of a library's generic functions.

use std::hint::black_box;

mod cpu {
    use inline_on_generics::{is_rising, newest, sparkline};

    #[inline(never)]
    pub fn is_busy(load: &[u32]) -> bool {
        newest(load) > 90
    }

    #[inline(never)]
    pub fn trend(load: &[u32]) -> char {
        if is_rising(load) { '+' } else { ' ' }
    }

    #[inline(never)]
    pub fn draw(load: &[u32]) -> String {
        sparkline(load) + " cpu"
    }
}

mod disk {
    use inline_on_generics::{is_rising, newest, sparkline};

    #[inline(never)]
    pub fn is_full(free: &[u32]) -> bool {
        newest(free) == 0
    }

    #[inline(never)]
    pub fn is_draining(used: &[u32]) -> bool {
        !is_rising(used)
    }

    #[inline(never)]
    pub fn draw(free: &[u32]) -> String {
        sparkline(free) + " disk"
    }
}

fn main() {
    // Keeps a named copy of a function that is always inlined, for the claims to find.
    black_box(inline_on_generics::newest::<u32> as fn(_) -> _);

    let samples = black_box(&[0, 99][..]);
    assert!(cpu::is_busy(samples) && !disk::is_full(samples));
    assert!(cpu::trend(samples) == '+' && !disk::is_draining(samples));
    assert_eq!(cpu::draw(samples), "▁▇ cpu");
    assert_eq!(disk::draw(samples), "▁▇ disk");
}
