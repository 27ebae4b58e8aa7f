//! Reads a vtable directly. This relies on what rustc does today: never ship it.

use vtable_contents::Sensor;

pub fn vtable_of<T: ?Sized>(object: &T) -> *const usize {
    assert_eq!(size_of::<&T>(), size_of::<[*const usize; 2]>());
    // SAFETY: not guaranteed. That the object is two pointers is what is being tested.
    let [data, vtable]: [*const usize; 2] =
        unsafe { std::mem::transmute_copy(&object) };
    assert!(std::ptr::addr_eq(data, object), "the first word is not the data pointer");
    vtable
}

/// Names each word of the vtable by comparing it with what is known about `S`.
pub fn describe<S: Sensor>(sensor: &S) -> String {
    let known = [
        (0, "null"),
        (std::ptr::drop_in_place::<S> as *const () as usize, "drop"),
        (size_of::<S>(), "size"),
        (align_of::<S>(), "alignment"),
        (S::read as *const () as usize, "read"),
        (S::calibrate as *const () as usize, "calibrate"),
    ];
    // SAFETY: not guaranteed either. rustc writes three words and one for each method.
    let words = unsafe { *vtable_of::<dyn Sensor>(sensor).cast::<[usize; 5]>() };
    let name =
        |word| known.iter().find(|entry| entry.0 == word).map_or("?", |entry| entry.1);
    words.map(name).join(", ")
}
