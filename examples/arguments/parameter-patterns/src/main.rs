//! Calls each variant, and checks that they agree.

use std::future::ready;
use std::hint::black_box;

use parameter_patterns::drops::*;
use parameter_patterns::spellings::*;
use parameter_patterns::*;

fn main() {
    let size = black_box(&Size { width: 4, height: 3 });
    let areas = [by_fields(size), by_copies(size), by_ergonomics(size), by_refs(size)];
    assert_eq!(areas, [12; 4]);

    assert_eq!(halve(black_box(8)), halve_deref(black_box(&8)));
    #[cfg(feature = "ref-parameter")]
    assert_eq!(halve_ref(black_box(8)), 4);

    let (palette, index) = black_box((&[7; 256], 3));
    assert_eq!(color(palette, index), 7);
    assert_eq!(describe(palette), describe_borrowed(palette));
    let theme = || black_box(Theme { name: "dusk".to_owned(), palette: *palette });
    assert_eq!(export_parts(theme()), export_whole(theme()));

    println!("copied: {}", size_of_val(&color_copied(palette, ready(index))));
    println!("borrowed: {}", size_of_val(&color_borrowed(palette, ready(index))));

    print!("whole:");
    close_whole((Handle("file"), Handle("lock")));
    print!("\nparts:");
    close_parts((Handle("file"), Handle("lock")));
    println!();
}
