//! A recursive function that asks for a new instance at every level.

// ANCHOR: walk
struct Folder {
    size: u64,
    children: Vec<Folder>,
}

fn walk(folder: &Folder, mut visit: impl FnMut(u64)) {
    visit(folder.size);
    for child in &folder.children {
        walk(child, &mut visit);
    }
}
// ANCHOR_END: walk

fn main() {
    walk(&Folder { size: 1, children: Vec::new() }, |size| println!("{size}"));
}
