use std::hint::black_box;
use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use inlining_limits::gain::{self, Gain};
use inlining_limits::label::{self, Style};
use inlining_limits::track::Track;
use inlining_limits::{history, sizes, table};

fn poll_once<F: Future>(future: F) -> Poll<F::Output> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

#[inline(never)]
fn by_function(values: &mut Vec<u32>) {
    history::remember(values, 1);
}

#[inline(never)]
fn by_future(values: &mut Vec<u32>) {
    let _ = poll_once(history::remember_later(values, 2));
}

#[inline(never)]
fn by_closure(values: &mut Vec<u32>) {
    history::rememberer(3)(values);
}

#[inline(never)]
fn write_labels(style: Style, names: &[&str], out: &mut String) {
    for name in names {
        label::write_label(style, name, out);
    }
}

fn main() {
    let input = vec![0.5; 1000];
    let shared = Rc::new(Gain { decibels: 6.0 });
    let (mut first, mut second) = (Vec::with_capacity(1000), Vec::with_capacity(1000));
    gain::record(black_box(&shared), black_box(&input), &mut first);
    gain::record_shared(black_box(&shared), black_box(&input), &mut second);
    assert_eq!(first, second);

    let mut track =
        black_box(Track { samples: vec![1, i16::MAX], clipped: Vec::new() });
    let mut clipped = Vec::new();
    track.mark_clipped();
    track.list_clipped(&mut clipped);
    assert_eq!(track.clipped, clipped);

    assert_eq!(sizes::area(black_box("4x3")), 12);
    assert_eq!(sizes::percent(black_box("1:4")), 25);
    assert_eq!(sizes::length(black_box("3-7")), 4);

    let mut out = String::new();
    label::heading(black_box("a"), &mut out);
    table::cell(black_box("b"), &mut out);
    table::cell_hinted(black_box("c"), &mut out);
    table::styled_cell(black_box(Style::Upper), black_box("d"), &mut out);
    label::write_label(black_box(Style::Upper), black_box("e"), &mut out);
    assert_eq!(out, "a:b|c,D_E");

    let mut values = Vec::new();
    by_function(black_box(&mut values));
    by_future(black_box(&mut values));
    by_closure(black_box(&mut values));
    assert_eq!(values, [1, 2, 3]);

    let mut labels = String::new();
    write_labels(black_box(Style::Plain), black_box(&vec!["id"; 10_000]), &mut labels);
    assert_eq!(labels.len(), 20_000);
}
