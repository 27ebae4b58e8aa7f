//! Calls every variant, and counts the allocations of the clone that the argument names.

use method_lookup::*;
use std::hint::black_box;
use std::rc::Rc;

fn main() {
    let packet = black_box(Rc::new(Packet { words: [7; 64], cached: 0 }));
    assert!(is_intact(&packet, black_box(0)));
    assert!(is_intact_generic(&*packet, black_box(0)));
    assert!(is_intact_qualified(&packet, black_box(0)));
    assert_eq!(checksum_near(&packet), checksum_far(&&packet));

    build_table();
    let [mut first, mut second] = black_box([[200; 1000]; 2]);
    correct(black_box(&mut first));
    correct_hoisted(black_box(&mut second));
    assert_eq!(first, second);

    let title = black_box(Rc::new("what a call costs".to_owned()));
    let receiver = std::env::args().nth(1).unwrap_or_default();
    let counted = allocation_counter::measure(|| match receiver.as_str() {
        "pointer" => drop(black_box(title.clone())),
        "target" => drop(black_box((*title).clone())),
        other => assert_eq!(other, "", "no such receiver"),
    });
    println!("allocations: {}", counted.count_total);
}
