//! Calls each variant, and checks that they agree.

use std::hint::black_box;
use std::sync::Arc;

use arc_parameters::*;

fn main() {
    let config = black_box(Arc::new(Config { retries: 3 }));
    assert_eq!(lend(&config), share(&config));
    assert_eq!(read_direct(&config), read_through_arc(&config));
    let workers = black_box([hand_over(config.clone()), lend_then_drop(config)]);
    assert!(Arc::ptr_eq(&workers[0].config, &workers[1].config));
}
