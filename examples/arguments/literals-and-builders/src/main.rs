use std::hint::black_box;

struct Clip {
    samples: [i32; 256],
    name: String,
}

// ANCHOR: builders
impl Clip {
    fn click(mut self, value: i32) -> Self {
        self.samples[0] = value;
        self
    }

    fn take(mut self, number: i32) -> Self {
        self.name = format!("take {number}");
        self
    }
}
// ANCHOR_END: builders

#[inline(never)]
fn record(value: i32) -> Clip {
    Clip { samples: [value; 256], name: String::new() }
}

#[inline(never)]
fn play(clip: Clip) {
    black_box(&clip);
}

#[inline(never)]
fn clicked(value: i32) -> Clip {
    record(value).click(1)
}

#[inline(never)]
fn numbered(value: i32) -> Clip {
    record(value).take(value)
}

#[inline(never)]
fn announce_recorded(value: i32) -> Clip {
    let clip = record(value);
    println!("recorded");
    clip
}

#[inline(never)]
fn announce_silence(name: String) -> Clip {
    let clip = Clip { samples: [0; 256], name };
    println!("recorded");
    clip
}

#[inline(never)]
fn play_silence(name: String) {
    let clip = Clip { samples: [0; 256], name };
    println!("playing");
    play(clip);
}

#[inline(never)]
fn play_indexed(clip: Clip, volumes: &[u8]) -> u8 {
    let volume = volumes[0];
    play(clip);
    volume
}

#[inline(never)]
fn play_or_mute(clip: Clip, volumes: &[u8]) -> u8 {
    let volume = volumes.first().copied().unwrap_or(0);
    play(clip);
    volume
}

#[inline(never)]
fn level(value: i32) -> [i32; 256] {
    [value; 256]
}

#[inline(never)]
fn push_result(queue: &mut Vec<[i32; 256]>, value: i32) {
    queue.push(level(value));
}

#[inline(never)]
fn push_literal(queue: &mut Vec<[i32; 256]>) {
    queue.push([0; 256]);
}

fn main() {
    let (value, name) = (black_box(0), || black_box(String::new()));
    for clip in [
        clicked(value),
        numbered(value),
        announce_recorded(value),
        announce_silence(name()),
    ] {
        assert_eq!(black_box(&clip).samples[1], 0);
    }
    play_silence(name());
    let volumes = black_box(&[7][..]);
    assert_eq!(
        play_indexed(record(value), volumes),
        play_or_mute(record(value), volumes)
    );

    let mut queue = Vec::new();
    push_result(black_box(&mut queue), value);
    push_literal(black_box(&mut queue));
    assert_eq!(queue[0], queue[1]);
}
