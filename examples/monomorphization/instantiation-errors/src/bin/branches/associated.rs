use std::hint::black_box;

pub trait Message: Sized {
    const IS_LARGE: bool = size_of::<Self>() > 16;
}

impl<T> Message for T {}

pub fn send<T: Message>(message: T) {
    if T::IS_LARGE { send_boxed(Box::new(message)) } else { send_inline(message) }
}

#[inline(never)]
fn send_boxed<T>(message: Box<T>) {
    // The name and the size keep the copies from being merged.
    black_box((message, module_path!(), size_of::<T>()));
}

fn send_inline<T>(message: T) {
    black_box(message);
}
