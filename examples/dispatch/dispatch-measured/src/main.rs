//! Does one job in every way over 1,000 lines, and checks that the results agree.

use std::hint::black_box;

use dispatch_measured::*;

const COUNT: usize = 1000;

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    assert_eq!(rules::postage(black_box(rules::Zone::Local), black_box(2)), 70);
    let mixed = |types| shuffled(sorted(COUNT, types));
    assert_agree(&match args[..] {
        [] => totals(&mixed(16), 16),
        ["sorted"] => totals(&sorted(COUNT, 16), 16),
        ["types", types] => {
            let types = types.parse().expect("1, 2, 4, 8 or 16");
            totals(&mixed(types), types)
        }
        ["batch", size] => batches(&mixed(16), size.parse().expect("a number")),
        ["fees"] => pair::fees(&mixed(2)),
        ["receipt"] => receipts(&mixed(16)),
        ["steps"] => steps(COUNT),
        ["groups"] => hoisted(&mixed(16)),
        ["build", form] => return count_allocations(form, &mixed(16)),
        _ => panic!("no such job"),
    });
}

fn count_allocations(form: &str, lines: &[Line]) {
    let counted = allocation_counter::measure(|| match form {
        "enum" => drop(black_box(forms::of16::enums(lines))),
        "pointer" => drop(black_box(forms::pointers(lines, forms::PRICE))),
        "dyn" => drop(black_box(forms::boxes(lines))),
        _ => panic!("no such form"),
    });
    println!("allocations: {}", counted.count_total);
}
