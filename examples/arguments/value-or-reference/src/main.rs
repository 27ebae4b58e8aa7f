//! Makes each call once, on values that it has just computed.

use std::hint::black_box;

use value_or_reference::*;

#[inline(never)]
fn span_by_value(start: u64, end: u64) -> u64 {
    span_length(Span(start, end))
}

#[inline(never)]
fn span_by_reference(start: u64, end: u64) -> u64 {
    span_length_ref(&Span(start, end))
}

#[inline(never)]
fn bounds_by_value(start: u64, end: u64) -> u64 {
    bounds_length(Bounds([start, end]))
}

#[inline(never)]
fn bounds_by_reference(start: u64, end: u64) -> u64 {
    bounds_length_ref(&Bounds([start, end]))
}

#[inline(never)]
fn vec3_by_value(x: f32, y: f32, z: f32) -> f32 {
    dot3(Vec3(x, y, z), Vec3(z, y, x))
}

#[inline(never)]
fn vec3_by_reference(x: f32, y: f32, z: f32) -> f32 {
    dot3_ref(&Vec3(x, y, z), &Vec3(z, y, x))
}

#[inline(never)]
fn brightness(scene: &dyn Scene, normals: &[Vec3]) -> f32 {
    normals.iter().map(|normal| scene.shade(*normal)).sum()
}

#[inline(never)]
fn brightness_ref(scene: &dyn Scene, normals: &[Vec3]) -> f32 {
    normals.iter().map(|normal| scene.shade_ref(normal)).sum()
}

#[inline(never)]
fn total_frames(scene: &dyn Scene, spans: &[Span]) -> u64 {
    spans.iter().map(|span| scene.frames(*span)).sum()
}

#[inline(never)]
fn total_frames_ref(scene: &dyn Scene, spans: &[Span]) -> u64 {
    spans.iter().map(|span| scene.frames_ref(span)).sum()
}

fn main() {
    let (start, end) = black_box((3, 10));
    assert_eq!(span_by_value(start, end), span_by_reference(start, end));
    assert_eq!(bounds_by_value(start, end), bounds_by_reference(start, end));
    assert_eq!(inlined_by_value(start, end), inlined_by_reference(start, end));
    let (x, y, z) = black_box((1.0, 2.0, 3.0));
    assert_eq!(vec3_by_value(x, y, z), vec3_by_reference(x, y, z));

    let scene =
        black_box::<&dyn Scene>(&Outdoors { sun: Vec3(0.0, 1.0, 0.0), rate: 25 });
    let (normals, spans) =
        black_box((vec![Vec3(x, y, z); 100], vec![Span(start, end); 100]));
    assert_eq!(brightness(scene, &normals), brightness_ref(scene, &normals));
    assert_eq!(total_frames(scene, &spans), total_frames_ref(scene, &spans));

    let samples = black_box(vec![4, 5]);
    assert_eq!(first_of_vec(&samples), first_of_slice(&samples));

    let mut playlist = Playlist { title: String::new() };
    let title = black_box(String::from("Night drive"));
    let borrowed = allocation_counter::measure(|| {
        black_box(&mut playlist).rename_borrowed(&title);
    });
    let in_place = allocation_counter::measure(|| {
        black_box(&mut playlist).rename_in_place(black_box("Dawn"));
    });
    let owned = allocation_counter::measure(|| black_box(&mut playlist).rename(title));
    println!("allocations for &str: {}", borrowed.count_total);
    println!("allocations in place: {}", in_place.count_total);
    println!("allocations for String: {}", owned.count_total);
}
