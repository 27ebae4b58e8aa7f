use std::hint::black_box;
use std::sync::{Arc, Mutex};

struct Track<Plays> {
    length: u32,
    plays: Plays,
}

#[inline(never)]
fn growth_inline(track: &Track<Mutex<u32>>, tick: fn()) -> u32 {
    let before = track.length;
    tick();
    track.length - before
}

#[inline(never)]
fn growth_shared(track: &Track<Arc<Mutex<u32>>>, tick: fn()) -> u32 {
    let before = track.length;
    tick();
    track.length - before
}

fn main() {
    let inline = Track { length: 180, plays: Mutex::new(0) };
    let shared = Track { length: 180, plays: Arc::new(Mutex::new(0)) };
    let tick: fn() = black_box(|| {});
    assert_eq!(
        growth_inline(black_box(&inline), tick),
        growth_shared(black_box(&shared), tick)
    );
    assert_eq!(*inline.plays.lock().unwrap(), *shared.plays.lock().unwrap());
}
