//! Calls every variant, and checks that they agree.

use std::hint::black_box;

use devirtualize_effects::*;

#[inline(never)]
fn amplify_from_outside(factor: f32, samples: &mut [f32]) {
    process(&Gain(factor), samples);
}

#[inline(never)]
fn from_factory_outside(factor: f32, sample: f32) -> f32 {
    make_gain(factor).apply(sample)
}

/// Prints a finding if the command line asks for it.
fn show(case: &str, key: &str, value: impl std::fmt::Display) {
    if std::env::args().any(|argument| argument == case) {
        println!("{key}: {value}");
    }
}

fn main() {
    let (factor, sample) = black_box((0.5, 0.25));
    let track = Track { effect: Box::new(Gain(factor)) };
    let results = [
        from_choice(black_box(false), factor, sample),
        call_in_arms(black_box(false), factor, sample),
        from_field(black_box(&track), sample),
        from_vec(black_box(&[factor]), sample),
        from_factory(factor, sample),
        from_factory_outside(factor, sample),
    ];
    assert_eq!(results, [0.125; 6]);
    assert_eq!(from_static(sample), sample);

    let count = |work: &dyn Fn()| allocation_counter::measure(work).count_total;
    show(
        "factory",
        "allocations",
        count(&|| _ = black_box(from_factory(factor, sample))),
    );
    show("vec", "allocations", count(&|| _ = black_box(from_vec(&[factor], sample))));

    // Nothing here hides the type of the meters from the optimizer.
    let levels = black_box(vec![factor, sample]);
    let meters: Vec<Box<dyn Meter>> =
        levels.iter().map(|&level| Box::new(Peak(level)) as _).collect();
    assert_eq!(loudest(&meters), 0.5);
    assert_eq!(headroom(&Peak(factor)) + headroom(&Peak(sample)), 1.25);

    let effect: &dyn Effect = &Gain(factor);
    let slot = Slot::Gain(Gain(factor));
    let check = |render: &dyn Fn(&mut [f32])| {
        let mut samples = vec![sample; 1000];
        render(black_box(&mut samples));
        assert_eq!(samples, [0.125; 1000]);
    };
    check(&|samples| amplify(factor, samples));
    check(&|samples| amplify_from_outside(factor, samples));
    check(&|samples| render(black_box(effect), samples));
    check(&|samples| render_guarded(black_box(effect), samples));
    check(&|samples| render_guarded_inside(black_box(effect), samples));
    check(&|samples| render_slot(black_box(&slot), samples));
}
