use std::hint::black_box;

const fn is_large<T>() -> bool {
    size_of::<T>() > 16
}

pub fn send<T>(message: T) {
    if is_large::<T>() { send_boxed(Box::new(message)) } else { send_inline(message) }
}

#[inline(never)]
fn send_boxed<T>(message: Box<T>) {
    // The name and the size keep the copies from being merged.
    black_box((message, module_path!(), size_of::<T>()));
}

fn send_inline<T>(message: T) {
    black_box(message);
}
