//! Moves, copies and returns large values in ordinary ways.

use std::hint::black_box;

#[cfg(not(feature = "same-module"))]
use large_moves::callees::*;
use large_moves::clips::*;
use large_moves::{copy_128, copy_129, copy_256, copy_257, errors};

#[cfg(feature = "same-module")]
include!("callees.rs");

#[inline(never)]
fn play_fresh(value: i32) {
    let block = level(value);
    play(block);
}

#[inline(never)]
fn play_forwarded(block: Block) {
    play(block);
}

#[inline(never)]
fn play_logged(value: i32) {
    let block = level(value);
    log(&block);
    play(block);
}

#[inline(never)]
fn play_faded(value: i32) {
    let mut block = level(value);
    fade(&mut block);
    play(block);
}

#[inline(never)]
fn play_boxed(block: Box<Block>) {
    play(*block);
}

// ANCHOR: announce
#[inline(never)]
fn announce_clip(clip: Clip) {
    println!("playing");
    play_clip(clip);
}
// ANCHOR_END: announce

#[inline(never)]
fn announce_block(block: Block) {
    println!("playing");
    play(block);
}

#[inline(never)]
fn announce_boxed_clip(clip: Box<Clip>) {
    println!("playing");
    play_boxed_clip(clip);
}

#[inline(never)]
fn forward_clip(clip: Clip) {
    play_clip(clip);
}

#[inline(never)]
fn play_if_audible(clip: Clip, is_audible: bool) {
    if is_audible {
        play_clip(clip);
    }
}

#[inline(never)]
fn logged_clip(value: i32) -> Clip {
    let clip = record(value);
    log_clip(&clip);
    clip
}

#[inline(never)]
fn play_tried(value: i32) -> Option<()> {
    play(try_level(value)?);
    Some(())
}

#[inline(never)]
fn play_unwrapped(value: i32) {
    play(try_level(value).unwrap());
}

#[inline(never)]
fn enqueue(queue: &mut Vec<Block>, value: i32) {
    queue.push(level(value));
}

#[inline(never)]
fn overwrite(current: &mut Block, value: i32) {
    *current = level(value);
}

#[inline(never)]
fn some_level(value: i32) -> Option<Block> {
    Some(level(value))
}

#[inline(never)]
fn some_logged(value: i32) -> Option<Block> {
    let block = level(value);
    log(&block);
    Some(block)
}

#[inline(never)]
fn pass_element_to_look_up(tables: &[Box<Table>], index: usize) -> u32 {
    look_up(*tables[0], index)
}

#[inline(never)]
fn pass_to_look_up(table: &Table, index: usize) -> u32 {
    look_up(*table, index)
}

#[inline(never)]
fn pass_to_total(table: &Table) -> u32 {
    total(*table)
}

#[inline(never)]
fn pass_to_writer(table: &Table, removed: usize, index: usize) -> u32 {
    look_up_without(*table, removed, index)
}

#[inline(never)]
fn lend_to_total(table: &Table) -> u32 {
    total_ref(table)
}

// ANCHOR: returns
#[inline(never)]
fn click(value: i32) -> Block {
    let mut block = Block { samples: [0; 256] };
    block.samples[0] = value;
    block
}

#[inline(never)]
fn ramp(step: i32) -> Block {
    let mut block = Block { samples: [0; 256] };
    for (index, sample) in block.samples.iter_mut().enumerate() {
        *sample = step * index as i32;
    }
    block
}
// ANCHOR_END: returns

#[inline(never)]
fn literal(value: i32) -> Block {
    Block { samples: [value + 1; 256] }
}

#[inline(never)]
fn inverted(value: i32) -> Block {
    level(-value)
}

#[inline(never)]
fn logged(value: i32) -> Block {
    let block = level(value);
    log(&block);
    block
}

#[inline(never)]
fn faded(value: i32) -> Block {
    let mut block = level(value);
    fade(&mut block);
    block
}

#[inline(never)]
fn muted_start(mut block: Block) -> Block {
    block.samples[0] = 0;
    block
}

#[inline(never)]
fn boxed(value: i32) -> Box<Block> {
    Box::new(level(value))
}

#[inline(never)]
fn box_of_array() -> Box<[u8; 65536]> {
    Box::new([0; 65536])
}

#[inline(never)]
fn box_from_vec() -> Box<[u8]> {
    vec![0; 65536].into_boxed_slice()
}

#[inline(never)]
fn box_of_ones() -> Box<[u32; 65536]> {
    Box::new([1; 65536])
}

#[inline(never)]
fn box_of_rows() -> Box<[[u32; 256]; 256]> {
    Box::new([[1; 256]; 256])
}

#[inline(never)]
fn box_of_indices() -> Box<[u32; 65536]> {
    Box::new(std::array::from_fn(|index| index as u32))
}

#[inline(never)]
fn ones_from_vec() -> Box<[u32; 65536]> {
    vec![1; 65536].try_into().unwrap()
}

#[inline(never)]
fn collected_indices() -> Box<[u32]> {
    (0..65536).collect()
}

fn main() {
    let value = black_box(3);
    play_fresh(value);
    play_forwarded(level(value));
    play_logged(value);
    play_faded(value);
    play_boxed(black_box(boxed(value)));
    for make in black_box([click, ramp, literal, inverted, logged, faded]) {
        log(&muted_start(make(value)));
    }

    announce_block(level(value));
    announce_clip(record(value));
    announce_boxed_clip(Box::new(record(value)));
    forward_clip(record(value));
    play_if_audible(logged_clip(value), black_box(true));

    assert!(play_tried(value).is_some());
    play_unwrapped(value);
    let mut queue = black_box(Vec::new());
    enqueue(&mut queue, value);
    overwrite(&mut queue[0], value);
    black_box((queue, some_level(value), some_logged(value)));

    let (table, index) = (black_box([1; 2048]), black_box(7));
    let removed = black_box(8);
    assert_eq!(pass_to_look_up(&table, index), pass_to_writer(&table, removed, index));
    assert_eq!(pass_element_to_look_up(black_box(&[Box::new(table)]), index), 1);
    assert_eq!(pass_to_total(&table), lend_to_total(&table));

    black_box((copy_128(black_box(&[0; 128])), copy_129(black_box(&[0; 129]))));
    black_box((copy_256(black_box(&[0; 256])), copy_257(black_box(&[0; 257]))));
    assert_eq!(black_box(box_of_array())[..], black_box(box_from_vec())[..]);
    assert_eq!(black_box(box_of_ones()), black_box(ones_from_vec()));
    assert_eq!(black_box(box_of_indices())[..], black_box(collected_indices())[..]);
    black_box(box_of_rows());
    assert_eq!(errors::digit_sum(black_box(&[b'2'; 1000])).ok(), Some(2000));
}
